"""Edits to UD's enhanced graph alone, and what other edits cost it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from arcloom.model.edits import Attach, EditError
from arcloom.model.enhanced_arcs import is_ud, reconnected, relation, twins, uses_deps
from arcloom.model.enhancing import enhancements, with_gaps_filled
from arcloom.model.enhancing.following import carried
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence


@dataclass(frozen=True)
class SetDeps:
    """These arcs, and no others, are what DEPS shows for a word or an empty node."""

    node: int
    arcs: tuple[Arc, ...]
    name: ClassVar[str] = "Edit Secondary Arcs"

    def apply(self, sentence: Sentence) -> Sentence:
        before = sentence.graph
        for arc in self.arcs:
            if not arc.primary:
                Attach(arc).check(sentence)
        old = [arc for arc in before.enhanced if arc.dependent == self.node]
        graph = before.with_enhanced(old, self.arcs)
        if graph == before and not uses_deps(before):
            raise EditError("That only repeats HEAD and DEPREL, in a sentence that has no DEPS.")
        return sentence.corrected(graph)


def can_regenerate(sentence: Sentence) -> bool:
    return is_ud(sentence.graph) and sentence.graph.is_tree()


@dataclass(frozen=True)
class Regenerate:
    """Derive the enhanced graph anew. Empty nodes keep their arcs, and a gap gets a new one."""

    #: Whether the secondary arcs that are there stay, with the rules only adding to them.
    only_adds: bool = False
    name: ClassVar[str] = "Regenerate Enhanced Arcs"

    def apply(self, sentence: Sentence) -> Sentence:
        if not can_regenerate(sentence):
            raise EditError("Enhanced arcs need a complete tree in Universal Dependencies.")
        old, (fresh, _) = sentence.graph, enhancements(sentence.tokens, sentence.graph)
        kept = [arc for arc in old.secondary if self.only_adds or min(arc.ends) < ROOT]
        taken = {arc.ends for arc in kept}
        displaced = [arc for arc in fresh.enhanced if arc.ends in taken]
        graph = fresh.with_enhanced([*displaced, *_by_way_of_empty_nodes(fresh, old)], kept)
        graph = reconnected(graph, sentence.nodes())
        # Arcs that differ from those of a conversion outlast it only as corrections.
        derived = sentence.corrected(graph) if sentence.scheme else replace(sentence, graph=graph)
        after = with_gaps_filled(derived)
        if after.graph == old and uses_deps(old):
            return sentence
        if after.original and not sentence.scheme:
            first = carried(after.tokens, after.graph, after.original.graph)
            after = replace(after, original=after.original._replace(graph=first))
        # A graph that DEPS merely copies equals one without DEPS, so the past must tell them apart.
        pristine = sentence.pristine or sentence.reverted().as_pristine()
        return sentence.rewritten_as(after) if uses_deps(old) else replace(after, pristine=pristine)


def _by_way_of_empty_nodes(fresh: Graph, old: Graph) -> list[Arc]:
    """The derived arcs that the old graph has led through an empty node."""
    ends = {arc.ends for arc in old.enhanced}
    below_empty = [(node, word) for node, word in ends if node < ROOT]

    def is_replaced(arc: Arc, node: int) -> bool:
        is_near = (arc.head, node) in ends or (node, arc.head) in ends
        is_instead = arc.ends not in ends and (is_near or arc.head == old.head(arc.dependent))
        return is_instead or relation(arc.label) == "orphan"

    # A word that stands in for the empty node in the basic tree has no subject to share.
    promoted = {word for node, word in below_empty if (old.head(word), node) in ends}
    shared = [
        arc
        for arc in fresh.secondary
        if arc.head in promoted and arc.dependent not in old.subtree(arc.head)
    ]
    return shared + [
        arc
        for node, word in below_empty
        for arc in fresh.enhanced
        if arc.dependent == word and is_replaced(arc, node)
    ]


def underivable_arcs(sentence: Sentence) -> list[Arc]:
    """The enhanced arcs that the rules would not give back, such as those made by hand."""
    graph = sentence.graph
    if not (graph.secondary and is_ud(graph)):
        return []
    _, derivable = enhancements(sentence.tokens, graph)
    return [arc for arc in graph.secondary if arc not in derivable]


def lost_arcs(before: Sentence, afterwards: Sequence[Sentence]) -> list[Arc]:
    """The underivable arcs that an edit of something else has removed, and not merely moved."""

    def names(sentence: Sentence) -> dict[Arc, str]:
        graph = sentence.graph
        markers = {a: a.label.removeprefix(graph.label(w)) for w, a in twins(graph).items()}
        return {arc: markers.get(arc, arc.label) for arc in graph.enhanced}

    is_of_deps_alone = all(
        (after.tokens, after.nodes(), after.graph.primary)
        == (before.tokens, before.nodes(), before.graph.primary)
        for after in afterwards
    )
    if is_of_deps_alone or not (own := underivable_arcs(before)):
        return []
    old = names(before)
    missing = Counter(old[arc] for arc in own)
    for after in afterwards:
        new = names(after)
        missing -= Counter(new[arc] for arc in underivable_arcs(after))
    still = {_in_words(after, arc) for after in afterwards for arc in after.graph.enhanced}
    return [arc for arc in own if missing[old[arc]] and _in_words(before, arc) not in still]


def _in_words(sentence: Sentence, arc: Arc) -> tuple[str, str, str]:
    return sentence.token(arc.head).form, sentence.token(arc.dependent).form, arc.label
