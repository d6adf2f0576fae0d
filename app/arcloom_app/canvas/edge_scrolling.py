"""How far a view scrolls at each tick while a drag is near its edge."""

from __future__ import annotations

from PySide6.QtCore import QPoint, QPointF, QSize

_EDGE = 28
#: Pixels a tick, at full speed and well beyond the edge.
_FASTEST = 18.0
#: Ticks for which it waits, since the pointer may only be passing, and over which it speeds up.
_WAIT, _RAMP = 10, 50


def _depth(position: int, start: int, size: int) -> float:
    """From -1 to 1. A drag that began near an edge must go further out before it counts."""
    low, high = min(_EDGE, start - 6), max(size - _EDGE, start + 6)
    beyond = min(position - low, 0) + max(position - high, 0)
    return max(-1.0, min(beyond / (2 * _EDGE), 1.0))


class EdgeScrolling:
    def __init__(self, start: QPoint) -> None:
        self._start = start
        self._ticks = 0
        self._owed = QPointF()

    def step(self, pointer: QPoint, size: QSize) -> QPoint:
        depth = QPointF(
            _depth(pointer.x(), self._start.x(), size.width()),
            _depth(pointer.y(), self._start.y(), size.height()),
        )
        self._ticks = 0 if depth.isNull() else self._ticks + 1
        self._owed += depth * _FASTEST * min(max(self._ticks - _WAIT, 0) / _RAMP, 1.0)
        whole = QPoint(int(self._owed.x()), int(self._owed.y()))
        self._owed -= QPointF(whole)
        return whole
