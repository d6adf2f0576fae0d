"""How much of the gold data a score rests on."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from arcloom.comparison.tables import Cell, Table


class Coverage(NamedTuple):
    gold: int
    #: The gold sentences that were not scored.
    unscored: int
    #: The system's sentences that have no gold counterpart.
    unaligned: int
    #: The scored sentences in which the system has no arcs, tree or f-structure, and gold has.
    blank: int
    #: The sentences in which gold has no arcs or tree, although others of its sentences do.
    unannotated: int

    @property
    def scored(self) -> int:
        return self.gold - self.unscored

    def __str__(self) -> str:
        share = f"{self.scored:,} of {self.gold:,}"
        parts = [f"Gold sentences scored: {share}. Not scored: {self.unscored:,}."]
        if self.unaligned:
            parts.append(f"Without a gold counterpart: {self.unaligned:,}.")
        if self.blank:
            parts.append(f"Left blank by the system, and counted as wrong: {self.blank:,}.")
        if self.unannotated:
            parts.append(f"Not judged on arcs or brackets, as gold has none: {self.unannotated:,}.")
        return " ".join(parts)


_ROWS = {
    "gold": "Gold sentences",
    "scored": "Gold sentences scored",
    "unscored": "Gold sentences not scored",
    "unaligned": "System sentences without a gold counterpart",
    "blank": "Left blank by the system",
    "unannotated": "Left without arcs or tree by the gold data",
}


def coverage_table(systems: Mapping[str, Coverage]) -> Table:
    """A table, since CSV has no place for a note."""
    rows: list[list[Cell]] = [
        [caption, *(getattr(each, field) for each in systems.values())]
        for field, caption in _ROWS.items()
    ]
    return Table("Sentences", ("Sentences", *systems), rows, is_detail=len(systems) == 1)
