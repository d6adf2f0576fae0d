"""Scores of tags, lemmas and features, by the conventions of the CoNLL 2018 scorer for UD."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.annotations import Has
from arcloom.comparison.measures import Counts
from arcloom.model.sentence import Token

#: The features that its UFeats measure knows.
_UNIVERSAL = frozenset(
    {
        *("PronType", "NumType", "Poss", "Reflex", "Foreign", "Abbr", "Gender", "Animacy"),
        *("Number", "Case", "Definite", "Degree", "VerbForm", "Mood", "Tense", "Aspect"),
        *("Voice", "Evident", "Polarity", "Person", "Polite"),
    }
)


def _features(token: Token) -> set[str]:
    return set(token.feats.split("|")) - {"_"}


def _universal(token: Token) -> set[str]:
    return {feature for feature in _features(token) if feature.partition("=")[0] in _UNIVERSAL}


class WordMeasure(NamedTuple):
    name: str
    needs: Has
    is_right: Callable[[Token, Token], bool]
    #: Whether a gold word shows that the measure says something of its corpus.
    applies: Callable[[Token], object] = lambda gold: True

    def counts(self, alignment: Alignment) -> Counts:
        """A word that the two sides cut out differently is wrong."""
        ours, gold = alignment.ours, alignment.gold
        right = sum(
            self.is_right(ours.token(unit.ours[0]), gold.token(unit.gold[0]))
            for unit in alignment.units
            if len(unit.ours) == len(unit.gold) == 1
        )
        return Counts(right, len(ours.tokens), len(gold.tokens))


WORD_MEASURES = (
    WordMeasure("UPOS", Has.UPOS, lambda ours, gold: ours.upos == gold.upos),
    WordMeasure("XPOS", Has.XPOS, lambda ours, gold: ours.xpos == gold.xpos),
    WordMeasure("Lemmas", Has.LEMMAS, lambda ours, gold: gold.lemma in ("_", ours.lemma)),
    WordMeasure("Features", Has.FEATURES, lambda ours, gold: _features(ours) == _features(gold)),
    WordMeasure(
        "Universal features",
        Has.FEATURES,
        lambda ours, gold: _universal(ours) == _universal(gold),
        _universal,
    ),
)
