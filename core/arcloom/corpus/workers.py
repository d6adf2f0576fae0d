"""`map` over several processes, none of which outlives the work.

joblib is not used because importing it and starting its workers takes longer than converting
50,000 words. The standard library's pools are not used because their workers share one pipe, and
wait for ever if one of them is killed while it writes. Here each worker has a pipe of its own.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, islice
from typing import Any, NamedTuple, TypeVar

from arcloom.formats.problems import FormatError, Problem

Item = TypeVar("Item")
Result = TypeVar("Result")

#: The signals that ask a command to stop. Windows has no SIGHUP.
STOP_SIGNALS = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]
#: Windows cannot wait for more at once.
_MOST_JOBS_ON_WINDOWS = 61
#: Fewer items are done sooner than processes are started.
_FEWEST_ITEMS = 3
#: How many results each worker may have waiting behind a slow one.
_BACKLOG = 4


class WorkerError(FormatError):
    """A worker process could not start, or ended before its work was done."""

    def __init__(self, cause: str) -> None:
        remedy = "Memory may have run out; try again with fewer --jobs."
        super().__init__(Problem("arcloom", 0, cause, remedy))


def available_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def usable_jobs(jobs: int) -> int:
    return min(jobs, _MOST_JOBS_ON_WINDOWS) if sys.platform == "win32" else jobs


def ordered_map(
    task: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Generator[Result, None, None]:
    """`map` over up to `jobs` processes. The task is sent to each once, and must be picklable.

    Closing the generator ends the processes at once.
    """
    jobs = usable_jobs(min(jobs, sys.maxsize))
    remaining = iter(items)
    first = list(islice(remaining, max(jobs, _FEWEST_ITEMS)))
    remaining = chain(first, remaining)
    if jobs == 1 or len(first) < _FEWEST_ITEMS:
        yield from map(task, remaining)
        return
    with ExitStack() as cleanup:
        workers = []
        for _ in range(min(jobs, len(first))):
            with _stop_signals_held_back():
                workers.append(_Worker(task))
                cleanup.callback(workers[-1].end)
        for outcome in _share_out(remaining, workers):
            if outcome.error:
                raise outcome.error
            yield outcome.result


class _Outcome(NamedTuple):
    result: Any = None
    error: Exception | None = None


def _share_out(items: Iterator[object], idle: list[_Worker]) -> Iterator[_Outcome]:
    """Give each item to the first worker that is free, and yield the outcomes in order."""
    from multiprocessing.connection import wait

    most_unfinished = _BACKLOG * len(idle)
    busy: dict[int, _Worker] = {}
    done: dict[int, _Outcome] = {}
    sent = yielded = 0
    # One item is read ahead, so that a worker need not wait while it is read.
    ahead = list(islice(items, 1))
    while ahead or yielded < sent:
        if ahead and idle and sent - yielded < most_unfinished:
            busy[sent] = idle.pop()
            busy[sent].send(ahead[0])
            sent += 1
            ahead = list(islice(items, 1))
        elif yielded in done:
            yield done.pop(yielded)
            yielded += 1
        else:
            ready = wait([worker.pipe for worker in busy.values()])
            for number, worker in list(busy.items()):
                if worker.pipe in ready:
                    done[number] = worker.receive()
                    idle.append(busy.pop(number))


class _Worker:
    """The parent's handle on one process."""

    def __init__(self, task: Callable[[Any], object]) -> None:
        from multiprocessing import Pipe, Process

        try:
            self.pipe, far_end = Pipe()
            # Once only the worker has the far end, its death shows as the end of the pipe.
            with far_end:
                self._process = Process(target=_serve, args=(task, far_end), daemon=True)
                self._process.start()
        except OSError as error:
            cause = f"A worker process cannot be started ({error.strerror or error})."
            raise WorkerError(cause) from error

    def send(self, item: object) -> None:
        # If the worker is dead, `receive` says so.
        with suppress(ConnectionError):
            self.pipe.send(item)

    def receive(self) -> _Outcome:
        try:
            outcome: _Outcome = self.pipe.recv()
        except (EOFError, OSError):
            raise WorkerError("A worker process ended before its work was done.") from None
        return outcome

    def end(self) -> None:
        # A worker holds nothing that must be put away, so there is no need to ask it first.
        self._process.kill()
        self._process.join()
        self.pipe.close()


@contextmanager
def _stop_signals_held_back() -> Iterator[None]:
    """Keeps a signal from reaching a new worker before it has said what to do with one."""
    if sys.platform == "win32":
        yield
        return
    import multiprocessing

    if multiprocessing.get_start_method() != "fork":
        from multiprocessing import resource_tracker

        # Otherwise it starts with the first worker, and lets the signals through as it does.
        resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(task: Callable[[Any], object], pipe: Any) -> None:
    """The whole life of a worker."""
    import threading

    # A terminal signals every process of a command. The parent answers for all, and ends them.
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL if number == signal.SIGTERM else signal.SIG_IGN)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # Workers make many short-lived objects; looking for cycles every few hundred wastes time.
    gc.freeze()
    gc.set_threshold(50_000)
    # The pipe breaks only if the parent is gone, and then there is nobody to tell.
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_attempt(task, pipe.recv()))


def _attempt(task: Callable[[Any], object], item: object) -> _Outcome:
    try:
        return _Outcome(task(item))
    except Exception as error:
        import traceback

        # A traceback does not travel with its exception, and a bug cannot be found without it.
        error.add_note(traceback.format_exc())
        return _Outcome(error=error)


def _end_with_parent() -> None:
    """A parent that is killed outright cannot end its workers, so they watch for that."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
