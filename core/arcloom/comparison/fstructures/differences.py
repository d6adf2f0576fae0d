"""What a comparison with gold yields: differences to show, and counts to score."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from arcloom.comparison.measures import Counts
from arcloom.model.fstructure import FStructure

MISSING, EXTRA, WRONG_VALUE = "missing", "extra", "wrong value"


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
        again = f" ({seen[difference.key]})" if seen[difference.key] > 1 else ""
        found.append(difference._replace(key=difference.key + again))
    return sorted(found, key=lambda difference: difference.words)


def tally(matched: Iterable[str], ours: Iterable[str], gold: Iterable[str]) -> dict[str, Counts]:
    """Counts by relation, from the relation of each item."""
    right, system, wanted = Counter(matched), Counter(ours), Counter(gold)
    return {
        name: Counts(right[name], system[name], wanted[name]) for name in sorted(system | wanted)
    }
