"""Checks: this sentence live, the whole corpus on request, and faults in the files."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtWidgets import QStackedWidget

from arcloom.corpus.checks import check_corpus, check_sentence
from arcloom.corpus.document import Place
from arcloom_app.canvas.scene import Selection
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import Table, button, choice, refill, row_of
from arcloom_app.window.jobs import Job
from arcloom_app.window.session import Session

_NOT_RUN = "Check the corpus to find duplicate ids and inconsistent annotation too."
_SENTENCE, _CORPUS, _FILES = range(3)


class CheckPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.scope = choice(
            "What to show", lambda: self._pages.setCurrentIndex(self.scope.currentIndex())
        )
        self.live = Table(
            "Findings in this sentence", ("Kind", "Finding"), "Nothing is wrong with this sentence."
        )
        self.corpus = Table("Findings in the corpus", ("Sentence", "Kind", "Finding"), _NOT_RUN)
        self.files = Table(
            "Faults in the files", ("Place", "Cause", "Remedy"), "Everything was read and aligned."
        )
        self._pages = QStackedWidget()
        for table in (self.live, self.corpus, self.files):
            self._pages.addWidget(table)
        self.live.chosen.connect(lambda words: session.select(Selection(frozenset(words))))
        self.corpus.chosen.connect(self._go)
        self.column.addLayout(
            row_of(self.scope, None, button("Check the corpus", self.check_corpus))
        )
        self.column.addWidget(self._pages)
        self.setFocusProxy(self.scope)
        session.problems_changed.connect(self._show_problems)
        session.opened.connect(self._forget)
        self._show_problems()

    def _forget(self) -> None:
        self.corpus.hint = _NOT_RUN
        self.corpus.fill(())
        self._show_problems()

    def _show_counts(self, page: int) -> None:
        names = ("This sentence", "The corpus", "Files and alignment")
        counts = (table.model().rowCount() for table in (self.live, self.corpus, self.files))
        items = {
            n: f"{name} ({count:,})"
            for n, (name, count) in enumerate(zip(names, counts, strict=True))
        }
        refill(self.scope, items, page)
        self._pages.setCurrentIndex(page)

    def _show_problems(self) -> None:
        problems = [problem for found in self.session.problems.values() for problem in found]
        self.files.fill(
            ((f"{Path(p.source).name}:{p.line}", p.cause, p.remedy), p) for p in problems
        )
        self._show_counts(_FILES if problems else _SENTENCE)

    def refresh(self) -> None:
        sentence = self.session.sentence
        findings = check_sentence(sentence, self.session.glossary) if sentence else []
        self.live.fill(((finding.kind, finding.message), finding.words) for finding in findings)
        self._show_counts(self._pages.currentIndex())

    def check_corpus(self) -> None:
        document, snapshot = self.session.document, self.session.document.snapshot()
        self.corpus.hint = "Checking…"
        self.corpus.fill(())
        self._show_counts(_CORPUS)

        def work(job: Job) -> None:
            job.wait_for(document.loaded)
            for place, sentence, findings in check_corpus(snapshot, progress=job.progress):
                for kind, words, message in findings:
                    job.deliver(((sentence.id, kind, message), (place, words)))

        def done(_: None) -> None:
            self.corpus.hint = "Nothing is wrong with the corpus."
            self.corpus.viewport().update()
            self._show_counts(self._pages.currentIndex())

        self.session.jobs.start("Checking the corpus", work, done, self.corpus.extend)

    def _go(self, value: tuple[Place, tuple[int, ...]]) -> None:
        session, (place, words) = self.session, value
        session.go_to(session.document.place(session.document.row(place)))
        session.select(Selection(frozenset(words)))
