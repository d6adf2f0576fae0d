"""Expected arcs follow the paper's section 3 and the conventions of the LTH converter."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree, reconvert
from arcloom.conversion.explanation import Explanation, head_words
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.model import tree_edits
from arcloom.model.edits import Attach, Detach, MakeRoot
from arcloom.model.graph import Arc
from arcloom.model.tree import TreeIndex
from tests.corpora import reference, sentences
from tests.support import arcs, converted, one, sample, wild_trees


@pytest.mark.parametrize(
    ("number", "scheme", "expected"),
    [
        (1, "lth2007", "root ROOT-S left, left TMP dawn, dawn PMOD at, left OBJ harbour, left P ."),
        (1, "conll2008", "root ROOT left, left TMP at, at PMOD dawn"),
        (1, "penn2malt", "left SUB ferry, left VMOD at, at PMOD dawn, left OBJ harbour"),
        (2, "conll2008", "tried OPRD to, to IM mend"),
        (2, "lth2007", "tried OBJ mend, mend VMOD to"),
        (5, "lth2007", "was VC drawn, drawn LGS whaler, was SBJ chart"),
        (7, "lth2007", "root ROOT-SBARQ did, put OBJ What, put PUT soup"),
        (9, "conll2008", "cracked PRP why"),
        (10, "penn2malt", "pilot NMOD who, who SBAR guided"),
        (10, "conll2008", "pilot NMOD guided, guided SBJ who"),
        (13, "conll2008", "Boats APPO built"),
        (14, "lth2007", "Gulls COORD terns, Gulls CC and, Gulls COORD skuas"),
        (14, "conll2008", "Gulls COORD terns, terns COORD and, and CONJ skuas"),
        (17, "lth2007", "Mira GAP Tomas, tea GAP cocoa"),
        (17, "conll2008", "and GAP-SBJ Tomas"),
        (18, "lth2007", "caught OBJ cod"),
        (19, "lth2007", "is EXP points, points VMOD that"),
        (19, "conll2008", "is EXTR that, that SUB points"),
        (21, "lth2007", "was CLF moved"),
        (22, "lth2007", "letter NMOD lighthouse"),
        (23, "lth2007", "avoids OBJ reef"),
        (24, "conll2008", "said OBJ will"),
        (25, "conll2008", "made OBJ hinges, made OPRD stiff"),
        (26, "lth2007", "gave IOBJ goat, gave OBJ biscuit"),
        (
            28,
            "conll2008",
            "Varga TITLE Dr., Varga NAME Ilse, Varga APPO vet, island SUFFIX 's, $ NMOD 40",
        ),
    ],
)
def test_primary_arcs(number, scheme, expected):
    assert set(expected.split(", ")) <= arcs(sample(number, scheme))


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        (2, {"mend SBJ Mira"}),
        (3, {"wait SBJ us"}),
        (4, {"lifting SBJ fog"}),
        (5, {"drawn OBJ chart"}),
        (13, set()),
        (15, {"coiled SBJ crew"}),
        (16, {"sells SBJ family", "sells OBJ herring"}),
        (18, {"fried OBJ cod"}),
        (27, {"feed SBJ Visitors"}),
    ],
)
def test_secondary_arcs(number, expected):
    assert arcs(sample(number), primary=False) == expected


def test_flat_noun_phrases_are_deepened():
    sentence = converted("(NP (DT a) (JJ cold) (CC and) (JJ salty) (NN wind))", "lth2007")
    assert {"wind NMOD cold", "cold COORD salty", "cold CC and"} <= arcs(sentence)
    assert "old AMOD too" in arcs(converted("(NP (DT a) (RB too) (JJ old) (NN net))", "lth2007"))


def test_a_trace_that_would_make_a_cycle_is_not_relinked():
    tree = "(S-1 (NP-SBJ (NNS Seals)) (PRN (S (NP-SBJ (PRP we)) (VP (VBP think) (S (-NONE- *T*-1))))) (VP (VBP dream)))"
    assert {"root ROOT-S dream", "dream PRN think"} <= arcs(converted(tree, "lth2007"))
    assert {"root ROOT think", "think OBJ dream"} <= arcs(converted(tree, "conll2008"))


def test_the_options_drop_traces_and_secondary_arcs():
    assert "did DEP What" in arcs(sample(7, traces=False))
    assert sample(2, secondary=False).graph.secondary == ()


def assert_dag(graph):
    whole = graph.to_networkx()
    assert nx.is_arborescence(nx.DiGraph(arc[:2] for arc in graph.arcs if arc.primary))
    assert nx.is_directed_acyclic_graph(whole)
    assert nx.is_weakly_connected(whole)
    assert len(graph.children(0)) == 1


@given(wild_trees, st.sampled_from(BUILT_IN), st.booleans())
def test_any_tree_gives_a_connected_dag_and_a_reason_for_each_arc(text, scheme, traces):
    converter = Converter(load_scheme(scheme), traces)
    sentence = converter.convert(one(text))
    assert_dag(sentence.graph)
    assert set(Explanation(converter, TreeIndex(sentence.tree)).reasons) == set(sentence.graph.arcs)


def test_the_deepest_tree_converts():
    assert converted("(S (NN cod) " * 998 + "(NN cod)" + ")" * 998).graph.is_tree()


def test_an_explanation_names_rules_trace_and_nodes():
    index = TreeIndex(sample(7).tree)
    converter = Converter(load_scheme())
    reason = Explanation(converter, index).reasons[Arc(5, 1, "OBJ")]
    assert "VP -> VBD" in reason.head_rule
    assert "OBJ if role is object" in reason.label_rule
    assert reason.trace == "*T*-1"
    assert {"WHNP-1", "-NONE-", "VP"} <= {index.nodes[node].label for node in reason.nodes}
    assert head_words(index, converter)[0] == 2


def test_converting_again_keeps_the_users_arcs_and_deletions():
    corrected = Detach(Arc(4, 1, "SBJ", False)).apply(Attach(Arc(2, 6, "ADV")).apply(sample(2)))
    again = reconvert(corrected, Converter(load_scheme("lth2007")))
    assert {"tried ADV sail", "mend VMOD to"} <= arcs(again)
    assert (again.edited_arcs(), again.graph.secondary) == ({Arc(2, 6, "ADV")}, ())
    assert not reconvert(corrected, Converter(load_scheme("lth2007")), keep=False).is_edited


@given(st.integers(1, 30), st.integers(1, 6), st.sampled_from(BUILT_IN))
def test_the_users_arcs_never_clash_with_a_new_scheme(number, word, scheme):
    corrected = MakeRoot(word).apply(sample(number))
    again = reconvert(corrected, Converter(load_scheme(scheme)))
    assert again.graph.is_tree()
    if scheme == "ud":
        assert {arc.ends for arc in corrected.edited_arcs()} <= {a.ends for a in again.graph.arcs}
    else:
        assert corrected.edited_arcs() <= set(again.graph.arcs)


def test_the_graph_follows_an_edit_to_the_tree():
    corrected = Attach(Arc(2, 3, "DEP")).apply(sample(29))
    index = TreeIndex(corrected.tree)
    place = {node.label: address for address, node in enumerate(index.nodes)}
    tree = tree_edits.move(index, place["PP"], place["VP"])
    edited = ChangeTree(tree, Converter(load_scheme())).apply(corrected)
    assert {"watched ADV through", "watched DEP the"} <= arcs(edited)
    assert edited.reverted() == sample(29)


@pytest.mark.parametrize("name", ["masc/dev", "craft/dev", "wsj-sample/dev"])
def test_real_trees_convert(name):
    converter = Converter(load_scheme())
    for sentence in sentences(name):
        assert_dag(converter.convert(sentence).graph)


@pytest.mark.parametrize("scheme", ["conll2008", "lth2007"])
def test_agreement_with_the_lth_converter(scheme):
    gold, converter = reference(f"wsj-sample-dev.{scheme}"), Converter(load_scheme(scheme))
    same = [
        arc in gold[sentence.id].graph.arcs
        for sentence in sentences("wsj-sample/dev")
        for arc in converter.convert(sentence).graph.primary.values()
    ]
    assert sum(same) / len(same) >= 0.992
