"""The status bar: where the user is, what is selected, and what runs in the background."""

from __future__ import annotations

from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar

from arcloom_app.panels.widgets import ElidedLabel, button, plain_label
from arcloom_app.window.session import Session


class StatusBar(QStatusBar):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._prompt = ""
        self.position = plain_label("", wrap=False)
        self.message = ElidedLabel()
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._job = plain_label("", wrap=False)
        self._progress = QProgressBar(textVisible=False)
        self._progress.setFixedSize(120, 12)
        self.cancel = button("Cancel", self._cancel)
        self.cancel.setFlat(True)
        self.cancel.setFixedHeight(self.fontMetrics().height() + 4)
        self.addWidget(self.position)
        self.addWidget(self.message, 1)
        for widget in (self._job, self._progress, self.cancel):
            self.addPermanentWidget(widget)
        session.selected.connect(lambda: self._show_prompt(""))
        session.prompted.connect(self._show_prompt)
        for signal in (session.refreshed, session.rows_changed):
            signal.connect(self._show_position)
        session.jobs.changed.connect(self._show_job)
        self._show_job()

    def _show_position(self) -> None:
        session, document = self._session, self._session.document
        if not len(document):
            self.position.clear()
            return
        parts = [f"Sentence {document.row(session.place) + 1:,} of {len(document):,}"]
        name = session.sentence.id if session.sentence else ""
        parts += [name if len(name) <= 30 else f"…{name[-29:]}"] if name else []
        parts += [f"{document.skipped:,} skipped"] if document.skipped else []
        tip = "Trees that are only markup, or have no overt word, are skipped."
        self.position.setToolTip(tip if document.skipped else "")
        parts += [f"{edited:,} edited"] if (edited := document.tally["edited"]) else []
        self.position.setText(" " + " · ".join(parts) + "   ")

    def _show_prompt(self, prompt: str) -> None:
        self.message.set_text(prompt or self._describe_selection())

    def _describe_selection(self) -> str:
        session = self._session
        study, arc = session.study, session.selection.arc
        if study is None:
            return ""
        if arc:
            why = "; ".join(f"{name.lower()}: {line}" for name, line in study.explain(arc))
            return f"{arc.label} — {why}"
        if session.selection.node is not None:
            return "Drag to a new parent · type to relabel · double-click to fold"
        if session.selection.word:
            return "Drag to a dependent (Shift: secondary) · Space chooses a head · type to relabel"
        return "Drag from a head word to its dependent, or click an arc to see why it is there."

    def _show_job(self) -> None:
        jobs = self._session.jobs.running
        for widget in (self._job, self._progress):
            widget.setVisible(bool(jobs))
        self.cancel.setVisible(bool(jobs) and jobs[-1].cancellable)
        if jobs:
            self._job.setText(jobs[-1].title)
            self._progress.setRange(0, jobs[-1].total)
            self._progress.setValue(jobs[-1].done)

    def _cancel(self) -> None:
        for job in self._session.jobs.running[-1:]:
            job.is_cancelled = job.cancellable
