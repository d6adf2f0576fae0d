"""Viterbi CKY parsing with a treebank grammar."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.model.tree import Tree

START = "^"
#: Joins a category to its parent's: `NP-SBJ^S`.
PARENT = "^"
_TAG = "'"
#: Long rules are built from left to right, remembering this many daughters.
_MEMORY = 2
#: How many symbols of a span may go on to be the left part of something longer.
_BEAM = 200

Scores = NDArray[np.float32]
Numbers = NDArray[np.intp]
Symbol = str | tuple[str, ...]


def tag_symbol(tag: str) -> str:
    """Treebanks use some names both for tags and for phrases."""
    return _TAG + tag


class Grammar:
    """Binary and unary rules as arrays. Categories and tags are numbered before partial rules."""

    def __init__(self, rules: Mapping[tuple[str, ...], int]) -> None:
        self.names = sorted({symbol for rule in rules for symbol in rule})
        self.numbers: dict[Symbol, int] = {name: n for n, name in enumerate(self.names)}
        counts: Counter[tuple[int, ...]] = Counter()
        for (mother, *daughters), count in rules.items():
            checkpoint()
            above = self.numbers[mother]
            for last in range(len(daughters) - 1, 1, -1):
                partial = (mother, *daughters[max(last - _MEMORY, 0) : last])
                left = self.numbers.setdefault(partial, len(self.numbers))
                counts[above, left, self.numbers[daughters[last]]] += count
                above = left
            counts[above, *(self.numbers[daughter] for daughter in daughters[:2])] += count
        totals, uses = np.zeros(len(self.numbers)), np.ones(len(self.numbers))
        for (above, left, *_), count in counts.items():
            totals[above] += count
            uses[left] += count
        #: How common each symbol is, which makes their inside scores comparable for the beam.
        self.priors = np.log(uses).astype(np.float32)

        def table(size: int) -> tuple[Numbers, Scores]:
            # A rule is its mother and then its daughters. One such as NP → NP says nothing.
            useful = (rule for rule in counts if len(rule) == size and rule != (rule[0], rule[0]))
            rows = sorted(useful, key=itemgetter(1))
            scores = [math.log(counts[rule] / totals[rule[0]]) for rule in rows]
            return np.array(rows, np.intp).reshape(-1, size).T.copy(), np.array(scores, np.float32)

        (self.mothers, self.lefts, self.rights), self.scores = table(3)
        (self.unary_mothers, self.unary_daughters), self.unary_scores = table(2)
        #: The binary rules with each left daughter lie between two of these.
        self.bounds = np.searchsorted(self.lefts, np.arange(len(self.numbers) + 1))


class Chart:
    def __init__(self, grammar: Grammar, tags: Sequence[Mapping[str, float]]) -> None:
        self._grammar = grammar
        self._size = size = len(tags)
        width = len(grammar.names)
        self._tags = [{grammar.numbers[tag_symbol(t)]: s for t, s in word.items()} for word in tags]
        #: The best score of each category and tag, by the end and then the start of its span.
        self._inside = np.full((size + 1, size, width), -np.inf, np.float32)
        #: For each start, the rules whose left daughter is found: the rule, its mother, its score
        #: so far, and where in a row of `_inside` its right daughter would be.
        self._waiting: dict[int, tuple[Numbers, Numbers, Scores, Numbers]] = {}
        for start in reversed(range(size)):
            self._fill_row(start)

    def _fill_row(self, start: int) -> None:
        grammar, width = self._grammar, len(self._grammar.names)
        checkpoint()
        rules = mothers = places = np.zeros(0, np.intp)
        scores = np.zeros(0, np.float32)
        for stop in range(start + 1, self._size + 1):
            cell = np.full(len(grammar.numbers), -np.inf, np.float32)
            if stop == start + 1:
                cell[list(self._tags[start])] = list(self._tags[start].values())
            np.maximum.at(cell, mothers, scores + self._inside[stop].ravel()[places])
            self._close(cell)
            self._inside[stop, start] = cell[:width]
            found = np.flatnonzero(cell > -np.inf)
            if stop == self._size or not len(found):
                continue
            if len(found) > _BEAM:
                found = found[np.argpartition(-(cell + grammar.priors)[found], _BEAM)[:_BEAM]]
            firsts = grammar.bounds[found]
            counts = grammar.bounds[found + 1] - firsts
            new = np.repeat(firsts - (counts.cumsum() - counts), counts) + np.arange(counts.sum())
            # Most rules wait for something that never begins here.
            ahead = self._inside[stop + 1 :, stop].max(axis=0)
            new = new[ahead[grammar.rights[new]] > -np.inf]
            rules = np.concatenate([rules, new])
            mothers = np.concatenate([mothers, grammar.mothers[new]])
            scores = np.concatenate([scores, cell[grammar.lefts[new]] + grammar.scores[new]])
            places = np.concatenate([places, stop * width + grammar.rights[new]])
        self._waiting[start] = rules, mothers, scores, places

    def _close(self, cell: Scores) -> None:
        grammar = self._grammar
        while True:
            offers = cell[grammar.unary_daughters] + grammar.unary_scores
            if not (offers > cell[grammar.unary_mothers]).any():
                return
            np.maximum.at(cell, grammar.unary_mothers, offers)

    def best(self) -> list[Tree]:
        """The likeliest tree, without its words; failing that, the longest phrases in a row."""
        root = self._grammar.numbers[START]
        if self._inside[self._size, 0, root] > -np.inf:
            return list(self._tree(root, 0, self._size).children)
        self._inside[:, :, root] = -np.inf
        parts, start = [], 0
        while start < self._size:
            stop = int(np.flatnonzero((self._inside[:, start] > -np.inf).any(axis=1))[-1])
            parts.append(self._tree(int(self._inside[stop, start].argmax()), start, stop))
            start = stop
        return parts

    def _daughters(self, symbol: int, start: int, stop: int) -> list[tuple[int, int, int]]:
        """The step that gave a symbol its score is found again: that costs less than storing it."""
        grammar = self._grammar
        rules, mothers, scores, places = self._waiting[start]
        own = np.flatnonzero(mothers == symbol)
        binary = scores[own] + self._inside[stop].ravel()[places[own]]
        unaries = np.flatnonzero(grammar.unary_mothers == symbol)
        daughters = grammar.unary_daughters[unaries]
        unary = self._inside[stop, start, daughters] + grammar.unary_scores[unaries]
        if unary.max(initial=-np.inf) > binary.max(initial=-np.inf):
            return [(int(daughters[unary.argmax()]), start, stop)]
        best = own[binary.argmax()]
        middle, right = divmod(int(places[best]), len(grammar.names))
        return [(int(grammar.lefts[rules[best]]), start, middle), (right, middle, stop)]

    def _tree(self, symbol: int, start: int, stop: int) -> Tree:
        names = self._grammar.names
        top: list[Tree] = []
        stack = [((symbol, start, stop), top)]
        while stack:
            item, sisters = stack.pop()
            number, _, _ = item
            name = names[number] if number < len(names) else ""
            if name.startswith(_TAG):
                sisters.append(Tree(name[1:]))
                continue
            children: list[Tree] = [] if name else sisters
            if name:
                sisters.append(Tree(name.partition(PARENT)[0], children))
            stack.extend((daughter, children) for daughter in reversed(self._daughters(*item)))
        return top[0]
