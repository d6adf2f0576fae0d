"""What batch work makes of its input: the one record that every batch command uses."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from arcloom.formats.losses import losses
from arcloom.formats.problems import Problem
from arcloom.formats.registry import Format
from arcloom.model.sentence import Sentence


@dataclass
class Totals:
    """What a command sums up at its end. Each kind of work fills in the fields that concern it."""

    #: The sentences, arguments or matches that were written.
    entries: int = 0
    #: Trees that are only markup, or have no overt word.
    skipped: int = 0
    #: F-structures that have a clash or are not connected.
    unsound: int = 0
    #: What the output format has no place for.
    lost: Counter[str] = field(default_factory=Counter)
    #: The gold entries that found their sentence.
    used: set[object] = field(default_factory=set)
    #: A warning that is given once, however many sentences it concerns.
    caveat: str = ""
    #: Why the work cannot go on. What was written up to there is kept.
    failure: str = ""

    def add(self, other: Totals) -> None:
        self.entries += other.entries
        self.skipped += other.skipped
        self.unsound += other.unsound
        self.lost += other.lost
        self.used |= other.used
        self.caveat = self.caveat or other.caveat
        self.failure = self.failure or other.failure


@dataclass
class Written(Totals):
    """The output for one share of the input, with the problems that were met in it."""

    texts: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def report(self, problem: Problem) -> None:
        self.problems.append(problem)

    def write(self, entry: str) -> None:
        self.texts.append(entry)
        self.entries += 1

    def write_sentence(self, sentence: Sentence, target: Format) -> None:
        self.write(target.write(sentence))
        # CoNLL-U has a place for everything, so looking would only cost time.
        if target.name != "conllu":
            self.lost += losses(sentence, target)
