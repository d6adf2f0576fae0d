"""The signs, colours and lines of arcs, which mean the same in every layout."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPen

from arcloom.model.graph import Arc
from arcloom_app.canvas.pictures import GraphPicture
from arcloom_app.canvas.scene import shortened
from arcloom_app.canvas.theme import Theme, pen

EDITED, WRONG, GHOST, NON_PROJECTIVE, DOUBTFUL = "✎", "✗", "★", "◇", "?"
UNFOLLOWED = "≠"


def line_style(arc: Arc, is_ghost: bool) -> Qt.PenStyle:
    if is_ghost:
        return Qt.PenStyle.DotLine
    return Qt.PenStyle.SolidLine if arc.primary else Qt.PenStyle.DashLine


class ArcStyle(NamedTuple):
    colour: str
    line: QPen
    #: The colour of its label.
    ink: str


class ArcMarks:
    def __init__(self, picture: GraphPicture) -> None:
        self._picture, graph = picture, picture.sentence.graph
        self._edited = picture.sentence.edited_arcs() if picture.marks else frozenset()
        # What is below a word without a head may yet be attached anywhere, and crosses nothing.
        loose = {below for word in graph.headless() for below in graph.subtree(word)}
        settled = graph.without(arc for arc in graph.arcs if arc.dependent in loose)
        self._crossing = set(settled.non_projective() if picture.marks else ())
        is_judged = picture.marks and bool(graph.arcs)
        self.flawed_words = {*graph.headless(), *graph.in_cycles()} if is_judged else set()

    def is_doubted(self, arc: Arc, is_ghost: bool) -> bool:
        return arc in self._picture.doubtful and not is_ghost

    def caption(self, arc: Arc, is_ghost: bool) -> str:
        marked = (
            (WRONG, self._picture.wrong_arcs),
            (EDITED, self._edited),
            (NON_PROJECTIVE, self._crossing),
            (UNFOLLOWED, self._picture.contradictions),
        )
        signs = GHOST if is_ghost else "".join(sign for sign, arcs in marked if arc in arcs)
        doubt = DOUBTFUL if self.is_doubted(arc, is_ghost) else ""
        return f"{signs} {shortened(arc.label)} {doubt}".strip()

    def style(self, arc: Arc, is_ghost: bool, theme: Theme) -> ArcStyle:
        colour, width = (theme.line if arc.primary else theme.secondary), 1.1
        if is_ghost:
            colour, width = theme.gold, 1.7
        elif arc in self._picture.wrong_arcs:
            colour, width = theme.wrong, 1.7
        elif arc in self._edited:
            colour, width = theme.edited, 1.9
        ink = theme.ink if colour == theme.line else colour
        return ArcStyle(colour, pen(colour, width, line_style(arc, is_ghost)), ink)
