"""Scores of predicates and roles, with the semantic measures of the CoNLL-2009 shared task."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.measures import Counts, overlap
from arcloom.comparison.tables import Cell, percent
from arcloom.formats.columns.role_columns import labelled_pieces
from arcloom.model.graph import Graph
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import BEST_LEVEL, retrieve, scored_words
from arcloom.roles.head_words import head_words, with_heads

ROLES = "Roles on head words"
SEMANTIC, UNLABELLED = "Semantic dependencies, labelled", "Semantic dependencies, unlabelled"
SENSES, PROPOSITIONS = "Predicate senses", "Whole propositions"
EXACT = "Exact match, semantic"
MACRO = "Syntax and semantics, labelled macro"
PREDICATES, VERBS = "Predicates found", "Predicates found, verbs"
SPANS, VERB_SPANS = "Roles with exact spans", "Roles with exact spans, verbs"
#: The measures that are given only against gold spans.
OF_SPANS = (PREDICATES, VERBS, SPANS, VERB_SPANS)
NAMES = (ROLES, SEMANTIC, UNLABELLED, SENSES, PROPOSITIONS, EXACT, *OF_SPANS)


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


def has_spans(propositions: Iterable[Proposition]) -> bool:
    return any(argument.span for p in propositions for argument in p.arguments)


def _gold_predicates(alignment: Alignment, graph: Graph) -> list[_Predicate]:
    """Spans get their head words from `graph`, unless the gold sentence has its own arcs."""
    ours, gold = alignment.ours, alignment.gold
    if gold.graph.arcs or not has_spans(gold.propositions):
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
    gold_has_spans = has_spans(alignment.propositions)

    def heads(argument: Argument) -> tuple[int, ...]:
        """A gold span has the fewest head words, so a relative word is none of them."""
        if gold_has_spans or not argument.heads:
            return head_words(sentence.graph, argument.heads or argument.span)
        return argument.heads

    roles = (
        [(p.predicate, a.role, heads(a)) for p in side for a in p.arguments]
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


def span_counts(alignment: Alignment) -> Iterator[tuple[str, Counts]]:
    """An argument is right if its predicate, its role and all its words but punctuation are."""
    ours, tagged = alignment.ours, _with_gold_tags(alignment)
    found = [(p.predicate, *each) for p in ours.propositions for each in _spans(ours, p)]
    wanted = [(p.predicate, a.role, a.span) for p in alignment.propositions for a in p.arguments]
    spans = [
        [(word, role, scored_words(tagged, span, BEST_LEVEL)) for word, role, span in side]
        for side in (found, wanted)
    ]
    words = [[p.predicate for p in side] for side in (ours.propositions, alignment.propositions)]
    verbs = {word for word, token in enumerate(tagged.tokens, 1) if token.tag.startswith("V")}
    yield PREDICATES, overlap(*words)
    yield VERBS, overlap(*(verbs.intersection(side) for side in words))
    yield SPANS, overlap(*spans)
    yield VERB_SPANS, overlap(*([each for each in side if each[0] in verbs] for side in spans))


def _with_gold_tags(alignment: Alignment) -> Sentence:
    """Gold tags say what is a verb or punctuation, so that a system cannot choose its own test."""
    pairs = ((unit.ours, unit.gold[0]) for unit in alignment.units if len(unit.gold) == 1)
    tokens = {word: alignment.gold.token(gold) for words, gold in pairs for word in words}
    return alignment.ours.with_tokens({w: t for w, t in tokens.items() if t.tag != "_"})


def _spans(sentence: Sentence, proposition: Proposition) -> list[tuple[str, tuple[int, ...]]]:
    """What the heuristics retrieve, or the span itself where there are no arcs to go by."""
    if not sentence.graph.arcs or not all(argument.heads for argument in proposition.arguments):
        return [(a.role, a.span or a.heads) for a in proposition.arguments]
    return [(each.argument.role, tuple(each.words)) for each in retrieve(sentence, proposition)]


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
