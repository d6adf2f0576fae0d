"""A scene as a TikZ picture, for a layout that no LaTeX package draws."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainterPath
from PySide6.QtWidgets import (
    QAbstractGraphicsShapeItem,
    QGraphicsEllipseItem,
    QGraphicsPathItem,
    QGraphicsPolygonItem,
)

from arcloom.formats.figures import latex
from arcloom_app.canvas import arc_marks
from arcloom_app.canvas.scene import Scene, Text

#: Points to a unit of the scene.
_SCALE = 0.7
_DASHES = {Qt.PenStyle.DashLine: ", dashed", Qt.PenStyle.DotLine: ", dotted"}
#: The marks that pdfLaTeX has no letter for.
_SIGNS = {
    arc_marks.EDITED: r"$\dagger$",
    arc_marks.WRONG: r"$\times$",
    arc_marks.GHOST: r"$\star$",
    arc_marks.NON_PROJECTIVE: r"$\diamond$",
    arc_marks.UNFOLLOWED: r"$\neq$",
    "∅": r"$\emptyset$",
    "↑": r"$\uparrow$",
    "↓": r"$\downarrow$",
    "∈": r"$\in$",
}


def _colour(colour: QColor) -> str:
    return f"{{rgb,255:red,{colour.red()};green,{colour.green()};blue,{colour.blue()}}}"


def _outline(item: QAbstractGraphicsShapeItem) -> QPainterPath:
    path = item.path() if isinstance(item, QGraphicsPathItem) else QPainterPath()
    if isinstance(item, QGraphicsEllipseItem):
        path.addEllipse(item.rect())
    elif isinstance(item, QGraphicsPolygonItem):
        path.addPolygon(item.polygon())
        path.closeSubpath()
    return path


def _shape(item: QAbstractGraphicsShapeItem) -> list[str]:
    line, brush, options = item.pen(), item.brush(), []
    if line.style() != Qt.PenStyle.NoPen:
        width = f"line width={line.widthF() * _SCALE:.2f}pt"
        options.append(f"draw={_colour(line.color())}, {width}{_DASHES.get(line.style(), '')}")
    if brush.style() != Qt.BrushStyle.NoBrush:
        options.append(f"fill={_colour(brush.color())}")
    parts = [
        " -- ".join(f"({point.x():.1f},{point.y():.1f})" for point in part.toList())
        for part in _outline(item).toSubpathPolygons()
    ]
    return [rf"\path[{', '.join(options)}]", *parts, ";"] if parts else []


def _text(text: Text) -> str:
    font = text.face.font
    # A little smaller than on the screen, since LaTeX's letters must fit where ours stood.
    size = font.pixelSize() * _SCALE * 0.95
    style = (r"\bfseries" if font.bold() else "") + (r"\itshape" if font.italic() else "")
    words = "".join(_SIGNS.get(letter, letter) for letter in latex.escape(text.text))
    options = f"anchor=base west, inner sep=0, text={_colour(QColor(text.colour))}"
    place = f"({text.box.left():.1f},{text.box.top() + text.face.ascent:.1f})"
    letters = rf"\sffamily\fontsize{{{size:.1f}}}{{0}}{style}\selectfont"
    return rf"\node[{options}] at {place} {{{letters}{words}}};"


def as_latex(scene: Scene) -> str:
    lines = [rf"\begin{{tikzpicture}}[x={_SCALE}pt, y=-{_SCALE}pt]"]
    for item in scene.items(Qt.SortOrder.AscendingOrder):
        if isinstance(item, QAbstractGraphicsShapeItem):
            lines += _shape(item)
    return latex.document("tikz", [*lines, *map(_text, scene.texts), r"\end{tikzpicture}"])
