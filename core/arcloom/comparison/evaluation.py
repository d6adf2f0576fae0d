"""Scoring a system against gold data on every layer that both have."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from arcloom.comparison import measures, semantics
from arcloom.comparison.alignment import Alignment, gold_for
from arcloom.comparison.annotations import Has, annotations_of
from arcloom.comparison.boundary_scores import BoundaryScores
from arcloom.comparison.breakdowns import Breakdowns
from arcloom.comparison.coverage import Coverage, coverage_table
from arcloom.comparison.fstructures.scores import FStructureScores
from arcloom.comparison.gold import Gold
from arcloom.comparison.measures import Counts
from arcloom.comparison.tables import Cell, Probability, Table, percent
from arcloom.comparison.tags import WORD_MEASURES
from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.formats.columns.conll2009 import has_other_arcs
from arcloom.formats.problems import Report, ignore
from arcloom.interruption import checkpoint
from arcloom.model.sentence import Sentence

_LEVEL = 0.05
_ACCURACIES = ("UAS", "LAS", "Exact")
_OF_WORDS = [measure.name for measure in WORD_MEASURES]
#: A sentence may well have no roles, but not no arcs.
_NEVER_BLANK = (measures.UAS, measures.BRACKETS, *FStructureScores.MAIN)
_COPIED = (
    "The roles were taken from this gold data and are not scored. "
    "The boundaries start from gold head words."
)
_PARTLY_COPIED = (
    "In {:,} of the sentences the roles were taken from this gold data, which flatters their "
    "scores. Find Roles in Corpus puts the model’s in their place."
)
_GOLD_COLUMNS = (
    "The system’s HEAD and DEPREL are the gold ones. To score the other arcs that it has in PHEAD "
    "and PDEPREL, put _ in HEAD and DEPREL."
)
_ITSELF = "The system is the gold data itself, so these figures measure nothing."

#: A measure, what a sentence adds to it, and whether the system gave an answer there.
_Found = tuple[str, Counts, bool]
_Cases = dict[tuple[int, int | None], list[Hashable]]


def _place_in_table(name: str) -> int:
    if name in (*semantics.NAMES[1:], *_OF_WORDS):
        return 3 + (name in _OF_WORDS)
    return name.startswith("Exact") if name.startswith(_ACCURACIES) else 2


def _f_score(counts: Counts) -> float | None:
    matched, system, gold = counts
    return percent(2 * matched, system + gold)


class Evaluation:
    def __init__(self, derive_fstructures: bool = False, gold_names: bool = False) -> None:
        """With `derive_fstructures`, gold trees are also turned into gold f-structures.

        With `gold_names`, multiword names are taken from the gold f-structures.
        """
        #: The ids of the sentences that have no gold counterpart.
        self.unaligned_ids: list[str] = []
        #: The gold entries that `score_system` found a sentence for; `Gold.unused` gives the rest.
        self.used: set[object] = set()
        #: The gold data's sentences, and those that no sentence was aligned with.
        self.gold_size = self.gold_unused = 0
        #: Whether the system's files are the gold files.
        self.is_of_gold_itself = False
        self._counts: dict[str, dict[Hashable, Counts]] = defaultdict(dict)
        #: The measures that the system has given an answer to in any sentence.
        self._answered: set[str] = set()
        self._blanks: dict[str, set[Hashable]] = defaultdict(set)
        self._aligned = self._unannotated = self._own_gold = 0
        #: For each sentence with roles, whether they were copied from the gold data.
        self._copies: set[bool] = set()
        #: The sentences with such copies, and whether others have roles on head words alone.
        self._lent, self._has_found_roles = 0, False
        self._failures: dict[Hashable, list[Hashable]] = defaultdict(list)
        self._breakdowns = Breakdowns()
        self._boundaries = BoundaryScores()
        self._has_boundaries = self._has_other_arcs = self._has_gold_spans = False
        self._fstructures = FStructureScores(derive_fstructures, gold_names)
        self._repeats: dict[str, int] = defaultdict(int)

    def add(self, case: Hashable, sentence: Sentence, alignments: Sequence[Alignment]) -> None:
        """`case` names the sentence in the tables' `cases`."""
        has = annotations_of(sentence)
        self._has_other_arcs = self._has_other_arcs or has_other_arcs(sentence)
        found = [
            *self._syntax(case, has, alignments),
            *self._roles(case, has, alignments),
            *self._fstructure(case, sentence, alignments),
            *self._words(has, alignments),
        ]
        if not (alignments or found):
            self.unaligned_ids.append(sentence.id)
            return
        self._aligned += 1
        self._own_gold += not alignments
        gold_id = alignments[0].gold.id if alignments else sentence.id
        self._repeats[gold_id] += 1
        key = (gold_id, self._repeats[gold_id])
        for name, counts, is_answered in found:
            self._counts[name][key] = counts
            if is_answered:
                self._answered.add(name)
            elif name in _NEVER_BLANK:
                self._blanks[name].add(key)
            if len(set(counts)) > 1:
                self._failures[name].append(case)

    def _syntax(
        self, case: Hashable, has: Has, alignments: Sequence[Alignment]
    ) -> Iterator[_Found]:
        arcs, trees = gold_for(alignments, Has.ARCS), gold_for(alignments, Has.TREE)
        if arcs and (arcs.gold.graph.arcs or Has.WHOLE_GRAPHS in arcs.offers):
            for name, counts in (*measures.attachment_counts(arcs), *measures.arc_counts(arcs)):
                is_labelled = name.startswith(measures.LAS) or ", labelled" in name
                if (needs := Has.LABELS if is_labelled else Has.ARCS) in arcs.offers:
                    yield name, counts, needs in has
            self._breakdowns.add(case, arcs)
            arcs = None
        if trees and trees.gold.tree:
            yield from ((*each, Has.TREE in has) for each in measures.bracket_counts(trees))
            trees = None
        self._unannotated += bool((arcs and Has.ARCS in has) or (trees and Has.TREE in has))

    def _roles(self, case: Hashable, has: Has, alignments: Sequence[Alignment]) -> Iterator[_Found]:
        if not (roles := gold_for(alignments, Has.ROLES)):
            return
        arcs, ours = gold_for(alignments, Has.ARCS), roles.ours
        graph = arcs.graph if arcs and arcs.gold.graph.arcs else None
        yield from ((*each, Has.ROLES in has) for each in semantics.role_counts(roles, graph))
        yield from ((*each, Has.ROLES in has) for each in semantics.span_counts(roles))
        self._has_gold_spans |= semantics.has_spans(roles.propositions)
        if Has.ROLES in has and not ours.pristine:
            self._copies.add(is_copy := semantics.has_copied_roles(roles))
            if semantics.has_spans(ours.propositions):
                self._lent += is_copy
            else:
                self._has_found_roles |= not is_copy
        self._has_boundaries |= Has.ROLES | Has.ARCS in has
        for level in self._boundaries.add(ours, roles.propositions):
            self._failures[level].append(case)

    def _fstructure(
        self, case: Hashable, sentence: Sentence, alignments: Sequence[Alignment]
    ) -> Iterator[_Found]:
        if sentence.tree or sentence.bank:
            return ((*each, True) for each in self._fstructures.add(case, sentence, alignments))
        return ((*each, False) for each in self._fstructures.add_blank(case, alignments))

    @staticmethod
    def _words(has: Has, alignments: Sequence[Alignment]) -> Iterator[_Found]:
        for measure in WORD_MEASURES:
            if (words := gold_for(alignments, measure.needs)) and words.units:
                is_answered = measure.needs in has and any(map(measure.applies, words.gold.tokens))
                yield measure.name, measure.counts(words), is_answered

    @property
    def has_copied_roles(self) -> bool:
        """Roles that were taken from this very gold data would score 100, which says nothing."""
        return self._copies == {True}

    @property
    def counts(self) -> dict[str, dict[Hashable, Counts]]:
        """For each measure that both corpora allow, its counts by gold sentence."""
        shown = self._answered.difference(semantics.NAMES if self.has_copied_roles else ())
        if not self._has_gold_spans:
            shown -= set(semantics.OF_SPANS)
        return {name: counts for name, counts in self._counts.items() if name in shown}

    @property
    def has_scores(self) -> bool:
        return bool(self.counts or self._boundary_table())

    @property
    def sentences(self) -> int:
        """Those that at least one reported measure rests on."""
        keys = list(self.counts.values())
        if self._boundary_table():
            keys.append(self._counts[semantics.ROLES])
        return len(set().union(*keys))

    @property
    def coverage(self) -> Coverage:
        blank = set().union(*(self._blanks[name] for name in self.counts))
        size = self.gold_size + self._own_gold or self._aligned
        unscored = min(self.gold_unused + self._aligned - self.sentences, size)
        return Coverage(size, unscored, len(self.unaligned_ids), len(blank), self._unannotated)

    @property
    def caveat(self) -> str:
        """Why a layer that both sides have was not scored, or says nothing; usually empty."""
        said = [self._fstructures.refusal]
        said += [_COPIED] if self.has_copied_roles else []
        if self._lent and self._has_found_roles:
            said.append(_PARTLY_COPIED.format(self._lent))
        if self.is_of_gold_itself:
            said.append(_ITSELF)
        elif self._has_other_arcs and self.score(measures.LAS) == 100:
            said.append(_GOLD_COLUMNS)
        return " ".join(filter(None, said))

    def totals(self, name: str) -> Counts:
        return measures.summed(*self.counts.get(name, {}).values())

    def score(self, name: str) -> float | None:
        """A measure's F-score as a percentage, which for UAS and LAS is the accuracy."""
        return _f_score(self.totals(name))

    def _boundary_table(self) -> Table | None:
        if not (self._has_boundaries and self._boundaries.scores[1]):
            return None
        cases: _Cases = {
            (n, None): self._failures[v] for n, v in enumerate(self._boundaries.scores)
        }
        return replace(self._boundaries.table(), cases=cases)

    def _score_table(self) -> Table:
        names = sorted(self.counts, key=_place_in_table)
        rows: list[list[Cell]] = []
        for name in names:
            matched, system, gold = self.totals(name)
            shares = (percent(matched, system), percent(matched, gold))
            is_accuracy = name.startswith(_ACCURACIES) or name in _OF_WORDS
            rows.append([name, self.score(name), *((None, None) if is_accuracy else shares), gold])
        if {measures.LAS, semantics.SEMANTIC}.issubset(names):
            rows.append(semantics.macro_row(*map(self.totals, (measures.LAS, semantics.SEMANTIC))))
        columns = ("Measure", "Score or F", "Precision", "Recall", "Gold items")
        cases: _Cases = {(n, None): self._failures[name] for n, name in enumerate(names)}
        return Table("Scores", columns, rows, cases=cases)

    def tables(self) -> list[Table]:
        """Empty if nothing was scored."""
        main = [t for t in (self._score_table(), self._boundary_table()) if t and t.rows]
        if not main:
            return []
        first, coverage = main[0], self.coverage
        added = f"Sentences scored: {self.sentences:,}. {coverage} {self.caveat}".rstrip()
        note = f"{first.note} {added}".lstrip()
        plain = f"{first.plain_names.get(first.note, first.note)} {coverage} {self.caveat}".strip()
        main[0] = replace(first, note=note, plain_names={**first.plain_names, note: plain})
        has_arcs = measures.UAS in self.counts
        details = self._breakdowns.tables() if has_arcs else []
        return [
            *main,
            *(self._breakdowns.agreement() if has_arcs else ()),
            *(
                replace(t, is_detail=True)
                for t in (*details, *self._fstructures.tables(self.counts))
            ),
            coverage_table({"System": coverage}),
        ]

    def headline(self) -> dict[str, object]:
        coverage = self.coverage
        return {
            "uas": self.score(measures.UAS),
            "las": self.score(measures.LAS),
            "sentences": self.sentences,
            "semantic_f1": self.score(semantics.SEMANTIC),
            "gold_sentences": coverage.gold,
            "gold_sentences_not_scored": coverage.unscored,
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
    evaluation.gold_size = gold.count() + gold.sentences_passed_over
    evaluation.gold_unused = gold.count(but_for=evaluation.used) + gold.sentences_passed_over
    return evaluation


def compared_tables(
    systems: Mapping[str, Evaluation], shuffles: int = 10_000, seed: int = 0
) -> list[Table]:
    """The first system's tables. With others, each one's coverage follows, and then the tests."""
    tables = next(iter(systems.values())).tables()
    if len(systems) == 1:
        return tables
    coverage = coverage_table({name: each.coverage for name, each in systems.items()})
    return [*tables[:-1], coverage, significance(systems, shuffles, seed)]


def significance(systems: Mapping[str, Evaluation], shuffles: int = 10_000, seed: int = 0) -> Table:
    """Each pair of systems on each main measure, over the sentences that both have."""
    from arcloom.comparison.significance import approximate_randomization, corrected_level

    main = (measures.UAS, measures.LAS, measures.SECONDARY, measures.BRACKETS, semantics.ROLES)
    tests = []
    for (first, one), (second, other) in combinations(systems.items(), 2):
        for name in (*main, *FStructureScores.MAIN, semantics.SEMANTIC):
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
