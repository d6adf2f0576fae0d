"""The parts of a request, as they were written."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from arcloom.corpus.expressions import Expression

#: In place of a node, at one end of an edge.
ANY = "*"
#: In place of a node, for the comments of the sentence.
META = "meta"


class Values(NamedTuple):
    """`a|"b c"|re"d.*"`."""

    literals: frozenset[str] = frozenset()
    expressions: tuple[Expression, ...] = ()

    def include(self, value: str) -> bool:
        if value in self.literals or not self.expressions:
            return value in self.literals
        return any(each.matches(value) for each in self.expressions)


class Wanted(Enum):
    PRESENT = auto()
    ABSENT = auto()
    ONE_OF = auto()
    NONE_OF = auto()


class FeatureTest(NamedTuple):
    """`Tense`, `!Tense`, `Tense=Past|Pres` or `Tense<>Past`."""

    name: str
    wanted: Wanted
    values: Values = Values()

    def accepts(self, value: str | None) -> bool:
        if value is None:
            return self.wanted is Wanted.ABSENT
        if self.wanted is Wanted.ONE_OF:
            return self.values.include(value)
        if self.wanted is Wanted.NONE_OF:
            return not self.values.include(value)
        return self.wanted is Wanted.PRESENT


Structure = tuple[FeatureTest, ...]


def satisfies(structure: Structure, feature: Callable[[str], str | None]) -> bool:
    # This runs for every word of a corpus, and a loop takes half the time of `all`.
    for test in structure:  # noqa: SIM110
        if not test.accepts(feature(test.name)):
            return False
    return True


class Node(NamedTuple):
    """`X [upos=ADV, !ExtPos] | [ExtPos=ADV]`."""

    name: str
    alternatives: tuple[Structure, ...]


class Edge(NamedTuple):
    """`e: X -[1=nsubj]-> Y`. A whole label, as in `-[nsubj]->`, is the feature `label`."""

    #: Empty if it has none.
    name: str
    head: str
    dependent: str
    tests: Structure

    @property
    def is_constraint(self) -> bool:
        """`X -> *` asks only that there be such an edge, and binds nothing."""
        return not self.name and (self.head == ANY) != (self.dependent == ANY)


class Relation(NamedTuple):
    """`X << Y`, `X ->> Y`, `X << e` or `e1 >< e2`."""

    left: str
    sign: str
    right: str


class Feature(NamedTuple):
    """`X.lemma = be`, `e.label <> obj` or `!meta.speaker`."""

    owner: str
    test: FeatureTest


class Reference(NamedTuple):
    """`X.lemma`."""

    owner: str
    name: str


class Comparison(NamedTuple):
    """`X.lemma = Y.lemma` or `e.length > 5`."""

    left: Reference
    sign: str
    right: Reference | float


class Distance(NamedTuple):
    """`length(X, Y) > 5` or `delta(X, Y) = -1`."""

    measure: str
    first: str
    second: str
    sign: str
    number: float


class Shape(NamedTuple):
    """`is_tree` or `is_not_tree`."""

    name: str
    is_wanted: bool


Constraint = Edge | Relation | Feature | Comparison | Distance | Shape
Clause = Node | Constraint


class Item(NamedTuple):
    #: `pattern`, `with`, `without` or `global`.
    kind: str
    clauses: list[Clause]
