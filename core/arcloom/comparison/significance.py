"""The approximate randomization test of a difference (Cahill et al. 2008, Figure 12)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from arcloom.comparison.measures import Counts
from arcloom.interruption import checkpoint

_SHUFFLES_AT_ONCE = 2000


def approximate_randomization(
    first: Sequence[Counts], second: Sequence[Counts], shuffles: int = 10_000, seed: int = 0
) -> float:
    """The p-value of the difference in F-score, if each sentence's two results could be swapped."""
    if len(first) != len(second):
        raise ValueError("Both systems must be scored on the same sentences.")
    ours, theirs = _matched_and_total(first), _matched_and_total(second)
    our_sum, their_sum = ours.sum(axis=0), theirs.sum(axis=0)
    # Swapping a sentence moves its difference from one sum to the other; most sentences tie.
    differences = (theirs - ours)[(theirs != ours).any(axis=1)]
    observed = abs(_f_score(our_sum) - _f_score(their_sum))
    random = np.random.default_rng(seed)
    at_once = max(1, min(_SHUFFLES_AT_ONCE, 4_000_000 // (len(differences) + 1)))
    as_extreme = 0
    for done in range(0, shuffles, at_once):
        checkpoint()
        shape = (min(at_once, shuffles - done), (len(differences) + 7) // 8)
        bits = random.integers(0, 256, shape, dtype=np.uint8)
        moved = np.unpackbits(bits, axis=1, count=len(differences)) @ differences
        shuffled = np.abs(_f_score(our_sum + moved) - _f_score(their_sum - moved))
        as_extreme += int((shuffled >= observed - 1e-12).sum())
    return (as_extreme + 1) / (shuffles + 1)


def corrected_level(level: float, comparisons: int) -> float:
    """The level for each of several tests that keeps the chance of any false alarm at `level`."""
    return 1 - float((1 - level) ** (1 / max(comparisons, 1)))


def _matched_and_total(counts: Sequence[Counts]) -> NDArray[np.float64]:
    pairs = [(matched, system + gold) for matched, system, gold in counts]
    return np.array(pairs, dtype=np.float64).reshape(-1, 2)


def _f_score(sums: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(2 * sums[..., 0] / np.maximum(sums[..., 1], 1))
