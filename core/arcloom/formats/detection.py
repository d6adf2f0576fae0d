"""Telling a file's format from its first lines. Its extension only settles ties."""

from __future__ import annotations

import re
from collections import Counter

from arcloom.formats.brackets.penn_blocks import find_first_tree
from arcloom.formats.registry import FORMATS, Format, format_for_name

_SIGNATURES = [
    ("sdp", re.compile(r"\A\s*#SDP")),
    ("dtag", re.compile(r"^\s*<(?:tei\.2|W[ >])", re.MULTILINE | re.IGNORECASE)),
    ("framenet", re.compile(r"\A\s*(?:<[?!][^>]*>\s*)*<fullTextAnnotation\b")),
    ("conllu", re.compile(r"\A\s*#\s*global\.columns")),
    ("parc", re.compile(r"^\s*sentence\(\s*(?:$|id\(|sentence_form\(|structure\()", re.MULTILINE)),
    ("xle", re.compile(r"^\s*fstructure\(\s*'", re.MULTILINE)),
    ("triples", re.compile(r"^ *[\w:-]+ ?\([^\t\n]*~\d+ *,[^\t\n]*\)\s*$", re.MULTILINE)),
    (
        "gr",
        re.compile(r"^ *\(\|?(?:ncsubj|ncmod|dobj|det)\|? [^()\t\n]+ [^()\t\n]+\)", re.MULTILINE),
    ),
    ("prop", re.compile(r"^\S+ +\d+ +\d+ +\S+ .*\d:\d\S*-(?:rel|ARG)", re.MULTILINE)),
]
_ONLY_IN_CONLLU = re.compile(
    r"^(?:\d+[-.]\d+\t|# (?:text|arcloom_\w+|constituency) *=)|\t\d+(?:\.\d+)?:\S+\t[^\t\n]*$",
    re.MULTILINE,
)
_is_id = re.compile(r"\d+(?:[-.]\d+)?").fullmatch
_is_head = re.compile(r"\d+|_").fullmatch
_is_span = re.compile(r"(?:\([^\s()]+)*\*?\)*").fullmatch


def detect(text: str, name: str) -> Format | None:
    """The format of a file that begins with `text`."""
    text = text[:50_000]
    hinted = format_for_name(name)
    for format_name, signature in _SIGNATURES:
        if signature.search(text):
            return FORMATS[format_name]
    lines = [line for line in text.split("\n")[:300] if line.strip() and line[0] != "#"]
    votes = Counter(_row_format(line) for line in lines)
    if find_first_tree(text) is None:
        del votes["mrg"]
    del votes[""]
    if not votes:
        return (
            hinted if hinted and hinted.name != "framenet" else None if lines else FORMATS["conllu"]
        )
    if votes.total() * 3 < len(lines) and not hinted and "mrg" not in votes:
        # Some lines of any prose look like a row by chance.
        return None
    winner = votes.most_common(1)[0][0]
    if winner == "conllu" and not _ONLY_IN_CONLLU.search(text):
        rows = [line.split("\t") for line in lines]
        has_phead = any(len(row) == 10 and row[8].isdigit() for row in rows)
        has_misc = any(len(row) == 10 and "=" in row[9] for row in rows)
        if has_phead or (hinted is FORMATS["conllx"] and not has_misc):
            winner = "conllx"
    return FORMATS[winner]


def _row_format(line: str) -> str:
    bare = line.strip()
    cells = [cell.strip('" ') for cell in bare.split("\t")] if "\t" in bare else bare.split()
    width = len(cells)
    if (bare[0] == "(" and "\t" not in bare and bare[1:2] != " ") or bare.startswith("( ("):
        return "mrg"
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
    return "mrg" if bare[0] == "(" else ""
