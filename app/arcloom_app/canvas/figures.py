"""One layer of a sentence as a figure, for the window and for `arcloom render`."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from PySide6.QtGui import QImage

from arcloom.formats.drafts import shortened_name
from arcloom.formats.figures import latex
from arcloom.workbench.study import Study
from arcloom_app.canvas.graph_scene import GraphPlan, GraphScene
from arcloom_app.canvas.pictures import GraphPicture, Pictures, TreePicture
from arcloom_app.canvas.rendering import as_bytes, as_image
from arcloom_app.canvas.rows.scene import RowScene
from arcloom_app.canvas.scene import Scene
from arcloom_app.canvas.theme import LIGHT
from arcloom_app.canvas.tikz import as_latex
from arcloom_app.canvas.tree_scene import TreeScene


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

    def latex(self) -> str:
        if self.layer == "rows":
            return as_latex(self.scene())
        tree, graph = self._pictures()
        if self.layer == "fstructure":
            return latex.matrix_figure(
                self.study.matrix(preds_only=self.preds_only, marks=self.marks)
            )
        if self.layer == "tree" and tree:
            return latex.tree_figure(tree.sentence, tree.wrong_words)
        levels = [(p.arc, p.span.level, p.is_ghost) for p in GraphPlan(graph).arcs]
        return latex.graph_figure(graph.sentence, levels, graph.wrong_arcs, graph.wrong_words)

    def as_image(self) -> QImage:
        return as_image(self.scene())

    def as_bytes(self, form: str) -> bytes:
        if form == "tex":
            return self.latex().encode("utf-8", "replace")
        return as_bytes(self.scene(), form, self.study.sentence.id)


def file_stem(sentence_id: str) -> str:
    """An id as part of a file name on any system."""
    return shortened_name(re.sub(r"[^\w+.-]", "_", sentence_id), 120).lstrip(".") or "sentence"
