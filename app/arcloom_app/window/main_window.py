"""The main window: it puts the widgets around a workbench, and does none of their work."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import (
    QApplication,
    QGridLayout,
    QMainWindow,
    QSplitter,
    QStackedWidget,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from arcloom.workbench.events import Event
from arcloom.workbench.opening import FIRST_PAINT
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.sentences import SentenceList
from arcloom_app.panels.tabs import Panels
from arcloom_app.window import guide
from arcloom_app.window.action_table import action_table
from arcloom_app.window.actions import Context, ToolGroup
from arcloom_app.window.collector import take_over_collection
from arcloom_app.window.controls import Controls
from arcloom_app.window.dialogs import Dialogs
from arcloom_app.window.figure_actions import FigureActions
from arcloom_app.window.guide import Guide
from arcloom_app.window.help import Help
from arcloom_app.window.jobs import JobPump
from arcloom_app.window.menus import Menus
from arcloom_app.window.notices import NoticeBar
from arcloom_app.window.scheme_box import SchemeBox
from arcloom_app.window.status import StatusBar
from arcloom_app.window.toolbar import Toolbar
from arcloom_app.window.workspace import Workspace
from arcloom_resources import resource


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        take_over_collection()
        self.bench = bench = Workbench(Dialogs(self, self._commit_typing, self._look_at))
        self._pump = JobPump(bench, self)
        self.look = Look(bench)
        self.workspace = Workspace(bench, self.look)
        self.sentences = SentenceList(bench)
        self.notices = NoticeBar(bench, self.workspace)
        self.guide = Guide(self, bench.preferences, self._find_for_guide)
        self.panels = Panels(bench, self.look, self._canvas())
        self.scheme_box = SchemeBox(bench)
        self.status = StatusBar(bench)
        self.setStatusBar(self.status)
        self._lay_out()
        self._make_menus()
        self.setAcceptDrops(True)
        self.setWindowTitle("Arcloom")
        self.setWindowIcon(QIcon(str(resource("icons", "arcloom.svg"))))
        bench.events.subscribe(Event.CORPUS, self._show_corpus)
        bench.events.subscribe(Event.CORPUS | Event.SAVED | Event.HISTORY, self._show_title)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _make_menus(self) -> None:
        bench, workspace = self.bench, self.workspace
        controls = Controls(
            self,
            self.look,
            workspace,
            self.sentences,
            self.panels,
            FigureActions(bench),
            self.guide,
            Help(self, bench.user, lambda: self.menus),
        )
        self.menus: Menus = Menus(self, workspace, bench, action_table(bench, controls))
        self.status.suggestions.key_of = self.menus.key_of
        self.toolbar = Toolbar(bench, self.look, self.menus, {ToolGroup.SCHEME: self.scheme_box})
        self.addToolBar(self.toolbar)
        self.menus.add_context_menu(workspace, self._selected_context)
        self.menus.add_context_menu(workspace.rows.headings, lambda: Context.COLUMNS)
        self.menus.add_context_menu(self.sentences.table, lambda: Context.SENTENCE)
        for tab, context in (
            (self.panels.disagreements, Context.DISAGREEMENT),
            (self.panels.propositions, Context.ROLE),
            (self.panels.tokens, Context.WORD),
            (self.panels.search, Context.SENTENCE),
        ):
            tab.when_built = partial(self._add_menu_to_rows, context)

    def _add_menu_to_rows(self, context: Context, panel: QWidget) -> None:
        for table in panel.findChildren(QTableView):
            self.menus.add_context_menu(table, lambda: context)

    def _selected_context(self) -> Context:
        selection = self.bench.focus.selection
        column = selection.cell.column if selection.cell else ""
        if selection.node is not None:
            return Context.NODE | Context.WORD if column else Context.NODE
        if selection.role:
            return Context.ROLE
        if selection.arc or column in ("HEAD", "DEPREL"):
            found = self.bench.disagreements.current()
            if found and selection.arc and selection.arc == found.gold_arc:
                return Context.DISAGREEMENT
            return Context.ARC | Context.DISAGREEMENT if found else Context.ARC
        if column in ("XPOS", "UPOS", "FEATS"):
            return Context.TAG
        return Context.WORD if selection.word else Context.SENTENCE | Context.COLUMNS

    def _find_for_guide(self, target: str) -> QRect | None:
        view = self.workspace.graph_view
        if target not in (guide.WORD, guide.ARC):
            widget: QWidget = self.toolbar.button(target)
            box = widget.rect()
        elif arcs := view.drawing.arcs:
            drawn, widget = arcs[min(1, len(arcs) - 1)], view.viewport()
            word = view.drawing.word_boxes[drawn.arc.dependent]
            box = view.mapFromScene(
                word if target == guide.WORD else drawn.label_box
            ).boundingRect()
        else:
            return None
        is_seen = widget.isVisible() and widget.rect().contains(box.center())
        return box.translated(widget.mapTo(self, QPoint())) if is_seen else None

    def _canvas(self) -> QWidget:
        canvas = QWidget()
        column = QVBoxLayout(canvas)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.workspace, 1)
        # Below the canvas, a notice that comes and goes moves the words least.
        column.addWidget(self.notices)
        canvas.setFocusProxy(self.workspace)
        return canvas

    def _lay_out(self) -> None:
        self._splitter = QSplitter()
        self._splitter.addWidget(self.sentences)
        self._splitter.addWidget(self.panels.splitter)
        self._splitter.setStretchFactor(1, 1)
        self._splitter.setCollapsible(1, False)
        preferences = self.bench.preferences
        self._splitter.setSizes(preferences.splitters.get("list", [230, 1100]))
        whole = QWidget()
        grid = QGridLayout(whole)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(self.guide, 0, 0, 1, 2)
        grid.addWidget(self._splitter, 1, 0)
        grid.addWidget(self.panels.rail, 1, 1)
        grid.setRowStretch(1, 1)
        self._pages = QStackedWidget()
        self._pages.addWidget(whole)
        self.setCentralWidget(self._pages)
        self.restoreGeometry(QByteArray.fromBase64(preferences.geometry.encode()))

    def start(
        self,
        files: Sequence[Path] = (),
        gold: Sequence[Path] = (),
        sample: bool = False,
        format: str | None = None,
        encoding: str | None = None,
    ) -> None:
        """Show the window with these files, or with the welcome page."""
        if sample:
            self.bench.opening.open_sample()
        self.bench.opening.open_paths(files, gold, format, encoding)
        if not self.bench.has_corpus:
            from arcloom_app.window.welcome import Welcome

            self.welcome = Welcome(self.bench)
            self._pages.setCurrentIndex(self._pages.addWidget(self.welcome))
            self.welcome.setFocus()
        if not self.testAttribute(Qt.WidgetAttribute.WA_Resized):
            self.resize(self.screen().availableSize().boundedTo(QSize(1920, 1120)) * 0.94)
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.show()
        self._pump.hold_back(FIRST_PAINT)

    def _commit_typing(self) -> None:
        self.workspace.close_editors()
        self.sentences.in_place.close()
        self.panels.commit_typing()

    def _look_at(self, subject: Event) -> None:
        self.panels.look_at(subject)

    def _show_corpus(self, event: Event) -> None:
        bench = self.bench
        self._pages.setCurrentIndex(0)
        self.guide.setVisible(bench.opening.is_sample and not bench.preferences.guide_dismissed)
        self.workspace.setFocus()
        bench.jobs.postpone(self.workspace.mention_rows)

    def _show_title(self, event: Event) -> None:
        name = self.bench.opening.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] — Arcloom" if name else "Arcloom[*]")
        self.setWindowModified(self.bench.history.has_unsaved_edits)

    def _follow_system(self) -> None:
        self.look.restyle()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        data, opening = event.mimeData(), self.bench.opening
        event.acceptProposedAction()
        paths = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
        # A dialog inside the drop would freeze the program that the files came from.
        if paths:
            QTimer.singleShot(0, self, partial(opening.take_dropped, paths))
        elif data.text() and not data.hasUrls():
            QTimer.singleShot(0, self, partial(opening.paste, data.text(), "dropped"))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.bench.saving.may_leave():
            self.shut_down()
        else:
            event.ignore()

    def shut_down(self, keep_journal: bool = False) -> None:
        """End the work without asking. With `keep_journal`, unsaved edits can be restored."""
        sizes = {"list": self._splitter.sizes()}
        geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        self.bench.preferences.remember_window(geometry, sizes if self.bench.has_corpus else {})
        self.bench.close(keep_journal)
