"""What a check says about a sentence."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from arcloom.model.edits import Compound, Edit
from arcloom.model.sentence import Sentence

_MOST_NAMED = 6

LOST_LETTER = "\ufffd"
HAS_LOST_LETTER = f"has {LOST_LETTER}, the mark of a letter that was lost. Type the letter again."


class Fix(NamedTuple):
    #: What it will do, short enough for a button: “Relabel as nmod”.
    caption: str
    edits: tuple[Edit, ...]

    @property
    def edit(self) -> Edit:
        return Compound("Fix", self.edits)


class Finding(NamedTuple):
    kind: str
    #: Words and empty nodes. The one to change comes first.
    words: tuple[int, ...]
    message: str
    #: Present if there is one evident remedy.
    fix: Fix | None = None
    #: A hint is for a person to judge, and no fault.
    is_hint: bool = False


def hint(kind: str, words: Iterable[int], message: str, fix: Fix | None = None) -> Finding:
    """What the guidelines advise against, but a valid treebank may have."""
    return Finding(f"{kind} (hint)", tuple(words), message, fix, is_hint=True)


def named(sentence: Sentence, words: Sequence[int]) -> str:
    names = ", ".join(map(sentence.describe, words[:_MOST_NAMED]))
    return f"{names}…" if len(words) > _MOST_NAMED else names


def either(names: Sequence[str]) -> str:
    """“ADV, ADJ or PART”."""
    return " or ".join(filter(None, (", ".join(names[:-1]), names[-1])))
