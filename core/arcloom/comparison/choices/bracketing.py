"""A tree taken apart into the labels over each run of words, and its empty elements."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from arcloom.model.tree import WRAPPERS, Tree, TreeIndex

#: The first and the last word.
Run = tuple[int, int]


class Empty(NamedTuple):
    """An empty element, with the phrases that hold nothing else."""

    tree: Tree
    parent: Run
    #: Which of the phrases over that run is its parent, counted from the top.
    level: int


class Bracketing(NamedTuple):
    #: From the top down, without the wrapper.
    labels: dict[Run, tuple[str, ...]]
    #: By the word that they follow.
    empties: dict[int, tuple[Empty, ...]]


def crosses(one: Run, other: Run) -> bool:
    (a, b), (c, d) = sorted((one, other))
    return a < c <= b < d


def _wrappers(tree: Tree) -> list[str]:
    labels = []
    while tree.label in WRAPPERS and len(tree.children) == 1:
        labels.append(tree.label)
        tree = tree.children[0]
    return labels


@lru_cache(maxsize=32)
def taken_apart(tree: Tree) -> Bracketing:
    index, found = TreeIndex(tree.body), Bracketing({}, {})
    places: dict[int, tuple[Run, int]] = {}
    for address, (node, span) in enumerate(zip(index.nodes, index.spans, strict=True)):
        if span and node.children:
            above = found.labels.get(run := (span[0], span[-1]), ())
            found.labels[run], places[address] = (*above, node.label), (run, len(above))
        elif not span and (parent := places.get(index.parents[address])):
            after = span.start - 1
            found.empties[after] = (*found.empties.get(after, ()), Empty(node, *parent))
    return found


def put_together(bracketing: Bracketing, model: Tree) -> Tree:
    """A tree with the words and the wrapper of `model`.

    An empty element whose phrase has gone goes into the lowest phrase around it.
    """
    leaves = model.words()
    labels = {(1, len(leaves)): ("",) if len(leaves) > 1 else (), **bracketing.labels}
    runs = sorted((run for run in labels if labels[run]), key=lambda run: run[1] - run[0])
    inside: dict[tuple[Run, int], list[tuple[float, Tree]]] = {}
    for after, empties in bracketing.empties.items() if runs else ():
        for tree, parent, level in empties:
            if parent not in runs:
                parent = next((run for run in runs if run[0] <= after < run[1]), runs[-1])
                level = len(labels[parent])
            home = parent, min(level, len(labels[parent]) - 1)
            inside.setdefault(home, []).append((after + 0.5, tree))
    loose = dict(enumerate(leaves, 1))
    for run in runs:
        children: list[tuple[float, Tree]] = [
            (word, loose.pop(word)) for word in range(run[0], run[1] + 1) if word in loose
        ]
        for level, label in reversed(list(enumerate(labels[run]))):
            placed = sorted([*children, *inside.get((run, level), ())], key=lambda each: each[0])
            loose[run[0]] = Tree(label, [child for _, child in placed])
            children = [(run[0], loose[run[0]])]
    top = loose[1]
    for label in reversed(_wrappers(model)):
        top = Tree(label, [top])
    return top
