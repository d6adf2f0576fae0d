"""Comparing one sentence with its gold counterparts, on every layer that they have."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from arcloom.comparison.alignment import Alignment, gold_for
from arcloom.comparison.annotations import Has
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
    if arcs := gold_for(alignments, Has.ARCS):
        found += compare_graphs(sentence, arcs.graph, Has.SECONDARY_ARCS in arcs.offers)
        found += surplus_arcs(sentence, arcs.graph, arcs.judged_arcs)
    if roles := gold_for(alignments, Has.ROLES):
        aligned = {word for unit in roles.units for word in unit.ours}
        differing = compare_roles(sentence, roles.propositions, level)
        found += [disagreement for disagreement in differing if disagreement.predicate in aligned]
    if sentence.tree and (match := match or match_fstructures(sentence, alignments)):
        found += fstructure_disagreements(sentence, match, alignments)
    return found
