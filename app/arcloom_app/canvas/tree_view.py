"""Selecting, folding and rearranging the nodes of a tree."""

from __future__ import annotations

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from arcloom.model.tree import TreeIndex
from arcloom.workbench.selection import Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.scene import padded
from arcloom_app.canvas.theme import pen
from arcloom_app.canvas.tree_scene import TreeScene
from arcloom_app.canvas.view import View

Key = Qt.Key


class TreeView(View):
    def __init__(self, bench: Workbench) -> None:
        self.tree = TreeScene()
        super().__init__(self.tree, "Constituent tree")
        self._bench, self._trees = bench, bench.trees
        self.selection = Selection()
        self._dragged: int | None = None
        self._target: int | None = None

    def select(self, selection: Selection) -> None:
        self.selection = selection
        self.tree.select(selection)

    def reveal_selection(self) -> None:
        node = self.selection.node
        picked = None if node is None else self.tree.node_boxes.get(node)
        for box in [picked] if picked else self.tree.boxes_of(self.selection)[:1]:
            self.reveal(box)

    def press(self, point: QPointF, event: QMouseEvent) -> bool:
        address = self.tree.node_at(point)
        if address is None:
            self._bench.focus.select(Selection())
            return False
        extends = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        # A menu about several nodes must not begin by dropping all but one.
        if event.button() != Qt.MouseButton.RightButton or not self._is_picked(address):
            self._trees.select_node(address, extends)
        return True

    def _is_picked(self, address: int) -> bool:
        return self.selection.node is not None and address in self.selection.nodes

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.press(self.mapToScene(event.position().toPoint()), event):
            self.toggle_fold()

    def _drawn_selection(self) -> int | None:
        address = self._trees.selected_node()
        if address is None or address in self.tree.node_boxes:
            return address
        self._bench.messages.say("Show the tree first, in the View menu.")
        return None

    def toggle_fold(self) -> None:
        if (address := self._drawn_selection()) is not None and self.tree.index:
            if self.tree.index.children[address]:
                self._bench.focus.toggle_fold(address)
            else:
                self.relabel()

    def relabel(self, typed: str = "") -> None:
        if (address := self._drawn_selection()) is None or self.tree.index is None:
            return
        editor = self.edit_label(
            self.tree.node_boxes[address],
            self.tree.index.nodes[address].label,
            self._bench.labels.constituent_glosses(),
            lambda label: self._trees.relabel(address, label),
        )
        if typed:
            editor.insert(typed)

    def add_bracket(self) -> None:
        if (address := self._drawn_selection()) is None:
            return
        nodes = self.selection.nodes if self.selection.node is not None else {address}
        self.edit_label(
            self.tree.node_boxes[address].translated(0, -24),
            "NP",
            self._bench.labels.constituent_glosses(),
            lambda label: self._trees.add_bracket(min(nodes), max(nodes), label),
        )

    def begin_drag(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self._dragged = self.tree.node_at(point)

    def drag_to(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        index, dragged, theme = self.tree.index, self._dragged, self.tree.theme
        if index is None or dragged is None:
            return
        under = self.tree.node_at(point)
        self._target = target = None if under == dragged else under
        colour = theme.accent
        if target is None:
            message = "Drop the node on its new parent. Esc cancels."
        elif refusal := self._trees.refusal_to_move(dragged, target):
            colour, message = theme.wrong, str(refusal)
        else:
            message = f"Move {index.nodes[dragged].label} under {index.nodes[target].label}."
        start, line = self.tree.node_boxes[dragged], pen(colour, 2)
        marks = [self.tree.addLine(start.center().x(), start.top(), point.x(), point.y(), line)]
        boxes = [] if target is None else [padded(self.tree.node_boxes[target])]
        self.tree.set_layer("drag", [*marks, *(self.tree.plate(b, None, line) for b in boxes)], 5)
        self._bench.messages.say(message)

    def drop(self) -> None:
        dragged, target = self._dragged, self._target
        self.cancel_drag()
        if dragged is not None and target is not None:
            self._trees.move(dragged, target)

    def cancel_drag(self) -> None:
        super().cancel_drag()
        if self._dragged is not None:
            self._dragged = self._target = None
            self.tree.set_layer("drag", (), 0)
            self._bench.messages.say("")

    def _step(self, index: TreeIndex, key: int, extend: bool) -> None:
        visible = self.tree.node_boxes
        word, address = self.selection.word, self.selection.node
        if address is None:
            leaf = index.words[word - 1] if word and word > 0 else -1
            self._trees.select_node(leaf if leaf in visible else min(visible))
            return
        if key in (Key.Key_Up, Key.Key_Down):
            near = [index.parents[address]] if key == Key.Key_Up else index.children[address]
        else:
            sign = 1 if key == Key.Key_Right else -1
            here = visible[address].center()
            level = [a for a, box in visible.items() if box.top() == visible[address].top()]
            ahead = [a for a in level if sign * (visible[a].center().x() - here.x()) > 0]
            near = sorted(ahead, key=lambda a: sign * visible[a].center().x())
        if near and near[0] in visible:
            self._trees.select_node(near[0], extend)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, index = event.key(), self.tree.index
        if index is None:
            event.ignore()
        elif key == Key.Key_Escape and self._dragged is not None:
            self.cancel_drag()
        elif key == Key.Key_Escape:
            self._bench.focus.select(Selection())
        elif key in (Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down):
            self._step(index, key, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif key == Key.Key_Space:
            self.toggle_fold()
        elif key in (Key.Key_Return, Key.Key_Enter) or event.text().isalpha():
            self.relabel(event.text().strip())
        else:
            event.ignore()
