"""The dependency graph: primary arcs above the words, secondary arcs below."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath

from arcloom.comparison.arguments import Pair
from arcloom.model.graph import ROOT, Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence
from arcloom.workbench.selection import Selection
from arcloom_app.canvas import bands
from arcloom_app.canvas.arc_layout import LEVEL_HEIGHT, ArcStack, Span
from arcloom_app.canvas.columns import Columns, Needs
from arcloom_app.canvas.scene import Scene, bridge, padded, shortened
from arcloom_app.canvas.theme import Theme, faces, pen

EDITED, WRONG, GHOST, NON_PROJECTIVE, DOUBTFUL = "✎", "✗", "★", "◇", "?"
_REACH = 6.0


@dataclass(frozen=True)
class GraphPicture:
    """A sentence, and the marks to put on it."""

    sentence: Sentence
    hidden: frozenset[Arc] = frozenset()
    #: Arcs that the sentence lacks and the gold data has.
    ghosts: tuple[Arc, ...] = ()
    wrong_arcs: frozenset[Arc] = frozenset()
    wrong_words: frozenset[int] = frozenset()
    doubtful: frozenset[Arc] = frozenset()
    predicate: int | None = None
    arguments: Sequence[Pair] = ()
    #: False for a clean figure, without marks of editing and non-projectivity.
    marks: bool = True


class DrawnArc(NamedTuple):
    arc: Arc
    is_ghost: bool
    span: Span
    #: The y of the arc's ends, and of its horizontal part.
    foot: float
    level: float
    path: QPainterPath
    label_box: QRectF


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
        self.edited = sentence.edited_arcs() if picture.marks else frozenset()
        self._crossing = set(sentence.graph.non_projective() if picture.marks else ())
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

    def texts(self, node: int) -> tuple[str, str]:
        sentence = self.picture.sentence
        token = sentence.token(node)
        tag = token.upos if token.upos != "_" else token.tag
        if node < 0:
            return f"[{shortened(token.form)}]", sentence.address(node)
        return shortened(token.form), "" if tag == "_" else shortened(tag)

    def _plan(self, arc: Arc, is_ghost: bool) -> _Planned:
        picture = self.picture
        marks = (
            GHOST
            if is_ghost
            else WRONG * (arc in picture.wrong_arcs)
            + EDITED * (arc in self.edited)
            + NON_PROJECTIVE * (arc in self._crossing)
        )
        doubt = DOUBTFUL * (arc in picture.doubtful and not is_ghost)
        text = f"{marks} {shortened(arc.label)} {doubt}".strip()
        return _Planned(
            arc, is_ghost, text, Span(arc.head, arc.dependent, faces().label.width(text))
        )


class GraphScene(Scene):
    def __init__(self) -> None:
        super().__init__()
        self.sentence: Sentence | None = None
        self.predicate: int | None = None
        self.word_boxes: dict[int, QRectF] = {}
        self.arcs: list[DrawnArc] = []
        self.role_boxes: dict[Argument, QRectF] = {}

    def reset(self, theme: Theme, hint: str = "") -> None:
        super().reset(theme, hint)
        self.sentence = self.predicate = None
        self.word_boxes, self.arcs, self.role_boxes = {}, [], {}

    def show(self, picture: GraphPicture, theme: Theme) -> None:
        plan = GraphPlan(picture)
        self.draw(plan, Columns(plan.order, plan.needs), theme)

    def draw(self, plan: GraphPlan, columns: Columns, theme: Theme) -> None:
        self.reset(theme)
        picture = plan.picture
        self.sentence, self.predicate = picture.sentence, picture.predicate
        row = self._draw_words(plan, columns)
        plan.above.settle(columns)
        plan.below.settle(columns)
        for planned in plan.arcs:
            self._draw_arc(plan, planned, -3 if planned.arc.primary else row + 3)
        bottom = row + (plan.below.levels * LEVEL_HEIGHT + 12 if plan.below.levels else 0)
        if picture.predicate:
            drawn = bands.Bands(self, columns, picture.predicate, picture.arguments, bottom + 14)
            bottom, self.role_boxes = drawn.bottom, drawn.handles
        self.frame(columns.total, -plan.above.levels * LEVEL_HEIGHT - 12, bottom)
        self.focus = QPointF(columns.x[ROOT], bottom if picture.predicate else row + LEVEL_HEIGHT)

    def _draw_words(self, plan: GraphPlan, columns: Columns) -> float:
        theme, sentence, face = self.theme, plan.picture.sentence, faces().word
        row = face.height + faces().label.height + 2
        marker = self.write("root", faces().label, theme.muted, columns.x[ROOT], 3)
        self.word_boxes[ROOT] = marker.adjusted(-5, -3, 5, 3)
        self.plate(self.word_boxes[ROOT], theme.band)
        graph = sentence.graph
        flawed = {*graph.headless(), *graph.in_cycles()} if graph.arcs else set()
        for node in sentence.nodes():
            form, tag = plan.texts(node)
            x, width = columns.x[node], columns.width[node]
            box = self.write(form, face, theme.ink if node > 0 else theme.muted, x, 0)
            if tag:
                self.write(tag, faces().label, theme.muted, x, face.height + 2)
            self.word_boxes[node] = QRectF(x - width / 2, 0, width, row)
            if node in plan.picture.wrong_words:
                self.mark_wrong(box)
            if node in flawed and plan.picture.marks:
                outline = pen(theme.wrong, 1.2, Qt.PenStyle.DashLine)
                self.plate(padded(self.word_boxes[node]), None, outline)
        return row

    def _draw_arc(self, plan: GraphPlan, planned: _Planned, foot: float) -> None:
        arc, is_ghost, text, span = planned
        theme = self.theme
        colour, width = (theme.line if arc.primary else theme.secondary), 1.1
        style = Qt.PenStyle.SolidLine if arc.primary else Qt.PenStyle.DashLine
        if is_ghost:
            colour, width, style = theme.gold, 1.7, Qt.PenStyle.DotLine
        elif arc in plan.picture.wrong_arcs:
            colour, width = theme.wrong, 1.7
        elif arc in plan.edited:
            colour, width = theme.edited, 1.9
        away = -1 if arc.primary else 1
        level = foot + away * span.level * LEVEL_HEIGHT
        path = bridge(span.head_x, foot, span.dependent_x, foot + away * 5, level)
        self.addPath(path, pen(colour, width, style))
        self.arrow_head(span.dependent_x, foot, colour, downward=arc.primary)
        face = faces().label
        ink = theme.ink if colour == theme.line else colour
        box = self.write(text, face, ink, span.label_x, level - face.height / 2)
        doubted = arc in plan.picture.doubtful and not is_ghost
        outline = pen(theme.gold, 1.0) if doubted else pen(theme.paper, 0.1)
        self.plate(box.adjusted(-2, 0, 2, 0), theme.paper, outline).setZValue(2)
        self.arcs.append(DrawnArc(arc, is_ghost, span, foot, level, path, box))

    def drawn(self, arc: Arc | None) -> DrawnArc | None:
        return next((drawn for drawn in self.arcs if drawn.arc == arc), None)

    def select(self, selection: Selection) -> None:
        boxes = [self.word_boxes[word] for word in selection.words if word in self.word_boxes]
        drawn = self.drawn(selection.arc)
        alone = len(boxes) == 1 and not drawn
        self.light_up(
            () if alone else boxes, boxes if alone else [drawn.label_box] if drawn else ()
        )
        lit = [each for each in self.arcs if each is drawn or each.arc in selection.arcs]
        halo = [self.addPath(each.path, pen(self.theme.selection, 7)) for each in lit]
        self.set_layer("halo", halo, -1)

    def word_at(self, point: QPointF) -> int | None:
        boxes = self.word_boxes.items()
        return next((word for word, box in boxes if padded(box).contains(point)), None)

    def word_under(self, point: QPointF) -> int | None:
        """The word whose column holds a point; a drop need not hit the word itself."""
        if not self.word_boxes or not self.sceneRect().adjusted(0, -60, 0, 60).contains(point):
            return None

        def distance(word: int) -> float:
            box = self.word_boxes[word]
            return max(box.left() - point.x(), point.x() - box.right(), 0)

        nearest = min(self.word_boxes, key=distance)
        return nearest if distance(nearest) < 20 else None

    def role_at(self, point: QPointF) -> Argument | None:
        return next((role for role, box in self.role_boxes.items() if box.contains(point)), None)

    def arc_at(self, point: QPointF) -> DrawnArc | None:
        """The arc whose label or line is nearest, if that is within easy reach of the pointer."""
        x, y = point.x(), point.y()

        def distance(drawn: DrawnArc) -> float:
            if padded(drawn.label_box).contains(point):
                return -1
            ends = (drawn.span.head_x, drawn.span.dependent_x)
            low, high = sorted((drawn.foot, drawn.level))
            to_leg = max(min(abs(x - end) for end in ends), low - y, y - high)
            to_top = max(abs(y - drawn.level), min(ends) - x, x - max(ends))
            return min(to_leg, to_top)

        nearest = min(self.arcs, key=distance, default=None)
        return nearest if nearest and distance(nearest) <= _REACH else None
