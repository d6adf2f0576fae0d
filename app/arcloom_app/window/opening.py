"""Opening corpora."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication

from arcloom.conversion.corrections import converter_of
from arcloom.corpus.document import Document
from arcloom.corpus.reparsing import holds_prose
from arcloom.formats.problems import Problem
from arcloom.formats.reading import STANDARD_INPUT, Input, expand, try_parse
from arcloom_app.window import dialogs
from arcloom_app.window.jobs import Job
from arcloom_app.window.session import Notice, Session
from arcloom_resources import resource

SAMPLE = resource("samples", "sample.mrg")
_FIRST_BLOCKS = 60
#: Milliseconds for which other work stands back, so that the first sentence is drawn first.
FIRST_PAINT = 120


def name_of(paths: list[Path]) -> str:
    more = f" and {len(paths) - 1} more" if paths[1:] else ""
    return f"{paths[0].name}{more}"


class Opening(QObject):
    #: A corpus is open; with it come the gold files that were asked for or attached last time.
    finished = Signal(list)
    #: The input is running text, which has to be parsed first.
    prose_found = Signal(Input)

    def __init__(self, session: Session, may_leave: Callable[[], bool]) -> None:
        super().__init__(session)
        self._session, self._may_leave = session, may_leave
        #: What the user chose to open: files or folders. Empty for pasted text.
        self.paths: list[Path] = []

    @property
    def folder(self) -> Path:
        """Where file choosers begin."""
        recent = [Path(entry["paths"][0]) for entry in self._session.preferences.recent]
        known = [self._session.document.path, *self.paths, *recent]
        return next((path.parent for path in known if path and path != SAMPLE), Path.home())

    def choose_files(self) -> None:
        self.open_paths(dialogs.files_to_open(self._session.window, "Open", self.folder))

    def choose_folder(self) -> None:
        self.open_paths(dialogs.folder_to_open(self._session.window, "Open Folder", self.folder))

    def open_sample(self) -> None:
        self.open_paths([SAMPLE], [SAMPLE.with_suffix(".prop"), SAMPLE.with_suffix(".parc")])

    def paste(self) -> None:
        if text := QApplication.clipboard().text():
            self.open_inputs([Input(Path("pasted"), text=text)])
        else:
            dialogs.tell(
                self._session.window, "The clipboard holds no text. Copy trees or sentences first."
            )

    def open_paths(
        self,
        paths: Sequence[Path],
        gold: Sequence[Path] = (),
        format: str | None = None,
        encoding: str | None = None,
    ) -> None:
        paths = [path if path == STANDARD_INPUT else path.absolute() for path in paths]
        if paths:
            self.open_inputs(expand(paths, format, encoding), paths, gold)

    def open_inputs(
        self, inputs: Sequence[Input], paths: Sequence[Path] = (), gold: Sequence[Path] = ()
    ) -> bool:
        session = self._session
        if len(inputs) == 1 and holds_prose(inputs[0]):
            self.prose_found.emit(inputs[0])
            return False
        if not self._may_leave():
            return False
        document = Document(inputs, session.converter)
        while document.read_more(_FIRST_BLOCKS) and not len(document):
            pass
        if not len(document):
            causes = [str(problem) for problem in document.problems[:5]]
            dialogs.tell(session.window, "\n\n".join(["No sentences were found.", *causes]))
            return False
        first = document.sentence(document.place(0))
        if own := first and converter_of(first, session.converter):
            document.apply({}, replace(document.intake, converter=own))
        self.remember_position()
        self.paths = list(paths)
        session.set_document(document)
        session.start_journal()
        last_time = session.preferences.recall([str(path) for path in paths])
        self._read_the_rest(document, last_time["row"])
        gold = gold or [path for name in last_time["gold"] if (path := Path(name)).exists()]
        self.finished.emit(list(gold))
        return True

    def remember_position(self, keeping_gold: bool = False) -> None:
        session = self._session
        saved = session.document.path
        is_source = saved is None or any(s.path == saved for s in session.document.inputs)
        paths = [saved] if saved and not is_source else self.paths
        if paths and paths != [SAMPLE] and STANDARD_INPUT not in paths:
            gold = [str(source.path) for source in session.gold.inputs] if session.gold else []
            names = [str(path) for path in paths]
            gold = session.preferences.recall(names)["gold"] if keeping_gold else gold
            session.preferences.remember(names, gold, session.document.row(session.place))
        session.preferences.store()

    def _read_the_rest(self, document: Document, row: int) -> None:
        session = self._session
        start = session.place

        def read(job: Job) -> None:
            document.loaded.wait(FIRST_PAINT / 1000)
            while document.read_more(200):
                job.deliver(None)
                job.tick()

        def done(_: None) -> None:
            session.rows_changed.emit()
            if session.place == start and 0 < row < len(document):
                session.go_to(document.place(row))
            self.remember_position(keeping_gold=True)
            session.jobs.start("Checking the files", validate, self._report)

        def validate(job: Job) -> list[Problem]:
            problems = list(document.problems)
            for done, block in enumerate(document.blocks):
                try_parse(block, problems.append)
                job.progress(done, len(document.blocks))
            return problems

        session.jobs.start(
            "Reading", read, done, lambda _: session.rows_changed.emit(), cancellable=False
        )

    def _report(self, problems: list[Problem]) -> None:
        session = self._session
        session.report("files", problems)
        if problems:
            first = min(problems, key=lambda problem: problem.is_warning)
            first = first._replace(source=Path(first.source).name)
            text = f"{first} ({len(problems) - 1:,} more)" if problems[1:] else str(first)
            offers = {"Show all": lambda: session.panel_requested.emit("Checks")}
            session.noticed.emit(Notice(text, offers, passing=False))
