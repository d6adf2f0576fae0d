"""Semantic forms, completeness and coherence, with the frames of the paper's Table 4."""

import pytest

from arcloom.formats.figures.latex import matrix_figure
from arcloom.formats.figures.matrix import unfold
from arcloom.lfg.analysis import analyse
from arcloom.lfg.banks.parc_mapping import to_parc
from arcloom.lfg.grammar.resolution import Resolver
from arcloom_app.cli import main
from tests.lfg.grammar.test_resolution import FRAMES, WANTED
from tests.support import one, sample

TABLE_4 = Resolver({}, FRAMES)
WHOLE = "(S (NP-SBJ (NNS owners)) (VP (VBP reward) (NP (NNS crews))))"
NO_OBJECT = "(S (NP-SBJ (NNS owners)) (VP (VBP reward)))"
NO_SUBJECT = "(S (VP (VBD rewarded) (NP (NNS crews))))"
TWO_OBJECTS = "(S (NP-SBJ (NNS owners)) (VP (VBP reward) (NP (NNS crews)) (NP (NNS oars))))"


def faults(root):
    return [(each.kind, each.function) for part in root.walk() for each in part.violations()]


@pytest.mark.parametrize(
    ("tree", "wanted"),
    [
        (WHOLE, []),
        (NO_OBJECT, [("incomplete", "OBJ")]),
        (NO_SUBJECT, [("incomplete", "SUBJ")]),
        (TWO_OBJECTS, [("incoherent", "OBJ2")]),
        ("(S (VP (VB reward) (NP (NNS crews))))", []),
    ],
)
def test_a_predicate_has_just_the_functions_that_it_governs(tree, wanted):
    root = analyse(one(tree), TABLE_4).root
    assert root.semantic_form == "reward⟨SUBJ, OBJ⟩"
    assert faults(root) == wanted


def test_the_proto_f_structure_of_figure_11_is_incomplete_and_incoherent():
    assert faults(analyse(WANTED, TABLE_4).root) == [
        ("incoherent", "TOPICREL"),
        ("incomplete", "OBJ"),
    ]


@pytest.mark.parametrize("number", range(1, 13))
def test_correct_trees_have_no_faults(number):
    assert not analyse(sample(number)).faults()


def test_faults_follow_into_the_terms_of_the_parc_700():
    tree = "(S (NP-SBJ (NNS owners)) (VP (MD will) (VP (VB reward) (NP (NN crew)) (NP (NN oar)))))"
    assert faults(to_parc(analyse(one(tree), TABLE_4))) == [("incoherent", "OBJ-THETA")]


def test_the_matrix_and_its_figure_name_the_fault():
    matrix = unfold(analyse(one(NO_OBJECT), TABLE_4).root, preds_only=True)
    assert [row.name for row in matrix.rows] == ["PRED", "SUBJ", "! OBJ (incomplete)"]
    assert (matrix.rows[0].value, matrix.rows[2].value) == ("‘reward⟨SUBJ, OBJ⟩’", "missing")
    figure = str(matrix_figure(matrix))
    assert "! obj (incomplete)" in figure
    assert "langle" in figure


def test_the_command_warns_only_if_asked_and_writes_the_same(tmp_path, capsys):
    (path := tmp_path / "a.mrg").write_text(NO_SUBJECT, "utf-8")
    assert main(["fstructure", str(path)]) == 0
    plain = capsys.readouterr()
    assert main(["fstructure", str(path), "--check"]) == 0
    checked = capsys.readouterr()
    assert checked.out == plain.out
    assert "incomplete" not in plain.err
    assert "is incomplete: ‘reward⟨SUBJ, OBJ⟩’ has no phrase for its SUBJ" in checked.err
