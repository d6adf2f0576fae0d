"""The marks of the checks: a filled triangle on a tinted word for a fault, a ring for a hint."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainterPath, QPolygonF
from PySide6.QtWidgets import QGraphicsItem

from arcloom_app.canvas.scene import NO_PEN, Scene
from arcloom_app.canvas.theme import pen

#: Half the width of a sign.
RADIUS = 5.0
_TINT = 40


def draw_mark(scene: Scene, word: QRectF, sign: QPointF, is_hint: bool) -> list[QGraphicsItem]:
    theme, path = scene.theme, QPainterPath()
    if is_hint:
        path.addEllipse(sign, 3, 3)
        return [scene.addPath(path, pen(theme.gold, 1.4), QColor(theme.paper))]
    tint = QColor(theme.wrong)
    tint.setAlpha(_TINT)
    corners = ((0, -RADIUS), (RADIUS, RADIUS - 1), (-RADIUS, RADIUS - 1))
    triangle = QPolygonF([sign + QPointF(*corner) for corner in corners])
    # The exclamation mark is drawn, since no font is legible at this size.
    path.addRect(sign.x() - 0.6, sign.y() - 2.2, 1.2, 3.2)
    path.addRect(sign.x() - 0.6, sign.y() + 1.9, 1.2, 1.2)
    return [
        scene.plate(word, tint.name(QColor.NameFormat.HexArgb)),
        scene.addPolygon(triangle, NO_PEN, QColor(theme.wrong)),
        scene.addPath(path, NO_PEN, QColor(theme.paper)),
    ]
