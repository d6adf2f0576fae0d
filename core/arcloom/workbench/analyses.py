"""The parser at close range: its other analyses of a sentence, and its steps."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection
from arcloom.workbench.study import Overlay

if TYPE_CHECKING:
    from arcloom.parsing.parser import Step as Step

_ASKING = "Asking the parser"


class OtherAnalysis(NamedTuple):
    sentence: Sentence
    probability: float
    #: From the arcs that the sentence has now, in words.
    differences: list[str]


class Analyses(Part):
    def reset(self) -> None:
        #: The sentence that the parser was asked about.
        self.subject: Sentence | None = None
        self.others: list[OtherAnalysis] = []
        self.steps: list[Step] = []
        self.stage = Stage.NOT_STARTED

    def close(self) -> None:
        self._bench.jobs.cancel(_ASKING)
        self._bench.focus.show_preview(None)
        self.reset()

    def ask(self, for_steps: bool = False) -> None:
        """Ask about the current sentence, in the background."""
        from arcloom.comparison.dependencies import compare_graphs

        self.close()
        models, sentence = self._bench.models, self._bench.sentence
        if sentence is None:
            self._reach(Stage.NOT_STARTED)
            return

        def differences(other: Sentence) -> list[str]:
            found = compare_graphs(sentence, other.graph)
            return [d.gold if d.gold_arc else f"no {d.ours}" for d in found]

        def work(job: Job) -> tuple[list[OtherAnalysis], list[Step]]:
            if for_steps:
                return [], models.parser().transitions(sentence)
            ranked = models.parser().alternatives(sentence)
            return [OtherAnalysis(s, math.exp(score), differences(s)) for s, score in ranked], []

        def done(answer: tuple[list[OtherAnalysis], list[Step]]) -> None:
            self.others, self.steps = answer
            self._reach(Stage.DONE)

        self.subject = sentence
        self._reach(Stage.RUNNING)
        models.start(_ASKING, work, done, stopped=lambda: self._reach(Stage.STOPPED))

    def _reach(self, stage: Stage) -> None:
        self.stage = stage
        self._bench.events.publish(Event.ANALYSES)

    def _current_subject(self) -> Sentence | None:
        return self.subject if self.subject == self._bench.sentence else None

    def preview(self, other: OtherAnalysis) -> None:
        from arcloom.comparison.dependencies import compare_graphs

        if sentence := self._current_subject():
            differences = compare_graphs(sentence, other.sentence.graph)
            self._bench.focus.show_preview(Overlay.of(differences, "Parser"))

    def preview_step(self, step: Step) -> None:
        """Show only the arcs that the parser had made by then."""
        if sentence := self._current_subject():
            so_far, own = set(step.arcs), set(sentence.graph.arcs)
            ghosts, hidden = tuple(sorted(so_far - own)), frozenset(own - so_far)
            overlay = Overlay(ghosts, hidden=hidden, title="Parser")
            self._bench.focus.show_preview(overlay)
            self._bench.focus.select(Selection(frozenset((*step.stack[-1:], *step.input[:1]))))

    def adopt(self, other: OtherAnalysis) -> None:
        from arcloom.corpus.reparsing import adopt_alternative

        if sentence := self._current_subject():
            adopted = self._bench.trees.followed(
                sentence, adopt_alternative(sentence, other.sentence)
            )
            self._bench.history.commit("Adopt Analysis", {self._bench.focus.place: [adopted]})
