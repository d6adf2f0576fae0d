"""The parser at close range: its other analyses, and its transitions step by step."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QHideEvent

from arcloom.model.sentence import Sentence
from arcloom.workbench.analyses import OtherAnalysis
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.scene import shortened
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import button, choice, plain_label, refill

if TYPE_CHECKING:
    from arcloom.workbench.analyses import Decision

_HINTS = {
    Stage.NOT_STARTED: "There is no sentence here.",
    Stage.RUNNING: "Asking the parser…",
    Stage.DONE: "The parser has nothing to show for this sentence.",
    Stage.STOPPED: "The parser was stopped.",
}
_REPLAYED = (
    "These steps are replayed from the finished arcs. This model is not Sagae and Tsujii’s "
    "parser, and takes no steps. For real decisions, choose “English, Sagae and Tsujii”."
)
_REAL = (
    "These are this model’s own decisions. Each beam lists the last action of every analysis that "
    "it was still following. ▸ marks the one that won."
)
_SHOWN_OF_STACK = 7
SAME_ARCS = "The same arcs as are shown"


def _step_card(sentence: Sentence, number: int, decision: Decision) -> tuple[str, ...]:
    step, probability, beam = decision
    stack = [sentence.token(node).form for node in step.stack]
    if len(stack) > _SHOWN_OF_STACK:
        stack = ["…", *stack[-_SHOWN_OF_STACK:]]
    waiting = shortened(" ".join(sentence.token(node).form for node in step.input))
    rivals = (f"{'▸' * each.is_chosen}{each.action} {each.probability:.0%}" for each in beam)
    return (
        f"{number}. {step.action}" + (f", probability {probability:.2f}" if beam else ""),
        f"Stack: {' '.join(stack)}",
        f"Still to read: {waiting}",
        f"Beam: {' · '.join(rivals)}" if beam else "",
    )


def _analysis_card(rank: int, other: OtherAnalysis) -> tuple[str, ...]:
    return f"{rank}. Chance among these: {other.probability:.1%}", *(
        other.differences or [SAME_ARCS]
    )


class ParserPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.view = choice("What to show", self._ask, ("Other analyses", "Transitions"))
        self.model = choice("Model", self._choose_model)
        self.adopt = button("Adopt", self._adopt, "Take the selected analysis")
        around = button("Parse around my corrections", bench.parsing.parse_around_corrections)
        train = button("Train…", bench.models.train, "Train a model on the whole corpus")
        retrain = button(
            "Train on done…", bench.models.train_on_done, "Train on the sentences marked as done"
        )
        self.table = Cards("The parser’s analyses and steps")
        self.table.chosen.connect(self._preview)
        self.table.activated.connect(self._adopt)
        self.column.addWidget(Flow(self.view, self.model, self.adopt, around, train, retrain))
        self.note = plain_label(_REPLAYED)
        self.column.addWidget(self.table, 1)
        self.column.addWidget(self.note)
        self.note.hide()
        self.setFocusProxy(self.table)
        self.follow(Event.MODEL, self._show_models)
        self.follow(Event.SENTENCE | Event.MODEL, self._ask)
        self.follow(Event.ANALYSES, self._show_answer)

    def _choose_model(self) -> None:
        self.bench.models.use(Path(self.model.currentData()))

    def _show_models(self) -> None:
        models = self.bench.models
        names = {str(path): name for path, name in models.known().items()}
        refill(self.model, names, str(models.current))

    def _ask(self) -> None:
        self.bench.analyses.ask(for_steps=self.view.currentIndex() > 0)

    def _show_answer(self) -> None:
        answer = self.bench.analyses
        self.adopt.setEnabled(False)
        self.table.hint = answer.refusal or _HINTS[answer.stage]
        if answer.stage is not Stage.RUNNING:
            self.note.setText(_REAL if answer.are_real else _REPLAYED)
            self.note.setVisible(bool(answer.steps))
        if answer.subject and answer.steps:
            steps = enumerate(answer.steps)
            self.table.fill((_step_card(answer.subject, n, step), step) for n, step in steps)
        elif answer.others:
            self.table.fill((_analysis_card(n, o), o) for n, o in enumerate(answer.others, 1))
        else:
            self.table.fill(())

    def _preview(self, value: OtherAnalysis | Decision) -> None:
        if isinstance(value, OtherAnalysis):
            self.bench.analyses.preview(value)
            self.adopt.setEnabled(True)
        else:
            self.bench.analyses.preview_step(value.step)

    def _adopt(self) -> None:
        if isinstance(chosen := self.table.value, OtherAnalysis):
            self.bench.analyses.adopt(chosen)

    def hideEvent(self, event: QHideEvent) -> None:
        self.bench.analyses.close()
