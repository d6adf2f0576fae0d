"""Tables that show the user's text as text, and a hint while they are empty."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QTableView

from arcloom_app.canvas.scene import tooltip

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()
Role = Qt.ItemDataRole
Value = TypeVar("Value")


class PlainTableView(QTableView):
    """Compact rows, and a hint in place of emptiness."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.hint = ""
        self.setAccessibleName(name)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(12)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(60)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)

    def fit_columns(self, widest: int = 420) -> None:
        header = self.horizontalHeader()
        for column in range(header.count() - 1):
            wanted = max(self.sizeHintForColumn(column), header.sectionSizeHint(column))
            self.setColumnWidth(column, min(wanted + 14, widest))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.model().rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().placeholderText().color())
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(16, 0, -16, 0), flags, self.hint)


class _Rows(QAbstractTableModel):
    def __init__(self, columns: Sequence[str]) -> None:
        super().__init__()
        self.columns = columns
        self.rows: list[tuple[Sequence[str], Any]] = []

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> str | None:
        if role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        cells, _ = self.rows[index.row()]
        text = cells[index.column()]
        return text if role == Role.DisplayRole else tooltip(text)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> str | None:
        wanted = role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.columns[section] if wanted else None


class Table(PlainTableView):
    """Rows of text, each with a value that `chosen` carries when the user picks the row."""

    chosen = Signal(object)

    def __init__(self, name: str, columns: Sequence[str], hint: str = "") -> None:
        super().__init__(name)
        self.hint = hint
        self._rows = _Rows(columns)
        self._is_quiet = False
        self._mirrored: object = None
        self.setModel(self._rows)
        self.selectionModel().selectionChanged.connect(self._announce)

    def _announce(self) -> None:
        if not self._is_quiet and self.selectionModel().hasSelection():
            self.chosen.emit(self.value)

    @property
    def values(self) -> list[Any]:
        return [value for _, value in self._rows.rows]

    @property
    def value(self) -> Any:
        selected = self.selectionModel().selectedRows()
        if not selected:
            return None
        _, value = self._rows.rows[selected[0].row()]
        return value

    def cells(self, row: int) -> Sequence[str]:
        cells, _ = self._rows.rows[row]
        return cells

    def texts(self) -> list[Sequence[str]]:
        return [cells for cells, _ in self._rows.rows]

    def fill(self, rows: Iterable[tuple[Sequence[str], Any]], columns: Sequence[str] = ()) -> None:
        new = list(rows)
        if new != self._rows.rows or columns:
            self._rows.beginResetModel()
            self._rows.rows, self._rows.columns = new, columns or self._rows.columns
            self._rows.endResetModel()
            self.fit_columns()
        self.viewport().update()

    def mirror(self, values: Sequence[Value], cells: Callable[[Value], Sequence[str]]) -> None:
        """Show a list that only ever grows; any other list starts the table afresh."""
        if values is not self._mirrored:
            self._mirrored = values
            self.fill(())
        self.viewport().update()
        before = len(self._rows.rows)
        if len(values) == before:
            return
        self._rows.beginInsertRows(NO_PARENT, before, len(values) - 1)
        self._rows.rows += [(cells(value), value) for value in values[before:]]
        self._rows.endInsertRows()
        if not before:
            self.fit_columns()

    def point_at(self, value: object) -> None:
        """Select the row with this value, or none, without announcing it."""
        self._is_quiet = True
        values = self.values
        self.selectRow(values.index(value)) if value in values else self.clearSelection()
        self._is_quiet = False
