"""Keeping the enhanced graph in step with edits of arcs and words.

The rules say what the enhanced graph would be before and after an edit, and the sentence's own
graph is changed by that difference alone. So whatever a treebank or a user has decided otherwise
than the rules stays, until an edit touches it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from arcloom.model import enhanced_arcs
from arcloom.model.enhanced_arcs import echoes, is_enhanced, is_ud, reconnected, relation, uses_deps
from arcloom.model.enhancing.derivation import derived
from arcloom.model.enhancing.draft import BasicTree, Conventions, Enhancement
from arcloom.model.enhancing.markers import marked
from arcloom.model.enhancing.merging import merged
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence, Token

_COPY_ONLY = Conventions(frozenset())


def conventions_of(tokens: Sequence[Token], graph: Graph) -> Conventions:
    """All the enhancements, but for those that this graph could show and does not."""
    if not is_ud(graph):
        return _COPY_ONLY
    tree = BasicTree(tokens, graph)
    kinds = caseless = derived(tree)[1]
    if tree.has_case_on_nouns:
        caseless = derived(BasicTree(tokens, graph, Conventions(has_case=False)))[1]
    if caseless and not graph.secondary:
        return _COPY_ONLY
    with_case = kinds.keys() - caseless.keys()
    has_case = not with_case or not with_case.isdisjoint(graph.secondary)
    kinds = kinds if has_case else caseless
    ends = {arc.ends for arc in graph.secondary}
    shown = {kind for arc, kind in kinds.items() if arc.ends in ends}
    # A word that depends on an empty node has its arcs there.
    elsewhere = {arc.dependent for arc in graph.secondary if arc.head < ROOT}
    lacking = {kind for arc, kind in kinds.items() if elsewhere.isdisjoint(arc.ends)} - shown
    return Conventions(frozenset(Enhancement) - lacking, has_case)


def _by_rule(tokens: Sequence[Token], basic: Graph, conventions: Conventions, own: Graph) -> Graph:
    """The rules make no empty nodes, but say which markers the arcs from those of `own` have."""
    tree = BasicTree(tokens, basic, conventions)
    graph, _ = derived(tree)
    arcs = [
        arc._replace(label=marked(tree, relation(arc.label), arc.dependent, [arc.dependent]))
        for arc in own.secondary
        if arc.head < ROOT < arc.dependent
    ]
    return graph.with_enhanced(new=arcs) if arcs else graph


def _follows(sentence: Sentence) -> bool:
    """Other schemes have secondary arcs too, which owe nothing to the primary ones."""
    graphs = (sentence.graph, (sentence.original or sentence).graph)
    return any(graph.unlisted or is_enhanced(graph) for graph in graphs)


def _start(sentence: Sentence) -> Graph:
    """The first enhanced graph that the sentence had."""
    first = (sentence.original or sentence).graph
    return first if uses_deps(first) else sentence.graph


def _connected(graph: Graph, before: Graph, has_other_words: bool = False) -> Graph:
    """While a word has no head, what hangs below it cannot be joined, and waits.

    What a file has left unjoined stays so, since an edit of one arc must change nothing else.
    """
    nodes = enhanced_arcs.reachable(before)
    if not graph.is_tree():
        return reconnected(graph, [node for node in nodes if node > ROOT])
    if has_other_words or not before.is_tree():
        nodes.update(graph.primary, (arc.head for arc in graph.secondary))
    return reconnected(graph, nodes)


def _with_relative_words(tokens: Sequence[Token], graph: Graph) -> list[Token]:
    """A word that `ref` points at is a relative word, even in a treebank without features."""
    words = {arc.dependent for arc in graph.secondary if arc.label == "ref"}
    return [
        token._replace(feats=f"PronType=Rel|{token.feats}") if word in words else token
        for word, token in enumerate(tokens, 1)
    ]


def carried(tokens: Sequence[Token], graph: Graph, basic: Graph) -> Graph:
    """An enhanced graph, carried over to other primary arcs."""
    if graph.primary == basic.primary:
        return graph
    tokens = _with_relative_words(tokens, graph)
    conventions = conventions_of(tokens, graph)
    old, new = (_by_rule(tokens, each, conventions, graph) for each in (graph, basic))
    return _connected(merged(graph, old, new), graph)


def following_arcs(sentence: Sentence, edited: Graph) -> Graph:
    """`edited`, which is the sentence's graph with some arcs changed, with DEPS brought along.

    Both states are reached from the graph as it was before any correction. So the order of the
    corrections does not matter, and taking them back by hand gives that very graph.
    """
    before, first = sentence.graph, (sentence.original or sentence).graph
    if not _follows(sentence):
        return edited
    graph = before
    if edited.primary != before.primary:
        old, new = (carried(sentence.tokens, _start(sentence), each) for each in (before, edited))
        graph = merged(before, old, new)
    graph = _connected(graph.with_enhanced(*_drawn(before, edited, graph)), before)
    return _unless_needless(graph, first)


def _unless_needless(graph: Graph, first: Graph) -> Graph:
    """A sentence that had no DEPS has none again, once its last enhanced arc is gone."""
    is_mere_copy = not (graph.secondary or graph.unlisted)
    return replace(graph, unlisted=None) if is_mere_copy and not uses_deps(first) else graph


def _drawn(before: Graph, edited: Graph, graph: Graph) -> tuple[list[Arc], list[Arc]]:
    """The arcs that the edit itself takes out of DEPS, and those that it puts in."""
    changed = set(before.primary.values()).symmetric_difference(edited.primary.values())
    old, new = (set(each.enhanced) - changed for each in (before, edited))
    gone = [arc for arc in old - new if arc._replace(primary=True) not in changed]
    added = sorted(new - old)
    twins = enhanced_arcs.twins(graph)
    for arc in added:
        own, twin = graph.primary.get(arc.dependent), twins.get(arc.dependent)
        # `obl:in` and `ref` stand in the place of the primary arc, and not beside it.
        is_twin = own and own.head == arc.head and echoes(arc.label, own.label)
        if twin and (is_twin or arc.label == "ref"):
            gone.append(twin)
    return gone, added


def following_words(sentence: Sentence, change: Callable[[Sentence], Sentence]) -> Sentence:
    """The sentence after a change to its words, with markers and the rest brought up to date.

    The graph from before any correction follows too, so that none of this counts as the user's.
    """
    after = change(sentence)
    if not _follows(sentence):
        return after
    conventions = conventions_of(sentence.tokens, _start(sentence))

    def followed(before: Graph, moved: Graph) -> Graph:
        if not uses_deps(before):
            return moved
        rule = _by_rule(sentence.tokens, before, conventions, before)
        old = change(replace(sentence, graph=rule, original=None)).graph
        new = _by_rule(after.tokens, moved, conventions, moved)
        return moved if old == new else _connected(merged(moved, old, new), moved, True)

    graph, original = followed(sentence.graph, after.graph), after.original
    if original and sentence.original:
        original = original._replace(graph=followed(sentence.original.graph, original.graph))
        graph = _unless_needless(graph, original.graph)
    return replace(after, graph=graph, original=original)
