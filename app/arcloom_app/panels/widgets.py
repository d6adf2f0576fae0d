"""Small widgets that show the user's text as text, never as markup."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QTableView,
    QVBoxLayout,
    QWidget,
)

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()
Role = Qt.ItemDataRole
Value = TypeVar("Value")


def literal(text: str) -> str:
    """Text for a button or a menu, where `&` would mark a shortcut."""
    return text.replace("&", "&&")


def tooltip(text: str) -> str:
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def plain_label(text: str, wrap: bool = True) -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    return label


def heading(text: str) -> QLabel:
    label = plain_label(text, wrap=False)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    label.setContentsMargins(8, 3, 8, 3)
    return label


def titled(title: str, content: QWidget) -> QWidget:
    pane = QWidget()
    layout = QVBoxLayout(pane)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addWidget(heading(title))
    layout.addWidget(content)
    return pane


def button(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setToolTip(tip)
    made.clicked.connect(lambda: action())
    return made


def toggle(text: str) -> QPushButton:
    """A button that stays down, since the outline of a check box vanishes on a dark window."""
    made = QPushButton(f"☐ {text}")
    made.setCheckable(True)
    made.toggled.connect(lambda on: made.setText(f"{'☑' if on else '☐'} {text}"))
    return made


def choice(name: str, action: Callable[[], object], items: Iterable[str] = ()) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    box.addItems(list(items))
    box.activated.connect(lambda: action())
    return box


def refill(box: QComboBox, items: dict[Any, str], current: object) -> None:
    """Make a box offer these values under these names, without disturbing it if it does."""
    if [(box.itemData(n), box.itemText(n)) for n in range(box.count())] != list(items.items()):
        box.clear()
        for value, name in items.items():
            box.addItem(name, value)
    box.setCurrentIndex(max(box.findData(current), 0))


def row_of(*widgets: QWidget | None) -> QHBoxLayout:
    """Widgets in a row; None is a gap that takes the spare room."""
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget) if widget else row.addStretch(1)
    return row


class ElidedLabel(QLabel):
    """One line that ends in … if it must; the whole is in its tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setMinimumWidth(40)
        self.setContentsMargins(8, 0, 0, 0)

    def set_text(self, text: str) -> None:
        self.setText(text)
        self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        shown = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, self.width() - 8
        )
        with QPainter(self) as painter:
            painter.drawText(self.rect().adjusted(8, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, shown)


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


class Bar(QWidget):
    """A tinted strip that addresses the user."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(12, 4, 6, 4)

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self.palette().highlight().color()
        with QPainter(self) as painter:
            painter.fillRect(0, 0, 4, self.height(), colour)
            colour.setAlpha(36)
            painter.fillRect(self.rect(), colour)
