"""A list in which the name of each file stands above its sentences.

A column of names would leave no room for the words.
"""

from __future__ import annotations

from collections.abc import Callable, Collection

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from arcloom_app.panels.tables import Index, PlainTableView

_MARGIN = 5


class HeadedTable(PlainTableView):
    def __init__(self, name: str, file_name: Callable[[int], str]) -> None:
        super().__init__(name)
        self._file_name = file_name
        #: The rows with which another file begins. Each is twice as tall, for its heading.
        self.headed: frozenset[int] = frozenset()
        self.row_height = self.verticalHeader().defaultSectionSize()
        self._below_heading = _BelowHeading(self)

    def set_headed(self, rows: Collection[int]) -> None:
        count, new = self.model().rowCount(), frozenset(rows)
        for row in self.headed | new:
            if row < count:
                self.setRowHeight(row, self.row_height * (2 if row in new else 1))
        for row in self.headed ^ new:
            # For these rows alone, since a delegate in Python would slow the drawing of all.
            self.setItemDelegateForRow(row, self._below_heading if row in new else None)  # type: ignore[arg-type]
        self.headed = new

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        first, last = self.rowAt(0), self.rowAt(self.viewport().height() - 1)
        visible = range(first, self.model().rowCount() if last < 0 else last + 1)
        if first < 0 or not (headed := [row for row in visible if row in self.headed]):
            return
        with QPainter(self.viewport()) as painter:
            painter.setPen(self.palette().placeholderText().color())
            for row in headed:
                band = QRect(
                    0, self.rowViewportPosition(row), self.viewport().width(), self.row_height
                )
                painter.fillRect(band, self.palette().window())
                band.adjust(_MARGIN, 0, -_MARGIN, 0)
                elide = Qt.TextElideMode.ElideMiddle
                name = self.fontMetrics().elidedText(self._file_name(row), elide, band.width())
                painter.drawText(band, Qt.AlignmentFlag.AlignVCenter, name)


class _BelowHeading(QStyledItemDelegate):
    def __init__(self, table: HeadedTable) -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if index.row() in self._table.headed:
            option.rect = option.rect.adjusted(0, self._table.row_height, 0, 0)
        super().paint(painter, option, index)
