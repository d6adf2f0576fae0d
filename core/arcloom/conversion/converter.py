"""The engine: one pass of rearranging, one of finding heads, then the secondary arcs."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from arcloom.conversion import gapping, traces
from arcloom.conversion.content import adjusting, preparing
from arcloom.conversion.content.words import WordReader
from arcloom.conversion.enhanced import find_enhanced_arcs
from arcloom.conversion.guessed_traces import guess_traces
from arcloom.conversion.nodes import NOTHING, Node, SymbolTable, WorkingTree
from arcloom.conversion.phrases import Link, PhraseAnalyser, PhraseAnalysis
from arcloom.conversion.scheme import Place, Scheme
from arcloom.conversion.secondary import SecondaryArc, find_secondary_arcs
from arcloom.conversion.symbols import Symbol, symbol
from arcloom.english.guesses import with_guesses_for_scheme
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import SchemeId, Sentence
from arcloom.model.tree import Tree
from arcloom.roles import relations


class Derivation(NamedTuple):
    """A conversion with everything that led to it."""

    #: By word id less one.
    primary: list[Arc]
    #: By word id, the highest node that the word heads.
    tops: list[Node]
    secondary: list[SecondaryArc]
    #: As in `Graph`.
    unlisted: frozenset[int] | None


class Converter:
    """Converts trees under one scheme. With `traces=False` it ignores all coindexing."""

    def __init__(self, scheme: Scheme, traces: bool = True, secondary: bool = True) -> None:
        self.scheme = scheme
        self.traces = traces
        self.secondary = secondary
        #: What a converted sentence records as its `scheme`.
        self.id = SchemeId(scheme.name, traces, secondary)
        relations.declare(scheme.name, scheme.relations)
        #: Whether its secondary arcs are UD's enhanced graph.
        self.enhances = secondary and scheme.has("secondary-arcs") and scheme.is_universal
        self._has_content_heads = scheme.has("content-heads")
        self._symbols = SymbolTable(
            scheme.vocabulary(),
            not scheme.has("ignore-function-tags"),
            WordReader(scheme).read if self._has_content_heads else None,
        )
        self._analyser = PhraseAnalyser(scheme)

    def __reduce__(self) -> tuple[object, ...]:
        # Symbols compare by identity, so another process must make its own.
        return Converter, (self.scheme, self.traces, self.secondary)

    @cached_property
    def without_traces(self) -> Converter:
        return Converter(self.scheme, traces=False, secondary=False)

    @cached_property
    def primary_only(self) -> Converter:
        return Converter(self.scheme, self.traces, secondary=False)

    def convert(self, sentence: Sentence) -> Sentence:
        """The sentence with the graph of its tree, and guesses for blank lemmas and UPOS.

        One that has no tree is returned as it is.
        """
        if sentence.tree is None:
            return sentence
        graph = self.graph(sentence.tree)
        converted = replace(sentence, graph=graph, scheme=self.id, original=None, probabilities=())
        return with_guesses_for_scheme(sentence, converted)

    def graph(self, tree: Tree) -> Graph:
        primary, _, secondary, unlisted = self.derive(tree)
        arcs = (*primary, *[found.arc for found in secondary])
        return Graph(len(primary), arcs, unlisted)

    def surface(self, source: Tree) -> tuple[WorkingTree, list[Arc]]:
        """The heads and the arcs that the brackets give where they stand, with nothing moved."""
        tree = self._working_tree(source)
        arcs, _ = self._find_heads(tree)
        return tree, arcs

    def analyse(self, parent: Symbol, *children: Symbol) -> PhraseAnalysis:
        return self._analyser.analyse(parent, *children)

    def label_for(
        self, category: str, parent: str, *roles: str, functions: tuple[str, ...] = ()
    ) -> str:
        """What the scheme calls such a phrase in such a place."""
        return self.label_in(symbol(category, functions, "NN"), symbol(parent), NOTHING, *roles)

    def label_in(self, child: Symbol, parent: Symbol, head: Symbol, *roles: str) -> str:
        label, _ = self._analyser.labeller.label(Place(child, parent, head, frozenset(roles)))
        return label

    def may_write(self, label: str) -> bool:
        """Whether each part of a label is one of the scheme's labels or function tags."""
        return self._parts_of_labels.issuperset(label.split("-"))

    @cached_property
    def _parts_of_labels(self) -> frozenset[str]:
        parts = (part for rule in self.scheme.labels for part in rule.label.split("-"))
        return frozenset(parts).union(self.scheme.listed("function-tags"))

    def root_label(self, top: Symbol) -> str:
        return self.label_in(top, NOTHING, NOTHING, "root")

    def _working_tree(self, source: Tree) -> WorkingTree:
        tree = WorkingTree(source, self._symbols)
        if self._has_content_heads:
            preparing.mark_expletives(tree, self.scheme)
        return tree

    def derive(self, source: Tree) -> Derivation:
        scheme = self.scheme
        tree = self._working_tree(source)
        if not self.traces:
            tree.indices.traces, tree.indices.gaps = [], []
        if self._has_content_heads:
            preparing.mark_free_relatives(tree, scheme)
        if tree.indices.traces and scheme.has("relink-traces"):
            traces.relink(tree, scheme)
        if scheme.has("guess-traces"):
            guess_traces(tree, scheme)
        remnants = gapping.find_remnants(tree) if scheme.switch("gapping") != "none" else []
        gapping.mark_remnants(remnants)
        if scheme.switch("gapping") != "orphan":
            gapping.lift_remnants(remnants)
        if scheme.switch("clefts") != "head-table":
            traces.move_cleft_clauses(tree, scheme)
        raised = []
        if scheme.has("raise-small-clause-subjects"):
            raised = traces.raise_small_clause_subjects(tree, scheme.has("guess-traces"))
        for _, clause in raised if self._has_content_heads else ():
            clause.mark("subjectless")
        arcs, tops = self._find_heads(tree)
        if scheme.switch("gapping") == "counterpart":
            gapping.attach_to_counterparts(remnants, arcs, tops)
        adjusting.adjust(arcs, tops, scheme, self._analyser.labeller)
        secondary: list[SecondaryArc] = []
        unlisted: frozenset[int] | None = frozenset() if self.secondary else None
        if self.enhances:
            secondary, unlisted = find_enhanced_arcs(tree, arcs, tops, self._analyser)
        elif self.secondary and scheme.has("secondary-arcs"):
            secondary = find_secondary_arcs(tree, arcs, tops, raised, self._analyser)
        return Derivation(arcs, tops, secondary, unlisted)

    def _find_heads(self, tree: WorkingTree) -> tuple[list[Arc], list[Node]]:
        analyse = self._analyser.analyse
        arcs = [Arc(ROOT, ROOT, "")] * tree.size
        tops = [tree.holder] * (tree.size + 1)
        top = tree.holder.children[0]
        order = [top] if top.children else []
        for node in order:
            order += [child for child in node.children if child.children]
        for node in reversed(order):
            children = node.children
            head, node.symbol, links = analyse(node.symbol, *[child.symbol for child in children])
            node.word = children[head].word
            for link in links:
                child = children[link.dependent]
                child.link = link
                word = child.word
                arcs[word - 1] = Arc(children[link.head].word, word, link.label)
                tops[word] = child
        if top.word:
            roles = frozenset({"root"})
            label, rule = self._analyser.labeller.label(Place(top.symbol, NOTHING, NOTHING, roles))
            top.link = Link(0, 0, label, roles, "it heads the whole tree", rule)
            arcs[top.word - 1] = Arc(ROOT, top.word, label)
            tops[top.word] = top
        return arcs, tops
