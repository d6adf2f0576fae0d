"""Counting all the matches of a search, grouped by the values of one or two keys."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from arcloom.comparison.tables import Cell, Table
from arcloom.corpus.count_keys import Setting, read_key
from arcloom.corpus.search import Hit, Query
from arcloom.model.sentence import Sentence

#: One for each key; None where a match has no value.
Values = tuple[str | None, ...]
NO_VALUE = "(none)"


class Order(Enum):
    COMMONEST = "commonest"
    RAREST = "rarest"
    ALPHABETICAL = "alphabetical"


class Count(NamedTuple):
    values: Values
    matches: int
    sentences: int

    @property
    def shown(self) -> list[str]:
        return [NO_VALUE if value is None else value for value in self.values]


def _alphabetical(value: str | None) -> tuple[int, int, str, str]:
    """Numbers, such as lengths, go by their size, and the lack of a value comes last."""
    if value is None:
        return 2, 0, "", ""
    if re.fullmatch(r"-?[0-9]{1,18}", value):
        return 0, int(value), value, ""
    return 1, 0, value.casefold(), value


@dataclass
class Tally:
    matches: Counter[Values] = field(default_factory=Counter)
    sentences: Counter[Values] = field(default_factory=Counter)

    def add(self, other: Tally) -> None:
        self.matches.update(other.matches)
        self.sentences.update(other.sentences)

    def counts(self, order: Order = Order.COMMONEST) -> list[Count]:
        """The rows for one value of the first key stay together, unless the rarest come first."""
        groups: Counter[str | None] = Counter()
        for values, matches in self.matches.items():
            groups[values[0]] += matches
        counts = [Count(values, n, self.sentences[values]) for values, n in self.matches.items()]
        counts.sort(key=lambda count: [_alphabetical(value) for value in count.values])
        if order is Order.RAREST:
            counts.sort(key=lambda count: count.matches)
        elif order is Order.COMMONEST:
            counts.sort(
                key=lambda c: (-groups[c.values[0]], _alphabetical(c.values[0]), -c.matches)
            )
        return counts


def as_table(counts: Sequence[Count], keys: Sequence[str]) -> Table:
    rows: list[list[Cell]] = [[*count.shown, count.matches, count.sentences] for count in counts]
    return Table("Counts", (*keys, "Matches", "Sentences"), rows)


class Counting:
    """A key that does not fit the query raises PatternError."""

    def __init__(self, query: Query, keys: Sequence[str]) -> None:
        self.query, self.keys = query, keys
        self._keys = [read_key(key, query) for key in keys]

    def __reduce__(self) -> tuple[object, ...]:
        return Counting, (self.query, self.keys)

    def add(self, sentence: Sentence, tally: Tally) -> dict[Values, Hit]:
        """Count the matches of a sentence, and give the first one of each group."""
        setting = Setting(sentence)
        firsts: dict[Values, Hit] = {}
        for hit in self.query.each_hit(sentence, most=None):
            values = tuple(key(setting, hit) for key in self._keys)
            tally.matches[values] += 1
            firsts.setdefault(values, hit)
        tally.sentences.update(firsts.keys())
        return firsts
