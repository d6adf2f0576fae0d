"""The parser at close range: its other analyses, and its transitions step by step."""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QHideEvent

from arcloom.comparison.dependencies import compare_graphs
from arcloom.corpus.reparsing import adopt_alternative
from arcloom.model.sentence import Sentence
from arcloom_app.canvas.scene import Selection
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import Table, button, choice, refill, row_of
from arcloom_app.window.parsing import Parsing
from arcloom_app.window.session import Session
from arcloom_app.window.study import Overlay

if TYPE_CHECKING:
    from arcloom.parsing.parser import Alternative, Step

_JOB = "Asking the parser"


class ParserPanel(Panel):
    def __init__(self, session: Session, parsing: Parsing) -> None:
        super().__init__(session)
        self._parsing = parsing
        self.view = choice("What to show", self.refresh, ("Other analyses", "Transitions"))
        self.model = choice("Model", self._choose_model)
        self.adopt = button("Adopt", self._adopt, "Take the selected analysis")
        around = button("Parse around my corrections", parsing.parse_around)
        self.table = Table("The parser’s analyses and steps", ("",))
        self.table.chosen.connect(self._preview)
        self.table.activated.connect(self._adopt)
        self.column.addLayout(
            row_of(self.view, self.model, None, self.adopt, around, button("Train…", parsing.train))
        )
        self.column.addWidget(self.table)
        self.setFocusProxy(self.table)
        parsing.model_changed.connect(self.refresh_if_shown)

    def _choose_model(self) -> None:
        self._parsing.use_model(Path(name) if (name := self.model.currentData()) else None)

    def refresh(self) -> None:
        parsing, sentence = self._parsing, self.session.sentence
        files = {
            name: Path(name).name
            for name in self.session.preferences.models
            if Path(name).is_file()
        }
        refill(self.model, {"": "Shipped English model", **files}, str(parsing.model or ""))
        self.session.show_preview(None)
        self.adopt.setEnabled(False)
        self.table.hint = "Asking the parser…" if sentence else "There is no sentence here."
        self.table.fill(())
        if sentence is None:
            self.session.jobs.cancel(_JOB)
        elif self.view.currentIndex():
            parsing.run(
                _JOB,
                lambda job: parsing.parser().transitions(sentence),
                lambda s: self._show_steps(sentence, s),
            )
        else:
            parsing.run(
                _JOB,
                lambda job: parsing.parser().alternatives(sentence),
                lambda a: self._show_others(sentence, a),
            )

    def _show_others(self, sentence: Sentence, alternatives: list[Alternative]) -> None:
        rows = []
        for rank, (other, score) in enumerate(alternatives, 1):
            changes = [
                d.gold if d.gold_arc else f"no {d.ours}"
                for d in compare_graphs(sentence, other.graph)
            ]
            rows.append(
                ((str(rank), f"{math.exp(score):.3f}", "; ".join(changes) or "none"), other)
            )
        self.table.fill(rows, ("Rank", "Probability", "Differences from the arcs shown"))

    def _show_steps(self, sentence: Sentence, steps: list[Step]) -> None:
        def words(nodes: tuple[int, ...]) -> str:
            return " ".join(sentence.token(node).form for node in nodes)

        rows = (
            ((str(n), s.action, "… " * (len(s.stack) > 7) + words(s.stack[-7:]), words(s.input)), s)
            for n, s in enumerate(steps)
        )
        self.table.fill(rows, ("Step", "Action", "Stack", "Input"))

    def _preview(self, value: Sentence | Step) -> None:
        session, sentence = self.session, self.session.sentence
        if sentence is None:
            return
        if isinstance(value, Sentence):
            session.show_preview(Overlay.of(compare_graphs(sentence, value.graph)))
            self.adopt.setEnabled(True)
            return
        so_far, own = set(value.arcs), set(sentence.graph.arcs)
        session.show_preview(
            Overlay(ghosts=tuple(sorted(so_far - own)), hidden=frozenset(own - so_far))
        )
        session.select(Selection(frozenset((*value.stack[-1:], *value.input[:1]))))

    def _adopt(self) -> None:
        session, chosen = self.session, self.table.value
        if session.sentence and isinstance(chosen, Sentence):
            session.commit(
                "Adopt Analysis", {session.place: [adopt_alternative(session.sentence, chosen)]}
            )

    def hideEvent(self, event: QHideEvent) -> None:
        self.session.jobs.cancel(_JOB)
        self.session.show_preview(None)
