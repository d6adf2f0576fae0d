"""A scene as a TikZ picture, for a layout or a size that no LaTeX package draws."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QPainterPath
from PySide6.QtWidgets import (
    QAbstractGraphicsShapeItem,
    QGraphicsEllipseItem,
    QGraphicsLineItem,
    QGraphicsPathItem,
    QGraphicsPolygonItem,
    QGraphicsRectItem,
)

from arcloom.formats.figures.latex import LARGEST
from arcloom.formats.figures.tex_document import Document, document
from arcloom.formats.figures.tex_letters import escape
from arcloom_app.canvas import arc_marks
from arcloom_app.canvas.scene import Scene, Text
from arcloom_app.canvas.theme import faces

#: Points to a unit of the scene.
_SCALE = 0.7
_DASHES = {Qt.PenStyle.DashLine: ", dashed", Qt.PenStyle.DotLine: ", dotted"}
#: pdfLaTeX has no pencil for a corrected arc.
_EDITED = str.maketrans(arc_marks.EDITED, "†")
#: The rows of about 600 words. Those of 2,000 words exhaust pdfLaTeX's fixed memory.
_MOST_TEXTS = 3000
_MEMORY = "If pdfLaTeX runs out of memory on a figure of this size, use LuaLaTeX."

_Drawn = QAbstractGraphicsShapeItem | QGraphicsLineItem


def _colour(colour: QColor) -> str:
    return f"{{rgb,255:red,{colour.red()};green,{colour.green()};blue,{colour.blue()}}}"


def _outline(item: _Drawn) -> QPainterPath:
    path = item.path() if isinstance(item, QGraphicsPathItem) else QPainterPath()
    if isinstance(item, QGraphicsEllipseItem):
        path.addEllipse(item.rect())
    elif isinstance(item, QGraphicsLineItem):
        path.moveTo(item.line().p1())
        path.lineTo(item.line().p2())
    elif isinstance(item, QGraphicsRectItem):
        path.addRect(item.rect())
    elif isinstance(item, QGraphicsPolygonItem):
        path.addPolygon(item.polygon())
        path.closeSubpath()
    return path


def _point(x: float, y: float, reduction: float) -> str:
    digits = 1 if reduction == 1 else 2
    return f"({x * reduction:.{digits}f},{y * reduction:.{digits}f})"


def _shape(item: _Drawn, reduction: float) -> list[str]:
    line, options = item.pen(), []
    brush = QBrush() if isinstance(item, QGraphicsLineItem) else item.brush()
    if line.style() != Qt.PenStyle.NoPen:
        width = f"line width={line.widthF() * _SCALE * reduction:.2f}pt"
        options.append(f"draw={_colour(line.color())}, {width}{_DASHES.get(line.style(), '')}")
    if brush.style() != Qt.BrushStyle.NoBrush:
        options.append(f"fill={_colour(brush.color())}")
    parts = [
        " -- ".join(_point(point.x(), point.y(), reduction) for point in part.toList())
        for part in _outline(item).toSubpathPolygons()
    ]
    return [rf"\path[{', '.join(options)}]", *parts, ";"] if parts else []


def _text(text: Text, reduction: float) -> str:
    font = text.face.font
    # A little smaller than on the screen, since LaTeX's letters must fit where ours stood.
    size = font.pixelSize() * _SCALE * reduction * 0.95
    style = (r"\bfseries" if font.bold() else "") + (r"\itshape" if font.italic() else "")
    is_label = text.face in (faces().row_cell, faces().label)
    words = escape(text.text.translate(_EDITED) if is_label else text.text)
    options = f"anchor=base west, inner sep=0, text={_colour(QColor(text.colour))}"
    place = _point(text.box.left(), text.box.top() + text.face.ascent, reduction)
    letters = rf"\sffamily\fontsize{{{size:.1f}}}{{0}}{style}\selectfont"
    return rf"\node[{options}] at {place} {{{letters}{words}}};"


def as_latex(scene: Scene, *notices: str) -> Document:
    """A scene that is larger than TeX can measure is reduced."""
    size = scene.sceneRect().size()
    reduction = min(1.0, LARGEST / (_SCALE * max(size.width(), size.height(), 1)))
    lines = [rf"\begin{{tikzpicture}}[x={_SCALE}pt, y=-{_SCALE}pt]"]
    for item in scene.items(Qt.SortOrder.AscendingOrder):
        if isinstance(item, _Drawn):
            lines += _shape(item, reduction)
    lines += [_text(text, reduction) for text in scene.texts]
    if len(scene.texts) > _MOST_TEXTS:
        notices += (_MEMORY,)
    return document("tikz", [*lines, r"\end{tikzpicture}"], *notices)
