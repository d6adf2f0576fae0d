"""A list for a narrow panel: each entry is a heading over some wrapped lines."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QAbstractItemView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from arcloom_app.panels.tables import Index, Table

_MARGIN = 5
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignLeft
#: From the cells of a row, its heading and its lines. Empty lines are left out.
Card = Callable[[Sequence[str]], Sequence[str]]


class _Painter(QStyledItemDelegate):
    def __init__(self, cards: Cards) -> None:
        super().__init__(cards)
        self._cards = cards

    def _banner(self, row: int, top: int) -> tuple[QRect, str, QFont]:
        text, font = self._cards.banner(self._cards.cells(row)), QFont(self._cards.font())
        font.setBold(True)
        room = QRect(_MARGIN, top, self._cards.viewport().width() - 2 * _MARGIN, 100_000)
        height = QFontMetrics(font).boundingRect(room, _WRAPPED, text).height() + 2 * _MARGIN
        room.setHeight(height if text else 0)
        return room, text, font

    def _parts(self, row: int, top: int) -> list[tuple[QRect, str]]:
        heading, *lines = self._cards.lines(row)
        width, parts = self._cards.viewport().width() - 2 * _MARGIN, []
        for text in (heading, "\n".join(filter(None, lines))):
            room = QRect(_MARGIN, top, width, 100_000)
            room.setHeight(
                self._cards.fontMetrics().boundingRect(room, _WRAPPED, text).height() if text else 0
            )
            parts.append((room, text))
            top += room.height()
        return parts

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        rooms = [self._banner(index.row(), 0)[0], *(r for r, _ in self._parts(index.row(), 0))]
        return QSize(0, sum(room.height() for room in rooms) + 2 * _MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette, box, role = self._cards.palette(), option.rect, QPalette.ColorRole
        room, text, font = self._banner(index.row(), box.top())
        if text:
            painter.fillRect(room.adjusted(-_MARGIN, 0, _MARGIN, 0), palette.window())
            painter.setPen(palette.color(role.WindowText))
            painter.setFont(font)
            painter.drawText(room.adjusted(0, _MARGIN, 0, 0), _WRAPPED, text)
            painter.setFont(self._cards.font())
            box = box.adjusted(0, room.height(), 0, 0)
        inks = (role.PlaceholderText, role.Text)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, palette.highlight())
            inks = (role.HighlightedText, role.HighlightedText)
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, palette.window())
        parts = self._parts(index.row(), box.top() + _MARGIN)
        for (room, text), ink in zip(parts, inks, strict=True):
            painter.setPen(palette.color(ink))
            painter.drawText(room, _WRAPPED, text)


class Cards(Table):
    def __init__(self, name: str, card: Card = tuple, hint: str = "") -> None:
        super().__init__(name, ("",), hint)
        self._card = card
        #: From the cells of a row, the title of the group that it opens, if it opens one.
        self.banner: Callable[[Sequence[str]], str] = lambda cells: ""
        self.horizontalHeader().hide()
        self.setItemDelegate(_Painter(self))
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 2 * _MARGIN)

    def lines(self, row: int) -> Sequence[str]:
        return self._card(self.cells(row))

    def paintEvent(self, event: QPaintEvent) -> None:
        # Only the rows in view are measured, since a search may find a hundred thousand.
        row = self.rowAt(0)
        while 0 <= row < self.model().rowCount() and self.rowViewportPosition(row) < self.height():
            if (height := self.sizeHintForRow(row)) != self.rowHeight(row):
                self.setRowHeight(row, height)
            row += 1
        super().paintEvent(event)
