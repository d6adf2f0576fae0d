"""Scores against the gold data. A row, cell or point leads to the sentences behind it."""

from __future__ import annotations

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView

from arcloom.comparison import tables
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.plot import Plot
from arcloom_app.panels.tables import Table
from arcloom_app.panels.widgets import button, choice, plain_label, refill, toggle

_HINTS = {
    Stage.NOT_STARTED: "Score measures how well the corpus agrees with attached gold data.",
    Stage.RUNNING: "Scoring…",
    Stage.DONE: "The corpus and the gold data share no arcs, trees, roles or f-structures.",
    Stage.STOPPED: "Scoring was stopped. Choose Score to begin again.",
}


#: Pixels that the names of measures keep, however many columns there are.
_NARROWEST_NAMES = 150


class _Scores(Table):
    """The names in its first column wrap, so that the numbers are not pushed out of view."""

    def fit_columns(self, widest: int = 420) -> None:
        header = self.horizontalHeader()
        self.setWordWrap(False)
        super().fit_columns(widest)
        wanted = [
            max(self.sizeHintForColumn(column), header.sectionSizeHint(column)) + 4
            for column in range(header.count())
        ]
        room = self.viewport().width() - sum(wanted[1:])
        if len(wanted) > 1 and self.columnWidth(0) + 10 * len(wanted) > room >= _NARROWEST_NAMES:
            self.setWordWrap(True)
            for column, width in enumerate([room, *wanted[1:]]):
                self.setColumnWidth(column, width)
            self.resizeRowsToContents()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit_columns()


class ReportPanel(Panel):
    wanted_share = 0.42

    def __init__(self, bench: Workbench, look: Look) -> None:
        super().__init__(bench)
        self._look, reports = look, bench.reports
        self._shown: object = None
        self.which = choice("Table", self._show_table)
        self.note = plain_label("")
        self.derive = toggle("Score f-structures too")
        self.derive.setToolTip(
            "Where the gold data has trees, score our f-structures against the ones they give"
        )
        self.derive.toggled.connect(reports.derive_fstructures)
        self.gold_names = toggle("Treat names as gold does")
        self.gold_names.setToolTip(
            "Where the gold f-structure treats a name such as “New York” as one word, do so too"
        )
        self.gold_names.toggled.connect(reports.use_gold_names)
        self.score_button = button("Score", reports.score)
        against = button(
            "Test against…",
            reports.test_against_another,
            "Does another file differ from this one by more than chance?",
        )
        self.export_button = button("Export…", reports.export)
        self.table = _Scores("Report", ("",))
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.table.clicked.connect(self._list_cell)
        self.table.activated.connect(self._list_cell)
        self.plot = Plot()
        self.plot.point_clicked.connect(lambda row: reports.list_cases(self._current, row, 0))
        self.agreement = button(
            "Agreement", reports.measure_agreement, "How far the annotators agree with each other"
        )
        scoring = (self.derive, self.gold_names, self.score_button, against)
        buttons = (*scoring, self.agreement, self.export_button)
        self.column.addWidget(Flow(*buttons))
        self.column.addWidget(self.which)
        self.column.addWidget(self.table, 1)
        self.column.addWidget(self.plot, 1)
        self.column.addWidget(self.note)
        self.setFocusProxy(self.score_button)
        self.follow(Event.REPORT, self._show_report)
        self.follow(Event.DISAGREEMENTS, self._offer_agreement)
        bench.events.subscribe(Event.CONTENT, self._show_staleness)

    @property
    def _current(self) -> tables.Table:
        found = self.bench.reports.tables
        return found[self.which.currentIndex()] if found else tables.Table("", ("",), ())

    def _offer_agreement(self) -> None:
        self.agreement.setVisible(bool(self.bench.gold.adjudicating.annotators))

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
        texts = (map(tables.shown, row) for row in table.rows)
        rows = ([table.plain_names.get(text, text) for text in row] for row in texts)
        self.table.fill(((row, None) for row in rows), table.columns)
        self.table.fit_columns()
        self.table.horizontalHeader().setVisible(bool(table.rows))
        self.note.setText(table.plain_names.get(table.note, table.note))
        self.plot.show_table(table, self._look.theme)

    def _list_cell(self, index: QModelIndex) -> None:
        self.bench.reports.list_cases(self._current, index.row(), index.column())
