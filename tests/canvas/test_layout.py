from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.model.graph import Arc, Graph
from arcloom.model.tree import TreeIndex
from arcloom_app.canvas.graph_scene import GraphScene
from arcloom_app.canvas.pictures import GraphPicture, TreePicture
from arcloom_app.canvas.theme import LIGHT
from arcloom_app.canvas.tree_scene import TreeScene
from tests.canvas.overlaps import faults_in
from tests.support import ENHANCED, converted, one, parsed, sample, wild_trees

pytestmark = pytest.mark.usefixtures("qapp")


def drawn(sentence):
    scene = GraphScene()
    scene.show(GraphPicture(sentence), LIGHT)
    return scene


@given(wild_trees, st.booleans(), st.frozensets(st.integers(0, 20), max_size=2))
def test_no_labels_of_any_tree_overlap_or_are_cut_off(text, aligned, folded):
    sentence = converted(text)
    scene = TreeScene()
    scene.show(
        TreePicture(sentence, TreeIndex(sentence.tree), folded=folded, aligned=aligned), LIGHT
    )
    assert faults_in(scene) == faults_in(drawn(sentence)) == []


labels = st.sampled_from(["P", "nmod:in_front_of"])


@given(
    st.lists(
        st.builds(Arc, st.integers(0, 8), st.integers(1, 8), labels, st.booleans()), max_size=16
    )
)
def test_no_labels_of_any_graph_overlap_even_with_loops_and_parallel_arcs(arcs):
    assert faults_in(drawn(replace(sample(1), graph=Graph(8, tuple(arcs))))) == []


def test_primary_arcs_are_above_the_words_and_secondary_arcs_below():
    scene = drawn(one(ENHANCED))
    assert {(arc.arc.primary, arc.label_box.y() < 0) for arc in scene.arcs} == {
        (True, True),
        (False, False),
    }
    assert scene.word_boxes[7].x() < scene.word_boxes[-1].x() < scene.word_boxes[8].x()


def test_right_to_left_sentences_begin_on_the_right():
    boxes = drawn(parsed("הסירה/NN/2/nsubj שטה/VB/0/root ././2/punct")).word_boxes
    assert boxes[3].x() < boxes[2].x() < boxes[1].x() < boxes[0].x()
