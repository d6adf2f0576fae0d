"""What each constraint of a request means, once it is known which names are edges."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection
from functools import lru_cache, partial
from typing import NamedTuple

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew.clauses import (
    ANY,
    META,
    Comparison,
    Constraint,
    Distance,
    Edge,
    Feature,
    FeatureTest,
    Reference,
    Relation,
    Shape,
    Wanted,
    satisfies,
)
from arcloom.corpus.grew.graphs import (
    COLUMNS,
    DISTANCES,
    EDGE_FEATURES,
    ENHANCED,
    IN_MISC,
    POSITION,
    SHAPES,
    SentenceGraph,
    label_features,
)
from arcloom.formats.problems import quoted
from arcloom.model.graph import Arc

Span = tuple[int, int]

_SIGNS: dict[str, Callable[[float, float], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OF_TWO_EDGES: dict[str, Callable[[Span, Span], bool]] = {
    "><": lambda a, b: a[0] < b[0] < a[1] < b[1] or b[0] < a[0] < b[1] < a[1],
    "<<": lambda a, b: b[0] <= a[0] and a[1] <= b[1],
    "<>": lambda a, b: a[1] <= b[0] or b[1] <= a[0],
}


class Match(NamedTuple):
    #: The anchor is the root, 0.
    nodes: dict[str, int]
    #: By edge name; an edge without one is `1`, `2`… in the order of the pattern.
    arcs: dict[str, Arc]


Test = Callable[[SentenceGraph, Match], bool]
Value = Callable[[SentenceGraph, Match], str | None]


class Condition(NamedTuple):
    #: The nodes and edges that must be bound before it can be tested.
    names: frozenset[str]
    holds: Test


def check_node_feature(name: str) -> None:
    if name.startswith("__") and name != POSITION and not name.startswith(IN_MISC):
        raise PatternError(
            f"Arcloom does not have Grew’s feature “{name}”. Use a column such as lemma, or a key "
            "of FEATS or MISC."
        )


def check_edge_feature(name: str) -> None:
    if name not in EDGE_FEATURES:
        raise PatternError(
            f"An edge has no feature “{name}” in Arcloom. Use one of {', '.join(EDGE_FEATURES)}. "
            "If this is part of a label, put the label in double quotes."
        )


def names_enhanced_label(test: FeatureTest) -> bool:
    """`-[E:nsubj]->` and `-[re"E:.*"]->` do, but not `-[^E:nsubj]->` or `-[re".*"]->`."""
    values = test.values
    return (test.name, test.wanted) == ("label", Wanted.ONE_OF) and (
        any(literal.startswith(ENHANCED) for literal in values.literals)
        or any(ENHANCED in expression.text for expression in values.expressions)
    )


class EdgeTest:
    """The arcs that fit an edge clause."""

    def __init__(self, edge: Edge, is_asked_for_secondary: bool = False) -> None:
        for test in edge.tests:
            check_edge_feature(test.name)
        self.edge = edge
        self._sees_secondary = is_asked_for_secondary or any(map(names_enhanced_label, edge.tests))
        self._of_distance = tuple(test for test in edge.tests if test.name in DISTANCES)
        of_label = tuple(test for test in edge.tests if test.name not in DISTANCES)

        @lru_cache(maxsize=4096)
        def label_fits(label: str, is_primary: bool) -> bool:
            return satisfies(of_label, label_features(label, is_primary).get)

        self._label_fits = label_fits

    def arcs(self, graph: SentenceGraph, nodes: dict[str, int]) -> list[Arc]:
        """Those at its ends, as far as these are bound."""
        edge, sees_all = self.edge, graph.is_enhanced or self._sees_secondary
        arcs = graph.arcs_between(nodes.get(edge.head), nodes.get(edge.dependent))
        found = [
            a for a in arcs if (a.primary or sees_all) and self._label_fits(a.label, a.primary)
        ]
        if not self._of_distance:
            return found
        return [a for a in found if satisfies(self._of_distance, partial(graph.edge_feature, a))]


class Scope(NamedTuple):
    """The names that the clauses of one item can use."""

    #: Those that have features in brackets or are on an edge. A constraint may bring in others.
    nodes: Collection[str]
    edges: Collection[str]

    def is_metadata(self, name: str) -> bool:
        return name == META and name not in self.nodes and name not in self.edges

    def condition(self, clause: Constraint) -> Condition:
        if isinstance(clause, Shape):
            has_shape = SHAPES[clause.name]
            return Condition(frozenset(), lambda graph, _: has_shape(graph) == clause.is_wanted)
        if isinstance(clause, Edge):
            arcs, ends = EdgeTest(clause).arcs, frozenset((clause.head, clause.dependent))
            return Condition(ends - {ANY}, lambda graph, match: any(arcs(graph, match.nodes)))
        if isinstance(clause, Feature):
            value, accepts = (
                self.value(Reference(clause.owner, clause.test.name)),
                clause.test.accepts,
            )
            return Condition(self._bound(clause.owner), lambda g, match: accepts(value(g, match)))
        if isinstance(clause, Comparison):
            return self._comparison(clause)
        if isinstance(clause, Distance):
            return self._distance(clause)
        return Condition(frozenset((clause.left, clause.right)), self._relation(clause))

    def _bound(self, *owners: str) -> frozenset[str]:
        return frozenset(owner for owner in owners if not self.is_metadata(owner))

    def value(self, reference: Reference) -> Value:
        owner, name = reference
        if self.is_metadata(owner):
            return lambda graph, match: graph.metadata.get(name)
        if owner in self.edges:
            check_edge_feature(name)
            return lambda graph, match: graph.edge_feature(match.arcs[owner], name)
        if owner not in self.nodes and name in EDGE_FEATURES:
            raise PatternError(
                f"“{owner}.{name}” needs an edge with that name, as in {owner}: X -> Y."
            )
        check_node_feature(name)
        return lambda graph, match: graph.node_feature(match.nodes[owner], name)

    def _comparison(self, clause: Comparison) -> Condition:
        left, sign, right = clause
        if isinstance(right, Reference):
            self._check_is_no_value(right, left.name)
        first = self.value(left)
        second = self.value(right) if isinstance(right, Reference) else lambda *_: str(right)
        owners = [side.owner for side in (left, right) if isinstance(side, Reference)]

        def holds(graph: SentenceGraph, match: Match) -> bool:
            one, other = first(graph, match), second(graph, match)
            if one is None or other is None:
                return False
            if sign in ("=", "<>"):
                return (one == other) == (sign == "=")
            return _SIGNS[sign](_number(one, sign), _number(other, sign))

        return Condition(self._bound(*owners), holds)

    def _check_is_no_value(self, reference: Reference, compared_with: str) -> None:
        """`X.form = a.m` compares X with no node `a`."""
        owner, name = reference
        is_known = owner == META or owner in self.nodes or owner in self.edges
        if not (is_known or name in (compared_with, *COLUMNS, *EDGE_FEATURES)):
            raise PatternError(
                f'No node is called “{owner}”. If this is a value, write "{owner}.{name}". '
                "Grew’s lexicons cannot be used."
            )

    def _distance(self, clause: Distance) -> Condition:
        measure, first, second, sign, number = clause
        if first in self.edges or second in self.edges:
            raise PatternError(f"{measure}(X, Y) takes two nodes. For an edge, write e.{measure}.")

        def holds(graph: SentenceGraph, match: Match) -> bool:
            distance = graph.distance(measure, match.nodes[first], match.nodes[second])
            return _SIGNS[sign](distance, number)

        return Condition(frozenset((first, second)), holds)

    def _relation(self, clause: Relation) -> Test:
        left, sign, right = clause
        if sign in (">", ">>"):
            left, sign, right = right, sign.replace(">", "<"), left
        are_edges = (left in self.edges, right in self.edges)
        if are_edges == (True, True) and sign in _OF_TWO_EDGES:
            holds = _OF_TWO_EDGES[sign]
            return lambda g, match: holds(g.span(match.arcs[left]), g.span(match.arcs[right]))
        if are_edges == (False, True) and sign == "<<":
            return partial(_lies_within, left, right)
        if any(are_edges) or sign in ("><", "<>"):
            raise PatternError(
                f"“{' '.join(clause)}” has no meaning. Two nodes take <, << or ->>. Two edges, "
                "named as in e1: X -> Y, take ><, << or <>. A node within an edge is X << e1."
            )
        if sign == "->>":
            return lambda graph, match: graph.dominates(match.nodes[left], match.nodes[right])
        if sign == "<":
            return lambda g, match: g.distance("delta", match.nodes[left], match.nodes[right]) == 1
        return lambda g, match: g.distance("delta", match.nodes[left], match.nodes[right]) > 0


def _lies_within(node: str, edge: str, graph: SentenceGraph, match: Match) -> bool:
    left, right = graph.span(match.arcs[edge])
    return left < graph.positions[match.nodes[node]] < right


def _number(value: str, sign: str) -> float:
    try:
        return float(value)
    except ValueError:
        raise PatternError(
            f"“{sign}” after a feature compares numbers, and {quoted(value)} is not one. "
            "For the order of two words, write X << Y."
        ) from None
