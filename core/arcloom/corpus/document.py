"""An open corpus: raw blocks that are parsed on demand, and the user's changes on top of them."""

from __future__ import annotations

import threading
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import islice
from typing import NamedTuple

from arcloom.comparison.gold import Gold
from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import converter_of
from arcloom.conversion.reconverting import converted, with_graph
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.loading import Loader
from arcloom.corpus.renewing import with_guesses_renewed
from arcloom.corpus.source_files import SourceFile
from arcloom.formats.blocks import Block
from arcloom.formats.columns.comment_layers import TREE_KEY, marks_in
from arcloom.formats.problems import FormatError, Problem, Report, ignore
from arcloom.formats.reading import Input, try_parse
from arcloom.model.sentence import EDITED, Sentence

#: For some blocks, the sentences that now stand in their place: one after an edit, two after a
#: split, none after a join. None means the block as its file has it.
Change = Mapping[int, tuple[Sentence, ...] | None]

_CACHED_BLOCKS = 300


class Place(NamedTuple):
    """Where a sentence is. Unlike a row number, it survives splits and joins elsewhere."""

    block: int
    part: int = 0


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

    def converts_like(self, other: Intake) -> bool:
        return (self.converter.id, self.reconverts) == (other.converter.id, other.reconverts)

    def with_roles(self, sentence: Sentence) -> Sentence:
        return self.roles.with_roles(sentence) if self.roles else sentence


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

    def replacing(
        self,
        sentences: Mapping[Place, Sequence[Sentence]],
        cached: Callable[[int], tuple[Sentence, ...]] | None = None,
    ) -> Change:
        """The change that puts any number of sentences in the place of each of these."""
        change: dict[int, tuple[Sentence, ...] | None] = {}
        for block in {place.block for place in sentences}:
            new: tuple[Sentence, ...] = ()
            for part, old in enumerate((cached or self.at)(block)):
                successors = sentences.get(Place(block, part), (old,))
                new += tuple(with_guesses_renewed(self.blocks[block], old, successors))
            # An edit that was taken back leaves the file's own bytes in place.
            was_changed = block in self.changes
            unchanged = Snapshot(self.blocks, {}, self.intake).at(block) if was_changed else None
            change[block] = None if new == unchanged else new
        return change


class Document:
    """Its rows are the sentences in order, malformed ones included so that they can be shown."""

    def __init__(
        self, inputs: Sequence[Input], converter: Converter, pairs_twins: bool = False
    ) -> None:
        self.inputs = tuple(inputs)
        #: As the files had them when they were opened. Saving does not change them.
        self.blocks: list[Block] = []
        #: What reading the files turned up. Faults inside a sentence appear when it is parsed.
        self.problems: list[Problem] = []
        #: Trees that are only markup, or have no overt word.
        self.skipped = 0
        self.loaded = threading.Event()
        loader = Loader(self.inputs, self.problems.append, pairs_twins)
        self.files, self.stamps = loader.files, loader.stamps
        self._rows: list[int] = []
        self._state = Snapshot(self.blocks, {}, Intake(converter))
        self.as_opened = self._state
        # Without a reference to the document, which can then be freed without the collector.
        self._parsed = lru_cache(_CACHED_BLOCKS)(partial(_parse, self.blocks))
        self._cache: dict[int, tuple[Sentence, ...]] = {}
        #: "edited", and each review status but "to do", with the number of sentences that have it.
        self.tally: Counter[str] = Counter()
        #: The blocks whose file has them corrected already.
        self.corrected_blocks: list[int] = []
        self._unread = self._read(loader)

    def _read(self, loader: Loader) -> Iterator[None]:
        for block, is_row in loader:
            self.blocks.append(block)
            if is_row:
                self._rows.append(row := self.files[-1].rows[-1])
                self.tally.update(marks := _marks_in(block))
                if EDITED in marks:
                    self.corrected_blocks.append(row)
            elif block.source.format == "mrg" and block.number:
                self.skipped += 1
            yield
        self.loaded.set()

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

    def rows_before(self, block: int) -> int:
        return bisect_left(self._rows, block)

    def nearest(self, place: Place) -> Place:
        """The place itself, or the one before it if that sentence is gone."""
        return self.place(self.row(place))

    def following(self, place: Place) -> Place | None:
        row = self.row(place) + 1
        return self.place(row) if row < len(self) else None

    def file_of(self, block: int) -> SourceFile:
        return self.files[bisect_right(self.files, block, key=lambda file: file.start) - 1]

    def rows_with_own_arcs(self, files: Sequence[SourceFile]) -> Iterator[int]:
        """The blocks that bring both a tree and arcs, which a switch of scheme would replace."""
        for row in (row for file in files for row in file.rows):
            block = self.blocks[row]
            has_tree = block.source.format == "conllu" and f"# {TREE_KEY} =" in block.text
            if has_tree or block.twin or (block.entry and block.entry.sentence):
                yield row

    def adopt_own_scheme(self) -> None:
        """Go on in the scheme that the corpus was saved in, if we have that one."""
        block, own = self.place(0).block, None
        if setting := self.file_of(block).companion.scheme:
            try:
                own = Converter(load_scheme(setting.source), setting.traces)
            except FormatError as error:
                cause = "The scheme that these trees were saved in could not be loaded."
                remedy = f"Your corrections are shown in the present one. {error}"
                self.problems.append(self.blocks[block].problem(0, cause, remedy, True))
        elif first := self.sentence(self.place(0)):
            own = converter_of(first, self.intake.converter)
        if own and own is not self.intake.converter:
            self.apply({}, replace(self.intake, converter=own))
            self.as_opened = self._state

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
        return self._state.replacing(sentences, self.at)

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
            return _marks_in(self.blocks[block])
        return [mark for sentence in sentences for mark in sentence.marks]


def _parse(blocks: Sequence[Block], index: int) -> Sentence | None:
    return try_parse(blocks[index], ignore)


def _marks_in(block: Block) -> list[str]:
    """`Sentence.marks`, as a rule without parsing the sentence."""
    if block.entry is None:
        return marks_in(block.text)
    if block.entry.is_outdated or block.twin:
        sentence = try_parse(block, ignore)
        return sentence.marks if sentence else []
    from arcloom.formats.companion.restoring import marks_of

    return marks_of(block.entry)
