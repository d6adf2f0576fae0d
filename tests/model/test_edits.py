from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import conllu
from arcloom.model import word_edits
from arcloom.model.edits import (
    Attach,
    CycleError,
    Detach,
    EditError,
    MakeRoot,
    Relabel,
    Reverse,
    Revert,
    SetRole,
)
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Status, Token
from arcloom.model.sentence_edits import (
    SetComments,
    SetNote,
    SetStatus,
    join_sentences,
    split_sentence,
)
from tests.support import ENHANCED, arcs, one, parsed, sample

WORDS = "Seals/NNS/2/SBJ eat/VBP/0/ROOT raw/JJ/4/NMOD fish/NN/2/OBJ"


def test_attaching_replaces_the_primary_arc_and_marks_it():
    edited = Attach(Arc(2, 3, "MNR")).apply(parsed(WORDS))
    assert arcs(edited) == {"eat SBJ Seals", "root ROOT eat", "eat MNR raw", "eat OBJ fish"}
    assert edited.edited_arcs() == {Arc(2, 3, "MNR")}


def test_editing_back_clears_the_mark():
    there = Attach(Arc(2, 3, "MNR")).apply(parsed(WORDS))
    assert not Attach(Arc(4, 3, "NMOD")).apply(there).is_edited


def test_a_primary_cycle_is_refused_but_a_secondary_one_is_not():
    with pytest.raises(CycleError, match="“raw” \\(3\\) already depends on “eat” \\(2\\)"):
        Attach(Arc(3, 2, "DEP")).apply(parsed(WORDS))
    assert Attach(Arc(3, 2, "DEP", False)).apply(parsed(WORDS)).graph.secondary


def test_reversing_lifts_the_dependent_into_its_heads_place():
    assert arcs(Reverse(3, 4).apply(parsed(WORDS))) >= {"eat OBJ raw", "raw NMOD fish"}


def test_a_new_root_takes_the_old_one_under_it():
    assert arcs(MakeRoot(4).apply(parsed(WORDS))) >= {"root ROOT fish", "fish OBJ eat"}


def test_a_cycle_from_a_file_can_be_repaired():
    broken = parsed("Seals/NNS/2/SBJ eat/VBP/1/DEP")
    assert broken.graph.in_cycles() == [1, 2]
    assert MakeRoot(2).apply(broken).graph.is_tree()


@pytest.mark.parametrize("label", ["", "two words", "a|b", "tab\t"])
def test_a_label_that_no_file_could_hold_is_refused(label):
    with pytest.raises(EditError):
        Relabel(Arc(2, 1, "SBJ"), label).apply(parsed(WORDS))


def test_non_projective_arcs_are_those_over_words_of_another_head():
    assert arcs(sample(22)) >= {"letter NMOD about"}
    assert [arc[:2] for arc in sample(22).graph.non_projective()] == [(2, 5)]
    assert sample(1).graph.non_projective() == []


def test_deleting_a_word_hands_its_dependents_to_its_head():
    edited = word_edits.DeleteNode(4).apply(parsed(WORDS))
    assert arcs(edited) == {"eat SBJ Seals", "root ROOT eat", "eat NMOD raw"}
    assert "# text = Seals eat raw" in edited.comments


def test_splitting_a_word_keeps_the_text_and_renumbers_arcs_roles_and_tree():
    sentence = SetRole(3, None, Argument("A1", (5,), (4, 5))).apply(sample(1))
    edited = word_edits.SplitWord(2, 3).apply(sentence)
    assert edited.text == sentence.text
    assert "(NN fer) (NN ry)" in str(edited.tree)
    assert {"fer DEP ry", "left SBJ fer", "left OBJ harbour"} <= arcs(edited)
    assert edited.proposition(4).arguments == (Argument("ARG1", (6,), (5, 6)),)


def test_merged_words_keep_the_arc_of_the_higher():
    assert "eat OBJ rawfish" in arcs(word_edits.MergeWords(3).apply(parsed(WORDS)))


def test_inserting_a_word_moves_ranges_and_empty_nodes():
    text = conllu.write(word_edits.InsertWord(0, Token("So")).apply(one(ENHANCED)))
    assert "\n3-4\tcan't\t" in text
    assert "\n8.1\trow\t" in text
    assert "\t8\tcc\t8.1:cc\t" in text


def test_splitting_and_joining_sentences():
    first, second = split_sentence(sample(18), 6)
    assert (first.text, second.text) == (
        "The mate caught , and",
        "the cook fried , an enormous cod .",
    )
    assert "root ROOT fried" in arcs(second)
    whole = join_sentences(sample(2), sample(4))
    assert "tried DEP seems" in arcs(whole)
    assert "(NP-SBJ-2 (DT The) (NN fog))" in str(whole.tree)
    assert "(-NONE- *-2)" in str(whole.tree)


def random_edit(draw, sentence):
    node = st.sampled_from([0, *sentence.nodes()])
    word = st.integers(1, len(sentence.tokens))
    arc = st.sampled_from(sentence.graph.arcs or [Arc(0, 1, "X")])
    label = st.sampled_from(["OBJ", "nmod:på", "X"])
    token = st.builds(
        lambda form, tag: Token(form, tag),
        st.sampled_from(["(", "a b", "#", "ö"]),
        st.sampled_from(["NN", "_"]),
    )
    return draw(
        st.one_of(
            st.builds(Attach, st.builds(Arc, node, node, label, st.booleans())),
            st.builds(Relabel, arc, label),
            st.builds(Detach, arc),
            st.builds(Reverse, word, word),
            st.builds(MakeRoot, word),
            st.builds(
                SetRole, word, st.none(), st.builds(Argument, label, st.tuples(word), st.just(()))
            ),
            st.builds(word_edits.SetToken, node, token),
            st.builds(word_edits.InsertWord, st.integers(0, len(sentence.tokens)), token),
            st.builds(word_edits.InsertEmptyNode, st.integers(0, len(sentence.tokens)), token),
            st.builds(word_edits.DeleteNode, node),
            st.builds(word_edits.SplitWord, node, st.integers(0, 3)),
            st.builds(word_edits.MergeWords, node),
            st.builds(word_edits.SetMultiwordToken, word, word, token),
            st.builds(SetComments, st.just((*sentence.comments, "seen = twice"))),
            st.builds(SetStatus, st.sampled_from(Status)),
            st.builds(SetNote, st.text(max_size=5)),
        )
    )


def assert_sound(sentence):
    primary = nx.DiGraph((arc.head, arc.dependent) for arc in sentence.graph.arcs if arc.primary)
    assert nx.is_directed_acyclic_graph(primary)
    assert f"# text = {sentence.text}" in sentence.comments
    if sentence.tree:
        assert [unescape(leaf.word) for leaf in sentence.tree.words()] == [
            t.form for t in sentence.tokens
        ]
    saved = conllu.write(sentence)
    reopened = one(saved)
    assert conllu.write(reopened) == saved
    for layer in (
        "tokens",
        "tree",
        "propositions",
        "status",
        "note",
        "multiword_tokens",
        "empty_nodes",
    ):
        assert getattr(reopened, layer) == getattr(sentence, layer)
    assert set(reopened.graph.arcs) == set(sentence.graph.arcs)
    assert reopened.edited_arcs() == sentence.edited_arcs()
    return reopened


STARTS = [one(ENHANCED), sample(6), parsed(WORDS)]


@given(st.data(), st.sampled_from(STARTS))
def test_any_edits_keep_the_layers_consistent_survive_saving_and_can_be_reverted(data, start):
    sentence = start
    for _ in range(6):
        with suppress(EditError):
            sentence = random_edit(data.draw, sentence).apply(sentence)
    reverted = Revert().apply(assert_sound(sentence))
    assert conllu.write(SetNote("").apply(SetStatus(Status.TO_DO).apply(reverted))) == conllu.write(
        start
    )


@given(st.sampled_from(STARTS), st.sampled_from(STARTS), st.integers(2, 16))
def test_joined_and_split_sentences_are_trees(first, second, word):
    whole = assert_sound(join_sentences(first, second))
    assert whole.graph.is_tree()
    with suppress(EditError):
        halves = split_sentence(whole, word)
        assert halves[0].tokens + halves[1].tokens == whole.tokens
        assert all(assert_sound(half).graph.is_tree() for half in halves)
