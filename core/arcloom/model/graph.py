"""Dependency graphs: a primary arc for each word, and any number of secondary arcs.

Nodes are numbers. 0 is the root, words count from 1, and a sentence's empty nodes count down
from -1; `Sentence.address` prints any of them as CoNLL-U does.

The searches here are our own because every drawing needs them, and networkx is slow to import.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import networkx as nx

ROOT = 0


class Arc(NamedTuple):
    head: int
    dependent: int
    label: str
    primary: bool = True

    @property
    def ends(self) -> tuple[int, int]:
        return self.head, self.dependent

    @property
    def labelled_ends(self) -> tuple[int, int, str]:
        """What is the same whether the arc is primary or secondary."""
        return self.head, self.dependent, self.label


@dataclass(frozen=True, eq=False)
class Graph:
    """The arcs over `size` words. It may hold whatever a file brought, cycles included."""

    size: int
    arcs: tuple[Arc, ...] = ()
    #: Words whose primary arc the DEPS column leaves out; None if that column is not used at all.
    unlisted: frozenset[int] | None = None

    @cached_property
    def primary(self) -> dict[int, Arc]:
        """Each word's primary arc. A headless word has no entry."""
        return {arc.dependent: arc for arc in self.arcs if arc.primary}

    @cached_property
    def secondary(self) -> tuple[Arc, ...]:
        return tuple(arc for arc in self.arcs if not arc.primary)

    @property
    def basic(self) -> Graph:
        """The primary arcs alone, with DEPS unused."""
        return Graph(self.size, tuple(self.primary.values()))

    @cached_property
    def enhanced(self) -> tuple[Arc, ...]:
        """The arcs that DEPS shows, or would show if it were used."""
        unlisted = self.unlisted or ()
        return tuple(arc for arc in self.arcs if not (arc.primary and arc.dependent in unlisted))

    @cached_property
    def _children(self) -> dict[int, list[int]]:
        children: dict[int, list[int]] = {}
        for word, arc in sorted(self.primary.items()):
            children.setdefault(arc.head, []).append(word)
        return children

    def head(self, word: int) -> int | None:
        arc = self.primary.get(word)
        return arc.head if arc else None

    def label(self, word: int) -> str:
        arc = self.primary.get(word)
        return arc.label if arc else ""

    def children(self, word: int) -> list[int]:
        """The primary dependents of a word, left to right."""
        return self._children.get(word, [])

    def subtree(self, word: int) -> set[int]:
        """A word and everything below it by primary arcs."""
        found = {word}
        stack = [word]
        while stack:
            for child in self._children.get(stack.pop(), ()):
                if child not in found:
                    found.add(child)
                    stack.append(child)
        return found

    def ancestors(self, word: int) -> list[int]:
        """The words above a word, nearest first. In a cycle the word is its own last ancestor."""
        found: dict[int, None] = {}
        while (head := self.head(word)) and head not in found:
            found[head] = None
            word = head
        return list(found)

    def headless(self) -> list[int]:
        return [word for word in range(1, self.size + 1) if word not in self.primary]

    def in_cycles(self) -> list[int]:
        """The words that lie on a cycle of primary arcs."""
        rooted = self.subtree(ROOT)
        return [w for w in sorted(self.primary) if w not in rooted and w in self.ancestors(w)]

    def is_tree(self) -> bool:
        """Whether the primary arcs join all words under exactly one root."""
        return len(self.children(ROOT)) == 1 and len(self.subtree(ROOT)) == self.size + 1

    def non_projective(self) -> list[Arc]:
        """The primary arcs that span a word which their head does not dominate."""
        found = []
        subtrees: dict[int, set[int]] = {}
        for arc in self.primary.values():
            left, right = sorted((arc.head, arc.dependent))
            if arc.head == ROOT or right - left < 2:
                continue
            if arc.head not in subtrees:
                subtrees[arc.head] = self.subtree(arc.head)
            between = (word for word in range(left + 1, right) if word in self.primary)
            if not subtrees[arc.head].issuperset(between):
                found.append(arc)
        return found

    def without(self, arcs: Iterable[Arc]) -> Graph:
        gone = set(arcs)
        return Graph(self.size, tuple(a for a in self.arcs if a not in gone), self.unlisted)

    def adding(self, arc: Arc) -> Graph:
        """This graph with one more arc. A primary arc displaces the word's former one."""
        twin = arc._replace(primary=not arc.primary)
        unlisted = self.unlisted
        if twin in self.arcs:
            # One head and label are one arc, which both HEAD and DEPS then show.
            arc = arc._replace(primary=True)
            unlisted = unlisted and unlisted - {arc.dependent}
        displaced = {arc, twin, self.primary.get(arc.dependent) if arc.primary else None}
        return Graph(self.size, (*(a for a in self.arcs if a not in displaced), arc), unlisted)

    def with_enhanced(self, gone: Iterable[Arc] = (), new: Iterable[Arc] = ()) -> Graph:
        """This graph with other arcs in DEPS, and the same primary ones. Only the ends and the
        label of each given arc count."""
        dropped = {arc.labelled_ends for arc in gone}
        kept = (arc for arc in self.enhanced if arc.labelled_ends not in dropped)
        secondary: dict[Arc, None] = {}
        unlisted = set(self.primary)
        for head, dependent, label, _ in (*kept, *new):
            if self.primary.get(dependent) == (head, dependent, label, True):
                unlisted.discard(dependent)
            else:
                secondary[Arc(head, dependent, label, False)] = None
        return Graph(self.size, (*self.primary.values(), *secondary), frozenset(unlisted))

    def to_networkx(self) -> nx.MultiDiGraph[int]:
        """All arcs as edges from head to dependent, with `label` and `primary` attributes."""
        import networkx as nx

        graph: nx.MultiDiGraph[int] = nx.MultiDiGraph()
        graph.add_nodes_from(range(self.size + 1))
        for arc in self.arcs:
            graph.add_edge(arc.head, arc.dependent, label=arc.label, primary=arc.primary)
        return graph

    def _identity(self) -> tuple[int, frozenset[Arc], frozenset[int]]:
        return self.size, frozenset(self.arcs), self.unlisted or frozenset()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Graph) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())
