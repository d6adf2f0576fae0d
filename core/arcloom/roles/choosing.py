"""From a model's chances for single words to a set of roles that fits PropBank and the arcs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from arcloom.model.graph import Graph
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence
from arcloom.roles.relations import relations_of

#: The least chance of a numbered role, and of a modifier. All three were chosen on training data.
LEAST_CHANCE, _LEAST_FOR_MODIFIER = 0.35, 0.45
#: A numbered role is given once, unless the model is this sure of a second piece.
_LEAST_FOR_SECOND_PIECE = 0.85


class Candidate(NamedTuple):
    chance: float
    word: int
    role: str


def choose_arguments(
    sentence: Sentence, predicate: int, candidates: Iterable[Candidate]
) -> tuple[Argument, ...]:
    """The likeliest first. A word has one role, a numbered role is one argument, others repeat."""
    within_reach = _within_reach(sentence.graph, predicate)
    roles: dict[int, str] = {}
    for chance, word, role in sorted(candidates, reverse=True):
        if word in within_reach and word not in roles and chance >= _least(role, roles.values()):
            roles[word] = role
    roles |= _small_clause_subjects(sentence, predicate, roles)
    heads: dict[tuple[str, int], list[int]] = {}
    for word, role in sorted(roles.items()):
        heads.setdefault((role, 0 if Argument(role).is_numbered else word), []).append(word)
    return tuple(Argument(role, tuple(words)) for (role, _), words in heads.items())


def _least(role: str, given: Iterable[str]) -> float:
    if not Argument(role).is_numbered:
        return _LEAST_FOR_MODIFIER
    return _LEAST_FOR_SECOND_PIECE if role in given else LEAST_CHANCE


def _within_reach(graph: Graph, predicate: int) -> set[int]:
    """The words above the predicate, and the dependents of it and of them."""
    path = [predicate, *graph.ancestors(predicate)]
    return {*path, *(child for word in path for child in graph.children(word))} - {predicate}


def _small_clause_subjects(
    sentence: Sentence, predicate: int, roles: dict[int, str]
) -> dict[int, str]:
    """*let [us] [know]*: an object without a role is the subject of the complement after it."""
    graph, relations = sentence.graph, relations_of(sentence)
    dependents = graph.children(predicate)
    return {
        word: "ARG1"
        for complement in dependents
        if roles.get(complement) == "ARG1"
        and relations.is_a(graph.label(complement), "open-complement")
        for word in dependents
        if predicate < word < complement
        and word not in roles
        and graph.label(word).upper() == "OBJ"
    }
