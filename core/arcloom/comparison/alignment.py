"""A gold sentence restated over our words."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from arcloom.comparison.words import Unit
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence


@dataclass(frozen=True)
class Alignment:
    ours: Sentence
    #: As its file has it, with its own word ids.
    gold: Sentence
    units: list[Unit]
    #: False if the gold data has no secondary arcs anywhere, so that ours cannot be judged.
    has_secondary: bool = False

    @cached_property
    def _unit_of_gold(self) -> dict[int, Unit]:
        return {word: unit for unit in self.units for word in unit.gold}

    @property
    def is_identity(self) -> bool:
        """Whether both sides have the same word ids."""
        return len(self.units) == len(self.ours.tokens) == len(self.gold.tokens)

    def our_words(self, gold_words: tuple[int, ...]) -> tuple[int, ...]:
        units = [self._unit_of_gold[word] for word in gold_words if word in self._unit_of_gold]
        return tuple(sorted({word for unit in units for word in unit.ours}))

    def our_node(self, gold_node: int) -> int | None:
        """The node that stands for a gold node: of several words, the one that heads the rest."""
        if gold_node == ROOT:
            return ROOT
        if gold_node < 0:
            place = self.gold.position(gold_node)
            empty = range(-len(self.ours.empty_nodes), 0) if self.is_identity else ()
            return next((node for node in empty if self.ours.position(node) == place), None)
        unit = self._unit_of_gold.get(gold_node)
        return _head_of(self.ours.graph, unit.ours) if unit else None

    @cached_property
    def graph(self) -> Graph:
        """The gold arcs over our words. Arcs inside a unit, or to unaligned words, are left out."""
        if self.is_identity and not self.gold.empty_nodes:
            return self.gold.graph
        arcs = []
        for arc in self.gold.graph.arcs:
            head, dependent = self.our_node(arc.head), self.our_node(arc.dependent)
            if head is None or dependent is None or head == dependent:
                continue
            if arc.primary:
                unit = self._unit_of_gold[arc.dependent]
                if arc.dependent != _head_of(self.gold.graph, unit.gold):
                    continue
                # Any of our words in the head's unit is as good as the gold head itself.
                if self.ours.graph.head(dependent) in self.our_words((arc.head,)):
                    head = self.ours.graph.primary[dependent].head
            arcs.append(Arc(head, dependent, arc.label, arc.primary))
        return Graph(len(self.ours.tokens), tuple(dict.fromkeys(arcs)))

    @cached_property
    def propositions(self) -> tuple[Proposition, ...]:
        """The gold propositions over our words."""
        if self.is_identity:
            return self.gold.propositions
        found: dict[int, Proposition] = {}
        for predicate, roleset, arguments in self.gold.propositions:
            if word := self.our_node(predicate):
                moved = (
                    Argument(role, self._our_heads(heads), self.our_words(span))
                    for role, heads, span in arguments
                )
                kept = tuple(argument for argument in moved if argument.heads or argument.span)
                found.setdefault(word, Proposition(word, roleset, kept))
        return tuple(found.values())

    def _our_heads(self, heads: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(sorted({word for head in heads if (word := self.our_node(head))}))


def _head_of(graph: Graph, words: range) -> int:
    return next((word for word in reversed(words) if graph.head(word) not in words), words[-1])
