"""The best dependency trees under arc scores, which need not be projective.

networkx has Edmonds's algorithm too, but takes longer on one sentence than the network on fifty.
"""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint

#: By [dependent, head], with the root as place 0.
Scores = NDArray[np.floating]
#: The head of each place. The root's is 0.
Heads = list[int]

#: Lower than any tree that a model can score, so that an arc with this score is a last resort.
FORBIDDEN = -1e12
_ONE_ROOT = -1e8
#: Other trees are sought by changing the heads of only so many of the least certain words.
_DOUBTFUL_WORDS = 12


def best_tree(scores: Scores) -> Heads:
    """The highest-scoring tree in which exactly one word depends on the root."""
    checkpoint()
    table = scores.astype(np.float64)
    np.fill_diagonal(table, -np.inf)
    heads = _chu_liu_edmonds(table.copy())
    if heads.count(0) > 2:
        # Every tree has a root arc, so a high price on them changes nothing but their number.
        table[:, 0] += _ONE_ROOT
        heads = _chu_liu_edmonds(table)
    return heads


def _chu_liu_edmonds(scores: NDArray[np.float64]) -> Heads:
    """Contracts each cycle into its first member, in place, and then undoes the contractions."""
    size = len(scores)
    heads: Heads = [0, *scores[1:].argmax(1).tolist()]
    contractions = []
    rooted = {0}
    merged: dict[int, int] = {}
    for start in range(1, size):
        path: list[int] = []
        node = start
        while node not in rooted:
            if node in merged:
                node = merged[node]
            elif node not in path:
                path.append(node)
                node = heads[node]
            else:
                checkpoint()
                cycle = path[path.index(node) :]
                del path[-len(cycle) :]
                inner = [heads[member] for member in cycle]
                entering = scores[cycle] - scores[cycle, inner][:, None]
                leaving = scores[:, cycle]
                contractions.append((cycle, inner, entering.argmax(0), leaving.argmax(1)))
                scores[node], scores[:, node] = entering.max(0), leaving.max(1)
                scores[:, cycle[1:]] = scores[node, node] = -np.inf
                merged.update(dict.fromkeys(cycle[1:], node))
                heads = [merged.get(head, head) if head in cycle else head for head in heads]
                heads[node] = int(scores[node].argmax())
        rooted.update(path)
    for cycle, inner, entries, exits in reversed(contractions):
        checkpoint()
        outer = heads[cycle[0]]
        heads = [cycle[exits[w]] if head == cycle[0] else head for w, head in enumerate(heads)]
        for member, head in zip(cycle, inner, strict=True):
            heads[member] = head
        heads[cycle[entries[outer]]] = outer
    return heads


def are_trees(heads: NDArray[np.intp]) -> NDArray[np.bool_]:
    """For each row of heads, whether every place leads to the root."""
    above = heads
    for _ in range(heads.shape[1].bit_length()):
        above = np.take_along_axis(above, above, 1)
    return np.asarray(~above.any(1))


def total(scores: Scores, heads: Heads) -> float:
    return float(scores[np.arange(1, len(heads)), heads[1:]].sum(dtype=np.float64))


def force(scores: Scores, word: int, head: int) -> None:
    """Leave a word only one possible head."""
    score = scores[word, head]
    scores[word] = FORBIDDEN
    scores[word, head] = score


def best_trees(scores: Scores) -> Iterator[Heads]:
    """Distinct trees, best first, by Lawler's partition of the trees that remain."""
    order = itertools.count()
    first = best_tree(scores)
    margins = np.sort(scores[1:], axis=1)[:, -2]
    doubtful = (np.argsort(-margins, kind="stable")[:_DOUBTFUL_WORDS] + 1).tolist()
    queue: list[tuple[float, int, Heads, list[tuple[int, int, bool]]]] = [(0, -1, first, [])]
    while queue:
        _, _, heads, constraints = heapq.heappop(queue)
        yield heads
        for word in doubtful:
            if (word, heads[word], True) in constraints:
                continue
            narrowed = [*constraints, (word, heads[word], False)]
            table = scores.astype(np.float64)
            for dependent, head, is_required in narrowed:
                if is_required:
                    force(table, dependent, head)
                else:
                    table[dependent, head] = FORBIDDEN
            other = best_tree(table)
            if (score := total(table, other)) > FORBIDDEN / 2 and other.count(0) == 2:
                heapq.heappush(queue, (-score, next(order), other, narrowed))
            constraints = [*constraints, (word, heads[word], True)]
