"""The tree and the graph of the current sentence, side by side or stacked."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter

from arcloom.conversion.corrections import ChangeTree
from arcloom.conversion.glossary import glossaries
from arcloom.formats.problems import Problem
from arcloom.model.tree import Tree
from arcloom_app.canvas.columns import Columns, interleave
from arcloom_app.canvas.gestures import Labels
from arcloom_app.canvas.graph_scene import GraphPicture, GraphPlan
from arcloom_app.canvas.graph_view import GraphView
from arcloom_app.canvas.tree_scene import TreePicture, TreePlan
from arcloom_app.canvas.tree_view import TreeView
from arcloom_app.canvas.view import View
from arcloom_app.panels.widgets import titled
from arcloom_app.window.session import Notice, Session
from arcloom_app.window.study import Study

SIDE_BY_SIDE, STACKED, GRAPH_ONLY = "side by side", "stacked", "graph only"


class Workspace(QSplitter):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.tree_view, self.graph_view = TreeView(), GraphView()
        self.views = (self.tree_view, self.graph_view)
        self._folded: frozenset[int] = frozenset()
        self._is_fitted = False
        self._folded_in: Tree | None = None
        self._tree_pane = titled("Constituents", self.tree_view)
        self.addWidget(self._tree_pane)
        self.addWidget(titled("Dependencies", self.graph_view))
        self.setChildrenCollapsible(False)
        self._refit = QTimer(self, singleShot=True, interval=0)
        self._refit.timeout.connect(self._adapt_to_size)
        self._connect()
        self.arrange(session.preferences.arrangement)

    def _connect(self) -> None:
        session, tree, graph = self._session, self.tree_view, self.graph_view
        session.refreshed.connect(self.redraw)
        session.selected.connect(self._show_selection)
        session.redrawn.connect(self.redraw)
        session.redrawn.connect(self._show_selection)
        session.settling.connect(self._commit_label)
        graph.edit_requested.connect(session.edit)
        graph.glosses = self.label_glosses
        graph.role_glosses = lambda: glossaries()["propbank"].glosses
        tree.glosses = lambda: glossaries()["constituents"].glosses
        tree.fold_toggled.connect(self._toggle_fold)
        tree.refused.connect(lambda text: session.noticed.emit(Notice(text)))
        tree.tree_changed.connect(
            lambda name, new: session.edit(ChangeTree(new, session.converter, name))
        )
        self.splitterMoved.connect(lambda: self._refit.start())
        for view, other in (self.views, self.views[::-1]):
            view.picked.connect(session.select)
            view.prompted.connect(session.prompted)
            self._tie(view, other)

    def _commit_label(self) -> None:
        for view in self.views:
            if view.editor:
                view.editor.commit()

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
        self._session.preferences.arrangement = arrangement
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
        self.redraw(moved=True)
        self._refit.start()

    def label_glosses(self) -> dict[str, str]:
        """The labels to offer: the corpus's own, commonest first, then the rest of their set."""
        session = self._session
        known = session.glossary
        own = session.converter.scheme.glosses
        labels = [
            *(label for label, _ in session.labels.most_common()),
            *(known.glosses if known else ()),
        ]
        return {label: own.get(label) or (known.gloss(label) if known else "") for label in labels}

    def _toggle_fold(self, address: int) -> None:
        self._folded ^= {address}
        self._session.redrawn.emit()

    def pictures(self, study: Study) -> tuple[TreePicture | None, GraphPicture]:
        session = self._session
        tree, graph = study.pictures(
            session.preview, session.predicate, session.preferences.hidden_arcs
        )
        if self._folded_in != study.sentence.tree:
            self._folded, self._folded_in = frozenset(), study.sentence.tree
        notes = study.equations if session.shows_equations else {}
        return tree and replace(tree, folded=self._folded, notes=notes), graph

    def show_secondary_arcs(self, kind: str, shown: bool) -> None:
        hidden = self._session.preferences.hidden_arcs
        hidden[:] = [*(other for other in hidden if other != kind), *([] if shown else [kind])]
        self._session.redrawn.emit()

    def zoom_by(self, factor: float) -> None:
        self._is_fitted = False
        for view in self.views[self._is_stacked :]:
            view.zoom_by(factor)

    def fit(self) -> None:
        self._is_fitted = True
        for view in sorted(self.views, key=lambda view: -view.fitting_zoom() * view.isVisible()):
            if view.isVisible():
                view.fit()

    def take_focus(self) -> None:
        """To the graph; from there, to the tree."""
        to_tree = self.graph_view.hasFocus() and self.tree_view.isVisible()
        (self.tree_view if to_tree else self.graph_view).setFocus()

    def redraw(self, moved: bool = False) -> None:
        study = self._session.study
        for view in self.views:
            view.cancel_drag()
            view.close_editor()
            view.magnification = self._session.magnification
        if study is None:
            self._tree_pane.hide()
            self.graph_view.graph.reset(self._session.theme, self._why_empty())
            return
        tree, graph = self.pictures(study)
        shows_tree = tree is not None and self._session.preferences.arrangement != GRAPH_ONLY
        if shows_tree == self._tree_pane.isHidden():
            # The views get their new sizes only after this returns.
            self._refit.start()
        self._tree_pane.setVisible(shows_tree)
        if tree and shows_tree and self._is_stacked:
            above, below = TreePlan(replace(tree, aligned=True)), GraphPlan(graph)
            columns = Columns(interleave(below.order, above.order), above.needs, below.needs)
            self.tree_view.tree.draw(above, columns, self._session.theme)
            self.graph_view.graph.draw(below, columns, self._session.theme)
        else:
            self.graph_view.graph.show(graph, self._session.theme)
            if tree and shows_tree:
                self.tree_view.tree.show(tree, self._session.theme)
            else:
                self.tree_view.tree.reset(self._session.theme)
        self.graph_view.labels = self._labels(study)
        if moved:
            self._is_fitted = False
            self.start_over()

    def _labels(self, study: Study) -> Labels:
        graph = (study.sentence.original or study.sentence).graph
        root = next((graph.label(word) for word in graph.children(0)), "")
        is_lower_case = (root or next(iter(self._session.labels), "A")).islower()
        return Labels(
            root or ("root" if is_lower_case else "ROOT"), "dep" if is_lower_case else "DEP"
        )

    def _why_empty(self) -> str:
        session = self._session
        problems: list[Problem] = []
        if len(session.document):
            session.document.snapshot().at(session.place.block, problems.append)
        if not problems:
            return "There is no sentence here."
        return f"This sentence could not be read.\n\n{problems[-1]}"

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
            view.select(self._session.selection)
        for view in self.views:
            if not view.is_held and (view is self.active_view or not self._is_stacked):
                view.reveal_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refit.start()
