"""Parsing sentences of the open corpus, without ever overwriting the user's work unasked."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby, islice
from typing import TYPE_CHECKING, NamedTuple

from arcloom.comparison.words import is_masked
from arcloom.corpus.document import Place
from arcloom.corpus.enhanced_use import has_enhanced_arcs
from arcloom.model.sentence import Sentence
from arcloom.workbench.history import Step
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import DISMISS, Notice, counted
from arcloom.workbench.part import Part
from arcloom.workbench.role_finding import RoleFinding
from arcloom.workbench.study import Overlay
from arcloom.workbench.user import Preview

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser
    from arcloom.workbench.workbench import Workbench

_AGREES = "The parser has finished, and agrees with the arcs shown. No existing arc was replaced."
_BATCH = 24
_MOST_PREVIEWED = 300
_OUTDATED = "The parse was not used, because you edited while the parser ran."


class Parsed(NamedTuple):
    place: Place
    #: The sentence as the parser got it.
    old: Sentence
    new: Sentence

    @property
    def differs(self) -> bool:
        return set(self.old.graph.arcs) != set(self.new.graph.arcs)


def _is_bare(sentence: Sentence) -> bool:
    return not (sentence.graph.arcs or sentence.original)


def _still_wanted(
    results: Sequence[Parsed], shown: Callable[[Place], Sentence | None]
) -> dict[Place, list[Sentence]]:
    """A sentence that was edited while the parser ran is left as the user has it."""
    return {place: [new] for place, old, new in results if shown(place) == old}


class Parsing(Part):
    def __init__(self, bench: Workbench) -> None:
        self.roles = RoleFinding(bench)
        super().__init__(bench)

    def begin(self, is_text: bool) -> None:
        """A corpus has been opened. Text and dependency banks are there to be parsed."""
        sentence = self._bench.sentence
        if sentence is None or not _is_bare(sentence) or is_masked(sentence):
            return
        if is_text or sentence.bank:
            self._parse(None, only_bare=True)
        else:
            offers = {"&Parse them": self.parse_corpus}
            self._bench.messages.post(Notice("These sentences have no arcs yet.", offers))

    def parse_chosen(self) -> None:
        """Parse the current sentence, and any that were chosen with it in the list."""
        self._parse(self._bench.listing.chosen_places())

    def parse_corpus(self) -> None:
        self._parse(None)

    def _parse(self, places: Sequence[Place] | None, only_bare: bool = False) -> None:
        """Sentences without arcs are filled in at once; the others wait for a yes."""
        bench = self._bench
        read, snapshot, styles = bench.reader(), bench.document.snapshot(), bench.models.styles()
        file_of = bench.document.file_of

        @cache
        def is_enhanced(first_block: int) -> bool | None:
            return has_enhanced_arcs(snapshot, file_of(first_block).rows)

        def wanted(job: Job) -> Iterator[tuple[Place, Sentence]]:
            chosen = read(job) if places is None else ((p, snapshot.sentence(p)) for p in places)
            for place, sentence in chosen:
                if sentence and sentence.tokens and (_is_bare(sentence) or not only_bare):
                    yield place, sentence

        def work(job: Job) -> list[Parsed]:
            from arcloom.corpus.reparsing import parse_anew

            waiting, remaining, parser_for = [], wanted(job), styles().nearest

            def manner(entry: tuple[Place, Sentence]) -> tuple[Parser, bool | None]:
                place, sentence = entry
                usual = is_enhanced(file_of(place.block).start) if _is_bare(sentence) else None
                return parser_for(sentence), usual

            while batch := dict(islice(remaining, _BATCH)):
                job.tick()
                parsed = [
                    new
                    for (parser, enhanced), alike in groupby(batch.items(), manner)
                    for new in parse_anew(parser, [old for _, old in alike], enhanced)
                ]
                results = list(map(Parsed, batch, batch.values(), parsed))
                job.deliver([result for result in results if _is_bare(result.old)])
                waiting += [r for r in results if r.differs and not _is_bare(r.old)]
            return waiting

        bench.models.start(
            "Parsing", work, self._offer, self._fill_in, refused=bench.messages.refuse
        )

    def _fill_in(self, batches: list[list[Parsed]]) -> None:
        document = self._bench.document
        if fresh := _still_wanted(
            [result for batch in batches for result in batch], document.sentence
        ):
            self._bench.history.push("Parse", Step(document.replacing(fresh)), merges=True)

    def _adopt(self, results: Sequence[Parsed]) -> bool:
        bench = self._bench
        bench.user.commit_typing()
        shown = bench.document.snapshot().sentence
        fresh = bench.jobs.finish(
            "Parsing", lambda job: _still_wanted(results, shown), cancellable=False
        )
        if fresh:
            bench.history.commit("Parse", fresh)
        elif results:
            bench.messages.say(_OUTDATED)
        return bool(fresh)

    def _offer(self, results: list[Parsed]) -> None:
        if not results:
            self._bench.messages.say(_AGREES)
        elif len(results) == 1:
            self._offer_one(results[0])
        else:
            self._offer_many(results)

    def _offer_one(self, result: Parsed) -> None:
        from arcloom.comparison.dependencies import compare_graphs

        bench, focus = self._bench, self._bench.focus
        bench.user.commit_typing()
        if not _still_wanted([result], bench.document.sentence):
            bench.messages.say(_OUTDATED)
            return
        focus.go_to(result.place)
        differences = compare_graphs(result.old, result.new.graph)
        focus.show_preview(Overlay.of(differences, "Parser"))
        count = counted(len(differences), "arc")
        text = f"The parser would change {count}. Its arcs are marked ★, and the present ones ✗."
        own = bench.labels.glossary
        if own and not all(own.gloss(arc.label) for arc in result.new.graph.arcs):
            text += f" Its labels are not those of this corpus ({own.title})."
        offers: dict[str, Callable[[], object]] = {}
        if result.old.edited_arcs():
            text += " It can also keep your corrections, and parse the rest around them."
            offers["&Keep my corrections"] = self.parse_around_corrections
            offers["&Replace them too"] = lambda: self._adopt([result])
        else:
            offers["&Replace"] = lambda: self._adopt([result])
        offers[DISMISS] = lambda: focus.show_preview(None)
        bench.messages.post(Notice(text, offers, takes_focus=True))

    def _offer_many(self, results: list[Parsed]) -> None:
        from arcloom.comparison.dependencies import compare_graphs

        uncorrected = [result for result in results if not result.old.is_corrected]
        rows = [
            (old.id, difference.kind, difference.ours, difference.gold)
            for _, old, new in uncorrected[:_MOST_PREVIEWED]
            for difference in compare_graphs(old, new.graph)
        ]
        text = f"The parser would replace arcs in {counted(len(uncorrected), 'sentence')}."
        if len(uncorrected) > _MOST_PREVIEWED:
            text += f" The first {_MOST_PREVIEWED} are shown."
        if corrected := len(results) - len(uncorrected):
            text += f" Those that you corrected ({corrected:,}) stay as they are."
        preview = Preview("Differences", ("Sentence", "Kind", "Now", "The parser"), rows)
        if self._bench.user.confirm("Parse", text, preview, "Replace"):
            self._adopt(uncorrected)

    def parse_around_corrections(self) -> None:
        bench, place, sentence = self._bench, self._bench.focus.place, self._bench.sentence
        if sentence is None:
            return
        if not sentence.edited_arcs():
            self._parse([place])
            return
        styles = bench.models.styles()

        def work(job: Job) -> Sentence:
            from arcloom.corpus.reparsing import parse_around_corrections

            return bench.trees.fitted(
                parse_around_corrections(styles().nearest(sentence), sentence)
            )

        def done(new: Sentence) -> None:
            from arcloom.comparison.dependencies import compare_graphs

            if self._adopt([Parsed(place, sentence, new)]):
                others = counted(len(compare_graphs(sentence, new.graph)), "other arc")
                text = f"Your corrections were kept, and the parser changed {others}."
                study = bench.focus.study
                if study and not study.contradictions <= bench.study_of(sentence).contradictions:
                    text += " The tree was kept (≠); Fit Trees to Arcs would change it."
                bench.messages.say(text)
                bench.enhanced.report(sentence, [new])

        bench.models.start("Parsing around corrections", work, done, refused=bench.messages.refuse)
