"""The workbench's jobs in Qt's event loop."""

from __future__ import annotations

import sys
import time

from PySide6.QtCore import QAbstractEventDispatcher, QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.workbench import Workbench


class JobPump(QObject):
    """Polls the jobs while there are any, and holds them back while there are events to handle."""

    def __init__(self, bench: Workbench, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = bench.jobs
        self._not_before = 0.0
        dispatcher = QAbstractEventDispatcher.instance()
        dispatcher.aboutToBlock.connect(self._on_idle)
        dispatcher.awake.connect(self._on_busy)
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._poll)
        bench.events.subscribe(Event.JOBS, self._wake)
        sys.setswitchinterval(0.001)

    def _on_idle(self) -> None:
        self._jobs.may_proceed.set()

    def _on_busy(self) -> None:
        self._jobs.may_proceed.clear()

    def hold_back(self, seconds: float) -> None:
        """Let the window be drawn before the next poll."""
        self._not_before = time.monotonic() + seconds

    def _wake(self, event: Event) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _poll(self) -> None:
        if time.monotonic() < self._not_before:
            return
        # A job's results may be edits, which must not slip in while a question is open.
        if QApplication.activeModalWidget() or QApplication.activePopupWidget():
            return
        self._jobs.poll()
        if not self._jobs.is_busy:
            self._timer.stop()


def show_progress(parent: QWidget, job: Job) -> None:
    """Wait for a job, while the window redraws but takes no edits."""
    dialog = QProgressDialog(f"{job.title}…", "Cancel", 0, 0, parent)
    dialog.setWindowTitle("Arcloom")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setAutoReset(False)
    if not job.cancellable:
        dialog.setCancelButton(None)
    dialog.show()
    loop, flags = QEventLoop(), QEventLoop.ProcessEventsFlag
    while not job.has_finished():
        if not dialog.wasCanceled():
            dialog.setMaximum(job.total)
            dialog.setValue(job.done)
        elif job.cancellable:
            job.cancel()
        QTimer.singleShot(20, loop.quit)
        # Once cancelled, the dialog is gone and no longer keeps edits away.
        loop.exec(flags.ExcludeUserInputEvents if dialog.wasCanceled() else flags.AllEvents)
    dialog.hide()
    dialog.deleteLater()
