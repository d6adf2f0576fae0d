from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.comparison.fstructures.matching import match
from arcloom.conversion.converter import Converter
from arcloom.conversion.following import Followed
from arcloom.conversion.scheme import load_scheme
from arcloom.lfg.analysis import analyse
from arcloom.lfg.grammar.traces import without_traces
from arcloom.model.edits import Attach, Detach, MakeRoot, Relabel
from arcloom.model.graph import Arc
from arcloom.model.sentence import Original
from arcloom.model.tree import TreeIndex
from arcloom_resources import resource
from tests.lfg.helpers import expected, facts, facts_of
from tests.support import converted, read_file, sample, word

GOLD = read_file(resource("samples", "sample.parc"))[0]


def attach(sentence, dependent, head, label, primary=True):
    arc = Arc(word(sentence, head), word(sentence, dependent), label, primary)
    return Attach(arc).apply(sentence)


def arc_to(sentence, dependent):
    return sentence.graph.primary[word(sentence, dependent)]


def change(before, after):
    """The facts that were lost and those that were gained."""
    old, new = facts_of(before), facts_of(after)
    return old - new, new - old


def test_dragging_an_arc_removes_the_disagreement():
    sentence = sample(29)
    assert {(d.kind, d.gold or d.ours) for d in match(sentence, GOLD[28]).differences} == {
        ("missing", "adjunct(watch, through)"),
        ("extra", "adjunct(whale, through)"),
    }
    assert match(attach(sentence, "through", "watched", "MNR"), GOLD[28]).differences == []
    assert match(attach(sample(30), "of", "chest", "NMOD"), GOLD[29]).differences == []


def test_a_tree_that_has_not_followed_shows_its_equations_on_the_nodes_that_it_has():
    sentence = attach(sample(29), "through", "watched", "MNR")
    analysis, nodes = analyse(sentence), TreeIndex(sentence.tree).nodes
    (phrase,) = (address for address, node in enumerate(nodes) if node.label.startswith("PP"))
    assert analysis.equations[phrase] == ("↓∈(↑ ADJUNCT)",)
    assert "adjunct(watch,through)" in facts(analysis.root)


def test_relabelling_changes_the_function():
    sentence = sample(1)
    edited = Relabel(arc_to(sentence, "harbour"), "LOC").apply(sentence)
    assert change(sentence, edited) == ({"obj(leave,harbour)"}, {"adjunct(leave,harbour)"})


@pytest.mark.parametrize(
    ("dependent", "label", "fact"),
    [
        ("at", "obl", "obl(leave,at)"),
        ("harbour", "Adjunct", "adjunct(leave,harbour)"),
        ("harbour", "obj_theta", "obj2(leave,harbour)"),
    ],
)
def test_a_label_may_name_a_function(dependent, label, fact):
    sentence = sample(1)
    edited = Relabel(arc_to(sentence, dependent), label).apply(sentence)
    assert change(sentence, edited)[1] == {fact}


def test_a_confirmed_arc_overrules_the_tree():
    dragged = attach(sample(29), "through", "watched", "MNR")
    before = dragged.graph.without(dragged.edited_arcs())
    confirmed = replace(dragged, original=Original(before, ()))
    assert match(confirmed, GOLD[28]).differences == []


def test_the_object_that_is_left_becomes_the_first():
    sentence = sample(26)
    edited = Relabel(arc_to(sentence, "goat"), "ADV").apply(sentence)
    assert expected("obj(give,biscuit) adjunct(give,goat)") <= facts_of(edited)


def test_a_deleted_arc_leaves_a_fragment():
    sentence = sample(1)
    analysis = analyse(Detach(arc_to(sentence, "at")).apply(sentence))
    assert [fragment.pred for fragment in analysis.fragments] == ["at"]
    assert "adjunct(leave,at)" not in facts(analysis.root)


def test_a_second_subject_clashes():
    analysis = analyse(attach(sample(1), "harbour", "left", "SBJ"))
    assert [clash.attribute for clash in analysis.clashes] == ["SUBJ"]


def test_a_secondary_arc_overrules_control():
    sentence = sample(3)
    edited = attach(sentence, "keeper", "wait", "SBJ", primary=False)
    assert change(sentence, edited) == ({"subj(wait,we)"}, {"subj(wait,keeper)"})


@pytest.mark.parametrize("moves_tree", [False, True])
def test_deleting_a_secondary_arc_undoes_the_reentrancy(moves_tree):
    sentence, converter = sample(2), Converter(load_scheme())
    edited = Followed(Detach(sentence.graph.secondary[0]), converter, (), moves_tree).apply(
        sentence
    )
    assert change(sentence, edited) == ({"subj(mend,Mira)"}, {"subj(mend,pro)"})


def test_a_fronted_phrase_moves_its_gap_and_stays_the_focus():
    with_traces = sample(8)
    for sentence in (with_traces, replace(with_traces, tree=without_traces(with_traces.tree))):
        edited = attach(sentence, "island", "think", "OBJ")
        assert change(sentence, edited) == ({"obj(prefer,island)"}, {"obj(think,island)"})


def test_a_first_conjunct_moves_the_whole_coordination():
    sentence = sample(14)
    edited = Relabel(arc_to(sentence, "Gulls"), "ADV").apply(sentence)
    assert "adjunct(follow,and)" in facts_of(edited)


def test_moving_a_conjunction_changes_what_is_conjoined():
    sentence = converted(
        "(S (NP-SBJ (PRP We)) (VP (VBD sold) (NP (NP (NNS crates)) "
        "(PP (IN of) (NP (NP (NN cod)) (CC and) (NP (NNS nets)))))))"
    )
    assert change(sentence, attach(sentence, "and", "crates", "COORD")) == (
        expected("obj(sell,crate) obj(of,and) coord(and,cod)"),
        expected("obj(sell,and) obj(of,cod) coord(and,crate)"),
    )


def test_a_new_root_is_outermost():
    sentence = sample(10)
    assert analyse(MakeRoot(word(sentence, "guided")).apply(sentence)).root.pred == "guide"


_LABELS = st.sampled_from(
    ["SBJ", "OBJ", "NMOD", "COORD", "CONJ", "OPRD", "IM", "SUB", "P", "ROOT", "odd"]
)
_ARCS = st.builds(Arc, st.integers(0, 50), st.integers(1, 50), _LABELS, st.booleans())
LONG = sample(31)


@given(st.lists(_ARCS, max_size=6))
def test_any_arcs_even_in_cycles_leave_every_structure_in_view(arcs):
    graph = LONG.graph
    for arc in arcs:
        graph = graph.adding(arc)
    analysis = analyse(LONG.corrected(graph))
    assert set(analysis.of_word.values()) <= set(analysis.root.walk())
