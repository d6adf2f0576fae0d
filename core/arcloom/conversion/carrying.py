"""Corrections to arcs as a value, and how they read under a scheme with other heads.

A corrected arc says “this phrase attaches to that phrase”. If the user moves *in the harbour* by
its head *in*, then under a scheme in which nouns head such phrases it is *harbour* that moves.
"""

from __future__ import annotations

from collections.abc import Container, Iterable
from typing import NamedTuple

from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.tree import Tree, TreeIndex


class ArcCorrections(NamedTuple):
    #: The arcs that the user made or confirmed.
    own: frozenset[Arc] = frozenset()
    #: The secondary arcs that they deleted, and the primary arcs of words that they left headless.
    removed: frozenset[Arc] = frozenset()

    @staticmethod
    def between(before: Graph, after: Graph) -> ArcCorrections:
        gone = set(before.arcs).difference(after.arcs)
        return ArcCorrections(
            frozenset(after.arcs).difference(before.arcs),
            frozenset(arc for arc in gone if not (arc.primary and arc.dependent in after.primary)),
        )

    @property
    def beheaded(self) -> set[int]:
        return {arc.dependent for arc in self.removed if arc.primary}

    def applied_to(self, graph: Graph) -> Graph:
        beheaded = [graph.primary[word] for word in self.beheaded if word in graph.primary]
        graph = graph.without([*self.removed, *beheaded])
        # Primary arcs first, or a secondary one could merge with a primary one that is to go.
        for arc in sorted(self.own, key=lambda arc: (not arc.primary, arc)):
            graph = graph.adding(arc)
        return graph

    def fitted_to(self, fresh: Graph, corrected: Graph) -> ArcCorrections:
        """Where fresh arcs clash with these, the corrected graph's arcs are known to fit."""
        graph, known = self.applied_to(fresh), corrected.primary
        while True:
            roots = graph.children(ROOT)
            clashing = [*graph.in_cycles(), *(roots if len(roots) > 1 else ())]
            stale = [w for w in clashing if w in known and known[w] != graph.primary[w]]
            if not stale:
                own, removed = ArcCorrections.between(fresh, graph)
                return ArcCorrections(own | self.own.intersection(graph.arcs), removed)
            graph = graph.adding(known[stale[0]])


def _climb(graph: Graph, word: int, within: Container[int]) -> int:
    """The highest word that the arcs above a word reach without leaving some words."""
    for above in graph.ancestors(word):
        if above not in within:
            break
        word = above
    return word


class Translation:
    """Corrections to the graph `old`, restated for the graph `new` of the same tree.

    The arcs that the user moved cut the corrected graph into *pieces*. Each piece takes its inner
    arcs from the new graph, and is attached by whichever word heads it there.
    """

    def __init__(self, corrections: ArcCorrections, old: Graph, new: Graph, tree: Tree) -> None:
        self._corrections, self._old, self._new = corrections, old, new
        self._index = TreeIndex(tree)
        self._corrected = corrected = corrections.applied_to(old)
        primary = sorted(arc for arc in corrections.own if arc.primary)
        self._moved = [arc for arc in primary if old.head(arc.dependent) != arc.head]
        self._relabelled = [arc for arc in primary if arc not in self._moved]
        tops = {arc.dependent for arc in self._moved} | corrections.beheaded
        #: By the word that heads it for the user, each piece. What is left over is the root's.
        self._pieces: dict[int, set[int]] = {ROOT: {ROOT}}
        self._top_of = {ROOT: ROOT}
        for word in range(1, old.size + 1):
            top = next((w for w in (word, *corrected.ancestors(word)) if w in tops), ROOT)
            self._top_of[word] = top
            self._pieces.setdefault(top, set()).add(word)
        #: Whoever puts a word above its own head has chosen between words, and not phrases.
        self._chosen = {
            word
            for top in tops
            for below in tops.intersection(old.ancestors(top), corrected.subtree(top))
            for word in (top, below)
        }

    def corrections(self) -> ArcCorrections:
        new = self._new
        primary: dict[int, Arc] = {}
        removed = {new.primary.get(self._head_of(top)) for top in self._corrections.beheaded}
        for arc in self._moved:
            word = self._head_of(arc.dependent)
            primary[word] = Arc(self._governor(arc), word, arc.label)
        for arc in self._loose_ends(primary):
            primary[arc.dependent] = arc
        for arc in self._relabelled:
            word = self._bearer_of_label(arc)
            if place := primary.get(word, new.primary.get(word)):
                primary[word] = place._replace(label=arc.label)
        secondary = {self._secondary(arc) for arc in self._corrections.own if not arc.primary}
        for arc in self._corrections.removed:
            if not arc.primary:
                ends = (arc.ends, self._secondary(arc).ends)
                removed.update(other for other in new.secondary if other.ends in ends)
        gone = ArcCorrections(removed=frozenset(filter(None, removed)))
        own = [arc for word, arc in primary.items() if word not in gone.beheaded]
        return gone._replace(own=frozenset([*own, *secondary])).fitted_to(new, self._corrected)

    def _head_of(self, top: int) -> int:
        """The word that heads a piece in the new graph."""
        return top if top in self._chosen else _climb(self._new, top, self._pieces[top])

    def _phrase(self, word: int) -> set[int]:
        """A word, with what the user has left below it."""
        return self._corrected.subtree(word) & self._pieces[self._top_of[word]]

    def _governor(self, arc: Arc) -> int:
        """The new head of the smallest phrase that the head of an arc stands for."""
        if arc.head <= ROOT or self._chosen.intersection(arc.ends):
            return arc.head
        index = self._index
        span = index.spans[index.parents[index.words[arc.head - 1]]]
        if arc.dependent in span or self._old.head(arc.head) in span:
            return arc.head
        return _climb(self._new, arc.head, self._phrase(arc.head).intersection(span))

    def _loose_ends(self, moved: dict[int, Arc]) -> Iterable[Arc]:
        """Arcs for the other words whose head in the new graph has gone to another piece."""
        new, corrected = self._new, self._corrected
        for top, piece in self._pieces.items():
            main = self._head_of(top) if top else ROOT
            for word in sorted(piece - {main, ROOT}):
                if word not in new.primary or new.head(word) in piece:
                    continue
                # A word that the user chose as a head leaves the words that it was below.
                below = {w for w in piece - {main} if _climb(new, w, piece - {main}) == word}
                highest = min(sorted(below), key=lambda w: len(corrected.ancestors(w)))
                if main in moved and new.head(word) == new.head(main) and top not in self._chosen:
                    # “and dogs” is one phrase in a chain, and two sisters in a flat coordination.
                    yield Arc(moved[main].head, word, new.label(word))
                elif arc := corrected.primary.get(highest):
                    yield arc._replace(dependent=word)

    def _bearer_of_label(self, arc: Arc) -> int:
        """The dependent of the new arc that joins the same two phrases."""
        word = _climb(self._new, arc.dependent, self._phrase(arc.dependent))
        is_turned_round = self._new.head(arc.head) == word
        return arc.head if is_turned_round else word

    def _secondary(self, arc: Arc) -> Arc:
        if arc.dependent < 0:
            return arc
        dependent = _climb(self._new, arc.dependent, self._phrase(arc.dependent))
        head = self._governor(arc)
        return arc if head == dependent else arc._replace(head=head, dependent=dependent)
