"""Putting a journal's changes back into a freshly opened document."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.document import Change, Document, Intake
from arcloom.corpus.journal import Abandoned, Record, digest
from arcloom.formats.problems import FormatError, ignore
from arcloom.formats.reading import Input, read_sentences
from arcloom.model.sentence import Sentence


class Recovery(NamedTuple):
    change: Change
    #: Sentences whose place is gone because the file has changed. They were put at the end.
    displaced: int


def recover(document: Document, records: Sequence[Record]) -> Recovery:
    """The change that restores the records. The document must be read, and not be empty."""
    digests = [digest(block.text) for block in document.blocks]
    places: dict[str, list[int]] = {}
    for block, known in enumerate(digests):
        places.setdefault(known, []).append(block)
    change: dict[int, tuple[Sentence, ...]] = {}
    inserted: dict[int, tuple[Sentence, ...]] = {}
    displaced: tuple[Sentence, ...] = ()
    for record in records:
        size = len(record.replaces)
        starts = [
            start
            for start in places.get(record.replaces[0] if size else "", ())
            if digests[start : start + size] == record.replaces and start not in change
        ]
        # A crash just after a save leaves a journal whose changes are in the file already.
        is_saved = all(digest(text) in places for text in record.sentences)
        if is_saved and record.block not in starts and (record.sentences or not starts):
            continue
        sentences = _sentences_of(record)
        if starts:
            start = min(starts, key=lambda block: abs(block - record.block))
            change |= dict.fromkeys(range(start, start + size), ()) | {start: sentences}
        elif size:
            displaced += sentences
        else:
            # A join was undone after saving: the sentence goes back after its other half.
            before = max(change, default=min(record.block, len(digests)) - 1)
            inserted[before] = inserted.get(before, ()) + sentences
    if displaced:
        last = document.place(len(document) - 1).block
        inserted[last] = inserted.get(last, ()) + displaced
    for block, sentences in inserted.items():
        change[block] = change.get(block, document.at(block)) + sentences
    return Recovery(change, len(displaced))


def recovered_intake(document: Document, left: Abandoned) -> Intake | None:
    """The scheme that was in use; None if its file can no longer be read."""
    try:
        converter = Converter(load_scheme(left.facts["scheme"]), left.facts["traces"])
    except FormatError:
        return None
    return replace(document.intake, converter=converter, reconverts=left.facts["reconverts"])


def text_of(records: Sequence[Record]) -> str:
    """The records alone as a CoNLL-U file, for when their source files are gone."""
    return "".join(text for record in records for text in record.sentences)


def _sentences_of(record: Record) -> tuple[Sentence, ...]:
    source = Input(Path("recovered"), "conllu", text="".join(record.sentences))
    return tuple(read_sentences([source], ignore))
