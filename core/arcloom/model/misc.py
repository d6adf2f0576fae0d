"""The MISC column: items joined by `|`. Those that an edit has no business with keep their text."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping

from arcloom.model.sentence import Token

#: What these say is about the gap after a token.
SPACING = ("SpaceAfter", "SpacesAfter", "CorrectSpaceAfter")
#: What these say is about the start of a token, and what those say about its end.
LEADING = ("SpacesBefore", "NewPar", "start_char")
TRAILING = (*SPACING, "end_char")
#: Each part of these values, between commas, begins with the id of a node of the sentence.
REFERENCES = (
    "CxnElt",
    "CopyOf",
    "CopiedFrom",
    "CheckAttachment",
    "PRel[gov]",
    "PRel[obj]",
    "PHead",
)

#: These go with the lemma, or have one value only. Brackets in `Entity` are written anew later.
_OF_THE_HIGHER_WORD = ("Entity", "Lang", "LTranslit", "LGloss", "LId", "LDeriv")
_SPELLINGS = ("Translit", "CorrectForm")
_REFERENCE = re.compile(r"(\d+(?:\.\d+)?)((?::.*)?)")
#: UD English writes this where the word that was copied is not in the sentence.
_COPY_OF_NOTHING = "-1"


def items(token: Token) -> list[str]:
    return [] if token.misc == "_" else token.misc.split("|")


def _key(item: str) -> str:
    return item.partition("=")[0]


def value(token: Token, key: str) -> str:
    """The value of a key; empty if the token lacks it."""
    return next((item.partition("=")[2] for item in items(token) if _key(item) == key), "")


def _with_items(token: Token, new: Iterable[str]) -> Token:
    return token._replace(misc="|".join(new) or "_")


def _adding(token: Token, item: str) -> Token:
    """A column that is in alphabetical order, as is usual in UD, stays so."""
    old = items(token)
    if old == sorted(old, key=str.lower):
        return _with_items(token, sorted([*old, item], key=str.lower))
    return _with_items(token, [*old, item])


def without(token: Token, keys: Collection[str]) -> Token:
    return _with_items(token, (item for item in items(token) if _key(item) not in keys))


def with_value(token: Token, key: str, new: str) -> Token:
    """The token with this value for a key; with an empty one, without the key."""
    if new == value(token, key):
        return token
    if not new:
        return without(token, [key])
    old = items(token)
    keys = [_key(item) for item in old]
    if key not in keys:
        return _adding(token, f"{key}={new}")
    old[keys.index(key)] = f"{key}={new}"
    return _with_items(token, old)


def taking(token: Token, keys: Iterable[str], source: Token) -> Token:
    """The token with the values that another has, or lacks, for some keys."""
    for key in keys:
        token = with_value(token, key, value(source, key))
    return token


def inheriting(token: Token, source: Token, keys: Collection[str] | None = None) -> Token:
    """The token with those items of another, all or of some keys, that it has no value for."""
    for item in items(source):
        if (keys is None or _key(item) in keys) and _key(item) not in map(_key, items(token)):
            token = _adding(token, item)
    return token


def merged(left: Token, right: Token, higher: Token) -> Token:
    """`higher`, which is one of two neighbours, with the MISC of both."""
    lower = right if higher is left else left
    token = inheriting(higher, lower)
    for item in items(lower):
        key = _key(item)
        if item not in items(token) and key not in _OF_THE_HIGHER_WORD:
            token = with_value(token, key, _both_values(key, value(left, key), value(right, key)))
    for key in _SPELLINGS:
        if value(token, key):
            spellings = [value(part, key) or part.form for part in (left, right)]
            token = with_value(token, key, "".join(spellings).replace("|", "\\p"))
    return taking(taking(token, LEADING, left), TRAILING, right)


def _both_values(key: str, left: str, right: str) -> str:
    if key == "TokenRange":
        return f"{left.partition(':')[0]}:{right.rpartition(':')[2]}"
    return ",".join(part for part in (left, right) if part)


def renumbered(token: Token, addresses: Mapping[str, str | None]) -> Token:
    """The token with new ids in its references. One to a node that is gone (None) is dropped."""
    for key in REFERENCES:
        if key not in token.misc:
            continue
        parts = []
        for part in value(token, key).split(","):
            match = _REFERENCE.fullmatch(part)
            if not match or match[1] not in addresses:
                parts.append(part)
            elif address := addresses[match[1]]:
                parts.append(address + match[2])
            elif key == "CopyOf":
                parts.append(_COPY_OF_NOTHING)
        token = with_value(token, key, ",".join(parts))
    return token
