"""From the network's scores to predicates, their senses, and roles on head words."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Token
from arcloom.parsing.neural.runtime import Encoded, Runtime, Scores
from arcloom.parsing.neural.vocabulary import Vocabulary


def propositions(
    runtime: Runtime,
    vocabulary: Vocabulary,
    encoded: Encoded,
    sentences: Sequence[Sequence[Token]],
    given: Sequence[Sequence[int]],
) -> Iterator[tuple[Proposition, ...]]:
    """For each sentence. Its predicates are found unless some are given."""
    is_predicate = runtime.classes("predicates", encoded).argmax(2)
    senses = runtime.classes("senses", encoded)
    scores, naming = runtime.arguments(encoded)
    for row, (tokens, known) in enumerate(zip(sentences, given, strict=True)):
        found, stop = [], len(tokens) + 1
        for predicate in known or (np.flatnonzero(is_predicate[row, 1:stop]) + 1).tolist():
            words = np.flatnonzero(scores[row, predicate, 1:stop] > 0) + 1
            named = runtime.labels("roles", naming, row, np.full_like(words, predicate), words)
            roles = [vocabulary.roles[number] for number in named.argmax(1).tolist()]
            roleset = _roleset(tokens[predicate - 1], senses[row, predicate], vocabulary)
            found.append(Proposition(predicate, roleset, _arguments(words.tolist(), roles)))
        yield tuple(found)


def _roleset(token: Token, scores: Scores, vocabulary: Vocabulary) -> str:
    """The likeliest that this word or its lemma was seen in, or else its first sense."""
    lemma = (token.form if token.lemma == "_" else token.lemma).lower()
    seen = [*vocabulary.rolesets.get(token.form.lower(), ()), *vocabulary.rolesets.get(lemma, ())]
    return max(seen, key=lambda name: scores[vocabulary.senses.index(name)], default=f"{lemma}.01")


def _arguments(words: Sequence[int], roles: Sequence[str]) -> tuple[Argument, ...]:
    """A numbered role is one argument however many heads it has. Modifiers may repeat."""
    heads: defaultdict[tuple[str, int], list[int]] = defaultdict(list)
    for word, role in zip(words, roles, strict=True):
        heads[role, 0 if Argument(role).is_numbered else word].append(word)
    return tuple(Argument(role, tuple(each)) for (role, _), each in heads.items())
