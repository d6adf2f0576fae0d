"""From what is known of a sentence to what its scenes draw."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from arcloom.workbench.study import Overlay, Study
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.graph_scene import GraphPicture
from arcloom_app.canvas.tree_scene import TreePicture


class Pictures(NamedTuple):
    tree: TreePicture | None
    graph: GraphPicture


def pictures_of(
    study: Study,
    overlay: Overlay | None = None,
    predicate: int | None = None,
    hidden_kinds: Collection[str] = (),
) -> Pictures:
    """Marked with `overlay`, or else with the open disagreements."""
    sentence, overlay = study.sentence, overlay or study.gold_overlay
    graph = GraphPicture(
        sentence,
        overlay.hidden | study.secondary_arcs_of(hidden_kinds),
        overlay.ghosts,
        overlay.wrong_arcs,
        overlay.wrong_words,
        study.doubtful_arcs,
        predicate,
        study.arguments(predicate) if predicate else (),
    )
    if study.index is None:
        return Pictures(None, graph)
    tree = TreePicture(sentence, study.index, study.heads, wrong_words=overlay.wrong_words)
    return Pictures(tree, graph)


def pictures_on(bench: Workbench, study: Study) -> Pictures:
    """With the folds, the predicate and the marks that the user has chosen."""
    focus = bench.focus
    tree, graph = pictures_of(study, focus.preview, focus.predicate, bench.preferences.hidden_arcs)
    notes = study.equations if focus.shows_equations else {}
    return Pictures(tree and replace(tree, folded=focus.folded, notes=notes), graph)
