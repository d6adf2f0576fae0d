"""Typing a word, a tag or a label where it stands, with completion."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QLineEdit, QListWidget, QListWidgetItem

from arcloom.workbench.fields import Field
from arcloom.workbench.workbench import Workbench

_ROWS = 7
_TEXT = Qt.ItemDataRole.UserRole
_CONTROL = Qt.KeyboardModifier.ControlModifier
Key = Qt.Key


def typed_by(event: QKeyEvent) -> str:
    """The text with which a key begins an editor; empty for a space or a command."""
    # Windows sends AltGr, which types letters, as Ctrl with Alt.
    held = event.modifiers() & (_CONTROL | Qt.KeyboardModifier.AltModifier)
    return event.text().strip() if event.text().isprintable() and held != _CONTROL else ""


class FieldEditor(QLineEdit):
    """Only Enter, or a click on a completion, changes anything. Esc gives up."""

    def __init__(
        self, bench: Workbench, view: QAbstractScrollArea, box: QRect, field: Field, typed: str = ""
    ) -> None:
        """`box` is in the view's viewport."""
        super().__init__(field.text, view)
        self._bench, self._view, self._field = bench, view, field
        self.is_open = True
        self.setAccessibleName(field.name)
        self.setPlaceholderText(field.name)
        wanted = max(box.width(), self.fontMetrics().horizontalAdvance(field.text) + 40, 130)
        self.resize(min(wanted, view.width()), self.sizeHint().height())
        # A child of the window rather than a popup, so that the keys stay with the text.
        self.choices = QListWidget(view.window())
        self.choices.setAccessibleName("Completions")
        self.choices.setFrameStyle(QFrame.Shape.Box | QFrame.Shadow.Plain)
        self.choices.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.choices.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.choices.itemPressed.connect(lambda item: self._enter(item.data(_TEXT)))
        self.textEdited.connect(self._complete)
        self.place(box)
        self.show()
        self.setFocus()
        bench.messages.say(f"{field.name} · Enter confirms · Tab completes · Esc cancels")
        if field.is_list and field.text != "_":
            typed = typed and f"|{typed}"
        else:
            self.selectAll()
        self.insert(typed) if typed else self._complete("")

    def place(self, box: QRect) -> None:
        view = self._view
        box = box.translated(view.viewport().pos())
        self.move(
            max(0, min(box.left() - 3, view.width() - self.width())),
            box.center().y() - self.height() // 2,
        )
        self._place_choices()

    def _complete(self, typed: str) -> None:
        offers = self._field.offers(typed)
        self.choices.clear()
        for text, gloss in offers:
            shown = gloss if self._field.is_list else f"{text}  —  {gloss}" if gloss else text
            QListWidgetItem(shown, self.choices).setData(_TEXT, text)
        if typed and self._field.is_choice:
            self.choices.setCurrentRow(0)
        self._place_choices()

    def _place_choices(self) -> None:
        window, count = self._view.window(), self.choices.count()
        height = min(count, _ROWS) * max(self.choices.sizeHintForRow(0), 0) + 4
        width = max(min(self.choices.sizeHintForColumn(0) + 24, 460), self.width())
        corner = self.mapTo(window, self.rect().bottomLeft())
        if corner.y() + height > window.height():
            corner.setY(corner.y() - height - self.height())
        self.choices.setGeometry(min(corner.x(), window.width() - width), corner.y(), width, height)
        self.choices.setVisible(count > 0 and self._view.rect().contains(self.geometry().center()))
        self.choices.raise_()

    def event(self, event: QEvent) -> bool:
        # Tab would move the focus before `keyPressEvent` saw it.
        is_key = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress
        if is_key and isinstance(event, QKeyEvent) and event.key() == Key.Key_Tab and self.is_open:
            if self.choices.count() and (self.isModified() or self.choices.currentRow() >= 0):
                self.selectAll()
                self.insert(self.choices.item(max(self.choices.currentRow(), 0)).data(_TEXT))
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if not self.is_open:
            # Its list is deleted, but in a window that is not active it may still be sent keys.
            return
        row = self.choices.currentRow()
        if key in (Key.Key_Up, Key.Key_Down) and self.choices.count():
            row += 1 if key == Key.Key_Down else -1
            self.choices.setCurrentRow(max(row, -1) % self.choices.count())
        elif key in (Key.Key_Return, Key.Key_Enter):
            self._enter(self.choices.item(row).data(_TEXT) if row >= 0 else self.text().strip())
        elif key == Key.Key_Escape:
            self._close()
        else:
            super().keyPressEvent(event)
            event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        stays = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason)
        if self.is_open and event.reason() not in stays and not self.choices.underMouse():
            self.set_aside()

    def set_aside(self) -> None:
        """The user has turned to something else."""
        was_open, typed = self.is_open, self.text().strip()
        self._close()
        if was_open and typed and typed != self._field.text:
            self._bench.fields.set_aside(self._field, typed)

    def _enter(self, text: str) -> None:
        self._close()
        self._field.enter(text)

    def _close(self) -> None:
        if not self.is_open:
            return
        self.is_open = False
        if self.window().focusWidget() is self:
            self._view.setFocus()
        self.hide()
        self.choices.hide()
        self.choices.deleteLater()
        self._bench.messages.say("")


class InPlace:
    """The one editor that a view may have open."""

    def __init__(self, bench: Workbench, view: QAbstractScrollArea) -> None:
        self._bench, self._view = bench, view
        self.editor: FieldEditor | None = None
        self._where: Callable[[], QRect] = QRect
        for bar in (view.horizontalScrollBar(), view.verticalScrollBar()):
            bar.valueChanged.connect(lambda: self._follow())

    def _follow(self) -> None:
        if self.editor and self.editor.is_open:
            self.editor.place(self._where())

    @property
    def is_open(self) -> bool:
        return self.editor is not None and self.editor.is_open

    def open(self, where: Callable[[], QRect], field: Field, typed: str = "") -> None:
        """`where` gives the field's box in the viewport, however that is scrolled."""
        self.close()
        self._where = where
        self.editor = FieldEditor(self._bench, self._view, where(), field, typed)

    def close(self) -> None:
        editor, self.editor = self.editor, None
        if editor:
            editor.set_aside()
            editor.deleteLater()
