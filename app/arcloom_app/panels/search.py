"""Search, with matches that stream in. Its other pages count them and change them."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QTabBar, QVBoxLayout, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.messages import counted
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.change_all import ChangeForm
from arcloom_app.panels.match_counts import CountsPage
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.pattern_box import PatternBox
from arcloom_app.panels.search_parts import hint_for
from arcloom_app.panels.widgets import button, choice, plain_label, row_of, toggle

_EXAMPLES = {
    "text": "Words, or a sentence id",
    "tree": "A tgrep pattern, such as\nVP < (PP < (IN < by))",
    "dependency": "A Grew request, such as\nV [tag=VBN]; V -[LGS]-> P",
}
_MATCHES, _COUNTS, _CHANGE = _PAGES = ("Matches", "Counts", "Change")
_FIRST_HINTS = {
    _MATCHES: "Type what to find and press Enter.",
    _CHANGE: "Search first. You can then change an arc, lemma, tag or feature in every match.",
}


class SearchPanel(Panel):
    wanted_share = 0.3

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.kind = choice(
            "Kind of search", self._show_example, ("Text", "Tree pattern", "Dependency pattern")
        )
        self.text = PatternBox("What to find")
        self.text.entered.connect(self.search)
        self.text.left_downwards.connect(self._enter_matches)
        self.enhanced = toggle("Search enhanced arcs too")
        self.enhanced.setToolTip(
            "Take every secondary arc and entry of DEPS for an edge, as Grew does"
        )
        self.enhanced.clicked.connect(self.search)
        self.notes = plain_label("")
        self.notes.setContentsMargins(4, 0, 0, 0)
        self.pages = QTabBar()
        self.pages.setAccessibleName("What to do with the matches")
        self.pages.setDrawBase(False)
        for title in _PAGES:
            self.pages.addTab(title)
        self.pages.currentChanged.connect(self._show_page)
        self.table = Cards("Matches", self._card)
        self.table.chosen.connect(bench.search.go_to)
        self.count = plain_label("")
        self.count.setContentsMargins(4, 0, 0, 0)
        self.list_only = button(
            "List these", bench.search.list_matches, "List only these sentences"
        )
        self.counts, self.change = CountsPage(bench), ChangeForm(bench)
        self._matches = QWidget()
        self._lay_out()
        self.setFocusProxy(self.text)
        self._asked = ("", "", False)
        self._show_example()
        self._show_page()
        self.follow(Event.SEARCH, self._show_matches)

    def _lay_out(self) -> None:
        matches = QVBoxLayout(self._matches)
        matches.setContentsMargins(0, 0, 0, 0)
        matches.setSpacing(4)
        matches.addWidget(self.table)
        below = row_of(self.count, self.list_only)
        below.setStretch(0, 1)
        matches.addLayout(below)
        above = row_of(self.kind, button("Find", self.search))
        above.setStretch(0, 1)
        self.column.addLayout(above)
        for widget in (self.text, self.enhanced, self.notes, self.pages):
            self.column.addWidget(widget)
        self.column.addWidget(self._matches, 1)
        self.column.addWidget(self.counts, 1)
        self.column.addWidget(self.change)

    @property
    def _kind(self) -> str:
        return list(_EXAMPLES)[self.kind.currentIndex()]

    @property
    def _page(self) -> str:
        return _PAGES[self.pages.currentIndex()]

    def _card(self, cells: Sequence[str]) -> Sequence[str]:
        """A long id has no spaces to be wrapped at, and its end tells it from its neighbours."""
        sentence_id, context = cells
        room = self.table.viewport().width() - 12
        return self.fontMetrics().elidedText(sentence_id, Qt.TextElideMode.ElideLeft, room), context

    def _show_example(self) -> None:
        self.text.setPlaceholderText(_EXAMPLES[self._kind])
        # Qt does not draw the new text by itself.
        self.text.viewport().update()

    def show_counts(self) -> None:
        self._turn_to(_COUNTS, self.counts.first)

    def show_change(self) -> None:
        self._turn_to(_CHANGE, self.change.value)

    def _turn_to(self, page: str, control: QWidget) -> None:
        self.pages.setCurrentIndex(_PAGES.index(page))
        (control if control.isVisible() else self.text).setFocus()

    def _show_page(self) -> None:
        self._matches.setVisible(self._page != _COUNTS)
        self.counts.setVisible(self._page == _COUNTS)
        self.change.setVisible(self._page == _CHANGE)
        self._show_matches()

    def search(self) -> None:
        """Asked for the same again, it goes to the next match."""
        asked = (self._kind, self.text.toPlainText(), self.enhanced.isChecked())
        found = self.table.values
        if asked == self._asked and found and self.text.hasFocus() and self.table.isVisible():
            self.table.selectRow((self.table.currentIndex().row() + 1) % len(found))
        else:
            self._asked = asked
            self.bench.search.find(*asked)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down:
            self._enter_matches()

    def _enter_matches(self) -> None:
        table = self.counts.table if self._page == _COUNTS else self.table
        if table.values:
            table.setFocus()
            table.selectRow(max(table.currentIndex().row(), 0))

    def _show_matches(self) -> None:
        search, outcome = self.bench.search, self.bench.search.outcome
        self.table.hint = hint_for(search, _FIRST_HINTS.get(self._page, ""))
        self.table.mirror(search.found, lambda found: (found.sentence_id, found.context))
        matches = counted(len(search.found), "match", "matches")
        count = f"{matches} in {counted(len(search.places), 'sentence')}"
        if search.stage is Stage.STOPPED:
            count += ", when stopped"
        self.count.setText(count if search.found else "")
        self.list_only.setVisible(bool(search.found) and search.stage is not Stage.RUNNING)
        self.notes.setText("\n".join(outcome.notes if outcome else ()))
        self.notes.setVisible(bool(self.notes.text()))
        if search.stage is not Stage.RUNNING:
            is_on = self.enhanced.isChecked() and self._kind == "dependency"
            self.enhanced.setVisible(is_on or bool(outcome and outcome.left_out_arcs))
