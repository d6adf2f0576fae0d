"""A maximum-entropy tagger for any language, so that a maxent model can parse untagged words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from arcloom.interruption import checkpoint
from arcloom.model.sentence import Token
from arcloom.parsing.neural.vocabulary import normalize, shape
from arcloom.parsing.shift_reduce.classifier import Classifier, Schedule
from arcloom.parsing.shift_reduce.templates import Atoms, Templates, code

_WINDOW = range(-2, 3)
_OF_WORD = ["w", "shape", "s1", "s2", "s3", "s4", "s5", "p1", "p2", "p3"]
_TEMPLATES = Templates(
    """
    0w 0shape 0s1 0s2 0s3 0s4 0s5 0p1 0p2 0p3 0shape+0s2 0w+0shape -1w 1w -2w 2w -1s2 1s2 -1s3 1s3
    -1shape+0shape 0shape+1shape -1w+0w 0w+1w -1w+0s2 0s2+1w -1s2+0w 0w+1s2 -2w+-1w -1w+1w
    """,
    [f"{offset}{name}" for offset in _WINDOW for name in _OF_WORD],
)
_SCHEDULE = Schedule(epochs=3, rate=0.35, least=2, dropout=0.2, few=80_000)
_MOST_TAGS = 400

#: XPOS and UPOS.
Tag = tuple[str, str]


def _row(form: str) -> list[int]:
    checkpoint()
    word = normalize(form)
    lower = word.lower()
    ends = [lower[-n:] for n in range(1, 6)] + [lower[:n] for n in range(1, 4)]
    return [code(text) for text in (lower, shape(word), *ends)]


def _atoms(sentences: Sequence[Sequence[Token]]) -> Atoms:
    types = {"\n": 0}
    numbers = [0, 0]
    for tokens in sentences:
        checkpoint()
        numbers += [*(types.setdefault(token.form, len(types)) for token in tokens), 0, 0]
    table, text = np.array([_row(form) for form in types], np.uint32), np.array(numbers)
    places = np.flatnonzero(text)
    return np.hstack([table[text[places + offset]] for offset in _WINDOW])


def train_tagger(
    sentences: Sequence[Sequence[Token]], progress: Callable[[float], object], small: bool = False
) -> tuple[list[Tag], Classifier]:
    gold = [(token.xpos, token.upos) for tokens in sentences for token in tokens]
    tags = [tag for tag, _ in Counter(gold).most_common(_MOST_TAGS)]
    checkpoint()
    numbers = {tag: number for number, tag in enumerate(tags)}
    targets = np.array([numbers.get(tag, -1) for tag in gold])
    atoms = _atoms(sentences)
    columns = partial(_TEMPLATES.column, lambda atom: atoms[targets >= 0, atom])
    allowed = np.ones((len(tags), len(tags)), bool)
    return tags, Classifier.train(
        columns,
        len(_TEMPLATES),
        targets[targets >= 0],
        allowed,
        _SCHEDULE._replace(is_small=small),
        progress,
    )


def guess_tags(classifier: Classifier, tags: Sequence[Tag], tokens: Sequence[Token]) -> list[Tag]:
    scores = classifier.scores(_TEMPLATES.keys(_atoms([tokens])))
    return [tags[number] for number in scores.argmax(1)]
