"""An unexpected exception is logged and shown, and the window goes on with the edits in it."""

from __future__ import annotations

import contextlib
import sys
import time
import traceback
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from arcloom.workbench.preferences import state_folder
from arcloom.workbench.user import User


class CrashHandler:
    def __init__(self, window: QWidget, user: User) -> None:
        self._window, self._user = window, user
        self._is_showing = False

    def install(self) -> None:
        sys.excepthook = self

    def __call__(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        log = state_folder() / "arcloom.log"
        details = "".join(traceback.format_exception(kind, error, trace))
        with contextlib.suppress(OSError):
            log.parent.mkdir(parents=True, exist_ok=True)
            with log.open("a", encoding="utf-8", errors="replace") as stream:
                stream.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')}\n{details}\n")
        text = (
            f"Something went wrong inside Arcloom: {kind.__name__}: {str(error)[:300]}\n\n"
            f"Your edits are kept, and you can save them. The details are in {log}."
        )
        # A fault in painting would otherwise raise a dialog for every frame.
        if not self._is_showing:
            self._is_showing = True
            QTimer.singleShot(0, self._window, lambda: self._show(text))

    def _show(self, text: str) -> None:
        self._user.tell(text)
        self._is_showing = False
