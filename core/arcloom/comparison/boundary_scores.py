"""Boundary scores by the measures of Choi and Palmer (2010), section 6.1."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from statistics import fmean, stdev
from typing import NamedTuple

from arcloom.comparison.arguments import pair_arguments
from arcloom.comparison.tables import Cell, Table
from arcloom.interruption import checkpoint
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import LEVEL_CAPTIONS, LEVELS


class ArgumentScore(NamedTuple):
    exact: bool
    precision: float
    recall: float

    @property
    def f1(self) -> float:
        return f_score(self.precision, self.recall)


def score_argument(ours: Set[int], gold: Set[int]) -> ArgumentScore:
    if ours == gold:
        return ArgumentScore(True, 1.0, 1.0)
    shared = len(ours & gold)
    return ArgumentScore(False, shared / max(len(ours), 1), shared / max(len(gold), 1))


def f_score(precision: float, recall: float) -> float:
    return 2 * precision * recall / (precision + recall) if precision + recall else 0.0


class BoundaryScores:
    """Each gold argument's score at each level."""

    def __init__(self) -> None:
        self.scores: dict[int, list[ArgumentScore]] = {level: [] for level in LEVELS}

    def add(self, sentence: Sentence, gold: Iterable[Proposition]) -> list[int]:
        """Score a sentence, and give the levels at which it has an error."""
        failed = set()
        for proposition in gold:
            for level, scores in self.scores.items():
                pairs = pair_arguments(sentence, proposition.predicate, proposition, level)
                for ours, wanted, words in pairs:
                    if wanted and wanted.span:
                        scores.append(score_argument(ours.words if ours else set(), words))
                        failed |= set() if scores[-1].exact else {level}
        return sorted(failed)

    def table(self) -> Table:
        """The paper's Table 1, with a paired t-test of each level's F1 against level I's."""
        rows: list[list[Cell]] = []
        for level, scores in self.scores.items():
            checkpoint()
            exact, precision, recall = (100 * fmean(column) for column in zip(*scores, strict=True))
            name = f"{LEVELS[level].numeral}: {LEVELS[level].title}"
            test = _t_test(scores, self.scores[1])
            rows.append([name, exact, precision, recall, f_score(precision, recall), test])
        columns = ("Level", "Exact", "Precision", "Recall", "F1", "Against level I")
        note = f"Arguments: {len(self.scores[1]):,}."
        plain = {str(row[0]): LEVEL_CAPTIONS[n] for n, row in zip(self.scores, rows, strict=True)}
        plain[note] = (
            f"{note} Each span is found from its head word by rules, and each level adds rules to "
            "the one before. The last column tests whether a level beats the first."
        )
        return Table("Argument boundaries", columns, rows, note, plain_names=plain)


def _t_test(scores: Sequence[ArgumentScore], baseline: Sequence[ArgumentScore]) -> str:
    gains = [a.f1 - b.f1 for a, b in zip(scores, baseline, strict=True)]
    if len(set(gains)) < 2:
        return ""
    # scipy.stats has the whole test, but takes over a second to import, which Cancel cannot stop.
    from scipy.special import stdtr

    t = fmean(gains) / stdev(gains) * len(gains) ** 0.5
    p = 2 * stdtr(len(gains) - 1, -abs(t))
    return f"t = {t:.2f}, " + ("p < 0.0001" if p < 0.0001 else f"p = {p:.4f}")
