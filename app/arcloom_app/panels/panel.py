"""The tabs under the canvas. A panel is built when first shown, and is idle while hidden."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from arcloom_app.window.session import Session


class Panel(QWidget):
    #: The least share of the height that it takes when its tab is chosen.
    wanted_share = 0.0

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(6, 4, 6, 2)
        self.column.setSpacing(4)
        session.refreshed.connect(self.refresh_if_shown)
        session.selected.connect(self._follow_if_shown)

    def refresh(self) -> None:
        """Show the current sentence."""

    def follow_selection(self) -> None:
        """Show what is selected."""

    def refresh_if_shown(self) -> None:
        if self.isVisible():
            self.refresh()

    def _follow_if_shown(self) -> None:
        if self.isVisible():
            self.follow_selection()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        self.follow_selection()


class Panels(QTabWidget):
    def __init__(self, session: Session, makers: Mapping[str, Callable[[], Panel]]) -> None:
        super().__init__()
        self.setAccessibleName("Panels")
        self.setDocumentMode(True)
        # At the bottom, the tabs stay under the pointer when a panel takes more room.
        self.setTabPosition(QTabWidget.TabPosition.South)
        self._makers = makers
        self._lent: tuple[int, int] | None = None
        self._made: dict[str, Panel] = {}
        for name in makers:
            page = QWidget()
            QVBoxLayout(page).setContentsMargins(0, 0, 0, 0)
            self.addTab(page, name)
        self.currentChanged.connect(self.fill_current)
        session.panel_requested.connect(self.bring_up)

    def fill_current(self) -> None:
        panel = self.panel(list(self._makers)[self.currentIndex()])
        if isinstance(splitter := self.parentWidget(), QSplitter):
            canvas, own = splitter.sizes()
            # Room that one panel borrowed goes back, unless the user has moved the handle since.
            usual = self._lent[0] if self._lent and self._lent[1] == own else own
            wanted = max(
                usual or self.minimumSizeHint().height(), int(panel.wanted_share * (canvas + own))
            )
            splitter.setSizes([canvas + own - wanted, wanted])
            self._lent = (usual, splitter.sizes()[1])

    def panel(self, name: str) -> Panel:
        if name not in self._made:
            self._made[name] = self._makers[name]()
            page = self.widget(list(self._makers).index(name))
            layout = page and page.layout()
            assert layout
            layout.addWidget(self._made[name])
            self._made[name].show()
        return self._made[name]

    def bring_up(self, name: str) -> Panel:
        self.show()
        self.setCurrentIndex(list(self._makers).index(name))
        return self.panel(name)
