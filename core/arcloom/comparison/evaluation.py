"""Scoring a system against gold data on every layer that both have."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from arcloom.comparison import measures
from arcloom.comparison.alignment import Alignment
from arcloom.comparison.boundary_scores import BoundaryScores
from arcloom.comparison.breakdowns import Breakdowns
from arcloom.comparison.fstructures.scores import FStructureScores
from arcloom.comparison.gold import Gold, gold_propositions
from arcloom.comparison.measures import Counts
from arcloom.comparison.tables import Cell, Probability, Table, percent
from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.formats.problems import Report, ignore
from arcloom.interruption import checkpoint
from arcloom.model.sentence import Sentence

_LEVEL = 0.05
_ACCURACIES = ("UAS", "LAS", "Exact")


def _f_score(counts: Counts) -> float | None:
    matched, system, gold = counts
    return percent(2 * matched, system + gold)


class Evaluation:
    def __init__(self, derive_fstructures: bool = False, gold_names: bool = False) -> None:
        """With `derive_fstructures`, gold trees are also turned into gold f-structures.

        With `gold_names`, multiword names are taken from the gold f-structures.
        """
        self.sentences = 0
        #: The ids of the sentences that have no gold counterpart.
        self.unaligned_ids: list[str] = []
        #: The gold entries that `score_system` found a sentence for; `Gold.unused` gives the rest.
        self.used: set[object] = set()
        #: Each measure's counts by gold sentence, by which two systems are paired.
        self.counts: dict[str, dict[Hashable, Counts]] = defaultdict(dict)
        self._failures: dict[Hashable, list[Hashable]] = defaultdict(list)
        self._breakdowns = Breakdowns()
        self._boundaries = BoundaryScores()
        self._fstructures = FStructureScores(derive_fstructures, gold_names)
        self._repeats: dict[str, int] = defaultdict(int)

    def add(self, case: Hashable, sentence: Sentence, alignments: Sequence[Alignment]) -> None:
        """`case` names the sentence in the tables' `cases`."""
        found = list(self._measure(case, sentence, alignments))
        if not (alignments or found):
            self.unaligned_ids.append(sentence.id)
            return
        self.sentences += 1
        gold_id = alignments[0].gold.id if alignments else sentence.id
        self._repeats[gold_id] += 1
        for name, counts in found:
            self.counts[name][gold_id, self._repeats[gold_id]] = counts
            if len(set(counts)) > 1:
                self._failures[name].append(case)

    def _measure(
        self, case: Hashable, sentence: Sentence, alignments: Sequence[Alignment]
    ) -> Iterator[tuple[str, Counts]]:
        if sentence.graph.arcs and (
            arcs := next((a for a in alignments if a.gold.graph.arcs), None)
        ):
            has_labels = all(
                any(a.label != "_" for a in s.graph.arcs) for s in (sentence, arcs.gold)
            )
            for name, counts in (*measures.attachment_counts(arcs), *measures.arc_counts(arcs)):
                if has_labels or not (name.startswith(measures.LAS) or ", labelled" in name):
                    yield name, counts
            self._breakdowns.add(case, arcs)
        if sentence.tree and (trees := next((a for a in alignments if a.gold.tree), None)):
            yield from measures.bracket_counts(trees)
        if sentence.propositions and (gold := gold_propositions(alignments)):
            yield from measures.role_counts(sentence, gold)
            for level in self._boundaries.add(sentence, gold) if sentence.graph.arcs else ():
                self._failures[level].append(case)
        yield from self._fstructures.add(case, sentence, alignments)

    @property
    def unaligned(self) -> int:
        return len(self.unaligned_ids)

    @property
    def caveat(self) -> str:
        """Why a layer that both sides have was not scored; usually empty."""
        return self._fstructures.refusal

    def totals(self, name: str) -> Counts:
        return measures.summed(*self.counts.get(name, {}).values())

    def score(self, name: str) -> float | None:
        """A measure's F-score as a percentage, which for UAS and LAS is the accuracy."""
        return _f_score(self.totals(name))

    def tables(self) -> list[Table]:
        names = sorted(self.counts, key=lambda name: name.startswith("Exact"))
        names.sort(key=lambda name: not name.startswith(_ACCURACIES))
        rows: list[list[Cell]] = []
        for name in names:
            matched, system, gold = self.totals(name)
            shares = (percent(matched, system), percent(matched, gold))
            rows.append(
                [
                    name,
                    self.score(name),
                    *((None, None) if name.startswith(_ACCURACIES) else shares),
                    gold,
                ]
            )
        note = f"Sentences scored: {self.sentences:,}."
        if self.unaligned:
            note += f" Without a gold counterpart: {self.unaligned:,}."
        note = f"{note} {self.caveat}".rstrip()
        columns = ("Measure", "Score or F", "Precision", "Recall", "Gold items")
        tables = [
            Table(
                "Scores",
                columns,
                rows,
                note,
                {(n, None): self._failures[name] for n, name in enumerate(names)},
            )
        ]
        if self._boundaries.scores[1]:
            levels = enumerate(self._boundaries.scores)
            tables.append(
                replace(
                    self._boundaries.table(),
                    cases={(n, None): self._failures[v] for n, v in levels},
                )
            )
            # Roles that were copied from this very gold data score 100, which says nothing.
            tables = tables[::-1] if names == [measures.ROLES] else tables
        details = (*self._breakdowns.tables(), *self._fstructures.tables())
        return [
            *tables,
            *self._breakdowns.agreement(),
            *(replace(t, is_detail=True) for t in details),
        ]

    def headline(self) -> dict[str, object]:
        return {
            "uas": self.score(measures.UAS),
            "las": self.score(measures.LAS),
            "sentences": self.sentences,
        }


def score_system(
    gold: Gold,
    sentences: Iterable[tuple[Hashable, Sentence]],
    converter: Converter,
    report: Report = ignore,
    *,
    derive_fstructures: bool = False,
    gold_names: bool = False,
) -> Evaluation:
    """Score a system's sentences, each given with the case that names it in the tables.

    Trees without arcs, on either side, get theirs from `converter`.
    """
    evaluation = Evaluation(derive_fstructures, gold_names)
    for case, sentence in sentences:
        checkpoint()
        sentence = with_graph(sentence, converter)
        evaluation.add(case, sentence, gold.align(sentence, converter, report, evaluation.used))
    return evaluation


def significance(systems: Mapping[str, Evaluation], shuffles: int = 10_000, seed: int = 0) -> Table:
    """Each pair of systems on each main measure, over the sentences that both have."""
    from arcloom.comparison.significance import approximate_randomization, corrected_level

    main = (measures.UAS, measures.LAS, measures.SECONDARY, measures.BRACKETS, measures.ROLES)
    tests = []
    for (first, one), (second, other) in combinations(systems.items(), 2):
        for name in (*main, *FStructureScores.MAIN):
            ours, theirs = one.counts.get(name, {}), other.counts.get(name, {})
            if shared := [key for key in ours if key in theirs]:
                sides = [[counts[key] for key in shared] for counts in (ours, theirs)]
                scores = [_f_score(measures.summed(*side)) for side in sides]
                p = approximate_randomization(sides[0], sides[1], shuffles, seed)
                tests.append(([name, first, second, *scores], p))
    level = corrected_level(_LEVEL, len(tests))
    return Table(
        "Significance",
        ("Measure", "First", "Second", "First’s score", "Second’s score", "p", "Significant"),
        [[*cells, Probability(p), "yes" if p <= level else "no"] for cells, p in tests],
        f"p is how often chance alone gave so large a difference, when the two systems’ sentences "
        f"were shuffled {shuffles:,} times (approximate randomization, seed {seed}). With "
        f"{len(tests)} tests, p must be at most {level:.4f} for an overall level of {_LEVEL}.",
    )
