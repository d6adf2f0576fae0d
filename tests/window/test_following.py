"""The tree follows the arcs, and traces are edited."""

import pytest

from arcloom_app.cli import main
from tests.support import SAMPLE, sample

pytestmark = pytest.mark.usefixtures("each_layout")


def test_a_drag_moves_the_phrase_in_one_undo_step_and_lights_it(user, trees):
    user.launch(trees).go(29)
    user.drag(user.word("watched"), user.word("through"))
    assert "watched MNR through" in user.arcs()
    assert "(VP (VBD watched) (NP (DT the) (NNS whales)) (PP-MNR (IN through)" in str(
        user.sentence.tree
    )
    assert user.status.startswith("Attached “through” (5) to “watched” (2) as MNR. Next Likely")
    user.keys("F3")
    label = user.sentence.graph.label(5)
    assert label != "MNR" and not user.bench.focus.study.contradictions
    study, lit = user.bench.focus.study, user.bench.focus.changed_nodes
    assert [list(study.index.spans[node]) for node in lit] == [[5, 6, 7]]
    user.keys("Ctrl+Z", "Ctrl+Z")
    assert user.sentence.tree == sample(29).tree


def test_what_has_not_followed_is_marked_checked_listed_named_and_fitted_later(
    user, trees, tmp_path
):
    user.launch(trees).go(29)
    user.menu("Tree Follows Arcs")
    user.drag(user.word("watched"), user.word("through"))
    assert (user.sentence.tree, "has not followed" in user.status) == (sample(29).tree, True)
    assert any("≠" in text.text for text in user.graph.drawing.texts)
    study = user.bench.focus.study
    assert [study.index.nodes[n].label for n in study.contradicting_nodes] == ["PP"]
    assert [cells[0] for cells in user.panel("Checks").live.texts()] == ["tree and arcs differ"]
    user.will_answer("Export without them")
    user.will_choose(tmp_path / "out.mrg")
    user.menu(
        next(
            a.text().rstrip("…")
            for id, a in user.window.menus.actions.items()
            if id == "export.mrg"
        )
    )
    assert "sample-29" in user.notice
    user.go(1)
    user.menu("Tree and arcs differ")
    assert (user.bench.listing.size, user.bench.focus.selection.word) == (1, 5)
    user.menu("Fit Trees to Arcs")
    assert user.sentence.tree != sample(29).tree and not user.bench.focus.study.contradictions


def test_a_dependency_file_gets_trees_and_f_structures(user, tmp_path):
    main(["convert", str(SAMPLE), "-o", str(path := tmp_path / "arcs.conllx")])
    user.launch(path).menu("Fit Trees to Arcs")
    assert user.sentence.tree == sample(1).tree
    assert user.panel("F-structure").ours.matrix.boxes


def test_a_trace_is_inserted_coindexed_by_a_drag_retyped_and_deleted(user, trees):
    user.launch(trees).click(user.word("harbour"))
    start = user.sentence.tree

    def element():
        drawing = user.tree.drawing
        address = next(a for a, node in enumerate(drawing.index.nodes) if node.is_empty_element)
        box = drawing.boxes_of(type(user.tree.selection)(nodes=frozenset({address})))[0]
        return user.tree.mapFromScene(box.center())

    user.keys("Ctrl+E")
    user.type("PP *I")
    user.keys("Return")
    user.drag(element(), user.node("PP-TMP"), view=user.tree)
    assert "(PP (-NONE- *ICH*-1))" in str(user.sentence.tree) and "harbour TMP at" in user.arcs()
    user.click(element(), user.tree, double=True)
    user.type("*R")
    user.keys("Return")
    assert "*RNR*-1" in str(user.sentence.tree)
    user.click(element(), user.tree)
    user.keys("Del")
    assert user.sentence.tree == start
