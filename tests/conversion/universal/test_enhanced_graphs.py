"""The expected arcs are those of UD's guidelines for enhanced dependencies."""

import pytest

import arcloom
from arcloom.conversion.converter import Converter
from arcloom.conversion.explanation import Explanation
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.columns import conllu
from arcloom.model.edits import Relabel, Revert
from arcloom.model.tree import TreeIndex
from tests.support import arcs, converted, one
from tests.ud_validator import faults

ANA = "(NP-SBJ-1 (NNP Ana))"
GAPPED = "(S (S (NP-SBJ-1 (NNP Ana)) (VP (VBD did) (RB n't) (VP (VB take) (NP-2 (NN tea))))) (CC or) (S (NP-SBJ=1 (NNP Bo)) (VP (NP=2 (NN rum)))))"


def enhanced(tree, **options):
    return arcs(converted(tree, "ud", **options), primary=False)


def control(subject):
    return f"(S {ANA} (VP (VBD begged) (NP-2 (NNP Bo)) (S (NP-SBJ (-NONE- {subject})) (VP (TO to) (VP (VB steer))))))"


def test_the_trace_names_the_controller():
    assert enhanced(control("*-2")) == {"steer nsubj:xsubj Bo"}
    assert enhanced(control("*-1")) == {"steer nsubj:xsubj Ana"}
    assert enhanced(control("*-1"), traces=False) == {"steer nsubj:xsubj Bo"}


def test_a_subject_that_means_anybody_has_no_controller():
    tree = f"(S {ANA} (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB urge) (S (NP-SBJ (-NONE- *)) (VP (VBG rowing))))))))"
    assert enhanced(tree) == {"urge nsubj:xsubj Ana"}


def test_a_relative_pronoun_refers_to_its_noun():
    tree = "(NP (NP (NNS seals)) (SBAR (WHNP-1 (WDT which)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBP bark)))))"
    cells = [line.split("\t")[8] for line in conllu.node_lines(converted(tree, "ud")).splitlines()]
    assert cells == ["0:root|3:nsubj", "1:ref", "1:acl:relcl"]


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("(VP (VBD sold) (NP (-NONE- *T*-2)))", "sold obj cove"),
        ("(VP (VBD slept) (PP-LOC (IN in) (NP (-NONE- *T*-2))))", "slept obl:in cove"),
        (
            "(VP (VBD said) (SBAR (-NONE- 0) (S (NP-SBJ (-NONE- *T*-2)) (VP (VBD froze)))))",
            "froze nsubj cove",
        ),
    ],
)
def test_without_a_pronoun_the_trace_gives_the_noun_its_place(rest, expected):
    found = enhanced(f"(NP (NP (NN cove)) (SBAR (WHNP-2 (-NONE- 0)) (S {ANA} {rest})))")
    assert {arc for arc in found if arc.endswith(" cove")} == {expected}


def test_conjuncts_share_arguments_and_labels_have_their_case():
    tree = f"(S {ANA} (VP (VP (VBD built) (NP (-NONE- *RNR*-2))) (CC and) (VP (VBD sold) (NP (-NONE- *RNR*-2)) (PP (IN in) (NP (NN town)))) (NP-2 (NNS boats))))"
    assert enhanced(tree) == {
        "built conj:and sold",
        "sold nsubj Ana",
        "sold obj boats",
        "sold obl:in town",
    }


def test_an_export_has_multiword_tokens_and_an_empty_node_for_a_gap():
    sentence = arcloom.convert(one(GAPPED), "ud")
    assert sentence.text == "Ana didn't take tea or Bo rum"
    assert [(m.first, m.last) for m in sentence.multiword_tokens] == [(2, 3)]
    assert [(node.after, node.token.form) for node in sentence.empty_nodes] == [(7, "take")]
    assert {"take nsubj Bo", "take obj rum", "take conj:or take"} <= arcs(sentence, primary=False)
    assert faults(sentence, level=3) == set()


@pytest.mark.parametrize("is_corrected", [False, True])
def test_an_export_is_converted_and_exported_again_without_a_change(is_corrected):
    sentence = converted(GAPPED, "ud")
    if is_corrected:
        sentence = Relabel(sentence.graph.primary[5], "obl:unmarked").apply(sentence)
    text = conllu.write(arcloom.convert(sentence, "ud"))
    assert conllu.write(arcloom.convert(one(text), "ud")) == text
    assert faults(Revert().apply(one(text)), level=3) == set()
    other = arcloom.convert(one(text), "conll2008")
    assert not other.empty_nodes and other.graph.is_tree()


def test_every_arc_says_why():
    converter = Converter(load_scheme("ud"))
    tree = one(control("*-1")).tree
    reasons = Explanation(converter, TreeIndex(tree)).reasons
    assert set(reasons) == set(converter.graph(tree).arcs)
    by_label = {arc.label: reason for arc, reason in reasons.items()}
    assert by_label["nsubj:xsubj"].trace == "*-1"
    assert "main verb heads" in by_label["mark"].head_rule
    assert "nsubj if role is subject" in by_label["nsubj"].label_rule
