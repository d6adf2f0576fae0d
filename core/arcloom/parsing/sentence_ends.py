"""Where the sentences of running English text end."""

from __future__ import annotations

import re
from collections.abc import Iterator

from arcloom.formats.tokenizer import Word

#: After an abbreviation, only one of these typical first words begins a sentence.
_OPENERS = frozenset(
    str.split(
        "The A An I He She It We They You This That These Those There But And Or So Yet In On At "
        "As If When While After Before However Then Now His Her Its Our Their My Your What Why How "
        "Who For By With Some Many Most All No Not Do Did Is Are Was Mr. Mrs. Ms. Dr."
    )
)
_CLOSERS = frozenset({"”", "’", "''", ")", "]", "}", "」", "』"})
_QUOTES = frozenset("\"'«»‹›“‘")

_is_stop = re.compile(r"[.!?…。！？‼⁇⁈⁉।॥؟۔]+\ufe0f?").fullmatch
_is_list_number = re.compile(r"\d{1,3}|[a-z]").fullmatch
#: `[1]`, `[citation needed]`, `(2)`, `¹`, `†`, or `3,4` that has lost its raising.
_is_mark = re.compile(
    r"\[[^][]+\]|\([1-9][\d, –-]*\)|[⁰¹²³⁴-⁹].*|[*†‡]+|\d{1,3}(?:[,–-]\d{1,3})*"
).fullmatch
#: In tokens.
_LONGEST_MARK = 16


def split_sentences(words: list[Word]) -> Iterator[list[Word]]:
    start = 0
    for place, word in enumerate(words):
        if place < start or not (_is_stop(word.form) or word.abbreviation == "short"):
            continue
        if place == start + 1 and _is_list_number(words[start].form) and word.form == ".":
            continue
        stop = place + 1
        while stop < len(words) and (length := _closes(words, stop) or _footnote(words, stop)):
            stop += length
        if stop < len(words) and words[stop - 1].space_after and _ends(words, place, stop):
            yield words[start:stop]
            start = stop
    if words[start:]:
        yield words[start:]


def _closes(words: list[Word], place: int) -> bool:
    """Which way a quote faces depends on the language, so the spaces around it decide."""
    form, space_after, _ = words[place]
    if not words[place - 1].space_after:
        return form in _CLOSERS or form in _QUOTES
    # French sets its guillemets off: « Entrez. »
    return form in _CLOSERS or (form in ("»", "›") and space_after)


def _footnote(words: list[Word], place: int) -> int:
    """How many tokens from here are a footnote mark that touches what comes before; or 0."""
    if words[place - 1].space_after:
        return 0
    text = ""
    for length, word in enumerate(words[place : place + _LONGEST_MARK], 1):
        text += word.form
        is_whole = word.space_after or not text[0].isdecimal()
        if is_whole and _is_mark(text):
            return length
        text += " " if word.space_after else ""
    return 0


def _ends(words: list[Word], mark: int, stop: int) -> bool:
    """Whether the full stop, or the like, at `mark` ends a sentence just before `stop`."""
    following = [word.form for word in words[stop : stop + 3]]
    first = next((form for form in following if form[0].isalnum()), "")
    if _is_stop(following[0]) or following[0] in (",", ";", ":"):
        return False
    if words[mark].abbreviation:
        return first in _OPENERS
    if words[mark].form == "." and stop == mark + 1:
        # In text without capitals only the shortness of a word hints at an unknown abbreviation.
        before = words[mark - 1].form if mark else ""
        return not first[:1].islower() or (before != "." and len(before) > 3) or _is_plain(before)
    return not first[:1].islower()


def _is_plain(word: str) -> bool:
    """Short, but a word rather than an abbreviation: `it`, `up`, `dog`."""
    return word.islower() and len(word) > 1 and any(vowel in word for vowel in "aeiouy")
