"""Small widgets that show the user's text as text, never as markup."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from arcloom_app.canvas.scene import tooltip

_RIGHT_TO_LEFT = re.compile("(?<=“)[^“”]*[\u0590-\u08ff][^“”]*(?=”)")


def literal(text: str) -> str:
    """Text for a button or a menu, where `&` would mark a shortcut."""
    return text.replace("&", "&&")


def isolated(text: str) -> str:
    """A message in which quoted Hebrew or Arabic does not turn the words around it about."""
    return _RIGHT_TO_LEFT.sub("\u2068\\g<0>\u2069\u200e", text)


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


def status_button(action: Callable[[], object]) -> QToolButton:
    """A button for the status bar, which leaves the keys with the canvas."""
    made = QToolButton()
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    made.setFixedHeight(made.fontMetrics().height() + 4)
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
    box.setMinimumWidth(60)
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
        self.setText(isolated(text))
        self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        shown = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, self.width() - 8
        )
        with QPainter(self) as painter:
            painter.drawText(self.rect().adjusted(8, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, shown)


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
