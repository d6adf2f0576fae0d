import nltk
import pytest
from hypothesis import given

from arcloom.model import tree_edits
from arcloom.model.edits import EditError
from arcloom.model.tree import Label, TreeIndex, parse_label
from tests.support import one, wild_trees

TREE = "(S (NP-SBJ (NNS Seals)) (VP (VBP eat) (NP (NN fish)) (PP (IN from) (NP (NNS nets)))))"


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("NP", Label("NP")),
        ("NP-SBJ-1", Label("NP", ("SBJ",), 1)),
        ("PP-LOC-PRD=2", Label("PP", ("LOC", "PRD"), None, 2)),
        ("NP-3-SBJ=1", Label("NP", ("SBJ",), 3, 1)),
        ("-LRB-", Label("-LRB-")),
        ("", Label("")),
    ],
)
def test_labels_come_apart(text, label):
    assert parse_label(text) == label


@given(wild_trees)
def test_trees_are_read_as_nltk_reads_them(text):
    tree = one(text).tree
    assert tree.to_nltk() == nltk.Tree.fromstring(text) == nltk.Tree.fromstring(str(tree))


@pytest.mark.parametrize("gap", ["(NP (-NONE- *T*-1))", "(NP-1 (-NONE- *T*))"])
def test_a_trace_finds_its_antecedent_wherever_its_index_is_written(gap):
    index = TreeIndex(one(f"(SBAR (WHNP-1 (WP what)) (S (NP (PRP we)) (VP (VBD saw) {gap})))").tree)
    ((trace, antecedent, kind),) = index.coindexed()
    assert index.nodes[trace].is_empty_element
    assert (index.nodes[antecedent].label, kind) == ("WHNP-1", "*T*")


@pytest.mark.parametrize("operator", ["(WHNP-1 (WP who))", "(WHNP-1 (-NONE- *0*))"])
@pytest.mark.parametrize("gap", ["(NP-SBJ (-NONE- *T*-1))", "(NP-SBJ-1 (-NONE- *T*))"])
def test_a_subject_trace_stands_for_its_operator_and_not_for_itself(operator, gap):
    index = TreeIndex(one(f"(SBAR {operator} (S {gap} (VP (VBD rowed))))").tree)
    assert [index.nodes[found].label for _, found, _ in index.coindexed()] == ["WHNP-1"]


@pytest.mark.parametrize("model", ["NP-1", "NP=1"])
def test_a_gap_index_stands_for_its_counterpart_in_either_style(model):
    text = f"(VP (VP (VB buy) ({model} (NN tea))) (CC and) (VP (NP=1 (NN cocoa))))"
    index = TreeIndex(one(text).tree)
    ((remnant, counterpart, kind),) = index.coindexed()
    assert (index.spans[remnant], index.spans[counterpart], kind) == (range(4, 5), range(2, 3), "=")


def test_a_trace_finds_an_antecedent_that_was_marked_as_for_gapping():
    index = TreeIndex(one("(S (ADVP=1 (RB now)) (VP (VB row) (ADVP (-NONE- *ICH*-1))))").tree)
    assert [index.nodes[found].label for _, found, _ in index.coindexed()] == ["ADVP=1"]


def address(index, label, nth=0):
    return [a for a, node in enumerate(index.nodes) if node.label == label][nth]


def test_a_node_moves_to_a_parent_that_it_touches():
    index = TreeIndex(one(TREE).tree)
    moved = tree_edits.move(index, address(index, "PP"), address(index, "NP"))
    assert "(NP (NN fish) (PP (IN from) (NP (NNS nets))))" in str(moved)


@pytest.mark.parametrize(("node", "parent"), [("PP", "NP-SBJ"), ("VP", "PP"), ("PP", "NN")])
def test_a_move_that_would_break_the_tree_is_refused(node, parent):
    index = TreeIndex(one(TREE).tree)
    with pytest.raises(EditError):
        tree_edits.move(index, address(index, node), address(index, parent))


def test_a_bracket_is_added_over_sisters_and_removed_again():
    index = TreeIndex(one(TREE).tree)
    added = TreeIndex(
        tree_edits.add_bracket(index, address(index, "NN"), address(index, "IN"), "X")
    )
    assert "(X (NP (NN fish)) (PP (IN from) (NP (NNS nets))))" in str(added.nodes[0])
    assert str(tree_edits.remove_bracket(added, address(added, "X"))) == TREE
