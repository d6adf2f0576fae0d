"""What a parser would change in the rest of a sentence, once the user has corrected some of it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from arcloom.conversion.marks import is_mark
from arcloom.model.edits import ReplaceArcs
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence
from arcloom.parsing.repair import is_displaced

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser

#: A parser that has fewer of a treebank's heads than this does not know its language or its kind
#: of text, and keeps quiet.
_LEAST_AGREEMENT = 0.6


def reconsidered(parser: Parser, sentence: Sentence, marks_follow: bool) -> ReplaceArcs | None:
    """Only what the corrections change in its analysis, and not all that it would do otherwise.

    Where punctuation follows with the tree, that is more often right than the parser.
    """
    graph, own = sentence.graph, sentence.edited_arcs()
    # UD's enhanced arcs follow from the primary ones, and are not the parser's business.
    only_primary = is_ud(graph)
    fixed = [arc for arc in own if arc.primary or (min(arc.ends) >= ROOT and not only_primary)]
    if not fixed or not graph.is_tree():
        return None
    before, after = (parser.parse_around(sentence, arcs).graph for arcs in ((), fixed))
    agreeing = sum(after.head(word) == arc.head for word, arc in graph.primary.items())
    if not sentence.probabilities and agreeing < _LEAST_AGREEMENT * graph.size:
        return None
    touched = {arc.dependent for arc in own if arc.primary}
    if marks_follow:
        touched |= {word for word in graph.primary if is_mark(sentence, word)}
    made = set(after.arcs).difference(before.arcs, graph.arcs)
    new = _keeping_a_tree(graph, {a for a in made if a.primary and a.dependent not in touched})
    if only_primary:
        return ReplaceArcs(frozenset(), frozenset(new)) if new else None
    # One that the user has deleted stays away.
    first = sentence.reverted().graph
    shared = {arc for arc in made if not arc.primary and arc not in first.arcs}
    # Some of a parse's secondary arcs come from its tree, and so are not among `before`.
    parsers = dict(sentence.probabilities)
    gone = {
        arc
        for arc in set(graph.secondary).difference(after.arcs, own)
        if arc in before.arcs or (arc in parsers and is_displaced(arc, fixed, graph))
    }
    return ReplaceArcs(frozenset(gone), frozenset(new | shared)) if new or shared or gone else None


def _keeping_a_tree(graph: Graph, arcs: set[Arc]) -> set[Arc]:
    """All the primary arcs if they leave a tree, and otherwise those that can be added singly."""
    if ReplaceArcs(frozenset(), frozenset(arcs)).changed(graph).is_tree():
        return arcs
    kept = set()
    for arc in sorted(arcs):
        if (changed := graph.adding(arc)).is_tree():
            graph = changed
            kept.add(arc)
    return kept
