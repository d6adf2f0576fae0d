r"""`re"…"`, which Grew reads in the syntax of OCaml's Str: `re"\(be\|have\)"`.

People also write `re"(be|have)"`, which in Str would be a word with brackets and a bar in it. An
expression that is plainly meant in that way is read in that way, and the user is told.
"""

from __future__ import annotations

import re
from itertools import pairwise

_PIECE = re.compile(r"\\.|\[\^?\]?[^\]]*\]|\{(?:\d+,?\d*|,\d+)\}|.", re.DOTALL)
#: Str has none of these: it would take each for plain letters, or `+?` for an optional repetition.
_is_perls = re.compile(
    r"[|()]|\\[ABDNSUWZadfnrstuvwx]|\{.+\}|\[.*\\[-\w]*\]|\[.*\\[-\w].*"
).fullmatch
_OPERATORS = {r"\(": "(", r"\)": ")", r"\|": "|", r"\b": r"\b", ".": ".", "^": "^", "$": "$"}
_REPETITIONS = ("*", "+", "?")


def from_str(text: str) -> str | None:
    """The same expression in Python's syntax; None if it is none that Str would accept."""
    #: The parts of the whole expression, and of each group that is still open.
    groups: list[list[str]] = [[]]
    for piece in re.findall(r"\\.|\[\^?\]?[^\]]*\]|.", text, re.DOTALL):
        parts = groups[-1]
        if piece == r"\(":
            groups.append([])
        elif piece == r"\)" and len(groups) > 1:
            groups.pop()
            groups[-1].append(f"({''.join(parts)})")
        elif piece in (r"\)", "[", "[]", "[^]"):
            return None
        elif piece in _REPETITIONS and parts and parts[-1] != "|":
            parts[-1] = f"(?:{parts[-1]}){piece}"
        else:
            parts.append(_translated(piece))
    return "".join(groups[0]) if len(groups) == 1 else None


def _translated(piece: str) -> str:
    if piece in _OPERATORS:
        return _OPERATORS[piece]
    if re.fullmatch(r"\\[1-9]", piece):
        return f"(?:{piece})"
    if piece[0] != "[":
        return re.escape(piece[-1])
    negation = "^" if piece[1] == "^" else ""
    members = re.findall(r"(.)(?:-(.))?", piece[1 + len(negation) : -1], re.DOTALL)
    ranges = ("-".join(map(re.escape, filter(None, ends))) for ends in members)
    return f"[{negation}{''.join(ranges)}]"


def is_meant_as_perl(text: str) -> bool:
    pieces = _PIECE.findall(text)
    if r"\|" in pieces and "|" not in pieces:
        # A bar with nothing on one side is no choice, but the character itself.
        return r"\|" in (pieces[0], pieces[-1])
    is_lazy = ("+", "?") in pairwise(pieces)
    return is_lazy or any(map(_is_perls, pieces))
