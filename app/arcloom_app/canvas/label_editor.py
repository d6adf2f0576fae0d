"""Typing a label where it stands, with completion and a gloss for each label."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QAbstractScrollArea, QLineEdit, QListWidget, QListWidgetItem

_ROWS = 7
_LABEL = Qt.ItemDataRole.UserRole


class LabelEditor(QLineEdit):
    """Enter takes the highlighted completion, or the text as typed if none is; Esc gives up."""

    def __init__(
        self,
        view: QAbstractScrollArea,
        centre: QPoint,
        text: str,
        glosses: Mapping[str, str],
        done: Callable[[str], object],
    ) -> None:
        super().__init__(text, view)
        self._view, self._glosses, self._done = view, glosses, done
        self._is_open = True
        self.setAccessibleName("Label")
        self.resize(130, self.sizeHint().height())
        self.move(
            max(0, min(centre.x() - 65, view.width() - 130)),
            max(0, centre.y() - self.height() // 2),
        )
        # A child of the window rather than a popup, so that the keys stay with the text.
        self.choices = QListWidget(view.window())
        self.choices.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.choices.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.choices.itemPressed.connect(lambda item: self._finish(item.data(_LABEL)))
        self.textEdited.connect(self.complete)
        self.selectAll()
        self.show()
        self.setFocus()
        self.complete("")

    def complete(self, typed: str) -> None:
        lowered = typed.lower()
        fitting = [label for label in self._glosses if label.lower().startswith(lowered)]
        fitting.sort(key=lambda label: (label != typed, label.lower() != lowered))
        self.choices.clear()
        for label in fitting:
            item = QListWidgetItem(f"{label}  —  {self._glosses[label]}".rstrip(" —"), self.choices)
            item.setData(_LABEL, label)
        if typed and fitting:
            if typed not in self._glosses:
                QListWidgetItem(f"Use “{typed}” as typed", self.choices).setData(_LABEL, typed)
            self.choices.setCurrentRow(0)
        window = self._view.window()
        height = min(self.choices.count(), _ROWS) * max(self.choices.sizeHintForRow(0), 0) + 4
        width = min(self.choices.sizeHintForColumn(0) + 24, 460)
        corner = self.mapTo(window, self.rect().bottomLeft())
        if corner.y() + height > window.height():
            corner.setY(corner.y() - height - self.height())
        self.choices.setGeometry(min(corner.x(), window.width() - width), corner.y(), width, height)
        self.choices.setVisible(bool(fitting))
        self.choices.raise_()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if not self._is_open:
            # Its list is deleted, but in a window that is not active it may still be sent keys.
            return
        if key in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.choices.count():
            row = self.choices.currentRow() + (1 if key == Qt.Key.Key_Down else -1)
            self.choices.setCurrentRow(max(row, -1) % self.choices.count())
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish(self._chosen())
        elif key == Qt.Key.Key_Escape:
            self.dismiss()
        else:
            super().keyPressEvent(event)
            event.accept()

    def _chosen(self) -> str:
        row = self.choices.currentRow()
        return str(self.choices.item(row).data(_LABEL)) if row >= 0 else self.text().strip()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        stays = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)
        if event.reason() not in stays and not self.choices.underMouse():
            self.commit()

    def commit(self) -> None:
        """Keep what was typed, as when the user clicks elsewhere."""
        if self._is_open and self.isModified() and self.text().strip():
            self._finish(self._chosen())
        self.dismiss()

    def _finish(self, label: str) -> None:
        self.dismiss()
        self._done(label)

    def dismiss(self) -> None:
        if not self._is_open:
            return
        self._is_open = False
        if self.window().focusWidget() is self:
            self._view.setFocus()
        self.hide()
        self.choices.hide()
        self.choices.deleteLater()
