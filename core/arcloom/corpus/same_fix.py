"""A correction of one arc, as it would be made wherever the same words are in the same relation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from arcloom.corpus.document import Snapshot
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence


def _word(sentence: Sentence, word: int) -> str:
    return sentence.token(word).form.casefold() if word != ROOT else ""


def _relation(sentence: Sentence, arc: Arc) -> tuple[str, str, str, bool]:
    words = _word(sentence, arc.head), _word(sentence, arc.dependent)
    return *words, arc.label, arc.dependent < arc.head


class Fix(NamedTuple):
    sentence: Sentence
    wrong: Arc
    right: Arc

    @staticmethod
    def of(sentence: Sentence, word: int) -> Fix | None:
        """None unless the user has corrected the word's arc, and left the words as they were."""
        first, right = sentence.reverted(), sentence.graph.primary.get(word)
        forms = ([token.form for token in each.tokens] for each in (first, sentence))
        wrong = first.graph.primary.get(word) if next(forms) == next(forms) else None
        is_own = right in sentence.edited_arcs()
        return (
            Fix(sentence, wrong, right) if wrong and right and is_own and wrong != right else None
        )

    def candidates(self, snapshot: Snapshot) -> Iterator[int]:
        """The blocks that may have it. Looking at their text is far quicker than parsing them."""
        words = (_word(self.sentence, word) for word in (*self.wrong.ends, self.right.head))
        # A file may spell other words in its own way, such as -LRB- for a bracket.
        needles = [word for word in words if word.isascii() and word.isalnum()]
        for index, block in enumerate(snapshot.blocks):
            text = block.text.casefold()
            if index in snapshot.changes or block.entry or all(word in text for word in needles):
                yield index

    def elsewhere(self, other: Sentence) -> list[tuple[Arc, Arc]]:
        """Each arc that is wrong in the same way, with its correction. The user's own are not."""
        wanted, own = _relation(self.sentence, self.wrong), other.edited_arcs()
        alike = (a for a in other.graph.primary.values() if _relation(other, a) == wanted)
        heads = ((arc, self._head_for(other, arc)) for arc in alike if arc not in own)
        return [(a, Arc(h, a.dependent, self.right.label)) for a, h in heads if h is not None]

    def _head_for(self, other: Sentence, arc: Arc) -> int | None:
        """The same word as here, on the same side; of several, the one that is as far away."""
        if self.right.head in (self.wrong.head, ROOT):
            return arc.head if self.right.head else ROOT
        form, distance = (
            _word(self.sentence, self.right.head),
            self.right.head - self.right.dependent,
        )
        below = other.graph.subtree(arc.dependent)
        found = [
            word
            for word in range(1, len(other.tokens) + 1)
            if _word(other, word) == form
            and (word - arc.dependent) * distance > 0
            and word not in (*below, arc.head)
        ]
        return min(found, key=lambda word: abs(word - arc.dependent - distance), default=None)
