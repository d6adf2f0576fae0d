"""Retrieving an argument's words from its head words, by cumulative levels (section 6.1)."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles import heuristics, refinements
from arcloom.roles.context import Context, is_punctuation
from arcloom.roles.relations import relations_of

Heuristic = Callable[[Context, set[int]], set[int]]


class Level(NamedTuple):
    numeral: str
    #: Its name in reports, which programs may look for.
    title: str
    adds: tuple[Heuristic, ...]


LEVELS = {
    1: Level("I", "subtrees", ()),
    2: Level("II", "modals and negations", (heuristics.modals, heuristics.negations)),
    3: Level("III", "overlapping arguments", (heuristics.overlapping_arguments,)),
    4: Level(
        "IV",
        "verb chains and relative clauses",
        (heuristics.verb_chains, heuristics.object_complements, heuristics.relative_clauses),
    ),
    5: Level("V", "gerunds and participles", (heuristics.gerunds_and_participles,)),
    6: Level("VI", "no punctuation", (heuristics.punctuation,)),
    7: Level("VII", "beyond the paper", refinements.ALL),
}
#: What the window says of each level.
LEVEL_CAPTIONS = {
    1: "I: the head word and all that depends on it",
    2: "II: also rules for modals and negations",
    3: "III: also rules for overlapping arguments",
    4: "IV: also rules for verb chains and relative clauses",
    5: "V: also rules for gerunds and participles",
    6: "VI: also without punctuation",
    7: "VII: all rules (the most accurate)",
}
BEST_LEVEL = 7
_PUNCTUATION_LEVEL = 6


class Boundary(NamedTuple):
    argument: Argument
    words: frozenset[int]
    #: For each word that a heuristic added or removed, the name of the last one that did.
    decided_by: dict[int, str]


def retrieve(
    sentence: Sentence, proposition: Proposition, level: int = BEST_LEVEL
) -> list[Boundary]:
    """The words of each argument that has head words. A span that the user set stays as it is."""
    steps = [step for number in range(1, level + 1) for step in LEVELS[number].adds]
    # Whatever the later heuristics put back, punctuation stays out.
    steps.sort(key=lambda step: step is heuristics.punctuation)
    boundaries, relations = [], relations_of(sentence)
    for place, argument in enumerate(proposition.arguments):
        if not argument.heads:
            continue
        if argument.is_set and argument.span:
            boundaries.append(Boundary(argument, scored_words(sentence, argument.span, level), {}))
            continue
        context = Context(sentence, proposition, place, relations)
        words = context.subtrees(*argument.heads)
        decided_by: dict[int, str] = {}
        for step in steps:
            changed = step(context, words)
            if changed is not words:
                decided_by |= dict.fromkeys(changed ^ words, step.__name__.replace("_", " "))
                words = changed
        boundaries.append(Boundary(argument, frozenset(words), decided_by))
    return boundaries


def scored_words(sentence: Sentence, span: tuple[int, ...], level: int) -> frozenset[int]:
    """The words of a gold span that count at a level: from VI on, punctuation does not."""
    if level < _PUNCTUATION_LEVEL:
        return frozenset(span)
    return frozenset(word for word in span if not is_punctuation(sentence, word))


def unsupported_labels(sentence: Sentence) -> str:
    """Why the heuristics may not fit a sentence's arcs; empty if its labels are known to them."""
    if relations_of(sentence).fit:
        return ""
    return (
        "Most of the rules that find a role’s span must know what the labels mean, as they do for "
        "conll2008 and UD. These arcs have other labels, so spans may be too long or too short."
    )
