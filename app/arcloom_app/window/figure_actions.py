"""Exporting and copying figures of the current sentence."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from arcloom.workbench.user import FileKind
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.pictures import pictures_on

if TYPE_CHECKING:
    from arcloom_app.canvas.figures import Figure

LAYERS = {"rows": "Rows", "graph": "Dependency Graph", "tree": "Tree", "fstructure": "F-structure"}
_FORMS = {"svg": "SVG", "pdf": "PDF", "png": "PNG", "tex": "LaTeX"}


class FigureActions:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self.shows_marks = False

    def show_marks(self, shown: bool) -> None:
        self.shows_marks = shown

    def _figure(self, layer: str) -> Figure | None:
        from arcloom_app.canvas.figures import Figure, NoSuchLayerError

        bench, study = self._bench, self._bench.focus.study
        if study is None:
            return None
        try:
            pictures = pictures_on(bench, study)
            return Figure(study, layer, *pictures, self.shows_marks, bench.focus.preds_only)
        except NoSuchLayerError as error:
            bench.messages.refuse(error)
            return None

    def export(self, layer: str) -> None:
        from arcloom_app.canvas.figures import file_stem

        if figure := self._figure(layer):
            kinds = [FileKind(name, f".{form}") for form, name in _FORMS.items()]
            name = f"{file_stem(figure.study.sentence.id)}-{layer}"
            make = partial(self._exported, figure)
            self._bench.exporting.export_file("Export Figure", name, kinds, make)

    def _exported(self, figure: Figure, form: str) -> bytes:
        if notice := figure.notice(form):
            self._bench.messages.inform(notice)
        return figure.as_bytes(form)

    def copy(self, layer: str) -> None:
        """As a picture and as SVG at once: each program pastes what it can use."""
        if figure := self._figure(layer):
            data = QMimeData()
            data.setImageData(figure.as_image())
            data.setData("image/svg+xml", self._exported(figure, "svg"))
            QApplication.clipboard().setMimeData(data)
            self._bench.messages.say("The figure is on the clipboard.")

    def copy_latex(self, layer: str) -> None:
        if figure := self._figure(layer):
            QApplication.clipboard().setText(self._exported(figure, "tex").decode())
            self._bench.messages.say("The LaTeX is on the clipboard.")
