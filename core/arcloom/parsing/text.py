"""Plain English text as sentences: running prose, or one sentence a line."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Literal

from arcloom.formats.columns.comment_layers import with_header
from arcloom.formats.problems import Problem, Report, ignore
from arcloom.formats.tokenizer import Word, tokenize
from arcloom.interruption import checkpoint
from arcloom.model.graph import Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token
from arcloom.parsing import pasted
from arcloom.parsing.sentence_ends import split_sentences

#: Running text; one sentence a line; or one sentence a line, its tokens separated by spaces.
Layout = Literal["prose", "lines", "tokenized"]

#: Word processors' own bullets are copied as U+F0B7 and U+F0A7.
_BULLET = re.compile(r"\s*(?:[-*•–◦▪▫■□●○‣⁃·➢►\uf0b7\uf0a7]|\d{1,3}[.)])\s")
_SURROGATE = re.compile("[\ud800-\udfff]")
#: A paragraph is handed on in pieces of this many characters, so that memory stays flat.
_LONGEST_PARAGRAPH = 200_000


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

    def decoded() -> Iterator[tuple[int, str]]:
        for number, line in enumerate(_lines(chunks), 1):
            checkpoint()
            if _SURROGATE.search(line):
                cause = "A byte here does not fit the encoding of the file, and was read as �."
                report(Problem(name, number, cause, "Retype that character."))
                line = _SURROGATE.sub("�", line)
            yield number, line

    if layout == "prose":
        found = _prose(pasted.running_lines(decoded()))
    elif layout == "lines":
        found = ((number, tokenize(pasted.clean(line))) for number, line in decoded())
    else:
        found = (
            (number, [Word(form, True) for form in pasted.visible(line).split()])
            for number, line in decoded()
        )
    # macOS gives file names decomposed.
    stem = unicodedata.normalize("NFC", stem)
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
