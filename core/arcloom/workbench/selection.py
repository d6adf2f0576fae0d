"""What is selected in a sentence."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence

#: An edit that makes more arcs than this has no one arc to show as its result.
_MOST_NEW_ARCS = 2


class Cell(NamedTuple):
    """One CoNLL-U column of a word, an empty node or a multiword token."""

    #: For a multiword token, its first word.
    node: int
    column: str
    is_multiword: bool = False


@dataclass(frozen=True)
class Selection:
    """What is lit up, in every layer at once."""

    words: frozenset[int] = frozenset()
    arc: Arc | None = None
    #: Addresses of tree nodes.
    nodes: frozenset[int] = frozenset()
    #: The tree node that was picked, if the selection began in the tree.
    node: int | None = None
    #: Further arcs that are lit up without being picked.
    arcs: frozenset[Arc] = frozenset()
    #: The cell that was picked, such as a word's tag.
    cell: Cell | None = None
    #: The argument whose span was picked.
    role: Argument | None = None

    @staticmethod
    def of_arc(arc: Arc) -> Selection:
        return Selection(frozenset({arc.head, arc.dependent}), arc)

    @staticmethod
    def of_cell(cell: Cell, sentence: Sentence) -> Selection:
        if not cell.is_multiword:
            return Selection(frozenset({cell.node}), cell=None if cell.column == "FORM" else cell)
        last = next(each.last for each in sentence.multiword_tokens if each.first == cell.node)
        return Selection(frozenset(range(cell.node, last + 1)), cell=cell)

    @property
    def word(self) -> int | None:
        """The one word that commands such as Make Root act on."""
        if self.arc:
            return self.arc.dependent
        return min(self.words) if self.words else None

    def arc_in(self, sentence: Sentence) -> Arc | None:
        """The selected arc if the sentence has it, or else the one selected word's primary arc."""
        if self.arc:
            return self.arc if self.arc in sentence.graph.arcs else None
        return sentence.graph.primary.get(min(self.words)) if len(self.words) == 1 else None

    def after_edit(self, before: Sentence, after: Sentence) -> Selection:
        """The arc that an edit made, or else what still exists of this selection."""
        new = set(after.graph.arcs).difference(before.graph.arcs)
        lowest, highest = -len(after.empty_nodes), len(after.tokens)
        words = frozenset(word for word in self.words if lowest <= word <= highest)
        if _rows(before) != _rows(after):
            return Selection(words)
        primary = [arc for arc in new if arc.primary and arc in after.edited_arcs()]
        if self.node is None and not self.cell and len(primary) == 1:
            return Selection.of_arc(primary[0])
        if before.tree != after.tree and (self.node is not None or self.cell or not new):
            stays = self.node is not None and _shape(before) == _shape(after)
            return self if stays else Selection(words, cell=self.cell)
        if 0 < len(new) <= _MOST_NEW_ARCS:
            return Selection.of_arc(min(new, key=lambda a: (a.dependent not in self.words, a)))
        if self.arc and self.arc not in after.graph.arcs:
            return Selection(words & {self.arc.dependent})
        if before.propositions != after.propositions:
            return replace(self, role=None)
        return self


def _rows(sentence: Sentence) -> object:
    return sentence.nodes(), [(each.first, each.last) for each in sentence.multiword_tokens]


def _shape(sentence: Sentence) -> list[int]:
    return [len(node.children) for node in sentence.tree.walk()] if sentence.tree else []
