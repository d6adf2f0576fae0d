"""The bar below the canvas, which says something and offers what to do about it."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.messages import DISMISS, Notice
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.widgets import Bar, button, isolated, plain_label


class NoticeBar(Bar):
    def __init__(self, bench: Workbench, canvas: QWidget) -> None:
        super().__init__("Notice")
        self._messages, self._canvas = bench.messages, canvas
        self._shown: Notice | None = None
        self.buttons: list[QPushButton] = []
        self.label = plain_label("")
        self.row.addWidget(self.label, 1)
        self.hide()
        bench.events.subscribe(Event.NOTICES, self._show_notice)

    def _show_notice(self, event: Event) -> None:
        notice = self._messages.notice
        if notice is self._shown:
            return
        self._shown = notice
        for old in self.buttons:
            if old.hasFocus():
                self._canvas.setFocus()
            old.hide()
            old.deleteLater()
        self.buttons = [self._button(answer) for answer in notice.answers] if notice else []
        self.label.setText(isolated(notice.text) if notice else "")
        self.setVisible(notice is not None)
        if notice and notice.takes_focus:
            self.buttons[0].setFocus()

    def _button(self, answer: str) -> QPushButton:
        made = button(answer, partial(self._messages.answer, answer))
        made.setAutoDefault(True)
        self.row.addWidget(made)
        return made

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._messages.answer(DISMISS)
        else:
            super().keyPressEvent(event)
