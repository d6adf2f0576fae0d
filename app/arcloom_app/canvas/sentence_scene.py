"""What every drawing of a sentence has: things to point at, and one way to light them up."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem

from arcloom.comparison.arguments import Pair
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex
from arcloom.workbench.live_checks import Mark
from arcloom.workbench.selection import Cell, Selection
from arcloom_app.canvas.arc_marks import line_style
from arcloom_app.canvas.finding_marks import RADIUS, draw_mark
from arcloom_app.canvas.scene import Scene, padded
from arcloom_app.canvas.theme import Theme, pen

_REACH = 6.0
_DOTTED = Qt.PenStyle.DotLine
Point = tuple[float, float]


class DrawnArc(NamedTuple):
    arc: Arc
    is_ghost: bool
    path: QPainterPath
    label_box: QRectF
    #: Where it begins, turns and ends, from the head to the dependent.
    corners: Sequence[Point]
    #: A drag that begins here moves the dependent, and one from anywhere else the head.
    tip: QRectF

    def distance(self, x: float, y: float) -> float:
        return min(
            max(min(x1, x2) - x, x - max(x1, x2), min(y1, y2) - y, y - max(y1, y2))
            for (x1, y1), (x2, y2) in pairwise(self.corners)
        )

    @property
    def length(self) -> float:
        (x1, y1), *_, (x2, y2) = self.corners
        return abs(x2 - x1) + abs(y2 - y1)


class Edge(NamedTuple):
    """Where a span, or a piece of one, begins or ends."""

    pair: Pair
    word: int
    is_start: bool
    #: Where it can be grabbed.
    box: QRectF


class Hit(NamedTuple):
    """What is at a point."""

    word: int | None = None
    cell: Cell | None = None
    arc: DrawnArc | None = None
    node: int | None = None
    span: Pair | None = None
    predicate: int | None = None
    edge: Edge | None = None


NOTHING = Hit()


class SentenceScene(Scene):
    """A layout fills in those of the tables below that it has."""

    def __init__(self) -> None:
        super().__init__()
        self._forget()

    def reset(self, theme: Theme, hint: str = "") -> None:
        super().reset(theme, hint)
        self._forget()

    def _forget(self) -> None:
        self.sentence: Sentence | None = None
        self.index: TreeIndex | None = None
        #: The words that arcs join, and the root.
        self.word_boxes: dict[int, QRectF] = {}
        self.cells: dict[Cell, QRectF] = {}
        self.arcs: list[DrawnArc] = []
        self.node_boxes: dict[int, QRectF] = {}
        self.spans: list[tuple[Pair, QRectF]] = []
        self.edges: list[Edge] = []
        #: Where each of our roles is written.
        self.role_boxes: dict[Argument, QRectF] = {}
        #: Marks that show the roles of a predicate when they are clicked.
        self.predicate_boxes: dict[int, QRectF] = {}
        #: Further places from which a word's arcs are dragged.
        self.head_dots: dict[int, QRectF] = {}
        self.tooltips: list[tuple[QRectF, str]] = []
        #: The words that have findings, each with its sign, and what the findings say.
        self.findings: dict[int, tuple[QRectF, str]] = {}

    def drawn(self, arc: Arc | None) -> DrawnArc | None:
        return next((drawn for drawn in self.arcs if drawn.arc == arc), None)

    def hit(self, point: QPointF) -> Hit:
        for predicate, box in self.predicate_boxes.items():
            if box.contains(point):
                return Hit(predicate=predicate)
        for edge in self.edges:
            if edge.box.contains(point):
                return Hit(span=edge.pair, edge=edge)
        for pair, box in self.spans:
            if box.contains(point):
                return Hit(span=pair)
        for address, box in self.node_boxes.items():
            if self.margined(box).contains(point):
                return Hit(node=address)
        for drawn in self.arcs:
            if self.margined(drawn.label_box).contains(point):
                return Hit(arc=drawn)
        for cell, box in self.cells.items():
            if box.contains(point):
                return Hit(None if cell.is_multiword else cell.node, cell)
        for word, box in self.word_boxes.items():
            if self.margined(box).contains(point):
                return Hit(word)
        return Hit(arc=self._arc_near(point.x(), point.y()))

    def margined(self, box: QRectF) -> QRectF:
        """A box with the room around it that is lit up, and can be clicked, with it."""
        return padded(box)

    def _arc_near(self, x: float, y: float) -> DrawnArc | None:
        """Where arcs run together, the one that ends first."""
        near = [(distance, d) for d in self.arcs if (distance := d.distance(x, y)) <= _REACH]
        _, nearest = min(near, key=lambda each: (round(each[0]), each[1].length), default=(0, None))
        return nearest

    def word_under(self, point: QPointF) -> int | None:
        """The word that a drop at a point means; it need not hit the word itself."""
        return self.hit(point).word

    def port(self, box: QRectF, is_secondary: bool) -> QPointF:
        """Where a line that is being dragged meets a word."""
        return QPointF(box.center().x(), box.bottom() if is_secondary else box.top())

    def rubber_band(self, anchor: QRectF, pointer: QPointF, is_secondary: bool) -> QPainterPath:
        """The line of an arc or a role that is being dragged."""
        start = self.port(anchor, is_secondary)
        height = min(24 + abs(pointer.x() - start.x()) / 5, 90)
        lift = QPointF(0, height if is_secondary else -height)
        path = QPainterPath(start)
        path.cubicTo(start + lift, pointer + lift, pointer)
        return path

    def box_of(self, selection: Selection) -> QRectF | None:
        """Where the one thing that was picked stands."""
        if selection.cell and selection.cell in self.cells:
            return self.cells[selection.cell]
        if selection.node is not None:
            return self.node_boxes.get(selection.node)
        if selection.role:
            return self.role_boxes.get(selection.role)
        if drawn := self.drawn(selection.arc):
            return drawn.label_box
        return self.word_boxes.get(min(selection.words)) if len(selection.words) == 1 else None

    def boxes_of(self, selection: Selection) -> list[QRectF]:
        """Everything that is lit up."""
        lit = selection.words | {selection.arc.head} if selection.arc else selection.words
        words = [box for word, box in self.word_boxes.items() if word in lit]
        nodes = [box for node, box in self.node_boxes.items() if node in selection.nodes]
        return words + [box for box in nodes if box.height() > 1]

    def select(self, selection: Selection) -> None:
        theme, picked = self.theme, self.box_of(selection)
        plates = [self.plate(self.margined(b), theme.selection) for b in self.boxes_of(selection)]
        if picked and picked.height() > 1:
            plates.append(
                self.plate(self.margined(picked), theme.selection, pen(theme.accent, 1.4))
            )
        self.set_layer("selection", plates, 2.5)
        arcs = {selection.arc, *selection.arcs}
        if self.sentence and selection.node is None:
            arcs.add(selection.arc_in(self.sentence))
        lit = [drawn.path for drawn in self.arcs if drawn.arc in arcs]
        self.set_layer("halo", [self.addPath(path, pen(theme.selection, 7)) for path in lit], -1)
        # Arcs may run together, where a halo alone would not say which is meant.
        self.set_layer("picked", self.traced(self.drawn(selection.arc)), 1.4)

    def mark_contradicted(self, nodes: Iterable[int]) -> None:
        outline = pen(self.theme.wrong, 1.5, Qt.PenStyle.DashLine)
        for box in filter(None, map(self.node_boxes.get, nodes)):
            self.plate(self.margined(box), None, outline).setZValue(2.7)

    def mark_edges(self) -> None:
        """A grip on each edge of a span, to show that it can be dragged."""
        grips = []
        for edge in self.edges:
            grip = QRectF(0, 0, *((14, 2.5) if edge.box.width() > edge.box.height() else (2.5, 11)))
            grip.moveCenter(edge.box.center())
            grips.append(self.plate(grip, self.theme.accent))
        self.set_layer("grips", grips, 2.6)

    def mark_heads(self, words: Iterable[int]) -> None:
        """Outline the heads that the parser offers."""
        boxes, outline = map(self.word_boxes.get, words), pen(self.theme.accent, 1.3, _DOTTED)
        plates = [self.plate(self.margined(box), None, outline) for box in boxes if box]
        self.set_layer("heads", plates, 2.6)

    def mark_findings(self, marks: Mapping[int, Mark]) -> None:
        self.findings, items = {}, []
        for word, (is_hint, text) in marks.items():
            if box := self.word_boxes.get(word) or self.cells.get(Cell(word, "FORM")):
                sign = self.sign_of(box)
                items += draw_mark(self, self.margined(box), sign, is_hint)
                reach = QRectF(sign, sign).adjusted(-RADIUS, -RADIUS, RADIUS, RADIUS)
                self.findings[word] = self.margined(box).united(reach), text
        self.set_layer("findings", items, 2.65)

    def sign_of(self, word: QRectF) -> QPointF:
        """Where the sign of a word's findings stands."""
        return word.topLeft() - QPointF(4, 1)

    def tooltip_at(self, point: QPointF) -> str:
        tips = (*self.findings.values(), *self.tooltips)
        return next((text for box, text in tips if box.contains(point)), "")

    def flash(self, nodes: Iterable[int]) -> None:
        boxes, theme = filter(None, map(self.node_boxes.get, nodes)), self.theme
        plates = [self.plate(self.margined(b), theme.target, pen(theme.edited, 1.5)) for b in boxes]
        self.set_layer("flash", plates, 2.55)

    def traced(self, drawn: DrawnArc | None) -> list[QGraphicsPathItem]:
        """An arc drawn over in the colour of the selection."""
        if drawn is None:
            return []
        line = pen(self.theme.accent, 2.1, line_style(drawn.arc, drawn.is_ghost))
        return [self.addPath(drawn.path, line)]
