"""Telling the column formats apart."""

from __future__ import annotations

import re

_ONLY_IN_CONLLU = re.compile(
    r"^(?:\d+[-.]\d+\t|# (?:text|arcloom_\w+|constituency) *=)|\t\d+(?:\.\d+)?:\S+\t[^\t\n]*$",
    re.MULTILINE,
)
_is_id = re.compile(r"\d+(?:[-.]\d+)?").fullmatch
_is_head = re.compile(r"\d+|_|[-\N{MINUS SIGN}]1").fullmatch
_is_span = re.compile(r"(?:\([^\s()]+)*\*?\)*").fullmatch
_is_integer = re.compile(r"-?\d+").fullmatch
_is_roleset = re.compile(r"\S+\.(?:\d+|LV|XX|ER|YY)").fullmatch


def _cells(row: str) -> list[str]:
    return [cell.strip('" ') for cell in row.split("\t")] if "\t" in row else row.split()


def row_format(row: str) -> str:
    """The name of the column format that a line looks like, or nothing."""
    cells = _cells(row)
    width = len(cells)
    if width >= 8 and _is_integer(cells[1]) and cells[2].isdigit():
        has_no_tree = cells[5] in ("-", "_") and not _is_id(cells[0])
        if "*" in cells[5] or has_no_tree:
            return "conll12"
    if width > 4 and _is_id(cells[0]) and (name := _numbered_format(cells, "\t" in row)):
        return name
    if width in (3, 4) and _is_head(cells[2]):
        return "dp"
    if width > 1 and any("*" in cell and _is_span(cell) for cell in cells[1:]):
        return "conll05"
    return ""


def _numbered_format(cells: list[str], has_tabs: bool) -> str:
    width = len(cells)
    if width >= 6 and cells[4] in ("+", "-") and cells[5] in ("+", "-"):
        return "sdp"
    if width < 8:
        # `1 owl ate 2 mice` is prose, which has neither tabs nor a tag in capitals.
        is_row = has_tabs or cells[min(width - 3, 3)].isupper()
        is_arc = _is_head(cells[-2]) and not _is_integer(cells[-1])
        if is_row and is_arc:
            return "corenlp"
        has_two_tags = width == 6 and cells[3][:1].isalpha() and cells[4][:1].isalpha()
        return "conllx" if is_row and has_two_tags and " " not in "".join(cells) else ""
    if width >= 10 and (not cells[0].isdigit() or (cells[6].isdigit() and not cells[8].isdigit())):
        return "conllu"
    # CoNLL-2008 repeats the word where 2009 has a predicted tag, which may be `,` as well.
    is_repeated = cells[5] == cells[1] != "_" and (cells[4] != cells[5] or cells[7] == cells[4])
    has_two_heads = width >= 12 and _is_head(cells[8]) and _is_head(cells[9])
    if has_two_heads and cells[12:13] in ([], ["Y"], ["_"]) and not is_repeated:
        return "conll09"
    if width >= 11 and _is_head(cells[8]) and not cells[6].isdigit():
        return "conll08"
    if _is_head(cells[6]):
        return "conllx" if width == 8 else "conllu"
    return "conll08" if is_repeated and (width == 8 or _is_head(cells[8])) else ""


def settled(likeliest: str, text: str, lines: list[str], hint: str) -> str:
    """The format of a file, given what most of its lines look like and what its name suggests."""
    rows = [_cells(line.strip()) for line in lines]
    if likeliest == "dp" and _counts_words(rows):
        return "corenlp"
    if likeliest == "conllu" and _has_role_columns(rows):
        return "up"
    if likeliest == "conllu" and not _ONLY_IN_CONLLU.search(text):
        rows = [line.split("\t") for line in lines]
        has_phead = any(len(row) == 10 and row[8].isdigit() for row in rows)
        has_misc = any(len(row) == 10 and "=" in row[9] for row in rows)
        if has_phead or (hint == "conllx" and not has_misc):
            return "conllx"
    return likeliest


def _counts_words(rows: list[list[str]]) -> bool:
    """Whether the first of four columns holds ids, where Malt-TAB would have words."""
    firsts = [cells[0] for cells in rows if len(cells) == 4]
    return firsts[:2] == ["1", "2"] and all(first.isdigit() for first in firsts)


def _has_role_columns(rows: list[list[str]]) -> bool:
    words = [cells for cells in rows if len(cells) >= 10 and cells[0].isdigit()]
    if any(cells[8] == "Y" and _is_roleset(cells[9]) for cells in words):
        return True
    if any(len(cells) > 11 and _is_roleset(cells[10]) for cells in words):
        return True
    return bool(words) and all(cells[10:11] == ["_"] for cells in words)
