"""Exporting and copying figures of the current sentence."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from arcloom.formats.atomic import replace_file
from arcloom_app.canvas.figures import as_image
from arcloom_app.window import dialogs
from arcloom_app.window.figures import FORMS, Figure, NoSuchLayerError, file_stem
from arcloom_app.window.saving import cannot_write
from arcloom_app.window.session import Notice, Session
from arcloom_app.window.workspace import Workspace


class FigureActions:
    def __init__(self, session: Session, workspace: Workspace) -> None:
        self._session, self._workspace = session, workspace
        self.marks = False

    def _with_figure(self, layer: str, use: Callable[[Figure], object]) -> None:
        session = self._session
        try:
            if session.study:
                tree, graph = self._workspace.pictures(session.study)
                figure = Figure(session.study, layer, tree, graph, self.marks, session.preds_only)
                use(figure)
        except NoSuchLayerError as error:
            session.noticed.emit(Notice(str(error)))

    def export(self, layer: str, folder: Path) -> None:
        def write(figure: Figure) -> None:
            window = self._session.window
            kinds = [(name, f".{form}") for form, name in FORMS.items()]
            suggestion = folder / f"{file_stem(figure.study.sentence.id)}-{layer}"
            if path := dialogs.file_to_write(window, "Export Figure", suggestion, kinds):
                data = figure.as_bytes(path.name.lower().removesuffix(".gz").rpartition(".")[2])
                try:
                    with replace_file(path) as stream:
                        stream.write(data)
                    self._session.prompted.emit(f"Exported {path.name}.")
                except OSError as error:
                    dialogs.tell(window, cannot_write(path, error))

        self._with_figure(layer, write)

    def copy(self, layer: str) -> None:
        """As a picture and as SVG at once: each program pastes what it can use."""

        def put(figure: Figure) -> None:
            data = QMimeData()
            data.setImageData(as_image(figure.scene()))
            data.setData("image/svg+xml", figure.as_bytes("svg"))
            QApplication.clipboard().setMimeData(data)
            self._session.prompted.emit("The figure is on the clipboard.")

        self._with_figure(layer, put)

    def copy_latex(self, layer: str) -> None:
        def put(figure: Figure) -> None:
            QApplication.clipboard().setText(figure.latex())
            self._session.prompted.emit("The LaTeX is on the clipboard.")

        self._with_figure(layer, put)
