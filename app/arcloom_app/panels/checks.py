"""Checks: this sentence live, the whole corpus on request, and faults in the files."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtWidgets import QStackedWidget

from arcloom.formats.problems import Problem
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.selection import Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import button, choice, refill

_HINTS = {
    Stage.NOT_STARTED: "Check the corpus to find duplicate ids and inconsistent annotation too.",
    Stage.RUNNING: "Checking…",
    Stage.DONE: "Nothing is wrong with the corpus.",
    Stage.STOPPED: "The check was stopped before it found anything.",
}
_SENTENCE, _CORPUS, _FILES = range(3)


class CheckPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.scope = choice(
            "What to show", lambda: self._pages.setCurrentIndex(self.scope.currentIndex())
        )
        self.live = Cards("Findings in this sentence", hint="Nothing is wrong with this sentence.")
        self.corpus = Cards(
            "Findings in the corpus", lambda cells: (" · ".join(cells[:2]), cells[2])
        )
        self.files = Cards(
            "Faults in the files", hint="Everything was read, and matched with any gold data."
        )
        self._pages = QStackedWidget()
        for table in (self.live, self.corpus, self.files):
            self._pages.addWidget(table)
        self.live.chosen.connect(lambda words: bench.focus.select(Selection(frozenset(words))))
        self.corpus.chosen.connect(bench.checks.go_to)
        check = button("Check the corpus", bench.checks.check_corpus)
        self.column.addWidget(Flow(self.scope, check))
        self.column.addWidget(self._pages)
        self.setFocusProxy(self.scope)
        self._problems: list[Problem] = []
        self._stage = Stage.NOT_STARTED
        self.follow(Event.SENTENCE, self._show_sentence)
        self.follow(Event.PROBLEMS, self._show_problems)
        self.follow(Event.CHECKS, self._show_corpus)

    def _show_page(self, page: int | None = None) -> None:
        """Renew the counts, and turn to a page if one is given."""
        page = self._pages.currentIndex() if page is None else page
        pages = (
            ("This sentence", self.live),
            ("The corpus", self.corpus),
            ("The files", self.files),
        )
        captions = (f"{name} ({table.model().rowCount():,})" for name, table in pages)
        refill(self.scope, dict(enumerate(captions)), page)
        self._pages.setCurrentIndex(page)

    def _show_sentence(self) -> None:
        self.live.fill(((f.kind, f.message), f.words) for f in self.bench.checks.here())
        self._show_page()

    def _show_problems(self) -> None:
        problems = [problem for found in self.bench.checks.problems.values() for problem in found]
        if problems != self._problems:
            self._problems = problems
            self.files.fill(
                ((f"{Path(p.source).name}:{p.line}", p.cause, p.remedy), p) for p in problems
            )
            self._show_page(_FILES if problems else _SENTENCE)

    def _show_corpus(self) -> None:
        checks = self.bench.checks
        has_begun = checks.stage is Stage.RUNNING and self._stage is not Stage.RUNNING
        self._stage, self.corpus.hint = checks.stage, _HINTS[checks.stage]
        self.corpus.mirror(
            checks.findings, lambda f: (f.sentence_id, f.finding.kind, f.finding.message)
        )
        self._show_page(_CORPUS if has_begun else None)
