"""Blocks: the raw text of one sentence. Files are cut into blocks first and parsed later."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from arcloom.formats.habits import Habit
from arcloom.formats.problems import FormatError, Problem

if TYPE_CHECKING:
    from arcloom.formats.companion.entries import Entry

#: Spreadsheets pad blank rows with tabs, so those count as blank too.
_BREAK = re.compile(r"\n(?:[ \t\r]*+\n)++")


class Source(NamedTuple):
    #: What messages call the file.
    name: str
    #: The name without folder and extensions, from which sentence ids are made.
    stem: str
    format: str
    #: The column names of a CoNLL-U Plus file; for a tree file, its dialect.
    columns: tuple[str, ...] = ()
    #: The alternatives to take in a packed XLE file, such as `A2,D5`.
    reading: str = ""
    habits: frozenset[Habit] = frozenset()


class Block(NamedTuple):
    source: Source
    #: Counted from 1 in its file. Skipped and malformed sentences keep their numbers.
    number: int
    line: int
    #: What is parsed. A Penn tree has lost its comment lines here, and has no bare brackets.
    text: str
    #: The text in the file, only where that differs.
    uncleaned: str | None = None
    #: False for a tree that is indented, or that follows another on its line.
    starts_line: bool = True
    #: What the companion file has for this sentence.
    entry: Entry | None = None
    #: Its tree, in a file of its own.
    twin: Block | None = None

    @property
    def alone(self) -> Block:
        """The block with only what its own file says."""
        return self._replace(entry=None, twin=None) if self.entry or self.twin else self

    @property
    def verbatim(self) -> str:
        """The text exactly as the file has it. Joined, that of all blocks is the whole file."""
        return self.text if self.uncleaned is None else self.uncleaned

    @property
    def default_id(self) -> str:
        return f"{self.source.stem}-{self.number}"

    def problem(self, offset: int, cause: str, remedy: str, is_warning: bool = False) -> Problem:
        """A problem `offset` lines into this block."""
        return Problem(self.source.name, self.line + offset, cause, remedy, is_warning)

    def error(self, offset: int, cause: str, remedy: str) -> FormatError:
        return FormatError(self.problem(offset, cause, remedy))


def split_paragraphs(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """Cut at blank lines. Joined again, the blocks are exactly the input."""
    number = line = 1
    #: The block so far, and the white space that has arrived since its last visible character.
    held: list[str] = []
    blank: list[str] = []
    for chunk in chunks:
        filled = chunk.rstrip()
        if not filled:
            blank.append(chunk)
            continue
        # A break at the end of what has arrived may go on in the next chunk, so it waits.
        text, blank = "".join([*blank, filled]), [chunk[len(filled) :]]
        start = 0
        for match in _BREAK.finditer(text, 0 if held else len(text) - len(text.lstrip())):
            whole = text[start : match.end()]
            if held:
                whole, held = "".join([*held, whole]), []
            yield Block(source, number, line, whole)
            number += 1
            line += whole.count("\n")
            start = match.end()
        held.append(text[start:])
    if rest := "".join(held + blank):
        yield Block(source, number, line, rest)
