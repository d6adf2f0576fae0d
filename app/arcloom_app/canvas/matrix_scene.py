"""An f-structure as an attribute-value matrix."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainterPath, QResizeEvent

from arcloom.formats.figures.matrix import Matrix, Row
from arcloom.model.fstructure import PRED, FStructure
from arcloom_app.canvas.arc_marks import WRONG
from arcloom_app.canvas.scene import NO_PEN, Scene, shortened, tooltip
from arcloom_app.canvas.theme import Face, Theme, faces, pen
from arcloom_app.canvas.view import View

_INSET = 8.0
_ROW_GAP = 3.0
_COLUMN_GAP = 10.0


class _Box(NamedTuple):
    """Something measured, and how to draw it with its top left corner at a point."""

    width: float
    height: float
    draw: Callable[[float, float], object]


def _beside(*boxes: _Box) -> _Box:
    height = max(box.height for box in boxes)

    def draw(x: float, y: float) -> None:
        for box in boxes:
            box.draw(x, y + min((height - box.height) / 2, 6))
            x += box.width + 3

    return _Box(sum(box.width + 3 for box in boxes) - 3, height, draw)


class MatrixScene(Scene):
    def __init__(self) -> None:
        super().__init__()
        #: Where each f-structure, or a tag for it, stands; inner ones come later.
        self.boxes: list[tuple[FStructure, QRectF]] = []

    def reset(self, theme: Theme, hint: str = "") -> None:
        super().reset(theme, hint)
        self.boxes = []

    def show(self, matrix: Matrix, theme: Theme) -> None:
        self.reset(theme)
        whole = self._matrix(matrix)
        whole.draw(0, 0)
        self.frame(whole.width, 0, whole.height)

    def _text(self, text: str, face: Face, colour: str) -> _Box:
        return self._whole_text(shortened(text), face, colour)

    def _whole_text(self, text: str, face: Face, colour: str) -> _Box:
        width = face.width(text)
        return _Box(
            width, face.height, lambda x, y: self.write(text, face, colour, x + width / 2, y)
        )

    def _tag(self, tag: int) -> _Box:
        text = self._text(str(tag), faces().label, self.theme.secondary)

        def draw(x: float, y: float) -> None:
            self.addRect(
                x, y, text.width + 8, text.height + 2, pen(self.theme.secondary, 1)
            ).setZValue(3)
            text.draw(x + 4, y + 1)

        return _Box(text.width + 8, text.height + 2, draw)

    def _matrix(self, matrix: Matrix) -> _Box:
        parts = [self._text(WRONG, faces().label, self.theme.wrong)] if matrix.is_marked else []
        parts += [self._tag(matrix.tag)] if matrix.tag else []
        if matrix.is_reference:
            parts.append(self._text(matrix.structure.pred, faces().note, self.theme.muted))
        else:
            summary = f"‘{matrix.structure.pred}’ …" if matrix.structure.pred else "…"
            inside = (
                self._rows(matrix.rows)
                if matrix.rows
                else self._text(summary, faces().empty, self.theme.muted)
            )
            parts.append(self._enclosed(inside, curly=False))
        whole = _beside(*parts)

        def draw(x: float, y: float) -> None:
            self.boxes.append((matrix.structure, QRectF(x, y, whole.width, whole.height)))
            whole.draw(x, y)

        return whole._replace(draw=draw)

    def _value(self, row: Row) -> _Box:
        if isinstance(row.value, Matrix):
            return self._matrix(row.value)
        if isinstance(row.value, list):
            nothing = _Box(-_COLUMN_GAP, 0, lambda x, y: None)
            return self._enclosed(
                self._table([(nothing, self._matrix(m)) for m in row.value]), curly=True
            )
        colour = self.theme.wrong if row.is_marked or row.violation else self.theme.ink
        if row.attribute != PRED:
            return self._text(row.value, faces().label, colour)
        # A long predicate is cut short, but not its arguments.
        pred, bracket, arguments = row.value.rpartition("⟨")
        text = shortened(pred) + bracket + arguments if bracket else shortened(arguments)
        return self._whole_text(text, faces().phrase, colour)

    def _rows(self, rows: list[Row]) -> _Box:
        def name(row: Row) -> _Box:
            colour = self.theme.wrong if row.is_marked or row.violation else self.theme.muted
            text = f"{WRONG} {row.name}" if row.is_marked else row.name
            box = self._text(text, faces().label, colour)
            if row.violation is None:
                return box
            return self._with_tip(box, f"{row.violation.kind.title()}: {row.violation.message}")

        return self._table([(name(row), self._value(row)) for row in rows])

    def _with_tip(self, box: _Box, text: str) -> _Box:
        def draw(x: float, y: float) -> None:
            self.addRect(x, y, box.width, box.height, NO_PEN).setToolTip(tooltip(text))
            box.draw(x, y)

        return box._replace(draw=draw)

    @staticmethod
    def _table(pairs: list[tuple[_Box, _Box]]) -> _Box:
        indent = max((left.width for left, _ in pairs), default=0) + _COLUMN_GAP
        heights = [max(left.height, right.height) for left, right in pairs]

        def draw(x: float, y: float) -> None:
            for (left, right), height in zip(pairs, heights, strict=True):
                # Level with the value's first line, a name stays in sight of a tall value.
                left.draw(x, y + min((height - left.height) / 2, 8))
                right.draw(x + indent, y + (height - right.height) / 2)
                y += height + _ROW_GAP

        width = indent + max((right.width for _, right in pairs), default=0)
        return _Box(width, max(sum(heights) + _ROW_GAP * (len(pairs) - 1), 8), draw)

    def _enclosed(self, inside: _Box, curly: bool) -> _Box:
        inset = _INSET + 3 * curly
        width, height = inside.width + 2 * inset, inside.height + 6

        def draw(x: float, y: float) -> None:
            path = QPainterPath()
            for edge, inward in ((x, 1), (x + width, -1)):
                top, middle, bottom = y, y + height / 2, y + height
                if curly:
                    tip, spine, end = edge, edge + 4 * inward, edge + 8 * inward
                    path.moveTo(end, top)
                    path.quadTo(spine, top, spine, top + 4)
                    path.lineTo(spine, middle - 3)
                    path.quadTo(spine, middle, tip, middle)
                    path.quadTo(spine, middle, spine, middle + 3)
                    path.lineTo(spine, bottom - 4)
                    path.quadTo(spine, bottom, end, bottom)
                else:
                    path.moveTo(edge + 5 * inward, top)
                    for corner in ((edge, top), (edge, bottom), (edge + 5 * inward, bottom)):
                        path.lineTo(*corner)
            self.addPath(path, pen(self.theme.line, 1)).setZValue(3)
            inside.draw(x + inset, y + 3)

        return _Box(width, height, draw)

    def structure_at(self, point: QPointF) -> FStructure | None:
        return next(
            (structure for structure, box in reversed(self.boxes) if box.contains(point)), None
        )


class MatrixView(View):
    picked = Signal(object)
    fold_toggled = Signal(object)

    def __init__(self, name: str) -> None:
        self.matrix = MatrixScene()
        super().__init__(self.matrix, name)
        self._selected: Collection[FStructure] = ()
        self._fitted_to = self.size()

    def select(self, structures: Collection[FStructure]) -> None:
        self._selected = structures
        boxes = [box for structure, box in self.matrix.boxes if structure in structures]
        self.matrix.light_up(boxes)
        if boxes and not self.is_held:
            largest = max(boxes, key=lambda box: box.height())
            self.reveal(QRectF(largest.left(), largest.top(), min(largest.width(), 160), 16))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # A scroll bar that comes or goes is a change of size too, but none to answer.
        if self.is_automatic and self.size() != self._fitted_to:
            self._fitted_to = self.size()
            self.start_over()
            self.select(self._selected)

    def press(self, point: QPointF, event: QMouseEvent) -> bool:
        self.picked.emit(self.matrix.structure_at(point))
        return False

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if structure := self.matrix.structure_at(self.mapToScene(event.position().toPoint())):
            self.fold_toggled.emit(structure)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """↑ and ↓ go through the f-structures, and Space folds one."""
        order = list(dict.fromkeys(structure for structure, _ in self.matrix.boxes))
        place = next((n for n, structure in enumerate(order) if structure in self._selected), -1)
        if order and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            step = 1 if event.key() == Qt.Key.Key_Down else -1
            self.picked.emit(order[max(0, min(place + step, len(order) - 1))])
        elif event.key() == Qt.Key.Key_Space and place >= 0:
            self.fold_toggled.emit(order[place])
        else:
            super().keyPressEvent(event)
