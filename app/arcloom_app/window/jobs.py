"""Work that runs off the GUI thread, with progress and Cancel."""

from __future__ import annotations

import gc
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QAbstractEventDispatcher, QEventLoop, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

Result = TypeVar("Result")

_SLICE = 0.004
_FREEZE_EVERY = 0.4


class CancelledError(Exception):
    pass


class Job:
    """The worker's handle on itself. Its methods raise CancelledError once it is cancelled."""

    def __init__(self, title: str, gui_is_idle: threading.Event, cancellable: bool = True) -> None:
        self.title = title
        self.cancellable = cancellable
        self.done = self.total = 0
        self.is_cancelled = False
        self.result: Any = None
        self.error: BaseException | None = None
        self.finished = threading.Event()
        self._gui_is_idle = gui_is_idle
        self._last_pause = self._last_freeze = time.perf_counter()
        self._found: list[Any] = []

    def tick(self) -> None:
        if self.is_cancelled:
            raise CancelledError
        # Threads share one interpreter lock, so a busy worker would slow every redraw. It stands
        # back while the window has something to do.
        if time.perf_counter() - self._last_pause > _SLICE:
            self._gui_is_idle.wait(0.05)
            self._last_pause = time.perf_counter()
        # A long job piles up objects that never die, and a full collection of those would stall
        # the window. Frozen objects are passed over, yet freed when nothing refers to them.
        if self._last_pause - self._last_freeze > _FREEZE_EVERY:
            gc.collect(1)
            gc.freeze()
            self._last_freeze = self._last_pause

    def progress(self, done: int, total: int) -> None:
        self.done, self.total = done, total
        self.tick()

    def wait_for(self, event: threading.Event) -> None:
        while not event.wait(0.02):
            self.tick()

    def deliver(self, item: object) -> None:
        """Hand something to the window before the job is over."""
        self._found.append(item)

    def take_delivered(self, most: int) -> list[Any]:
        taken = self._found[:most]
        del self._found[: len(taken)]
        return taken

    def run(self, work: Callable[[Job], object]) -> None:
        try:
            self.result = work(self)
        except BaseException as error:
            self.error = error
        self.finished.set()


class Jobs(QObject):
    """Runs jobs and calls back on the GUI thread. A new job replaces any with the same title."""

    changed = Signal()

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._running: dict[Job, tuple[Callable[[Any], object], Callable[[list[Any]], object]]] = {}
        self._gui_is_idle = threading.Event()
        dispatcher = QAbstractEventDispatcher.instance()
        dispatcher.aboutToBlock.connect(self._on_idle)
        dispatcher.awake.connect(self._on_busy)
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._poll)
        sys.setswitchinterval(0.001)

    def _on_idle(self) -> None:
        self._gui_is_idle.set()

    def _on_busy(self) -> None:
        self._gui_is_idle.clear()

    @property
    def running(self) -> list[Job]:
        return [job for job in self._running if not job.is_cancelled]

    def start(
        self,
        title: str,
        work: Callable[[Job], Result],
        done: Callable[[Result], object] = lambda result: None,
        delivered: Callable[[list[Any]], object] = lambda items: None,
        cancellable: bool = True,
    ) -> Job:
        self.cancel(title)
        job = Job(title, self._gui_is_idle, cancellable)
        self._running[job] = (done, delivered)
        threading.Thread(target=job.run, args=(work,), daemon=True).start()
        self._timer.start()
        self.changed.emit()
        return job

    def cancel(self, title: str | None = None) -> None:
        """Cancel the job with this title, or all of them."""
        for job in self._running:
            job.is_cancelled |= title in (None, job.title)

    def _poll(self) -> None:
        # A job's results may be edits, which must not slip in while a save or a question is open.
        if QApplication.activeModalWidget():
            return
        for job, (done, delivered) in list(self._running.items()):
            is_over = job.finished.is_set()
            if (items := job.take_delivered(5000)) and not job.is_cancelled:
                delivered(items)
            elif is_over and job in self._running:
                del self._running[job]
                self.changed.emit()
                if job.is_cancelled:
                    continue
                if job.error:
                    raise job.error
                done(job.result)
        if not self._running:
            self._timer.stop()
        self.changed.emit()

    def finish(self, title: str, work: Callable[[Job], Result]) -> Result:
        """Run a job and wait for it, while the window redraws but takes no edits.

        Raises what the work raises, or CancelledError.
        """
        unhindered = threading.Event()
        unhindered.set()
        job = Job(title, unhindered)
        threading.Thread(target=job.run, args=(work,), daemon=True).start()
        if not job.finished.wait(0.06):
            self._show_progress(job)
        if job.error:
            raise job.error
        result: Result = job.result
        return result

    def _show_progress(self, job: Job) -> None:
        dialog = QProgressDialog(f"{job.title}…", "Cancel", 0, 0, self._window)
        dialog.setWindowTitle("Arcloom")
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        dialog.setAutoReset(False)
        dialog.show()
        loop = QEventLoop()
        while not job.finished.is_set():
            job.is_cancelled = dialog.wasCanceled()
            dialog.setMaximum(job.total)
            if not job.is_cancelled:
                dialog.setValue(job.done)
            QTimer.singleShot(20, loop.quit)
            flags = QEventLoop.ProcessEventsFlag
            # Once cancelled, the dialog is gone and no longer keeps edits away.
            loop.exec(flags.ExcludeUserInputEvents if job.is_cancelled else flags.AllEvents)
        dialog.hide()
        dialog.deleteLater()
