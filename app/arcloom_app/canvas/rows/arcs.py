"""The arcs beside the rows. A dot marks a head, and an arrowhead each of its dependents."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainterPath

from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence
from arcloom.workbench.selection import Cell
from arcloom_app.canvas.arc_marks import ArcMarks
from arcloom_app.canvas.rows.grid import PAD, Grid, Width
from arcloom_app.canvas.rows.lines import Shapes, rounded
from arcloom_app.canvas.sentence_scene import DrawnArc, Point, SentenceScene
from arcloom_app.canvas.theme import faces, pen

_LANE = Width(8.5, 15.0)
#: From the tip of an arrow to the first lane.
_SHAFT = 12.0
_ROOT_WIDTH = 38.0
_USUAL_RELATION = 74.0


def _lanes(spans: Sequence[tuple[int, int]], rows: int) -> list[int]:
    """For spans of rows, each a lane outside those before it that it meets."""
    reached, lanes = [0] * rows, []
    for first, last in spans:
        lanes.append(max(reached[first : last + 1]) + 1)
        reached[first : last + 1] = [lanes[-1]] * (last + 1 - first)
    return lanes


def _write_label(
    scene: SentenceScene,
    marks: ArcMarks,
    arc: Arc,
    is_ghost: bool,
    text: str,
    left: float,
    top: float,
) -> None:
    ink = marks.style(arc, is_ghost, scene.theme).ink
    box = scene.write_from(text, faces().row_cell, ink, left, top)
    if marks.is_doubted(arc, is_ghost):
        scene.plate(box.adjusted(-3, -0.5, 3, 0.5), None, pen(scene.theme.gold, 1.0)).setZValue(2.6)


class PrimaryArcs:
    """The relation and the head of each word, and one trunk from each head to its dependents.

    A word's arrow passes through its own dot, so every row has one line and a projective tree has
    no crossing.
    """

    def __init__(
        self, sentence: Sentence, arcs: Sequence[Arc], marks: ArcMarks, row_of: dict[int, int]
    ) -> None:
        """`arcs` has at most one arc for each word, and no loop."""
        self._sentence, self._arcs, self._marks = sentence, arcs, marks
        self._captions = {arc.dependent: marks.caption(arc, False) for arc in arcs}
        self._dependents: dict[int, list[int]] = {}
        for arc in arcs:
            self._dependents.setdefault(arc.head, []).append(arc.dependent)
        heads = self._heads_from_below()
        rows = [[row_of[node] for node in (head, *self._dependents[head])] for head in heads]
        spans = [(min(each), max(each)) for each in rows]
        self._lane = dict(zip(heads, _lanes(spans, max(row_of.values()) + 1), strict=True))
        face = faces().row_cell
        needed = max(map(face.width, (*self._captions.values(), "Relation"))) + 2 * PAD
        self._relation = Width(needed, max(needed, _USUAL_RELATION))
        self._head = faces().row_label.width("Head") + PAD
        self.width = Width(*(self._root_left(ease) + _ROOT_WIDTH for ease in (0, 1)))

    def _heads_from_below(self) -> list[int]:
        """Each after the heads that depend on it, as far as cycles allow."""
        found: list[int] = []
        seen = {ROOT}
        for top in (*self._dependents.get(ROOT, ()), *self._dependents):
            below, waiting = [], [top]
            while waiting:
                if (head := waiting.pop()) not in seen and head in self._dependents:
                    seen.add(head)
                    below.append(head)
                    waiting += self._dependents[head]
            found += reversed(below)
        return found

    def _root_left(self, ease: float) -> float:
        lanes = max(self._lane.values(), default=0) * _LANE.at(ease)
        return self._relation.at(ease) + self._head + _SHAFT + lanes + _LANE.at(ease) + 4

    def draw(
        self, scene: SentenceScene, grid: Grid, left: float, ease: float
    ) -> list[tuple[str, float]]:
        """Gives its headings."""
        theme, face, relation = scene.theme, faces().row_cell, self._relation.at(ease)
        tip, root = left + relation + self._head, left + self._root_left(ease)
        lane_x = {head: tip + _SHAFT + lane * _LANE.at(ease) for head, lane in self._lane.items()}
        for word in range(1, len(self._sentence.tokens) + 1):
            row = grid.row_of[word]
            scene.cells[Cell(word, "DEPREL")] = grid.box(row, left, relation)
            scene.cells[Cell(word, "HEAD")] = grid.box(row, left + relation, self._head - 2)
        plain, shapes = QPainterPath(), Shapes()
        for arc in self._arcs:
            row, y = grid.row_of[arc.dependent], grid.y(arc.dependent)
            top, number = grid.text_top(row, face), self._sentence.address(arc.head)
            caption = self._captions[arc.dependent]
            _write_label(scene, self._marks, arc, False, caption, left + PAD, top)
            scene.write_from(number, face, theme.muted, tip - 8 - face.width(number), top)
            corners: list[Point] = [(root, y), (tip + 6, y)]
            if arc.head != ROOT:
                corners[:1] = (lane_x[arc.head], grid.y(arc.head)), (lane_x[arc.head], y)
            colour, line, _ = self._marks.style(arc, False, theme)
            path = rounded(corners)
            if colour == theme.line:
                plain.addPath(path)
            else:
                scene.addPath(path, line).setZValue(1)
            shapes.arrow(tip, y, colour)
            label = scene.cells[Cell(arc.dependent, "DEPREL")]
            scene.arcs.append(
                DrawnArc(arc, False, path, label, corners, grid.box(row, tip - 2, _SHAFT + 2))
            )
        heads = {arc.dependent: arc.head for arc in self._arcs}
        for head, x in lane_x.items():
            y = grid.y(head)
            if head not in heads or lane_x.get(heads[head], root) < x:
                # No arrow passes through this dot to tie it to its word.
                rounded(((tip + 6, y), (x, y)), plain)
            shapes.dot(x, y, theme.ink)
            scene.head_dots[head] = QRectF(x - 5, y - 5, 10, 10)
        scene.addPath(plain, pen(theme.line, 1.1))
        shapes.add_to(scene, 1.6)
        self._draw_roots(scene, grid, root)
        return [("Relation", left + PAD), ("Head", left + relation)]

    def _draw_roots(self, scene: SentenceScene, grid: Grid, left: float) -> None:
        """If no word is the root, the mark waits on the first row to be dragged to one."""
        theme, face, height = scene.theme, faces().row_phrase, min(grid.pitch - 2.5, 18.0)
        for y in [grid.y(word) for word in self._dependents.get(ROOT, ())][::-1] or [
            grid.middle(0)
        ]:
            box = scene.word_boxes[ROOT] = QRectF(left, y - height / 2, _ROOT_WIDTH - 2, height)
            scene.plate(box, theme.band, pen(theme.ink, 1.2))
            scene.write("root", face, theme.ink, box.center().x(), y + 4 - face.ascent)


class FurtherArcs:
    """Secondary arcs, or the gold data's. A word may have several, so each names its head."""

    def __init__(
        self,
        title: str,
        sentence: Sentence,
        arcs: Sequence[Arc],
        are_ghosts: bool,
        marks: ArcMarks,
        row_of: dict[int, int],
    ) -> None:
        self._title, self._are_ghosts, self._marks = title, are_ghosts, marks
        self._arcs = sorted(arcs, key=lambda arc: row_of[arc.head or arc.dependent])
        # The arcs of one head share a lane. One from the root has its own, on its word's row.
        rows: dict[tuple[int, int], list[int]] = {}
        trunks = [(arc.head, ROOT if arc.head else arc.dependent) for arc in self._arcs]
        for trunk, arc in zip(trunks, self._arcs, strict=True):
            rows.setdefault(trunk, [row_of[arc.head or arc.dependent]]).append(
                row_of[arc.dependent]
            )
        order = sorted(rows, key=lambda trunk: max(rows[trunk]) - min(rows[trunk]))
        spans = [(min(rows[trunk]), max(rows[trunk])) for trunk in order]
        lane_of = dict(zip(order, _lanes(spans, max(row_of.values()) + 1), strict=True))
        self._lanes = [lane_of[trunk] for trunk in trunks]
        #: Each label, and how far from the left it begins.
        self._labels: list[tuple[str, float]] = []
        used: dict[int, float] = {}
        for arc in self._arcs:
            head = "root" if arc.head == ROOT else sentence.address(arc.head)
            text, start = f"{marks.caption(arc, are_ghosts)} · {head}", used.get(arc.dependent, 0.0)
            self._labels.append((text, start))
            used[arc.dependent] = start + faces().row_cell.width(text) + 2 * PAD
        self._tip = PAD + max(used.values())
        heading = faces().row_label.width(title) + 3 * PAD
        lanes = (self._tip + _SHAFT + max(self._lanes) * lane for lane in _LANE)
        self.width = Width(*(max(width, heading) for width in lanes))

    def draw(
        self, scene: SentenceScene, grid: Grid, left: float, ease: float
    ) -> list[tuple[str, float]]:
        face, tip, shapes = faces().row_cell, left + self._tip, Shapes()
        heads, dependents = {a.head for a in self._arcs}, {a.dependent for a in self._arcs}
        for arc, lane, (text, start) in zip(self._arcs, self._lanes, self._labels, strict=True):
            row, x = grid.row_of[arc.dependent], tip + _SHAFT - 4 + lane * _LANE.at(ease)
            # A row with both an arrow and a dot has them one above the other.
            y = grid.middle(row) - (3.5 if arc.dependent in heads else 0)
            corners: list[Point] = [(x, y), (tip + 6, y)]
            colour, line, _ = self._marks.style(arc, self._are_ghosts, scene.theme)
            if arc.head != ROOT:
                head_y = grid.y(arc.head) + (4 if arc.head in dependents else 0)
                corners[:0] = (tip + 3, head_y), (x, head_y)
                shapes.dot(tip + 3, head_y, colour)
            else:
                shapes.dot(x, y, colour)
            path = rounded(corners)
            scene.addPath(path, line)
            shapes.arrow(tip, y, colour)
            label = grid.box(row, left + PAD + start, face.width(text) + 2 * PAD)
            top = grid.text_top(row, face)
            _write_label(scene, self._marks, arc, self._are_ghosts, text, label.left() + PAD, top)
            end = QRectF(tip - 2, y - 6, x - tip - 2, 12)
            scene.arcs.append(DrawnArc(arc, self._are_ghosts, path, label, corners, end))
        shapes.add_to(scene, 1.6)
        return [(self._title, left + 2 * PAD)]
