"""The edits that would remove the current sentence's f-structure differences."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.formats.problems import FormatError
from arcloom.model.graph import Arc
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part

if TYPE_CHECKING:
    from arcloom.comparison.fstructures.causes import Offer
    from arcloom.workbench.workbench import Workbench

_SEARCHING = "Looking for causes"


class Causes(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        bench.events.subscribe(Event.SENTENCE | Event.DISAGREEMENTS, self._follow)

    def reset(self) -> None:
        self._subject: tuple[object, ...] | None = None
        self._offers: list[Offer] = []
        self._stage = Stage.NOT_STARTED

    def _present(self) -> tuple[object, ...]:
        """An offer holds only while all of this stays as it was when the edit was tried."""
        bench = self._bench
        follows = bench.preferences.trees_follow
        return bench.sentence, bench.gold.attached, bench.gold.level, bench.converter, follows

    @property
    def is_searching(self) -> bool:
        return self._stage is Stage.RUNNING and self._subject == self._present()

    def explained(self, found: list[Disagreement]) -> list[Disagreement]:
        """The same disagreements, those with a cause first and together, the largest first.

        Once the search has ended, an f-structure difference without a cause has no fix.
        """
        self._follow()
        if not self._offers and self._stage is not Stage.DONE:
            return found
        from arcloom.comparison.fstructures.causes import best_offers

        rest = found
        grouped: list[Disagreement] = []
        for offer in best_offers(self._offers):
            own = (d for d in rest if d.key in offer.resolved)
            grouped += [replace(d, cause=offer.caption, fix=offer.edit) for d in own]
            rest = [d for d in rest if d.key not in offer.resolved]
        if self._stage is Stage.DONE:
            rest = [replace(d, fix=None) if d.layer is Layer.F_STRUCTURE else d for d in rest]
        return grouped + rest

    def _follow(self, event: Event | None = None) -> None:
        bench, study = self._bench, self._bench.focus.study
        if self._subject == self._present():
            return
        bench.jobs.cancel(_SEARCHING)
        self.reset()
        self._subject = self._present()
        if study and any(d.layer is Layer.F_STRUCTURE for d in study.disagreements):
            self._search()

    def _search(self) -> None:
        bench, study, styles = self._bench, self._bench.focus.study, self._bench.models.styles()
        assert study
        sentence, alignments = study.sentence, study.alignments
        settings = bench.converter, bench.preferences.trees_follow, bench.gold.level

        def work(job: Job) -> None:
            from arcloom.comparison.fstructures.causes import CauseSearch

            likely: dict[Arc, float] = {}
            # Nobody asked. A damaged model is reported when the user parses with it.
            with suppress(FormatError, ValueError):
                if parser := styles().parser_for(sentence):
                    likely = parser.likeliest_heads(sentence)
            for offer in CauseSearch(sentence, alignments, *settings).offers(likely):
                job.deliver(offer)

        self._stage = Stage.RUNNING
        bench.jobs.start(
            _SEARCHING,
            work,
            lambda _: self._end(Stage.DONE),
            self._take,
            lambda: self._end(Stage.STOPPED),
            is_incidental=True,
        )

    def _take(self, offers: list[Offer]) -> None:
        self._offers += offers
        self._bench.events.publish(Event.DISAGREEMENTS)

    def _end(self, stage: Stage) -> None:
        self._stage = stage
        self._bench.events.publish(Event.DISAGREEMENTS)
