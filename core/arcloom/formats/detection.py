"""Telling a file's format from its first lines. Its extension only settles ties."""

from __future__ import annotations

import re
from collections import Counter

from arcloom.formats.brackets.penn_blocks import find_first_tree
from arcloom.formats.columns.recognition import row_format, settled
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
    return FORMATS[settled(votes.most_common(1)[0][0], text, lines, hinted.name if hinted else "")]


def _row_format(line: str) -> str:
    bare = line.strip()
    if (bare[0] == "(" and "\t" not in bare and bare[1:2] != " ") or bare.startswith("( ("):
        return "mrg"
    return row_format(bare) or ("mrg" if bare[0] == "(" else "")
