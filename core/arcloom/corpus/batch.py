"""Running one piece of work over a corpus in several processes, in order and in flat memory.

joblib is not used because importing it and starting its workers takes longer than converting
50,000 words.
"""

from __future__ import annotations

import gc
import itertools
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from arcloom.formats.blocks import Block

Item = TypeVar("Item")
Result = TypeVar("Result")

_BATCH_CHARACTERS = 60_000
_worker_task: list[Callable[[Any], Any]] = []


def available_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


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


def ordered_map(
    task: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Iterator[Result]:
    """`map` over `jobs` processes. The task is sent to each once, and must be picklable."""
    remaining = iter(items)
    first = list(itertools.islice(remaining, 3))
    remaining = itertools.chain(first, remaining)
    if jobs == 1 or len(first) < 3:
        yield from map(task, remaining)
        return

    from concurrent.futures import Future, ProcessPoolExecutor

    with ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(task,)) as pool:
        running: deque[Future[Result]] = deque()
        for item in remaining:
            running.append(pool.submit(_work, item))
            if len(running) > 4 * jobs:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


def _start_worker(task: Callable[[Any], Any]) -> None:
    _worker_task.append(task)
    # Workers make many short-lived objects; looking for cycles every few hundred wastes time.
    gc.freeze()
    gc.set_threshold(50_000)


def _work(item: Any) -> Any:
    return _worker_task[0](item)
