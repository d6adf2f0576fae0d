"""The commands that change the constituent tree of the current sentence."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice

from arcloom.conversion.corrections import ChangeTree
from arcloom.conversion.following import contradictions, converter_for, follow, with_fitted_tree
from arcloom.corpus.document import Place
from arcloom.model import trace_edits, tree_edits
from arcloom.model.edits import EditError
from arcloom.model.sentence import Sentence
from arcloom.model.tree import Tree, TreeIndex, parse_label
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Cell, Selection

_BATCH = 24
_FITTING = "Fitting trees to arcs"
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

    def delete(self) -> None:
        """The selected bracket, or all of the selection if it has no word."""
        index, address = self._index, self.selected_node()
        if index and address is not None and not index.spans[address]:
            self._change("Delete Empty Element", lambda index: trace_edits.delete(index, address))
        else:
            self.remove_bracket()

    def insert_element(self, address: int, after: bool, text: str) -> None:
        self._change(
            "Insert Empty Element", lambda index: trace_edits.insert(index, address, text, after)
        )

    def retype_element(self, address: int, text: str) -> None:
        self._change("Change Empty Element", lambda i: trace_edits.retype(i, address, text))

    def follow_arcs(self, follows: bool) -> None:
        self._bench.preferences.trees_follow = follows

    def followed(self, before: Sentence, after: Sentence) -> Sentence:
        """For arcs that the user has chosen all at once."""
        converter = converter_for(after, self._bench.converter)
        is_due = converter and self._bench.preferences.trees_follow
        return follow(before, after, converter) if converter and is_due else after

    def fitted(self, parsed: Sentence) -> Sentence:
        """For a parser's new arcs. A treebank's own tree is not given up for those."""
        converter = converter_for(parsed, self._bench.converter)
        is_due = self._bench.preferences.trees_follow and parsed.reverted().probabilities
        if not (converter and is_due and parsed.graph.is_tree()):
            return parsed
        return parsed.rewritten_as(with_fitted_tree(parsed, converter))

    def fit_all(self) -> None:
        """Build a tree for each sentence that has only arcs, and change those that differ."""
        bench, read, converter = self._bench, self._bench.reader(), self._bench.converter

        def work(job: Job) -> dict[Place, tuple[Sentence, Sentence]]:
            from arcloom.parsing.parser import load_parser
            from arcloom.parsing.trees import with_trees

            parser, found = load_parser(None), {}
            wanted = ((p, s) for p, s in read(job) if not s.tree or contradictions(s, converter))
            while batch := dict(islice(wanted, _BATCH)):
                fitted = with_trees(list(batch.values()), converter, parser)
                for (place, old), new in zip(batch.items(), fitted, strict=True):
                    if new != old:
                        found[place] = old, old.rewritten_as(new)
            return found

        def done(found: dict[Place, tuple[Sentence, Sentence]]) -> None:
            bench.user.commit_typing()
            shown = bench.document.snapshot().sentence
            # A sentence that was edited meanwhile is left as the user has it.
            fresh: dict[Place, list[Sentence]] = bench.jobs.finish(
                _FITTING,
                lambda job: {p: [new] for p, (old, new) in found.items() if shown(p) == old},
                cancellable=False,
            )
            if fresh:
                bench.history.commit("Fit Trees to Arcs", fresh)
            bench.messages.say(f"Built or changed the trees of {counted(len(fresh), 'sentence')}.")

        bench.jobs.start(_FITTING, work, done)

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
