"""Constituent trees as labelled spans, and the best tree that span scores allow."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.model.sentence import Token
from arcloom.model.tree import WRAPPERS, Tree, TreeIndex, escape, parse_label

#: The words from `start` up to but not including `stop`, counted from 0.
Span = tuple[int, int]


def labelled_spans(tree: Tree) -> dict[Span, str]:
    """Each overt phrase with its function tags. A unary chain is one label, top first."""
    index = TreeIndex(tree)
    chains: dict[Span, list[str]] = {}
    for node, words in zip(index.nodes, index.spans, strict=True):
        if node.children and words and node.label not in WRAPPERS:
            label = parse_label(node.label)
            chain = chains.setdefault((words.start - 1, words.stop - 1), [])
            chain.append("-".join([label.category, *label.functions]))
    return {span: " ".join(chain) for span, chain in chains.items()}


def categories(chain: str) -> str:
    """`S-ADV VP` is `S VP`."""
    return " ".join(parse_label(label).category for label in chain.split())


def same_categories(chains: Sequence[str]) -> list[list[bool]]:
    """For each pair of labels, whether they are the same but for function tags."""
    plain = [categories(chain) for chain in chains]
    return [[a == b for a in plain] for b in plain]


def best_spans(scores: NDArray[np.float32], lengths: Sequence[int]) -> list[list[Span]]:
    """CKY: the non-crossing spans with the highest total of `scores[sentence, start, stop]`.

    A span that scores below zero is no phrase, so trees need no binarizing. A whole sentence
    always is one.
    """
    size = max(lengths)
    # Two views of one chart, by [width, start] and by [width, stop], make each step a slice.
    by_start = np.zeros((size + 1, size + 1, len(scores)), np.float32)
    by_stop = np.zeros_like(by_start)
    for width in range(1, size + 1):
        checkpoint()
        count = size + 1 - width
        best = np.maximum(scores.diagonal(width, 1, 2)[:, :count].T, 0)
        if width > 1:
            best += (by_start[1:width, :count] + by_stop[width - 1 : 0 : -1, width:]).max(0)
        by_start[width, :count] = by_stop[width, width:] = best
    return [
        _followed(scores[row] > 0, by_start[..., row], by_stop[..., row], length)
        for row, length in enumerate(lengths)
    ]


def _followed(
    is_phrase: NDArray[np.bool_],
    by_start: NDArray[np.float32],
    by_stop: NDArray[np.float32],
    size: int,
) -> list[Span]:
    found = []
    stack = [(0, size)]
    while stack:
        start, stop = stack.pop()
        width = stop - start
        if is_phrase[start, stop] or width == size:
            found.append((start, stop))
        if width > 1 and by_start[width, start] > 0:
            halves = by_start[1:width, start] + by_stop[width - 1 : 0 : -1, stop]
            middle = start + 1 + int(halves.argmax())
            stack += [(middle, stop), (start, middle)]
    return found


def tree_from_spans(tokens: Sequence[Token], spans: dict[Span, str]) -> Tree:
    """The inverse of `labelled_spans`, for spans that do not cross."""
    pieces = {
        start: (start + 1, Tree(token.tag, word=escape(token.form)))
        for start, token in enumerate(tokens)
    }

    def children(start: int, stop: int) -> list[Tree]:
        found = []
        while start < stop:
            start, piece = pieces[start]
            found.append(piece)
        return found

    for start, stop in sorted(spans, key=lambda span: len(range(*span))):
        below = children(start, stop)
        for label in reversed(spans[start, stop].split()):
            below = [Tree(label, below)]
        pieces[start] = stop, below[0]
    return Tree("", children(0, len(tokens)))
