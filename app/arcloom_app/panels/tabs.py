"""The panels at the side of the canvas. A panel is imported and built when it is first shown."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar

from PySide6.QtWidgets import QSplitter, QStackedWidget, QVBoxLayout, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.rail import RailButton

if TYPE_CHECKING:
    from arcloom_app.panels.checks import CheckPanel
    from arcloom_app.panels.conversion import ConversionPanel
    from arcloom_app.panels.search import SearchPanel
    from arcloom_app.panels.tokens import TokenPanel

_NARROWEST = 270
AnyPanel = TypeVar("AnyPanel", bound=Panel, covariant=True)


def _always() -> bool:
    return True


class Tab(Generic[AnyPanel]):
    def __init__(
        self,
        panels: Panels,
        title: str,
        make: Callable[[], AnyPanel],
        has_content: Callable[[], object],
    ) -> None:
        self.id, self.title = title.lower(), title
        #: Whether the panel has anything to show for the current sentence.
        self.has_content = has_content
        self.button = RailButton(title)
        self.button.clicked.connect(lambda: panels.toggle(self))
        self.when_built: Callable[[Panel], object] = lambda panel: None
        self._panels, self._make = panels, make

    @cached_property
    def panel(self) -> AnyPanel:
        panel = self._make()
        self._panels.addWidget(panel)
        self.when_built(panel)
        return panel

    @property
    def is_built(self) -> bool:
        return "panel" in vars(self)

    def bring_up(self) -> AnyPanel:
        self._panels.open(self)
        return self.panel

    def take_focus(self) -> None:
        self.bring_up().setFocus()


class Panels(QStackedWidget):
    """At most one is open. It stands aside for each sentence for which it has nothing to show."""

    def __init__(self, bench: Workbench, look: Look, canvas: QWidget) -> None:
        super().__init__()
        self._bench, self._look, self._canvas = bench, look, canvas
        self.setAccessibleName("Panels")
        #: The canvas and the panels.
        self.splitter = QSplitter()
        self.splitter.addWidget(canvas)
        self.splitter.addWidget(self)
        self.splitter.setChildrenCollapsible(False)
        self.splitter.setStretchFactor(0, 1)
        self.splitter.splitterMoved.connect(self._remember_width)
        self.hide()
        self.rail = QWidget()
        self._buttons = QVBoxLayout(self.rail)
        self._buttons.setContentsMargins(0, 0, 0, 0)
        self._buttons.setSpacing(0)
        self.tabs: list[Tab[Panel]] = []
        self.disagreements = self._add(
            "Disagreements", self._make_disagreements, bench.disagreements.here
        )
        self.conversion = self._add("Conversion", self._make_conversion)
        self.tokens = self._add("Tokens", self._make_tokens)
        self.propositions = self._add(
            "PropBank", self._make_propositions, lambda: bench.focus.predicate
        )
        self.fstructure = self._add(
            "F-structure", self._make_fstructure, lambda: bench.sentence and bench.sentence.tree
        )
        self.parser = self._add("Parser", self._make_parser)
        self.search = self._add("Search", self._make_search)
        self.checks = self._add("Checks", self._make_checks)
        self.report = self._add("Report", self._make_report)
        self._buttons.addStretch(1)
        self.chosen: Tab[Panel] | None = None
        self._last: Tab[Panel] = self.disagreements
        self._place: object = None
        bench.events.subscribe(Event.SENTENCE, self._follow)
        bench.events.subscribe(
            Event.SENTENCE | Event.FINDINGS,
            lambda _: self.checks.button.mark(bench.checks.live.faults > 0),
        )

    def _add(
        self, title: str, make: Callable[[], AnyPanel], has_content: Callable[[], object] = _always
    ) -> Tab[AnyPanel]:
        tab = Tab(self, title, make, has_content)
        self.tabs.append(tab)
        self._buttons.addWidget(tab.button)
        return tab

    def open(self, tab: Tab[Panel]) -> None:
        is_new = tab is not self.chosen or self.isHidden()
        self._choose(tab)
        self.setCurrentWidget(tab.panel)
        self.show()
        if is_new:
            total = self.splitter.width()
            usual = max(int(tab.panel.wanted_share * total), _NARROWEST)
            _, width = self._bench.preferences.splitters.get(f"panel.{tab.id}", (0, usual))
            self.splitter.setSizes([max(total - width, 1), width])

    def toggle(self, tab: Tab[Panel]) -> None:
        if tab is self.chosen and not self.isHidden():
            self._choose(None)
            self._stand_aside()
        else:
            self.open(tab)

    def toggle_last(self) -> None:
        self.toggle(self._last)

    def _choose(self, tab: Tab[Panel] | None) -> None:
        self.chosen, self._last = tab, tab or self._last
        for each in self.tabs:
            each.button.setChecked(each is tab)

    def _stand_aside(self) -> None:
        if self.isAncestorOf(self.window().focusWidget()):
            self._canvas.setFocus()
        self.hide()
        self.splitter.refresh()

    def _remember_width(self) -> None:
        if self.chosen:
            self._bench.preferences.splitters[f"panel.{self.chosen.id}"] = self.splitter.sizes()

    def _follow(self, event: Event) -> None:
        bench, tab = self._bench, self.chosen
        self.disagreements.button.mark(bool(bench.disagreements.open_here()))
        # Only a move to another sentence closes it, so that nothing shifts during a correction.
        place, before = (bench.document, bench.focus.place), self._place
        self._place = place
        if tab and place != before:
            self.open(tab) if tab.has_content() else self._stand_aside()

    def commit_typing(self) -> None:
        if self.tokens.is_built:
            self.tokens.panel.commit_typing()

    def look_at(self, subject: Event) -> None:
        for shown, tab in ((Event.PROBLEMS, self.checks), (Event.MODEL, self.parser)):
            if shown & subject:
                tab.bring_up()
        if Event.FINDINGS in subject:
            self.checks.bring_up().show_sentence()
        if Event.SENTENCE in subject:
            self.tokens.bring_up().write_note()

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

    def _make_search(self) -> SearchPanel:
        from arcloom_app.panels.search import SearchPanel

        return SearchPanel(self._bench)

    def _make_checks(self) -> CheckPanel:
        from arcloom_app.panels.checks import CheckPanel

        return CheckPanel(self._bench)

    def _make_report(self) -> Panel:
        from arcloom_app.panels.report import ReportPanel

        return ReportPanel(self._bench, self._look)
