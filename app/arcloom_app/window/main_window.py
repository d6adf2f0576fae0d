"""The main window: it puts the widgets around a workbench, and does none of their work."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from arcloom.workbench.events import Event
from arcloom.workbench.opening import FIRST_PAINT
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.sentences import SentenceList
from arcloom_app.panels.tabs import Panels
from arcloom_app.window.action_table import Controls, action_table
from arcloom_app.window.actions import Context, ToolGroup
from arcloom_app.window.collector import take_over_collection
from arcloom_app.window.dialogs import Dialogs
from arcloom_app.window.figure_actions import FigureActions
from arcloom_app.window.guide import Guide
from arcloom_app.window.help import Help
from arcloom_app.window.jobs import JobPump
from arcloom_app.window.menus import Menus
from arcloom_app.window.notices import NoticeBar
from arcloom_app.window.scheme_box import SchemeBox
from arcloom_app.window.status import StatusBar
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
        self.notices = NoticeBar(bench, self.workspace.graph_view)
        self.guide = Guide(bench.preferences)
        self.panels = Panels(bench, self.look)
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
            Help(self, bench.user, lambda: self.menus.table),
        )
        self.menus: Menus = Menus(self, workspace, bench, action_table(bench, controls))
        self.menus.add_toolbar({ToolGroup.SCHEME: self.scheme_box})
        for view in workspace.views:
            self.menus.add_context_menu(view, self._selected_context)
        self.menus.add_context_menu(self.sentences.table, lambda: Context.SENTENCE)

    def _selected_context(self) -> Context:
        selection = self.bench.focus.selection
        if selection.node is not None:
            return Context.NODE
        if selection.arc:
            return Context.ARC
        return Context.WORD if selection.word else Context.SENTENCE

    def _lay_out(self) -> None:
        canvas = QWidget()
        column = QVBoxLayout(canvas)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.guide)
        column.addWidget(self.workspace, 1)
        # Below the canvas, a notice that comes and goes does not move the words under the pointer.
        column.addWidget(self.notices)
        right, whole = QSplitter(Qt.Orientation.Vertical), QSplitter()
        self._splitters = {"panels": right, "list": whole}
        for splitter, parts, sizes in (
            (right, (canvas, self.panels), [470, 200]),
            (whole, (self.sentences, right), [250, 1100]),
        ):
            for part in parts:
                splitter.addWidget(part)
            splitter.setSizes(sizes)
        whole.setStretchFactor(1, 1)
        right.setStretchFactor(0, 3)
        right.setStretchFactor(1, 1)
        right.setCollapsible(0, False)
        whole.setCollapsible(1, False)
        self._pages = QStackedWidget()
        self._pages.addWidget(whole)
        self.setCentralWidget(self._pages)
        preferences = self.bench.preferences
        if not self.restoreGeometry(QByteArray.fromBase64(preferences.geometry.encode())):
            self.resize(self.screen().availableSize().boundedTo(QSize(1920, 1120)) * 0.94)
        for name, splitter in self._splitters.items():
            if stored := preferences.splitters.get(name):
                splitter.setSizes(stored)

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
        self.show()
        self._pump.hold_back(FIRST_PAINT)

    def _commit_typing(self) -> None:
        self.workspace.commit_typing()
        self.panels.commit_typing()

    def _look_at(self, subject: Event) -> None:
        self.panels.look_at(subject)

    def _show_corpus(self, event: Event) -> None:
        bench = self.bench
        self._pages.setCurrentIndex(0)
        self.guide.setVisible(bench.opening.is_sample and not bench.preferences.guide_dismissed)
        self.workspace.graph_view.setFocus()
        bench.jobs.postpone(self.panels.fill_current)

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
        sizes = {name: splitter.sizes() for name, splitter in self._splitters.items()}
        geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        self.bench.preferences.remember_window(geometry, sizes if self.bench.has_corpus else {})
        self.bench.close(keep_journal)
