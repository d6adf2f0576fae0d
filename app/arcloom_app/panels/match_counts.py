"""The Counts page of the Search panel. A click on a count lists its sentences."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem

from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.search_parts import form_of, hint_for, narrow_choice
from arcloom_app.panels.tables import Index, Table
from arcloom_app.panels.widgets import button, refill, row_of

_ORDERS = {"Commonest first": "commonest", "Rarest first": "rarest", "A to Z": "alphabetical"}
_FIRST_HINT = "Search first. The matches are then counted here, by lemma, tag, relation or feature."
_HINTS = {
    Stage.RUNNING: "Counting…",
    Stage.DONE: "Nothing matches any more.",
    Stage.STOPPED: "Counting was stopped. Choose Recount to begin again.",
}


class _NumbersToTheRight(QStyledItemDelegate):
    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if index.column() == index.model().columnCount() - 1:
            option.displayAlignment = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class CountsPage(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        counts = bench.match_counts
        self.first = narrow_choice("Count by", self._count)
        self.second = narrow_choice("And by", self._count)
        self.order = narrow_choice("Order", self._sort)
        self.order.addItems(list(_ORDERS))
        self.table = Table("Counts", ("",))
        self.table.setItemDelegate(_NumbersToTheRight(self.table))
        self.table.chosen.connect(counts.list_sentences)
        self.table.clicked.connect(self._list_again)
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.again = button("Recount", counts.count, "Count again, after you have made corrections")
        self.export = button("Export…", counts.export, "Save the table, as CSV for example")
        self._keys = form_of({"Count by": self.first, "and by": self.second, "Order": self.order})
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.addWidget(self._keys)
        self.column.addWidget(self.table, 1)
        self.column.addLayout(row_of(None, self.again, self.export))
        self._shown: object = None
        self.follow(Event.SEARCH, self._show_counts)

    def showEvent(self, event: QShowEvent) -> None:
        self.bench.match_counts.set_wanted(True)
        super().showEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self.bench.match_counts.set_wanted(False)

    def _count(self) -> None:
        self.bench.match_counts.count_by(self.first.currentData(), self.second.currentData())

    def _sort(self) -> None:
        self.bench.match_counts.sort(_ORDERS[self.order.currentText()])

    def _list_again(self) -> None:
        """A click on the row that is selected already announces nothing."""
        if self.table.value:
            self.bench.match_counts.list_sentences(self.table.value)

    def _show_counts(self) -> None:
        counts = self.bench.match_counts
        offered, keys = counts.offered, counts.keys
        first, second, *_ = (*keys, "", "")
        refill(self.first, offered, first)
        refill(self.second, {"": "Nothing else", **offered}, second)
        for widget in (self._keys, self.again, self.export):
            widget.setVisible(bool(offered))
        self.export.setEnabled(bool(counts.counts))
        of_search = hint_for(self.bench.search, _FIRST_HINT)
        self.table.hint = counts.refusal or _HINTS.get(counts.stage, of_search)
        self.table.viewport().update()
        if counts.counts is not self._shown:
            self._shown = counts.counts
            rows = (([*count.shown, f"{count.matches:,}"], count) for count in counts.counts)
            self.table.fill(rows, [*(offered[key] for key in keys), "Matches"])
            self._share_width()

    def _share_width(self) -> None:
        """The counts stay in view, however long the values are."""
        header = self.table.horizontalHeader()
        header.setVisible(bool(self.table.values))
        header.setStretchLastSection(False)
        header.setTextElideMode(Qt.TextElideMode.ElideRight)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(header.count() - 1, QHeaderView.ResizeMode.ResizeToContents)
