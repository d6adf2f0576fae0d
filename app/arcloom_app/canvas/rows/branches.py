"""The tree beside the rows. A phrase stands on the row of its head, with a thick line to it."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainterPath, QPolygonF

from arcloom.model.coindexation import GAP
from arcloom.model.sentence import Token
from arcloom_app.canvas.pictures import TreePicture
from arcloom_app.canvas.rows.grid import Grid, Row, Width
from arcloom_app.canvas.rows.lines import Shapes, rounded
from arcloom_app.canvas.scene import NO_PEN, shortened
from arcloom_app.canvas.sentence_scene import SentenceScene
from arcloom_app.canvas.theme import faces, pen

#: Between two labels on one row, and between a branch and the label that it leads to.
_GAP = Width(7.0, 13.0)
#: The end of a word's branch, by which it is dragged to another phrase.
_LEAF = 11.0
_FOLD = 26.0
_TRACE_LANE = 4.5
_PILL_PAD = 4.0


class Branches:
    def __init__(self, picture: TreePicture) -> None:
        self._picture, index = picture, picture.index
        #: The children that are drawn, of every node that is drawn; parents come first.
        self._children: dict[int, list[int]] = {}
        waiting = [picture.top]
        while waiting:
            address = waiting.pop()
            self._children[address] = [] if address in picture.folded else index.children[address]
            waiting += reversed(self._children[address])
        #: The rows that empty elements need, by the word that they stand before.
        self.elements: dict[int, list[Row]] = {}
        for address, children in self._children.items():
            if not (children or index.spans[address]):
                row = Row("", Token(index.nodes[address].word or "∅"), element=address)
                self.elements.setdefault(index.spans[address].start, []).append(row)
        self.links = [link for link in index.coindexed() if self._children.keys() >= set(link[:2])]

    def place(self, rows: list[Row]) -> None:
        picture, index = self._picture, self._picture.index
        words = {r.node: n for n, r in enumerate(rows) if r.node > 0 and not r.is_multiword}
        self._row = {r.element: n for n, r in enumerate(rows) if r.element is not None}
        #: The child that continues each phrase's row.
        self._straight: dict[int, int] = {}
        self._widths: dict[int, float] = {}
        #: How much taller each row is for its equations.
        self.extra: dict[int, float] = {}
        for address in reversed(self._children):
            span = index.spans[address]
            if children := self._children[address]:
                overt = (child for child in children if index.spans[child])
                head = next(filter(picture.is_head, children), next(overt, children[0]))
                self._straight[address], self._row[address] = head, self._row[head]
            elif span:
                head = picture.heads[address] if picture.heads else 0
                self._row[address] = words[head if head in span else span.start]
            self._measure(address)
        self._words = words
        self._lanes = self._trace_lanes()
        self._gutter = max(self._lanes.values(), default=0) * _TRACE_LANE + 2
        self.width = Width(*(self._gutter + self._reaches(gap)[picture.top] for gap in _GAP))

    def _measure(self, address: int) -> None:
        node, notes = self._picture.index.nodes[address], self._picture.notes.get(address, ())
        width = self._pill_width(address) if node.children else _LEAF
        if notes:
            row, face = self._row[address], faces().row_cell
            width = max(width, *(face.width(shortened(note)) + 4 for note in notes))
            self.extra[row] = max(self.extra.get(row, 0.0), len(notes) * face.height + 3)
        self._widths[address] = width

    def _pill_width(self, address: int) -> float:
        label = shortened(self._picture.index.nodes[address].label)
        return max(faces().row_phrase.width(label) + 2 * _PILL_PAD, 16)

    def _reaches(self, gap: float) -> dict[int, float]:
        """How far each label begins from the words. It stands as near to them as it can."""
        reaches: dict[int, float] = {}
        for address in reversed(self._children):
            width, straight = self._widths[address], self._straight.get(address)
            if straight is None:
                is_folded = bool(self._picture.index.children[address])
                reaches[address] = width + (_FOLD if is_folded else 0)
                continue
            reaches[address] = max(
                reaches[child] + (gap + width if child == straight else gap + self._stem(address))
                for child in self._children[address]
            )
        return reaches

    def _stem(self, address: int) -> float:
        """How far from its label's left edge the branches leave a phrase."""
        if address in self._picture.notes:
            return 0.0
        return min(self._pill_width(address) / 2, 13.0)

    def _trace_lanes(self) -> dict[tuple[int, int, str], int]:
        lanes: dict[tuple[int, int, str], int] = {}
        used: dict[int, set[int]] = {}
        for link in sorted(self.links, key=lambda k: abs(self._row[k[0]] - self._row[k[1]])):
            first, last = sorted((self._row[link[0]], self._row[link[1]]))
            taken = set().union(*(used.get(row, ()) for row in range(first, last + 1)))
            lanes[link] = min(set(range(1, len(taken) + 2)) - taken)
            for row in range(first, last + 1):
                used.setdefault(row, set()).add(lanes[link])
        return lanes

    def antecedents(self) -> dict[int, str]:
        """For each empty element that has one, its antecedent in words."""
        index, sentence = self._picture.index, self._picture.sentence
        found, leads_to = {}, {trace: antecedent for trace, antecedent, _ in self.links}
        for trace, antecedent in leads_to.items():
            for _ in leads_to:
                # An antecedent that is itself empty stands for whatever its own trace does.
                inner = index.children[antecedent][:1]
                if index.spans[antecedent] or not inner or inner[0] not in leads_to:
                    break
                antecedent = leads_to[inner[0]]
            forms = [sentence.token(word).form for word in index.spans[antecedent][:8]]
            found[trace] = " ".join(forms) or index.nodes[antecedent].label
        return found

    def draw(self, scene: SentenceScene, grid: Grid, right: float, ease: float) -> None:
        theme, index, face = scene.theme, self._picture.index, faces().row_phrase
        edge, height = right - self._gutter, min(grid.pitch - 3.5, 17.0)
        lefts = {node: edge - reach for node, reach in self._reaches(_GAP.at(ease)).items()}
        pills, thin, thick, shapes = QPainterPath(), QPainterPath(), QPainterPath(), Shapes()
        for address, left in lefts.items():
            node, row = index.nodes[address], self._row[address]
            y = grid.middle(row)
            if node.children:
                box = QRectF(left, y - height / 2, self._pill_width(address), height)
                pills.addRoundedRect(box, 4.5, 4.5)
                top = y + 4 - face.ascent
                scene.write(shortened(node.label), face, theme.ink, box.center().x(), top)
            else:
                box = QRectF(edge - _LEAF - 3, y - height / 2, _LEAF + 3, height)
                colour = theme.secondary if node.is_empty_element else theme.line
                shapes.dot(edge - 3, y, colour, 1.9)
            scene.node_boxes[address] = box
            self._write_notes(scene, address, left + 2, grid.tops[row] + grid.pitch)
            for child in self._children[address]:
                end = lefts[child] if index.children[child] else edge - 3
                if child == self._straight[address]:
                    path = thick if self._picture.is_head(child) else thin
                    rounded(((box.right(), y), (end, y)), path)
                else:
                    x, to = left + self._stem(address), grid.middle(self._row[child])
                    rounded(((x, y), (x, to), (end, to)), thin)
            if node.children and not self._children[address]:
                self._draw_fold(scene, grid, address, edge)
        scene.addPath(thin, pen(theme.muted, 1.0))
        scene.addPath(thick, pen(theme.line, 2.4))
        scene.addPath(pills, NO_PEN, QColor(theme.band)).setZValue(1)
        self._draw_links(scene, edge, shapes)
        scene.mark_contradicted(self._picture.contradicted)
        shapes.add_to(scene, 2.6)

    def _write_notes(self, scene: SentenceScene, address: int, left: float, top: float) -> None:
        for note in self._picture.notes.get(address, ()):
            box = scene.write_from(
                shortened(note), faces().row_cell, scene.theme.secondary, left, top
            )
            top = box.bottom()

    def _draw_fold(self, scene: SentenceScene, grid: Grid, address: int, edge: float) -> None:
        span, box = self._picture.index.spans[address], scene.node_boxes[address]
        first, last = (
            (self._words[span[0]], self._words[span[-1]]) if span else [self._row[address]] * 2
        )
        corners = (
            QPointF(box.right(), box.center().y()),
            QPointF(edge - 2, grid.middle(first) - 5),
            QPointF(edge - 2, grid.middle(last) + 5),
        )
        scene.addPolygon(QPolygonF(corners), pen(scene.theme.muted, 1.0), QColor(scene.theme.band))

    def _draw_links(self, scene: SentenceScene, edge: float, shapes: Shapes) -> None:
        """From each trace, along the words, and in to the label of its antecedent."""
        colour = scene.theme.secondary
        for (trace, antecedent, kind), lane in self._lanes.items():
            start, end = scene.node_boxes[trace], scene.node_boxes[antecedent]
            lean = 5.0 if start.top() > end.top() else -5.0
            x, y = edge + lane * _TRACE_LANE - 1, end.center().y() + lean
            is_phrase = bool(self._picture.index.children[trace])
            begin = (
                (start.right(), start.center().y() - lean)
                if is_phrase
                else (edge - 3, start.center().y())
            )
            path = rounded((begin, (x, begin[1]), (x, y), (end.right() + 4, y)))
            style = Qt.PenStyle.DotLine if kind == GAP else Qt.PenStyle.DashLine
            scene.addPath(path, pen(colour, 1.1, style))
            shapes.arrow(end.right(), y, colour, 6.0)
            scene.plate(end, None, pen(colour, 1.0)).setZValue(1.1)
