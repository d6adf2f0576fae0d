"""The sentence list, with marks, counts of disagreements, filters and review progress."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, QRect, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from arcloom.model.sentence import Status
from arcloom.workbench.events import Event
from arcloom.workbench.listing import ListFilter
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.field_editor import InPlace
from arcloom_app.canvas.scene import tooltip
from arcloom_app.panels.file_headings import HeadedTable
from arcloom_app.panels.tables import NO_PARENT, Index, Role
from arcloom_app.panels.widgets import ElidedLabel, choice, refill

_STATUS_MARKS = {Status.TO_DO: "", Status.DONE: "✓", Status.FLAGGED: "⚑"}
_COLUMNS = _MARKS, _NUMBER, _TEXT, _DISAGREEMENTS = range(4)
_FILTERS = {each.value: each for each in ListFilter}


class _Sentences(QAbstractTableModel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        #: As many rows as the view has been told of.
        self.count = 0

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return self.count

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(_COLUMNS)

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        bench, column = self._bench, index.column()
        if role == Role.TextAlignmentRole and column in (_NUMBER, _DISAGREEMENTS):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role not in (Role.DisplayRole, Role.ToolTipRole) or index.row() >= bench.listing.size:
            return None
        place = bench.listing.place(index.row())
        sentence = bench.document.glance(place)
        if role == Role.ToolTipRole:
            name = bench.listing.file_name(place)
            if sentence is None:
                return tooltip(name)
            note = sentence.note and f" — Your note: {sentence.note}"
            return tooltip(f"{name}, {sentence.id}: {sentence.text[:600]}{note}")
        if column == _NUMBER:
            return str(bench.document.row(place) + 1)
        if sentence is None:
            line = bench.document.blocks[place.block].line
            return {_MARKS: "⚠", _TEXT: f"Could not be read (line {line})"}.get(column)
        if column == _MARKS:
            return _STATUS_MARKS[sentence.status] + ("✎" if sentence.is_edited else "")
        if column == _TEXT:
            return (f"[{sentence.note}] {sentence.text}" if sentence.note else sentence.text)[:120]
        return f"✗{count}" if (count := bench.disagreements.count(place)) else ""


class SentenceList(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._listing = bench, bench.listing
        self._model = _Sentences(bench)
        self._shown: object = None
        self._is_following = False
        self.filter = choice("Which sentences to list", self._choose_filter)
        self.filter.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.table = HeadedTable("Sentences", self._file_name)
        self.table.hint = "No sentence fits. Choose “All sentences” above."
        self.table.setModel(self._model)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.table.horizontalHeader()
        header.hide()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(0)
        header.setSectionResizeMode(_TEXT, QHeaderView.ResizeMode.Stretch)
        self.file = ElidedLabel()
        self.file.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.table.verticalScrollBar().valueChanged.connect(self._show_top_file)
        self.progress = QProgressBar()
        self.progress.setAccessibleName("Review progress")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 2, 0, 2)
        layout.setSpacing(3)
        for widget in (self.filter, self.file, self.table, self.progress):
            layout.addWidget(widget)
        self.table.selectionModel().currentRowChanged.connect(self._go)
        self.table.selectionModel().selectionChanged.connect(self._choose_rows)
        self.in_place = InPlace(bench, self.table)
        self.table.doubleClicked.connect(self.edit_note)
        bench.events.subscribe(Event.ROWS, self._recount)
        bench.events.subscribe(Event.SENTENCE, self._follow)
        bench.events.subscribe(Event.ROWS | Event.CONTENT | Event.DISAGREEMENTS, self._repaint)

    def edit_note(self) -> None:
        """In the sentence's own row, unless the note has several lines or the row is not listed."""
        field, row = self._bench.fields.note(), self._listing.current_row
        if field and row is not None and self.table.width() > 0:
            self.table.scrollTo(index := self._model.index(row, _TEXT))
            self.in_place.open(partial(self._box_of_text, index), field)
        elif self._bench.sentence:
            self._bench.user.look_at(Event.SENTENCE)

    def _box_of_text(self, index: Index) -> QRect:
        box = self.table.visualRect(index)
        box.setTop(box.bottom() - self.table.row_height)
        box.setRight(self.table.viewport().width())
        return box

    def _file_name(self, row: int) -> str:
        listing = self._listing
        return listing.file_name(listing.place(row)) if row < listing.size else ""

    def _show_top_file(self) -> None:
        row = self.table.rowAt(0)
        self.file.setVisible(self._listing.has_several_files and self._listing.size > 0)
        self.file.set_text(self._file_name(max(row, 0)))

    def _choose_filter(self) -> None:
        if wanted := _FILTERS.get(self.filter.currentText()):
            self._listing.apply_filter(wanted)

    def _choose_rows(self) -> None:
        spans = self.table.selectionModel().selection().toList()
        self._listing.choose_rows([range(span.top(), span.bottom() + 1) for span in spans])

    def _go(self, current: Index) -> None:
        if current.isValid() and not self._is_following:
            self._listing.go_to_row(current.row())

    def _recount(self, event: Event) -> None:
        listing, model = self._listing, self._model
        size, shown = listing.size, (self._bench.document, listing.places)
        if shown == self._shown and size > model.count:
            model.beginInsertRows(NO_PARENT, model.count, size - 1)
            model.count = size
            model.endInsertRows()
        elif shown != self._shown or size != model.count:
            model.beginResetModel()
            model.count, self._shown = size, shown
            model.endResetModel()
            self._follow(event)
        # The first file is named above the list, as is whichever one it is scrolled into.
        self.table.set_headed(listing.rows_of_new_files())
        self._show_top_file()
        refill(self.filter, {name: name for name in (*_FILTERS, listing.title)}, listing.title)

    def _follow(self, event: Event) -> None:
        row, selection = self._listing.current_row, self.table.selectionModel()
        if row is not None and row >= self._model.count:
            self._recount(event)
        self._is_following = True
        if row is None:
            selection.clear()
        elif row != selection.currentIndex().row():
            # The view's own method would add the row to the selection while Ctrl is held.
            flags = QItemSelectionModel.SelectionFlag
            index = self._model.index(row, _TEXT)
            selection.setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)
        self._is_following = False

    def _repaint(self, event: Event) -> None:
        document, width = self._bench.document, self.fontMetrics().horizontalAdvance
        has_gold = self._bench.gold.attached is not None
        self.table.setColumnWidth(_MARKS, width("✓✎") + 10)
        self.table.setColumnWidth(_NUMBER, width("0" * len(str(len(document)))) + 12)
        self.table.setColumnWidth(_DISAGREEMENTS, width("✗00") + 10 if has_gold else 0)
        self.table.viewport().update()
        done, flagged = document.tally[Status.DONE.value], document.tally[Status.FLAGGED.value]
        text = f"{done:,} of {len(document):,} done"
        if flagged:
            text += f", {flagged:,} flagged"
        if self._listing.places is not None:
            text = f"{self._listing.size:,} listed · {text}"
        self.progress.setRange(0, max(len(document), 1))
        self.progress.setValue(done)
        self.progress.setFormat(text)
