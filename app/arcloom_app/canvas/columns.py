"""Horizontal layout. The tree and the graph each say what room they need, and may share it."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

GAP = 12.0


@dataclass
class Needs:
    """A column is keyed by its word's id, or by any other value if it holds no word."""

    widths: dict[Hashable, float] = field(default_factory=dict)
    #: The least distance between the centres of two columns.
    distances: list[tuple[Hashable, Hashable, float]] = field(default_factory=list)

    def widen(self, key: Hashable, width: float) -> None:
        self.widths[key] = max(width, self.widths.get(key, 0))


class Columns:
    def __init__(self, order: Sequence[Hashable], *needs: Needs) -> None:
        """`order` runs from left to right on the screen."""
        self.order = list(order)
        self.place = {key: place for place, key in enumerate(order)}
        self.width = {key: max(need.widths.get(key, 0) for need in needs) for key in order}
        ending_at: dict[Hashable, list[tuple[Hashable, float]]] = {}
        for need in needs:
            for one, other, distance in need.distances:
                left, right = sorted((one, other), key=self.place.__getitem__)
                if left != right:
                    ending_at.setdefault(right, []).append((left, distance))
        self.x: dict[Hashable, float] = {}
        edge = -GAP
        for key in order:
            pushed = (self.x[left] + distance for left, distance in ending_at.get(key, ()))
            self.x[key] = max((edge + GAP + self.width[key] / 2, *pushed))
            edge = self.right(key)
        self.total = max(edge, 0)

    def left(self, key: Hashable) -> float:
        return self.x[key] - self.width[key] / 2

    def right(self, key: Hashable) -> float:
        return self.x[key] + self.width[key] / 2

    def extent(self, *keys: Hashable) -> tuple[float, float]:
        return min(map(self.left, keys)), max(map(self.right, keys))


def interleave(first: Sequence[Hashable], second: Sequence[Hashable]) -> list[Hashable]:
    """Two orders that agree on the keys that they share, as one."""
    shared = set(first).intersection(second)
    merged: list[Hashable] = []
    rest = iter(second)
    for key in first:
        if key in shared:
            merged += iter(rest.__next__, key)
        merged.append(key)
    return [*merged, *rest]
