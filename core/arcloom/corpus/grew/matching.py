"""Finding every way in which the clauses of one `pattern`, `with` or `without` fit a sentence."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew.clauses import ANY, Clause, Edge, Feature, Node, satisfies
from arcloom.corpus.grew.conditions import (
    Condition,
    EdgeTest,
    Match,
    Scope,
    check_node_feature,
    names_enhanced_label,
)
from arcloom.corpus.grew.graphs import SentenceGraph
from arcloom.interruption import checkpoint


class _Step(NamedTuple):
    """Binding an edge with its ends, or else a node that is on no edge."""

    name: str
    edge: EdgeTest | None
    #: Those that can be tested from this step on.
    conditions: list[Condition]


class Matcher:
    """The edges are bound first, in the order in which they were written, then the other nodes."""

    def __init__(self, clauses: Sequence[Clause], outer: Matcher | None = None) -> None:
        """`outer` is the pattern whose matches these clauses extend."""
        self._given: list[str] = [*outer.nodes, *outer.edges] if outer else []
        self.edges: dict[str, Edge] = _named_edges(clauses, self._given)
        self._features: dict[str, list[Node]] = {}
        for clause in clauses:
            if isinstance(clause, Node):
                self._add_node(clause)
            elif isinstance(clause, Edge):
                for end in (clause.head, clause.dependent):
                    self._features.setdefault(end, [])
        self._features.pop(ANY, None)
        scope = Scope(
            {*self._features, *(outer.nodes if outer else ())},
            {*self.edges, *(outer.edges if outer else ())},
        )
        for name in self._features:
            if name in scope.edges:
                raise PatternError(f"“{name}” is the name of both a node and an edge. Rename one.")
        conditions = [
            scope.condition(clause)
            for clause in clauses
            if not isinstance(clause, Node)
            and (not isinstance(clause, Edge) or clause.is_constraint)
        ]
        for condition in conditions:
            for name in sorted(condition.names.difference(scope.edges)):
                self._features.setdefault(name, [])
        self._first_conditions, self._steps = self._plan(clauses, conditions)

    @property
    def nodes(self) -> list[str]:
        return list(self._features)

    def _add_node(self, node: Node) -> None:
        for structure in node.alternatives:
            for test in structure:
                check_node_feature(test.name)
        self._features.setdefault(node.name, []).append(node)

    def _plan(
        self, clauses: Sequence[Clause], conditions: list[Condition]
    ) -> tuple[list[Condition], list[_Step]]:
        """The conditions that need nothing to be bound, and the steps."""
        bound, waiting = set(self._given), list(conditions)

        def ready(*names: str) -> list[Condition]:
            bound.update(names)
            found = [condition for condition in waiting if condition.names <= bound]
            waiting[:] = [condition for condition in waiting if not condition.names <= bound]
            return found

        secondary = {
            c.owner for c in clauses if isinstance(c, Feature) and names_enhanced_label(c.test)
        }
        first = ready()
        steps = [
            _Step(name, EdgeTest(edge, name in secondary), ready(name, edge.head, edge.dependent))
            for name, edge in self.edges.items()
        ]
        steps += [_Step(name, None, ready(name)) for name in self.nodes if name not in bound]
        return first, steps

    def _fits(self, graph: SentenceGraph, name: str, node: int) -> bool:
        for clause in self._features.get(name, ()):
            for structure in clause.alternatives:
                if satisfies(structure, partial(graph.node_feature, node)):
                    break
            else:
                return False
        return True

    def matches(self, graph: SentenceGraph, given: Match) -> Iterator[Match]:
        """Every way to extend `given`."""
        if not all(self._fits(graph, name, node) for name, node in given.nodes.items()):
            return
        if not all(condition.holds(graph, given) for condition in self._first_conditions):
            return
        candidates: dict[str, list[int]] = {}
        for step in self._steps:
            if step.edge is None:
                checkpoint()
                candidates[step.name] = [
                    n for n in graph.positions if self._fits(graph, step.name, n)
                ]
                if not candidates[step.name]:
                    return
        yield from self._extend(graph, given, candidates, 0)

    def _extend(
        self, graph: SentenceGraph, match: Match, candidates: dict[str, list[int]], done: int
    ) -> Iterator[Match]:
        checkpoint()
        if done == len(self._steps):
            yield match
            return
        name, edge, conditions = self._steps[done]
        if edge:
            longer = self._with_edge(graph, match, name, edge)
        else:
            free = (node for node in candidates[name] if _is_free(match.nodes, name, node))
            longer = (Match({**match.nodes, name: node}, match.arcs) for node in free)
        for each in longer:
            if conditions:
                checkpoint()
            if all(condition.holds(graph, each) for condition in conditions):
                yield from self._extend(graph, each, candidates, done + 1)

    def _with_edge(
        self, graph: SentenceGraph, match: Match, name: str, test: EdgeTest
    ) -> Iterator[Match]:
        for arc in test.arcs(graph, match.nodes):
            nodes = dict(match.nodes)
            for end, node in ((test.edge.head, arc.head), (test.edge.dependent, arc.dependent)):
                if end == ANY or nodes.get(end) == node:
                    continue
                if end in nodes or not (
                    _is_free(nodes, end, node) and self._fits(graph, end, node)
                ):
                    break
                nodes[end] = node
            else:
                yield Match(nodes, {**match.arcs, name: arc})


def _is_free(nodes: dict[str, int], name: str, node: int) -> bool:
    """Two names stand for the same node only if one of them ends in `$`."""
    if name.endswith("$") or node not in nodes.values():
        return True
    return all(other.endswith("$") for other, bound in nodes.items() if bound == node)


def _named_edges(clauses: Iterable[Clause], taken: Sequence[str]) -> dict[str, Edge]:
    """The edges that are bound. Those without a name are numbered."""
    edges: dict[str, Edge] = {}
    for clause in clauses:
        if isinstance(clause, Edge) and not clause.is_constraint:
            name = clause.name or str(len(taken) + len(edges) + 1)
            if name in edges or name in taken:
                raise PatternError(f"The name “{name}” is given twice. Rename one of the edges.")
            edges[name] = clause
    return edges
