"""The tags, the lemma and the features of each word."""

from __future__ import annotations

from collections.abc import Mapping

from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.aspect import Aspect, Source
from arcloom.comparison.disagreement import Layer
from arcloom.model.sentence import Sentence
from arcloom.model.word_edits import SetToken


class Column(Aspect[int, str]):
    layer, blank = Layer.WORDS, "_"

    def __init__(self, field: str, kind: str, needs: Has) -> None:
        self.field, self.kind, self.needs = field, kind, needs

    def values(self, sentence: Sentence) -> Mapping[int, str]:
        """The order of features means nothing."""
        cells = (getattr(token, self.field) for token in sentence.tokens)
        if self.field == "feats":
            cells = ("|".join(sorted(cell.split("|"))) for cell in cells)
        return dict(enumerate(cells, 1))

    def take(self, sentence: Sentence, source: Source, where: int) -> Sentence:
        cell = getattr(source.sentence.token(where), self.field)
        return SetToken(where, sentence.token(where)._replace(**{self.field: cell})).apply(sentence)

    def words(self, sentence: Sentence, where: int) -> tuple[int, ...]:
        return (where,)

    def show(self, sentence: Sentence, where: int) -> str:
        cell = getattr(sentence.token(where), self.field)
        return "none" if cell == self.blank else str(cell)

    def subject(self, sentence: Sentence, where: int) -> str:
        return f"the {self.kind} of “{sentence.token(where).form}”"

    def label(self, sentence: Sentence, where: int) -> str:
        return self.show(sentence, where) if self.field.endswith("pos") else self.field.upper()


TAG = Column("xpos", "tag", Has.XPOS)
UNIVERSAL_TAG = Column("upos", "universal tag", Has.UPOS)
LEMMA = Column("lemma", "lemma", Has.LEMMAS)
FEATURES = Column("feats", "features", Has.FEATURES)
COLUMNS = (TAG, UNIVERSAL_TAG, LEMMA, FEATURES)
