"""Choosing a conversion scheme, and making one's own."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QComboBox

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.corpus.document import Change, converted
from arcloom.formats.atomic import replace_file
from arcloom.formats.problems import FormatError
from arcloom_app.window import dialogs
from arcloom_app.window.dialogs import CANCEL
from arcloom_app.window.jobs import CancelledError, Job
from arcloom_app.window.saving import cannot_write
from arcloom_app.window.session import Notice, Session

_KINDS = [("Arcloom scheme", ".scheme")]


def known_schemes(session: Session) -> dict[str, str]:
    """What to call each scheme that can be chosen, by its name or path."""
    files = [name for name in session.preferences.scheme_files if Path(name).is_file()]
    return {**{name: name for name in BUILT_IN}, **{name: Path(name).stem for name in files}}


class Schemes:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.box = QComboBox()
        self.box.setAccessibleName("Scheme")
        self.box.setToolTip("The scheme by which trees are converted")
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.box.activated.connect(lambda row: self.switch(self.box.itemData(row)))
        session.refreshed.connect(self._show_current)
        self._show_current()

    def _show_current(self) -> None:
        session = self._session
        current = session.converter.scheme.source
        self.box.setEnabled(bool(session.sentence and session.sentence.tree))
        if self.box.currentData() != current:
            self.box.clear()
            for source, title in {current: Path(current).stem, **known_schemes(session)}.items():
                self.box.addItem(title, source)
            self.box.model().sort(0)
            self.box.setCurrentIndex(self.box.findData(current))

    def switch(self, source: str, traces: bool | None = None) -> None:
        session = self._session
        try:
            scheme = load_scheme(source)
            converter = Converter(scheme, session.converter.traces if traces is None else traces)
            sentence = session.sentence
            if converter.id != session.converter.id or (
                sentence and sentence.scheme != converter.id
            ):
                self._convert_with(converter)
        except FormatError as error:
            dialogs.tell(session.window, f"The scheme was not loaded.\n\n{error}")
        except CancelledError:
            pass
        session.refresh()

    def _convert_with(self, converter: Converter) -> None:
        session, document = self._session, self._session.document
        session.jobs.finish("Reading", lambda job: job.wait_for(document.loaded))
        edited = document.tally["edited"]
        keep = True
        if edited or (session.sentence and not session.sentence.scheme):
            text = (
                f"All trees will be converted again with {converter.scheme.path.stem}, replacing "
                "their arcs. You can undo this."
            )
            answers = ("Keep my arcs", "Discard my arcs") if edited else ("Convert",)
            text += f"\n\nSentences that you have corrected: {edited:,}." * bool(edited)
            answer = dialogs.ask(session.window, text, *answers, CANCEL)
            if answer == CANCEL:
                return
            keep = answer != "Discard my arcs"
        snapshot = document.snapshot()
        blocks = sorted({*snapshot.changes, *document.corrected_blocks})

        def work(job: Job) -> Change:
            change = {}
            for done, block in enumerate(blocks):
                job.progress(done, len(blocks))
                change[block] = tuple(converted(s, converter, keep) for s in snapshot.at(block))
            return change

        change = session.jobs.finish("Converting", work)
        intake = replace(document.intake, converter=converter, reconverts=True)
        session.push("Switch Scheme", change, intake, session.place)

    def set_traces(self, traces: bool) -> None:
        self.switch(self._session.converter.scheme.source, traces)

    def _register(self, path: Path) -> None:
        files = self._session.preferences.scheme_files
        files[:] = [*(name for name in files if name != str(path)), str(path)]

    def load(self, near: Path) -> None:
        kinds = "Arcloom schemes (*.scheme);;All files (*)"
        for path in dialogs.files_to_open(self._session.window, "Load Scheme", near, kinds)[:1]:
            self._register(path)
            self.switch(str(path))

    def copy(self, near: Path) -> None:
        session = self._session
        path = dialogs.file_to_write(session.window, "Copy Scheme", near / "my.scheme", _KINDS)
        if path is None:
            return
        try:
            with replace_file(path) as stream:
                stream.write(session.converter.scheme.path.read_bytes())
        except OSError as error:
            dialogs.tell(session.window, cannot_write(path, error))
            return
        self._register(path)
        self.box.clear()
        self._show_current()
        text = f"Edit {path.name} in a text editor, then choose it in the toolbar."
        offers = {"Open it": lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path))}
        session.noticed.emit(Notice(text, offers, passing=False))
