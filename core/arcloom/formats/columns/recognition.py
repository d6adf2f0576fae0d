"""Telling the column formats apart."""

from __future__ import annotations

import re

_ONLY_IN_CONLLU = re.compile(
    r"^(?:\d+[-.]\d+\t|# (?:text|arcloom_\w+|constituency) *=)|\t\d+(?:\.\d+)?:\S+\t[^\t\n]*$",
    re.MULTILINE,
)
_is_id = re.compile(r"\d+(?:[-.]\d+)?").fullmatch
_is_head = re.compile(r"\d+|_").fullmatch
_is_span = re.compile(r"(?:\([^\s()]+)*\*?\)*").fullmatch


def row_format(row: str) -> str:
    """The name of the column format that a line looks like, or nothing."""
    cells = [cell.strip('" ') for cell in row.split("\t")] if "\t" in row else row.split()
    width = len(cells)
    if width >= 8 and cells[1].isdigit() and cells[2].isdigit() and "*" in cells[5]:
        return "conll12"
    if width > 4 and _is_id(cells[0]):
        if width >= 6 and cells[4] in ("+", "-") and cells[5] in ("+", "-"):
            return "sdp"
        if width >= 14 and _is_head(cells[8]) and _is_head(cells[9]) and cells[12] in ("Y", "_"):
            return "conll09"
        if width >= 11 and _is_head(cells[8]) and not cells[6].isdigit():
            return "conll08"
        if width >= 8 and _is_head(cells[6]):
            return "conllx" if width == 8 else "conllu"
    if width in (3, 4) and _is_head(cells[2]):
        return "dp"
    if width > 1 and any("*" in cell and _is_span(cell) for cell in cells[1:]):
        return "conll05"
    return ""


def settled(likeliest: str, text: str, lines: list[str], hint: str) -> str:
    """The format of a file, given what most of its lines look like and what its name suggests."""
    if likeliest == "conllu" and not _ONLY_IN_CONLLU.search(text):
        rows = [line.split("\t") for line in lines]
        has_phead = any(len(row) == 10 and row[8].isdigit() for row in rows)
        has_misc = any(len(row) == 10 and "=" in row[9] for row in rows)
        if has_phead or (hint == "conllx" and not has_misc):
            return "conllx"
    return likeliest
