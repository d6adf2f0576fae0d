"""Searching the open corpus, and changing all that was found."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.document import Place
from arcloom.interruption import CancelledError
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.labels import LabelKind
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection
from arcloom.workbench.user import Preview

if TYPE_CHECKING:
    from arcloom.corpus.grew import Pattern
    from arcloom.corpus.search import Hit, Query


class Found(NamedTuple):
    place: Place
    hit: Hit
    sentence_id: str
    context: str


def _changed_arcs(old: Sentence, new: Sentence) -> Iterator[tuple[str, str, str]]:
    from arcloom.comparison.dependencies import describe_arc

    made = [arc for arc in new.graph.arcs if arc not in old.graph.arcs]
    gone = set(old.graph.arcs).difference(new.graph.arcs)
    for arc in sorted(gone, key=lambda arc: arc.dependent):
        successor = next((other for other in made if other.dependent == arc.dependent), None)
        yield old.id, describe_arc(old, arc), describe_arc(new, successor)


class Search(Part):
    def reset(self) -> None:
        #: It grows while the search runs, and is another list at each new search.
        self.found: list[Found] = []
        #: The sentences with a match, in order.
        self.places: dict[Place, None] = {}
        self.stage = Stage.NOT_STARTED
        #: What is wrong with the pattern, if the search was stopped for that.
        self.refusal = ""
        self._query: Query | None = None

    def find(self, kind: str, text: str) -> None:
        """`kind` is one of `corpus.search.KINDS`."""
        snapshot, loaded = self._bench.document.snapshot(), self._bench.document.loaded

        def work(job: Job) -> Query | str:
            from arcloom.corpus.grew import PatternError
            from arcloom.corpus.search import Query, find, in_context

            try:
                query = Query(kind, text)
                job.wait_for(loaded)
                for place, sentence, hits in find(snapshot, query, job.progress):
                    for hit in hits:
                        job.deliver(Found(place, hit, sentence.id, in_context(sentence, hit.words)))
            except PatternError as error:
                return str(error)
            return query

        self.reset()
        self._reach(Stage.RUNNING)
        self._bench.jobs.start(
            "Searching", work, self._finish, self._take, lambda: self._reach(Stage.STOPPED)
        )

    def _take(self, found: list[Found]) -> None:
        self.found += found
        self.places |= dict.fromkeys(each.place for each in found)
        self._bench.events.publish(Event.SEARCH)

    def _finish(self, outcome: Query | str) -> None:
        if isinstance(outcome, str):
            self.refusal = outcome
            self._reach(Stage.STOPPED)
            if self.found:
                self._bench.messages.inform(f"The search is incomplete. {outcome}")
        else:
            self._query = outcome
            self._reach(Stage.DONE)

    def _reach(self, stage: Stage) -> None:
        self.stage = stage
        self._bench.events.publish(Event.SEARCH)

    @property
    def changeable(self) -> Pattern | None:
        """The pattern, if it has matches and an arc that Change All could change."""
        pattern = self._query.pattern if self._query else None
        return pattern if pattern and pattern.edge_names and self.places else None

    def list_matches(self) -> None:
        bench = self._bench
        firsts = {found.place: found for found in reversed(self.found)}
        bench.listing.show_only(
            "Search results", list(self.places), lambda: self._point_at(firsts[bench.focus.place])
        )

    def go_to(self, found: Found) -> None:
        self._bench.focus.show_finding(found.place, lambda: self._point_at(found))

    def _point_at(self, found: Found) -> None:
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

    def change_all(self, edge: str, label: str = "", head: str = "") -> None:
        """Give one arc of every match a new label, a new head or both, after a preview."""
        from arcloom.corpus.grew import PatternError
        from arcloom.corpus.search import Rewrite

        bench, query, places = self._bench, self._query, list(self.places)
        if query is None:
            return
        bench.user.commit_typing()
        rewrite, snapshot = Rewrite(edge, label.strip(), head), bench.document.snapshot()
        changed: dict[Place, list[Sentence]] = {}
        rows: list[tuple[str, str, str]] = []

        def work(job: Job) -> None:
            for done, place in enumerate(places):
                job.progress(done, len(places))
                if old := snapshot.sentence(place):
                    new, refusals = rewrite.apply(old, query.hits(old))
                    rows.extend((old.id, "left alone", why) for why in refusals)
                    if arcs := list(_changed_arcs(old, new)):
                        rows.extend(arcs)
                        changed[place] = [new]

        try:
            bench.jobs.finish("Preparing the preview", work)
        except CancelledError:
            return
        except PatternError as error:
            bench.messages.refuse(error)
            return
        if not rows:
            bench.messages.refuse("Nothing would change. Give a new label or a new head.")
            return
        preview = Preview("Preview", ("Sentence", "Now", "Afterwards"), rows)
        text = f"This will change {counted(len(changed), 'sentence')}. One Undo takes it all back."
        if rewrite.label and (doubt := bench.labels.doubt(LabelKind.ARC, rewrite.label)):
            text = f"{doubt} {text}"
        if bench.user.confirm("Change All", text, preview, "Change all") and changed:
            bench.history.commit("Change All", changed)
            self.find(query.kind, query.text)
