"""Agreement beyond chance. Each item is the categories that the annotators gave one thing.

scikit-learn has only Cohen's kappa, and both take a few lines over counts.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping
from itertools import combinations

#: How often each row of categories, one from each annotator, occurs.
Items = Mapping[tuple[Hashable, ...], int]


def observed(items: Items) -> float:
    """The share of pairs of annotators that agree, over all items."""
    agreeing = pairs = 0
    for row, count in items.items():
        for one, other in combinations(row, 2):
            agreeing, pairs = agreeing + count * (one == other), pairs + count
    return agreeing / pairs


def _corrected(items: Items, by_chance: float) -> float | None:
    """None if only one category was ever chosen."""
    return (observed(items) - by_chance) / (1 - by_chance) if by_chance < 1 else None


def cohen(items: Items) -> float | None:
    """For two annotators, each with habits of their own (Cohen 1960)."""
    first: Counter[Hashable] = Counter()
    second: Counter[Hashable] = Counter()
    for (one, other), count in items.items():
        first[one] += count
        second[other] += count
    return _corrected(items, sum(n * second[c] for c, n in first.items()) / first.total() ** 2)


def fleiss(items: Items) -> float | None:
    """For any number of annotators (Fleiss 1971)."""
    chosen: Counter[Hashable] = Counter()
    for row, count in items.items():
        for category in row:
            chosen[category] += count
    return _corrected(items, sum(n * n for n in chosen.values()) / chosen.total() ** 2)
