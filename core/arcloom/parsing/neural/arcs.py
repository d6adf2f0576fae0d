"""From the network's scores to the arcs of one of its graphs."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import Any

import numpy as np

from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.parsing.base import MOST_HEADS
from arcloom.parsing.neural.arborescence import are_trees, best_tree, best_trees, force, total
from arcloom.parsing.neural.runtime import ArcScores, Numbers, Runtime, Scores
from arcloom.parsing.neural.vocabulary import Vocabulary
from arcloom.parsing.repair import Scored, connect, is_displaced

#: What it costs an arc to cross a fixed one, as a log-probability: under 1% of English arcs cross.
_CROSSING = -5.0
#: A head less likely than this is not compared with others by its label.
_RIVAL = math.log(0.03)
#: Secondary arcs less likely than this are not offered as alternatives.
_FAINT = math.log(0.02)


class ArcDecoder:
    """Apart from `best`, its methods take the scores of one sentence."""

    def __init__(self, runtime: Runtime, vocabulary: Vocabulary, prefix: str) -> None:
        self._runtime, self._prefix = runtime, prefix
        self.labels = vocabulary.classes(f"{prefix}labels")
        self._secondary_labels = vocabulary.classes(f"{prefix}secondary_labels")
        roots = vocabulary.classes(f"{prefix}root_labels")
        roots = roots or [label for label in self.labels if label.startswith("ROOT")]
        inner = vocabulary.classes(f"{prefix}inner_labels") or set(self.labels).difference(roots)
        #: By [whether the head is the root, label].
        self._fits = np.array([[x in side for x in self.labels] for side in (inner, roots)])
        root = next(iter(roots), "ROOT")
        self._repair_labels = root, "DEP" if root.isupper() else "dep"

    def best(self, scores: ArcScores, lengths: Numbers) -> list[Scored]:
        """Each word's likeliest head; most sentences are a tree with that, and need no search."""
        table = self._with_labels(scores, lengths)
        heads: Numbers = table.argmax(2)
        is_word = _word_places(heads.shape[1], lengths)
        heads[~is_word] = ROOT
        is_tree = are_trees(heads) & (((heads == ROOT) & is_word).sum(1) == 1)
        for row in np.flatnonzero(~is_tree):
            size = lengths[row] + 1
            heads[row, :size] = best_tree(table[row, :size, :size])
        return self._arcs(scores, heads, lengths)

    def _with_labels(self, scores: ArcScores, lengths: Numbers) -> Scores:
        """Where two heads compete, the one with a clear label has the likelier arc."""
        is_likely = scores.heads > _RIVAL
        is_open = (is_likely.sum(2) > 1) & _word_places(is_likely.shape[1], lengths)
        rows, words, heads = np.nonzero(is_likely & is_open[:, :, None])
        table = scores.heads.copy()
        if len(rows):
            table[rows, words, heads] += self._label_scores(scores, rows, words, heads).max(1)
        return table

    def _table(self, scores: ArcScores) -> Scores:
        return self._with_labels(scores, np.array([scores.heads.shape[1] - 2]))[0, :-1, :-1]

    def _with_heads(self, scores: ArcScores, heads: Sequence[int]) -> Scored:
        return self._arcs(scores, np.array([heads]), np.array([len(heads) - 1]))[0]

    def alternatives(self, scores: ArcScores, count: int) -> list[tuple[Scored, float]]:
        """The next best trees, and the best one with another label or secondary arc."""
        table = self._table(scores)
        trees = list(itertools.islice(best_trees(table), count))
        analyses = [self._with_heads(scores, heads) for heads in trees]
        best = analyses[0]
        options = [
            (total(table, heads) - total(table, trees[0]), arcs)
            for heads, arcs in zip(trees, analyses, strict=True)
        ]
        changes = [*self._other_labels(scores, best), *self._other_secondary_arcs(scores, best)]
        for loss, old, new in sorted(changes, key=itemgetter(0), reverse=True)[:count]:
            options.append((loss, {arc: p for arc, p in best.items() if arc != old} | new))
        options.sort(key=itemgetter(0), reverse=True)
        top = sum(math.log(max(probability, 1e-9)) for probability in best.values())
        return [(arcs, top + loss) for loss, arcs in options[:count]]

    def likeliest_heads(self, scores: ArcScores) -> Scored:
        table = scores.heads[0, :-1, :-1]
        count = min(MOST_HEADS, len(table) - 1)
        heads = np.argsort(-table[1:], axis=1, kind="stable")[:, :count].ravel()
        words = np.repeat(np.arange(1, len(table)), count)
        named = self._label_scores(scores, 0, words, heads)
        labels = [self.labels[number] for number in named.argmax(1).tolist()]
        arcs = map(Arc, heads.tolist(), words.tolist(), labels)
        return dict(zip(arcs, _rounded(np.exp(table[words, heads])), strict=True))

    def around(self, scores: ArcScores, fixed: Sequence[Arc]) -> Scored:
        table = self._table(scores).astype(np.float64)
        places = np.arange(len(table))
        for arc in fixed:
            if arc.primary:
                checkpoint()
                left, right = sorted(arc.ends)
                inside = (left < places) & (places < right)
                outside = (places < left) | (right < places)
                table[np.ix_(inside, outside)] += _CROSSING
                table[np.ix_(outside, inside)] += _CROSSING
                force(table, arc.dependent, arc.head)
        arcs = self._with_heads(scores, best_tree(table))
        tree = Graph(len(table) - 1, tuple(arcs))
        kept = {
            arc: probability
            for arc, probability in arcs.items()
            if arc.primary or not (is_displaced(arc, fixed, tree) or _is_stray(arc, tree))
        }
        return connect(kept, tree.size, self._repair_labels, fixed)

    def _label_scores(self, scores: ArcScores, rows: Any, words: Numbers, heads: Numbers) -> Scores:
        named = self._runtime.labels(f"{self._prefix}labels", scores.naming, rows, words, heads)
        named[~self._fits[(heads == ROOT).astype(np.intp)]] -= 1e4
        return named

    def _arcs(self, scores: ArcScores, heads: Numbers, lengths: Numbers) -> list[Scored]:
        rows, words = np.nonzero(_word_places(heads.shape[1], lengths))
        chosen = heads[rows, words]
        named = self._label_scores(scores, rows, words, chosen)
        chances = _rounded(np.exp(scores.heads[rows, words, chosen] + named.max(1)))
        labels = [self.labels[number] for number in named.argmax(1).tolist()]
        primary = zip(map(Arc, chosen.tolist(), words.tolist(), labels), chances, strict=True)
        found = [dict(itertools.islice(primary, length)) for length in lengths.tolist()]
        for row, arc, chance in self._secondary_arcs(scores, 0):
            if heads[row, arc.dependent] != arc.head:
                found[row][arc] = chance
        return found

    def _secondary_arcs(self, scores: ArcScores, least: float) -> Iterator[tuple[int, Arc, float]]:
        """The secondary arcs whose log-odds exceed `least`, each with its sentence's row."""
        # A head shares at most two words, which also keeps repetitive text from n² arcs.
        second_best = np.partition(scores.secondary, -2, axis=1)[:, -2:-1]
        is_likely = (scores.secondary > least) & (scores.secondary >= second_best)
        rows, words, heads = np.nonzero(is_likely)
        if len(rows):
            named = self._runtime.labels(
                f"{self._prefix}secondary_labels", scores.naming, rows, words, heads
            )
            chances = np.exp(named.max(1)) / (1 + np.exp(-scores.secondary[rows, words, heads]))
            labels = [self._secondary_labels[n] for n in named.argmax(1).tolist()]
            arcs = map(Arc, heads.tolist(), words.tolist(), labels, itertools.repeat(False))
            yield from zip(rows.tolist(), arcs, _rounded(chances), strict=True)

    def _other_labels(
        self, scores: ArcScores, best: Scored
    ) -> Iterator[tuple[float, Arc | None, Scored]]:
        arcs = [arc for arc in best if arc.primary and arc.head != ROOT]
        if arcs and len(self.labels) > 2:
            heads, words = np.array([arc.ends for arc in arcs]).T
            for arc, named in zip(arcs, self._label_scores(scores, 0, words, heads), strict=True):
                first, second = np.argsort(-named, kind="stable")[:2]
                loss = float(named[second] - named[first])
                other = arc._replace(label=self.labels[second])
                yield loss, arc, {other: round(best[arc] * math.exp(loss), 4)}

    def _other_secondary_arcs(
        self, scores: ArcScores, best: Scored
    ) -> Iterator[tuple[float, Arc | None, Scored]]:
        primary = {arc.ends for arc in best if arc.primary}
        for _, arc, chance in self._secondary_arcs(scores, _FAINT):
            loss = -abs(float(scores.secondary[0, arc.dependent, arc.head]))
            if arc.ends not in primary:
                yield (loss, arc, {}) if arc in best else (loss, None, {arc: chance})


def _is_stray(arc: Arc, tree: Graph) -> bool:
    """A word is shared with one above it, or with one in the phrase of its own head."""
    above = tree.ancestors(arc.dependent)
    return bool(above) and arc.head not in above and above[0] not in tree.ancestors(arc.head)


def _word_places(width: int, lengths: Numbers) -> Any:
    places = np.arange(width)
    return (places > 0) & (places <= lengths[:, None])


def _rounded(chances: Any) -> list[float]:
    """To the four places that a file keeps, so that a saved sentence reopens equal."""
    return list(chances.astype(np.float64).round(4).tolist())
