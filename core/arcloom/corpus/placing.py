"""Putting recovered sentences in the place of a document’s blocks, or between them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from arcloom.corpus.document import Document, Snapshot
from arcloom.corpus.source_files import SourceFile
from arcloom.english.guesses import with_guesses
from arcloom.formats.companion.identity import own_id, with_counted_id
from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, read_sentences, try_parse
from arcloom.model.sentence import Sentence, Status


@dataclass
class Recovered:
    change: dict[int, tuple[Sentence, ...]] = field(default_factory=dict)
    #: The ids of sentences that someone has changed or removed in the file since. Ours are
    #: flagged, and stand after theirs or at the end of the file.
    displaced: list[str] = field(default_factory=list)
    #: How many sentences could not be read from the journal.
    unreadable: int = 0


class Placing:
    def __init__(self, document: Document, opened: Snapshot) -> None:
        self.document, self._opened = document, opened
        self.recovered = Recovered()
        self._before: dict[int, list[Sentence]] = {}
        self._after: dict[int, list[Sentence]] = {}

    def sentences(self, texts: Sequence[str], id: str = "") -> list[Sentence]:
        """`id` is for one that has no `sent_id`."""
        found = []
        for text in texts:
            source = Input(Path("recovered"), "conllu", text=text)
            for sentence in read_sentences([source], ignore):
                is_unnamed = id and sentence.id == "recovered-1"
                found.append(with_counted_id(sentence, id) if is_unnamed else sentence)
        self.recovered.unreadable += len(texts) - len(found)
        return found

    def as_opened(self, block: int) -> tuple[Sentence, ...]:
        return self._opened.at(block)

    def replace(self, blocks: Sequence[int], sentences: Sequence[Sentence], old_id: str) -> None:
        """One sentence for each block, and any more with the last."""
        for place, block in enumerate(blocks):
            own = sentences[place:] if place == len(blocks) - 1 else sentences[place : place + 1]
            if len(blocks) > 1 or self.document.blocks[block].default_id != old_id:
                own = self._renamed(own, block, 0)
            self.recovered.change[block] = tuple(own)

    def insert(self, file: SourceFile, row: int, sentences: Sequence[Sentence]) -> None:
        """After this many of the file's rows. Only a readable one can take sentences in."""
        earlier = (file.rows[place] for place in reversed(range(row)))
        if (host := self._first_readable(earlier)) is not None:
            guests = self._after.setdefault(host, [])
        else:
            host = self._first_readable(file.rows[row:])
            host = file.rows[-1] if host is None else host
            guests = self._before.setdefault(host, [])
        taken = len(self._before.get(host, ())) + len(self._after.get(host, ()))
        guests += self._renamed(sentences, host, 100 + taken)

    def displace(self, file: SourceFile, row: int, sentences: Sequence[Sentence]) -> None:
        self.recovered.displaced += [sentence.id for sentence in sentences]
        self.insert(file, row, [replace(s, status=Status.FLAGGED) for s in sentences])

    def _first_readable(self, blocks: Iterable[int]) -> int | None:
        return next((block for block in blocks if self._opened.at(block)), None)

    def _renamed(self, sentences: Sequence[Sentence], block: int, first: int) -> list[Sentence]:
        """In a file that only counts its sentences, a save has given them other numbers."""
        host = self.document.blocks[block]
        if (parsed := try_parse(host.alone, ignore)) and own_id(host, parsed):
            return list(sentences)
        return [
            with_counted_id(sentence, f"{host.default_id}+{number}" if number else host.default_id)
            for number, sentence in enumerate(sentences, first)
        ]

    def finished(self) -> Recovered:
        change = self.recovered.change
        for block in {*self._before, *self._after}:
            own = change[block] if block in change else self._opened.at(block)
            change[block] = (*self._before.get(block, ()), *own, *self._after.get(block, ()))
        for block, sentences in change.items():
            if self.document.blocks[block].source.format == "mrg":
                # The journals of the first release have no guessed lemmas or universal tags.
                change[block] = tuple(map(with_guesses, sentences))
        return self.recovered
