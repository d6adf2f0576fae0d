"""What is selected in a sentence."""

from __future__ import annotations

from dataclasses import dataclass, replace

from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence

#: An edit that makes more arcs than this has no one arc to show as its result.
_MOST_NEW_ARCS = 2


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

    @staticmethod
    def of_arc(arc: Arc) -> Selection:
        return Selection(frozenset({arc.head, arc.dependent}), arc)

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
        if before.tree != after.tree or len(before.tokens) != len(after.tokens):
            return Selection(words)
        if 0 < len(new) <= _MOST_NEW_ARCS:
            return Selection.of_arc(min(new, key=lambda a: (a.dependent not in self.words, a)))
        if self.arc and self.arc not in after.graph.arcs:
            return Selection(words & {self.arc.dependent})
        return replace(self, words=words)
