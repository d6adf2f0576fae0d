"""The status bar: where the user is, what is selected, and what runs in the background."""

from __future__ import annotations

from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar

from arcloom.workbench.events import Event
from arcloom.workbench.fields import TITLES
from arcloom.workbench.messages import counted, ending
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.widgets import ElidedLabel, button, plain_label, status_button
from arcloom_app.window.suggestions import SuggestionButtons


class StatusBar(QStatusBar):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.position = plain_label("", wrap=False)
        # Its end gives way to the buttons, which would otherwise widen the window.
        self.position.setMinimumWidth(60)
        self.message = ElidedLabel()
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._job = plain_label("", wrap=False)
        self._progress = QProgressBar(textVisible=False)
        self._progress.setFixedSize(120, 12)
        self.cancel = button("Cancel", bench.jobs.cancel_foremost)
        self.cancel.setFlat(True)
        self.cancel.setFixedHeight(self.fontMetrics().height() + 4)
        self.addWidget(self.position)
        self.addWidget(self.message, 1)
        self.suggestions = SuggestionButtons(bench)
        self.faults = status_button(lambda: bench.user.look_at(Event.FINDINGS))
        self.faults.setToolTip("This sentence is not valid UD. Click to see why.")
        for widget in (self.faults, self.suggestions, self._job, self._progress, self.cancel):
            self.addPermanentWidget(widget)
        bench.events.subscribe(Event.PROMPT | Event.FINDINGS, self._show_prompt)
        bench.events.subscribe(Event.SENTENCE | Event.ROWS | Event.CONTENT, self._show_position)
        bench.events.subscribe(Event.JOBS, self._show_job)
        bench.events.subscribe(Event.SENTENCE | Event.FINDINGS, self._show_faults)
        self._show_job(Event.JOBS)
        self.faults.hide()

    def _show_faults(self, event: Event) -> None:
        faults = self._bench.checks.live.faults
        self.faults.setText(f"▲ {counted(faults, 'fault')}")
        self.faults.setVisible(faults > 0)

    def _show_position(self, event: Event) -> None:
        bench, document = self._bench, self._bench.document
        parts = [f"Sentence {document.row(bench.focus.place) + 1:,} of {len(document):,}"]
        if bench.has_corpus and bench.listing.has_several_files:
            parts.append(ending(bench.listing.file_name(bench.focus.place)))
        if name := bench.sentence and bench.sentence.id:
            parts.append(ending(name))
        if bench.has_corpus and bench.listing.current_row is None:
            parts.append("outside the list")
        if document.skipped:
            parts.append(f"{document.skipped:,} skipped")
        if edited := document.tally["edited"]:
            parts.append(f"{edited:,} edited")
        tip = "Trees that are only markup, or have no overt word, are skipped."
        self.position.setToolTip(tip if document.skipped else "")
        self.position.setText(f" {' · '.join(parts)}   " if bench.has_corpus else "")

    def _show_prompt(self, event: Event) -> None:
        self.message.set_text(self._bench.messages.prompt or self._describe_selection())

    def _describe_selection(self) -> str:
        study, selection = self._bench.focus.study, self._bench.focus.selection
        if study is None:
            return ""
        if arc := selection.arc:
            preview = self._bench.focus.overlay
            ghosts_of = "The parser" if preview else "The gold data"
            return study.describe(arc, self._bench.labels.gloss(arc.label), ghosts_of)
        if study.index and selection.node and study.index.nodes[selection.node].is_empty_element:
            return "Drag it to its antecedent · double-click to change its kind · Delete removes it"
        if selection.node is not None:
            return "Drag it into another phrase · type or double-click to relabel · Space folds"
        if finding := self._bench.checks.live.selected:
            key = self.suggestions.key_of("check.fix") or "Fix"
            fix = f"{key}: {finding.fix.caption} · " if finding.fix else ""
            return fix + finding.message
        if selection.cell:
            return f"{TITLES[selection.cell.column]}: type or double-click to change it"
        if selection.role:
            return "Drag the role to another head word · [ and ] move its edges · type to relabel"
        if found := self._bench.disagreements.current():
            if found.readings:
                return f"{found.gold}. We have {found.ours}. A number takes that reading."
            return f"Gold has {found.gold}, and we have {found.ours}."
        if len(selection.words) > 1:
            return f"{len(selection.words)} words · right-click to give them a bracket or a role"
        if selection.word:
            return "Type the number of a new head, or a new relation · drag to a dependent"
        return "Drag from a head word to its dependent · double-click anything to edit it"

    def _show_job(self, event: Event) -> None:
        job = self._bench.jobs.foremost
        for widget in (self._job, self._progress):
            widget.setVisible(job is not None)
        self.cancel.setVisible(job is not None and job.cancellable)
        if job:
            self._job.setText(job.title)
            self._progress.setRange(0, job.total)
            self._progress.setValue(job.done)
