from pathlib import Path

import pytest

from arcloom.formats.reading import Input, read_sentences
from arcloom.parsing.neural.spans import labelled_spans, tree_from_spans
from arcloom.parsing.neural.treebank import in_classic_style, standardized, with_whole_hyphens
from arcloom.parsing.neural.vocabulary import normalize


def read(text):
    (sentence,) = read_sentences([Input(Path("t.mrg"), text=text)], pytest.fail)
    return sentence


def test_spans_keep_function_tags_and_unary_chains_but_no_traces():
    sentence = read(
        "( (S (NP-SBJ-1 (NNS Owls)) (VP (VBD began) (S (NP-SBJ (-NONE- *-1)) (VP (VBG calling))))"
        " (-LRB- -LRB-)))"
    )
    spans = labelled_spans(sentence.tree)
    assert spans == {(0, 4): "S", (0, 1): "NP-SBJ", (1, 3): "VP", (2, 3): "S VP"}
    assert str(tree_from_spans(sentence.tokens, spans)) == (
        "( (S (NP-SBJ (NNS Owls)) (VP (VBD began) (S (VP (VBG calling)))) (-LRB- -LRB-)))"
    )


@pytest.mark.parametrize(
    ("split", "whole"),
    [
        (
            "(NP (DT a) (NML (CD two) (HYPH -) (NN mile)) (NN walk))",
            "(NP (DT a) (JJ two-mile) (NN walk))",
        ),
        ("(NP (DT a) (NN sing) (HYPH -) (NN song))", "(NP (DT a) (NN sing-song))"),
        ("(ADJP-PRD (RB well) (HYPH -) (VBN fed))", "(ADJP-PRD (JJ well-fed))"),
        (
            "(NP (ADJP (NML (NNP San) (NNP Remo)) (HYPH -) (VBN born)) (NNS twins))",
            "(NP (ADJP (NML (NNP San)) (JJ Remo-born)) (NNS twins))",
        ),
    ],
)
def test_hyphenated_words_are_joined(split, whole):
    assert str(with_whole_hyphens(read(f"( {split})").tree).body) == whole


def test_a_hanging_hyphen_is_left():
    tree = read("( (NP (JJ left) (HYPH -) (CC or) (JJ right)))").tree
    assert with_whole_hyphens(tree) is None


def test_punctuation_gets_the_classic_tags_and_wrappers_go():
    tree = read('( (CAPTION (NP (" ") (NN fig) (" ") (CODE -LRB-) (, ;))))').tree
    assert str(standardized(tree)) == """( (NP (`` ") (NN fig) ('' ") (-LRB- -LRB-) (: ;)))"""


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("(NP (QP ($ $) (CD 40)) (-NONE- *U*))", "(NP ($ $) (CD 40) (-NONE- *U*))"),
        ("(NP (QP ($ $) (CD 4) (CD million)))", "(NP (QP ($ $) (CD 4) (CD million)))"),
        (
            "(NP (QP (CD two) (IN of)) (PRP$ my) (NNS boats))",
            "(NP (NP (CD two)) (PP (IN of) (NP (PRP$ my) (NNS boats))))",
        ),
    ],
)
def test_quantities_are_bracketed_by_the_guidelines(given, expected):
    assert str(standardized(read(f"( {given})").tree).body) == expected


def test_the_classic_style_has_flat_names():
    tree = read("( (NP (NML (NNP Tay) (NN Ferry)) (NNS staff)))").tree
    assert str(in_classic_style(tree)) == "( (NP (NNP Tay) (NNP Ferry) (NNS staff)))"


def test_typography_makes_no_difference_to_the_model():
    assert set(map(normalize, ["“", "”", "``", "''", '"'])) == {'"'}
    assert [normalize(word) for word in ("n’t", "—", "ﬁn", "-LRB-")] == ["n't", "--", "fin", "("]
