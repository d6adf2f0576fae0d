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
    from arcloom.workbench.analyses import Step

_HINTS = {
    Stage.NOT_STARTED: "There is no sentence here.",
    Stage.RUNNING: "Asking the parser…",
    Stage.DONE: "The parser has nothing to show for this sentence.",
    Stage.STOPPED: "The parser was stopped.",
}
_REPLAYED = (
    "These steps are replayed from the finished arcs, and are not a parser’s decisions. They show "
    "how Sagae and Tsujii’s system would build these arcs. The shipped English model is not their "
    "parser, and takes no such steps."
)
_SHOWN_OF_STACK = 7
SAME_ARCS = "The same arcs as are shown"


def _step_card(sentence: Sentence, number: int, step: Step) -> tuple[str, ...]:
    stack = [sentence.token(node).form for node in step.stack]
    if len(stack) > _SHOWN_OF_STACK:
        stack = ["…", *stack[-_SHOWN_OF_STACK:]]
    waiting = shortened(" ".join(sentence.token(node).form for node in step.input))
    return f"{number}. {step.action}", f"Stack: {' '.join(stack)}", f"Still to read: {waiting}"


def _analysis_card(rank: int, other: OtherAnalysis) -> tuple[str, ...]:
    return f"{rank}. Probability {other.probability:.3f}", *(other.differences or [SAME_ARCS])


class ParserPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.view = choice("What to show", self._ask, ("Other analyses", "Transitions (replayed)"))
        self.model = choice("Model", self._choose_model)
        self.adopt = button("Adopt", self._adopt, "Take the selected analysis")
        around = button("Parse around my corrections", bench.parsing.parse_around_corrections)
        train = button("Train…", bench.models.train)
        self.table = Cards("The parser’s analyses and steps")
        self.table.chosen.connect(self._preview)
        self.table.activated.connect(self._adopt)
        self.column.addWidget(Flow(self.view, self.model, self.adopt, around, train))
        self.note = plain_label(_REPLAYED)
        self.column.addWidget(self.table, 1)
        self.column.addWidget(self.note)
        self.setFocusProxy(self.table)
        self.follow(Event.MODEL, self._show_models)
        self.follow(Event.SENTENCE | Event.MODEL, self._ask)
        self.follow(Event.ANALYSES, self._show_answer)

    def _choose_model(self) -> None:
        self.bench.models.use(Path(name) if (name := self.model.currentData()) else None)

    def _show_models(self) -> None:
        models = self.bench.models
        files = {str(path): path.name for path in models.known()}
        refill(self.model, {"": "Shipped English model", **files}, str(models.current or ""))

    def _ask(self) -> None:
        for_steps = self.view.currentIndex() > 0
        self.note.setVisible(for_steps)
        self.bench.analyses.ask(for_steps)

    def _show_answer(self) -> None:
        answer = self.bench.analyses
        self.adopt.setEnabled(False)
        self.table.hint = _HINTS[answer.stage]
        if answer.subject and answer.steps:
            steps = enumerate(answer.steps)
            self.table.fill((_step_card(answer.subject, n, step), step) for n, step in steps)
        elif answer.others:
            self.table.fill((_analysis_card(n, o), o) for n, o in enumerate(answer.others, 1))
        else:
            self.table.fill(())

    def _preview(self, value: OtherAnalysis | Step) -> None:
        if isinstance(value, OtherAnalysis):
            self.bench.analyses.preview(value)
            self.adopt.setEnabled(True)
        else:
            self.bench.analyses.preview_step(value)

    def _adopt(self) -> None:
        if isinstance(chosen := self.table.value, OtherAnalysis):
            self.bench.analyses.adopt(chosen)

    def hideEvent(self, event: QHideEvent) -> None:
        self.bench.analyses.close()
