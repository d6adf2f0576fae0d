"""What every scene shares: plain-text labels, arrows, and highlights that lie under the drawing."""

from __future__ import annotations

import html
from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QGraphicsScene

from arcloom_app.canvas.theme import LIGHT, Face, Theme, pen

MARGIN = 18.0
NO_PEN = QPen(Qt.PenStyle.NoPen)
_CORNER = 7.0
_LONGEST_TEXT = 60


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"


def tooltip(text: str) -> str:
    return "<qt>{}</qt>".format(html.escape(text).replace("\n", "<br>")) if text else ""


def bridge(x1: float, y1: float, x2: float, y2: float, level: float) -> QPainterPath:
    """From one point up or down to a level, across, and to the other point."""
    radius = min(_CORNER, abs(x2 - x1) / 2)
    across = radius if x2 > x1 else -radius
    path = QPainterPath(QPointF(x1, y1))
    path.lineTo(x1, level + (radius if y1 > level else -radius))
    path.quadTo(x1, level, x1 + across, level)
    path.lineTo(x2 - across, level)
    path.quadTo(x2, level, x2, level + (radius if y2 > level else -radius))
    path.lineTo(x2, y2)
    return path


class Text(NamedTuple):
    box: QRectF
    text: str
    face: Face
    colour: str


class Scene(QGraphicsScene):
    """A mirror of the model. It is drawn anew on every change, and holds no annotation."""

    def __init__(self) -> None:
        super().__init__()
        self.setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.theme: Theme = LIGHT
        #: Shown in the middle of the view while there is nothing to draw.
        self.hint = ""
        #: They are painted over the items. An item for each would double the time to draw.
        self.texts: list[Text] = []
        #: What the view shows first if not everything fits.
        self.focus = QPointF()
        self._layers: dict[str, list[QGraphicsItem]] = {}

    def reset(self, theme: Theme, hint: str = "") -> None:
        self._layers.clear()
        self.clear()
        self.theme, self.hint = theme, hint
        self.texts = []
        self.update()
        self.setBackgroundBrush(QColor(theme.paper))
        if hint:
            self.setSceneRect(0, 0, 1, 1)

    @property
    def text_boxes(self) -> list[QRectF]:
        return [text.box for text in self.texts]

    def frame(self, width: float, top: float, bottom: float) -> None:
        self.setSceneRect(-MARGIN, top - MARGIN, width + 2 * MARGIN, bottom - top + 2 * MARGIN)

    def write(self, text: str, face: Face, colour: str, centre: float, top: float) -> QRectF:
        """Text as it is, never as markup, centred on an x."""
        return self.write_from(text, face, colour, centre - face.width(text) / 2, top)

    def write_from(self, text: str, face: Face, colour: str, left: float, top: float) -> QRectF:
        box = QRectF(left, top, face.width(text), face.height)
        self.texts.append(Text(box, text, face, colour))
        return box

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        exposed, last = QRectF(rect).adjusted(-3, -8, 3, 8), None
        # So that a word in Hebrew or Arabic keeps its punctuation at its own end.
        painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
        for box, text, face, colour in self.texts:
            if box.intersects(exposed):
                if (face, colour) != last:
                    last = face, colour
                    painter.setFont(face.font)
                    painter.setPen(pen(colour))
                painter.drawText(QPointF(box.x(), box.y() + face.ascent), text)

    def arrow_head(self, x: float, y: float, colour: str, downward: bool) -> None:
        back = y - 7 if downward else y + 7
        corners = [QPointF(x, y), QPointF(x - 3.2, back), QPointF(x + 3.2, back)]
        self.addPolygon(QPolygonF(corners), NO_PEN, QColor(colour))

    def plate(self, box: QRectF, fill: str | None, outline: QPen = NO_PEN) -> QGraphicsPathItem:
        path = QPainterPath()
        path.addRoundedRect(box, 4, 4)
        return self.addPath(path, outline, QBrush(QColor(fill)) if fill else QBrush())

    def set_layer(self, name: str, items: Iterable[QGraphicsItem], depth: float) -> None:
        """Replace one set of passing marks, such as the selection."""
        for old in self._layers.pop(name, ()):
            self.removeItem(old)
        self._layers[name] = list(items)
        for item in self._layers[name]:
            item.setZValue(depth)

    def light_up(self, boxes: Iterable[QRectF], outlined: Iterable[QRectF] = ()) -> None:
        outline = pen(self.theme.accent, 1.4)
        plates = [self.plate(padded(box), self.theme.selection) for box in boxes]
        plates += [self.plate(padded(box), self.theme.selection, outline) for box in outlined]
        self.set_layer("selection", plates, 2.5)

    def mark_wrong(self, box: QRectF) -> None:
        """A zigzag under something that disagrees with the gold data."""
        path = QPainterPath(QPointF(box.left(), box.bottom()))
        for step in range(1, max(int(box.width() / 3), 2) + 1):
            path.lineTo(box.left() + 3 * step, box.bottom() + (2 if step % 2 else -0.5))
        self.addPath(path, pen(self.theme.wrong, 1.2)).setZValue(3)


def padded(box: QRectF) -> QRectF:
    return box.adjusted(-4, -1, 4, 1)
