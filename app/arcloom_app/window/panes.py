"""The horizontal layouts: the tree and the graph in two panes that scroll together."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter

from arcloom.workbench.preferences import GRAPH_ONLY, SIDE_BY_SIDE, STACKED
from arcloom.workbench.selection import Cell, Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas import steps
from arcloom_app.canvas.columns import Columns, interleave
from arcloom_app.canvas.graph_scene import GraphPlan, GraphScene
from arcloom_app.canvas.pictures import Pictures
from arcloom_app.canvas.sentence_view import SentenceView
from arcloom_app.canvas.theme import Theme
from arcloom_app.canvas.tree_scene import TreePlan, TreeScene
from arcloom_app.canvas.view import View
from arcloom_app.panels.widgets import titled


def _counterpart(share: float, view: SentenceView, other: SentenceView) -> float:
    """From how far along one drawing a place is, how far along the other the same word is."""

    def along(each: SentenceView, cell: Cell) -> float:
        whole = each.drawing.sceneRect()
        return (each.drawing.cells[cell].center().x() - whole.left()) / whole.width()

    shared = view.drawing.cells.keys() & other.drawing.cells.keys()
    pairs = sorted([(0.0, 0.0), (1.0, 1.0), *((along(view, c), along(other, c)) for c in shared)])
    place = min(bisect_right(pairs, (share, 2.0)), len(pairs) - 1)
    (here, there), (next_here, next_there) = pairs[place - 1], pairs[place]
    return there + (next_there - there) * (share - here) / max(next_here - here, 1e-9)


class Panes(QSplitter):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._tree, self._graph = TreeScene(), GraphScene()
        self.tree_view = SentenceView(bench, self._tree, "Constituent tree", steps.in_tree)
        self.graph_view = SentenceView(bench, self._graph, "Dependency graph", steps.in_graph)
        self.views = (self.tree_view, self.graph_view)
        self._arrangement = SIDE_BY_SIDE
        self._is_fitted = self._is_following = False
        self._tree_pane = titled("Constituents", self.tree_view)
        self.addWidget(self._tree_pane)
        self.addWidget(titled("Dependencies", self.graph_view))
        self.setChildrenCollapsible(False)
        self._refit = QTimer(self, singleShot=True, interval=0)
        self._refit.timeout.connect(self._adapt_to_size)
        self.splitterMoved.connect(lambda: self._refit.start())
        self._tie(self.tree_view, self.graph_view)
        self._tie(self.graph_view, self.tree_view)

    def _tie(self, view: SentenceView, other: SentenceView) -> None:
        """Both views keep to the same words. Stacked, they zoom as one too, to stay in line."""

        def zoom(factor: float) -> None:
            if self._is_stacked:
                other.is_automatic = view.is_automatic
                other.set_zoom(factor)

        def scroll() -> None:
            own, theirs = view.horizontalScrollBar(), other.horizontalScrollBar()
            if self._is_following or other.is_held or not other.drawing.sentence:
                return
            self._is_following = True
            if self._is_stacked:
                theirs.setValue(own.value())
            elif reach := own.maximum() - own.minimum():
                share = _counterpart((own.value() - own.minimum()) / reach, view, other)
                theirs.setValue(
                    round(theirs.minimum() + share * (theirs.maximum() - theirs.minimum()))
                )
            self._is_following = False

        view.zoomed.connect(zoom)
        view.horizontalScrollBar().valueChanged.connect(scroll)

    @property
    def _is_stacked(self) -> bool:
        return self._arrangement == STACKED

    def arrange(self, arrangement: str) -> None:
        self._arrangement, stacked = arrangement, arrangement == STACKED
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

    def show_hint(self, theme: Theme, hint: str) -> None:
        self._tree_pane.hide()
        self._tree.reset(theme)
        self._graph.reset(theme, hint)

    def show_pictures(self, pictures: Pictures, theme: Theme, anew: bool) -> None:
        tree, graph = pictures
        if self._arrangement == GRAPH_ONLY:
            tree = None
        if (tree is not None) == self._tree_pane.isHidden():
            # The views get their new sizes only after this returns.
            self._refit.start()
        self._tree_pane.setVisible(tree is not None)
        if tree and self._is_stacked:
            above, below = TreePlan(replace(tree, aligned=True)), GraphPlan(graph)
            columns = Columns(interleave(below.order, above.order), above.needs, below.needs)
            self._tree.draw(above, columns, theme)
            self._graph.draw(below, columns, theme)
        else:
            self._graph.show(graph, theme)
            self._tree.show(tree, theme) if tree else self._tree.reset(theme)
        if anew:
            self._is_fitted = False
            self._start_over()

    def _adapt_to_size(self) -> None:
        if self._is_fitted:
            self.fit()
        elif all(view.is_automatic for view in self.views):
            self._start_over()
        self._reveal()

    def _start_over(self) -> None:
        zooms = [view.readable_zoom() for view in self.views if view.isVisible()]
        for view in self.views:
            view.start_over(min(zooms) if self._is_stacked and zooms else None)

    def show_selection(self, selection: Selection) -> None:
        for view in self.views:
            view.select(selection)
        self._reveal()

    def _reveal(self) -> None:
        """The view of what was picked comes last, since each takes the other along."""
        is_in_tree = self.tree_view.selection.node is not None
        for view in self.views[::-1] if is_in_tree else self.views:
            if not view.is_held:
                view.reveal_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refit.start()
