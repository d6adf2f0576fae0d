"""The table of counts for the matches of a search, and the sentences behind each count."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.document import Place
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part
from arcloom.workbench.search import Found
from arcloom.workbench.user import FileKind

if TYPE_CHECKING:
    from arcloom.corpus.counting import Count, Tally, Values
    from arcloom.workbench.workbench import Workbench

_COUNTING = "Counting matches"
_KINDS = [
    FileKind("CSV", ".csv"),
    FileKind("Web page", ".html"),
    FileKind("JSON", ".json"),
    FileKind("Plain text", ".txt"),
]


class _Result(NamedTuple):
    tally: Tally
    #: For each count, its first match in each sentence.
    firsts: dict[Values, dict[Place, Found]]


class MatchCounts(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        #: Whether the table is in view, so that the matches of each new search are counted.
        self._is_wanted = False
        #: The keys that the user chose last. The next search keeps those that it has.
        self._chosen: Sequence[str] = ()
        self._order = "commonest"

    def reset(self) -> None:
        self.counts: list[Count] = []
        self.stage = Stage.NOT_STARTED
        #: Why the matches could not be counted.
        self.refusal = ""
        self._result: _Result | None = None

    @property
    def offered(self) -> dict[str, str]:
        """What the matches can be counted by, each with its name in plain words."""
        search = self._bench.search
        return search.outcome.keys if search.outcome and search.found else {}

    @property
    def keys(self) -> list[str]:
        offered = self.offered
        return [key for key in self._chosen if key in offered] or list(offered)[:1]

    def set_wanted(self, is_wanted: bool) -> None:
        self._is_wanted = is_wanted
        if is_wanted and self.stage is Stage.NOT_STARTED:
            self.count()

    def follow_search(self) -> None:
        self._bench.jobs.cancel(_COUNTING)
        self.reset()
        self.set_wanted(self._is_wanted)

    def count_by(self, *keys: str) -> None:
        self._chosen = list(dict.fromkeys(filter(None, keys)))
        self.count()

    def count(self) -> None:
        """The corpus is searched again, so that the counts are of the sentences as they are now."""
        bench, outcome, keys = self._bench, self._bench.search.outcome, self.keys
        if not (outcome and keys):
            return
        snapshot = bench.document.snapshot()

        def work(job: Job) -> _Result | str:
            from arcloom.corpus.counting import Counting, Tally
            from arcloom.corpus.grew import PatternError
            from arcloom.corpus.search import candidates, in_context

            result = _Result(Tally(), {})
            try:
                counting = Counting(outcome.query, keys)
                for place, sentence in candidates(snapshot, outcome.query, job.progress):
                    for values, hit in counting.add(sentence, result.tally).items():
                        found = Found(place, hit, sentence.id, in_context(sentence, hit.words))
                        result.firsts.setdefault(values, {})[place] = found
            except PatternError as error:
                return str(error)
            return result

        self.reset()
        self._reach(Stage.RUNNING)
        bench.jobs.start(_COUNTING, work, self._finish, stopped=lambda: self._reach(Stage.STOPPED))

    def _finish(self, result: _Result | str) -> None:
        if isinstance(result, str):
            self.refusal = result
            self._reach(Stage.STOPPED)
        else:
            self._result = result
            self._reach(Stage.DONE)

    def _reach(self, stage: Stage) -> None:
        self.stage = stage
        if self._result:
            from arcloom.corpus.counting import Order

            self.counts = self._result.tally.counts(Order(self._order))
        self._bench.events.publish(Event.SEARCH)

    def sort(self, order: str) -> None:
        """`order` is the value of a `corpus.counting.Order`."""
        self._order = order
        self._reach(self.stage)

    def list_sentences(self, count: Count) -> None:
        bench = self._bench
        if firsts := self._result and self._result.firsts.get(count.values):
            bench.listing.show_only(
                f"Matches: {', '.join(count.shown)}",
                list(firsts),
                lambda: bench.search.point_at(firsts[bench.focus.place]),
            )

    def export(self) -> None:
        from arcloom.comparison.report_forms import write_tables
        from arcloom.corpus.counting import as_table

        outcome = self._bench.search.outcome
        if not (outcome and self.counts):
            return
        table = as_table(self.counts, [self.offered[key] for key in self.keys])
        headline = {"matches": sum(count.matches for count in self.counts)}

        def make(form: str) -> bytes:
            text = write_tables(form, outcome.query.text, [table], headline)
            return text.encode("utf-8", "replace")

        self._bench.exporting.export_file("Export Counts", "counts", _KINDS, make)
