"""The icons of actions. They are our own drawings, in the colour of the theme's text."""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from arcloom_resources import resource


@cache
def icon(name: str, colour: str, pixels: int) -> QIcon:
    drawing = resource("icons", "actions", f"{name}.svg").read_bytes()
    pixmap = QPixmap(pixels, pixels)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        renderer = QSvgRenderer(drawing.replace(b"currentColor", colour.encode()))
        renderer.render(painter, QRectF(pixmap.rect()))
    return QIcon(pixmap)
