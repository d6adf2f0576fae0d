"""Selecting, folding and rearranging the nodes of a tree."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from arcloom.model import tree_edits
from arcloom.model.edits import EditError
from arcloom.model.tree import Tree, TreeIndex
from arcloom_app.canvas.scene import Selection, padded
from arcloom_app.canvas.theme import pen
from arcloom_app.canvas.tree_scene import TreeScene
from arcloom_app.canvas.view import View

Key = Qt.Key


class TreeView(View):
    picked = Signal(Selection)
    fold_toggled = Signal(int)
    #: The name of an edit, and the tree that it leaves.
    tree_changed = Signal(str, Tree)
    refused = Signal(str)

    def __init__(self) -> None:
        self.tree = TreeScene()
        super().__init__(self.tree, "Constituent tree")
        self.selection = Selection()
        self.glosses: Callable[[], Mapping[str, str]] = dict
        self._dragged: int | None = None
        self._target: int | None = None

    def select(self, selection: Selection) -> None:
        self.selection = selection
        self.tree.select(selection)

    def reveal_selection(self) -> None:
        picked = self.tree.node_boxes.get(
            -1 if self.selection.node is None else self.selection.node
        )
        for box in [picked] if picked else self.tree.boxes_of(self.selection)[:1]:
            self.reveal(box)

    def _pick(self, address: int, extend: bool = False) -> None:
        assert self.tree.index
        nodes = {
            address,
            *(self.selection.nodes if extend and self.selection.node is not None else ()),
        }
        words = [word for node in nodes for word in self.tree.index.spans[node]]
        span = frozenset(range(min(words), max(words) + 1) if words else ())
        self.picked.emit(Selection(span, None, frozenset(nodes), address))

    def press(self, point: QPointF, event: QMouseEvent) -> bool:
        address = self.tree.node_at(point)
        if address is None:
            self.picked.emit(Selection())
            return False
        self._pick(address, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        return True

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.press(self.mapToScene(event.position().toPoint()), event):
            self.toggle_fold()

    def _selected(self) -> int | None:
        """The picked node, or the leaf of the selected word."""
        index, word = self.tree.index, self.selection.word
        address = self.selection.node
        if index and address is None and word and word > 0:
            address = index.words[word - 1]
        if address not in self.tree.node_boxes:
            self.prompted.emit("Select a node of the tree first.")
            return None
        return address

    def toggle_fold(self) -> None:
        if (address := self._selected()) is not None and self.tree.index:
            if self.tree.index.children[address]:
                self.fold_toggled.emit(address)
            else:
                self.relabel()

    def _change(self, name: str, change: Callable[[TreeIndex], Tree]) -> None:
        try:
            if self.tree.index:
                self.tree_changed.emit(name, change(self.tree.index))
        except EditError as error:
            self.refused.emit(str(error))

    def relabel(self, typed: str = "") -> None:
        if (address := self._selected()) is None or self.tree.index is None:
            return
        editor = self.edit_label(
            self.tree.node_boxes[address],
            self.tree.index.nodes[address].label,
            self.glosses(),
            lambda new: self._change(
                "Relabel", lambda index: tree_edits.relabel(index, address, new)
            ),
        )
        if typed:
            editor.insert(typed)

    def add_bracket(self) -> None:
        if (address := self._selected()) is None:
            return
        nodes = self.selection.nodes if self.selection.node is not None else {address}
        first, last = min(nodes), max(nodes)
        self.edit_label(
            self.tree.node_boxes[address].translated(0, -24),
            "NP",
            self.glosses(),
            lambda label: self._change(
                "Add Bracket", lambda index: tree_edits.add_bracket(index, first, last, label)
            ),
        )

    def remove_bracket(self) -> None:
        if (address := self._selected()) is not None:
            self._change("Remove Bracket", lambda index: tree_edits.remove_bracket(index, address))

    def _move(self, address: int, parent: int) -> None:
        self._change("Move Node", lambda index: tree_edits.move(index, address, parent))

    def move_by_keys(self, key: Key) -> None:
        """Up into the grandparent, or left or right into the neighbouring phrase."""
        index, address = self.tree.index, self._selected()
        if index is None or address is None or (parent := index.parents[address]) < 0:
            return
        sisters = index.children[parent]
        place = sisters.index(address) + (1 if key == Key.Key_Right else -1)
        if key == Key.Key_Up and index.parents[parent] in self.tree.node_boxes:
            self._move(address, index.parents[parent])
        elif key != Key.Key_Up and 0 <= place < len(sisters):
            self._move(address, sisters[place])
        else:
            self.refused.emit("There is no phrase on that side.")

    def begin_drag(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        self._dragged = self.tree.node_at(point)

    def drag_to(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        index, dragged, theme = self.tree.index, self._dragged, self.tree.theme
        if index is None or dragged is None:
            return
        target = self.tree.node_at(point)
        self._target = None if target == dragged else target
        colour, message = theme.accent, "Drop the node on its new parent. Esc cancels."
        if self._target is not None:
            try:
                tree_edits.move(index, dragged, self._target)
                message = (
                    f"Move {index.nodes[dragged].label} under {index.nodes[self._target].label}."
                )
            except EditError as error:
                colour, message = theme.wrong, str(error)
        start = self.tree.node_boxes[dragged]
        marks = [
            self.tree.addLine(start.center().x(), start.top(), point.x(), point.y(), pen(colour, 2))
        ]
        boxes = [] if self._target is None else [padded(self.tree.node_boxes[self._target])]
        self.tree.set_layer(
            "drag", [*marks, *(self.tree.plate(b, None, pen(colour, 2)) for b in boxes)], 5
        )
        self.prompted.emit(message)

    def drop(self) -> None:
        dragged, target = self._dragged, self._target
        self.cancel_drag()
        if dragged is not None and target is not None:
            self._move(dragged, target)

    def cancel_drag(self) -> None:
        super().cancel_drag()
        if self._dragged is not None:
            self._dragged = self._target = None
            self.tree.set_layer("drag", (), 0)
            self.prompted.emit("")

    def _step(self, index: TreeIndex, key: int, extend: bool) -> None:
        visible = self.tree.node_boxes
        word, address = self.selection.word, self.selection.node
        if address is None:
            leaf = index.words[word - 1] if word and word > 0 else -1
            self._pick(leaf if leaf in visible else min(visible))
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
            self._pick(near[0], extend)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, index = event.key(), self.tree.index
        if index is None:
            event.ignore()
        elif key == Key.Key_Escape:
            self.cancel_drag() if self._dragged is not None else self.picked.emit(Selection())
        elif key in (Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down):
            self._step(index, key, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif key == Key.Key_Space:
            self.toggle_fold()
        elif key in (Key.Key_Return, Key.Key_Enter) or event.text().isalpha():
            self.relabel(event.text().strip())
        else:
            event.ignore()
