"""The dependency graph: primary arcs above the words, secondary arcs below."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt

from arcloom.model.graph import ROOT, Arc
from arcloom.workbench.selection import Cell
from arcloom_app.canvas import bands
from arcloom_app.canvas.arc_layout import LEVEL_HEIGHT, ArcStack, Span
from arcloom_app.canvas.arc_marks import ArcMarks
from arcloom_app.canvas.columns import Columns, Needs
from arcloom_app.canvas.pictures import GraphPicture
from arcloom_app.canvas.scene import bridge, padded, shortened
from arcloom_app.canvas.sentence_scene import DrawnArc, SentenceScene
from arcloom_app.canvas.theme import Theme, faces, pen


class _Planned(NamedTuple):
    arc: Arc
    is_ghost: bool
    text: str
    span: Span


class GraphPlan:
    """The room that a picture needs. It is drawn once the columns are settled."""

    def __init__(self, picture: GraphPicture) -> None:
        self.picture = picture
        sentence = picture.sentence
        nodes = [ROOT, *sentence.nodes()]
        self.order: list[Hashable] = [*(nodes[::-1] if sentence.is_right_to_left else nodes)]
        self.marks = ArcMarks(picture)
        shown = [(arc, False) for arc in sentence.graph.arcs if arc not in picture.hidden]
        self.arcs = [self._plan(*each) for each in (*shown, *((a, True) for a in picture.ghosts))]
        place = {key: number for number, key in enumerate(self.order)}
        self.above = ArcStack([p.span for p in self.arcs if p.arc.primary], place)
        self.below = ArcStack([p.span for p in self.arcs if not p.arc.primary], place)
        self.needs = Needs()
        self.needs.widen(ROOT, faces().label.width("root") + 12)
        for node in nodes[1:]:
            form, tag = self.texts(node)
            self.needs.widen(node, max(faces().word.width(form), faces().label.width(tag)))
        self.above.ask(self.needs)
        self.below.ask(self.needs)
        bands.ask(picture.arguments, self.needs)
        if picture.predicate:
            self.needs.widen(picture.predicate, faces().phrase.width("rel"))

    def tag_column(self, node: int) -> str:
        """A converted tree shows its own tags, and not the universal ones that were guessed."""
        sentence = self.picture.sentence
        token = sentence.token(node)
        is_converted = (sentence.scheme or sentence.reverted().scheme) and token.xpos != "_"
        return "XPOS" if is_converted or token.upos == "_" else "UPOS"

    def texts(self, node: int) -> tuple[str, str]:
        sentence = self.picture.sentence
        token = sentence.token(node)
        tag = token.upos if self.tag_column(node) == "UPOS" else token.xpos
        if node < 0:
            return f"[{shortened(token.form)}]", sentence.address(node)
        return shortened(token.form), "" if tag == "_" else shortened(tag)

    def _plan(self, arc: Arc, is_ghost: bool) -> _Planned:
        text = self.marks.caption(arc, is_ghost)
        return _Planned(
            arc, is_ghost, text, Span(arc.head, arc.dependent, faces().label.width(text))
        )


class GraphScene(SentenceScene):
    def show(self, picture: GraphPicture, theme: Theme) -> None:
        plan = GraphPlan(picture)
        self.draw(plan, Columns(plan.order, plan.needs), theme)

    def draw(self, plan: GraphPlan, columns: Columns, theme: Theme) -> None:
        self.reset(theme)
        picture = plan.picture
        self.sentence = picture.sentence
        row = self._draw_words(plan, columns)
        plan.above.settle(columns)
        plan.below.settle(columns)
        for planned in plan.arcs:
            self._draw_arc(plan, planned, -3 if planned.arc.primary else row + 3)
        bottom = row + (plan.below.levels * LEVEL_HEIGHT + 12 if plan.below.levels else 0)
        if picture.predicate:
            top = bottom + 14
            bottom = bands.Bands(self, columns, picture.predicate, picture.arguments, top).bottom
        self.frame(columns.total, -plan.above.levels * LEVEL_HEIGHT - 12, bottom)
        self.focus = QPointF(columns.x[ROOT], bottom if picture.predicate else row + LEVEL_HEIGHT)

    def _draw_words(self, plan: GraphPlan, columns: Columns) -> float:
        theme, sentence, face = self.theme, plan.picture.sentence, faces().word
        row = face.height + faces().label.height + 2
        marker = self.write("root", faces().label, theme.muted, columns.x[ROOT], 3)
        self.word_boxes[ROOT] = marker.adjusted(-5, -3, 5, 3)
        self.plate(self.word_boxes[ROOT], theme.band)
        for node in sentence.nodes():
            form, tag = plan.texts(node)
            x, width = columns.x[node], columns.width[node]
            box = self.write(form, face, theme.ink if node > 0 else theme.muted, x, 0)
            self.cells[Cell(node, "FORM")] = box
            if tag:
                tag_box = self.write(tag, faces().label, theme.muted, x, face.height + 2)
                if node > 0:
                    self.cells[Cell(node, plan.tag_column(node))] = padded(tag_box)
            self.word_boxes[node] = QRectF(x - width / 2, 0, width, row)
            if node in plan.picture.wrong_words:
                self.mark_wrong(box)
            if node in plan.marks.flawed_words:
                outline = pen(theme.wrong, 1.2, Qt.PenStyle.DashLine)
                self.plate(padded(self.word_boxes[node]), None, outline)
        self.word_boxes = dict(sorted(self.word_boxes.items(), key=lambda each: each[1].x()))
        return row

    def _draw_arc(self, plan: GraphPlan, planned: _Planned, foot: float) -> None:
        arc, is_ghost, text, span = planned
        theme = self.theme
        colour, line, ink = plan.marks.style(arc, is_ghost, theme)
        away = -1 if arc.primary else 1
        level = foot + away * span.level * LEVEL_HEIGHT
        path = bridge(span.head_x, foot, span.dependent_x, foot + away * 5, level)
        self.addPath(path, line)
        self.arrow_head(span.dependent_x, foot, colour, downward=arc.primary)
        face = faces().label
        box = self.write(text, face, ink, span.label_x, level - face.height / 2)
        doubted = plan.marks.is_doubted(arc, is_ghost)
        outline = pen(theme.gold, 1.0) if doubted else pen(theme.paper, 0.1)
        self.plate(box.adjusted(-2, 0, 2, 0), theme.paper, outline).setZValue(2)
        head, dependent = span.head_x, span.dependent_x
        corners = ((head, foot), (head, level), (dependent, level), (dependent, foot))
        half = QRectF(QPointF((head + dependent) / 2, level), QPointF(dependent, foot)).normalized()
        tip = half.adjusted(-8 * (dependent < head), -12, 8 * (dependent > head), 12)
        self.arcs.append(DrawnArc(arc, is_ghost, path, box, corners, tip))

    def word_under(self, point: QPointF) -> int | None:
        """The word whose column holds a point."""
        if not self.word_boxes or not self.sceneRect().adjusted(0, -60, 0, 60).contains(point):
            return None

        def distance(word: int) -> float:
            box = self.word_boxes[word]
            return max(box.left() - point.x(), point.x() - box.right(), 0)

        nearest = min(self.word_boxes, key=distance)
        return nearest if distance(nearest) < 20 else None
