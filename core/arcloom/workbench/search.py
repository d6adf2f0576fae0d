"""Searching the open corpus."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.document import Place
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection

if TYPE_CHECKING:
    from arcloom.corpus.search import Hit, Query


class Found(NamedTuple):
    place: Place
    hit: Hit
    sentence_id: str
    context: str


class Outcome(NamedTuple):
    """What is known once a search has gone through the whole corpus."""

    query: Query
    #: What the matches can be counted by, each with its name in plain words.
    keys: dict[str, str]
    #: What the user should know about the result.
    notes: list[str]
    #: Whether searching the enhanced arcs too might give other matches.
    left_out_arcs: bool


class Search(Part):
    def reset(self) -> None:
        #: It grows while the search runs, and is another list at each new search.
        self.found: list[Found] = []
        #: The sentences with a match, in order.
        self.places: dict[Place, None] = {}
        self.stage = Stage.NOT_STARTED
        #: What is wrong with the pattern, if the search was stopped for that.
        self.refusal = ""
        self.outcome: Outcome | None = None

    def find(self, kind: str, text: str, enhanced: bool = False) -> None:
        """`kind` is one of `corpus.search.KINDS`."""
        snapshot, loaded = self._bench.document.snapshot(), self._bench.document.loaded

        def work(job: Job) -> Outcome | str:
            from arcloom.corpus.count_keys import OfferedKeys
            from arcloom.corpus.grew import PatternError
            from arcloom.corpus.search import MOST_LISTED, Query, candidates, in_context

            is_cut_short = left_out_arcs = False
            try:
                query = Query(kind, text, enhanced)
                keys = OfferedKeys(query)
                job.wait_for(loaded)
                for place, sentence in candidates(snapshot, query, job.progress):
                    hits = []
                    for hit in query.each_hit(sentence):
                        job.deliver(Found(place, hit, sentence.id, in_context(sentence, hit.words)))
                        hits.append(hit)
                    if hits:
                        keys.learn(sentence, hits)
                    is_cut_short |= query.is_cut_short(len(hits))
                    left_out_arcs |= query.leaves_out_arcs(sentence)
            except PatternError as error:
                return str(error)
            cut = f"Only {MOST_LISTED:,} matches of a sentence are listed. Counts has them all."
            notes = [*query.notes, cut] if is_cut_short else query.notes
            if kind == "text" and re.match(r"\s*(pattern|global)\s*\{", text):
                notes = [*notes, "This looks like a Grew request. Choose “Dependency pattern”."]
            return Outcome(query, keys.titles(), notes, left_out_arcs)

        self.reset()
        self._reach(Stage.RUNNING)
        self._bench.jobs.start(
            "Searching", work, self._finish, self._take, lambda: self._reach(Stage.STOPPED)
        )

    def repeat(self) -> None:
        if self.outcome:
            query = self.outcome.query
            self.find(query.kind, query.text, query.enhanced)

    def _take(self, found: list[Found]) -> None:
        self.found += found
        self.places |= dict.fromkeys(each.place for each in found)
        self._bench.events.publish(Event.SEARCH)

    def _finish(self, outcome: Outcome | str) -> None:
        if isinstance(outcome, str):
            self.refusal = outcome
            self._reach(Stage.STOPPED)
            if self.found:
                self._bench.messages.inform(f"The search is incomplete. {outcome}")
        else:
            self.outcome = outcome
            self._reach(Stage.DONE)

    def _reach(self, stage: Stage) -> None:
        self.stage = stage
        with self._bench.events.together():
            self._bench.match_counts.follow_search()
            self._bench.events.publish(Event.SEARCH)

    def list_matches(self) -> None:
        bench = self._bench
        firsts = {found.place: found for found in reversed(self.found)}
        bench.listing.show_only(
            "Search results", list(self.places), lambda: self.point_at(firsts[bench.focus.place])
        )

    def go_to(self, found: Found) -> None:
        self._bench.focus.show_finding(found.place, lambda: self.point_at(found))

    def point_at(self, found: Found) -> None:
        bench, hit = self._bench, found.hit
        if bench.sentence is None:
            return
        # The sentence may have been edited since. Matching again could take long, so only the
        # words are compared.
        from arcloom.corpus.search import in_context

        size, lowest = len(bench.sentence.tokens), -len(bench.sentence.empty_nodes)
        if not all(lowest <= word <= size for word in hit.words):
            return
        if in_context(bench.sentence, hit.words) == found.context:
            arcs = hit.match.arcs.values() if hit.match else ()
            arc = next((arc for arc in arcs if arc in bench.sentence.graph.arcs), None)
            node = hit.node if self._still_spans(hit) else None
            nodes = frozenset(() if node is None else (node,))
            bench.focus.select(Selection(frozenset(hit.words), arc, nodes, node))

    def _still_spans(self, hit: Hit) -> bool:
        study = self._bench.focus.study
        if hit.node is None or study is None or study.index is None:
            return False
        spans = study.index.spans
        return hit.node < len(spans) and tuple(spans[hit.node]) == hit.words
