"""The searches of the neural model, against trying everything."""

import itertools

import numpy as np
import pytest

from arcloom.model.graph import Arc, Graph
from arcloom.parsing.neural.arborescence import are_trees, best_tree, best_trees, total
from arcloom.parsing.neural.spans import best_spans


def all_trees(size):
    for heads in itertools.product(range(size + 1), repeat=size):
        if Graph(size, tuple(Arc(h, w, "") for w, h in enumerate(heads, 1))).is_tree():
            yield [0, *heads]


@pytest.mark.parametrize("size", [1, 2, 3, 4, 5])
def test_the_best_tree_is_the_best_of_all_with_one_root(size):
    trees = np.array(list(all_trees(size)))
    assert len(trees) == size ** (size - 1)  # Cayley's formula
    for seed in range(100):
        scores = np.random.default_rng(seed).normal(size=(size + 1, size + 1))
        totals = scores[np.arange(1, size + 1), trees[:, 1:]].sum(1)
        assert best_tree(scores) == trees[totals.argmax()].tolist()


@pytest.mark.parametrize("seed", range(5))
def test_further_trees_come_in_order_until_there_are_no_more(seed):
    scores = np.random.default_rng(seed).normal(size=(5, 5))
    assert list(best_trees(scores)) == sorted(all_trees(4), key=lambda h: -total(scores, h))


def test_cycles_are_told_from_trees():
    heads = np.array([[0, 0, 1, 2, 3], [0, 0, 3, 4, 2], [0, 1, 0, 2, 2]])
    assert are_trees(heads).tolist() == [True, False, False]


@pytest.mark.parametrize("seed", range(10))
def test_the_best_spans_are_the_best_set_that_does_not_cross(seed):
    scores = np.random.default_rng(seed).normal(size=(2, 6, 6)).astype(np.float32)
    for table, size, found in zip(scores, (4, 3), best_spans(scores, [4, 3]), strict=True):
        inner = [span for span in itertools.combinations(range(size + 1), 2) if span != (0, size)]
        nested = (
            chosen
            for count in range(len(inner) + 1)
            for chosen in itertools.combinations(inner, count)
            if not any(a < c < b < d for a, b in chosen for c, d in chosen)
        )
        best = max(nested, key=lambda chosen: sum(table[span] for span in chosen))
        assert set(found) == {(0, size), *best}
