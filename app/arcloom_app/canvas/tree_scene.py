"""The constituent tree, with thick branches to head children and traces led to antecedents."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import accumulate

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from arcloom.workbench.selection import Cell, Selection
from arcloom_app.canvas.columns import Columns, Needs
from arcloom_app.canvas.pictures import TreePicture
from arcloom_app.canvas.scene import bridge, padded, shortened
from arcloom_app.canvas.sentence_scene import Hit, SentenceScene
from arcloom_app.canvas.theme import Face, Theme, faces, pen

_BRANCH = 20.0
_SQUARE_BRANCH = 13.0
_LANE = 11.0
#: In a tree wider than this, straight branches would lie almost flat and run into one another.
_WIDE = 900.0


class TreePlan:
    """The room that a picture needs. Each label stays within the columns of its own words."""

    def __init__(self, picture: TreePicture) -> None:
        self.picture = picture
        index = picture.index
        self.top = picture.top
        self.depth = {self.top: 0}
        #: The columns under each visible node that has no visible children, with their texts.
        self.feet: dict[int, list[tuple[Hashable, str]]] = {}
        for address in range(self.top, len(index.nodes)):
            if address not in self.depth:
                continue
            if index.children[address] and address not in picture.folded:
                self.depth |= dict.fromkeys(index.children[address], self.depth[address] + 1)
            else:
                self.feet[address] = self._foot(address)
        keys = [key for foot in self.feet.values() for key, _ in foot]
        self.order = keys[::-1] if picture.sentence.is_right_to_left else keys
        self.ends: dict[int, tuple[Hashable, Hashable]] = {}
        self.needs = Needs()
        for address in sorted(self.depth, reverse=True):
            self._ask(address)
        if picture.aligned:
            self._hang_from_the_words()

    def _hang_from_the_words(self) -> None:
        """Each node as low as its children allow, so that a pane of words shows their phrases."""
        heights: dict[int, int] = {}
        for address in sorted(self.depth, reverse=True):
            children = () if address in self.feet else self.picture.index.children[address]
            heights[address] = max((heights[child] + 1 for child in children), default=0)
        self.depth = {address: heights[self.top] - heights[address] for address in self.depth}

    def is_square(self, columns: Columns) -> bool:
        """Whether branches run across and down, rather than straight."""
        slanted = self.picture.slanted
        return self.picture.aligned or (columns.total > _WIDE if slanted is None else not slanted)

    def _foot(self, address: int) -> list[tuple[Hashable, str]]:
        index, sentence = self.picture.index, self.picture.sentence
        words = [(word, shortened(sentence.token(word).form)) for word in index.spans[address]]
        if words and (self.picture.aligned or len(words) == 1):
            return [*words]
        forms = [form for _, form in words] or [shortened(index.nodes[address].word) or "∅"]
        shown = forms if len(forms) < 4 else [*forms[:2], "…", forms[-1]]
        return [(("node", address), " ".join(shown))]

    def label(self, address: int) -> tuple[str, Face]:
        node = self.picture.index.nodes[address]
        if node.is_empty_element:
            return "", faces().label
        return shortened(node.label), faces().phrase if node.children else faces().label

    def foot_face(self, address: int) -> Face:
        return faces().word if self.picture.index.spans[address] else faces().empty

    def width(self, address: int) -> float:
        text, face = self.label(address)
        notes = self.picture.notes.get(address, ())
        return max((face.width(text), *(faces().note.width(shortened(note)) for note in notes)))

    def _ask(self, address: int) -> None:
        if address in self.feet:
            for key, text in self.feet[address]:
                self.needs.widen(key, self.foot_face(address).width(text))
            (first, _), (last, _) = self.feet[address][0], self.feet[address][-1]
        else:
            children = self.picture.index.children[address]
            first, last = self.ends[children[0]][0], self.ends[children[-1]][1]
        self.ends[address] = first, last
        if first == last:
            self.needs.widen(first, self.width(address))
        else:
            overhang = (self.needs.widths[first] + self.needs.widths[last]) / 2
            self.needs.distances.append((first, last, self.width(address) - overhang))


class TreeScene(SentenceScene):
    def _forget(self) -> None:
        super()._forget()
        #: The words and empty elements as drawn, each with the address of its node.
        self.feet: list[tuple[int, Hashable, QRectF]] = []

    def show(self, picture: TreePicture, theme: Theme) -> None:
        plan = TreePlan(picture)
        self.draw(plan, Columns(plan.order, plan.needs), theme)

    def draw(self, plan: TreePlan, columns: Columns, theme: Theme) -> None:
        self.reset(theme)
        self.sentence, self.index = plan.picture.sentence, plan.picture.index
        self._draw_nodes(plan, columns)
        self._draw_branches(plan, plan.is_square(columns))
        self.mark_contradicted(plan.picture.contradicted)
        floor = self._draw_feet(plan, columns)
        self._draw_traces(plan, columns, floor)
        bottom = max(floor.values())
        self.frame(columns.total, 0, bottom)
        _, _, first = self.feet[0]
        self.focus = QPointF(first.center().x(), first.bottom())

    def _draw_nodes(self, plan: TreePlan, columns: Columns) -> None:
        picture, theme, note_face = plan.picture, self.theme, faces().note
        lines = [0] * (max(plan.depth.values()) + 1)
        for address, depth in plan.depth.items():
            lines[depth] = max(lines[depth], len(picture.notes.get(address, ())))
        branch = _SQUARE_BRANCH if plan.is_square(columns) else _BRANCH
        rows = [faces().phrase.height + count * note_face.height + branch for count in lines]
        tops = [0.0, *accumulate(rows)]
        for address in sorted(plan.depth, reverse=True):
            left, right = columns.extent(*plan.ends[address])
            x, half = (left + right) / 2, plan.width(address) / 2
            if address not in plan.feet:
                children = picture.index.children[address]
                heading = [child for child in children if picture.is_head(child)]
                over = heading if heading and plan.is_square(columns) else children
                x = sum(self.node_boxes[c].center().x() for c in (over[0], over[-1])) / 2
                x = min(max(x, left + half), right - half)
            text, face = plan.label(address)
            y = tops[plan.depth[address]]
            colour = theme.ink if picture.index.children[address] else theme.muted
            box = self.write(text, face, colour, x, y) if text else QRectF(x - 0.5, y, 1, 0.01)
            for note in picture.notes.get(address, ()):
                box = box.united(
                    self.write(shortened(note), note_face, theme.secondary, x, box.bottom())
                )
            self.node_boxes[address] = box

    def _draw_branches(self, plan: TreePlan, square: bool) -> None:
        plain, thick = QPainterPath(), QPainterPath()
        for address, box in self.node_boxes.items():
            if address == plan.top:
                continue
            above = self.node_boxes[plan.picture.index.parents[address]]
            path = thick if plan.picture.is_head(address) else plain
            path.moveTo(above.center().x(), above.bottom() + 1)
            for x in (above.center().x(), box.center().x()) if square else ():
                path.lineTo(x, above.bottom() + 6)
            path.lineTo(box.center().x(), box.top() - 1)
        self.addPath(plain, pen(self.theme.line, 0.8))
        self.addPath(thick, pen(self.theme.line, 2.2))

    def _draw_feet(self, plan: TreePlan, columns: Columns) -> dict[Hashable, float]:
        """Write the words, and give the lowest point of each column."""
        picture, theme = plan.picture, self.theme
        tops = {
            address: self.node_boxes[address].bottom() + 16 * bool(picture.index.children[address])
            for address in plan.feet
        }
        baseline = max(tops.values()) + 2
        floor = dict.fromkeys(columns.order, 0.0)
        for address, foot in plan.feet.items():
            label, top = self.node_boxes[address], baseline if picture.aligned else tops[address]
            x = label.center().x()
            if picture.index.children[address]:
                left, right = columns.extent(*plan.ends[address])
                corners = [(x, label.bottom() + 1), (left, top - 1), (right, top - 1)]
                self.addPolygon(QPolygonF([QPointF(*c) for c in corners]), pen(theme.line, 0.8))
            elif top - label.bottom() > 6:
                self.addLine(
                    x, label.bottom(), x, top - 1, pen(theme.muted, 0.8, Qt.PenStyle.DotLine)
                )
            colour = theme.ink if picture.index.spans[address] else theme.secondary
            for key, text in foot:
                box = self.write(text, plan.foot_face(address), colour, columns.x[key], top)
                self.feet.append((address, key, box))
                if isinstance(key, int):
                    self.cells[Cell(key, "FORM")] = box
                floor[key] = box.bottom()
                if key in picture.wrong_words:
                    self.mark_wrong(box)
        return floor

    def _draw_traces(self, plan: TreePlan, columns: Columns, floor: dict[Hashable, float]) -> None:
        index = plan.picture.index
        feet = dict(floor)

        def keys(one: Hashable, other: Hashable) -> list[Hashable]:
            left, right = sorted((columns.place[one], columns.place[other]))
            return columns.order[left : right + 1]

        def anchor(ends: tuple[Hashable, Hashable]) -> tuple[float, float]:
            """Where a line meets a node: under its word, or on a bracket under its words."""
            left, right = columns.extent(*ends)
            y = max(feet[key] for key in keys(*ends)) + 2
            if ends[0] != ends[1]:
                y += 4
                self.addPath(bridge(left, y - 5, right, y - 5, y), pen(self.theme.secondary, 1))
            return (left + right) / 2, y

        visible = [t for t in index.coindexed() if t[0] in plan.depth and t[1] in plan.depth]
        for trace, antecedent, kind in sorted(visible, key=lambda t: abs(t[0] - t[1])):
            start, end = plan.ends[trace], plan.ends[antecedent]
            if antecedent in index.ancestors(trace):
                end = (end[0], end[0])
            (x1, y1), (x2, y2) = anchor(start), anchor(end)
            # A word that is both a trace and an antecedent takes two lines side by side.
            x1 += 4 if x2 > x1 else -4
            between = {*keys(start[0], end[1]), *keys(start[1], end[0])}
            lane = max(max(floor[key] for key in between) + _LANE, y1 + 9, y2 + 14)
            floor |= dict.fromkeys(between, lane)
            style = Qt.PenStyle.DotLine if kind == "=" else Qt.PenStyle.DashLine
            self.addPath(bridge(x1, y1, x2, y2 + 5, lane), pen(self.theme.secondary, 1.1, style))
            self.arrow_head(x2, y2, self.theme.secondary, downward=False)

    def boxes_of(self, selection: Selection) -> list[QRectF]:
        spans = self.index.spans if self.index else []
        words = [
            box
            for address, key, box in self.feet
            if key in selection.words
            or (address in selection.nodes and not spans[address])
            or (isinstance(key, tuple) and not selection.words.isdisjoint(spans[address]))
        ]
        return super().boxes_of(selection) + words

    def hit(self, point: QPointF) -> Hit:
        for address, key, box in self.feet:
            if padded(box).adjusted(0, -2, 0, 2).contains(point):
                return Hit(node=address, cell=Cell(key, "FORM") if isinstance(key, int) else None)
        return super().hit(point)
