"""The box in which a search is typed. It grows with a pattern, which may have several lines."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

_FEWEST_LINES, _MOST_LINES = 2, 7


class PatternBox(QPlainTextEdit):
    """Enter searches, Shift+Enter begins a new line, and Down leaves it from its last line."""

    entered = Signal()
    left_downwards = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setTabChangesFocus(True)
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        self._fit()

    def _fit(self) -> None:
        # The height of plain text is given in lines.
        lines = min(max(int(self.document().size().height()), _FEWEST_LINES), _MOST_LINES)
        margins = 2 * (int(self.document().documentMargin()) + self.frameWidth())
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + margins + 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        is_down = event.key() == Qt.Key.Key_Down
        if is_enter and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.insertPlainText("\n")
        elif is_enter:
            self.entered.emit()
        elif is_down and not self.textCursor().movePosition(QTextCursor.MoveOperation.Down):
            self.left_downwards.emit()
        else:
            super().keyPressEvent(event)
