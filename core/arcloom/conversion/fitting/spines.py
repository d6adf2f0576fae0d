"""The search: for each word, the phrases that it heads and which dependents each of them takes.

Words are taken from the bottom up. Those below which nothing has changed keep their phrases, unless
the phrase above cannot be made to fit otherwise.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import itemgetter

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.chart import Built, ChartMaker, Effort, Option, Scope
from arcloom.conversion.fitting.faults import FRONTED, WRONG_LABEL
from arcloom.conversion.fitting.functions import FunctionChooser, tags_in
from arcloom.conversion.fitting.grammar import PhraseGrammar
from arcloom.conversion.fitting.likeness import Likeness
from arcloom.conversion.fitting.present import Piece, Present, with_functions
from arcloom.conversion.fitting.surface import Surface
from arcloom.interruption import checkpoint

#: Phrases that are proposed for no more than this many dependents are cut at every place.
_MOST_DEPENDENTS = 24
_MOST_CUTS = 30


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
        self._charts = ChartMaker(surface, present, converter, likeness, effort, self._options)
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
        return top if top.is_word else with_functions(top, present.root.functions)

    def _score_as_top(self, option: Option) -> float:
        (top,) = option.pieces
        wanted = self._surface.labels[top.head]
        is_wrong = wanted and wanted != self._converter.root_label(top.symbol)
        return option.score + self._grammar.top(top.kind) - WRONG_LABEL * bool(is_wrong)

    def _search(self, word: int, is_anew: bool = False) -> list[Option]:
        """In up to three passes, each wider than the last, until one finds no fault."""
        checkpoint()
        dependents = self._surface.dependents[word]
        left, right = [d for d in dependents if d < word], [d for d in dependents if d > word]
        whole, spine = (len(left), len(right)), self._present.by_head.get(word, ())
        cuts = {
            (n, m): self._surface.span(word, left[len(left) - n :], right[:m])
            for n in range(len(left) + 1)
            for m in range(len(right) + 1)
            if len(dependents) < _MOST_DEPENDENTS or (n in (0, len(left)) and m in (0, len(right)))
        }
        chart: dict[tuple[int, int], list[Built]] = {}
        if not is_anew and self._is_as_wide(word):
            old = [cut for cut, span in cuts.items() if span in self._present.by_span]
            chart = self._charts.chart(word, left, right, old, Scope.AS_BEFORE)
        if not any(len(built.used) == len(spine) for built in chart.get(whole, ())):
            likely = [
                c
                for c, span in cuts.items()
                if c in ((0, 0), whole) or self._likeness.is_likely(word, span)
            ]
            chart = self._charts.chart(word, left, right, likely, Scope.LIKELY)
            is_faulty = all(built.cost > FRONTED for built in chart[whole])
            is_wider = len(likely) < len(cuts) or self._effort.is_dogged
            if is_faulty and is_wider and len(cuts) <= _MOST_CUTS and not self._may_chain(word):
                chart = self._charts.chart(word, left, right, [*cuts], Scope.WIDE)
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

    def _as_sisters(
        self, word: int, found: Sequence[Built], before: Sequence[int], after: Sequence[int]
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
        wider = word in self._kept and (wider or word in self._moved or self._needs_bracket(word))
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

    def _needs_bracket(self, word: int) -> bool:
        return word in self._changed and word in self._surface.parenthetical

    def _shapes(self, word: int, wider: bool) -> list[Option]:
        if word not in self._kept:
            return self._searched[word]
        if not wider:
            return [self._kept[word]]
        if word not in self._searched:
            # Their scores count the phrases of the word, which a kept option's does not.
            found = self._search(word, is_anew=True)
            # A single word that has moved has no claim to the bracket that it had around it.
            top = self._present.tops[word]
            is_wrapped = top.stop - top.start == 1 and word in self._moved
            best = max(option.score for option in found) + (0 if is_wrapped else 1)
            self._searched[word] = [option._replace(score=option.score - best) for option in found]
        return [self._kept[word], *self._searched[word]]

    def _tagged(self, word: int, option: Option, parent: str) -> Iterator[tuple[float, Option]]:
        place = next(n for n, piece in enumerate(option.pieces) if piece.head == word)
        own, surface = option.pieces[place], self._surface
        label = surface.labels[word]
        usual = sum(self._grammar.among(parent, piece.kind) for piece in option.pieces)
        if own.is_word and label and set(tags_in(label, self._converter)) - {"ADV"}:
            usual -= WRONG_LABEL
        if word in surface.parenthetical and own.category != "PRN":
            usual -= WRONG_LABEL
        is_first = word < surface.heads[word] and parent not in ("NP", "PP", "ADJP", "ADVP")
        is_changed = word in self._changed and not (label is None and word in surface.bystanders)
        for score, functions in self.functions.of_dependent(
            own, parent, is_first, label, is_changed
        ):
            pieces = (
                *option.pieces[:place],
                with_functions(own, functions),
                *option.pieces[place + 1 :],
            )
            yield option.score + score + usual, Option(option.score + score, pieces)
