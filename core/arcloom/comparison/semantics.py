"""Scores of predicates and roles, with the semantic measures of the CoNLL-2009 shared task."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.measures import Counts, overlap
from arcloom.comparison.tables import Cell, percent
from arcloom.formats.columns.role_columns import labelled_pieces
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import head_words, with_heads

ROLES = "Roles on head words"
SEMANTIC, UNLABELLED = "Semantic dependencies, labelled", "Semantic dependencies, unlabelled"
SENSES, PROPOSITIONS = "Predicate senses", "Whole propositions"
EXACT = "Exact match, semantic"
MACRO = "Syntax and semantics, labelled macro"
NAMES = (ROLES, SEMANTIC, UNLABELLED, SENSES, PROPOSITIONS, EXACT)


class _Predicate(NamedTuple):
    word: int
    sense: str
    #: Each piece of an argument, by its word and its label.
    pieces: tuple[tuple[int, str], ...]


def _sense(roleset: str) -> str:
    """The scorer compares the number after the lemma, and takes `01` for `1`."""
    parts = roleset.split(".")
    sense = parts[1] if len(parts) == 2 else roleset
    return sense.lstrip("0") if sense.isdecimal() else sense


def _predicates(sentence: Sentence, place: Callable[[int], int] = int) -> list[_Predicate]:
    return [
        _Predicate(
            place(p.predicate),
            _sense(p.roleset),
            tuple(sorted((place(word), label) for word, label in labelled_pieces(sentence, p))),
        )
        for p in sentence.propositions
    ]


def _gold_predicates(alignment: Alignment, graph: Graph) -> list[_Predicate]:
    """Spans get their head words from `graph`, unless the gold sentence has its own arcs."""
    ours, gold = alignment.ours, alignment.gold
    if gold.graph.arcs or not any(a.span for p in gold.propositions for a in p.arguments):
        # A gold word without a counterpart matches nothing, but still counts.
        return _predicates(gold, lambda word: alignment.our_node(word) or -word)
    propositions = (
        with_heads(graph, alignment.propositions) if graph.arcs else alignment.propositions
    )
    pieces = gold.pieces if alignment.is_identity else ()
    tree = gold.tree if alignment.is_identity and gold.tree else ours.tree
    return _predicates(
        replace(ours, graph=graph, tree=tree, propositions=propositions, pieces=pieces)
    )


def role_counts(alignment: Alignment, gold_graph: Graph | None) -> Iterator[tuple[str, Counts]]:
    """`gold_graph` has the gold arcs over our words, if any gold file has such."""
    sentence = alignment.ours
    roles = (
        [
            (p.predicate, a.role, a.heads or head_words(sentence.graph, a.span))
            for p in side
            for a in p.arguments
        ]
        for side in (sentence.propositions, with_heads(sentence.graph, alignment.propositions))
    )
    yield ROLES, overlap(*roles)
    sides = _predicates(sentence), _gold_predicates(alignment, gold_graph or sentence.graph)
    # A sense counts as a dependency from the root to its predicate.
    arcs = [[(p.word, *arc) for p in side for arc in ((0, p.sense), *p.pieces)] for side in sides]
    yield SEMANTIC, overlap(*arcs)
    yield UNLABELLED, overlap(*([arc[:2] for arc in side] for side in arcs))
    yield SENSES, overlap(*([(p.word, p.sense) for p in side] for side in sides))
    yield PROPOSITIONS, overlap(*sides)
    yield EXACT, Counts(int(sorted(sides[0]) == sorted(sides[1])), 1, 1)


def macro_row(attachment: Counts, semantic: Counts) -> list[Cell]:
    """The task's ranking: precision and recall are each the mean of LAS and the semantic one."""
    las = percent(attachment.matched, attachment.gold) or 0.0
    precision, recall = (
        (las + (percent(semantic.matched, whole) or 0.0)) / 2
        for whole in (semantic.system, semantic.gold)
    )
    f_score = 2 * precision * recall / (precision + recall) if precision + recall else 0.0
    return [MACRO, f_score, precision, recall, None]


def has_copied_roles(alignment: Alignment) -> bool:
    """Whether our roles are the gold spans themselves, put on our head words."""
    ours = (alignment.ours.original or alignment.ours).propositions
    spans = (
        [(p.predicate, p.roleset, [(a.role, a.span) for a in p.arguments]) for p in side]
        for side in (ours, alignment.propositions)
    )
    return next(spans) == next(spans) and all(a.heads and a.span for p in ours for a in p.arguments)
