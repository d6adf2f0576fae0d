"""Dependency scores taken apart: by label, by sentence length and by arc length."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.measures import Counts, cohens_kappa
from arcloom.comparison.tables import PRECISION_COLUMNS, Cell, Table, percent, precision_row

_NO_ARC = "none"
_SENTENCE_LENGTHS = (5, 10, 15, 20, 25, 30, 40, 50)
_ARC_LENGTHS = (1, 2, 3, 4, 6, 9, 14)
_BY_SENTENCE, _BY_ARC = "Words in the sentence", "Words from head to dependent"


def _bin_name(limits: tuple[int, ...], place: int) -> str:
    low = limits[place - 1] + 1 if place else 1
    if place == len(limits):
        return f"{low}+"
    return str(low) if low == limits[place] else f"{low}–{limits[place]}"


class Breakdowns:
    def __init__(self) -> None:
        self._counts: Counter[tuple[Hashable, ...]] = Counter()
        self._labels: Counter[tuple[Hashable, Hashable]] = Counter()
        self._heads: Counter[tuple[Hashable, Hashable]] = Counter()
        self._both: Counter[tuple[Hashable, Hashable]] = Counter()
        self._cases: dict[tuple[Hashable, ...], dict[Hashable, None]] = defaultdict(dict)

    def add(self, case: Hashable, alignment: Alignment) -> None:
        """`case` names the sentence in the tables' `cases`."""
        sentence, counts, cases = alignment.ours, self._counts, self._cases
        by_sentence = (_BY_SENTENCE, bisect_left(_SENTENCE_LENGTHS, len(sentence.tokens)))
        for word, gold in alignment.graph.primary.items():
            ours = sentence.graph.primary.get(word)
            label, head = (ours.label, ours.head) if ours else (_NO_ARC, word)
            # For kappa a head is a distance, since word numbers mean nothing across sentences.
            gold_distance = gold.head - word if gold.head else "root"
            our_distance = head - word if head else "root"
            self._labels[gold.label, label] += 1
            self._heads[gold_distance, our_distance] += 1
            self._both[(gold_distance, gold.label), (our_distance, label)] += 1
            cases["confusion", gold.label, label][case] = None
            counts["right", label] += ours == gold
            by_arc = (_BY_ARC, bisect_left(_ARC_LENGTHS, abs(gold.head - word)))
            groups = (by_sentence, by_arc) if gold.head else (by_sentence,)
            for group in groups:
                counts[*group, "words"] += 1
                counts[*group, "UAS"] += head == gold.head
                counts[*group, "LAS"] += ours == gold
            if ours != gold:
                for key in (("label", gold.label), ("label", label), *groups):
                    cases[key][case] = None

    def tables(self) -> list[Table]:
        if not self._labels:
            return []
        gold: Counter[str] = Counter()
        ours: Counter[str] = Counter()
        for (wanted, label), count in self._labels.items():
            gold[str(wanted)] += count
            ours[str(label)] += count
        labels = sorted({*gold, *ours}, key=lambda label: (-gold[label], label))
        return [
            self._by_label(labels, gold, ours),
            self._confusion(labels),
            self._by_length("Score by sentence length", _BY_SENTENCE, _SENTENCE_LENGTHS),
            self._by_length("Score by arc length", _BY_ARC, _ARC_LENGTHS),
        ]

    def agreement(self) -> list[Table]:
        choices = {"Labels": self._labels, "Heads": self._heads, "Heads and labels": self._both}
        kappas = {name: cohens_kappa(pairs) for name, pairs in choices.items()}
        rows: list[list[Cell]] = [
            [name, None if k is None else 100 * k] for name, k in kappas.items()
        ]
        note = (
            "How much more the two agree than they would by chance. Two heads count as the same "
            "choice if they are equally far from their words."
        )
        return [Table("Cohen’s kappa", ("Choice", "κ × 100"), rows, note)] if self._labels else []

    def _by_label(self, labels: list[str], gold: Counter[str], ours: Counter[str]) -> Table:
        rows = [
            precision_row(x, Counts(self._counts["right", x], ours[x], gold[x])) for x in labels
        ]
        return Table(
            "By label",
            ("Label", *PRECISION_COLUMNS),
            rows,
            "Only primary arcs count. An arc is right if both its head and its label are.",
            {(n, None): list(self._cases["label", label]) for n, label in enumerate(labels)},
        )

    def _confusion(self, labels: list[str]) -> Table:
        rows: list[list[Cell]] = [
            [g, *(self._labels[g, o] or None for o in labels)] for g in labels
        ]
        cases: dict[tuple[int, int | None], list[Hashable]] = {
            (labels.index(str(gold)), labels.index(str(ours)) + 1): list(
                self._cases["confusion", gold, ours]
            )
            for gold, ours in self._labels
        }
        note = "Each cell counts the words that have its row’s label in gold and its column’s here."
        return Table("Confusion matrix", ("Gold", *labels), rows, note, cases)

    def _by_length(self, title: str, axis: str, limits: tuple[int, ...]) -> Table:
        counts = self._counts
        places = [place for place in range(len(limits) + 1) if counts[axis, place, "words"]]
        rows: list[list[Cell]] = []
        for place in places:
            words = counts[axis, place, "words"]
            scores = (percent(counts[axis, place, name], words) for name in ("UAS", "LAS"))
            rows.append([_bin_name(limits, place), words, *scores])
        cases: dict[tuple[int, int | None], list[Hashable]] = {
            (n, None): list(self._cases[axis, place]) for n, place in enumerate(places)
        }
        return Table(title, (axis, "Arcs", "UAS", "LAS"), rows, "", cases, (2, 3))
