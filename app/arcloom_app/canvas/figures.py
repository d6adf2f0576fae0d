"""One layer of a sentence as a figure, for the window and for `arcloom render`."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property

from PySide6.QtGui import QImage

from arcloom.formats.drafts import shortened_name
from arcloom.formats.figures import characters, latex
from arcloom.formats.figures.tex_document import Document
from arcloom.workbench.study import Study
from arcloom_app.canvas.graph_scene import GraphPlan, GraphScene
from arcloom_app.canvas.pictures import GraphPicture, Pictures, TreePicture
from arcloom_app.canvas.rendering import as_bytes, as_image
from arcloom_app.canvas.rows.scene import RowScene
from arcloom_app.canvas.scene import Scene
from arcloom_app.canvas.theme import LIGHT
from arcloom_app.canvas.tikz import as_latex
from arcloom_app.canvas.tree_scene import TreeScene

_TOO_LARGE = "The figure is too large for the usual LaTeX package, so it is drawn in plain TikZ."


class NoSuchLayerError(Exception):
    """The sentence lacks the layer. The message is written for the user."""


@dataclass(frozen=True)
class Figure:
    study: Study
    layer: str
    tree: TreePicture | None
    graph: GraphPicture
    #: Whether disagreements, corrections and doubt are marked.
    marks: bool = False
    preds_only: bool = False

    def __post_init__(self) -> None:
        if self.layer not in ("graph", "rows") and self.tree is None:
            raise NoSuchLayerError(f"Sentence {self.study.sentence.id} has no tree.")

    def _pictures(self) -> tuple[TreePicture | None, GraphPicture]:
        if self.marks:
            return self.tree, self.graph
        return self.tree and replace(
            self.tree, wrong_words=frozenset(), contradicted=frozenset()
        ), self.graph.clean()

    def scene(self) -> Scene:
        tree, graph = self._pictures()
        if self.layer == "fstructure":
            from arcloom_app.canvas.matrix_scene import MatrixScene

            matrix = MatrixScene()
            matrix.show(self.study.matrix(preds_only=self.preds_only, marks=self.marks), LIGHT)
            return matrix
        if self.layer == "rows":
            rows = RowScene()
            rows.show(Pictures(tree, graph), LIGHT)
            return rows
        if self.layer == "tree" and tree:
            tree_scene = TreeScene()
            tree_scene.show(tree, LIGHT)
            return tree_scene
        graph_scene = GraphScene()
        graph_scene.show(graph, LIGHT)
        return graph_scene

    @cached_property
    def _document(self) -> Document:
        if self.layer == "rows":
            return as_latex(self.scene())
        try:
            return self._drawn_by_package()
        except latex.TooLargeError:
            return as_latex(self.scene(), _TOO_LARGE)

    def _drawn_by_package(self) -> Document:
        tree, graph = self._pictures()
        if self.layer == "fstructure":
            return latex.matrix_figure(
                self.study.matrix(preds_only=self.preds_only, marks=self.marks)
            )
        if self.layer == "tree" and tree:
            return latex.tree_figure(tree.sentence, tree.wrong_words)
        levels = [(p.arc, p.span.level, p.is_ghost) for p in GraphPlan(graph).arcs]
        return latex.graph_figure(graph.sentence, levels, graph.wrong_arcs, graph.wrong_words)

    @cached_property
    def _painting(self) -> tuple[Scene, str]:
        """The scene with only such text as can be shown, and what to say of the rest."""
        scene = self.scene()
        replaced = characters.unshowable("".join(text.text for text in scene.texts))
        scene.texts = [text._replace(text=characters.showable(text.text)) for text in scene.texts]
        return scene, characters.replacement_notice(replaced)

    def latex(self) -> str:
        return self._document.source

    def as_image(self) -> QImage:
        scene, _ = self._painting
        return as_image(scene)

    def as_bytes(self, form: str) -> bytes:
        if form == "tex":
            return self.latex().encode()
        scene, _ = self._painting
        return as_bytes(scene, form, characters.showable(self.study.sentence.id))

    def notice(self, form: str) -> str:
        """What the user must know of the figure in this form, such as the fonts that it needs."""
        if form == "tex":
            return " ".join(self._document.notices)
        _, notice = self._painting
        return notice


def file_stem(sentence_id: str) -> str:
    """An id as part of a file name on any system."""
    return shortened_name(re.sub(r"[^\w+.-]", "_", sentence_id), 120).lstrip(".") or "sentence"
