"""The baseline role classifier of Johansson and Nugues (2007), section 4.2."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from arcloom.interruption import checkpoint
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence


class Example(NamedTuple):
    #: The examples of one sentence always fall in the same fold.
    sentence: int
    verb: str
    frame: str
    function: str
    role: str


def grammatical_function(graph: Graph, verb: int, span: Sequence[int]) -> str:
    """The label of the argument's word that is nearest to the verb."""
    direct = [arc for arc in graph.arcs if arc.head == verb and arc.dependent in span]
    if direct:
        return max(direct, key=lambda arc: arc.primary).label
    import networkx as nx

    tree = nx.Graph(arc.ends for arc in graph.primary.values())
    tree.add_node(verb)
    distances = nx.single_source_shortest_path_length(tree, verb)
    return graph.label(min(span, key=lambda word: distances.get(word, math.inf)))


def examples(sentences: Iterable[Sentence]) -> Iterator[Example]:
    """One for each overt frame element of a verb, whose roleset is like `tell.v/Telling`."""
    for number, sentence in enumerate(sentences):
        checkpoint()
        for predicate, roleset, arguments in sentence.propositions:
            verb, is_verb, frame = roleset.partition(".v/")
            for role, _, span in arguments if is_verb else ():
                if span:
                    function = grammatical_function(sentence.graph, predicate, span)
                    yield Example(number, verb, frame, function, role)


def _contexts(example: Example) -> list[tuple[str, ...]]:
    """What the classifier conditions on, in the order in which it backs off."""
    _, verb, frame, function, _ = example
    return [(verb, frame, function), ("", frame, function), (verb, frame, ""), ("", frame, "")]


class Baseline:
    """The most frequent role for a grammatical function, for each verb in each frame."""

    def __init__(self, training: Iterable[Example]) -> None:
        self._counts: dict[tuple[str, ...], Counter[str]] = {}
        for example in training:
            checkpoint()
            for context in _contexts(example):
                self._counts.setdefault(context, Counter())[example.role] += 1

    def classify(self, example: Example) -> str | None:
        """None if the frame was never seen."""
        seen = (self._counts[context] for context in _contexts(example) if context in self._counts)
        return next((max(counts, key=counts.__getitem__) for counts in seen), None)


def cross_validate(data: Sequence[Example], folds: int) -> list[bool | None]:
    """For each example, whether it was classified correctly; None if its frame was unseen."""
    models = [Baseline(e for e in data if e.sentence % folds != fold) for fold in range(folds)]
    guesses = (models[example.sentence % folds].classify(example) for example in data)
    return [
        None if guess is None else guess == e.role for guess, e in zip(guesses, data, strict=True)
    ]
