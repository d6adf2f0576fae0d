"""The five steps that the sample opens with. Each points at the control that it describes."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QHideEvent, QPainter, QPaintEvent, QPen, QPolygonF, QShowEvent
from PySide6.QtWidgets import QWidget

from arcloom.workbench.preferences import Preferences
from arcloom_app.panels.widgets import Bar, button, plain_label

#: What a step can point at on the canvas. Anything else is the id of a toolbar button's action.
WORD, ARC = "a word", "an arc"
_ARROW = 14


class Step(NamedTuple):
    target: str
    text: str


STEPS = (
    Step(
        WORD,
        "Select. Click a word, an arc or a phrase, and its counterparts light up. Double-click "
        "anything to edit it. Page Down goes to the next sentence.",
    ),
    Step(
        ARC,
        "Drag. To give a word another head, drag its relation to that head. Or drag from a head "
        "word to its new dependent. Undo takes anything back.",
    ),
    Step(
        "go.next-disagreement",
        "Compare. This sample comes with gold data. This button goes to the next place where our "
        "analysis disagrees with it, and opens a panel that can correct it.",
    ),
    Step(
        "parse.sentence",
        "Parse. This button shows how the parser would analyse the sentence. For your own text, "
        "choose File ▸ Parse Text.",
    ),
    Step(
        "file.save",
        "Save. Your corrections go back into your own files; the sample is saved as a CoNLL-U "
        "copy. Export writes other formats and figures. The Help menu has the manual.",
    ),
)


class _Pointer(QWidget):
    """A ring around something in the window, with an arrow under it. Clicks go through."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def surround(self, box: QRect | None) -> None:
        self.setVisible(box is not None)
        if box is not None:
            self.setGeometry(box.adjusted(-3, -3, 3, 3 + _ARROW))
            self.raise_()

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self.palette().highlight().color()
        ring = QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5 - _ARROW)
        tip = QPointF(ring.center().x(), ring.bottom() + 2)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(colour, 2.5))
            painter.drawRoundedRect(ring, 6, 6)
            painter.setBrush(colour)
            painter.drawPolygon(QPolygonF([tip, tip + QPoint(-5, 7), tip + QPoint(5, 7)]))


class Guide(Bar):
    def __init__(
        self, window: QWidget, preferences: Preferences, find: Callable[[str], QRect | None]
    ) -> None:
        """`find` says where in the window a step's target is."""
        super().__init__("Guide")
        self._preferences, self._find = preferences, find
        self._step = 0
        self.pointer = _Pointer(window)
        # Many things move a target: another sentence, a panel, scrolling, the window's size.
        self._tracking = QTimer(self, interval=120)
        self._tracking.timeout.connect(self._point)
        self.label = plain_label("")
        self.back = button("Back", lambda: self._go(self._step - 1))
        self.next = button("Next", lambda: self._go(self._step + 1))
        self.close_button = button("Close guide", self._dismiss)
        self.row.addWidget(self.label, 1)
        for each in (self.back, self.next, self.close_button):
            self.row.addWidget(each)
        self.hide()
        self._go(0)

    def begin(self) -> None:
        self.show()
        self._go(0)

    def _go(self, step: int) -> None:
        self._step = step
        self.label.setText(f"{step + 1} of {len(STEPS)} · {STEPS[step].text}")
        self.back.setEnabled(step > 0)
        self.next.setEnabled(step < len(STEPS) - 1)
        self._point()

    def _point(self) -> None:
        self.pointer.surround(self._find(STEPS[self._step].target) if self.isVisible() else None)

    def showEvent(self, event: QShowEvent) -> None:
        self._tracking.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._tracking.stop()
        self.pointer.hide()

    def _dismiss(self) -> None:
        self._preferences.guide_dismissed = True
        self.hide()
