"""Finding an action by its name: to run it, or to give it another key."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QKeySequenceEdit,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from arcloom_app.panels.tables import Table
from arcloom_app.panels.widgets import button, plain_label, row_of
from arcloom_app.window.actions import Action, paths_in
from arcloom_app.window.keys import is_usable, spelled
from arcloom_app.window.menus import Menus

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


def _rank(typed: str, name: str, path: str) -> tuple[bool, ...] | None:
    """None unless every typed word occurs. A match in the name itself comes first."""
    typed, name = typed.casefold().strip(), name.casefold()
    if not all(word in f"{name} {path.casefold()}" for word in typed.split()):
        return None
    begins_words = all(any(each.startswith(w) for each in name.split()) for w in typed.split())
    return name != typed, not name.startswith(typed), not begins_words


class _ActionList(QDialog):
    def __init__(self, window: QWidget, menus: Menus, title: str) -> None:
        super().__init__(window)
        self.menus = menus
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.text = QLineEdit(placeholderText="Type any part of a command’s name")
        self.text.setAccessibleName("Command to find")
        self.text.textChanged.connect(lambda: self.fill())
        self.text.installEventFilter(self)
        self.table = Table("Commands", ("Command", "Key", "Menu"), "No command has those words.")
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.remark = plain_label("")
        self.column = QVBoxLayout(self)
        for widget in (self.text, self.table, self.remark):
            self.column.addWidget(widget)
        self.resize(min(680, window.width()), min(480, window.height()))

    def fill(self, current: Action | None = None) -> None:
        ranked = [
            (rank, number, path, row)
            for number, (path, row) in enumerate(paths_in(self.menus.table))
            if (rank := _rank(self.text.text(), row.name, path)) is not None
        ]
        ranked.sort(key=lambda each: each[:2])
        keys = self.menus.keys
        self.table.fill(((row.name, keys.text(row), path), row) for _, _, path, row in ranked)
        self.table.selectRow(self.table.values.index(current) if current else 0)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_key = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if is_key and isinstance(event, QKeyEvent) and event.key() in _LIST_KEYS:
            return QApplication.sendEvent(self.table, event)
        return False


class Palette(_ActionList):
    def __init__(self, window: QWidget, menus: Menus) -> None:
        super().__init__(window, menus, "Find a Command")
        self.table.chosen.connect(self._describe)
        self.table.clicked.connect(lambda: self._run())
        self.text.returnPressed.connect(self._run)
        self.fill()

    def _describe(self, row: Action) -> None:
        is_enabled = self.menus.actions[row.id].isEnabled()
        self.remark.setText(
            "Enter runs it." if is_enabled else f"{row.name} cannot be used just now."
        )

    def _run(self) -> None:
        row = self.table.value
        if row and (action := self.menus.actions[row.id]).isEnabled():
            self.accept()
            self.menus.run_soon(action)


class ShortcutEditor(_ActionList):
    def __init__(self, window: QWidget, menus: Menus) -> None:
        super().__init__(window, menus, "Change Keys")
        self.key = QKeySequenceEdit()
        self.key.setAccessibleName("New key")
        self.key.setMaximumSequenceLength(1)
        self.key.keySequenceChanged.connect(self._preview)
        self.assign = button("Assign", lambda: self._give(self.key.keySequence()))
        buttons = (
            self.assign,
            button("No key", lambda: self._give(QKeySequence())),
            button(
                "Usual key", lambda: self._restore([self.table.value] if self.table.value else [])
            ),
            button("Reset all", lambda: self._restore([row for _, row in paths_in(menus.table)])),
            button("Close", self.accept),
        )
        for each in buttons:
            each.setAutoDefault(False)
        self.column.addLayout(row_of(plain_label("New key:", wrap=False), self.key, *buttons))
        self.text.returnPressed.connect(self.key.setFocus)
        self.table.chosen.connect(lambda: self._preview(self.key.keySequence()))
        self.fill()

    def _preview(self, key: QKeySequence) -> None:
        row, holder = self.table.value, self.menus.keys.holder(key)
        menu = next((m for m in self.menus.table if QKeySequence.mnemonic(m.title) == key), None)
        self.assign.setEnabled(row is not None and is_usable(key) and menu is None)
        if key.isEmpty() or row is None:
            text = "Choose a command, click the box below, and press the key that it should have."
        elif not is_usable(key):
            text = (
                f"{spelled(key)} is needed for typing or moving. Hold Ctrl or Alt, or use an F key."
            )
        elif menu:
            text = f"{spelled(key)} opens the {menu.name} menu. Choose another key."
        elif holder and holder is not row:
            text = f"{spelled(key)} now means {holder.name}, which would lose it to {row.name}."
        else:
            text = f"Assign gives {spelled(key)} to {row.name}."
        self.remark.setText(text)

    def _give(self, key: QKeySequence) -> None:
        if row := self.table.value:
            self.menus.keys.give(row, key)
            self._show_keys()

    def _restore(self, rows: Sequence[Action]) -> None:
        self.menus.keys.restore(rows)
        self._show_keys()

    def _show_keys(self) -> None:
        self.menus.apply_keys()
        self.key.clear()
        self.fill(self.table.value)
