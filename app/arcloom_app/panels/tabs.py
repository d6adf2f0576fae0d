"""The tabs under the canvas. A panel is imported and built when it is first shown."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar

from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.panel import Panel

if TYPE_CHECKING:
    from arcloom_app.panels.conversion import ConversionPanel
    from arcloom_app.panels.tokens import TokenPanel

AnyPanel = TypeVar("AnyPanel", bound=Panel, covariant=True)


class Tab(Generic[AnyPanel]):
    def __init__(self, tabs: QTabWidget, title: str, make: Callable[[], AnyPanel]) -> None:
        self.id, self.title = title.lower(), title
        self._tabs, self._make = tabs, make
        self._page = QWidget()
        tabs.addTab(self._page, title)

    @cached_property
    def panel(self) -> AnyPanel:
        return self._make()

    @property
    def is_filled(self) -> bool:
        return self._page.layout() is not None

    def fill(self) -> AnyPanel:
        if not self.is_filled:
            layout = QVBoxLayout(self._page)
            layout.setContentsMargins(0, 0, 0, 0)
            layout.addWidget(self.panel)
            self.panel.show()
        return self.panel

    def bring_up(self) -> AnyPanel:
        self._tabs.show()
        self._tabs.setCurrentWidget(self._page)
        return self.fill()

    def take_focus(self) -> None:
        self.bring_up().setFocus()


class Panels(QTabWidget):
    def __init__(self, bench: Workbench, look: Look) -> None:
        super().__init__()
        self._bench, self._look = bench, look
        self.setAccessibleName("Panels")
        self.setDocumentMode(True)
        # At the bottom, the tabs stay under the pointer when a panel takes more room.
        self.setTabPosition(QTabWidget.TabPosition.South)
        #: The height that the user gave the panels, and the one that a panel then borrowed.
        self._usual_height = self._borrowed_height = -1
        self.tabs: list[Tab[Panel]] = []
        self.disagreements = self._add("Disagreements", self._make_disagreements)
        self.conversion = self._add("Conversion", self._make_conversion)
        self.tokens = self._add("Tokens", self._make_tokens)
        self.propositions = self._add("PropBank", self._make_propositions)
        self.fstructure = self._add("F-structure", self._make_fstructure)
        self.parser = self._add("Parser", self._make_parser)
        self.search = self._add("Search", self._make_search)
        self.checks = self._add("Checks", self._make_checks)
        self.report = self._add("Report", self._make_report)
        self.currentChanged.connect(self.fill_current)

    def _add(self, title: str, make: Callable[[], AnyPanel]) -> Tab[AnyPanel]:
        tab = Tab(self, title, make)
        self.tabs.append(tab)
        return tab

    def commit_typing(self) -> None:
        if self.tokens.is_filled:
            self.tokens.panel.commit_typing()

    def look_at(self, subject: Event) -> None:
        for shown, tab in ((Event.PROBLEMS, self.checks), (Event.MODEL, self.parser)):
            if shown & subject:
                tab.bring_up()

    def fill_current(self) -> None:
        panel = self.tabs[self.currentIndex()].fill()
        if isinstance(splitter := self.parentWidget(), QSplitter):
            canvas, own = splitter.sizes()
            # Room that one panel borrowed goes back, unless the user has moved the handle since.
            if own != self._borrowed_height:
                self._usual_height = own
            least = self._usual_height or self.minimumSizeHint().height()
            wanted = max(least, int(panel.wanted_share * (canvas + own)))
            splitter.setSizes([canvas + own - wanted, wanted])
            _, self._borrowed_height = splitter.sizes()

    def _make_disagreements(self) -> Panel:
        from arcloom_app.panels.disagreements import DisagreementPanel

        return DisagreementPanel(self._bench)

    def _make_conversion(self) -> ConversionPanel:
        from arcloom_app.panels.conversion import ConversionPanel

        return ConversionPanel(self._bench, self._look)

    def _make_tokens(self) -> TokenPanel:
        from arcloom_app.panels.tokens import TokenPanel

        return TokenPanel(self._bench)

    def _make_propositions(self) -> Panel:
        from arcloom_app.panels.propositions import PropositionPanel

        return PropositionPanel(self._bench)

    def _make_fstructure(self) -> Panel:
        from arcloom_app.panels.fstructure import FStructurePanel

        return FStructurePanel(self._bench, self._look)

    def _make_parser(self) -> Panel:
        from arcloom_app.panels.parser import ParserPanel

        return ParserPanel(self._bench)

    def _make_search(self) -> Panel:
        from arcloom_app.panels.search import SearchPanel

        return SearchPanel(self._bench)

    def _make_checks(self) -> Panel:
        from arcloom_app.panels.checks import CheckPanel

        return CheckPanel(self._bench)

    def _make_report(self) -> Panel:
        from arcloom_app.panels.report import ReportPanel

        return ReportPanel(self._bench, self._look)
