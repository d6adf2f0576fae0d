"""Selecting and correcting arcs with the mouse and the keys."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainterPath

from arcloom.model.edits import CycleError, Relabel, SetRole
from arcloom.model.graph import ROOT, Arc
from arcloom.workbench.drags import ArcDrag, Drag, RoleDrag
from arcloom.workbench.selection import Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.graph_scene import GraphScene
from arcloom_app.canvas.scene import padded
from arcloom_app.canvas.theme import pen
from arcloom_app.canvas.view import View

Key = Qt.Key
_SECONDARY_MODIFIERS = (
    Qt.KeyboardModifier.ShiftModifier
    | Qt.KeyboardModifier.ControlModifier
    | Qt.KeyboardModifier.AltModifier
)


class GraphView(View):
    def __init__(
        self, bench: Workbench, name: str = "Dependency graph", editable: bool = True
    ) -> None:
        self.graph = GraphScene()
        super().__init__(self.graph, name)
        self.selection = Selection()
        self._bench = bench
        self._editable = editable
        self._drag: Drag | None = None
        self._target: int | None = None

    @property
    def is_dragging(self) -> bool:
        return self._drag is not None

    def select(self, selection: Selection) -> None:
        self.selection = selection
        self.graph.select(selection)

    def reveal_selection(self) -> None:
        drawn = self.graph.drawn(self.selection.arc)
        if drawn:
            self.reveal(drawn.label_box)
        if (word := self.selection.word) in self.graph.word_boxes and word is not None:
            self.reveal(self.graph.word_boxes[word])

    def _pick_word(self, word: int) -> None:
        self._bench.focus.select(Selection(frozenset({word})))

    def _pick_arc(self, arc: Arc) -> None:
        self._bench.focus.select(Selection.of_arc(arc))

    def press(self, point: QPointF, event: QMouseEvent) -> bool:
        if role := self.graph.role_at(point):
            self._bench.focus.select(Selection(frozenset(role.heads)))
        elif (word := self.graph.word_at(point)) is not None:
            self._pick_word(word)
        elif drawn := self.graph.arc_at(point):
            self._pick_arc(drawn.arc)
            return self._editable and not drawn.is_ghost
        else:
            self._bench.focus.select(Selection())
            return False
        return self._editable

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = self.mapToScene(event.position().toPoint())
        role, predicate = self.graph.role_at(point), self.graph.predicate
        if role and predicate:
            self.edit_label(
                self.graph.role_boxes[role],
                role.role,
                self._bench.labels.role_glosses(),
                lambda new: self._bench.editing.apply(
                    SetRole(predicate, role, role._replace(role=new))
                ),
            )
        elif self.press(point, event):
            self.relabel()

    def _selected_arc(self) -> Arc | None:
        sentence = self.graph.sentence
        return self.selection.arc_in(sentence) if sentence else None

    def relabel(self, typed: str = "") -> None:
        drawn = self.graph.drawn(self._selected_arc())
        if drawn is None:
            self._bench.messages.say("Select an arc, or a word that has one, to relabel it.")
            return
        arc = drawn.arc
        editor = self.edit_label(
            drawn.label_box,
            arc.label,
            self._bench.labels.arc_glosses(),
            lambda label: self._bench.editing.apply(Relabel(arc, label)),
        )
        if typed:
            editor.insert(typed)

    def begin_drag(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        sentence, predicate = self.graph.sentence, self.graph.predicate
        if sentence is None:
            return
        if predicate and (role := self.graph.role_at(point)):
            self._begin(RoleDrag(sentence, predicate, role))
        elif (word := self.graph.word_at(point)) is not None:
            secondary = bool(modifiers & _SECONDARY_MODIFIERS)
            self._begin(
                ArcDrag(sentence, self._bench.labels.defaults(), word, True, None, secondary)
            )
        elif drawn := self.graph.arc_at(point):
            span, arc = drawn.span, drawn.arc
            moves_head = abs(point.x() - span.head_x) < abs(point.x() - span.dependent_x)
            anchor = arc.dependent if moves_head else arc.head
            self._begin(
                ArcDrag(sentence, self._bench.labels.defaults(), anchor, not moves_head, arc)
            )

    def choose_by_keys(self, head: bool = True, secondary: bool = False) -> None:
        """Begin a drag that the arrow keys steer: for a new head, or the arc's new dependent."""
        sentence, word = self.graph.sentence, self.selection.word
        arc = None if secondary else self._selected_arc()
        if sentence is None or not word or not (head or arc):
            self._bench.messages.say("Select a word or an arc first.")
            return
        self.setFocus()
        anchor = word if head or arc is None else arc.head
        self._begin(
            ArcDrag(sentence, self._bench.labels.defaults(), anchor, not head, arc, secondary)
        )
        self._aim_by_keys(arc.head if arc and head else word)

    def _begin(self, drag: Drag) -> None:
        self._drag = drag
        boxes = self.graph.word_boxes
        legal = [word for word in boxes if drag.refusal(word) is None]
        outline = pen(self.graph.theme.edited, 0.8, Qt.PenStyle.DotLine)
        plates = [
            self.graph.plate(padded(boxes[w]), self.graph.theme.target, outline) for w in legal
        ]
        self.graph.set_layer("targets", plates, 2.4)

    def drag_to(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        drag, secondary = self._drag, bool(modifiers & _SECONDARY_MODIFIERS)
        if isinstance(drag, ArcDrag) and drag.arc is None and secondary and not drag.secondary:
            self._begin(replace(drag, secondary=True))
        self._aim(self.graph.word_under(point), point)

    def _aim_by_keys(self, word: int) -> None:
        box = self.graph.word_boxes[word]
        below = isinstance(self._drag, ArcDrag) and self._drag.is_secondary
        self.reveal(box)
        self._aim(word, QPointF(box.center().x(), box.bottom() if below else box.top()))

    def _aim(self, target: int | None, pointer: QPointF) -> None:
        drag, theme = self._drag, self.graph.theme
        if drag is None:
            return
        self._target = target
        refusal = None if target is None else drag.refusal(target)
        colour = theme.wrong if refusal and target != drag.anchor else theme.accent
        below = isinstance(drag, RoleDrag) or drag.is_secondary
        anchor = self.graph.word_boxes[drag.anchor]
        start = QPointF(anchor.center().x(), anchor.bottom() if below else anchor.top())
        lift = QPointF(0, (1 if below else -1) * min(24 + abs(pointer.x() - start.x()) / 5, 90))
        path = QPainterPath(start)
        path.cubicTo(start + lift, pointer + lift, pointer)
        style = Qt.PenStyle.DashLine if below else Qt.PenStyle.SolidLine
        marks = [self.graph.addPath(path, pen(colour, 2.2, style))]
        if target is not None:
            marks.append(
                self.graph.plate(padded(self.graph.word_boxes[target]), None, pen(colour, 2))
            )
        self.graph.set_layer("drag", marks, 5)
        if target is None or target == drag.anchor:
            self._bench.messages.say(
                "Choose a word with the pointer, or with ← → and Enter. Esc cancels."
            )
        elif isinstance(refusal, CycleError):
            self._bench.messages.say(f"{refusal} Drop here to be offered a reversal.")
        else:
            self._bench.messages.say(str(refusal or drag.describe(target)))

    def drop(self) -> None:
        drag, target = self._drag, self._target
        self.cancel_drag()
        if drag and target is not None and target != drag.anchor:
            self._bench.editing.apply(drag.edit(target))

    def cancel_drag(self) -> None:
        super().cancel_drag()
        if self._drag:
            self._drag = self._target = None
            self.graph.set_layer("targets", (), 0)
            self.graph.set_layer("drag", (), 0)
            self._bench.messages.say("")

    def _neighbour(self, word: int | None, key: int) -> int:
        boxes = self.graph.word_boxes
        order = sorted(boxes, key=lambda node: boxes[node].x())
        if word is None or word not in boxes:
            return 1
        place = order.index(word)
        steps = {Key.Key_Left: place - 1, Key.Key_Right: place + 1, Key.Key_Home: 0}
        return order[max(0, min(steps.get(Key(key), len(order)), len(order) - 1))]

    def _cycle_arcs(self, primary: bool) -> None:
        """↑ picks the word's arc and then climbs to its head; ↓ goes through its other arcs."""
        word, current = self.selection.word, self.selection.arc
        arcs = [d.arc for d in self.graph.arcs if d.arc.dependent == word]
        own = self.graph.sentence.graph.primary.get(word or 0) if self.graph.sentence else None
        if primary and own:
            self._pick_word(own.head) if current == own else self._pick_arc(own)
        elif others := [arc for arc in arcs if arc != own]:
            following = others[others.index(current) + 1 :] if current in others else others
            self._pick_arc((following or others)[0])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        sideways = key in (Key.Key_Left, Key.Key_Right, Key.Key_Home, Key.Key_End)
        confirms = key in (Key.Key_Return, Key.Key_Enter)
        if self.graph.sentence is None:
            event.ignore()
        elif self._drag:
            if sideways:
                self._aim_by_keys(self._neighbour(self._target, key))
            elif confirms or key == Key.Key_Space:
                self.drop()
            elif key == Key.Key_Escape:
                self.cancel_drag()
        elif sideways:
            self._pick_word(self._neighbour(self.selection.word, key))
        elif key in (Key.Key_Up, Key.Key_Down):
            self._cycle_arcs(primary=key == Key.Key_Up)
        elif key == Key.Key_Escape:
            self._bench.focus.select(Selection())
        elif self._editable and key == Key.Key_Space:
            self.choose_by_keys(secondary=bool(event.modifiers() & _SECONDARY_MODIFIERS))
        elif (
            self._editable and (confirms or event.text().isalnum()) and self.selection.word != ROOT
        ):
            self.relabel("" if confirms else event.text())
        else:
            event.ignore()
