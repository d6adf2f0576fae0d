"""How far annotators agree, by layer, for each pair and overall."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import combinations
from operator import and_
from typing import Any, NamedTuple

from arcloom.comparison import kappa
from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.brackets import BRACKETS, EMPTIES
from arcloom.comparison.choices.columns import FEATURES, LEMMA, TAG, UNIVERSAL_TAG
from arcloom.comparison.choices.roles import SENSES
from arcloom.comparison.gold import Gold
from arcloom.comparison.tables import Cell, Table
from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.formats.problems import Report, ignore
from arcloom.formats.reading import Input, read_sentences
from arcloom.interruption import checkpoint
from arcloom.model.sentence import Sentence
from arcloom.model.tree import parse_empty_element, parse_label

ALL = "All annotators"
_NOTE = (
    "Agreement is the percentage of items on which two annotators chose the same; for more, it is "
    "the mean over all pairs. Rows with “F” are about things that an annotator may or may not "
    "mark, and give the F-score of one against another. Kappa is Cohen’s for a pair and Fleiss’s "
    "for more, and is given where annotators choose among a fixed set of categories."
)


class _Categories(NamedTuple):
    """A layer in which each item gets a category. Only the items that all have are counted."""

    name: str
    needs: Has
    items: Callable[[Sentence], Mapping[Any, Hashable]]
    has_kappa: bool = True


class _Marks(NamedTuple):
    """A layer in which an annotator marks any number of things."""

    name: str
    needs: Has
    items: Callable[[Sentence], Iterable[Hashable]]


def _by_word(
    value: Callable[[Sentence, int], Hashable],
) -> Callable[[Sentence], dict[int, Hashable]]:
    return lambda s: {word: value(s, word) for word in range(1, len(s.tokens) + 1)}


def _secondary(sentence: Sentence) -> Iterable[Hashable]:
    place = sentence.position
    return ((place(a.head), place(a.dependent), a.label) for a in sentence.graph.secondary)


def _brackets(sentence: Sentence) -> Iterable[Hashable]:
    """Without indices, whose numbers mean nothing."""
    runs = BRACKETS.values(sentence).items()
    return ((run, parse_label(label)[:2]) for run, labels in runs for label in labels)


def _empty_elements(sentence: Sentence) -> Iterable[Hashable]:
    for after, empties in EMPTIES.values(sentence).items():
        for leaf in (leaf for each in empties for leaf in each.tree.leaves()):
            yield after, parse_empty_element(leaf.word)[0]


def _roles(sentence: Sentence) -> dict[Hashable, Hashable]:
    """An argument is known by its span if it has one, and else by its head words."""
    found = ((p.predicate, a) for p in sentence.propositions for a in p.arguments)
    return {(predicate, a.span or a.heads): a.role for predicate, a in found}


_LAYERS: tuple[_Categories | _Marks, ...] = (
    _Categories("Heads", Has.ARCS, _by_word(lambda s, w: s.graph.head(w)), has_kappa=False),
    _Categories("Labels", Has.LABELS, _by_word(lambda s, w: s.graph.label(w))),
    _Categories(
        "Heads with labels", Has.LABELS, _by_word(lambda s, w: s.graph.primary.get(w)), False
    ),
    _Marks("Secondary arcs (F)", Has.SECONDARY_ARCS, _secondary),
    _Categories("Tags", Has.XPOS, TAG.values),
    _Categories("Universal tags", Has.UPOS, UNIVERSAL_TAG.values),
    _Categories("Lemmas", Has.LEMMAS, LEMMA.values, has_kappa=False),
    _Categories("Features", Has.FEATURES, FEATURES.values),
    _Marks("Brackets (F)", Has.TREE, _brackets),
    _Marks("Empty elements (F)", Has.EMPTY_ELEMENTS, _empty_elements),
    _Marks("Predicates (F)", Has.ROLES, lambda s: iter(SENSES.values(s))),
    _Categories("Senses of shared predicates", Has.ROLES, SENSES.values, has_kappa=False),
    _Marks("Roles (F)", Has.ROLES, lambda s: _roles(s).items()),
    _Categories("Roles of shared arguments", Has.ROLES, _roles),
)


class _Tally:
    """For one group of annotators, over the sentences that all of them have."""

    def __init__(self, offers: Has) -> None:
        self.sentences = 0
        self._layers = [layer for layer in _LAYERS if layer.needs in offers]
        self._rows: dict[str, Counter[tuple[Hashable, ...]]] = {
            layer.name: Counter() for layer in self._layers
        }

    def add(self, sides: Sequence[Sentence]) -> None:
        self.sentences += 1
        for layer in self._layers:
            rows = self._rows[layer.name]
            if isinstance(layer, _Marks):
                marks = [Counter(layer.items(side)) for side in sides]
                rows.update(tuple(each[mark] for each in marks) for mark in set().union(*marks))
            else:
                chosen = [layer.items(side) for side in sides]
                shared = set(chosen[0]).intersection(*chosen)
                values = (tuple(each[item] for each in chosen) for item in shared)
                # Without kappa, all that matters is who agrees, and that takes constant memory.
                rows.update(row if layer.has_kappa else (*map(row.index, row),) for row in values)

    def table(self, title: str) -> Table:
        rows: list[list[Cell]] = []
        for layer in self._layers:
            if not (items := self._rows[layer.name]):
                continue
            if isinstance(layer, _Marks):
                rows.append([layer.name, items.total(), 100 * _f_score(items), None])
            else:
                corrected = kappa.cohen if len(next(iter(items))) == 2 else kappa.fleiss
                beyond_chance = corrected(items) if layer.has_kappa else None
                rows.append([layer.name, items.total(), 100 * kappa.observed(items), beyond_chance])
        note = f"Sentences that they share: {self.sentences:,}."
        return Table(title, ("Layer", "Items", "Agreement", "Kappa"), rows, note)


def _f_score(items: Mapping[tuple[Any, ...], int]) -> float:
    """Each row says how many times each annotator has a mark. The pairs are pooled."""
    pairs = [(a, b, n) for row, n in items.items() for a, b in combinations(row, 2)]
    return float(
        sum(2 * min(a, b) * n for a, b, n in pairs) / sum((a + b) * n for a, b, n in pairs)
    )


def agreement_tables(
    annotators: Mapping[str, Sequence[Input]], converter: Converter, report: Report = ignore
) -> list[Table]:
    """A table for all of them, then one for each pair if there are more than two."""
    golds = {name: Gold(inputs, report) for name, inputs in annotators.items()}
    names = tuple(annotators)
    groups = dict.fromkeys([names, *combinations(names, 2)])
    tallies = {g: _Tally(reduce(and_, (golds[name].offers for name in g))) for g in groups}
    recut = 0
    for place, name in enumerate(names[:-1]):
        used: dict[str, set[object]] = {other: set() for other in names[place + 1 :]}
        for sentence in read_sentences(annotators[name], ignore):
            checkpoint()
            sides = {name: with_graph(sentence, converter) if sentence.tree else sentence}
            for other, taken in used.items():
                for alignment in golds[other].align(sentence, converter, ignore, taken)[:1]:
                    if alignment.is_identity:
                        sides[other] = alignment.gold
                    recut += not alignment.is_identity
            for group, tally in tallies.items():
                if group[0] == name and sides.keys() >= set(group):
                    tally.add([sides[each] for each in group])
    first, *pairs = (
        tally.table(ALL if group == names else " and ".join(group))
        for group, tally in tallies.items()
    )
    left_out = f" Pairs left out because their words are cut differently: {recut:,}." * bool(recut)
    return [replace(first, note=f"{', '.join(names)}. {first.note}{left_out} {_NOTE}"), *pairs]
