"""Plain English text as sentences: running prose, or one sentence a line."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Literal

from arcloom.formats.columns.comment_layers import with_header
from arcloom.formats.decoding import find_undecodable
from arcloom.formats.problems import Problem, Report, ignore
from arcloom.formats.tokenizer import Word, tokenize
from arcloom.interruption import checkpoint
from arcloom.model.graph import Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token

#: Running text; one sentence a line; or one sentence a line, its tokens separated by spaces.
Layout = Literal["prose", "lines", "tokenized"]

#: After an abbreviation, only one of these typical first words begins a sentence.
_OPENERS = frozenset(
    [
        "The",
        "A",
        "An",
        "I",
        "He",
        "She",
        "It",
        "We",
        "They",
        "You",
        "This",
        "That",
        "These",
        "Those",
        "There",
        "But",
        "And",
        "Or",
        "So",
        "Yet",
        "In",
        "On",
        "At",
        "As",
        "If",
        "When",
        "While",
        "After",
        "Before",
        "However",
        "Then",
        "Now",
        "His",
        "Her",
        "Its",
        "Our",
        "Their",
        "My",
        "Your",
        "What",
        "Why",
        "How",
        "Who",
        "For",
        "By",
        "With",
        "Some",
        "Many",
        "Most",
        "All",
        "No",
        "Not",
        "Do",
        "Did",
        "Is",
        "Are",
        "Was",
        "Mr.",
        "Mrs.",
        "Ms.",
        "Dr.",
    ]
)


_is_stop = re.compile(r"[.!?…。]+").fullmatch
_is_list_number = re.compile(r"\d{1,3}|[a-z]").fullmatch
_BULLET = re.compile(r"\s*(?:[-*•–]|\d{1,3}[.)])\s")
_CLOSERS = frozenset({'"', "'", "”", "’", "''", ")", "]", "}", "»"})
#: What a terminal colours text with.
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
#: Controls and zero-width marks are no part of any word.
_INVISIBLE = dict.fromkeys([*range(9), *range(14, 32), 0x7F, 0x200B, 0xFEFF], " ")
#: A paragraph is handed on in pieces of this many characters, so that memory stays flat.
_LONGEST_PARAGRAPH = 200_000


def split_sentences(words: list[Word]) -> Iterator[list[Word]]:
    start = 0
    for place, word in enumerate(words):
        if place < start or not (_is_stop(word.form) or word.abbreviation == "short"):
            continue
        if place == start + 1 and _is_list_number(words[start].form) and word.form == ".":
            continue
        stop = place + 1
        while stop < len(words) and words[stop].form in _CLOSERS and _closes(words, stop):
            stop += 1
        if stop < len(words) and words[stop - 1].space_after and _ends(words, place, stop):
            yield words[start:stop]
            start = stop
    if words[start:]:
        yield words[start:]


def _closes(words: list[Word], place: int) -> bool:
    """A straight quote closes if it touches what comes before it."""
    return words[place].form not in "\"'" or not words[place - 1].space_after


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


def _lines(chunks: Iterable[str]) -> Iterator[str]:
    pending: list[str] = []
    for chunk in chunks:
        *whole, rest = chunk.split("\n")
        for line in whole:
            yield "".join([*pending, line])
            pending = []
        pending.append(rest)
    yield "".join(pending)


def _prose(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, list[Word]]]:
    """Sentences with the first line of their paragraph. A blank line or a bullet begins one."""
    words: list[Word] = []
    start = 1
    for number, line in lines:
        if not line.strip() or _BULLET.match(line):
            yield from ((start, sentence) for sentence in split_sentences(words))
            words = []
        if not words:
            start = number
        for piece in _pieces(line):
            checkpoint()
            words += tokenize(piece)
            if len(words) > 4 * MAX_WORDS:
                *whole, words = split_sentences(words)
                if len(words) > 2 * MAX_WORDS:
                    whole, words = [*whole, words], []
                yield from ((start, sentence) for sentence in whole)
                start = number
    yield from ((start, sentence) for sentence in split_sentences(words))


def _pieces(line: str) -> Iterator[str]:
    start = 0
    while start < len(line):
        stop = line.find(" ", start + _LONGEST_PARAGRAPH) + 1 or len(line)
        yield line[start:stop]
        start = stop


def read_text(
    chunks: Iterable[str],
    layout: Layout = "prose",
    stem: str = "text",
    report: Report = ignore,
    name: str = "text",
) -> Iterator[Sentence]:
    """The sentences of text that arrives in chunks, with ids from `<stem>-1`."""

    def cleaned() -> Iterator[tuple[int, str]]:
        for number, line in enumerate(_lines(chunks), 1):
            checkpoint()
            if find_undecodable(line):
                cause = "A byte here does not fit the encoding of the file, and was read as �."
                report(Problem(name, number, cause, "Retype that character."))
                line = re.sub("[\udc80-\udcff]", "�", line)
            yield number, " ".join(_COLOUR.sub("", line).translate(_INVISIBLE).split())

    if layout == "prose":
        found = _prose(cleaned())
    elif layout == "lines":
        found = ((number, tokenize(line)) for number, line in cleaned())
    else:
        found = ((n, [Word(form, True) for form in line.split()]) for n, line in cleaned())
    count = 0
    for number, words in found:
        if len(words) > MAX_WORDS:
            cause = f"A sentence of more than {MAX_WORDS:,} words was cut into pieces."
            remedy = "Mark where its sentences end."
            report(Problem(name, number, cause, remedy, is_warning=True))
        for start in range(0, len(words), MAX_WORDS):
            count += 1
            yield _sentence(f"{stem}-{count}", words[start : start + MAX_WORDS])


def _sentence(sentence_id: str, words: list[Word]) -> Sentence:
    tokens = [Token(w.form, misc="_" if w.space_after else "SpaceAfter=No") for w in words]
    return with_header(Sentence(sentence_id, tuple(tokens), Graph(len(tokens))))


def read_prose(text: str, stem: str = "text") -> list[Sentence]:
    return list(read_text([text], "prose", stem))


def read_lines(text: str, stem: str = "text") -> list[Sentence]:
    return list(read_text([text], "lines", stem))


def read_tokenized(text: str, stem: str = "text") -> list[Sentence]:
    return list(read_text([text], "tokenized", stem))
