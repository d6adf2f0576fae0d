"""Putting a journal's changes back into a freshly opened document."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.abandoned import Abandoned
from arcloom.corpus.document import Document, Intake, Snapshot
from arcloom.corpus.first_journals import recover_first_format
from arcloom.corpus.journal_format import Record
from arcloom.corpus.placing import Placing, Recovered
from arcloom.corpus.source_files import SourceFile
from arcloom.formats.companion.entries import Anchor
from arcloom.formats.companion.matching import Found, find_again
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse


def recover(document: Document, left: Abandoned, intake: Intake | None = None) -> Recovered:
    """The change to the files as they were opened. The document must have been read.

    `intake` is the one that will be in use, for the sentences that ours are put beside.
    """
    placing = Placing(document, Snapshot(document.blocks, {}, intake or document.intake))
    files = {file.number: file for file in document.files if file.rows}
    for number in dict.fromkeys(record.file for record in left.records):
        records = [record for record in left.records if record.file == number]
        _recover_file(placing, files.get(number) or list(files.values())[-1], records)
    if left.first_records:
        recover_first_format(placing, left.first_records)
    return placing.finished()


def _recover_file(placing: Placing, file: SourceFile, records: Sequence[Record]) -> None:
    blocks = placing.document.blocks
    named = (anchor for record in records for anchor in (*record.replaces, record.follows))
    anchors = list(dict.fromkeys(filter(None, named)))
    located = find_again(
        anchors,
        lambda: (blocks[row] for row in file.rows),
        lambda block: try_parse(block.alone, ignore),
    )
    found: dict[Anchor, Found] = {anchors[index]: place for index, place in located.items()}
    for record in records:
        sentences = placing.sentences(record.sentences, record.counted_id)
        places = [found[anchor] for anchor in record.replaces if anchor in found]
        is_there = len(places) == len(record.replaces) and all(p.is_unchanged for p in places)
        if len(sentences) < len(record.sentences):
            # What is left of a damaged record must not take the place of the whole.
            is_there = False
        if record.replaces and is_there:
            rows = [file.rows[place.number - 1] for place in places]
            placing.replace(rows, sentences, record.counted_id)
        elif record.replaces:
            placing.displace(file, places[-1].number if places else len(file.rows), sentences)
        elif record.follows is None:
            placing.insert(file, 0, sentences)
        else:
            row = found[record.follows].number if record.follows in found else record.follows.number
            placing.insert(file, min(row, len(file.rows)), sentences)


def recovered_intake(document: Document, left: Abandoned) -> Intake | None:
    """With the scheme that was in use. Raises FormatError if its file can no longer be read."""
    if left.scheme is None:
        return None
    converter = Converter(load_scheme(left.scheme.source), left.scheme.traces)
    return replace(document.intake, converter=converter, reconverts=left.scheme.reconverts)
