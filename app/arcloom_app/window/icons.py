"""The icons of actions. They are our own drawings, in the colour of the theme's text."""

from __future__ import annotations

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from arcloom_app.canvas.theme import Theme
from arcloom_resources import resource


def _pixmap(drawing: bytes, colour: str, pixels: int) -> QPixmap:
    pixmap = QPixmap(pixels, pixels)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        renderer = QSvgRenderer(drawing.replace(b"currentColor", colour.encode()))
        renderer.render(painter, QRectF(pixmap.rect()))
    return pixmap


def icon(name: str, theme: Theme, pixels: int, is_switch: bool) -> QIcon:
    drawing = resource("icons", "actions", f"{name}.svg").read_bytes()
    made = QIcon(_pixmap(drawing, theme.ink, pixels))
    made.addPixmap(_pixmap(drawing, theme.faded, pixels), QIcon.Mode.Disabled)
    if is_switch:
        # On a dark window, a button that is down looks much like the others.
        made.addPixmap(_pixmap(drawing, theme.accent, pixels), state=QIcon.State.On)
    return made
