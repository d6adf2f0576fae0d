"""A row of controls that continues on the next line, since a panel at the side is narrow."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QPoint, QRect, QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

_GAP = 4


class Flow(QWidget):
    def __init__(self, *widgets: QWidget) -> None:
        super().__init__()
        self._widgets = widgets
        for widget in widgets:
            widget.setParent(self)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def _arrange(self) -> None:
        x = y = bottom = 0
        for widget in self._widgets:
            if widget.isVisibleTo(self):
                hint = widget.sizeHint()
                size = QSize(min(hint.width(), self.width()), hint.height())
                if x + size.width() > self.width():
                    x, y = 0, bottom + _GAP
                widget.setGeometry(QRect(QPoint(x, y), size))
                x, bottom = x + size.width() + _GAP, max(bottom, y + size.height())
        self.setFixedHeight(bottom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def event(self, event: QEvent) -> bool:
        # Sent when a control is shown or hidden, or its text changes.
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Show):
            self._arrange()
        return super().event(event)
