import shutil
import subprocess
from dataclasses import replace
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, QPointF, QSize, QSizeF

from arcloom.comparison.gold import Gold
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input
from arcloom.model.graph import Arc, Graph
from arcloom.workbench.preferences import OPTIONAL_COLUMNS
from arcloom.workbench.selection import Cell
from arcloom.workbench.study import Study
from arcloom_app.canvas.edge_scrolling import EdgeScrolling
from arcloom_app.canvas.figures import Figure
from arcloom_app.canvas.pictures import GraphPicture, Pictures, pictures_of
from arcloom_app.canvas.rows.scene import RowPlan, RowScene
from arcloom_app.canvas.theme import LIGHT
from tests.canvas.overlaps import faults_in
from tests.support import ENHANCED, SAMPLE, converted, one, parsed, sample, wild_trees, word

pytestmark = pytest.mark.usefixtures("qapp")
rooms = st.sampled_from([QSizeF(1, 1), QSizeF(700, 400), QSizeF(3000, 3000)])


def study_of(sentence, gold=None):
    return Study(sentence, Converter(load_scheme()), gold, 7)


def drawn(pictures, room=None):
    scene = RowScene()
    scene.draw(RowPlan(pictures), room or QSizeF(1, 1), LIGHT)
    return scene


def texts(scene):
    return [text.text for text in scene.texts]


@given(wild_trees, rooms, st.frozensets(st.integers(0, 20), max_size=2), st.booleans())
def test_no_text_or_phrase_of_any_tree_overlaps_another(text, room, folded, with_equations):
    study = study_of(converted(text))
    tree, graph = pictures_of(study)
    notes = study.equations if with_equations else {}
    scene = drawn(Pictures(replace(tree, folded=folded, notes=notes), graph), room)
    assert faults_in(scene) == []
    assert not any(a.intersects(b) for a, b in combinations(scene.node_boxes.values(), 2))
    assert all(scene.hit(box.center()).node == node for node, box in scene.node_boxes.items())


labels = st.sampled_from(["P", "nmod:in_front_of"])
any_arcs = st.lists(
    st.builds(Arc, st.integers(0, 8), st.integers(1, 8), labels, st.booleans()),
    max_size=16,
    unique=True,
)


@given(any_arcs, any_arcs, rooms)
def test_every_arc_of_any_graph_runs_from_its_head_to_its_dependent_and_can_be_picked(
    arcs, ghosts, room
):
    sentence = replace(sample(1), graph=Graph(8, tuple(arcs)))
    scene = drawn(Pictures(None, GraphPicture(sentence, ghosts=tuple(ghosts))), room)
    assert faults_in(scene) == []
    assert sorted(each.arc for each in scene.arcs) == sorted([*arcs, *ghosts])
    for each in scene.arcs:
        (_, start), *_, (_, end) = each.corners
        assert scene.word_under(QPointF(1, end)) == each.arc.dependent
        assert scene.word_under(QPointF(1, start)) == (each.arc.head or each.arc.dependent)
        assert scene.hit(each.label_box.center()).arc is each
        assert all(scene.sceneRect().contains(x, y) for x, y in each.corners)


def crossings(scene):
    """Where the arrow to one word passes through the trunk of a head other than itself."""
    trunks = [
        (d.arc.head, *d.corners[0], d.corners[1][1])
        for d in scene.arcs
        if d.arc.primary and d.arc.head
    ]
    return [
        (d.arc, head)
        for d in scene.arcs
        for head, x, one_end, other_end in trunks
        for (right, y), (left, _) in [d.corners[-2:]]
        if d.arc.primary
        and head != d.arc.dependent
        and left < x < right
        and min(one_end, other_end) < y < max(one_end, other_end)
    ]


@pytest.mark.parametrize("number", range(1, 32))
def test_arcs_cross_only_if_the_sentence_is_not_projective(number):
    sentence = sample(number)
    scene = drawn(pictures_of(study_of(sentence)))
    assert bool(crossings(scene)) == bool(sentence.graph.non_projective())


@pytest.mark.parametrize("number", [1, 29])
def test_deleting_an_arc_marks_no_other_as_crossing(number):
    sentence = sample(number)
    for arc in sentence.graph.primary.values():
        picture = GraphPicture(replace(sentence, graph=sentence.graph.without([arc])))
        assert "◇" not in "".join(texts(drawn(Pictures(None, picture))))


def test_a_phrase_stands_on_the_row_of_its_head_and_a_trace_names_its_antecedent():
    study = study_of(sample(7))
    scene = drawn(pictures_of(study))
    rows = {
        study.index.nodes[a].label: scene.word_under(box.center())
        for a, box in scene.node_boxes.items()
    }
    assert (rows["NP-SBJ"], rows["WHNP-1"]) == (word(study.sentence, "cook"), 1)
    assert "*T*-1  = What" in texts(scene)
    assert (
        scene.word_boxes[0].center().y()
        == scene.word_boxes[word(study.sentence, "did")].center().y()
    )


def test_multiword_tokens_and_empty_nodes_have_rows_and_columns_come_on_request():
    sentence = one(ENHANCED)
    plain = drawn(Pictures(None, GraphPicture(sentence)))
    order = [
        Cell(1, "FORM"),
        Cell(2, "FORM", True),
        Cell(2, "FORM"),
        Cell(7, "FORM"),
        Cell(-1, "FORM"),
        Cell(8, "FORM"),
    ]
    assert all(plain.cells[a].top() < plain.cells[b].top() for a, b in pairwise(order))
    assert {"2-3", "can't", "7.1", "nsubj · 7.1"} <= set(texts(plain))
    assert [title for title, _ in plain.headings] == [
        "Word",
        "Tag",
        "Relation",
        "Head",
        "Secondary",
    ]
    extra = {"can", "PROPN", "Number=Sing", "CopyOf=4"}
    assert extra.isdisjoint(texts(plain))
    assert extra <= set(
        texts(drawn(Pictures(None, GraphPicture(sentence, columns=OPTIONAL_COLUMNS))))
    )


def test_a_text_too_long_for_its_column_is_whole_in_a_tooltip():
    form = "x" * 300
    scene = drawn(Pictures(None, GraphPicture(parsed(f"{form}/NN/0/root"))))
    assert (faults_in(scene), [text for _, text in scene.tooltips]) == ([], [form])


def test_right_to_left_words_line_up_on_the_right():
    scene = drawn(Pictures(None, GraphPicture(parsed("הסירה/NN/2/nsubj שטה/VB/0/root"))))
    first, second = (text.box for text in scene.texts if text.text in ("הסירה", "שטה"))
    assert first.right() == pytest.approx(second.right()) and first.left() < second.left()


@pytest.mark.parametrize("number", range(1, 32))
def test_bands_cover_the_rows_of_their_words(number):
    gold = Gold([Input(SAMPLE.with_suffix(".prop"))], ignore)
    study = study_of(gold.with_roles(sample(number)), gold)
    for predicate in study.predicates:
        scene = drawn(pictures_of(study, predicate=predicate))
        assert faults_in(scene) == []
        for pair in study.arguments(predicate):
            bands = [box for each, box in scene.spans if each == pair]
            rows = {w: box.center().y() for w, box in scene.word_boxes.items() if w}
            covered = {w for w, y in rows.items() if any(b.top() < y < b.bottom() for b in bands)}
            assert covered == pair.gold_words | (pair.ours.words if pair.ours else set())


def figure(sentence):
    study = study_of(sentence)
    return Figure(study, "rows", *pictures_of(study), marks=True)


def test_a_figure_of_the_rows_keeps_words_as_text():
    svg = ElementTree.fromstring(figure(parsed("<b>&/NN/2/nsubj 50%_#/VB/0/root")).as_bytes("svg"))
    assert {"<b>&", "50%_#", "nsubj", "Relation"} <= {text.strip() for text in svg.itertext()}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_of_the_rows_compiles(tmp_path):
    (tmp_path / "f.tex").write_text(figure(sample(7)).latex(), "utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "f.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_scrolling_at_an_edge_begins_gently_and_not_where_the_drag_began():
    size, edge = QSize(800, 600), QPoint(400, 597)
    scrolling = EdgeScrolling(QPoint(400, 300))
    steps = [scrolling.step(edge, size).y() for _ in range(80)]
    assert (sum(steps[:10]), sum(steps[:20]) < 12, steps[-1] > 5) == (0, True, True)
    assert scrolling.step(QPoint(400, 300), size).isNull()
    assert scrolling.step(edge, size).y() == 0
    near = EdgeScrolling(edge)
    assert all(near.step(edge + QPoint(30, 0), size).isNull() for _ in range(80))
