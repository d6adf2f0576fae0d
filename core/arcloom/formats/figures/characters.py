"""The characters that no figure can show, in any format."""

from __future__ import annotations

import re
from collections.abc import Iterable

#: It stands for each of them, so that none goes missing unseen.
REPLACEMENT = "\ufffd"
_PLANE_ENDS = "".join(chr(plane << 16 | end) for plane in range(17) for end in (0xFFFE, 0xFFFF))
#: Controls, lone surrogates and non-characters. XML forbids most of them, even as references.
_UNSHOWABLE = re.compile(f"[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef{_PLANE_ENDS}]")
_BREAK = re.compile("[\t-\r\u2028\u2029]")
_MOST_NAMED = 5


def showable(text: str) -> str:
    """The text on one line, with U+FFFD for whatever is not a character to be seen."""
    return _UNSHOWABLE.sub(REPLACEMENT, _BREAK.sub(" ", text))


def unshowable(text: str) -> set[str]:
    return set(_UNSHOWABLE.findall(text))


def replacement_notice(characters: Iterable[str]) -> str:
    """Such as “The figure has a question mark in place of U+0007, …”; empty if there are none."""
    codes = [f"U+{ord(character):04X}" for character in sorted(characters)]
    if not codes:
        return ""
    named = ", ".join(codes[:_MOST_NAMED]) + (" and others" if codes[_MOST_NAMED:] else "")
    return f"The figure has a question mark in place of {named}, which cannot be printed."
