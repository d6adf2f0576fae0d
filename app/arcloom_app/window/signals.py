"""Ending at SIGTERM, SIGHUP or Ctrl+C: at once, but with the edits kept and no draft left."""

from __future__ import annotations

import signal
import sys
from types import FrameType

from PySide6.QtCore import QTimer

from arcloom_app.window.main_window import MainWindow

_ENDING = [signal.SIGINT, signal.SIGTERM]
if sys.platform != "win32":
    _ENDING.append(signal.SIGHUP)


def end_on_signals(window: MainWindow) -> None:
    """Python notices a signal when it next runs, which the collector's timer sees to."""

    def end(number: int) -> None:
        try:
            window.bench.user.commit_typing()
            window.shut_down(keep_journal=True)
        finally:
            signal.raise_signal(number)

    def on_signal(number: int, frame: FrameType | None) -> None:
        # A second signal then ends even a window that is stuck.
        signal.signal(number, signal.SIG_DFL)
        # The handler may have interrupted an edit or a write; the event loop comes after those.
        QTimer.singleShot(0, window, lambda: end(number))

    for number in _ENDING:
        # Under nohup, SIGHUP is meant to be ignored.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, on_signal)
