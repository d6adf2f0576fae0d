"""What every kind of parser offers."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, islice
from operator import attrgetter
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import built_in_converter
from arcloom.english.lemmas import lemma
from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import SchemeId, Sentence, Token
from arcloom.model.tree import Tree
from arcloom.parsing.shift_reduce.transforms import Edge, encode
from arcloom.parsing.shift_reduce.transitions import SYSTEMS, Item, State, System

MOST_HEADS = 3
_ANALYSES_FOR_HEADS = 12


class Alternative(NamedTuple):
    sentence: Sentence
    #: The natural logarithm of the analysis's probability.
    score: float


def probability_shares(ranked: Sequence[Alternative]) -> list[float]:
    """Each analysis's share of the probability that these have together. The best comes first."""
    weights = [math.exp(score - ranked[0].score) for _, score in ranked]
    return [weight / sum(weights) for weight in weights]


class Guess(NamedTuple):
    """A parser's own tree for some words, before it is fitted to any arcs."""

    #: With tags and lemmas.
    tokens: tuple[Token, ...]
    tree: Tree
    #: The log-odds that the words from one up to another are a phrase.
    span_scores: Callable[[int, int], float] | None


class Step(NamedTuple):
    """An action and the state after it. The top of the stack is last; the root ends the input."""

    action: str
    stack: tuple[int, ...]
    input: tuple[int, ...]
    arcs: tuple[Arc, ...]


class Rival(NamedTuple):
    """One of the partial analyses that a beam holds."""

    action: str
    #: Its share of the beam.
    probability: float
    #: Whether it led to the analysis that was chosen in the end.
    is_chosen: bool


class Decision(NamedTuple):
    """A step that a parser really took."""

    step: Step
    #: Of the action, in the state before it.
    probability: float
    #: What the beam held afterwards, the likeliest first.
    beam: tuple[Rival, ...] = ()


class Parser(ABC):
    """A loaded model. It keeps no state between calls, so threads may share it."""

    #: "neural", "maxent" or "pcfg".
    kind: str
    #: Whether `parse_trees` and `parse(trees=True)` give constituent trees.
    makes_trees = False
    #: Whether `with_roles` gives predicates and roles.
    finds_roles = False
    system: System = SYSTEMS["basic"]
    #: The labels of its primary arcs.
    labels: frozenset[str] = frozenset()
    #: The scheme by which its training trees were converted, if that is known.
    scheme: str | None = None
    #: The same model, giving its other kind of graph.
    second: Parser | None = None

    @property
    def converter(self) -> Converter | None:
        return built_in_converter(SchemeId(self.scheme)) if self.scheme else None

    @abstractmethod
    def parse(
        self, sentences: Iterable[Sentence], beam: int | None = None, trees: bool = False
    ) -> list[Sentence]:
        """The sentences with a new, connected graph, and tags and lemmas where they had none.

        With `trees`, a model that makes constituent trees replaces those too.
        """

    def parse_trees(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        """The sentences with tags, lemmas and a new constituent tree. Graphs stay as they are."""
        raise ValueError(f"A {self.kind} model makes no constituent trees; choose another model.")

    def with_roles(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        """With predicates, senses, and roles on the head words of each sentence's own arcs.

        Predicates that are given stay.
        """
        raise ValueError("This model learnt no roles; choose another model.")

    def with_new_roles(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        """The same, without regard to the predicates that the sentences have."""
        return self.with_roles(replace(sentence, propositions=()) for sentence in sentences)

    def guesses(self, sentences: Iterable[Sentence]) -> list[Guess]:
        return [Guess(s.tokens, s.tree or Tree(""), None) for s in self.parse_trees(sentences)]

    @abstractmethod
    def alternatives(self, sentence: Sentence, count: int = 8) -> list[Alternative]:
        """Up to `count` distinct analyses, the best first."""

    def likeliest_heads(self, sentence: Sentence) -> dict[Arc, float]:
        """Up to `MOST_HEADS` arcs to each word, the likeliest first, with the chance of the head.

        Here that is the head's share among the best analyses.
        """
        found = self.alternatives(sentence, _ANALYSES_FOR_HEADS)
        arcs: dict[tuple[int, int], Arc] = {}
        shares: defaultdict[Arc, float] = defaultdict(float)
        for (analysis, _), share in zip(found, probability_shares(found), strict=True):
            for arc in analysis.graph.primary.values():
                shares[arcs.setdefault(arc.ends, arc)] += share
        ranked = sorted(shares, key=lambda arc: (arc.dependent, -shares[arc]))
        groups = groupby(ranked, attrgetter("dependent"))
        return {arc: shares[arc] for _, group in groups for arc in islice(group, MOST_HEADS)}

    def decisions(self, sentence: Sentence) -> list[Decision]:
        """The steps of the parser's own search. A parser that takes no steps has none."""
        return []

    @abstractmethod
    def parse_around(self, sentence: Sentence, fixed_arcs: Iterable[Arc]) -> Sentence:
        """The best analysis that has all these arcs. Raises ValueError if no tree can have them."""

    def transitions(self, sentence: Sentence) -> list[Step]:
        """The steps by which this parser's transition system builds the sentence's graph.

        A sentence that has no arcs is parsed first.
        """
        graph = sentence.graph if sentence.graph.arcs else self.parse([sentence])[0].graph
        return derivation(graph, self.system)


def derivation(graph: Graph, system: System) -> list[Step]:
    return steps_to(system.oracle(encode(graph), graph.size), graph)


def steps_to(last: State, graph: Graph) -> list[Step]:
    """The first step is the initial state. If arcs were lifted or reversed, the last undoes it."""

    def node(number: int) -> int:
        return ROOT if number > graph.size else number

    def nodes(item: Item | None) -> tuple[int, ...]:
        return tuple(map(node, item.words())) if item else ()

    def arc(edge: Edge) -> Arc:
        label = str(edge.mark._replace(primary=True)) or "_"
        return Arc(node(edge.head), edge.dependent, label, edge.mark.primary)

    steps = [Step("START", (), (*range(1, graph.size + 1), ROOT), ())]
    for state in last.history():
        checkpoint()
        arcs = (*steps[-1].arcs, arc(state.edge)) if state.edge else steps[-1].arcs
        steps.append(Step(str(state.action), nodes(state.stack)[::-1], nodes(state.input), arcs))
    if set(steps[-1].arcs) != set(graph.arcs):
        steps.append(steps[-1]._replace(action="UNDO TRANSFORMS", arcs=graph.arcs))
    return steps


def with_tags(tokens: Sequence[Token], tags: Iterable[str]) -> tuple[Token, ...]:
    """English tokens with these Penn tags, and with lemmas, wherever they have none."""
    filled = []
    for token, guess in zip(tokens, tags, strict=True):
        tag = guess if token.xpos == "_" else token.xpos
        base = lemma(token.form, tag) if token.lemma == "_" else token.lemma
        _, _, _, *other_columns = token
        filled.append(Token(token.form, tag, base, *other_columns))
    return tuple(filled)


def analysed(sentence: Sentence, tokens: tuple[Token, ...], arcs: Mapping[Arc, float]) -> Sentence:
    """The sentence with a parser's arcs. Empty nodes go with the graph that they were part of."""
    return replace(
        sentence,
        tokens=tokens,
        graph=Graph(len(tokens), tuple(arcs), frozenset()),
        probabilities=tuple(arcs.items()),
        scheme=None,
        original=None,
        empty_nodes=(),
    )
