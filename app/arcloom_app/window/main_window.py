"""The main window: it puts the parts together, and does none of their work."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from importlib import import_module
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

from arcloom.formats.reading import Input
from arcloom_app.panels.panel import Panel, Panels
from arcloom_app.panels.sentences import SentenceList
from arcloom_app.window import dialogs
from arcloom_app.window.appearance import apply_appearance
from arcloom_app.window.comparing import Comparing
from arcloom_app.window.editing import Editing
from arcloom_app.window.figure_actions import FigureActions
from arcloom_app.window.guide import Guide
from arcloom_app.window.menus import Menus
from arcloom_app.window.notices import NoticeBar
from arcloom_app.window.opening import FIRST_PAINT, SAMPLE, Opening, name_of
from arcloom_app.window.parsing import Parsing
from arcloom_app.window.preferences import Preferences
from arcloom_app.window.recovering import Recovering
from arcloom_app.window.saving import Saving
from arcloom_app.window.schemes import Schemes
from arcloom_app.window.session import Session
from arcloom_app.window.status import StatusBar
from arcloom_app.window.welcome import Welcome
from arcloom_app.window.workspace import Workspace
from arcloom_resources import resource


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.preferences = Preferences.load()
        self.session = session = Session(self, self.preferences)
        session.theme, session.magnification = apply_appearance(self.preferences)
        self.saving: Saving = Saving(session, lambda: self.opening.folder)
        self.opening = Opening(session, self.saving.may_leave)
        self.recovering = Recovering(session, self.opening)
        self.comparing = Comparing(session)
        self.parsing = Parsing(session, self.opening)
        self.schemes = Schemes(session)
        self.workspace = Workspace(session)
        self.editing = Editing(session, self.workspace)
        self.figures = FigureActions(session, self.workspace)
        self.sentences = SentenceList(session, self.comparing)
        self.notices = NoticeBar(session, self.workspace.graph_view)
        self.guide = Guide(self.preferences)
        self.panels = Panels(session, self._panel_makers())
        self.status = StatusBar(session)
        self.setStatusBar(self.status)
        self._lay_out()
        self.menus = Menus(self)
        self.setAcceptDrops(True)
        self.setWindowTitle("Arcloom")
        self.setWindowIcon(QIcon(str(resource("icons", "arcloom.svg"))))
        self.opening.finished.connect(self._on_opened)
        session.saved.connect(self._show_title)
        session.saved.connect(self.opening.remember_position)
        self.comparing.gold_changed.connect(self.opening.remember_position)
        session.undo_stack.cleanChanged.connect(self._show_modified)
        QApplication.styleHints().colorSchemeChanged.connect(self.restyle)

    def _panel_makers(self) -> dict[str, Callable[[], Panel]]:
        def maker(module: str, name: str, *parts: object) -> Callable[[], Panel]:
            # Importing a panel only when it is opened keeps its libraries off the start-up path.
            return lambda: getattr(import_module(f"arcloom_app.panels.{module}"), name)(
                self.session, *parts
            )

        return {
            "Disagreements": maker("disagreements", "DisagreementPanel", self.comparing),
            "Conversion": maker("conversion", "ConversionPanel"),
            "Tokens": maker("tokens", "TokenPanel"),
            "PropBank": maker("propositions", "PropositionPanel", self.comparing),
            "F-structure": maker("fstructure", "FStructurePanel"),
            "Parser": maker("parser", "ParserPanel", self.parsing),
            "Search": maker("search", "SearchPanel"),
            "Checks": maker("checks", "CheckPanel"),
            "Report": maker("report", "ReportPanel", self.opening, self.parsing),
        }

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
        if not self.restoreGeometry(QByteArray.fromBase64(self.preferences.geometry.encode())):
            self.resize(self.screen().availableSize().boundedTo(QSize(1920, 1120)) * 0.94)
        for name, splitter in self._splitters.items():
            stored = self.preferences.splitters.get(name)
            if isinstance(stored, list) and all(isinstance(size, int) for size in stored):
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
            self.opening.open_sample()
        self.opening.open_paths(files, gold, format, encoding)
        if not len(self.session.document):
            self.welcome = Welcome(
                self.opening, self.recovering, self.preferences, self.parsing.enter_text
            )
            self._pages.setCurrentIndex(self._pages.addWidget(self.welcome))
            self.welcome.setFocus()
        self.show()

    def _on_opened(self, gold: list[Path]) -> None:
        self._pages.setCurrentIndex(0)
        self._show_title()
        self.guide.setVisible(
            self.opening.paths == [SAMPLE] and not self.preferences.guide_dismissed
        )
        self.workspace.graph_view.setFocus()
        self.comparing.offer_or_attach(gold)
        QTimer.singleShot(FIRST_PAINT, self, self.panels.fill_current)

    def _show_title(self) -> None:
        document = self.session.document
        paths = [document.path] if document.path else self.opening.paths
        name = name_of(paths or [document.inputs[0].path]).replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] — Arcloom")

    def _show_modified(self, is_clean: bool) -> None:
        self.setWindowModified(not is_clean)

    def restyle(self) -> None:
        self.session.theme, self.session.magnification = apply_appearance(self.preferences)
        self.session.refresh(moved=True)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        data = event.mimeData()
        paths = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
        text = "" if data.hasUrls() else data.text()
        event.acceptProposedAction()
        # A dialog inside the drop would freeze the program that the files came from.
        QTimer.singleShot(0, self, lambda: self._take_drop(paths, text))

    def _take_drop(self, paths: list[Path], text: str) -> None:
        if text:
            self.opening.open_inputs([Input(Path("dropped"), text=text)])
        elif paths and not len(self.session.document):
            self.opening.open_paths(paths)
        elif paths:
            answers = ("Open", "Attach as gold", dialogs.CANCEL)
            only_gold = all(path.suffix.lower() == ".prop" for path in paths)
            question = f"What shall be done with {name_of(paths)}?"
            answer = "Attach as gold" if only_gold else dialogs.ask(self, question, *answers)
            if answer == "Open":
                self.opening.open_paths(paths)
            elif answer != dialogs.CANCEL:
                self.comparing.attach(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.saving.may_leave():
            event.ignore()
            return
        self.preferences.geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        if len(self.session.document):
            self.preferences.splitters = {name: s.sizes() for name, s in self._splitters.items()}
        self.opening.remember_position()
        self.session.jobs.cancel()
        self.session.close_journal()
        self.session.undo_stack.clear()
        event.accept()
