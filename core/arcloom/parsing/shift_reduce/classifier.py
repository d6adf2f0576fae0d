"""A maximum-entropy classifier over feature keys, trained by AdaGrad.

scikit-learn's logistic regression cannot be cancelled, nor told which classes an example allows,
and its solvers update every weight at each step, where an example here touches one in 10,000.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.parsing.model_file import Arrays

#: By [example, template]: a number that stands for the template and its values.
Keys = NDArray[np.uint64]
Scores = NDArray[np.float32]

IMPOSSIBLE = np.float32(-1e4)
_BATCH = 128
#: Rarer features are dropped until the weights are no more than this, which bounds memory.
_MOST_WEIGHTS = 24_000_000
#: Smaller weights change almost no decision, and would make up most of a file.
_NEGLIGIBLE = 0.02


class Schedule(NamedTuple):
    epochs: int
    rate: float
    #: How often a feature must occur to get weights.
    least: int
    #: The share of an example's features that each step hides, which regularizes.
    dropout: float
    #: How many of the commonest features a small model keeps.
    few: int
    is_small: bool = False


def log_softmax(scores: Scores) -> Scores:
    shifted = scores - scores.max(1, keepdims=True)
    return np.asarray(shifted - np.log(np.exp(shifted).sum(1, keepdims=True)), np.float32)


class Classifier:
    def __init__(self, known: Keys, weights: NDArray[Any]) -> None:
        """`known` is sorted. `weights` has a row for each, and a last one of zeros for the rest."""
        if len(weights) != len(known) + 1 or not len(known):
            raise ValueError("the weights do not fit the features")
        self._known = known
        self._weights = weights.astype(np.float32, copy=False)

    @classmethod
    def load(cls, arrays: Arrays, name: str) -> Classifier:
        return cls(arrays[f"{name}_features"], arrays[f"{name}_weights"])

    def arrays(self, name: str) -> Arrays:
        checkpoint()
        weights = self._weights.astype(np.float16)
        checkpoint()
        weights[np.abs(self._weights) < _NEGLIGIBLE] = 0
        used = np.asarray(weights.any(1))
        used[[0, -1]] = True
        return {f"{name}_features": self._known[used[:-1]], f"{name}_weights": weights[used]}

    def scores(self, keys: Keys) -> Scores:
        rows = self._rows(keys)
        total = np.zeros((len(keys), self._weights.shape[1]), np.float32)
        for start in range(0, len(keys), _BATCH):
            total[start : start + _BATCH] = self._weights.take(
                rows[start : start + _BATCH].T, 0
            ).sum(0)
        return total

    def _rows(self, keys: Keys) -> NDArray[np.int32]:
        # A template's keys lie together, so searching template by template stays in the cache.
        by_template = np.ascontiguousarray(keys.T)
        rows = np.searchsorted(self._known, by_template).clip(max=len(self._known) - 1)
        rows[self._known[rows] != by_template] = len(self._known)
        return rows.T.astype(np.int32)

    @classmethod
    def train(
        cls,
        columns: Callable[[int], Keys],
        templates: int,
        targets: NDArray[np.intp],
        allowed: NDArray[np.bool_],
        schedule: Schedule,
        progress: Callable[[float], object],
    ) -> Classifier:
        """`columns` gives one template's keys, and `allowed[target]` the competing classes."""
        from scipy.sparse import csr_array

        most = schedule.few if schedule.is_small else _MOST_WEIGHTS // len(allowed)
        shape = len(targets), templates
        known, rows = _number_features(columns, shape, most, schedule.least, progress)
        weights = np.zeros((len(known) + 1, len(allowed)), np.float32)
        squares = np.full(len(weights), 1e-3, np.float32)
        scratch = np.zeros(len(weights), np.int32)
        barred = np.where(allowed, np.float32(0), IMPOSSIBLE)
        chance = np.random.default_rng(1)
        # A small corpus needs more passes to get as many steps.
        epochs = max(schedule.epochs, min(30, 200 * _BATCH // len(targets)))
        for epoch in range(epochs):
            order = chance.permutation(len(targets))
            for start in range(0, len(order), _BATCH):
                checkpoint()
                done = (epoch + start / len(order)) / epochs
                if start % (40 * _BATCH) == 0:
                    progress(done)
                batch = order[start : start + _BATCH]
                active, places = _distinct(rows[batch].ravel(), scratch)
                is_shown = chance.random(len(places), np.float32) >= schedule.dropout
                values = is_shown / np.float32(1 - schedule.dropout)
                starts = np.arange(len(batch) + 1) * templates
                examples = csr_array((values, places, starts), (len(batch), len(active)))
                current = weights.take(active, 0)
                errors = np.exp(log_softmax(examples @ current + barred[targets[batch]]))
                errors[np.arange(len(batch)), targets[batch]] -= 1
                gradient = examples.T @ errors
                squares[active] += np.einsum("ij,ij->i", gradient, gradient)
                rate = schedule.rate * min(1, 2 * (1 - done))
                gradient *= (rate / np.sqrt(squares[active]))[:, None]
                weights[active] = current - gradient
                weights[-1] = 0
        return cls(known, weights)


def _distinct(numbers: NDArray[np.int32], scratch: NDArray[np.int32]) -> tuple[Any, Any]:
    """Like `np.unique` with its inverse, but without the sorting that took a third of the time."""
    places = np.arange(len(numbers), dtype=np.int32)
    scratch[numbers] = places
    distinct = numbers[scratch[numbers] == places]
    scratch[distinct] = places[: len(distinct)]
    return distinct, scratch[numbers]


def _number_features(
    columns: Callable[[int], Keys],
    shape: tuple[int, int],
    most: int,
    least: int,
    progress: Callable[[float], object],
) -> tuple[Keys, NDArray[np.int32]]:
    """The features worth a weight, and each example's features as places among them."""
    keys, counts = [], []
    rows = np.empty(shape, np.int32)
    offset = 0
    _, templates = shape
    for template in range(templates):
        checkpoint()
        progress(0)
        distinct, inverse, count = np.unique(
            columns(template), return_inverse=True, return_counts=True
        )
        keys.append(distinct)
        counts.append(count)
        rows[:, template] = inverse + offset
        offset += len(distinct)
    frequency = np.concatenate(counts)
    least = min(least, 1 + len(rows) // 5000)
    while np.count_nonzero(frequency >= least) > most:
        checkpoint()
        least += 1
    is_kept = frequency >= least
    renumbered = np.where(is_kept, is_kept.cumsum() - 1, is_kept.sum()).astype(np.int32)
    for start in range(0, len(rows), 10_000):
        checkpoint()
        rows[start : start + 10_000] = renumbered[rows[start : start + 10_000]]
    return np.concatenate(keys)[is_kept], rows
