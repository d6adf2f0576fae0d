"""What the user decides about a disagreement with gold that they leave standing."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum
from typing import ClassVar

from arcloom.model.edits import check_text
from arcloom.model.sentence import Sentence


class Verdict(Enum):
    OPEN = ""
    GOLD_IS_WRONG = "gold is wrong"
    GOLD_IS_RIGHT = "gold is right; left as it is"


def verdict_on(sentence: Sentence, key: str) -> Verdict:
    if key in sentence.gold_is_wrong:
        return Verdict.GOLD_IS_WRONG
    return Verdict.GOLD_IS_RIGHT if key in sentence.gold_is_right else Verdict.OPEN


def is_open(sentence: Sentence, key: str) -> bool:
    return verdict_on(sentence, key) is Verdict.OPEN


def note_on(sentence: Sentence, key: str) -> str:
    return dict(sentence.gold_notes).get(key, "")


@dataclass(frozen=True)
class Decide:
    """Give the disagreement with this key a verdict, in place of any that it had."""

    key: str
    verdict: Verdict

    @property
    def name(self) -> str:
        return self.verdict.name.replace("_", " ").title() if self.verdict.value else "Reopen"

    def apply(self, sentence: Sentence) -> Sentence:
        def marks(keys: frozenset[str], verdict: Verdict) -> frozenset[str]:
            return keys | {self.key} if verdict is self.verdict else keys - {self.key}

        return replace(
            sentence,
            gold_is_wrong=marks(sentence.gold_is_wrong, Verdict.GOLD_IS_WRONG),
            gold_is_right=marks(sentence.gold_is_right, Verdict.GOLD_IS_RIGHT),
        )


@dataclass(frozen=True)
class NoteDisagreement:
    """An empty text removes the note."""

    key: str
    text: str
    name: ClassVar[str] = "Note on Disagreement"

    def apply(self, sentence: Sentence) -> Sentence:
        check_text(self.text, "A note")
        notes = dict(sentence.gold_notes) | {self.key: self.text}
        return replace(sentence, gold_notes=frozenset(note for note in notes.items() if note[1]))
