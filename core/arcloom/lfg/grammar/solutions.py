"""Filling gaps in a sentence's f-structures, and taking that back to try other gaps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from arcloom.lfg.grammar.extraction import substitute
from arcloom.model.fstructure import FStructure, Value

if TYPE_CHECKING:
    from arcloom.lfg.grammar.resolution import Dependency


class Solution(NamedTuple):
    """The f-structures as they are with some dependencies resolved."""

    #: The logarithm of its probability, against that of resolving none.
    score: float
    resolved: tuple[Dependency, ...]
    contents: list[tuple[FStructure, dict[str, Value], list[int]]]

    @staticmethod
    def of(
        structures: Sequence[FStructure], score: float, resolved: tuple[Dependency, ...]
    ) -> Solution:
        return Solution(score, resolved, [(s, s.features.copy(), s.nodes) for s in structures])

    def restore(self) -> None:
        for structure, features, nodes in self.contents:
            structure.features, structure.nodes = features.copy(), nodes


def fill_gap(
    structures: Sequence[FStructure], filler: FStructure, governor: FStructure, function: str
) -> None:
    """Lists are replaced and never changed, because solutions share them."""
    if function == "ADJUNCT":
        governor.features[function] = [*governor.members(function), filler]
    elif empty := governor.part(function):
        substitute(structures, empty, filler)
        filler.nodes = filler.nodes + empty.nodes
    else:
        governor.features[function] = filler
        if function == "XCOMP" and (subject := governor.part("SUBJ")):
            filler.features.setdefault("SUBJ", subject)
