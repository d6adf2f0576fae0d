"""Making the tree follow a correction of the arcs, and finding where it has not."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import chain
from typing import TYPE_CHECKING

from arcloom.conversion.carrying import ArcCorrections
from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import (
    built_in_converter,
    converter_of,
    universal_converter,
    with_corrections,
)
from arcloom.conversion.marks import is_mark, with_marks_following
from arcloom.conversion.scheme import BUILT_IN
from arcloom.conversion.universal_following import follow_universal, universal_contradictions
from arcloom.english.guesses import guessed
from arcloom.model.comments import with_fresh_tree
from arcloom.model.edits import Edit, Revert
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Original, SchemeId, Sentence
from arcloom.model.tree import Tree
from arcloom.roles.head_words import with_roles_following

if TYPE_CHECKING:
    from arcloom.conversion.fitting.likeness import Beliefs


def converter_for(sentence: Sentence, current: Converter | None = None) -> Converter | None:
    """The converter by which a sentence's tree should give its arcs.

    None if it has no tree, or if its arcs have labels that no scheme writes.
    """
    if sentence.tree is None:
        return None
    first = (sentence.original or sentence).graph
    if sentence.scheme:
        converter = converter_of(sentence, current)
    elif is_ud(first):
        converter = universal_converter(current) if guessed(sentence) else None
    else:
        converter = converter_writing(first, current) if first.arcs else None
    is_universal = converter and converter.scheme.is_universal
    return converter if is_universal or not sentence.empty_nodes else None


def converter_writing(graph: Graph, preferred: Converter | None = None) -> Converter | None:
    """The first scheme, other than UD, that has all the labels of a graph."""
    labels = {arc.label for arc in graph.primary.values()}
    built_in = (built_in_converter(SchemeId(name)) for name in BUILT_IN)
    converters = (c for c in chain([preferred], built_in) if c and not c.scheme.is_universal)
    return next((each for each in converters if all(map(each.may_write, labels))), None)


def contradictions(sentence: Sentence, current: Converter | None = None) -> frozenset[Arc]:
    """The arcs that the sentence has and its tree does not give, and the other way round."""
    is_converted = sentence.scheme and sentence.original is None
    converter = None if is_converted else converter_for(sentence, current)
    if converter is None or sentence.tree is None:
        return frozenset()
    if converter.scheme.is_universal:
        return universal_contradictions(sentence, converter)
    own, removed = ArcCorrections.between(converter.graph(sentence.tree), sentence.graph)
    return own | removed


def _faults(graph: Graph, wanted: Graph, unlabelled: Collection[int], gone: Collection[Arc]) -> int:
    wrong = 0
    for word, arc in wanted.primary.items():
        ours = graph.primary[word]
        wrong += 3 if ours.head != arc.head else ours != arc and word not in unlabelled
    arcs = set(graph.secondary)
    return wrong + sum(arc not in arcs for arc in wanted.secondary) + len(arcs.intersection(gone))


def _wanted(shown: Graph, given: Graph, new: Collection[Arc]) -> Graph:
    """What the tree gives now, with the new arcs: its other faults do not concern this edit."""
    wanted = given.without(given.secondary)
    for arc in sorted(new):
        wanted = wanted.adding(arc)
    if wanted.is_tree():
        return wanted
    return shown.without(arc for arc in shown.secondary if arc not in new)


def _with_consequences(
    sentence: Sentence, graph: Graph, own: Collection[Arc], old: Graph, new: Graph
) -> Graph:
    """With the punctuation and secondary arcs that change as the tree's go from `old` to `new`."""
    for word, arc in new.primary.items():
        has_moved = is_mark(sentence, word) and arc != old.primary[word]
        is_free = graph.primary[word] not in own and not graph.children(word)
        if has_moved and is_free and arc.head and not is_mark(sentence, arc.head):
            graph = graph.adding(arc)
    graph = graph.without(set(old.secondary).difference(new.secondary, own))
    for arc in set(new.secondary).difference(old.secondary):
        graph = graph.adding(arc)
    return graph


def _with_right_node_raised(before: Graph, after: Sentence, converter: Converter) -> Graph | None:
    """If a new secondary arc shares *boats* in *bought and looked at boats*, the ranks swapped.

    Penn writes that with `*RNR*` in each conjunct, and the first conjunct has the primary arc.
    """
    graph, conjunct = after.graph, converter.label_for("NP", "NP", "conjunct")
    for arc in set(graph.secondary).difference(before.arcs):
        own = graph.primary.get(arc.dependent)
        if own is None or not ROOT < arc.head < own.head < arc.dependent:
            continue
        between = {own.head, *graph.ancestors(own.head)} - {arc.head, *graph.ancestors(arc.head)}
        if any(graph.label(word) == conjunct for word in between):
            return graph.adding(arc._replace(primary=True)).adding(own._replace(primary=False))
    return None


def follow(
    before: Sentence, after: Sentence, converter: Converter, unlabelled: Collection[int] = ()
) -> Sentence:
    """`after`, whose arcs the user has corrected, with a tree that gives them as far as one can.

    The words in `unlabelled` get the label that fits their new place.
    """
    if after.tree is None or not after.graph.is_tree():
        return after
    if converter.scheme.is_universal:
        return follow_universal(before, after, converter, unlabelled)
    if (raised := _with_right_node_raised(before.graph, after, converter)) and raised.is_tree():
        followed = _fitted(before, after.corrected(raised), converter, unlabelled)
        if contradictions(followed, converter) <= contradictions(before, converter):
            return followed
    return _fitted(before, after, converter, unlabelled)


def _fitted(
    before: Sentence, after: Sentence, converter: Converter, unlabelled: Collection[int]
) -> Sentence:
    from arcloom.conversion.fitting.fit import fit_tree

    assert after.tree
    own, old = after.edited_arcs(), converter.graph(after.tree)
    shown = with_marks_following(before, after, own, converter.label_for("NP", "NP", "conjunct"))
    wanted = _wanted(shown, old, own.union(set(shown.arcs).difference(before.graph.arcs)))
    gone = set(old.secondary).intersection(before.graph.arcs).difference(shown.arcs)
    first = after.reverted().tree
    tree, new = fit_tree(after.tree, wanted, converter, unlabelled, gone, first=first)
    placed = [word for word in unlabelled if new.head(word) == shown.head(word)]
    if tree == after.tree:
        return after.corrected(_with_labels(after.graph, old, placed))
    if _faults(new, wanted, unlabelled, gone) >= _faults(old, wanted, unlabelled, gone):
        return after
    graph = _with_labels(shown, new, placed)
    own = frozenset(graph.primary[a.dependent] if a.primary else a for a in own)
    graph = _with_consequences(after, graph, own, old, new)
    return before.rewritten_as(_settled(after, tree, graph, own, new, converter))


def tree_as_corrected(sentence: Sentence, unlabelled: Collection[Arc] = ()) -> Tree:
    """The sentence's tree, or the one that it would have if it had followed the user's arcs.

    It has not if following was switched off, or if a release without it saved the sentence.
    """
    assert sentence.tree
    converter = converter_for(sentence) if sentence.original else None
    if converter is None or sentence.original is None:
        return sentence.tree
    if converter.scheme.is_universal and not contradictions(sentence):
        return sentence.tree
    given, first = converter.graph(sentence.tree), sentence.original.graph
    own, removed = ArcCorrections.between(given, sentence.graph)
    if own.isdisjoint(sentence.edited_arcs()) and removed.isdisjoint(first.secondary):
        return sentence.tree
    words = [arc.dependent for arc in unlabelled if arc.primary]
    before = replace(sentence, graph=first, original=None)
    return follow(before, sentence, converter, words).tree or sentence.tree


def _with_labels(graph: Graph, source: Graph, words: Collection[int]) -> Graph:
    for word in words:
        graph = graph.adding(source.primary[word])
    return graph


def _settled(
    sentence: Sentence,
    tree: Tree,
    graph: Graph,
    own: frozenset[Arc],
    given: Graph,
    converter: Converter,
) -> Sentence:
    """With a new tree and graph, in which only the user's own arcs are marked as theirs."""
    first, roles = sentence.reverted(), (sentence.original or sentence).propositions
    changed = with_fresh_tree(replace(sentence, tree=tree))
    if (tree, graph) == (first.tree, first.graph):
        return replace(changed, original=Original(first.graph, roles)).corrected(graph)
    if sentence.scheme is None:
        return replace(changed, original=Original(graph.without(own), roles)).corrected(graph)
    stray, removed = ArcCorrections.between(given, graph)
    corrections = ArcCorrections(stray | own.intersection(graph.arcs), removed)
    return with_corrections(changed, converter.id, given, corrections)


def with_fitted_tree(
    sentence: Sentence,
    converter: Converter,
    guess: Tree | None = None,
    beliefs: Beliefs | None = None,
) -> Sentence:
    """With the same arcs, and its own tree or else a parser's guess changed to give them."""
    from arcloom.conversion.fitting.fit import fit_tree

    start, graph = sentence.tree or guess, sentence.graph
    assert start
    if converter.scheme.is_universal:
        graph, converter = graph.without(graph.secondary), converter.primary_only
    wanted = graph.without(arc for arc in graph.secondary if min(arc.ends) <= ROOT)
    # Where the arcs are another scheme's, their labels say nothing that a tree could show.
    foreign = [word for word in graph.primary if not converter.may_write(graph.label(word))]
    gone = set(converter.graph(start).secondary).difference(graph.arcs) if graph.secondary else ()
    tree, _ = fit_tree(start, wanted, converter, foreign, gone, beliefs)
    return with_fresh_tree(replace(sentence, tree=tree))


@dataclass(frozen=True)
class Followed:
    """An edit of the arcs, with all that follows from it in the other layers."""

    edit: Edit
    #: The corpus's; a sentence that another one converted keeps to its own.
    converter: Converter
    #: The words that get whichever label fits their new place.
    unlabelled: Collection[int] = ()
    moves_tree: bool = True

    @property
    def name(self) -> str:
        return self.edit.name

    def apply(self, sentence: Sentence) -> Sentence:
        after = self.edit.apply(sentence)
        is_of_arcs = (after.tokens, after.tree) == (sentence.tokens, sentence.tree)
        if not is_of_arcs or after.graph == sentence.graph or isinstance(self.edit, Revert):
            return after
        if self.moves_tree and (converter := converter_for(after, self.converter)):
            after = follow(sentence, after, converter, self.unlabelled)
        return with_roles_following(after, sentence.graph)
