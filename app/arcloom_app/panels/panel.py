"""The base of every panel. A panel shows a part of the workbench, and is idle while hidden."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench


class Panel(QWidget):
    #: Its share of the room beside the list, until the user drags its edge.
    wanted_share = 0.26

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.bench = bench
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(4, 4, 4, 2)
        self.column.setSpacing(4)
        self._updates: list[Callable[[], object]] = []

    def follow(self, wanted: Event, update: Callable[[], object]) -> None:
        """Call `update` at these events while the panel is shown, and whenever it comes up."""

        def update_if_shown(event: Event) -> None:
            if self.isVisible():
                update()

        self._updates.append(update)
        self.bench.events.subscribe(wanted, update_if_shown)

    def showEvent(self, event: QShowEvent) -> None:
        for update in self._updates:
            update()
