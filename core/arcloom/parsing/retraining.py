"""Training on the sentences that a user has checked, with a trial against the present model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from arcloom.english.guesses import without_guesses
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.parser import Parser, load_parser
from arcloom.parsing.shift_reduce.training import Progress, train_maxent
from arcloom.parsing.styles import Styles

#: Every tenth sentence is held back for the trial, if that makes at least five.
_EVERY, _FEWEST = 10, 5


class Trial(NamedTuple):
    sentences: int
    held_back: int = 0
    #: Labelled attachment scores. The present model has none if it cannot give such arcs.
    new: float = 0.0
    present: float | None = None


def retrain(sentences: Sequence[Sentence], path: Path, styles: Styles, progress: Progress) -> Trial:
    """The model that is written learns from all the sentences. Raises ValueError."""
    usable = [without_guesses(replace(s, tree=None)) for s in sentences if s.graph.arcs]
    held_back = [s for s in sentences if s.graph.arcs][_EVERY - 1 :: _EVERY]
    if len(held_back) < _FEWEST:
        return Trial(train_maxent(usable, path, progress=progress))
    rest = [sentence for number, sentence in enumerate(usable, 1) if number % _EVERY]
    with TemporaryDirectory() as folder:
        draft = Path(folder, "trial.model")
        train_maxent(rest, draft, progress=lambda done, total: progress(done, 2 * total))
        new = _score(load_parser(draft), held_back)
    present = styles.parser_for(held_back[0])
    old = _score(present, held_back) if present else None
    used = train_maxent(usable, path, progress=lambda done, n: progress(n + done, 2 * n))
    return Trial(used, len(held_back), new, old)


def _score(parser: Parser, golds: Sequence[Sentence]) -> float:
    """From the words alone, as on new text."""
    words = (tuple(Token(token.form) for token in gold.tokens) for gold in golds)
    parsed = parser.parse([Sentence("", tokens, Graph(len(tokens))) for tokens in words])
    verdicts = [
        ours.graph.primary.get(word) == arc
        for ours, gold in zip(parsed, golds, strict=True)
        for word, arc in gold.graph.primary.items()
    ]
    return 100 * sum(verdicts) / max(len(verdicts), 1)
