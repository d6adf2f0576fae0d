"""A whole request: its pattern, and the items that filter the pattern's matches."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew.clauses import (
    META,
    Clause,
    Comparison,
    Edge,
    Feature,
    FeatureTest,
    Node,
    Reference,
    Relation,
    Shape,
    Wanted,
)
from arcloom.corpus.grew.conditions import Match, names_enhanced_label
from arcloom.corpus.grew.graphs import ANCHOR, DERIVED, EDGE_FEATURES, ENHANCED, SentenceGraph
from arcloom.corpus.grew.matching import Matcher
from arcloom.corpus.grew.syntax import Reader
from arcloom.model.sentence import Sentence

#: The features of an edge that are parts of its label.
_IN_THE_LABEL = ("label", "1", "2", "deep")


class Pattern:
    """With `enhanced`, all edges are searched, as when Grew reads a file that has DEPS.

    Without it, an edge clause finds primary arcs unless it names a label with `E:`.
    """

    def __init__(self, text: str, enhanced: bool = False) -> None:
        reader = Reader(text)
        items = reader.request()
        everything = [clause for item in items for clause in item.clauses]
        if not everything:
            raise PatternError("The pattern is empty. Try V -[SBJ]-> S.")

        def of_kind(kind: str) -> list[Clause]:
            return [clause for item in items if item.kind == kind for clause in item.clauses]

        self._global = Matcher(of_kind("global"))
        self._pattern = Matcher(of_kind("pattern"))
        self._filters = [
            (Matcher(item.clauses, self._pattern), item.kind == "with")
            for item in items
            if item.kind in ("with", "without")
        ]
        self.notes = list(dict.fromkeys(reader.scanner.notes))
        edges = {clause.name for clause in everything if isinstance(clause, Edge)}
        self._is_enhanced = enhanced or any(_uses_enhanced(c, edges) for c in everything)
        #: Whether `enhanced` could give other matches, in a sentence that has enhanced arcs.
        self.leaves_out_arcs = not self._is_enhanced and any(map(_is_open, everything))
        #: Sets of strings of which a matching sentence's text must hold one each.
        self.needles = [
            needles for c in (*of_kind("pattern"), *of_kind("with")) for needles in _needles(c)
        ]

    @property
    def node_names(self) -> list[str]:
        return sorted(self._pattern.nodes)

    @property
    def edge_names(self) -> dict[str, str]:
        """Each edge's name, with how to show it."""
        return {name: f"{e.head} → {e.dependent}" for name, e in self._pattern.edges.items()}

    def graph_of(self, sentence: Sentence) -> SentenceGraph:
        return SentenceGraph(sentence, self._is_enhanced)

    def matches(self, sentence: Sentence) -> Iterator[Match]:
        graph, nothing = self.graph_of(sentence), Match({}, {})
        if not any(self._global.matches(graph, nothing)):
            return
        for match in self._pattern.matches(graph, nothing):
            if all(any(item.matches(graph, match)) == keeps for item, keeps in self._filters):
                yield match


def _uses_enhanced(clause: Clause, edges: set[str]) -> bool:
    """Whether it asks about the feature `enhanced` of an edge."""
    if isinstance(clause, Edge):
        return any(test.name == "enhanced" for test in clause.tests)
    if isinstance(clause, Feature):
        return clause.owner in edges and clause.test.name == "enhanced"
    sides = (clause.left, clause.right) if isinstance(clause, Comparison) else ()
    return any(
        isinstance(s, Reference) and s.owner in edges and s.name == "enhanced" for s in sides
    )


def _is_open(clause: Clause) -> bool:
    """Whether an enhanced edge could make a difference to it."""
    if isinstance(clause, Edge):
        return not any(map(_lists_basic_labels, clause.tests))
    return isinstance(clause, Shape) or (isinstance(clause, Relation) and clause.sign == "->>")


def _lists_basic_labels(test: FeatureTest) -> bool:
    return test.name == "label" and _is_list(test) and not names_enhanced_label(test)


def _is_list(test: FeatureTest) -> bool:
    return test.wanted is Wanted.ONE_OF and not test.values.expressions


def _needles(clause: Clause) -> Iterator[set[str]]:
    if isinstance(clause, Edge):
        for test in clause.tests:
            if _is_list(test) and test.name in _IN_THE_LABEL:
                yield {label.removeprefix(ENHANCED) for label in test.values.literals}
    elif isinstance(clause, Node) and len(clause.alternatives) == 1:
        yield from (set(t.values.literals) for t in clause.alternatives[0] if _is_written(t))
    elif isinstance(clause, Feature) and clause.owner != META and _is_written(clause.test):
        yield set(clause.test.values.literals)


def _is_written(test: FeatureTest) -> bool:
    """Whether a node passes it only if one of its values stands in the file."""
    is_derived = test.name in (*DERIVED, *EDGE_FEATURES) or ANCHOR in test.values.literals
    return _is_list(test) and not is_derived
