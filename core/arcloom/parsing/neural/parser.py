"""From the network's scores to tags, DAGs and constituent trees."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from arcloom.conversion.following import converter_writing
from arcloom.english.lemmas import dictionary
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence, Token
from arcloom.model.tree import Tree
from arcloom.parsing.base import Alternative, Guess, Parser, analysed, with_tags
from arcloom.parsing.model_file import Arrays
from arcloom.parsing.neural.arcs import ArcDecoder
from arcloom.parsing.neural.roles import RoleDecoder
from arcloom.parsing.neural.runtime import ArcScores, Encoded, Runtime, Scores, batches
from arcloom.parsing.neural.spans import best_spans, same_categories, tree_from_spans
from arcloom.parsing.neural.vocabulary import SECOND, Vocabulary
from arcloom.parsing.repair import Scored, check_fixed
from arcloom.parsing.trees import as_one_analysis

_PENN_TAGS = frozenset({"NN", "DT", "VBD", "IN"})
Words = tuple[Token, ...]


class NeuralParser(Parser):
    """Its search is exact, so the width of a beam makes no difference to it."""

    kind = "neural"

    def __init__(self, header: Mapping[str, Any], arrays: Arrays) -> None:
        self.vocabulary = vocabulary = Vocabulary(**header["vocabulary"])
        self._runtime = Runtime(vocabulary, arrays)
        self._is_english = header.get("english", True) or _PENN_TAGS.issubset(vocabulary.tags)
        self.makes_trees = bool(vocabulary.phrases)
        self.finds_roles = bool(vocabulary.roles)
        self.scheme = header["about"].get("scheme") if header.get("converted", True) else None
        self._are_alike = np.array(same_categories(vocabulary.phrases), np.float32)
        self._choose_graph("")
        if self._is_english:
            # Read now, so that the first sentence is as quick as the rest.
            dictionary()
        if vocabulary.second_labels:
            self.second = second = copy.copy(self)
            second.makes_trees, second.finds_roles, second.scheme = False, False, None
            second._choose_graph(SECOND)

    def _choose_graph(self, prefix: str) -> None:
        self._prefix, self._decoder = prefix, ArcDecoder(self._runtime, self.vocabulary, prefix)
        self.labels = frozenset(self._decoder.labels)
        # A sentence that is being corrected is asked about again after each edit.
        self._alone = lru_cache(maxsize=2)(self._score_alone)

    def parse(
        self, sentences: Iterable[Sentence], beam: int | None = None, trees: bool = False
    ) -> list[Sentence]:
        results = list(sentences)
        for places, encoded, tokens in self._tagged(results):
            scores = self._runtime.arcs(encoded, self._prefix)
            found = self._decoder.best(scores, encoded.lengths)
            for place, words, arcs in zip(places, tokens, found, strict=True):
                results[place] = analysed(results[place], words, arcs)
            if trees and self.makes_trees:
                guesses = self._guesses(encoded, tokens)
                for place, guess, heads in zip(places, guesses, scores.heads, strict=True):
                    results[place] = self._joined(results[place], guess, heads)
        return results

    def _joined(self, parsed: Sentence, guess: Guess, heads: Scores) -> Sentence:
        converter = converter_writing(parsed.graph, self.converter)
        if converter is None:
            return replace(parsed, tree=guess.tree)
        return as_one_analysis(
            parsed, guess, converter, lambda arc: math.exp(heads[arc.dependent, arc.head])
        )

    def parse_trees(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        given = list(sentences)
        if not self.makes_trees:
            raise ValueError("This model learnt no constituent trees; choose another model.")
        return [
            replace(s, tokens=guess.tokens, tree=guess.tree, scheme=None) if s.tokens else s
            for s, guess in zip(given, self.guesses(given), strict=True)
        ]

    def with_roles(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        if not self.finds_roles:
            return super().with_roles(sentences)
        results = list(sentences)
        for places, encoded, tokens in self._tagged(results):
            graphs = self._decoder.best(self._runtime.arcs(encoded), encoded.lengths)
            decoder = RoleDecoder(self._runtime, self.vocabulary, encoded)
            for row, place in enumerate(places):
                parsed = analysed(results[place], tokens[row], graphs[row])
                results[place] = decoder.with_roles(row, results[place], parsed)
        return results

    def _score_alone(self, tokens: Words) -> tuple[Words, ArcScores]:
        encoded = self._runtime.encode([[token.form for token in tokens]])
        return self._filled([tokens], encoded)[0], self._runtime.arcs(encoded, self._prefix)

    def alternatives(self, sentence: Sentence, count: int = 8) -> list[Alternative]:
        if not sentence.tokens:
            return [Alternative(sentence, 0.0)]
        tokens, scores = self._alone(sentence.tokens)
        found = self._decoder.alternatives(scores, count)
        return [Alternative(analysed(sentence, tokens, arcs), score) for arcs, score in found]

    def likeliest_heads(self, sentence: Sentence) -> Scored:
        if not sentence.tokens:
            return {}
        return self._decoder.likeliest_heads(self._alone(sentence.tokens)[1])

    def parse_around(self, sentence: Sentence, fixed_arcs: Iterable[Arc]) -> Sentence:
        fixed = check_fixed(fixed_arcs, len(sentence.tokens))
        if not sentence.tokens:
            return sentence
        tokens, scores = self._alone(sentence.tokens)
        return analysed(sentence, tokens, self._decoder.around(scores, fixed))

    def _tagged(
        self, sentences: Sequence[Sentence]
    ) -> Iterator[tuple[list[int], Encoded, list[Words]]]:
        for places in batches([len(sentence.tokens) for sentence in sentences]):
            words = [sentences[place].tokens for place in places]
            encoded = self._runtime.encode([[token.form for token in row] for row in words])
            yield places, encoded, self._filled(words, encoded)

    def _filled(self, rows: Sequence[Words], encoded: Encoded) -> list[Words]:
        """With what the network knows in the columns that are blank."""

        def guessed(name: str, is_wanted: bool = True) -> list[list[str]]:
            names = self.vocabulary.classes(name)
            if not (names and is_wanted):
                return [["_"] * len(row) for row in rows]
            best = self._runtime.classes(name, encoded).argmax(2).tolist()
            pairs = zip(best, rows, strict=True)
            return [[names[n] for n in numbers[1 : len(row) + 1]] for numbers, row in pairs]

        # Features go with the treebank that had them, and a conversion of trees has none.
        columns = guessed("tags"), guessed("universal_tags"), guessed("features", not self.scheme)
        return [self._with_columns(*each) for each in zip(rows, *columns, strict=True)]

    def _with_columns(
        self, tokens: Words, tags: list[str], universal: list[str], features: list[str]
    ) -> Words:
        if self.scheme:
            # Beside a tag that was given, a guessed UPOS might contradict it.
            pairs = zip(tokens, universal, strict=True)
            universal = [upos if token.xpos == "_" else "_" for token, upos in pairs]
        if self._is_english:
            tokens = with_tags(tokens, tags)
        return tuple(
            Token(
                token.form,
                tag if token.xpos == "_" else token.xpos,
                token.lemma,
                upos if token.upos == "_" else token.upos,
                feats if token.upos == token.feats == "_" else token.feats,
                token.misc,
                token.loose_label,
            )
            for token, tag, upos, feats in zip(tokens, tags, universal, features, strict=True)
        )

    def guesses(self, sentences: Iterable[Sentence]) -> list[Guess]:
        given = list(sentences)
        found: dict[int, Guess] = {}
        for places, encoded, tokens in self._tagged(given):
            found |= zip(places, self._guesses(encoded, tokens), strict=True)
        return [found.get(place, Guess((), Tree(""), None)) for place in range(len(given))]

    def _guesses(self, encoded: Encoded, tokens: list[Words]) -> Iterator[Guess]:
        scores, naming = self._runtime.spans(encoded)
        found = best_spans(scores, encoded.lengths.tolist())
        places = np.array([(row, *span) for row, spans in enumerate(found) for span in spans])
        chances = np.exp(self._runtime.labels("phrases", naming, *places.T))
        # The category is chosen first, since its likelihood is spread over its function tags.
        best = self._are_alike[(chances @ self._are_alike).argmax(1)] * chances
        labels = map(self.vocabulary.phrases.__getitem__, best.argmax(1).tolist())
        for words, spans, table in zip(tokens, found, scores, strict=True):
            tree = tree_from_spans(words, dict(zip(spans, labels, strict=False)))
            yield Guess(words, tree, partial(_span_score, table))


def _span_score(table: Scores, start: int, stop: int) -> float:
    return float(table[start - 1, stop - 1])
