"""Checking a proposed phrase by the scheme's own rules, against the arcs that it should give."""

from __future__ import annotations

from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.grammar import is_verbal
from arcloom.conversion.fitting.likeness import Likeness
from arcloom.conversion.fitting.present import Piece, Present
from arcloom.conversion.fitting.surface import Surface
from arcloom.conversion.symbols import CLAUSES, Symbol, symbol

#: What each fault costs, beside the grammar's log-probabilities.
_WRONG_HEAD = 22.0
WRONG_LABEL = _WRONG_PUNCTUATION = 9.0
#: A fronted phrase whose label a trace can still put right.
FRONTED = 2.0


class Verdict(NamedTuple):
    #: What the conversion knows of the phrase.
    symbol: Symbol
    cost: float
    #: The words that are at fault.
    faulty: list[int]


class Judge:
    def __init__(
        self, surface: Surface, present: Present, converter: Converter, likeness: Likeness
    ) -> None:
        self._surface, self._present, self._converter = surface, present, converter
        self._likeness = likeness
        self._relinks = converter.traces and converter.scheme.has("relink-traces")

    def verdict(
        self, category: str, children: Sequence[Piece], word: int, old: Piece | None
    ) -> Verdict:
        placed: list[tuple[float, Symbol, Piece | None]] = [(c.head, c.symbol, c) for c in children]
        if old and old.empties:
            placed += [(place - 0.5, node.symbol, None) for place, node in old.empties]
            placed.sort(key=itemgetter(0))
        parent = symbol(category, old.functions if old else ())
        head, result, links = self._converter.analyse(parent, *(each[1] for each in placed))
        pieces = [each[2] for each in placed]
        heads, labels, cost, faulty = self._surface.heads, self._surface.labels, 0.0, []
        if (top := pieces[head]) and top.head != word:
            cost += _WRONG_HEAD
            faulty.append(top.head)
        for link in links:
            child, governor = pieces[link.dependent], pieces[link.head]
            assert child and governor
            if heads[child.head] != governor.head:
                fault = _WRONG_PUNCTUATION if child.symbol.is_punctuation else _WRONG_HEAD
                cost += fault * self._likeness.weight(child.head)
                faulty += (child.head, governor.head)
            elif labels[child.head] not in (None, link.label) and (
                fault := self._cost_of_label(child, category, word)
            ):
                cost += fault * self._likeness.weight(child.head)
                faulty.append(child.head)
        if result.functions and "verbless" not in result.marks:
            result = result.with_functions(())
        return Verdict(result, cost, faulty)

    def _cost_of_label(self, child: Piece, parent: str, head: int) -> float:
        is_fronted = self._relinks and child.head < head and not child.is_word
        if is_fronted and child.category.startswith("WH") and parent.startswith("SBAR"):
            return 0.0
        is_topic = is_fronted and parent in CLAUSES and "SBJ" not in child.functions
        has_verb = is_verbal(self._present.leaves[head].kind)
        return FRONTED if is_topic and has_verb and child.category != "VP" else WRONG_LABEL
