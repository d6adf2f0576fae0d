"""The tabs of the panels, upright along the edge of the window."""

from __future__ import annotations

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

_PADDING = 7


class RailButton(QAbstractButton):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.setText(title)
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Maximum)
        self._is_marked = False

    def mark(self, is_marked: bool) -> None:
        """A mark says that the panel has something for this sentence that needs attention."""
        if is_marked != self._is_marked:
            self._is_marked = is_marked
            self.update()

    def nextCheckState(self) -> None:
        """The panels say which of them is open."""

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(metrics.height() + 8, metrics.horizontalAdvance(self.text()) + 2 * _PADDING)

    def minimumSizeHint(self) -> QSize:
        return QSize(self.sizeHint().width(), 20)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, tint = self.palette(), self.palette().highlight().color()
        with QPainter(self) as painter:
            if self.isChecked():
                painter.fillRect(0, 0, 3, self.height(), tint)
            tint.setAlpha(50 if self.isChecked() else 25 if self.underMouse() else 0)
            painter.fillRect(self.rect(), tint)
            painter.fillRect(4, self.height() - 1, self.width() - 8, 1, palette.mid())
            if self._is_marked:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(palette.highlight())
                painter.drawEllipse(self.width() - 8, 1, 6, 6)
            painter.setPen(palette.windowText().color())
            painter.translate(self.width(), 0)
            painter.rotate(90)
            text = self.fontMetrics().elidedText(
                self.text(), Qt.TextElideMode.ElideRight, self.height() - 2
            )
            painter.drawText(
                QRect(0, 0, self.height(), self.width()), Qt.AlignmentFlag.AlignCenter, text
            )
