"""What a comparison with gold yields: differences to show, and counts to score."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from arcloom.model.fstructure import FStructure

MISSING, EXTRA, WRONG_VALUE = "missing", "extra", "wrong value"

#: Matched, system and gold items.
Counts = tuple[int, int, int]


class Difference(NamedTuple):
    kind: str
    relation: str
    #: The triple or relation on each side, without indices; empty if that side has none.
    gold: str
    ours: str
    #: The ids of our words: the head and, for a function, its value. Silent ones are left out.
    words: tuple[int, ...]
    #: The same after edits elsewhere. A word is written like `#3`.
    key: str
    #: The f-structures that have the attribute, or should have it.
    our_node: FStructure | None = None
    gold_node: FStructure | None = None
    attribute: str = ""
    #: The values, if they are f-structures.
    our_value: FStructure | None = None
    gold_value: FStructure | None = None
    #: Whether it counts in a preds-only comparison.
    is_pred: bool = True


def with_distinct_keys(differences: Iterable[Difference]) -> list[Difference]:
    seen: Counter[str] = Counter()
    found = []
    for difference in differences:
        seen[difference.key] += 1
        again = f" ({seen[difference.key]})" * (seen[difference.key] > 1)
        found.append(difference._replace(key=difference.key + again))
    return sorted(found, key=lambda difference: difference.words)


def tally(matched: Iterable[str], ours: Iterable[str], gold: Iterable[str]) -> dict[str, Counts]:
    """Counts by relation, from the relation of each item."""
    right, system, wanted = Counter(matched), Counter(ours), Counter(gold)
    return {name: (right[name], system[name], wanted[name]) for name in sorted(system | wanted)}


def total(counts: Mapping[str, Counts] | Iterable[Counts]) -> Counts:
    rows = list(counts.values() if isinstance(counts, Mapping) else counts)
    return sum(r[0] for r in rows), sum(r[1] for r in rows), sum(r[2] for r in rows)
