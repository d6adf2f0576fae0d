"""The bar below the canvas, which says something and offers what to do about it."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QWidget

from arcloom_app.panels.widgets import Bar, button, plain_label
from arcloom_app.window.session import Notice, Session


class NoticeBar(Bar):
    """Shows the newest notice. An older one that has not been dealt with comes back after it."""

    def __init__(self, session: Session, canvas: QWidget) -> None:
        super().__init__("Notice")
        self._canvas = canvas
        self._notices: list[Notice] = []
        self.buttons: list[QPushButton] = []
        self.label = plain_label("")
        self.row.addWidget(self.label, 1)
        self.hide()
        session.noticed.connect(self.post)
        session.opened.connect(lambda: self._keep([]))
        session.refreshed.connect(self._drop_passing)

    def post(self, notice: Notice) -> None:
        self._keep([*(n for n in self._notices if not n.passing and n.text != notice.text), notice])
        if notice.takes_focus:
            self.buttons[0].setFocus()

    def _drop_passing(self) -> None:
        if any(notice.passing for notice in self._notices):
            self._keep([notice for notice in self._notices if not notice.passing])

    def _keep(self, notices: list[Notice]) -> None:
        self._notices = notices
        for old in self.buttons:
            if old.hasFocus():
                self._canvas.setFocus()
            old.hide()
            old.deleteLater()
        self.buttons = []
        self.setVisible(bool(notices))
        if notices:
            self.label.setText(notices[-1].text)
            names = [*notices[-1].offers, *(["Dismiss"] * ("Dismiss" not in notices[-1].offers))]
            self.buttons = [self._button(name) for name in names]

    def _button(self, name: str) -> QPushButton:
        made = button(name, lambda: self._answer(name))
        made.setAutoDefault(True)
        self.row.addWidget(made)
        return made

    def _answer(self, name: str) -> None:
        notice = self._notices[-1]
        self._keep(self._notices[:-1])
        if name in notice.offers:
            notice.offers[name]()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._notices:
            self._answer("Dismiss")
        else:
            super().keyPressEvent(event)
