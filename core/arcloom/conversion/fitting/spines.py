"""The search: for each word, the phrases that it heads and which dependents each of them takes.

Words are taken from the bottom up. A phrase is scored by the grammar and by its likeness to the
present tree, and is checked by the scheme's own rules. Words below which nothing has changed keep
their phrases, unless the phrase above cannot be made to fit otherwise.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import itemgetter
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.functions import AGENT, FunctionChooser, tags_in
from arcloom.conversion.fitting.grammar import Functions, PhraseGrammar, is_verbal
from arcloom.conversion.fitting.likeness import Likeness
from arcloom.conversion.fitting.present import Piece, Present
from arcloom.conversion.fitting.surface import Surface
from arcloom.conversion.symbols import CLAUSES, Symbol, symbol
from arcloom.interruption import checkpoint

#: What each fault costs, beside the grammar's log-probabilities.
_WRONG_HEAD = 22.0
_WRONG_LABEL = _WRONG_PUNCTUATION = 9.0
#: A fronted phrase whose label a trace can still put right.
_FRONTED = 2.0
#: Phrases that are proposed for no more than this many dependents are cut at every place.
_MOST_DEPENDENTS = 24
_MOST_CUTS = 30
_RAREST_UNARY = -6.0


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


THOROUGH, QUICK = Effort(3, 9.0, 4, 6, 6), Effort(2, 6.0, 3, 3, 4)


class Option(NamedTuple):
    """A word's part of the phrase above it: its own phrase, or several sisters as in *and B*."""

    score: float
    pieces: tuple[Piece, ...]


class _Built(NamedTuple):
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
    inner: _Built
    dependents: Sequence[int]


def _with_functions(piece: Piece, functions: Functions) -> Piece:
    if functions == piece.functions:
        return piece
    old = piece.symbol
    kept = old.functions if "verbless" in old.marks and not functions else functions
    changed = symbol(old.category, kept, old.tag, old.word, old.marks)
    return replace(
        piece,
        functions=functions,
        symbol=changed,
        source=None,
        continues=piece if piece.source else piece.continues,
    )


class Spines:
    def __init__(
        self,
        surface: Surface,
        present: Present,
        converter: Converter,
        grammar: PhraseGrammar,
        likeness: Likeness,
        effort: Effort,
    ) -> None:
        self._surface, self._present, self._converter = surface, present, converter
        self._grammar, self._likeness, self._effort = grammar, likeness, effort
        self.functions = FunctionChooser(present, converter, grammar)
        self._agent = converter.label_for("PP", "VP", "agent")
        self._chained = {
            converter.label_for("NP", "NP", *roles)
            for roles in (("conjunct",), ("conjunct", "after-conjunction"))
            if converter.scheme.switch("coordination") == "chain"
        }
        self._relinks = converter.traces and converter.scheme.has("relink-traces")
        self._changed = set(filter(surface.differs, surface.heads))
        self._moved = surface.moved
        self._kept: dict[int, Option] = {}
        self._searched: dict[int, list[Option]] = {}
        self._ranked: dict[tuple[int, str, bool], list[tuple[float, Option]]] = {}

    def best(self) -> Piece:
        surface, present = self._surface, self._present
        disturbed = {surface.root} & self._changed
        for word in self._changed:
            old = present.arcs[word - 1]
            disturbed.add(surface.heads[word])
            if self._agent in (old.label, surface.labels[word]):
                disturbed.add(word)
            while word := present.arcs[word - 1].head:
                disturbed.add(word)
        for word in reversed(surface.order):
            kept = None if word in disturbed else present.covering(*surface.spans[word], word)
            if kept:
                self._kept[word] = Option(0.0, kept)
            else:
                disturbed.add(surface.heads[word])
                self._searched[word] = self._search(word)
        if surface.root in self._kept:
            return present.root
        whole = [each for each in self._searched[surface.root] if len(each.pieces) == 1]
        (top,) = max(whole, key=self._score_as_top).pieces
        return top if top.is_word else _with_functions(top, present.root.functions)

    def _score_as_top(self, option: Option) -> float:
        (top,) = option.pieces
        wanted = self._surface.labels[top.head]
        is_wrong = wanted and wanted != self._converter.root_label(top.symbol)
        return option.score + self._grammar.top(top.kind) - _WRONG_LABEL * bool(is_wrong)

    def _search(self, word: int, is_anew: bool = False) -> list[Option]:
        """In up to three passes, each wider than the last, until one finds no fault."""
        checkpoint()
        dependents = self._surface.dependents[word]
        left, right = [d for d in dependents if d < word], [d for d in dependents if d > word]
        whole, spine = (len(left), len(right)), self._present.by_head.get(word, ())
        cuts = {
            (n, m): self._span(word, left[len(left) - n :], right[:m])
            for n in range(len(left) + 1)
            for m in range(len(right) + 1)
            if len(dependents) < _MOST_DEPENDENTS or (n in (0, len(left)) and m in (0, len(right)))
        }
        chart: dict[tuple[int, int], list[_Built]] = {}
        if not is_anew and self._is_as_wide(word):
            old = [cut for cut, span in cuts.items() if span in self._present.by_span]
            chart = self._chart(word, left, right, old, as_before=True)
        if not any(len(built.used) == len(spine) for built in chart.get(whole, ())):
            likely = [
                c
                for c, span in cuts.items()
                if c in ((0, 0), whole) or self._likeness.is_likely(word, span)
            ]
            chart = self._chart(word, left, right, likely, as_before=False)
            is_faulty = all(built.cost > _FRONTED for built in chart[whole])
            if is_faulty and len(likely) < len(cuts) <= _MOST_CUTS and not self._may_chain(word):
                chart = self._chart(word, left, right, [*cuts], as_before=False)
        options = [Option(built.score, (built.piece,)) for built in chart.get(whole, ())]
        for (taken_left, taken_right), found in chart.items():
            before, after = left[: len(left) - taken_left], right[taken_right:]
            if before or after:
                options += self._as_sisters(word, found, before, after)
        return options

    def _is_as_wide(self, word: int) -> bool:
        """Whether the change is further down, so that the word's phrases may well stand."""
        top = self._present.tops[word]
        is_same = (top.start, top.stop) == self._surface.spans[word]
        return is_same and self._moved.isdisjoint((word, *self._surface.dependents[word]))

    def _may_chain(self, word: int) -> bool:
        return self._surface.labels[word] in self._chained

    def _span(self, word: int, left: Sequence[int], right: Sequence[int]) -> tuple[int, int]:
        spans = self._surface.spans
        return spans[left[0]][0] if left else word, spans[right[-1]][1] if right else word + 1

    def _chart(
        self,
        word: int,
        left: list[int],
        right: list[int],
        cuts: list[tuple[int, int]],
        as_before: bool,
    ) -> dict[tuple[int, int], list[_Built]]:
        """With `as_before`, it has only the present tree's phrases, and only without a fault."""
        chart = {(0, 0): [_Built(0.0, self._present.leaves[word])]}
        for n, m in cuts:
            span = self._span(word, left[len(left) - n :], right[:m])
            old = [piece.category for piece in self._present.by_span.get(span, ())]
            inners = [each for each in chart.items() if each[0] != (n, m)]
            plans = [
                plan
                for (k, j), found in (inners[-1:] if as_before else inners)
                if k <= n and j <= m
                for inner in found
                for plan in self._plans(
                    inner, [*left[len(left) - n : len(left) - k], *right[j:m]], span, old, as_before
                )
            ]
            is_whole = (n, m) == (len(left), len(right))
            found = fresh = chart.get((n, m)) or self._checked(plans, span, as_before, is_whole)
            for _ in range(len(old) if as_before else max(1 + is_whole, len(old))):
                plans = [p for inner in fresh for p in self._plans(inner, (), span, old, as_before)]
                fresh = self._checked(plans, span, as_before, is_whole=False)
                found = [*found, *fresh]
            if found:
                longest = max(found, key=lambda built: len(built.used))
                chart[n, m] = (
                    [longest]
                    if as_before
                    else self._pruned(
                        found, 2 * self._effort.beam if is_whole else self._effort.beam
                    )
                )
        return chart

    def _pruned(self, found: list[_Built], size: int) -> list[_Built]:
        best: dict[str, _Built] = {}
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

    def _plans(
        self,
        inner: _Built,
        dependents: Sequence[int],
        span: tuple[int, int],
        old: Sequence[str],
        as_before: bool,
    ) -> Iterator[_Plan]:
        grammar, piece = self._grammar, inner.piece
        former = (p.category for p in self._present.by_head.get(piece.head, ()))
        for category in dict.fromkeys(
            old
            if as_before
            else (*old, *former, *grammar.parents(piece.kind)[: self._effort.parents])
        ):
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
            likeness, _ = self._likeness.of(category, span, inner.piece, inner.used)
            yield _Plan(score + usual + likeness + grammar.prior(kind), category, inner, dependents)

    def _checked(
        self, plans: list[_Plan], span: tuple[int, int], as_before: bool, is_whole: bool
    ) -> list[_Built]:
        plans.sort(key=itemgetter(0), reverse=True)
        found: list[_Built] = []
        best = -1e9
        sound: set[str] = set()
        for plan in plans:
            if plan.score < best - self._effort.margin or len(found) >= self._effort.checks * (
                1 + is_whole * (2 - bool(sound))
            ):
                break
            if plan.category in sound:
                continue
            built, cost = self._build(plan, span)
            if not cost:
                sound.add(plan.category)
            if not (as_before and cost):
                found.append(built)
                best = max(best, built.score + self._grammar.prior(built.piece.kind))
        return found

    def _build(self, plan: _Plan, span: tuple[int, int]) -> tuple[_Built, float]:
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
    ) -> tuple[_Built, float, list[int]]:
        """The phrase, what its faults cost, and the words that are at fault."""
        category, inner = plan.category, plan.inner
        head = _with_functions(inner.piece, self.functions.of_head(inner.piece, category))
        children = sorted([head, *(p for o in options for p in o.pieces)], key=lambda p: p.start)
        kind, usual = self._grammar.rule(category, tuple(child.kind for child in children))
        likeness, old = self._likeness.of(category, span, inner.piece, inner.used)
        score = inner.score + sum(option.score for option in options) + usual + likeness
        if score <= beating:
            return inner._replace(score=-1e9), 0.0, []
        if category == "PP" and head.head in self._changed:
            children = self._with_agent(children, head.head)
        result, cost, faulty = self._faults(category, children, head.head, old)
        piece = Piece(category, kind, result, head.head, *span, tuple(children), continues=old)
        return (
            _Built(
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
        return [*children[:-1], _with_functions(last, (*others, AGENT) if is_agent else others)]

    def _faults(
        self, category: str, children: Sequence[Piece], word: int, old: Piece | None
    ) -> tuple[Symbol, float, list[int]]:
        placed: list[tuple[float, Symbol, Piece | None]] = [
            (c.start, c.symbol, c) for c in children
        ]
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
            result = symbol(category, (), result.tag, result.word, result.marks)
        return result, cost, faulty

    def _cost_of_label(self, child: Piece, parent: str, head: int) -> float:
        is_fronted = self._relinks and child.head < head and not child.is_word
        if is_fronted and child.category.startswith("WH") and parent.startswith("SBAR"):
            return 0.0
        is_topic = is_fronted and parent in CLAUSES and "SBJ" not in child.functions
        has_verb = is_verbal(self._present.leaves[head].kind)
        return _FRONTED if is_topic and has_verb and child.category != "VP" else _WRONG_LABEL

    def _as_sisters(
        self, word: int, found: Sequence[_Built], before: Sequence[int], after: Sequence[int]
    ) -> Iterator[Option]:
        """The conversion also joins sisters: conjuncts in a chain, and words in a flat phrase."""
        surface, loose = self._surface, (*before, *after)
        start, stop = surface.spans[word]
        is_chain = not before and self._may_chain(word)
        if is_chain and self._present.leaves[word].kind != "CC":
            is_chain = surface.labels[after[-1]] is None or self._may_chain(after[-1])
        top = self._present.tops[word]
        was_so = top.parent and all(self._present.tops[w].parent is top.parent for w in loose)
        if not (is_chain or was_so or stop - start <= 3):
            return
        for built in found:
            if not (is_chain or was_so or built.piece.is_word):
                continue
            category = built.piece.category if not built.piece.is_word else "NP"
            for sisters in self._sister_options(loose, category):
                pieces = sorted(
                    [built.piece, *(p for o in sisters for p in o.pieces)], key=lambda p: p.start
                )
                yield Option(built.score + sum(o.score for o in sisters), tuple(pieces))

    def _sister_options(self, words: Sequence[int], category: str) -> Iterator[list[Option]]:
        """The last is the next conjunct, whose category only the phrase above can decide."""
        first = [self._options(word, category)[0][1] for word in words[:-1]]
        last: dict[tuple[str, ...], Option] = {}
        for parent in (category, "VP", "S"):
            for _, option in self._options(words[-1], parent, wider=words[-1] in self._changed)[:3]:
                last.setdefault(tuple(piece.kind for piece in option.pieces), option)
        return ([*first, option] for option in last.values())

    def _options(self, word: int, parent: str, wider: bool = False) -> list[tuple[float, Option]]:
        """What a word may be in a phrase, each with its rank there, the best first."""
        wider = word in self._kept and (wider or word in self._moved)
        if (key := (word, parent, wider)) not in self._ranked:
            ranked = sorted(
                (
                    each
                    for option in self._shapes(word, wider)
                    for each in self._tagged(word, option, parent)
                ),
                key=itemgetter(0),
                reverse=True,
            )
            self._ranked[key] = ranked[: self._effort.options]
        return self._ranked[key]

    def _shapes(self, word: int, wider: bool) -> list[Option]:
        if word not in self._kept:
            return self._searched[word]
        if not wider:
            return [self._kept[word]]
        if word not in self._searched:
            # Their scores count the phrases of the word, which a kept option's does not.
            found = self._search(word, is_anew=True)
            best = max(option.score for option in found) + 1
            self._searched[word] = [option._replace(score=option.score - best) for option in found]
        return [self._kept[word], *self._searched[word]]

    def _tagged(self, word: int, option: Option, parent: str) -> Iterator[tuple[float, Option]]:
        place = next(n for n, piece in enumerate(option.pieces) if piece.head == word)
        own, surface = option.pieces[place], self._surface
        label = surface.labels[word]
        usual = sum(self._grammar.among(parent, piece.kind) for piece in option.pieces)
        if own.is_word and label and set(tags_in(label, self._converter)) - {"ADV"}:
            usual -= _WRONG_LABEL
        is_first = word < surface.heads[word] and parent not in ("NP", "PP", "ADJP", "ADVP")
        for score, functions in self.functions.of_dependent(
            own, parent, is_first, label, word in self._changed
        ):
            pieces = (
                *option.pieces[:place],
                _with_functions(own, functions),
                *option.pieces[place + 1 :],
            )
            yield option.score + score + usual, Option(option.score + score, pieces)
