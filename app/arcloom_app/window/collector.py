"""Garbage collection, on the GUI thread alone.

Python looks for unreachable cycles in whichever thread happens to allocate. If that is a job's
thread and the garbage holds a widget, Qt destroys the widget off its thread, and crashes then or
later. So automatic collection is switched off for good, and a timer collects in its place, between
events, when no Qt call is under way.
"""

from __future__ import annotations

import gc
import threading
from functools import cache

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

_INTERVAL = 100
#: With fewer new objects than this, it is not worth looking.
_FEW = 700
#: After this many collections of one generation, the next older one has its turn.
_YOUNG_TURNS, _MIDDLE_TURNS = 3, 20


def _collect() -> None:
    new, young_turns, middle_turns = gc.get_count()
    if new < _FEW:
        return
    if young_turns < _YOUNG_TURNS:
        gc.collect(0)
    elif threading.active_count() > 1:
        # A long job piles up objects that never die, and a full collection of those would stall
        # the window. Frozen objects are passed over, yet freed when nothing refers to them.
        gc.collect(1)
        gc.freeze()
    else:
        gc.collect(1 if middle_turns < _MIDDLE_TURNS else 2)


@cache
def take_over_collection() -> QTimer:
    """Call it on the GUI thread before the first job starts. Later calls do nothing."""
    gc.disable()
    # A library that calls gc.enable() then still starts no collection.
    gc.set_threshold(0)
    timer = QTimer(QApplication.instance(), interval=_INTERVAL)
    timer.timeout.connect(_collect)
    timer.start()
    return timer
