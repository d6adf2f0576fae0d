"""Scores against the gold data. A row, cell or point leads to the sentences behind it."""

from __future__ import annotations

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QAbstractItemView

from arcloom.comparison import tables
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.plot import Plot
from arcloom_app.panels.widgets import ElidedLabel, Table, button, choice, refill, row_of, toggle

_HINTS = {
    Stage.NOT_STARTED: "Attach gold data, then choose Score.",
    Stage.RUNNING: "Scoring…",
    Stage.DONE: "There is no layer that both sides have.",
    Stage.STOPPED: "Scoring was stopped. Choose Score to begin again.",
}


class ReportPanel(Panel):
    wanted_share = 0.42

    def __init__(self, bench: Workbench, look: Look) -> None:
        super().__init__(bench)
        self._look, reports = look, bench.reports
        self._shown: object = None
        self.which = choice("Table", self._show_table)
        self.note = ElidedLabel()
        self.derive = toggle("Derive f-structures")
        self.derive.setToolTip("Also score the f-structures that gold trees give")
        self.derive.toggled.connect(reports.derive_fstructures)
        self.gold_names = toggle("Gold names")
        self.gold_names.setToolTip("Take multiword names from the gold f-structures")
        self.gold_names.toggled.connect(reports.use_gold_names)
        self.score_button = button("Score", reports.score)
        against = button(
            "Test against…",
            reports.test_against_another,
            "Is another system significantly different?",
        )
        self.export_button = button("Export…", reports.export)
        self.table = Table("Report", ("",))
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.table.clicked.connect(self._list_cell)
        self.table.activated.connect(self._list_cell)
        self.plot = Plot()
        self.plot.point_clicked.connect(lambda row: reports.list_cases(self._current, row, 0))
        buttons = (self.derive, self.gold_names, self.score_button, against, self.export_button)
        top = row_of(self.which, self.note, *buttons)
        top.setStretch(1, 1)
        self.column.addLayout(top)
        body = row_of(self.table, self.plot)
        body.setStretch(0, 2)
        body.setStretch(1, 3)
        self.column.addLayout(body)
        self.setFocusProxy(self.score_button)
        self.follow(Event.REPORT, self._show_report)
        bench.events.subscribe(Event.CONTENT, self._show_staleness)

    @property
    def _current(self) -> tables.Table:
        found = self.bench.reports.tables
        return found[self.which.currentIndex()] if found else tables.Table("", ("",), ())

    def _show_staleness(self, event: Event) -> None:
        self.score_button.setText("Score again" if self.bench.reports.tables else "Score")

    def _show_report(self) -> None:
        reports = self.bench.reports
        self.table.hint = _HINTS[reports.stage]
        if reports.tables is not self._shown:
            self._shown = reports.tables
            self.score_button.setText("Score")
            self.which.setVisible(bool(reports.tables))
            self.export_button.setEnabled(bool(reports.tables))
            refill(self.which, dict(enumerate(t.title for t in reports.tables)), reports.foremost)
        self._show_table()

    def _show_table(self) -> None:
        table = self._current
        rows = ([tables.shown(cell) for cell in row] for row in table.rows)
        self.table.fill(((row, None) for row in rows), table.columns)
        self.note.set_text(table.note)
        self.plot.show_table(table, self._look.theme)

    def _list_cell(self, index: QModelIndex) -> None:
        self.bench.reports.list_cases(self._current, index.row(), index.column())
