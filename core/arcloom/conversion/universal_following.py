"""Trees that follow UD arcs.

A Penn tree says less than UD does: nothing in *(NP Ada Park)* tells a name from a compound. So here
the arcs stay as the user made them, and contradict the tree only if its brackets rule them out.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.universal_marks import marks_by_rule
from arcloom.model.comments import with_fresh_tree
from arcloom.model.edits import ReplaceArcs
from arcloom.model.enhanced_arcs import CONTROLLED, relation
from arcloom.model.enhancing.following import carried
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence
from arcloom.model.tree import Tree, TreeIndex


def against_brackets(arcs: Iterable[Arc], tree: Tree, given: Graph) -> frozenset[Arc]:
    """Those of some primary arcs that join other phrases than the tree's own arcs, `given`, do."""
    index = TreeIndex(tree)
    units = {ROOT: -1}
    for word, leaf in enumerate(index.words, 1):
        parent = index.parents[leaf]
        is_flat = parent >= 0 and not any(index.children[c] for c in index.children[parent])
        units[word] = parent if is_flat else leaf
    joined = {(units[arc.head], units[word]) for word, arc in given.primary.items()}
    return frozenset(
        arc
        for arc in arcs
        if arc.primary
        and arc.label != "punct"
        and units[arc.head] != units[arc.dependent]
        and (units[arc.head], units[arc.dependent]) not in joined
    )


def universal_contradictions(sentence: Sentence, converter: Converter) -> frozenset[Arc]:
    """A treebank's or a parser's own arcs are not judged, as they did not come from the tree."""
    arcs = sentence.graph.arcs if sentence.scheme else sentence.edited_arcs()
    if not (arcs and sentence.tree):
        return frozenset()
    return against_brackets(arcs, sentence.tree, converter.primary_only.graph(sentence.tree))


def _marks_by_rule(sentence: Sentence) -> set[Arc]:
    return marks_by_rule([a for _, a in sorted(sentence.graph.primary.items())], sentence.tokens)


def _with_marks_following(before: Sentence, after: Sentence) -> Sentence:
    """Those marks move whose place by the guidelines has changed, unless the user placed them."""
    if not before.graph.is_tree():
        return after
    old = _marks_by_rule(before)
    placed = {arc.dependent for arc in after.edited_arcs() if arc.primary and arc not in old}
    moved = {arc for arc in _marks_by_rule(after) - old if arc.dependent not in placed}
    return _with_arcs(after, moved)


def _with_arcs(sentence: Sentence, arcs: Collection[Arc]) -> Sentence:
    new = frozenset(arcs).difference(sentence.graph.arcs)
    return ReplaceArcs(frozenset(), new).apply(sentence) if new else sentence


def _wanted(shown: Graph, given: Graph, new: Collection[Arc]) -> Graph:
    wanted = given.without(given.secondary)
    for arc in sorted(new):
        wanted = wanted.adding(arc)
    return wanted if wanted.is_tree() else shown.without(shown.secondary)


def _faults(graph: Graph, wanted: Graph, unlabelled: Collection[int]) -> tuple[int, int]:
    """The numbers of wrong heads and of wrong relations."""
    pairs = [(a, graph.primary[w]) for w, a in wanted.primary.items() if a.label != "punct"]
    labelled = (
        relation(a.label) != relation(b.label) for a, b in pairs if a.dependent not in unlabelled
    )
    return sum(a.head != b.head for a, b in pairs), sum(labelled)


def follow_universal(
    before: Sentence, after: Sentence, converter: Converter, unlabelled: Collection[int]
) -> Sentence:
    """As `following.follow`. The enhanced arcs have followed the edit already."""
    from arcloom.conversion.fitting.fit import fit_tree

    assert after.tree
    tree, after = after.tree, _with_marks_following(before, after)
    changed = set(after.graph.arcs).difference(before.graph.arcs)
    if not any(arc.primary for arc in changed):
        return _with_controllers(before, after, converter, changed)
    new = {arc for arc in changed | after.edited_arcs() if arc.primary}
    given = converter.primary_only.graph(tree)
    wanted = _wanted(after.graph, given, new)
    faults = _faults(given, wanted, unlabelled)
    if any(faults):
        first = after.reverted().tree
        fit = fit_tree(tree, wanted, converter.primary_only, unlabelled, first=first)
        left = _faults(fit.graph, wanted, unlabelled)
        # Brackets that allow the arcs already give way only to ones that give them exactly.
        if left < faults and (against_brackets(new, tree, given) or not any(left)):
            tree, given = fit
    labelled = [given.primary[w] for w in unlabelled if given.head(w) == after.graph.head(w)]
    return _with_tree(before, _with_arcs(after, labelled), tree, given)


def _with_controllers(
    before: Sentence, after: Sentence, converter: Converter, drawn: Collection[Arc]
) -> Sentence:
    """Of the enhanced arcs, a tree can show only a controlled subject, as the index of a trace."""
    from arcloom.conversion.fitting.fit import fit_tree

    assert after.tree
    tree, given = after.tree, converter.graph(after.tree)
    missing = [arc for arc in drawn if arc.label.endswith(CONTROLLED) and arc not in given.arcs]
    if missing:
        wanted = Graph(given.size, (*given.primary.values(), *missing))
        fit = fit_tree(tree, wanted, converter)
        tree = fit.tree if set(fit.graph.arcs).issuperset(wanted.arcs) else tree
    return _with_tree(before, after, tree, given)


def _with_tree(before: Sentence, after: Sentence, tree: Tree, given: Graph) -> Sentence:
    """An arc that the new tree no longer gives becomes a correction, so that it stays."""
    if tree == after.tree:
        return after
    first, original = before.reverted(), after.original
    if original and (tree, after.graph) == (first.tree, first.graph):
        original = original._replace(graph=first.graph)
    elif original and after.scheme:
        old, basic = original.graph, original.graph
        for word, arc in after.graph.primary.items():
            if arc == old.primary.get(word) != given.primary[word] and arc.label != "punct":
                basic = basic.adding(given.primary[word])
        original = original._replace(graph=carried(after.tokens, old, basic))
    changed = with_fresh_tree(replace(after, tree=tree, original=original))
    return before.rewritten_as(changed.corrected())


def with_arcs_following(sentence: Sentence, former: Tree, converter: Converter) -> Sentence:
    """For arcs that a parser made: those change which the edit of the tree has changed."""
    assert sentence.tree
    old, new = (converter.primary_only.graph(tree) for tree in (former, sentence.tree))
    edit = ReplaceArcs(frozenset(), frozenset(new.arcs).difference(old.arcs))
    is_sound = edit.changed(sentence.graph).is_tree()
    return _with_arcs(sentence, edit.new if is_sound else new.arcs)
