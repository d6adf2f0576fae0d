"""Treebank formats that Arcloom does not read, but knows well enough to say so."""

from __future__ import annotations

import re
from typing import NamedTuple

from arcloom.formats.blocks import Block


class Refusal(NamedTuple):
    cause: str
    remedy: str


_WITHOUT_CROSSING = (
    "Convert it to Penn bracketing without crossing branches, for instance with treetools or "
    "disco-dop, or open a CoNLL version of the treebank."
)
_OTHER_VERSION = "Open a version of the treebank in Penn bracketing or CoNLL-U."
_PROLOG = r"\A\s*+(?:(?:<!--.*?-->|<[?!][^>]*>)\s*+)*+"
_SIGNATURES = [
    (
        "the NEGRA export format",
        r"^#BOS[ \t]+\d|^#BOT[ \t]+(?:ORIGIN|EDITOR|WORDTAG)\b|^#FORMAT[ \t]+[34]\s*$",
        _WITHOUT_CROSSING,
    ),
    (
        "TIGER-XML",
        _PROLOG + r"<(?:corpus|subcorpus|body|s)\b.*?<(?:terminals|graph\b|edgelabel|feature\s)",
        _WITHOUT_CROSSING,
    ),
    ("Alpino XML", _PROLOG + r"(?:<\w+>\s*)?<alpino_ds\b", _OTHER_VERSION),
    ("CCGbank’s AUTO format", r"^\(<[TL] \S+ \S+ \S+[> ]", _OTHER_VERSION),
]
_DISCBRACKET = Refusal(
    "This is the discbracket format of discontinuous trees, which Arcloom does not read.",
    _WITHOUT_CROSSING,
)
_NUMBERED_LEAF = re.compile(r"\([^\s()]+ (\d{1,4})(=[^\s()]+)?\)")
_starts_numbered = re.compile(r"(?:\s*+\([^\s()]*+)++ \d+[=)]").match


def refusal(text: str) -> Refusal | None:
    """For a file that begins with `text`, if it is in one of these formats."""
    text = text.lstrip()
    # Only a header can be long, and a folder may have thousands of tree files.
    text = text[: 3000 if text.startswith("(") else 50_000]
    for title, signature, remedy in _SIGNATURES:
        if re.search(signature, text, re.MULTILINE | re.DOTALL):
            return Refusal(f"This file is in {title}, which Arcloom does not read.", remedy)
    first_lines = text.split("\n", 5)[:5]
    numbered = [line for line in first_lines if _starts_numbered(line)]
    is_all = len(numbered) == sum(line.startswith("(") for line in first_lines)
    return _DISCBRACKET if is_all and any(map(_is_discbracket, numbered)) else None


def check_tree(block: Block) -> None:
    if _starts_numbered(block.text) and _is_discbracket(block.verbatim):
        raise block.error(0, *_DISCBRACKET)


def _is_discbracket(text: str) -> bool:
    """Each leaf has its word's position: `(VB 3=eat)`, or `(VB 3)` with the words after a tab."""
    leaves = _NUMBERED_LEAF.findall(text)
    places = sorted(int(place) for place, _ in leaves)
    if len(places) < 2 or places[0] > 1 or places != list(range(places[0], places[-1] + 1)):
        return False
    if len(leaves) != len(re.findall(r"\([^\s()]+ [^\s()]+\)", text)):
        return False
    return all(word for _, word in leaves) or bool(re.search(r"\)\t+[^\s(]", text))
