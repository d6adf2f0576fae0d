"""F-structure scores over a corpus, in all and by feature or relation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.fstructures.counterpart import match_fstructures
from arcloom.comparison.measures import Counts, summed
from arcloom.comparison.tables import PRECISION_COLUMNS, Cell, Table, precision_row
from arcloom.model.sentence import Sentence

if TYPE_CHECKING:
    from arcloom.comparison.fstructures.matching import Match

ALL_FEATURES, PREDS_ONLY = "F-structures, all features", "F-structures, preds only"
RELATIONS = "Grammatical relations"
_BY_FEATURE, _BY_RELATION = "By feature", "By grammatical relation"
_HIERARCHY_NOTE = "A general relation, such as subj, includes those below it."


class FStructureScores:
    MAIN = (ALL_FEATURES, PREDS_ONLY, RELATIONS)

    def __init__(self, from_trees: bool, gold_names: bool) -> None:
        self._from_trees, self._gold_names = from_trees, gold_names
        #: Why some f-structures could not be scored.
        self.refusal = ""
        self._counts: dict[str, dict[str, Counts]] = defaultdict(dict)
        self._cases: dict[tuple[str, str], list[Hashable]] = defaultdict(list)

    def add(
        self, case: Hashable, sentence: Sentence, alignments: Sequence[Alignment]
    ) -> Iterator[tuple[str, Counts]]:
        try:
            match = match_fstructures(sentence, alignments, self._from_trees, self._gold_names)
        except ValueError as error:
            self.refusal, match = str(error), None
        yield from self._scored(case, match)

    def add_blank(
        self, case: Hashable, alignments: Sequence[Alignment]
    ) -> Iterator[tuple[str, Counts]]:
        """For a sentence that has no f-structure, so that all of the gold one is missed."""
        golds = (each.gold for each in alignments if each.gold.bank or each.gold.tree)
        gold = next((each for each in golds if each.bank or self._from_trees), None)
        if gold and (match := match_fstructures(gold, alignments, self._from_trees)):
            for found in (match.all_features, match.preds_only, match.relations):
                found.update({name: Counts(gold=counts.gold) for name, counts in found.items()})
            yield from self._scored(case, match)

    def _scored(self, case: Hashable, match: Match | None) -> Iterator[tuple[str, Counts]]:
        if match and match.all_features:
            self._tally(_BY_FEATURE, case, match.all_features)
            yield ALL_FEATURES, summed(*match.all_features.values())
            yield PREDS_ONLY, summed(*match.preds_only.values())
        if match and match.relations:
            self._tally(_BY_RELATION, case, match.relations)
            yield RELATIONS, match.relations.get("dependent", Counts())

    def _tally(self, title: str, case: Hashable, found: Mapping[str, Counts]) -> None:
        totals = self._counts[title]
        for name, counts in found.items():
            totals[name] = summed(totals.get(name, Counts()), counts)
            if len(set(counts)) > 1:
                self._cases[title, name].append(case)

    def tables(self, measures: Collection[str]) -> Iterator[Table]:
        """The breakdowns of those of `MAIN` that are reported."""
        for title, totals in self._counts.items():
            if (RELATIONS if title == _BY_RELATION else ALL_FEATURES) not in measures:
                continue
            names = sorted(totals, key=lambda name: (-totals[name].gold, name))
            rows: list[list[Cell]] = [precision_row(name, totals[name]) for name in names]
            note = _HIERARCHY_NOTE if title == _BY_RELATION else ""
            cases: dict[tuple[int, int | None], list[Hashable]] = {
                (n, None): self._cases[title, name] for n, name in enumerate(names)
            }
            yield Table(title, ("Name", *PRECISION_COLUMNS), rows, note, cases)
