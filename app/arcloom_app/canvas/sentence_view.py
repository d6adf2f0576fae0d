"""Selecting and correcting with the mouse and the keys, in a drawing of any layout."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QFocusEvent, QHelpEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from arcloom.workbench.drags import ArcDrag, Drag, NodeDrag, RoleDrag
from arcloom.workbench.fields import Field
from arcloom.workbench.selection import Cell, Selection
from arcloom.workbench.spans import SpanDrag
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas import steps
from arcloom_app.canvas.field_editor import InPlace, typed_by
from arcloom_app.canvas.gesture import Gesture
from arcloom_app.canvas.scene import tooltip
from arcloom_app.canvas.sentence_scene import NOTHING, Hit, SentenceScene
from arcloom_app.canvas.view import View

Key = Qt.Key
Modifier = Qt.KeyboardModifier
_SECONDARY_MODIFIERS = Modifier.ShiftModifier | Modifier.ControlModifier | Modifier.AltModifier
_SAME_PLACE = 10
_NOT_SHOWN = "This layout does not show that. Choose another one in the toolbar."


class SentenceView(View):
    def __init__(
        self,
        bench: Workbench,
        drawing: SentenceScene,
        name: str,
        step: steps.Step,
        editable: bool = True,
    ) -> None:
        super().__init__(drawing, name)
        self.drawing = drawing
        self.selection = Selection()
        self.in_place = InPlace(bench, self)
        self.gesture: Gesture | None = None
        self._bench, self._step, self._editable = bench, step, editable
        #: What the button went down on. Selecting it may redraw the scene.
        self._grabbed: Drag | None = None
        self._hovered = NOTHING
        self._clicked = (QPointF(), NOTHING)

    def stop_work(self) -> None:
        """The scene is about to be drawn anew."""
        self.cancel_drag()
        self.in_place.close()
        self._clicked = (QPointF(), NOTHING)

    @property
    def is_in_use(self) -> bool:
        """Whether drawing the scene anew would end something that the user has begun."""
        return self.is_held or self.gesture is not None or self.in_place.is_open

    def select(self, selection: Selection) -> None:
        self.selection = selection
        self.drawing.select(selection)
        if self._editable:
            self.drawing.mark_edges()
        self.mark_heads()
        self.mark_findings()

    def mark_findings(self) -> None:
        self.drawing.mark_findings(self._bench.checks.live.marks if self._editable else {})

    def mark_heads(self) -> None:
        offered = self._bench.suggestions.heads if self._editable else ()
        self.drawing.mark_heads(head.arc.head for head in offered if not head.is_present)

    def reveal_selection(self) -> None:
        """All of it if there is room, and in any case the part that was picked."""
        drawing, selection = self.drawing, self.selection
        boxes = drawing.boxes_of(selection)
        picked = drawing.box_of(selection) or next(iter(boxes), None)
        if picked is None:
            return
        if drawn := drawing.drawn(selection.arc):
            boxes = [drawn.path.boundingRect(), *drawing.boxes_of(Selection.of_arc(drawn.arc))]
        whole = picked
        for box in boxes:
            whole = whole.united(box)
        self.reveal(picked, whole)

    def press(self, point: QPointF, event: QMouseEvent) -> bool:
        hit = self.drawing.hit(point)
        self._clicked = (event.globalPosition(), hit)
        self._grabbed = self._drag_from(hit, point) if self._editable else None
        # A menu about several words or nodes must not begin by dropping all but one.
        if event.button() != Qt.MouseButton.RightButton or not self._is_one_of_several(hit):
            self._pick(hit, bool(event.modifiers() & Modifier.ShiftModifier))
        return self._grabbed is not None

    def _is_one_of_several(self, hit: Hit) -> bool:
        selection = self.selection
        if selection.node is not None:
            return len(selection.nodes) > 1 and hit.node in selection.nodes
        is_of_words = not (selection.arc or selection.role or selection.cell)
        return is_of_words and len(selection.words) > 1 and hit.word in selection.words

    def _pick(self, hit: Hit, extend: bool) -> None:
        bench, sentence = self._bench, self.drawing.sentence
        if hit.predicate:
            bench.focus.show_predicate(hit.predicate)
            bench.focus.select_word(hit.predicate)
        elif hit.span:
            bench.roles.pick(hit.span)
        elif hit.node is not None:
            bench.trees.select_node(hit.node, extend, hit.cell)
        elif hit.arc:
            bench.focus.select(Selection.of_arc(hit.arc.arc))
        elif hit.cell and sentence and (hit.cell.column != "FORM" or hit.word is None):
            bench.focus.select(Selection.of_cell(hit.cell, sentence))
        elif hit.word is not None:
            bench.focus.select_word(hit.word, extend)
        else:
            bench.focus.select(Selection())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or not self._editable:
            return
        # The first click may have scrolled what it picked from under the pointer.
        where, hit = self._clicked
        if (where - event.globalPosition()).manhattanLength() > _SAME_PLACE:
            hit = self.drawing.hit(self.mapToScene(event.position().toPoint()))
        if hit == NOTHING or hit.predicate:
            return
        self._pick(hit, extend=False)
        if hit.node in self._bench.focus.folded:
            self._bench.trees.toggle_fold()
        else:
            self.edit_selection()

    def edit_selection(self, typed: str = "") -> None:
        if found := self._bench.fields.of_selection():
            field, where = found
            self._edit(field, self.drawing.box_of(where), typed)

    def relabel(self, typed: str = "") -> None:
        """For a word, this is the label of its arc."""
        bench, sentence, selection = self._bench, self.drawing.sentence, self.selection
        is_of_words = selection.node is None and not (selection.arc or selection.role)
        if not is_of_words:
            self.edit_selection(typed)
        elif sentence and (arc := selection.arc_in(sentence)):
            bench.focus.select(Selection.of_arc(arc))
            self.edit_selection(typed)
        else:
            bench.messages.say("Select an arc, or a word that has one, to relabel it.")

    def edit_cell(self, column: str) -> None:
        """A column that is not drawn is edited over its word."""
        bench, sentence = self._bench, self.drawing.sentence
        if sentence and (word := bench.editing.selected_word()):
            picked = self.selection.cell
            cell = Cell(word, column, bool(picked and picked.is_multiword))
            self._edit(bench.fields.cell(cell), self._box_of_cell(cell))

    def _box_of_cell(self, cell: Cell) -> QRectF | None:
        cells = self.drawing.cells
        return cells.get(cell) or cells.get(cell._replace(column="FORM"))

    def add_bracket(self) -> None:
        if nodes := self._bench.trees.selected_range():
            self._edit(
                self._bench.fields.new_bracket(*nodes), self.drawing.node_boxes.get(nodes[0])
            )

    def insert_element(self, after: bool) -> None:
        if (address := self._bench.trees.selected_node()) is not None:
            self._edit(
                self._bench.fields.new_element(address, after), self.drawing.node_boxes.get(address)
            )

    def _edit(self, field: Field | None, box: QRectF | None, typed: str = "") -> None:
        if field and box is not None:
            self.reveal(box)
            self.in_place.open(lambda: self.mapFromScene(box).boundingRect(), field, typed)
        elif field:
            self._bench.messages.say(_NOT_SHOWN)

    def _drag_from(self, hit: Hit, point: QPointF) -> Drag | None:
        bench, sentence, index = self._bench, self.drawing.sentence, self.drawing.index
        if sentence is None:
            return None
        if hit.span and hit.span.ours and bench.focus.predicate:
            predicate, ours = bench.focus.predicate, hit.span.ours
            if hit.edge:
                return SpanDrag(sentence, predicate, ours, hit.edge.word, hit.edge.is_start)
            return RoleDrag(sentence, predicate, ours.argument)
        if hit.node is not None and index:
            return NodeDrag(index, bench.converter, hit.node)
        labels = bench.labels.defaults()
        if hit.arc and not hit.arc.is_ghost:
            arc, moves_dependent = hit.arc.arc, hit.arc.tip.contains(point)
            anchor = arc.head if moves_dependent else arc.dependent
            return ArcDrag(sentence, labels, anchor, moves_dependent, arc)
        if hit.word is None:
            return None
        if hit.cell and hit.cell.column in ("HEAD", "DEPREL"):
            return ArcDrag(sentence, labels, hit.word, False, sentence.graph.primary.get(hit.word))
        return ArcDrag(sentence, labels, hit.word, True)

    def begin_drag(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        if drag := self._grabbed:
            if isinstance(drag, ArcDrag) and len(self.selection.words) > 1 and not drag.arc:
                # Shift was held for a secondary arc, and not to select several words.
                self._bench.focus.select_word(drag.anchor)
            self._begin(drag)

    def _begin(self, drag: Drag) -> Gesture:
        self.drawing.set_layer("hover", (), 0)
        self.gesture = Gesture(self._bench, self.drawing, drag)
        return self.gesture

    def choose_by_keys(self, head: bool = True, secondary: bool = False, typed: str = "") -> None:
        """Begin a drag that the keys steer: for a new head, or for the arc's new dependent."""
        sentence, word = self.drawing.sentence, self.selection.word
        arc = self.selection.arc_in(sentence) if sentence and not secondary else None
        if sentence is None or not word or not (head or arc):
            self._bench.messages.say("Select a word or an arc first.")
            return
        self.setFocus()
        anchor = word if head or arc is None else arc.head
        drag = ArcDrag(sentence, self._bench.labels.defaults(), anchor, not head, arc, secondary)
        if typed:
            self._type_target(drag, typed)
        else:
            self._steer(self._begin(drag), arc.head if arc and head else word)

    def move_edge(self, is_start: bool) -> None:
        """Begin a drag of the first or the last word of a role's span, which the keys steer."""
        if not self.drawing.edges:
            self._bench.messages.say("No span is shown here.")
        elif drag := self._bench.gold.spans.drag(is_start):
            self.setFocus()
            self._steer(self._begin(drag), drag.anchor)

    def _steer(self, gesture: Gesture, word: int) -> None:
        self.reveal(gesture.boxes[word])
        gesture.aim_at(word)

    def _type_target(self, drag: ArcDrag | RoleDrag, typed: str) -> None:
        self.cancel_drag()
        box = self._box_of_cell(Cell(drag.anchor, "HEAD")) or self.drawing.word_boxes[drag.anchor]
        self._edit(self._bench.fields.target(drag), box, typed)

    def drag_to(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        if (gesture := self.gesture) is None:
            return
        drag = gesture.drag
        is_new_primary = isinstance(drag, ArcDrag) and drag.arc is None and not drag.secondary
        if isinstance(drag, ArcDrag) and is_new_primary and modifiers & _SECONDARY_MODIFIERS:
            gesture = self._begin(replace(drag, secondary=True))
        gesture.follow(point)

    def drop(self) -> None:
        gesture, self.gesture = self.gesture, None
        super().cancel_drag()
        if gesture:
            gesture.finish()

    def cancel_drag(self) -> None:
        super().cancel_drag()
        gesture, self.gesture = self.gesture, None
        if gesture:
            gesture.cancel()

    def hover(self, point: QPointF | None) -> None:
        hit = NOTHING if point is None or self.gesture else self.drawing.hit(point)
        if hit == self._hovered:
            return
        self._hovered = hit
        self.drawing.set_layer("hover", self.drawing.traced(hit.arc), 1.5)
        shape = Qt.CursorShape.ArrowCursor if hit == NOTHING else Qt.CursorShape.PointingHandCursor
        if hit.edge and self._editable:
            is_flat = hit.edge.box.width() > hit.edge.box.height()
            shape = Qt.CursorShape.SizeVerCursor if is_flat else Qt.CursorShape.SizeHorCursor
        self.viewport().setCursor(shape)

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        point = self.mapToScene(event.pos())
        text = self.drawing.tooltip_at(point) or self._about_role(self.drawing.hit(point))
        QToolTip.showText(event.globalPos(), tooltip(text), self)
        return True

    def _about_role(self, hit: Hit) -> str:
        if hit.span is None:
            return ""
        lines = [self._bench.roles.rolesets.named(hit.span.role)]
        if hit.span.ours and hit.span.ours.argument.is_set:
            lines.append("You have set this span.")
        if hit.edge and self._editable:
            lines.append("Drag this edge to change the span.")
        return "\n".join(lines)

    def focusNextPrevChild(self, next: bool) -> bool:
        """Tab goes through a parser's doubts. Without any, it moves on as in a table."""
        selection, suggestions = self.selection, self._bench.suggestions
        if not self.isVisible():
            # Qt also asks this of a view that is being hidden, when no key was pressed.
            return super().focusNextPrevChild(next)
        is_on_arcs = self._editable and selection.node is None and not selection.cell
        is_free = self.hasFocus() and not self.gesture and (next or selection.words)
        if is_free and is_on_arcs and suggestions.has_doubts:
            suggestions.go_to_doubt(1 if next else -1)
            return True
        if not (self.hasFocus() and self.selection.words) or self.gesture:
            return super().focusNextPrevChild(next)
        self._step(self._bench, self.drawing, steps.RIGHT if next else steps.LEFT, False)
        return True

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Tab from the sentence list does at once what Tab does here."""
        super().focusInEvent(event)
        is_by_tab = event.reason() == Qt.FocusReason.TabFocusReason and self._editable
        if is_by_tab and self.selection == Selection() and self._bench.suggestions.has_doubts:
            self._bench.suggestions.go_to_doubt()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers()
        typed = typed_by(event)
        if self.drawing.sentence is None:
            event.ignore()
        elif self.gesture:
            self._steer_by(self.gesture, key, typed)
        elif key in steps.KEYS:
            self._step(self._bench, self.drawing, key, bool(modifiers & Modifier.ShiftModifier))
        elif key == Key.Key_Escape:
            self._bench.focus.select(Selection())
        elif not self._editable:
            event.ignore()
        elif key in (Key.Key_Return, Key.Key_Enter):
            self.edit_selection()
        elif key == Key.Key_Space and (
            self.selection.node is not None or not self.drawing.word_boxes
        ):
            self._bench.trees.toggle_fold()
        elif key == Key.Key_Space:
            self.choose_by_keys(secondary=bool(modifiers & _SECONDARY_MODIFIERS))
        elif typed:
            self._begin_typing(typed)
        else:
            event.ignore()

    def _begin_typing(self, typed: str) -> None:
        selection = self.selection
        if typed.isdecimal() and self._bench.disagreements.awaits_reading:
            self._bench.gold.adjudicating.take(int(typed))
        elif typed in ("[", "]") and not selection.cell and self._bench.gold.spans.chosen:
            self.move_edge(typed == "[")
        elif selection.cell or selection.node is not None or selection.role:
            self.edit_selection(typed)
        elif typed.isdecimal() and self.drawing.word_boxes:
            self.choose_by_keys(typed=typed)
        elif typed.isalpha():
            self.relabel(typed)

    def _steer_by(self, gesture: Gesture, key: int, typed: str) -> None:
        drag = gesture.drag
        if key == Key.Key_Escape:
            self.cancel_drag()
        elif key in (Key.Key_Return, Key.Key_Enter, Key.Key_Space):
            self.drop()
        elif isinstance(drag, NodeDrag):
            return
        elif key in steps.KEYS:
            self._steer(gesture, steps.next_word(self.drawing, gesture.target, key))
        elif typed and not isinstance(drag, SpanDrag):
            self._type_target(drag, typed)
