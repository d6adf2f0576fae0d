"""Restoring from a journal in format 1.

It names the sentences that it replaces by their digests. Of one that the file no longer has, it
knows only the place that it had before any save.
"""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.corpus.abandoned import FirstRecord
from arcloom.corpus.journal_format import digest
from arcloom.corpus.placing import Placing


def recover_first_format(placing: Placing, records: Sequence[FirstRecord]) -> None:
    document = placing.document
    digests = [digest(block.text) for block in document.blocks]
    places: dict[str, list[int]] = {}
    for block, known in enumerate(digests):
        places.setdefault(known, []).append(block)
    # By old place, the blocks that stand there now; None for a sentence that the file lacks.
    found: dict[int, range | None] = {}
    missing = []
    shift = 0
    for record in records:
        size, expected = len(record.replaces), record.block + shift
        starts = [
            start
            for start in places.get(record.replaces[0] if size else "", ())
            if digests[start : start + size] == record.replaces
            and start not in placing.recovered.change
        ]
        # A crash just after a save leaves a journal whose changes are in the file already.
        is_saved = all(digest(text) in places for text in record.sentences)
        if is_saved and (not starts or (record.sentences and expected not in starts)):
            continue
        if starts:
            start = min(starts, key=lambda block: abs(block - expected))
            blocks, id = range(start, start + size), document.blocks[start].default_id
            placing.replace(blocks, placing.sentences(record.sentences, id), id)
            found[record.block], shift = blocks, blocks.stop - 1 - record.block
        elif size:
            file = document.file_of(document.place(len(document) - 1).block)
            placing.displace(file, len(file.rows), placing.sentences(record.sentences))
        else:
            missing.append(record)
            found[record.block], shift = None, shift - 1
    for record in missing:
        block = _likeliest_place(record.block, found)
        file = document.file_of(max(min(block, len(digests) - 1), 0))
        row = sum(other < block for other in file.rows)
        placing.insert(file, row, placing.sentences(record.sentences))


def _likeliest_place(old: int, found: dict[int, range | None]) -> int:
    """Counted from the nearest sentence that was found, or from the start of the corpus."""
    known = {-1: range(-1, 0), **{place: blocks for place, blocks in found.items() if blocks}}
    nearest = min(known, key=lambda place: abs(place - old))
    between = range(min(nearest, old) + 1, max(nearest, old))
    steps = sum(place not in found for place in between)
    return known[nearest].stop + steps if nearest < old else known[nearest].start - steps
