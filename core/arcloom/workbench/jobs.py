"""Work that runs in another thread, with progress and Cancel.

A job's work gets plain values, such as a snapshot of the corpus, and never changes the workbench.
What it finds is handed over by `Jobs.poll`, on the thread that gives the commands.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NamedTuple, TypeVar

from arcloom.interruption import CancelledError, checkpoints
from arcloom.workbench.events import Event, Events

Result = TypeVar("Result")

_SLICE = 0.004
_MOST_DELIVERED = 5000
#: Seconds that a job may take before the user is shown that they are waiting.
_UNNOTICED = 0.06


class Stage(Enum):
    """How far a search, a count or the like has got."""

    NOT_STARTED = auto()
    RUNNING = auto()
    DONE = auto()
    #: It was cancelled or has failed, so whatever it found is incomplete.
    STOPPED = auto()


class Job:
    """The worker's handle on itself. Its methods raise CancelledError once it is cancelled."""

    def __init__(
        self,
        title: str,
        work: Callable[[Job], object],
        cancellable: bool,
        may_proceed: threading.Event | None,
    ) -> None:
        self.title = title
        #: Whether the user is offered Cancel.
        self.cancellable = cancellable
        self.done = self.total = 0
        self.is_cancelled = False
        self._work = work
        self._may_proceed = may_proceed
        self._result: Any = None
        self._error: BaseException | None = None
        self._found: list[Any] = []
        self._last_pause = time.perf_counter()
        self._thread = threading.Thread(target=self._run, name=title, daemon=True)
        self._thread.start()

    def _run(self) -> None:
        try:
            with checkpoints(self.tick):
                self._result = self._work(self)
        except BaseException as error:
            self._error = error

    def tick(self) -> None:
        if self.is_cancelled:
            raise CancelledError
        # Threads share one interpreter lock, so a busy worker would slow every redraw. It stands
        # back while the window has something to do.
        if self._may_proceed and time.perf_counter() - self._last_pause > _SLICE:
            self._may_proceed.wait(0.05)
            self._last_pause = time.perf_counter()

    def progress(self, done: int, total: int) -> None:
        self.done, self.total = done, total
        self.tick()

    def wait_for(self, event: threading.Event) -> None:
        while not event.wait(0.02):
            self.tick()

    def deliver(self, item: object) -> None:
        """Hand something over before the job has finished."""
        self._found.append(item)

    def cancel(self) -> None:
        self.is_cancelled = True

    def has_finished(self, seconds: float | None = 0) -> bool:
        """Whether the thread has ended, after waiting this long for it; None waits for ever."""
        self._thread.join(seconds)
        return not self._thread.is_alive()

    def take_delivered(self) -> list[Any]:
        taken = self._found[:_MOST_DELIVERED]
        del self._found[: len(taken)]
        return taken

    def result(self) -> Any:
        """What the finished work returned. Raises what it raised."""
        if self._error:
            raise self._error
        return self._result


class _Callbacks(NamedTuple):
    done: Callable[[Any], object]
    delivered: Callable[[list[Any]], object]
    stopped: Callable[[], object]
    is_incidental: bool
    is_unseen: bool


def _nothing(*arguments: object) -> None:
    pass


class Jobs:
    """Keeps each job until its thread has ended, so that no worker drops the last reference to
    anything that its work can reach."""

    def __init__(self, events: Events, wait: Callable[[Job], object]) -> None:
        self._events, self._wait = events, wait
        self._started: dict[Job, _Callbacks] = {}
        self._awaited: list[Job] = []
        self._postponed: list[Callable[[], object]] = []
        #: The window clears this while it has events to handle.
        self.may_proceed = threading.Event()
        self.may_proceed.set()

    @property
    def running(self) -> list[Job]:
        """The background jobs that have not been cancelled, oldest first."""
        return [job for job in self._started if not job.is_cancelled]

    @property
    def foremost(self) -> Job | None:
        """The job that is shown and that Cancel stops: if possible, one that the user asked for."""
        shown = [job for job in self.running if not self._started[job].is_unseen]
        asked_for = [job for job in shown if not self._started[job].is_incidental]
        return next(reversed(asked_for or shown), None)

    @property
    def is_busy(self) -> bool:
        """Whether any thread is alive, or `poll` has anything left to do."""
        return bool(self._started or self._awaited or self._postponed)

    def start(
        self,
        title: str,
        work: Callable[[Job], Result],
        done: Callable[[Result], object] = _nothing,
        delivered: Callable[[list[Any]], object] = _nothing,
        stopped: Callable[[], object] = _nothing,
        cancellable: bool = True,
        is_incidental: bool = False,
        is_unseen: bool = False,
    ) -> None:
        """Run work in the background, in place of any job with the same title.

        `stopped` is called in place of `done` if the user cancels it, or it fails. An incidental
        job is one that the user did not ask for, and an unseen one is too brief to be shown.
        """
        self.cancel(title)
        job = Job(title, work, cancellable, self.may_proceed)
        self._started[job] = _Callbacks(done, delivered, stopped, is_incidental, is_unseen)
        self._events.publish(Event.JOBS)

    def finish(self, title: str, work: Callable[[Job], Result], cancellable: bool = True) -> Result:
        """Run work and wait for it. Raises what the work raises, or CancelledError."""
        job = Job(title, work, cancellable, None)
        self._awaited.append(job)
        if not job.has_finished(_UNNOTICED):
            self._wait(job)
        self._awaited.remove(job)
        result: Result = job.result()
        return result

    def postpone(self, action: Callable[[], object]) -> None:
        """Do something at the next `poll`, when what has just changed is on the screen."""
        self._postponed.append(action)
        self._events.publish(Event.JOBS)

    def cancel(self, title: str) -> None:
        for job in self._started:
            if job.title == title:
                job.cancel()

    def cancel_foremost(self) -> None:
        """What the Cancel button does."""
        if (job := self.foremost) and job.cancellable:
            job.cancel()
            self._started[job].stopped()
        self._events.publish(Event.JOBS)

    def cancel_all(self) -> None:
        self._postponed = []
        for job in (*self._started, *self._awaited):
            job.cancel()

    def close(self, seconds: float = 3) -> None:
        """Cancel everything, and wait for the threads to clear up after themselves."""
        self.cancel_all()
        deadline = time.monotonic() + seconds
        for job in (*self._started, *self._awaited):
            job.has_finished(max(deadline - time.monotonic(), 0))

    def poll(self) -> None:
        """Hand over what the jobs have found. Raises what a job has raised."""
        # Results may be edits, which must not slip in while a save is under way.
        if self._awaited:
            return
        try:
            while self._postponed:
                self._postponed.pop(0)()
            for job, callbacks in list(self._started.items()):
                self._hand_over(job, callbacks)
        finally:
            self._events.publish(Event.JOBS)

    def _hand_over(self, job: Job, callbacks: _Callbacks) -> None:
        has_finished = job.has_finished()
        if not job.is_cancelled and (items := job.take_delivered()):
            callbacks.delivered(items)
        elif has_finished and job.is_cancelled:
            del self._started[job]
        elif has_finished:
            del self._started[job]
            try:
                result = job.result()
            except BaseException:
                callbacks.stopped()
                raise
            callbacks.done(result)

    def settle(self) -> None:
        """Poll until nothing is left to do, for a caller that has no event loop."""
        while self.is_busy:
            self.poll()
            for job in list(self._started)[:1]:
                job.has_finished(0.005)
