"""The current sentence: its text, and under that its drawing in the layout that the user chose."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QVBoxLayout, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.preferences import ROWS
from arcloom.workbench.study import Overlay
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.canvas.pictures import pictures_on
from arcloom_app.canvas.rows.view import RowView
from arcloom_app.canvas.sentence_text import SentenceText
from arcloom_app.canvas.sentence_view import SentenceView

if TYPE_CHECKING:
    from arcloom_app.window.panes import Panes

#: Milliseconds for which the nodes that an edit changed are lit.
_FLASH = 1400
#: Milliseconds after which suggestions try again to be drawn.
_PATIENCE = 200


class Workspace(QWidget):
    def __init__(self, bench: Workbench, look: Look) -> None:
        super().__init__()
        self._bench, self._look = bench, look
        self.text = SentenceText(bench)
        self.rows = RowView(bench, "The sentence in rows")
        self.views: list[SentenceView] = [self.rows]
        self._shown: RowView | Panes = self.rows
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(1)
        self._column.addWidget(self.text)
        self._column.addWidget(self.rows, 1)
        self._fading = QTimer(self, singleShot=True, interval=_FLASH)
        self._fading.timeout.connect(lambda: self.tree_view.drawing.flash(()))
        self.text.double_clicked.connect(self.edit_selection)
        self.text.clicked.connect(lambda: self.setFocus())
        bench.events.subscribe(Event.SENTENCE | Event.MARKS | Event.SELECTION, self._follow)
        bench.events.subscribe(Event.SUGGESTIONS, self._show_suggestions)
        bench.events.subscribe(Event.FINDINGS, self._show_findings)
        self._drawn_overlay: Overlay | None = None
        self._show_arrangement()

    @property
    def _is_in_rows(self) -> bool:
        return self._bench.preferences.arrangement == ROWS

    @cached_property
    def panes(self) -> Panes:
        from arcloom_app.window.panes import Panes

        panes = Panes(self._bench)
        self._column.addWidget(panes, 1)
        self.views += panes.views
        return panes

    @property
    def graph_view(self) -> SentenceView:
        return self.rows if self._is_in_rows else self.panes.graph_view

    @property
    def tree_view(self) -> SentenceView:
        return self.rows if self._is_in_rows else self.panes.tree_view

    @property
    def _view_of_selection(self) -> SentenceView:
        return self.graph_view if self._bench.focus.selection.node is None else self.tree_view

    def edit_selection(self) -> None:
        self._view_of_selection.edit_selection()

    def relabel(self) -> None:
        self._view_of_selection.relabel()

    def edit_cell(self, column: str) -> None:
        self._view_of_selection.edit_cell(column)

    def add_bracket(self) -> None:
        self.tree_view.add_bracket()

    def insert_element(self, after: bool) -> None:
        self.tree_view.insert_element(after)

    def choose_by_keys(self, head: bool = True, secondary: bool = False) -> None:
        self.graph_view.choose_by_keys(head, secondary)

    def zoom_by(self, factor: float) -> None:
        self._shown.zoom_by(factor)

    def fit(self) -> None:
        self._shown.fit()

    def take_focus(self) -> None:
        """To the graph; from there, to the tree."""
        to_tree = self.graph_view.hasFocus() and self.tree_view.isVisible()
        (self.tree_view if to_tree else self.graph_view).setFocus()

    def close_editors(self) -> None:
        for view in self.views:
            view.in_place.close()

    def arrange(self, arrangement: str) -> None:
        self._bench.preferences.arrangement = arrangement
        self._show_arrangement()
        self.setFocus()
        self._bench.focus.select(self._bench.focus.selection)

    def mention_rows(self) -> None:
        """Once, to someone whose settings are older than the rows, and who keeps their layout."""
        preferences = self._bench.preferences
        if not preferences.knows_rows:
            preferences.knows_rows = True
            self._bench.messages.inform(
                "The Rows layout shows a whole sentence at once, with one word in each row.",
                {"&Use rows": lambda: self.arrange(ROWS)},
            )

    def slant_branches(self, slanted: bool) -> None:
        self._bench.preferences.slants_branches = slanted
        self._follow(Event.MARKS)

    def _show_arrangement(self) -> None:
        former, self._shown = self._shown, self.rows if self._is_in_rows else self.panes
        if not self._is_in_rows:
            self.panes.arrange(self._bench.preferences.arrangement)
        if former is not self._shown:
            former.hide()
            former.show_hint(self._look.theme, "")
            self._shown.show()
        self.setFocusProxy(self.graph_view)
        self._follow(Event.SENTENCE | Event.LAYOUT)

    def _show_findings(self, event: Event) -> None:
        for view in self.views:
            view.mark_findings()

    def _show_suggestions(self, event: Event) -> None:
        """They come when the parser is ready, and must not end a drag or an edit that has begun."""
        if self._bench.focus.overlay == self._drawn_overlay:
            self.graph_view.mark_heads()
        elif any(view.is_in_use for view in self.views):
            QTimer.singleShot(_PATIENCE, self, lambda: self._show_suggestions(event))
        else:
            lit = self._bench.focus.changed_nodes if self._fading.isActive() else ()
            self._follow(Event.MARKS)
            self.tree_view.drawing.flash(lit)

    def _follow(self, event: Event) -> None:
        focus, theme = self._bench.focus, self._look.theme
        if event & (Event.SENTENCE | Event.MARKS):
            for view in self.views:
                view.stop_work()
                view.magnification = self._look.magnification
            self._drawn_overlay = focus.overlay
            self.text.show_sentence(self._bench.sentence, theme)
            # The drawing is fitted to the room that the text leaves, so that must be settled now.
            self.rows.forget()
            self._column.activate()
            if focus.study:
                pictures = pictures_on(self._bench, focus.study, offers=True)
                self._shown.show_pictures(pictures, theme, Event.LAYOUT in event)
                self.tree_view.drawing.flash(focus.changed_nodes if Event.CONTENT in event else ())
                self._fading.start()
            else:
                self._shown.show_hint(theme, focus.why_empty)
        self.text.select(focus.selection)
        self._shown.show_selection(focus.selection)
