"""A gold sentence restated over our words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from arcloom.comparison.annotations import Has, annotations_of
from arcloom.comparison.words import Unit
from arcloom.conversion.converter import Converter
from arcloom.formats.columns.sdp import NO_RELATION
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence


@dataclass(frozen=True)
class Alignment:
    ours: Sentence
    #: As its file has it, with its own word ids.
    gold: Sentence
    units: list[Unit]
    #: What the gold corpus annotates anywhere. Only on that can our sentence be judged.
    offers: Has
    #: Whose it is, if the gold data has several annotators' files.
    annotator: str = ""
    #: The corpus's, which gave a gold tree its arcs.
    converter: Converter | None = None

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
        label = self.gold.graph.label(gold_node)
        return _head_of(self.ours.graph, unit.ours, label) if unit else None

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
                if arc.dependent != self._gold_head_of(self._unit_of_gold[arc.dependent]):
                    continue
                # Any of our words in the head's unit is as good as the gold head itself.
                if self.ours.graph.head(dependent) in self.our_words((arc.head,)):
                    head = self.ours.graph.primary[dependent].head
            arcs.append(Arc(head, dependent, arc.label, arc.primary))
        return Graph(len(self.ours.tokens), tuple(dict.fromkeys(arcs)))

    @cached_property
    def judged_arcs(self) -> list[Arc]:
        """Those of our arcs of which the gold data can say whether they are right."""
        arcs = self.ours.graph.arcs
        if Has.WHOLE_GRAPHS in self.offers:
            return [arc for arc in arcs if arc.label != NO_RELATION]
        known = (arc for arc in arcs if arc.dependent < 0 or arc.dependent in self.graph.primary)
        return [arc for arc in known if arc.primary or Has.SECONDARY_ARCS in self.offers]

    def _gold_head_of(self, unit: Unit) -> int:
        label = self.ours.graph.label(_head_of(self.ours.graph, unit.ours))
        return _head_of(self.gold.graph, unit.gold, label)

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


def gold_for(alignments: Sequence[Alignment], kind: Has) -> Alignment | None:
    """The counterpart to judge a kind of annotation by: one that has it, or else one that could."""
    offering = [each for each in alignments if kind in each.offers]
    if len(offering) > 1:
        offering.sort(key=lambda each: kind not in annotations_of(each.gold))
    return offering[0] if offering else None


def _head_of(graph: Graph, words: range, label: str = "") -> int:
    """Both words of French *du* have heads outside it. The one with a given label is preferred."""
    tops = [word for word in reversed(words) if graph.head(word) not in words] or [words[-1]]
    return next((word for word in tops if graph.label(word) == label), tops[0])
