"""Which keys each action has: those of the table, unless the user has changed them."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence

from arcloom.workbench.preferences import Preferences
from arcloom_app.window.actions import Action

Modifier = Qt.KeyboardModifier
_COMMAND = Modifier.ControlModifier | Modifier.AltModifier | Modifier.MetaModifier
_FREE_KEYS = (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown, Qt.Key.Key_Insert, Qt.Key.Key_Delete)


def spelled(key: QKeySequence) -> str:
    return key.toString(QKeySequence.SequenceFormat.NativeText)


def is_usable(key: QKeySequence) -> bool:
    """A letter, an arrow or Enter alone is needed for typing and for moving about."""
    if key.count() != 1 or not key.toString():
        return False
    pressed = key[0]  # type: ignore[index]
    is_function_key = Qt.Key.Key_F1 <= pressed.key() <= Qt.Key.Key_F35
    return (
        bool(pressed.keyboardModifiers() & _COMMAND)
        or is_function_key
        or pressed.key() in _FREE_KEYS
    )


class Keys:
    def __init__(self, preferences: Preferences, rows: Sequence[Action]) -> None:
        self._preferences, self._rows = preferences, rows

    def _chosen(self) -> dict[str, QKeySequence]:
        texts = self._preferences.shortcuts
        stored = {row.id: QKeySequence(texts[row.id]) for row in self._rows if row.id in texts}
        return {id: key for id, key in stored.items() if is_usable(key) or not texts[id]}

    def of(self, row: Action) -> list[QKeySequence]:
        """A key that the user has given to one action no longer calls another."""
        chosen = self._chosen() if self._preferences.shortcuts else {}
        if row.id in chosen:
            return [] if chosen[row.id].isEmpty() else [chosen[row.id]]
        return [key for key in row.shortcuts() if key not in chosen.values()]

    def text(self, row: Action) -> str:
        """The key that the user is told of; empty if there is none."""
        return next(map(spelled, self.of(row)), row.canvas_key)

    def holder(self, key: QKeySequence) -> Action | None:
        return next((row for row in self._rows if key in self.of(row)), None)

    def give(self, row: Action, key: QKeySequence) -> None:
        """An empty key leaves the action without any."""
        shortcuts = self._preferences.shortcuts
        self._release([key])
        shortcuts[row.id] = key.toString()
        self._preferences.store()

    def restore(self, rows: Sequence[Action]) -> None:
        for row in rows:
            self._preferences.shortcuts.pop(row.id, None)
            self._release(row.shortcuts())
        self._preferences.store()

    def _release(self, keys: Sequence[QKeySequence]) -> None:
        for id, key in self._chosen().items():
            if key in keys:
                self._preferences.shortcuts[id] = ""
