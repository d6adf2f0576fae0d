"""The one loop that runs a piece of work over a corpus, in order and in flat memory.

A piece of work is a picklable function from a share of the input to what is `Written` for it:

    def list_ids(blocks: list[Block]) -> Written:
        written = Written()
        for block in blocks:
            if sentence := try_parse(block, written.report):
                written.write(sentence.id + "\\n")
        return written

    totals = run_batch(list_ids, batched_blocks(blocks), jobs, stream.write, report)
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import TypeVar

from arcloom.corpus.workers import ordered_map
from arcloom.formats.blocks import Block
from arcloom.formats.problems import Report
from arcloom.formats.written import Totals, Written

Share = TypeVar("Share")

_BATCH_CHARACTERS = 60_000


def batched_blocks(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """Blocks in lists that are large enough to be worth sending to another process."""
    batch: list[Block] = []
    size = 0
    for block in blocks:
        batch.append(block)
        size += len(block.text)
        if size >= _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def run_batch(
    work: Callable[[Share], Written],
    shares: Iterable[Share],
    jobs: int,
    write: Callable[[str], object],
    report: Report,
    progress: Callable[[int], object] = lambda entries: None,
) -> Totals:
    """Write what `work` makes of each share. `progress` is told the entries written so far."""
    totals = Totals()
    with closing(ordered_map(work, shares, jobs)) as results:
        for written in results:
            write("".join(written.texts))
            for problem in written.problems:
                report(problem)
            totals.add(written)
            progress(totals.entries)
            if totals.failure:
                break
    return totals
