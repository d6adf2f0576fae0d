"""From the network's scores to tags, DAGs and constituent trees."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from operator import itemgetter
from typing import Any

import numpy as np

from arcloom.conversion.following import converter_writing
from arcloom.english.lemmas import dictionary
from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence, Token
from arcloom.model.tree import Tree
from arcloom.parsing.base import Alternative, Guess, Parser, analysed, with_tags
from arcloom.parsing.model_file import Arrays
from arcloom.parsing.neural.arborescence import are_trees, best_tree, best_trees, force, total
from arcloom.parsing.neural.runtime import ArcScores, Encoded, Numbers, Runtime, Scores, batches
from arcloom.parsing.neural.spans import best_spans, tree_from_spans
from arcloom.parsing.neural.vocabulary import Vocabulary
from arcloom.parsing.repair import Scored, check_fixed, connect
from arcloom.parsing.trees import as_one_analysis

#: What it costs an arc to cross a fixed one, as a log-probability: under 1% of English arcs cross.
_CROSSING = -5.0
#: Secondary arcs less likely than this are not offered as alternatives.
_FAINT = math.log(0.02)


class NeuralParser(Parser):
    """Its search is exact, so the width of a beam makes no difference to it."""

    kind = "neural"
    makes_trees = True

    def __init__(self, header: Mapping[str, Any], arrays: Arrays) -> None:
        self.vocabulary = Vocabulary(**header["vocabulary"])
        self._runtime = Runtime(self.vocabulary, arrays)
        # Read now, so that the first sentence is as quick as the rest.
        dictionary()
        self._is_root_label = np.array([x.startswith("ROOT") for x in self.vocabulary.labels])

    def parse(
        self, sentences: Iterable[Sentence], beam: int | None = None, trees: bool = False
    ) -> list[Sentence]:
        results = list(sentences)
        for places, encoded, tokens in self._tagged(results):
            scores = self._runtime.arcs(encoded)
            found = self._arcs(scores, self._best_heads(scores, encoded.lengths), encoded.lengths)
            for place, words, arcs in zip(places, tokens, found, strict=True):
                results[place] = analysed(results[place], words, arcs)
            if trees:
                for place, guess in zip(places, self._guesses(encoded, tokens), strict=True):
                    results[place] = self._joined(results[place], guess)
        return results

    def _joined(self, parsed: Sentence, guess: Guess) -> Sentence:
        converter = converter_writing(parsed.graph)
        if converter is None:
            return replace(parsed, tree=guess.tree)
        return as_one_analysis(parsed, guess, converter)

    def parse_trees(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        results = list(sentences)
        for places, encoded, tokens in self._tagged(results):
            for place, words, tree in zip(
                places, tokens, self._trees(encoded, tokens), strict=True
            ):
                results[place] = replace(results[place], tokens=words, tree=tree, scheme=None)
        return results

    def alternatives(self, sentence: Sentence, count: int = 8) -> list[Alternative]:
        """The next best trees, and the best one with another label or secondary arc."""
        if not sentence.tokens:
            return [Alternative(sentence, 0.0)]
        _, encoded, (tokens,) = next(self._tagged([sentence]))
        scores = self._runtime.arcs(encoded)
        table = scores.heads[0, :-1, :-1]
        trees = list(itertools.islice(best_trees(table), count))
        analyses = [self._arcs(scores, np.array([h]), encoded.lengths)[0] for h in trees]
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
        return [
            Alternative(analysed(sentence, tokens, arcs), top + loss)
            for loss, arcs in options[:count]
        ]

    def parse_around(self, sentence: Sentence, fixed_arcs: Iterable[Arc]) -> Sentence:
        size = len(sentence.tokens)
        fixed = check_fixed(fixed_arcs, size)
        if not size:
            return sentence
        _, encoded, (tokens,) = next(self._tagged([sentence]))
        scores = self._runtime.arcs(encoded)
        table = scores.heads[0, :-1, :-1].astype(np.float64)
        places = np.arange(size + 1)
        for arc in fixed:
            if arc.primary:
                checkpoint()
                left, right = sorted(arc.ends)
                inside, outside = (
                    (left < places) & (places < right),
                    (places < left) | (right < places),
                )
                table[np.ix_(inside, outside)] += _CROSSING
                table[np.ix_(outside, inside)] += _CROSSING
                force(table, arc.dependent, arc.head)
        (arcs,) = self._arcs(scores, np.array([best_tree(table)]), encoded.lengths)
        pairs = {arc.ends for arc in fixed}
        # Where the user has given a head its subject, a shared one would be a second.
        filled = {(arc.head, arc.label) for arc in fixed}
        kept = {
            arc: probability
            for arc, probability in arcs.items()
            if arc.primary or not (arc.ends in pairs or (arc.head, arc.label) in filled)
        }
        return analysed(sentence, tokens, connect(kept, size, ("ROOT", "DEP"), fixed))

    def _tagged(
        self, sentences: Sequence[Sentence]
    ) -> Iterator[tuple[list[int], Encoded, list[tuple[Token, ...]]]]:
        names = self.vocabulary.tags
        for places in batches([len(sentence.tokens) for sentence in sentences]):
            words = [sentences[place].tokens for place in places]
            encoded = self._runtime.encode([[token.form for token in row] for row in words])
            tokens = [
                with_tags(row, [names[tag] for tag in tags[1 : len(row) + 1]])
                for row, tags in zip(words, encoded.tags.tolist(), strict=True)
            ]
            yield places, encoded, tokens

    @staticmethod
    def _best_heads(scores: ArcScores, lengths: Numbers) -> Numbers:
        """Each word's likeliest head; most sentences are a tree with that, and need no search."""
        heads: Numbers = scores.heads.argmax(2)
        is_word = _word_places(heads.shape[1], lengths)
        heads[~is_word] = ROOT
        is_tree = are_trees(heads) & (((heads == ROOT) & is_word).sum(1) == 1)
        for row in np.flatnonzero(~is_tree):
            size = lengths[row] + 1
            heads[row, :size] = best_tree(scores.heads[row, :size, :size])
        return heads

    def _label_scores(self, scores: ArcScores, rows: Any, words: Numbers, heads: Numbers) -> Scores:
        named = self._runtime.labels("labels", scores.naming, rows, words, heads)
        named[(heads == ROOT)[:, None] != self._is_root_label] -= 1e4
        return named

    def _arcs(self, scores: ArcScores, heads: Numbers, lengths: Numbers) -> list[Scored]:
        rows, words = np.nonzero(_word_places(heads.shape[1], lengths))
        chosen = heads[rows, words]
        named = self._label_scores(scores, rows, words, chosen)
        chances = _rounded(np.exp(scores.heads[rows, words, chosen] + named.max(1)))
        labels = [self.vocabulary.labels[number] for number in named.argmax(1).tolist()]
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
            named = self._runtime.labels("secondary_labels", scores.naming, rows, words, heads)
            chances = np.exp(named.max(1)) / (1 + np.exp(-scores.secondary[rows, words, heads]))
            labels = [self.vocabulary.secondary_labels[n] for n in named.argmax(1).tolist()]
            arcs = map(Arc, heads.tolist(), words.tolist(), labels, itertools.repeat(False))
            yield from zip(rows.tolist(), arcs, _rounded(chances), strict=True)

    def _other_labels(
        self, scores: ArcScores, best: Scored
    ) -> Iterator[tuple[float, Arc | None, Scored]]:
        arcs = [arc for arc in best if arc.primary and arc.head != ROOT]
        if arcs and len(self.vocabulary.labels) > 2:
            heads, words = np.array([arc.ends for arc in arcs]).T
            for arc, named in zip(arcs, self._label_scores(scores, 0, words, heads), strict=True):
                first, second = np.argsort(-named, kind="stable")[:2]
                loss = float(named[second] - named[first])
                other = arc._replace(label=self.vocabulary.labels[second])
                yield loss, arc, {other: round(best[arc] * math.exp(loss), 4)}

    def _other_secondary_arcs(
        self, scores: ArcScores, best: Scored
    ) -> Iterator[tuple[float, Arc | None, Scored]]:
        primary = {arc.ends for arc in best if arc.primary}
        for _, arc, chance in self._secondary_arcs(scores, _FAINT):
            loss = -abs(float(scores.secondary[0, arc.dependent, arc.head]))
            if arc.ends not in primary:
                yield (loss, arc, {}) if arc in best else (loss, None, {arc: chance})

    def guesses(self, sentences: Iterable[Sentence]) -> list[Guess]:
        given = list(sentences)
        found: dict[int, Guess] = {}
        for places, encoded, tokens in self._tagged(given):
            found |= zip(places, self._guesses(encoded, tokens), strict=True)
        return [found.get(place, Guess((), Tree(""), None)) for place in range(len(given))]

    def _guesses(self, encoded: Encoded, tokens: list[tuple[Token, ...]]) -> Iterator[Guess]:
        scores, naming = self._runtime.spans(encoded)
        found = best_spans(scores, encoded.lengths.tolist())
        places = np.array([(row, *span) for row, spans in enumerate(found) for span in spans])
        named = self._runtime.labels("phrases", naming, *places.T)
        labels = map(self.vocabulary.phrases.__getitem__, named.argmax(1).tolist())
        for words, spans, table in zip(tokens, found, scores, strict=True):
            tree = tree_from_spans(words, dict(zip(spans, labels, strict=False)))
            yield Guess(words, tree, partial(_span_score, table))

    def _trees(self, encoded: Encoded, tokens: list[tuple[Token, ...]]) -> Iterator[Tree]:
        return (guess.tree for guess in self._guesses(encoded, tokens))


def _span_score(table: Scores, start: int, stop: int) -> float:
    return float(table[start - 1, stop - 1])


def _word_places(width: int, lengths: Numbers) -> Any:
    places = np.arange(width)
    return (places > 0) & (places <= lengths[:, None])


def _rounded(chances: Any) -> list[float]:
    """To the four places that a file keeps, so that a saved sentence reopens equal."""
    return list(chances.astype(np.float64).round(4).tolist())
