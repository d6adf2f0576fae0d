"""The parser at close range: its other analyses of a sentence, and its steps."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from arcloom.comparison.disagreement import Disagreement
from arcloom.corpus.reparsing import adopt_alternative
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection
from arcloom.workbench.study import Overlay

if TYPE_CHECKING:
    from arcloom.parsing.base import Decision as Decision
    from arcloom.parsing.base import Step

_ASKING = "Asking the parser"


class OtherAnalysis(NamedTuple):
    sentence: Sentence
    #: Its share among the analyses that are listed.
    probability: float
    #: From the arcs that the sentence has now, in words.
    differences: list[str]


def _in_words(sentence: Sentence, difference: Disagreement) -> str:
    old, new = difference.our_arc, difference.gold_arc

    def place(arc: Arc) -> str:
        return f"{arc.label} of “{sentence.token(arc.head).form}”" if arc.head else "the root"

    word = f"“{sentence.token(difference.words[0]).form}”"
    if old and new:
        return f"{word} is {place(new)}, not {old.label if old.ends == new.ends else place(old)}"
    if new:
        return f"{word} is {'' if new.primary else 'also '}{place(new)}"
    assert old
    return f"{word} is not {place(old)}"


class Analyses(Part):
    def reset(self) -> None:
        #: The sentence that the parser was asked about.
        self.subject: Sentence | None = None
        self.others: list[OtherAnalysis] = []
        self.steps: list[Decision] = []
        #: Whether the steps are the parser's own, and not replayed from the sentence's arcs.
        self.are_real = False
        self.stage = Stage.NOT_STARTED
        #: Why the parser has no answer, if it said.
        self.refusal = ""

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

        styles = models.styles()

        def differences(other: Sentence) -> list[str]:
            graph = adopt_alternative(sentence, other).graph
            return [_in_words(sentence, each) for each in compare_graphs(sentence, graph)]

        def work(job: Job) -> tuple[list[OtherAnalysis], list[Decision], bool]:
            from arcloom.parsing.base import Decision, probability_shares

            if not for_steps:
                ranked = styles().nearest(sentence).alternatives(sentence)
                shares = zip(ranked, probability_shares(ranked), strict=True)
                return [OtherAnalysis(s, p, differences(s)) for (s, _), p in shares], [], False
            if real := models.parser().decisions(sentence):
                return [], real, True
            return [], [Decision(step, 1) for step in models.parser().transitions(sentence)], False

        def done(answer: tuple[list[OtherAnalysis], list[Decision], bool]) -> None:
            self.others, self.steps, self.are_real = answer
            self._reach(Stage.DONE)

        def refused(reason: str) -> None:
            self.refusal = reason
            self._reach(Stage.STOPPED)

        self.subject = sentence
        self._reach(Stage.RUNNING)
        models.start(
            _ASKING, work, done, stopped=lambda: self._reach(Stage.STOPPED), refused=refused
        )

    def _reach(self, stage: Stage) -> None:
        self.stage = stage
        self._bench.events.publish(Event.ANALYSES)

    def _current_subject(self) -> Sentence | None:
        return self.subject if self.subject == self._bench.sentence else None

    def preview(self, other: OtherAnalysis) -> None:
        from arcloom.comparison.dependencies import compare_graphs

        if sentence := self._current_subject():
            differences = compare_graphs(
                sentence, adopt_alternative(sentence, other.sentence).graph
            )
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
        if sentence := self._current_subject():
            adopted = self._bench.trees.followed(
                sentence, adopt_alternative(sentence, other.sentence)
            )
            self._bench.history.commit("Adopt Analysis", {self._bench.focus.place: [adopted]})
            self._bench.enhanced.report(sentence, [adopted])
