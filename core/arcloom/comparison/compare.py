"""Comparing one sentence with its gold counterparts, on every layer that they have."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

from arcloom.comparison.adjudication import compare_annotators
from arcloom.comparison.alignment import Alignment, gold_for
from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.with_gold import (
    compare_brackets,
    compare_columns,
    compare_empty_nodes,
    compare_listing,
)
from arcloom.comparison.dependencies import compare_graphs, surplus_arcs
from arcloom.comparison.disagreement import Disagreement
from arcloom.comparison.fstructures.counterpart import match_fstructures
from arcloom.comparison.fstructures.disagreements import fstructure_disagreements
from arcloom.comparison.role_disagreements import compare_roles
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import BEST_LEVEL

if TYPE_CHECKING:
    from arcloom.comparison.fstructures.matching import Match


def compare(
    sentence: Sentence,
    alignments: Sequence[Alignment],
    level: int = BEST_LEVEL,
    match: Match | None = None,
) -> list[Disagreement]:
    """Every disagreement, including those that the user has decided to leave.

    `match` spares matching the f-structures again, if the caller has done so.
    """
    found: list[Disagreement] = []
    if annotators := [each for each in alignments if each.annotator]:
        found += compare_annotators(sentence, annotators)
        # Other gold data is asked only about what the annotators leave out.
        theirs = reduce(or_, (each.offers for each in annotators))
        others = (each for each in alignments if not each.annotator)
        alignments = [replace(each, offers=each.offers & ~theirs) for each in others]
    if arcs := gold_for(alignments, Has.ARCS):
        found += _compare_arcs(sentence, arcs)
    found += compare_columns(sentence, alignments)
    if tree := gold_for(alignments, Has.TREE):
        found += compare_brackets(sentence, tree)
    if roles := gold_for(alignments, Has.ROLES):
        aligned = {word for unit in roles.units for word in unit.ours}
        differing = compare_roles(sentence, roles.propositions, level)
        found += [disagreement for disagreement in differing if disagreement.predicate in aligned]
    if sentence.tree and (match := match or match_fstructures(sentence, alignments)):
        found += fstructure_disagreements(sentence, match, alignments)
    return found


def _compare_arcs(sentence: Sentence, gold: Alignment) -> list[Disagreement]:
    has_secondary = Has.SECONDARY_ARCS in gold.offers
    found = compare_graphs(sentence, gold.graph, has_secondary)
    found += surplus_arcs(sentence, gold.graph, gold.judged_arcs)
    if has_secondary:
        found += compare_empty_nodes(sentence, gold)
    if has_secondary and not found:
        found += compare_listing(sentence, gold)
    return found
