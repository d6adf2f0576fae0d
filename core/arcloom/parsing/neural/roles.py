"""From the network's scores to predicates, their senses, and roles on head words."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.neural.runtime import Encoded, Runtime, Scores
from arcloom.parsing.neural.vocabulary import Vocabulary
from arcloom.roles.carrying import carried_roles, heads_alike
from arcloom.roles.choosing import LEAST_CHANCE, Candidate, choose_arguments
from arcloom.roles.references import with_references


class RoleDecoder:
    """For one batch of sentences."""

    def __init__(self, runtime: Runtime, vocabulary: Vocabulary, encoded: Encoded) -> None:
        self._runtime, self._vocabulary = runtime, vocabulary
        self._is_predicate = runtime.classes("predicates", encoded).argmax(2)
        self._senses = runtime.classes("senses", encoded)
        self._presence, self._naming = runtime.arguments(encoded)

    def with_roles(self, row: int, sentence: Sentence, parsed: Sentence) -> Sentence:
        """`parsed` is the network's own analysis, whose kind of head words it has learnt."""
        is_usable = sentence.graph.is_tree() and heads_alike(parsed, sentence)
        basis = sentence if is_usable else parsed
        stop = len(sentence.tokens) + 1
        likely = (np.flatnonzero(self._is_predicate[row, 1:stop]) + 1).tolist()
        found = tuple(
            Proposition(
                word,
                self._roleset(parsed.token(word), self._senses[row, word]),
                choose_arguments(basis, word, self._candidates(row, word, stop)),
            )
            for word in [p.predicate for p in sentence.propositions] or likely
        )
        if sentence.graph.arcs and not is_usable:
            found = carried_roles(replace(parsed, propositions=found), sentence.graph)
        return with_references(replace(sentence, propositions=found, pieces=()))

    def _candidates(self, row: int, predicate: int, stop: int) -> list[Candidate]:
        present = -np.logaddexp(0, -self._presence[row, predicate, :stop])
        words = np.flatnonzero(present[1:] > math.log(LEAST_CHANCE)) + 1
        left = np.full_like(words, predicate)
        named = self._runtime.labels("roles", self._naming, row, left, words)
        chances = np.exp(named + present[words, None])
        return [
            Candidate(float(chances[place, role]), int(words[place]), self._vocabulary.roles[role])
            for place, role in np.argwhere(chances > LEAST_CHANCE)
        ]

    def _roleset(self, token: Token, scores: Scores) -> str:
        """The likeliest that this word or its lemma was seen in, or else its first sense."""
        rolesets, senses = self._vocabulary.rolesets, self._vocabulary.senses
        lemma = (token.form if token.lemma == "_" else token.lemma).lower()
        seen = [*rolesets.get(token.form.lower(), ()), *rolesets.get(lemma, ())]
        first = f"{'_'.join(lemma.split())}.01"
        return max(seen, key=lambda name: scores[senses.index(name)], default=first)
