"""The commands that change the constituent tree of the current sentence."""

from __future__ import annotations

from collections.abc import Callable

from arcloom.conversion.corrections import ChangeTree
from arcloom.model import tree_edits
from arcloom.model.edits import EditError
from arcloom.model.tree import Tree, TreeIndex, parse_label
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Cell, Selection

_NO_PHRASE = "There is no phrase on that side."


class Trees(Part):
    @property
    def _index(self) -> TreeIndex | None:
        study = self._bench.focus.study
        return study.index if study else None

    def select_node(self, address: int, extend: bool = False, cell: Cell | None = None) -> None:
        """With `extend`, the nodes that were picked before stay selected."""
        if index := self._index:
            old = self._bench.focus.selection
            nodes = old.nodes | {address} if extend and old.node is not None else {address}
            words = [word for node in nodes for word in index.spans[node]]
            span = frozenset(range(min(words), max(words) + 1) if words else ())
            self._bench.focus.select(Selection(span, None, frozenset(nodes), address, cell=cell))

    def selected_node(self) -> int | None:
        """The picked node, or the leaf of the selected word. If there is none, the user is told."""
        index, selection = self._index, self._bench.focus.selection
        address = selection.node
        if index and address is None and selection.word and selection.word > 0:
            address = index.words[selection.word - 1]
        if index is None or address is None or self._is_folded_away(index, address):
            self._bench.messages.say("Select a phrase or a word of the tree first.")
            return None
        return address

    def selected_range(self) -> tuple[int, int] | None:
        """The first and the last of the selected nodes or words, for a bracket around them."""
        index, selection = self._index, self._bench.focus.selection
        if (address := self.selected_node()) is None or index is None:
            return None
        if selection.node is not None:
            return min(selection.nodes), max(selection.nodes)
        return address, address if selection.arc else index.words[max(selection.words) - 1]

    def toggle_fold(self) -> None:
        """For a word, the phrase that it is in."""
        index, address = self._index, self.selected_node()
        if index is None or address is None:
            return
        if not index.children[address] and (address := index.parents[address]) >= 0:
            self.select_node(address)
        if address >= 0:
            self._bench.focus.toggle_fold(address)

    def _is_folded_away(self, index: TreeIndex, address: int) -> bool:
        while (address := index.parents[address]) >= 0:
            if address in self._bench.focus.folded:
                return True
        return False

    def _change(self, name: str, change: Callable[[TreeIndex], Tree]) -> None:
        if index := self._index:
            try:
                tree = change(index)
            except EditError as error:
                self._bench.messages.refuse(error)
            else:
                self._bench.editing.apply(ChangeTree(tree, self._bench.converter, name))

    def relabel(self, address: int, label: str) -> None:
        """A phrase keeps its indices, which traces need, unless the label has others."""
        node, new = self._index.nodes[address] if self._index else None, parse_label(label)
        if node and node.children and label and (new.coindex, new.gap) == (None, None):
            label += str(parse_label(node.label)._replace(category="", functions=()))
        self._change("Relabel", lambda index: tree_edits.relabel(index, address, label))

    def add_bracket(self, first: int, last: int, label: str) -> None:
        self._change("Add Bracket", lambda index: tree_edits.add_bracket(index, first, last, label))

    def remove_bracket(self) -> None:
        if (address := self.selected_node()) is not None:
            self._change("Remove Bracket", lambda index: tree_edits.remove_bracket(index, address))

    def move(self, address: int, parent: int) -> None:
        self._change("Move Node", lambda index: tree_edits.move(index, address, parent))

    def move_up(self) -> None:
        """Move the selected node into its grandparent."""
        index, address = self._index, self.selected_node()
        if index is None or address is None:
            return
        parent = index.parents[address]
        # Above the tree's body there is only the unlabelled wrapper.
        body = index.nodes[0].body
        if parent < 0 or index.parents[parent] < 0 or index.nodes[parent] is body:
            self._bench.messages.refuse(_NO_PHRASE)
        else:
            self.move(address, index.parents[parent])

    def move_sideways(self, direction: int) -> None:
        """Move the selected node into its next sister (1), or its previous one (-1)."""
        index, address = self._index, self.selected_node()
        if index is None or address is None or (parent := index.parents[address]) < 0:
            return
        sisters = index.children[parent]
        place = sisters.index(address) + direction
        if 0 <= place < len(sisters):
            self.move(address, sisters[place])
        else:
            self._bench.messages.refuse(_NO_PHRASE)
