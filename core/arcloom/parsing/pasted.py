"""What copying from a PDF, a web page or a word processor leaves in a text, taken out again."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise, takewhile

import regex

from arcloom.english.lemmas import dictionary

_SOFT_HYPHEN = "\u00ad"
#: What a terminal colours text with.
_COLOUR = regex.compile(r"\x1b\[[0-9;]*m")
#: Soft hyphens, marks of direction and word joiners.
_SHAPELESS = regex.compile(r"[\u00ad\u061c\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u206f]")
#: Joiners spell Persian, Hindi and emoji. In Latin text, or with nothing to join, they are idle.
_IDLE_JOINER = regex.compile(r"(?<![^\x00-\u024f\s\p{P}])[\u200c\u200d]+|(?<!\S)[\ufe00-\ufe0f]+")
#: Zero-width spaces, and the optional hyphens of Word and of PDF viewers.
_BREAK = regex.compile(r"[\u200b\ufeff\x1f\x02\ufffe]+")
#: Controls, and what stands for a picture.
_CONTROL = regex.compile(r"[\x00-\x1f\x7f-\x9f\ufffc\uffff]")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_LINE_BREAK = regex.compile(r"\r(?!\r?\Z)|[\x0b\x85\u2028]")
_PARAGRAPH_BREAK = "\u2029"
#: So that memory stays flat where every line ends in a hyphen.
_MOST_JOINED = 1000
_UNSPACED_SCRIPT = regex.compile(r"\p{Line_Break=Complex_Context}")
_ADDRESS = regex.compile(r"://|www\.|@")
#: Some viewers copy a line's end as a space: `commit- tee`.
_DIVIDED = regex.compile(r"(?<!\p{L})(\p{L}++)([-‐\u00ad]) (\p{Ll}+)")
#: A hyphen before these waits for a later word: `pre- and post-war`.
_CONJUNCTIONS = ("and", "or", "to", "and/or")
#: They keep their hyphen before a word, unless the dictionary has the two as one.
_PREFIXES = frozenset(str.split("anti co cross ex mid multi neo non post pre pro quasi self semi"))
#: They keep their hyphen after a name too: `Oslo-based`.
_SUFFIXES = frozenset(str.split("based born like related dependent induced specific style"))
#: The dictionary has only nouns, verbs, adjectives and adverbs.
_FUNCTION_WORDS = str.split(
    "a an the of to in on at by for from with and or but if as it is he she we you they not "
    "into onto upon within without throughout because although whereas whether whenever wherever "
    "whatever whichever whoever another cannot itself himself herself myself yourself ourselves "
    "themselves anyone anybody anything everyone everybody everything someone somebody something "
    "nobody nothing towards toward against between beyond before behind beside besides unless "
    "one two three four five six seven eight nine ten twenty thirty forty fifty sixty seventy "
    "eighty ninety"
)


@cache
def _words() -> frozenset[str]:
    return frozenset([*(line.partition(",")[0] for line in dictionary()), *_FUNCTION_WORDS]) - {""}


def _last_letters(text: str) -> str:
    return _first_letters(text[::-1])[::-1]


def _first_letters(text: str) -> str:
    return "".join(takewhile(str.isalpha, text))


def _is_one_word(left: str, right: str) -> bool:
    """Whether these are the parts of a known word. No printer leaves a single letter behind."""
    has_one_case = right.islower() or (left + right).isupper()
    return len(left) > 1 and has_one_case and (left + right).lower() in _words()


def _are_two_words(left: str, right: str) -> bool:
    """`barn` and `owl` are; `commit` and `tee` are words too, but together they make one."""
    left, right, words = left.lower(), right.lower(), _words()
    return left + right not in words and (left in words or left in _PREFIXES) and right in words


def _without_breaks(word: str) -> str:
    """A zero-width space lets a long word or an address wrap, but in Thai it parts words."""
    first, *parts = _BREAK.split(word)
    if _ADDRESS.search(word):
        return "".join([first, *parts])
    spelled = [first]
    for before, part in pairwise([first, *parts]):
        left, right = _last_letters(before), _first_letters(part)
        is_space = (
            _UNSPACED_SCRIPT.match(right)
            or (before.endswith((".", "!", "?")) and right[:1].isupper())
            or (len(parts) == 1 and _are_two_words(left, right))
        )
        spelled.append(f" {part}" if is_space else part)
    return "".join(spelled)


def _undivided(match: regex.Match[str]) -> str:
    left, hyphen, right = match.groups()
    is_whole = hyphen == _SOFT_HYPHEN or (right not in _CONJUNCTIONS and _is_one_word(left, right))
    return left + right if is_whole else match[0]


def visible(line: str) -> str:
    """The line in composed Unicode (NFC) with single spaces, without what cannot be seen."""
    if not (line.isascii() and line.isprintable()):
        line = _SHAPELESS.sub("", _COLOUR.sub("", line))
        line = _CONTROL.sub(" ", _IDLE_JOINER.sub("", _BREAK.sub("", line)))
    return unicodedata.normalize("NFC", " ".join(line.split()))


def clean(line: str) -> str:
    """As `visible`, for text whose words are yet to be found. `ﬁ` becomes two letters."""
    line = _DIVIDED.sub(_undivided, line.translate(_LIGATURES))
    if _BREAK.search(line):
        line = " ".join(map(_without_breaks, line.split(" ")))
    return visible(line)


def _ending(end: str, start: str) -> str | None:
    """How the last word of a line ends if the first of the next goes on with it; else None."""
    if end.endswith(_SOFT_HYPHEN):
        return end[:-1]
    if not (end.endswith(("-", "‐")) and end[-2:-1].isalnum() and start[:1].isalnum()):
        return None
    left, right = _last_letters(end[:-1]), _first_letters(start)
    if _ADDRESS.search(end) or not (left and right):
        return end
    if _is_one_word(left, right):
        return end[:-1]
    if start in _CONJUNCTIONS:
        return None
    is_compound = (
        _are_two_words(left, right)
        or right in _SUFFIXES
        or not (left[1:] and left[-1].islower() and right.islower())  # e-mail, anti-French
        or start[len(right) : -1].startswith(("-", "‐"))  # state-of-the-art
    )
    return end if is_compound else end[:-1]


def _printed_lines(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Clean lines, in which a final soft hyphen is left to show that the word goes on."""
    for number, line in lines:
        for part in _LINE_BREAK.split(line.replace(_PARAGRAPH_BREAK, "\u2028\u2028")):
            text = clean(part)
            goes_on = text and part.rstrip().endswith((_SOFT_HYPHEN, "\x02", "\ufffe"))
            yield number, text + _SOFT_HYPHEN if goes_on else text


def running_lines(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Numbered lines of prose, clean. One that ends inside a word is joined to the next."""
    first, parts = 0, list[str]()
    for number, line in _printed_lines(lines):
        if parts:
            head, space, end = parts[-1].rpartition(" ")
            start, *_ = line.split(" ", 1)
            if start and len(parts) < _MOST_JOINED and (ending := _ending(end, start)):
                parts[-1:] = [head + space + ending, line]
                continue
            yield first, visible("".join(parts))
        first, parts = number, [line]
    if parts:
        yield first, visible("".join(parts))
