"""Counting what a conversion makes of the corpus, and what another scheme would change."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.corpus.document import Place
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part

#: A group, and an item in it.
Key = tuple[str, str]


class Tally(NamedTuple):
    group: str
    item: str
    occurrences: int
    #: Of its group.
    share: float
    places: list[Place]


def _changes(sentence: Sentence, other: Converter) -> Iterator[tuple[Key, Arc | None]]:
    """Each change, with our arc if it concerns one."""
    from arcloom.comparison.dependencies import WRONG_HEAD, WRONG_LABEL, compare_graphs

    groups = {WRONG_HEAD: "New head", WRONG_LABEL: "New label"}
    for d in compare_graphs(sentence, other.convert(sentence).graph):
        item = " → ".join(arc.label if arc else "none" for arc in (d.our_arc, d.gold_arc))
        yield (groups.get(d.kind, "Added or removed"), item), d.our_arc


def _tallies(totals: Counter[Key], places: dict[Key, list[Place]]) -> list[Tally]:
    """Kinds of sentence first, then the smaller groups; in each, the commonest item first."""
    from arcloom.conversion.summary import SENTENCES

    sizes: Counter[str] = Counter()
    for (group, _), count in totals.items():
        # A sentence can be of several kinds, one of which is all of them.
        sizes[group] = max(sizes[group], count) if group == SENTENCES else sizes[group] + count
    tallies = [
        Tally(group, item, count, count / sizes[group], places[group, item])
        for (group, item), count in totals.items()
    ]
    return sorted(
        tallies, key=lambda t: (t.group != SENTENCES, sizes[t.group], t.group, -t.occurrences)
    )


class Census(Part):
    def reset(self) -> None:
        self.tallies: list[Tally] = []
        self.stage = Stage.NOT_STARTED
        #: The scheme whose changes were counted; None for a summary.
        self._other: Converter | None = None

    def summarise(self) -> None:
        from arcloom.conversion.summary import census

        self._other = None
        self._count(census)

    def count_changes(self, other: Converter) -> None:
        self._other = other
        self._count(lambda sentence: Counter(key for key, _ in _changes(sentence, other)))

    def _count(self, count: Callable[[Sentence], Counter[Key]]) -> None:
        read = self._bench.reader()

        def work(job: Job) -> list[Tally]:
            totals: Counter[Key] = Counter()
            places: dict[Key, list[Place]] = {}
            for place, sentence in read(job):
                found = count(sentence)
                totals.update(found)
                for key in found:
                    places.setdefault(key, []).append(place)
            return _tallies(totals, places)

        self._show(Stage.RUNNING, [])
        self._bench.jobs.start(
            "Counting",
            work,
            done=lambda tallies: self._show(Stage.DONE, tallies),
            stopped=lambda: self._show(Stage.STOPPED, []),
        )

    def _show(self, stage: Stage, tallies: list[Tally]) -> None:
        self.stage, self.tallies = stage, tallies
        self._bench.events.publish(Event.COUNTS)

    def list_sentences(self, tally: Tally) -> None:
        point = partial(self._point_at, (tally.group, tally.item), self._other)
        self._bench.listing.show_only(f"{tally.group}: {tally.item}", tally.places, point)

    def _point_at(self, key: Key, other: Converter | None) -> None:
        from arcloom.conversion.summary import arcs_counted_as, traces_counted_as

        bench, study = self._bench, self._bench.focus.study
        if other:
            bench.listing.point_at_arc(
                lambda sentence: (a for k, a in _changes(sentence, other) if a and k == key)
            )
        elif study and study.index and (traces := traces_counted_as(key, study.index)):
            bench.trees.select_node(traces[0])
        else:
            bench.listing.point_at_arc(partial(arcs_counted_as, key))
