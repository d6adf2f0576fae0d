"""Finding our words in a dependency bank's entry, which only spells them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from arcloom.interruption import checkpoint
from arcloom.lfg.analysis import LfgAnalysis
from arcloom.lfg.banks.names import find_spans
from arcloom.model.fstructure import FStructure
from arcloom.model.sentence import Sentence, Token


def name_of(structure: FStructure) -> str:
    return structure.atom("PRON-FORM") or structure.atom("COORD-FORM") or structure.pred or "_"


class Words(NamedTuple):
    tokens: Sequence[Token]
    forms: list[str]
    #: In lower case. Without an analysis there are no tags, and these are the forms.
    lemmas: list[str]

    @classmethod
    def of(cls, sentence: Sentence, analysis: LfgAnalysis | None) -> Words:
        forms = [token.form for token in sentence.tokens]
        lemmas = [leaf.lemma for leaf in analysis.annotation.leaves[1:]] if analysis else forms
        return cls(sentence.tokens, forms, [lemma.casefold() for lemma in lemmas])

    def spelled(self, text: str) -> list[int]:
        """The words that have this form or lemma."""
        pairs = enumerate(zip(self.forms, self.lemmas, strict=True), 1)
        text = text.casefold()
        return [word for word, (form, lemma) in pairs if text in (lemma, form.casefold())]

    def place(self, structures: Iterable[FStructure], taken: Iterable[int] = ()) -> None:
        """Point each f-structure at the first free words that spell its predicate."""
        used = set(taken)
        for structure in structures:
            checkpoint()
            name = name_of(structure)
            if " " in name:
                words = list(next(iter(find_spans(self.tokens, [name])), ()))
            else:
                words = [word for word in self.spelled(name) if word not in used][:1]
            structure.head, structure.words, structure.nodes = max(words, default=0), words, []
            used.update(words)

    def nearest(self, head: str, dependent: str) -> tuple[int, ...]:
        """Of repeated words, the two that stand closest together."""
        heads, dependents = self.spelled(head), self.spelled(dependent)
        pairs = [(h, d) for h in heads for d in dependents if h != d]
        if not pairs:
            return tuple((heads + dependents)[:1])
        return min(pairs, key=lambda pair: max(pair) - min(pair))
