"""What the rules read, a basic tree, and what they write, the draft of its enhanced graph."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from arcloom.model.enhanced_arcs import relation
from arcloom.model.feats import feature_values
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Token
from arcloom.model.ud_relations import SUBJECTS


class Enhancement(Enum):
    MARKER = "case or conjunction"
    CONTROL = "controlled subject"
    RELATIVE = "relative clause"
    SHARED = "dependent shared by conjuncts"
    CONJUNCT = "arc repeated for a conjunct"


class Conventions(NamedTuple):
    """The guidelines leave it to each treebank which enhancements it has."""

    kinds: frozenset[Enhancement] = frozenset(Enhancement)
    #: Whether a label also has the morphological case, as `obl:na:acc` has.
    has_case: bool = True


_ALL = Conventions()


class BasicTree:
    """Words and primary arcs. They need not form a tree, as they do not while being corrected."""

    def __init__(
        self, tokens: Sequence[Token], graph: Graph, conventions: Conventions = _ALL
    ) -> None:
        self.tokens = tokens
        self.conventions = conventions
        self.graph = graph
        self.relations = {word: relation(arc.label) for word, arc in sorted(graph.primary.items())}
        self._children: dict[tuple[int, str], list[int]] = {}
        for word, name in self.relations.items():
            self._children.setdefault((graph.primary[word].head, name), []).append(word)

    def token(self, word: int) -> Token:
        return self.tokens[word - 1]

    def lemma(self, word: int) -> str:
        token = self.tokens[word - 1]
        return (token.form if token.lemma == "_" else token.lemma).lower()

    def children(self, word: int, *relations: str) -> list[int]:
        return sorted(
            [child for name in relations for child in self._children.get((word, name), ())]
        )

    def dependents(self, *relations: str) -> list[tuple[int, int]]:
        """The head and the dependent of each arc with such a relation, from the top down."""
        primary = self.graph.primary
        return [
            (primary[word].head, word)
            for word in self._top_down
            if self.relations[word] in relations and primary[word].head != ROOT
        ]

    def is_passive(self, word: int) -> bool:
        labels = map(self.graph.label, self.graph.children(word))
        return "aux:pass" in labels or "Pass" in feature_values(self.token(word), "Voice")

    @cached_property
    def has_case_on_nouns(self) -> bool:
        """False of English and French, where only pronouns show case."""
        return any(t.upos != "PRON" and feature_values(t, "Case") for t in self.tokens)

    @cached_property
    def conjunctions(self) -> dict[int, int]:
        """By conjunct. In *owls, bats and moths*, *bats* has the conjunction of *moths*."""
        found: dict[int, int] = {}
        for (_, name), conjuncts in self._children.items():
            following = None
            for word in reversed(conjuncts) if name == "conj" else ():
                own = (w for w in self.children(word, "cc") if self.graph.label(w) == "cc")
                if following := next(own, following):
                    found[word] = following
        return found

    @cached_property
    def _top_down(self) -> list[int]:
        """Words in a cycle, or below one, are left out."""
        tops = [ROOT, *self.graph.headless()]
        words = [child for top in tops for child in self.graph.children(top)]
        for word in words:
            words += self.graph.children(word)
        return words


class Draft:
    """An enhanced graph. It starts as a copy of the basic tree, and its labels have no markers."""

    def __init__(self, tree: BasicTree) -> None:
        self.tree = tree
        #: By dependent and head, the label and why the arc is there; None for a basic arc.
        self._above: dict[int, dict[int, tuple[str, Enhancement | None]]] = {
            word: {arc.head: (arc.label, None)} for word, arc in tree.graph.primary.items()
        }
        self._below: dict[int, list[int]] = {}
        self._bearers: dict[tuple[int, int], Sequence[int]] = {}

    def add(
        self,
        head: int,
        dependent: int,
        label: str,
        kind: Enhancement,
        bearers: Sequence[int] | None = None,
    ) -> None:
        """Two words have one arc in each direction at most, and the first rule to give one wins."""
        above = self._above.setdefault(dependent, {})
        if head != dependent and head not in above and kind in self.tree.conventions.kinds:
            above[head] = (label, kind)
            self._below.setdefault(head, []).append(dependent)
            if bearers is not None:
                self._bearers[head, dependent] = bearers

    def bearers(self, head: int, dependent: int) -> Sequence[int]:
        """The words that may bear an arc's marker: *which*, in *the town in which I live*."""
        return self._bearers.get((head, dependent), (dependent,))

    def remove(self, head: int, dependent: int) -> None:
        self._above[dependent].pop(head, None)

    def above(self, word: int) -> list[tuple[int, str, Enhancement | None]]:
        """The head, the label and the kind of each arc to a word."""
        return [(head, label, kind) for head, (label, kind) in self._above.get(word, {}).items()]

    def below(self, word: int, relations: Collection[str]) -> list[Arc]:
        """The arcs from a word that have one of these relations."""
        words = dict.fromkeys([*self.tree.children(word, *relations), *self._below.get(word, ())])
        found = ((other, self._above[other].get(word)) for other in words)
        return [Arc(word, w, arc[0]) for w, arc in found if arc and relation(arc[0]) in relations]

    def subjects(self, word: int) -> list[Arc]:
        """In *the point is that she left*, *she* and not the outer subject *point*."""
        arcs = self.below(word, SUBJECTS)
        return [arc for arc in arcs if ":outer" not in arc.label] or arcs


def subject_label(tree: BasicTree, relation: str, predicate: int) -> str:
    return f"{relation}:pass" if tree.is_passive(predicate) else relation
