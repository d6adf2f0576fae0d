"""Lines, dots and arrowheads, gathered by colour so that a scene needs few items."""

from __future__ import annotations

from collections.abc import Sequence
from math import copysign

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainterPath

from arcloom_app.canvas.scene import NO_PEN, Scene
from arcloom_app.canvas.sentence_scene import Point

_CORNER = 6.0


def rounded(corners: Sequence[Point], path: QPainterPath | None = None) -> QPainterPath:
    """A line that runs across and down through these points. It is added to `path` if given."""
    path = QPainterPath() if path is None else path
    path.moveTo(*corners[0])
    for (x0, y0), (x, y), (x1, y1) in zip(corners, corners[1:], corners[2:], strict=False):
        radius = min(_CORNER, (abs(x - x0) + abs(y - y0)) * 0.7, (abs(x1 - x) + abs(y1 - y)) * 0.7)
        path.lineTo(_towards(x, x0, radius), _towards(y, y0, radius))
        path.quadTo(x, y, _towards(x, x1, radius), _towards(y, y1, radius))
    path.lineTo(*corners[-1])
    return path


def _towards(start: float, end: float, distance: float) -> float:
    return start if start == end else start + copysign(distance, end - start)


class Shapes:
    """Filled dots, and arrowheads that point to the left."""

    def __init__(self) -> None:
        self._paths: dict[str, QPainterPath] = {}

    def _path(self, colour: str) -> QPainterPath:
        if colour not in self._paths:
            self._paths[colour] = QPainterPath()
            self._paths[colour].setFillRule(Qt.FillRule.WindingFill)
        return self._paths[colour]

    def dot(self, x: float, y: float, colour: str, radius: float = 3.1) -> None:
        self._path(colour).addEllipse(QPointF(x, y), radius, radius)

    def arrow(self, x: float, y: float, colour: str, length: float = 8.0) -> None:
        path = self._path(colour)
        path.moveTo(x, y)
        path.lineTo(x + length, y - 0.42 * length)
        path.lineTo(x + length, y + 0.42 * length)
        path.closeSubpath()

    def add_to(self, scene: Scene, depth: float) -> None:
        for colour, path in self._paths.items():
            scene.addPath(path, NO_PEN, QColor(colour)).setZValue(depth)
