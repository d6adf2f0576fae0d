"""An open corpus: raw blocks that are parsed on demand, and the user's changes on top of them."""

from __future__ import annotations

import threading
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from arcloom.comparison.gold import Gold
from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import converter_of, reconvert, with_graph
from arcloom.formats.blocks import Block
from arcloom.formats.columns.comment_layers import marks_in
from arcloom.formats.problems import Problem, Report, ignore
from arcloom.formats.reading import BlockReader, Input, try_parse
from arcloom.formats.registry import FORMATS
from arcloom.model.sentence import EDITED, Sentence
from arcloom.roles.head_words import with_fresh_heads

#: For some blocks, the sentences that now stand in their place: one after an edit, two after a
#: split, none after a join. None means the block as its file has it.
Change = Mapping[int, tuple[Sentence, ...] | None]

_CACHED_BLOCKS = 300


class Place(NamedTuple):
    """Where a sentence is. Unlike a row number, it survives splits and joins elsewhere."""

    block: int
    part: int = 0


class Stamp(NamedTuple):
    """Enough about a file to notice that someone has changed it."""

    size: int
    modified: int

    @staticmethod
    def of(path: Path) -> Stamp | None:
        try:
            status = path.stat()
        except OSError:
            return None
        return Stamp(status.st_size, status.st_mtime_ns)


@dataclass(frozen=True)
class Intake:
    """What is applied to each sentence as it is read, so that changing it is instant."""

    converter: Converter
    #: Whether trees that came with arcs of another scheme are converted again.
    reconverts: bool = False
    #: Sentences without roles take them from here.
    roles: Gold | None = None

    def apply(self, sentence: Sentence) -> Sentence:
        """What a sentence becomes on its way in from its file."""
        if self.reconverts and sentence.tree and sentence.scheme != self.converter.id:
            sentence = converted(sentence, self.converter)
        return self.with_roles(with_graph(sentence, self.converter))

    def with_roles(self, sentence: Sentence) -> Sentence:
        return self.roles.with_roles(sentence) if self.roles else sentence


def converted(sentence: Sentence, converter: Converter, keep: bool = True) -> Sentence:
    """The sentence converted anew, with its roles moved to the new head words."""
    return with_fresh_heads(reconvert(sentence, converter, keep)) if sentence.tree else sentence


@dataclass(frozen=True)
class Snapshot:
    """A document as it was at one moment; another thread can read it while editing goes on."""

    blocks: Sequence[Block]
    changes: Mapping[int, tuple[Sentence, ...]]
    intake: Intake

    def at(self, block: int, report: Report = ignore) -> tuple[Sentence, ...]:
        """The sentences that stand in the place of a block; none if it is malformed."""
        if block in self.changes:
            return tuple(map(self.intake.with_roles, self.changes[block]))
        parsed = try_parse(self.blocks[block], report)
        return (self.intake.apply(parsed),) if parsed else ()

    def sentence(self, place: Place) -> Sentence | None:
        sentences = self.at(place.block)
        return sentences[place.part] if place.part < len(sentences) else None

    def sentences(self, report: Report = ignore) -> Iterator[tuple[Place, Sentence]]:
        for block in range(len(self.blocks)):
            for part, sentence in enumerate(self.at(block, report)):
                yield Place(block, part), sentence


class Document:
    """Its rows are the sentences in order, malformed ones included so that they can be shown."""

    def __init__(self, inputs: Sequence[Input], converter: Converter) -> None:
        self.inputs = tuple(inputs)
        self.blocks: list[Block] = []
        #: What reading the files turned up. Faults inside a sentence appear when it is parsed.
        self.problems: list[Problem] = []
        #: Trees that are only markup, or have no overt word.
        self.skipped = 0
        #: The CoNLL-U file that Save writes to, once there is one.
        self.path: Path | None = None
        self.stamp: Stamp | None = None
        self.encoding = "utf-8"
        self.mark = b""
        self.loaded = threading.Event()
        self._rows: list[int] = []
        self._state = Snapshot(self.blocks, {}, Intake(converter))
        self._parsed = lru_cache(_CACHED_BLOCKS)(lambda n: try_parse(self.blocks[n], ignore))
        self._cache: dict[int, tuple[Sentence, ...]] = {}
        #: "edited", and each review status but "to do", with the number of sentences that have it.
        self.tally: Counter[str] = Counter()
        #: The blocks whose file has them corrected already.
        self.corrected_blocks: list[int] = []
        self._unread = self._read()

    def _read(self) -> Iterator[None]:
        for source in self.inputs:
            stamp = Stamp.of(source.path)
            problems = len(self.problems)
            reader = BlockReader(source, self.problems.append)
            for block in reader:
                self.blocks.append(block)
                if FORMATS[block.source.format].holds_sentence(block):
                    self._rows.append(len(self.blocks) - 1)
                    self.tally.update(marks := marks_in(block.text))
                    self.corrected_blocks += [len(self.blocks) - 1] * (EDITED in marks)
                elif block.source.format == "mrg" and block.number:
                    self.skipped += 1
                yield
            is_whole = all(problem.is_warning for problem in self.problems[problems:])
            if is_whole and reader.stream and self._is_own_file(source):
                self.path, self.stamp = source.path, stamp
                self.encoding, self.mark = reader.stream.encoding, reader.stream.mark
        self.loaded.set()

    def _is_own_file(self, source: Input) -> bool:
        """Only a plain CoNLL-U file is saved in place; anything else is a source treebank."""
        if len(self.inputs) > 1 or source.text is not None or not self.blocks:
            return False
        origin = self.blocks[0].source
        return origin.format == "conllu" and not origin.columns and source.path.is_file()

    def read_more(self, blocks: int) -> bool:
        """Index some more of the input, and say whether any is left. One thread at a time."""
        for _ in zip(range(blocks), self._unread, strict=False):
            pass
        return not self.loaded.is_set()

    def read_all(self) -> Document:
        while self.read_more(10_000):
            pass
        return self

    def __len__(self) -> int:
        return len(self._rows)

    def place(self, row: int) -> Place:
        block = self._rows[row]
        return Place(block, row - bisect_left(self._rows, block))

    def row(self, place: Place) -> int:
        """The row of a place; if that sentence is gone, the row before it."""
        first = bisect_left(self._rows, place.block)
        return max(0, min(first + place.part, bisect_right(self._rows, place.block) - 1))

    def nearest(self, place: Place) -> Place:
        """The place itself, or the one before it if that sentence is gone."""
        return self.place(self.row(place))

    def following(self, place: Place) -> Place | None:
        row = self.row(place) + 1
        return self.place(row) if row < len(self) else None

    def adopt_own_scheme(self) -> None:
        """Go on in the scheme that the first sentence was saved in, if we have that one."""
        first = self.sentence(self.place(0))
        if own := first and converter_of(first, self.intake.converter):
            self.apply({}, replace(self.intake, converter=own))

    def at(self, block: int) -> tuple[Sentence, ...]:
        if block not in self._cache:
            if len(self._cache) > _CACHED_BLOCKS:
                self._cache = dict(islice(self._cache.items(), _CACHED_BLOCKS // 2, None))
            self._cache[block] = self._state.at(block)
        return self._cache[block]

    def sentence(self, place: Place) -> Sentence | None:
        sentences = self.at(place.block)
        return sentences[place.part] if place.part < len(sentences) else None

    def glance(self, place: Place) -> Sentence | None:
        """A sentence for its words and marks alone, which need no conversion and no roles."""
        if place.block in self._state.changes:
            return next(iter(self._state.changes[place.block][place.part :]), None)
        return self._parsed(place.block)

    def snapshot(self) -> Snapshot:
        return self._state

    @property
    def intake(self) -> Intake:
        return self._state.intake

    def replacing(self, sentences: Mapping[Place, Sequence[Sentence]]) -> Change:
        """The change that puts any number of sentences in the place of each of these."""
        change: dict[int, tuple[Sentence, ...] | None] = {}
        for block in {place.block for place in sentences}:
            parts = enumerate(self.at(block))
            new = tuple(s for n, old in parts for s in sentences.get(Place(block, n), (old,)))
            # An edit that was taken back leaves the file's own bytes in place.
            was_changed = block in self._state.changes
            unchanged = Snapshot(self.blocks, {}, self.intake).at(block) if was_changed else None
            change[block] = None if new == unchanged else new
        return change

    def apply(self, change: Change, intake: Intake | None = None) -> Change:
        """Make a change, and give the change that takes it back."""
        changes = dict(self._state.changes)
        inverse = {block: changes.pop(block, None) for block in change}
        for block, sentences in change.items():
            self.tally.subtract(self._marks(block, inverse[block]))
            self.tally.update(self._marks(block, sentences))
            self._cache.pop(block, None)
            if sentences is not None:
                changes[block] = sentences
            rows = slice(bisect_left(self._rows, block), bisect_right(self._rows, block))
            self._rows[rows] = [block] * (1 if sentences is None else len(sentences))
        self._state = Snapshot(self.blocks, changes, intake or self.intake)
        if intake:
            self._cache = {}
        return inverse

    def _marks(self, block: int, sentences: Sequence[Sentence] | None) -> list[str]:
        if sentences is None:
            return marks_in(self.blocks[block].text)
        return [mark for sentence in sentences for mark in sentence.marks]
