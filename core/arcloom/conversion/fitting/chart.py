"""The phrases that one word may head, built outwards from it over more and more of its dependents.

A phrase is scored by the grammar and by its likeness to the present tree, and the best are checked.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from operator import itemgetter
from typing import NamedTuple, Protocol

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.faults import Judge
from arcloom.conversion.fitting.functions import AGENT, FunctionChooser
from arcloom.conversion.fitting.grammar import shipped_grammar
from arcloom.conversion.fitting.likeness import Likeness
from arcloom.conversion.fitting.present import Piece, Present, with_functions
from arcloom.conversion.fitting.surface import Surface

_RAREST_UNARY = -6.0
#: What is tried above anything, once the usual phrases have failed.
_LAST_RESORTS = ("NP", "QP", "ADJP", "ADVP", "PP", "SBAR")


class Scope(Enum):
    #: Only the present tree's phrases, and only without a fault.
    AS_BEFORE = auto()
    LIKELY = auto()
    WIDE = auto()


class Effort(NamedTuple):
    """How widely to search."""

    #: The phrases kept for each stretch of words, and how far behind the best one may be.
    beam: int
    margin: float
    #: The categories proposed above a phrase, and the phrases that are then checked.
    parents: int
    checks: int
    #: The shapes tried for a dependent.
    options: int
    #: Whether unusual phrases are tried too, if no usual one gives the arcs.
    is_dogged: bool


THOROUGH, QUICK = Effort(3, 9.0, 4, 6, 6, True), Effort(2, 6.0, 3, 3, 4, False)


class Option(NamedTuple):
    """A word's part of the phrase above it: its own phrase, or several sisters as in *and B*."""

    score: float
    pieces: tuple[Piece, ...]


class Built(NamedTuple):
    score: float
    piece: Piece
    #: The phrases of the present tree that it and those under it on its spine continue.
    used: tuple[Piece, ...] = ()
    #: What the faults on its spine have cost.
    cost: float = 0.0


class _Plan(NamedTuple):
    """A phrase that has been scored, but not yet checked."""

    score: float
    category: str
    inner: Built
    dependents: Sequence[int]


class Dependents(Protocol):
    def __call__(self, word: int, parent: str, wider: bool = False) -> list[tuple[float, Option]]:
        """What a word may be in a phrase, each with its rank there, the best first."""


class ChartMaker:
    def __init__(
        self,
        surface: Surface,
        present: Present,
        converter: Converter,
        likeness: Likeness,
        effort: Effort,
        options: Dependents,
    ) -> None:
        self._surface, self._present, self._grammar = surface, present, shipped_grammar()
        self._likeness, self._effort, self._options = likeness, effort, options
        self._judge = Judge(surface, present, converter, likeness)
        self._functions = FunctionChooser(present, converter, self._grammar)
        self._agent = converter.label_for("PP", "VP", "agent")

    def chart(
        self,
        word: int,
        left: list[int],
        right: list[int],
        cuts: list[tuple[int, int]],
        scope: Scope,
    ) -> dict[tuple[int, int], list[Built]]:
        """A cut says how many of the dependents on the left and on the right a phrase takes."""
        as_before = scope is Scope.AS_BEFORE
        chart = {(0, 0): [Built(0.0, self._present.leaves[word])]}
        for n, m in cuts:
            span = self._surface.span(word, left[len(left) - n :], right[:m])
            old = [piece.category for piece in self._present.by_span.get(span, ())]
            inners = [each for each in chart.items() if each[0] != (n, m)]
            plans = [
                plan
                for (k, j), found in (inners[-1:] if as_before else inners)
                if k <= n and j <= m
                for inner in found
                for plan in self._plans(
                    inner, [*left[len(left) - n : len(left) - k], *right[j:m]], span, old, scope
                )
            ]
            is_whole = (n, m) == (len(left), len(right))
            found = fresh = chart.get((n, m)) or self._checked(plans, span, as_before, is_whole)
            for _ in range(len(old) if as_before else max(1 + is_whole, len(old))):
                plans = [p for inner in fresh for p in self._plans(inner, (), span, old, scope)]
                fresh = self._checked(plans, span, as_before, is_whole=False)
                found = [*found, *fresh]
            if found:
                longest = max(found, key=lambda built: len(built.used))
                beam = 2 * self._effort.beam if is_whole else self._effort.beam
                chart[n, m] = [longest] if as_before else self._pruned(found, beam)
        return chart

    def _pruned(self, found: list[Built], size: int) -> list[Built]:
        best: dict[str, Built] = {}
        for built in sorted(found, key=lambda b: -b.score - self._grammar.prior(b.piece.kind)):
            best.setdefault(built.piece.kind, built)
        # The bare word stays, since any phrase may begin from it.
        least = (
            max(b.score + self._grammar.prior(b.piece.kind) for b in found)
            - self._effort.margin
            - size
        )
        return [
            b
            for n, b in enumerate(best.values())
            if b.piece.is_word or (n < size and b.score + self._grammar.prior(b.piece.kind) > least)
        ]

    def _parents(self, piece: Piece, scope: Scope) -> Iterator[str]:
        if scope is Scope.AS_BEFORE:
            return
        yield from (old.category for old in self._present.by_head.get(piece.head, ()))
        yield from self._grammar.parents(piece.kind)[: self._effort.parents]
        if piece.head in self._surface.parenthetical:
            yield "PRN"
        if scope is Scope.WIDE and self._effort.is_dogged:
            yield from _LAST_RESORTS

    def _plans(
        self,
        inner: Built,
        dependents: Sequence[int],
        span: tuple[int, int],
        old: Sequence[str],
        scope: Scope,
    ) -> Iterator[_Plan]:
        grammar, piece = self._grammar, inner.piece
        for category in dict.fromkeys((*old, *self._parents(piece, scope))):
            if not dependents and category == piece.category and old.count(category) < 2:
                continue
            options = [self._options(word, category)[0][1] for word in dependents]
            kinds, score = [], inner.score
            place = sum(word < piece.head for word in dependents)
            for option in (*options[:place], Option(0.0, (piece,)), *options[place:]):
                score += option.score
                kinds += [each.kind for each in option.pieces]
            kind, usual = grammar.rule(category, tuple(kinds))
            if not dependents and usual < _RAREST_UNARY and category not in old:
                continue
            likeness, was = self._likeness.of(category, span, inner.piece, inner.used, dependents)
            usual = self._likeness.forgiven(usual, kinds, was)
            yield _Plan(score + usual + likeness + grammar.prior(kind), category, inner, dependents)

    def _checked(
        self, plans: list[_Plan], span: tuple[int, int], as_before: bool, is_whole: bool
    ) -> list[Built]:
        plans.sort(key=itemgetter(0), reverse=True)
        found: list[Built] = []
        best = -1e9
        sound: set[tuple[str, bool]] = set()
        for plan in plans:
            # A word's highest phrase gets more tries, and most while none is without a fault.
            most = self._effort.checks * (1 if not is_whole else 2 if sound else 3)
            if plan.score < best - self._effort.margin or len(found) >= most:
                break
            shape = (plan.category, plan.inner.piece.is_word and self._effort.is_dogged)
            if shape in sound:
                continue
            built, cost = self._build(plan, span)
            if not cost:
                sound.add(shape)
            if not (as_before and cost):
                found.append(built)
                best = max(best, built.score + self._grammar.prior(built.piece.kind))
        return found

    def _build(self, plan: _Plan, span: tuple[int, int]) -> tuple[Built, float]:
        """With the best option for each dependent, found one dependent at a time."""
        category, words = plan.category, plan.dependents
        chosen = [self._options(word, category)[0][1] for word in words]
        built, cost, faulty = self._phrase(plan, chosen, span)
        for place, word in enumerate(words):
            start, stop = self._surface.spans[word]
            is_suspect = any(start <= each < stop for each in faulty)
            ranked = self._options(word, category, is_suspect)
            for rank, option in ranked:
                if option is chosen[place]:
                    continue
                if rank < ranked[0][0] - (cost + 4 if is_suspect else 4):
                    break
                trial = [*chosen[:place], option, *chosen[place + 1 :]]
                other = self._phrase(plan, trial, span, beating=built.score)
                if other[0].score > built.score:
                    chosen, (built, cost, faulty) = trial, other
        return built, cost

    def _phrase(
        self, plan: _Plan, options: Sequence[Option], span: tuple[int, int], beating: float = -1e9
    ) -> tuple[Built, float, list[int]]:
        """The phrase, what its faults cost, and the words that are at fault."""
        category, inner = plan.category, plan.inner
        head = with_functions(inner.piece, self._functions.of_head(inner.piece, category))
        children = sorted([head, *(p for o in options for p in o.pieces)], key=lambda p: p.start)
        kinds = tuple(child.kind for child in children)
        kind, usual = self._grammar.rule(category, kinds)
        likeness, old = self._likeness.of(category, span, inner.piece, inner.used, plan.dependents)
        usual = self._likeness.forgiven(usual, kinds, old)
        score = inner.score + sum(option.score for option in options) + usual + likeness
        if score <= beating:
            return inner._replace(score=-1e9), 0.0, []
        if category == "PP" and self._surface.differs(head.head):
            children = self._with_agent(children, head.head)
        result, cost, faulty = self._judge.verdict(category, children, head.head, old)
        piece = Piece(category, kind, result, head.head, *span, tuple(children), continues=old)
        return (
            Built(
                score - cost, piece, (*inner.used, old) if old else inner.used, inner.cost + cost
            ),
            cost,
            faulty,
        )

    def _with_agent(self, children: list[Piece], word: int) -> list[Piece]:
        """Penn marks the agent of a passive on the object of *by*."""
        last = children[-1]
        if last.is_word or self._surface.labels[word] is None:
            return children
        others = tuple(tag for tag in last.functions if tag != AGENT)
        is_agent = self._surface.labels[word] == self._agent == AGENT
        return [*children[:-1], with_functions(last, (*others, AGENT) if is_agent else others)]
