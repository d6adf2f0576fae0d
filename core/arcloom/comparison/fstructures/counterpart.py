"""Finding the gold f-structure of a sentence. The grammar is loaded only if there is one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from arcloom.comparison.alignment import Alignment
from arcloom.model.sentence import Sentence

if TYPE_CHECKING:
    from arcloom.comparison.fstructures.matching import Match


def match_fstructures(
    sentence: Sentence,
    alignments: Sequence[Alignment],
    from_trees: bool = False,
    gold_names: bool = False,
) -> Match | None:
    """Against attached gold, or else against the bank entry that a parsed sentence came from.

    A sentence with a bank entry and no tree may not be comparable, which raises ValueError.
    """
    candidates = [
        found.gold for found in alignments if found.gold.bank or (from_trees and found.gold.tree)
    ]
    candidates += [sentence] if sentence.bank and sentence.tree else []
    if not candidates or not (sentence.tree or sentence.bank):
        return None
    from arcloom.comparison.fstructures.matching import match

    return match(sentence, candidates[0], gold_names=gold_names)
