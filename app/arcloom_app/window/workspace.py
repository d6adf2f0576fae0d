"""The tree and the graph of the current sentence, side by side or stacked."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter

from arcloom.workbench.events import Event
from arcloom.workbench.preferences import GRAPH_ONLY, STACKED
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.columns import Columns, interleave
from arcloom_app.canvas.graph_scene import GraphPlan
from arcloom_app.canvas.graph_view import GraphView
from arcloom_app.canvas.look import Look
from arcloom_app.canvas.pictures import pictures_on
from arcloom_app.canvas.tree_scene import TreePlan
from arcloom_app.canvas.tree_view import TreeView
from arcloom_app.canvas.view import View
from arcloom_app.panels.widgets import titled


class Workspace(QSplitter):
    def __init__(self, bench: Workbench, look: Look) -> None:
        super().__init__()
        self._bench, self._look = bench, look
        self.tree_view, self.graph_view = TreeView(bench), GraphView(bench)
        self.views = (self.tree_view, self.graph_view)
        self._is_fitted = False
        self._tree_pane = titled("Constituents", self.tree_view)
        self.addWidget(self._tree_pane)
        self.addWidget(titled("Dependencies", self.graph_view))
        self.setChildrenCollapsible(False)
        self._refit = QTimer(self, singleShot=True, interval=0)
        self._refit.timeout.connect(self._adapt_to_size)
        self.splitterMoved.connect(lambda: self._refit.start())
        self._tie(self.tree_view, self.graph_view)
        self._tie(self.graph_view, self.tree_view)
        bench.events.subscribe(Event.SENTENCE | Event.MARKS | Event.SELECTION, self._follow)
        self.arrange(bench.preferences.arrangement)

    def _follow(self, event: Event) -> None:
        if event & (Event.SENTENCE | Event.MARKS):
            self._redraw(anew=Event.LAYOUT in event)
        self._show_selection()

    def commit_typing(self) -> None:
        for view in self.views:
            if view.editor:
                view.editor.commit()

    def relabel(self) -> None:
        in_tree = self._bench.focus.selection.node is not None
        (self.tree_view if in_tree else self.graph_view).relabel()

    def _tie(self, view: View, other: View) -> None:
        """Stacked, the two views zoom and scroll as one, so that the words stay in line."""

        def zoom(factor: float) -> None:
            if self._is_stacked:
                other.is_automatic = view.is_automatic
                other.set_zoom(factor)

        def scroll(value: int) -> None:
            if self._is_stacked and view.zoom == other.zoom:
                other.horizontalScrollBar().setValue(value)

        view.zoomed.connect(zoom)
        view.horizontalScrollBar().valueChanged.connect(scroll)

    @property
    def _is_stacked(self) -> bool:
        return self.orientation() == Qt.Orientation.Vertical

    @property
    def active_view(self) -> TreeView | GraphView:
        return self.tree_view if self.tree_view.hasFocus() else self.graph_view

    def arrange(self, arrangement: str) -> None:
        self._bench.preferences.arrangement = arrangement
        stacked = arrangement == STACKED
        self.setOrientation(Qt.Orientation.Vertical if stacked else Qt.Orientation.Horizontal)
        policy = Qt.ScrollBarPolicy
        for view in self.views:
            # A scroll bar on one view alone would shift its words against the other's.
            view.setVerticalScrollBarPolicy(
                policy.ScrollBarAlwaysOn if stacked else policy.ScrollBarAsNeeded
            )
        self.tree_view.setHorizontalScrollBarPolicy(
            policy.ScrollBarAlwaysOff if stacked else policy.ScrollBarAsNeeded
        )
        self.setSizes([1100, 900] if stacked else [900, 1100])
        self._redraw(anew=True)
        self._show_selection()
        self._refit.start()

    def zoom_by(self, factor: float) -> None:
        self._is_fitted = False
        # Stacked views follow each other, so zooming both would zoom twice.
        for view in [self.graph_view] if self._is_stacked else self.views:
            view.zoom_by(factor)

    def fit(self) -> None:
        self._is_fitted = True
        # Stacked views share a zoom, so the one that needs the smallest must come last.
        for view in sorted(self.views, key=View.fitting_zoom, reverse=True):
            if view.isVisible():
                view.fit()

    def take_focus(self) -> None:
        """To the graph; from there, to the tree."""
        to_tree = self.graph_view.hasFocus() and self.tree_view.isVisible()
        (self.tree_view if to_tree else self.graph_view).setFocus()

    def _redraw(self, anew: bool = False) -> None:
        study = self._bench.focus.study
        for view in self.views:
            view.cancel_drag()
            view.close_editor()
            view.magnification = self._look.magnification
        if study is None:
            self._tree_pane.hide()
            self.graph_view.graph.reset(self._look.theme, self._bench.focus.why_empty)
            return
        tree, graph = pictures_on(self._bench, study)
        shows_tree = tree is not None and self._bench.preferences.arrangement != GRAPH_ONLY
        if shows_tree == self._tree_pane.isHidden():
            # The views get their new sizes only after this returns.
            self._refit.start()
        self._tree_pane.setVisible(shows_tree)
        if tree and shows_tree and self._is_stacked:
            above, below = TreePlan(replace(tree, aligned=True)), GraphPlan(graph)
            columns = Columns(interleave(below.order, above.order), above.needs, below.needs)
            self.tree_view.tree.draw(above, columns, self._look.theme)
            self.graph_view.graph.draw(below, columns, self._look.theme)
        else:
            self.graph_view.graph.show(graph, self._look.theme)
            if tree and shows_tree:
                self.tree_view.tree.show(tree, self._look.theme)
            else:
                self.tree_view.tree.reset(self._look.theme)
        if anew:
            self._is_fitted = False
            self.start_over()

    def _adapt_to_size(self) -> None:
        if self._is_fitted:
            self.fit()
        elif all(view.is_automatic for view in self.views):
            self.start_over()
        for view in self.views:
            if not view.is_held:
                view.reveal_selection()

    def start_over(self) -> None:
        zooms = [view.readable_zoom() for view in self.views if view.isVisible()]
        for view in self.views:
            view.start_over(min(zooms) if self._is_stacked and zooms else None)

    def _show_selection(self) -> None:
        for view in self.views:
            view.select(self._bench.focus.selection)
        for view in self.views:
            if not view.is_held and (view is self.active_view or not self._is_stacked):
                view.reveal_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refit.start()
