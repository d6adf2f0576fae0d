"""The rules in their order, and the graph that comes of them."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.model.enhanced_arcs import CONTROLLED
from arcloom.model.enhancing import control, coordination, relatives
from arcloom.model.enhancing.draft import BasicTree, Draft, Enhancement
from arcloom.model.enhancing.markers import marked
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Token


def enhancements(
    tokens: Sequence[Token], graph: Graph, understood: Sequence[Arc] = ()
) -> tuple[Graph, dict[Arc, Enhancement]]:
    """The graph with the same primary arcs and fresh secondary ones, and the kind of each.

    `understood` has arcs with plain labels that are known from elsewhere, such as traces. Each
    takes the place of a guess: of a controller (`nsubj:xsubj`), of the place of an antecedent in
    a clause that has no relative word, or of a dependent that a later conjunct shares.
    """
    return derived(BasicTree(tokens, graph), understood)


def derived(
    tree: BasicTree, understood: Sequence[Arc] = ()
) -> tuple[Graph, dict[Arc, Enhancement]]:
    """As `enhancements`, by the conventions that the tree names."""
    draft = Draft(tree)
    known = _by_kind(tree, understood)
    has_relatives = Enhancement.RELATIVE in tree.conventions.kinds
    clauses = relatives.relative_clauses(tree) if has_relatives else []
    relatives.fill_places(draft, clauses, known[Enhancement.RELATIVE])
    for arc in known[Enhancement.SHARED]:
        draft.add(arc.head, arc.dependent, arc.label, Enhancement.SHARED)
    for arc in known[Enhancement.CONTROL]:
        draft.add(arc.head, arc.dependent, arc.label, Enhancement.CONTROL)
    # From the top down, since a subject is handed on: “she sat and tried to read and write”.
    for head, word in tree.dependents("conj", "xcomp"):
        if tree.relations[word] == "conj":
            coordination.share_dependents(draft, head, word)
        else:
            control.add_subject(draft, head, word)
    relatives.replace_relative_words(draft, clauses)
    for first, conjunct in tree.dependents("conj"):
        coordination.repeat_arcs(draft, first, conjunct)
    return _finished(draft)


def _by_kind(tree: BasicTree, understood: Sequence[Arc]) -> dict[Enhancement, list[Arc]]:
    known: dict[Enhancement, list[Arc]] = {kind: [] for kind in Enhancement}
    for arc in understood:
        if arc.label.endswith(CONTROLLED):
            kind = Enhancement.CONTROL
        elif arc.dependent in tree.graph.ancestors(arc.head):
            kind = Enhancement.RELATIVE
        else:
            kind = Enhancement.SHARED
        known[kind].append(arc)
    return known


def _finished(draft: Draft) -> tuple[Graph, dict[Arc, Enhancement]]:
    tree, primary = draft.tree, draft.tree.graph.primary
    kinds: dict[Arc, Enhancement] = {}
    unlisted = set(primary)
    for word in range(1, tree.graph.size + 1):
        for head, plain, kind in draft.above(word):
            label = marked(tree, plain, word, draft.bearers(head, word))
            if (head, word, label, True) == primary.get(word):
                unlisted.discard(word)
            else:
                kinds[Arc(head, word, label, False)] = kind or Enhancement.MARKER
    return Graph(tree.graph.size, (*primary.values(), *kinds), frozenset(unlisted)), kinds
