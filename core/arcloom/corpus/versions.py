"""The text of one file, for the document as it is or was at some moment."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from itertools import takewhile

from arcloom.corpus.document import Snapshot
from arcloom.corpus.lent_roles import as_its_own
from arcloom.corpus.source_files import SourceFile
from arcloom.formats.blocks import Block
from arcloom.formats.columns import conllu, markup
from arcloom.formats.companion.entries import Anchor, fingerprint
from arcloom.formats.companion.identity import own_id, words_of
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.formats.registry import FORMATS
from arcloom.formats.rewriting import rewritten

#: Called with the number of blocks done and their total. It may raise to cancel the work.
Progress = Callable[[int, int], object]
_BLOCKS_AT_ONCE = 200


class Style(Enum):
    """Where what a format has no place for is kept."""

    #: In Arcloom's own comments, as CoNLL-U.
    COMMENTS = auto()
    #: In the companion file. Sentences that were not changed keep their bytes.
    COMPANION = auto()
    #: In the companion file, also for sentences that have such comments now.
    CLEANED = auto()


@dataclass
class Version:
    snapshot: Snapshot
    #: The sources of its sentences: one, or several for a copy.
    files: Sequence[SourceFile]
    style: Style
    #: For each row that becomes no sentence or several, how many it becomes. `whole_text` adds
    #: those that a copy leaves out because they could not be read.
    _uneven: dict[int, int] = field(init=False)

    def __post_init__(self) -> None:
        changes = self.snapshot.changes
        self._uneven = {b: len(changes[b]) for b in changes if len(changes[b]) != 1 and b in self}

    def __contains__(self, block: int) -> bool:
        return self.files[0].start <= block < self.files[-1].stop

    @cached_property
    def changed(self) -> frozenset[int]:
        """The blocks that a file with a companion may have otherwise than when it was opened."""
        blocks = {block for block in self.snapshot.changes if block in self}
        for file in self.files:
            if self.style is Style.CLEANED:
                blocks.update(file.commented)
            if self.snapshot.intake.reconverts:
                blocks.update(file.with_entries, file.commented)
        return frozenset(blocks)

    def absorbed_by(self, index: int) -> list[Block]:
        """The emptied blocks that follow, whose words a join may have brought here."""
        changes, blocks = self.snapshot.changes, self.snapshot.blocks
        if changes.get(index) == () or not (own := try_parse(blocks[index], ignore)):
            return []
        if sum(len(sentence.tokens) for sentence in self.snapshot.at(index)) <= len(own.tokens):
            return []
        rows = next(file.rows for file in self.files if file.start <= index < file.stop)
        following = (rows[n] for n in range(bisect_left(rows, index) + 1, len(rows)))
        return [blocks[row] for row in takewhile(lambda row: changes.get(row) == (), following)]

    def texts(self, index: int) -> list[str]:
        """What the file has in the place of a block."""
        block = self.snapshot.blocks[index]
        if self.style is Style.COMMENTS:
            return self._with_comments(index)
        if index not in self.changed:
            return [block.verbatim]
        sentences = as_its_own(self.snapshot, index)
        absorbed = [other.alone for other in self.absorbed_by(index)]
        is_reverted = len(sentences) == 1 and not sentences[0].is_edited
        return [
            rewritten(as_it_first_was(block) if is_reverted else block.alone, sentences, absorbed)
        ]

    def _with_comments(self, index: int) -> list[str]:
        snapshot, block = self.snapshot, self.snapshot.blocks[index]
        if block.source.format != "conllu" or block.source.columns:
            return [conllu.write(sentence) for sentence in snapshot.at(index)]
        if index not in snapshot.changes:
            intake, has_more = snapshot.intake, block.entry or block.twin
            if not (has_more or intake.reconverts or intake.roles):
                return [block.text]
            parsed = try_parse(block, ignore)
            if parsed is None or (not has_more and intake.apply(parsed) is parsed):
                return [block.text]
        newline = "\r\n" if "\r\n" in block.text else "\n"
        texts = [conllu.write(sentence).replace("\n", newline) for sentence in snapshot.at(index)]
        if markup.tags_in(block.text) and (texts or index in snapshot.changes):
            return [markup.with_tags_of(block.text, "".join(texts))]
        return texts

    def whole_text(self, progress: Progress) -> Iterator[str]:
        start, total = self.files[0].start, self.files[-1].stop - self.files[0].start
        pieces: list[str] = []
        for file in self.files:
            if pieces:
                # A file may end without the blank line that must part it from the next.
                tail = pieces[-1][len(pieces[-1].rstrip()) :]
                pieces[-1] += "\n" * max(2 - tail.count("\n"), 0)
            for index in range(file.start, file.stop):
                texts = self.texts(index)
                if not texts and _has(file.rows, index):
                    self._uneven[index] = 0
                if texts and len(pieces) > _BLOCKS_AT_ONCE:
                    progress(index - start, total)
                    yield "".join(pieces)
                    pieces = []
                pieces += texts
        yield "".join(pieces)

    def rows_of(self, index: int) -> list[Block]:
        """The blocks that a reader will find for the sentences in the place of a row."""
        block, text = self.snapshot.blocks[index].alone, "".join(self.texts(index))
        if text == block.verbatim:
            return [block]
        source = block.source
        if self.style is Style.COMMENTS:
            source = source._replace(format="conllu", columns=())
        return rows_in(text, block._replace(source=source))

    def anchors_of(self, index: int) -> list[Anchor]:
        """What finds those blocks again."""
        previous = self._row_before(index)
        after = fingerprint(self.rows_of(previous)[-1].text) if previous is not None else ""
        following = self._row_after(index)
        before = fingerprint(self.rows_of(following)[0].text) if following is not None else ""
        rows = self.rows_of(index)
        prints = [after, *(fingerprint(row.text) for row in rows), before]
        anchors = []
        for place, row in enumerate(rows):
            sentence = try_parse(row, ignore)
            id, words = (own_id(row, sentence), words_of(sentence)) if sentence else ("", "")
            after, own, before = prints[place : place + 3]
            anchors.append(Anchor(own, after, before, id, words, self.number_of(index) + place))
        return anchors

    def anchor_before(self, index: int) -> Anchor | None:
        """Of the last sentence that the file has before a block; None if it has none."""
        previous = self._row_before(index)
        return None if previous is None else self.anchors_of(previous)[-1]

    def number_of(self, index: int) -> int:
        """The place among the file's sentences, from 1, at which those of a row begin."""
        rows = sum(bisect_left(file.rows, index) for file in self.files)
        return 1 + rows + sum(count - 1 for row, count in self._uneven.items() if row < index)

    def _row_after(self, index: int) -> int | None:
        for file in self.files:
            for place in range(bisect_right(file.rows, index), len(file.rows)):
                # A row is listed just before its block arrives, while the file is being read.
                row = file.rows[place]
                if self._uneven.get(row) != 0 and row < len(self.snapshot.blocks):
                    return row
        return None

    def _row_before(self, index: int) -> int | None:
        for file in reversed(self.files):
            for place in reversed(range(bisect_left(file.rows, index))):
                if self._uneven.get(file.rows[place]) != 0:
                    return file.rows[place]
        return None


def as_it_first_was(block: Block) -> Block:
    """A block before the corrections that were saved, with the columns that no sentence holds."""
    entry = block.entry
    if entry is None or entry.is_outdated or not entry.first_text or block.uncleaned:
        return block.alone
    ending = block.text[len(block.text.rstrip()) :]
    return block.alone._replace(text=entry.first_text + ending)


def rows_in(text: str, model: Block) -> list[Block]:
    """The sentences of a text that stands in the place of a block, each under its number."""
    format = FORMATS[model.source.format]
    blocks = format.split([text], model.source)
    return [block._replace(number=model.number) for block in blocks if format.holds_sentence(block)]


def _has(ordered: Sequence[int], number: int) -> bool:
    place = bisect_left(ordered, number)
    return place < len(ordered) and ordered[place] == number
