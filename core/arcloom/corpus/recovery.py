"""Putting a journal's changes back into a freshly opened document."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.abandoned import Abandoned
from arcloom.corpus.document import Document, Intake, Snapshot
from arcloom.corpus.first_journals import recover_first_format
from arcloom.corpus.journal_format import Beside, Record
from arcloom.corpus.placing import Placing, Recovered
from arcloom.corpus.source_files import SourceFile
from arcloom.formats.companion.entries import Anchor, combined_marks
from arcloom.formats.companion.matching import Found, find_again
from arcloom.formats.companion.restoring import marks_as_stored, with_marks
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.model.sentence import Sentence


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
        rows = [file.rows[place.number - 1] for place in places]
        combined = _combined(placing, record, rows, sentences) if is_there else None
        if record.replaces and combined is not None:
            placing.replace(rows, combined, record.counted_id)
        elif record.replaces:
            placing.displace(file, places[-1].number if places else len(file.rows), sentences)
        elif record.follows is None:
            placing.insert(file, 0, sentences)
        else:
            row = found[record.follows].number if record.follows in found else record.follows.number
            placing.insert(file, min(row, len(file.rows)), sentences)


def _combined(
    placing: Placing, record: Record, rows: Sequence[int], ours: list[Sentence]
) -> list[Sentence] | None:
    """Our sentences with what someone has since saved beside theirs; None if the two conflict."""
    now = [Beside.of(placing.document.blocks[row].entry) for row in rows]
    if now == list(record.beside):
        return ours
    theirs = [sentence for row in rows for sentence in placing.as_opened(row)]
    if not len(theirs) == len(ours) == len(rows):
        return None
    combined = []
    for then, beside, own, other in zip(record.beside, now, ours, theirs, strict=True):
        marks = combined_marks(then.marks, marks_as_stored(own), marks_as_stored(other))
        if beside.corrections != then.corrections and record.is_only_marked:
            own = other
        elif beside.corrections != then.corrections and not _are_alike(own, other):
            return None
        combined.append(with_marks(own, marks))
    return combined


def _are_alike(ours: Sentence, theirs: Sentence) -> bool:
    """As when the crash came just after the companion was written."""
    return (ours.tokens, ours.tree, set(ours.graph.arcs), ours.propositions) == (
        theirs.tokens,
        theirs.tree,
        set(theirs.graph.arcs),
        theirs.propositions,
    )


def recovered_intake(document: Document, left: Abandoned) -> Intake | None:
    """With the scheme that was in use. Raises FormatError if its file can no longer be read."""
    if left.scheme is None:
        return None
    converter = Converter(load_scheme(left.scheme.source), left.scheme.traces)
    return replace(document.intake, converter=converter, reconverts=left.scheme.reconverts)
