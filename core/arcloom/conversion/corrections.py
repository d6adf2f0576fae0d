"""Converting a tree again without losing what the user did to its graph."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.model.graph import ROOT, Graph
from arcloom.model.sentence import SchemeId, Sentence
from arcloom.model.tree import Tree


def with_graph(sentence: Sentence, converter: Converter) -> Sentence:
    """The sentence converted, if it is a tree that has never had arcs."""
    is_bare = not (sentence.graph.arcs or sentence.original or sentence.scheme)
    return converter.convert(sentence) if is_bare else sentence


def carry_over(corrected: Sentence, fresh: Graph) -> Graph:
    """A fresh graph with the user's own arcs put in, and the ones that they deleted left out."""
    if corrected.original is None:
        return fresh
    old, own = corrected.graph, corrected.edited_arcs()
    deleted = set(corrected.original.graph.secondary).difference(old.arcs)
    beheaded = set(old.headless()).intersection(corrected.original.graph.primary)
    graph = fresh.without([*deleted, *(fresh.primary[w] for w in beheaded if w in fresh.primary)])
    for arc in sorted(own):
        graph = graph.adding(arc)
    # Where fresh arcs clash with the user's, the old arcs around those are known to fit.
    while True:
        roots = graph.children(ROOT)
        clashing = [*graph.in_cycles(), *(roots if len(roots) > 1 else ())]
        stale = [w for w in clashing if w in old.primary and old.primary[w] != graph.primary[w]]
        if not stale:
            return graph
        graph = graph.adding(old.primary[stale[0]])


def reconvert(sentence: Sentence, converter: Converter, keep: bool = True) -> Sentence:
    """The sentence converted anew. Corrected roles always stay; corrected arcs if `keep`."""
    fresh = converter.convert(sentence)
    if sentence.tree is None or sentence.original is None:
        return fresh
    baseline = replace(fresh, propositions=sentence.original.propositions)
    graph = carry_over(sentence, fresh.graph) if keep else fresh.graph
    return baseline.corrected(graph, sentence.propositions)


def converter_of(sentence: Sentence, current: Converter) -> Converter | None:
    """The converter that made a sentence's graph, if it is the current one or a built-in one."""
    if sentence.scheme == current.id:
        return current
    return _built_in_converter(sentence.scheme) if sentence.scheme else None


@cache
def _built_in_converter(scheme: SchemeId) -> Converter | None:
    if scheme.name not in BUILT_IN:
        return None
    return Converter(load_scheme(scheme.name), scheme.traces, scheme.secondary)


@dataclass(frozen=True)
class ChangeTree:
    """A new tree over the same words. Arcs that came from the old one, or a parser, follow it."""

    tree: Tree
    converter: Converter
    name: str = "Edit Tree"

    def apply(self, sentence: Sentence) -> Sentence:
        assert sentence.tree
        leaves = zip(sentence.tokens, sentence.tree.words(), self.tree.words(), strict=True)
        tokens = tuple(
            token if old.label == new.label else token._replace(xpos=new.label)
            for token, old, new in leaves
        )
        changed = replace(sentence, tree=self.tree, tokens=tokens)
        if sentence.scheme or sentence.probabilities:
            changed = reconvert(changed, converter_of(sentence, self.converter) or self.converter)
        return sentence.rewritten_as(changed)
