"""A scene as a figure: SVG with real text, PDF or PNG."""

from __future__ import annotations

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPaintDevice, QPainter, QPdfWriter

from arcloom_app.canvas.scene import Scene

_PNG_SCALE = 3.0
#: Image formats and viewers give up beyond this many pixels a side.
_PNG_LIMIT = 16_000


def _paint(scene: Scene, device: QPaintDevice, scale: float = 1.0) -> None:
    source = scene.sceneRect()
    with QPainter(device) as painter:
        painter.setRenderHints(
            QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing
        )
        scene.render(painter, QRectF(0, 0, source.width() * scale, source.height() * scale), source)


def as_image(scene: Scene) -> QImage:
    size = scene.sceneRect().size()
    scale = min(_PNG_SCALE, _PNG_LIMIT / max(size.width(), size.height(), 1))
    image = QImage((size * scale).toSize(), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    _paint(scene, image, scale)
    return image


def as_bytes(scene: Scene, form: str, title: str) -> bytes:
    """`form` is `svg`, `pdf` or `png`."""
    size = scene.sceneRect().size()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if form == "png":
        QImageWriter(buffer, b"png").write(as_image(scene))
    elif form == "svg":
        from PySide6.QtSvg import QSvgGenerator

        svg = QSvgGenerator()
        svg.setOutputDevice(buffer)
        svg.setTitle(title)
        svg.setDescription("Drawn by Arcloom")
        svg.setResolution(96)
        svg.setSize(size.toSize())
        svg.setViewBox(QRectF(0, 0, size.width(), size.height()))
        _paint(scene, svg)
    else:
        pdf = QPdfWriter(buffer)
        pdf.setTitle(title)
        pdf.setResolution(96)
        exact = QPageSize.SizeMatchPolicy.ExactMatch
        pdf.setPageSize(QPageSize(QSizeF(size * 72 / 96), QPageSize.Unit.Point, "", exact))
        pdf.setPageMargins(QMarginsF())
        _paint(scene, pdf)
    return bytes(buffer.data().data())
