"""Checks: this sentence live, the whole corpus on request, and faults in the files."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QStackedWidget

from arcloom.formats.problems import Problem
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.live_checks import Finding
from arcloom.workbench.messages import ending
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.scene import tooltip
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import (
    button,
    choice,
    isolated,
    literal,
    plain_label,
    refill,
    toggle,
)

_HINTS = {
    Stage.NOT_STARTED: "Check the corpus to find duplicate ids and inconsistent annotation too.",
    Stage.RUNNING: "Checking…",
    Stage.DONE: "Nothing is wrong with the corpus.",
    Stage.STOPPED: "The check was stopped before it found anything.",
}
_SENTENCE, _CORPUS, _FILES = range(3)


def _cells(finding: Finding) -> tuple[str, ...]:
    cells = (finding.kind, isolated(finding.message))
    return (*cells, isolated(f"Fix: {finding.fix.caption}")) if finding.fix else cells


def _place(problem: Problem) -> str:
    return Path(problem.source).name + (f":{problem.line}" if problem.line else "")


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
        live = bench.checks.live
        self.live.chosen.connect(live.pick)
        self.corpus.chosen.connect(bench.checks.go_to)
        check = button("Check the corpus", bench.checks.check_corpus)
        self.hints = toggle("Hints")
        self.hints.setToolTip("Show what is for you to judge, as well as the faults")
        self.hints.clicked.connect(bench.checks.show_hints)
        self.fix = button("", live.fix)
        self.language = button("", live.choose_language, "Set the language of this corpus")
        self.remark = plain_label("")
        self.remark.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.column.addWidget(Flow(self.scope, check, self.hints, self.language))
        self.column.addWidget(self._pages, 1)
        self.column.addWidget(self.remark)
        self.column.addWidget(self.fix)
        self.fix.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFocusProxy(self.scope)
        self._problems: list[Problem] = []
        self._stage = Stage.NOT_STARTED
        self.follow(Event.SENTENCE | Event.FINDINGS, self._show_findings)
        self.follow(Event.SENTENCE | Event.FINDINGS | Event.SELECTION, self._show_selection)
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

    def show_sentence(self) -> None:
        self._show_page(_SENTENCE)

    def _show_findings(self) -> None:
        live = self.bench.checks.live
        self.live.fill((_cells(finding), finding) for finding in live.findings)
        self.hints.setChecked(self.bench.preferences.shows_hints)
        self.language.setText(f"Language: {live.language}" if live.language else "Language…")
        self.language.setVisible(live.is_ud)
        self.remark.setText(live.language_remark)
        self.remark.setVisible(live.is_ud and bool(live.language_remark))
        self._show_page()

    def _show_selection(self) -> None:
        live = self.bench.checks.live
        finding = live.to_fix
        self.live.point_at(live.selected)
        self.fix.setVisible(live.is_ud)
        self.fix.setEnabled(finding is not None)
        self.fix.setToolTip(tooltip(finding.message if finding else ""))
        text = f"Fix {live.fix_caption}".rstrip()
        shown = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.width() - 24)
        self.fix.setText(literal(isolated(shown)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_selection()

    def _show_problems(self) -> None:
        problems = [problem for found in self.bench.checks.problems.values() for problem in found]
        if problems != self._problems:
            self._problems = problems
            self.files.fill(((_place(p), p.cause, p.remedy), p) for p in problems)
            stays = self._pages.currentIndex() == _CORPUS and self.bench.checks.findings
            self._show_page(None if stays else _FILES if problems else _SENTENCE)

    def _show_corpus(self) -> None:
        checks = self.bench.checks
        has_begun = checks.stage is Stage.RUNNING and self._stage is not Stage.RUNNING
        self._stage, self.corpus.hint = checks.stage, _HINTS[checks.stage]
        self.corpus.mirror(
            checks.findings,
            lambda f: (ending(f.sentence_id), f.finding.kind, isolated(f.finding.message)),
        )
        self._show_page(_CORPUS if has_begun else None)
