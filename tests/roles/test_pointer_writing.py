"""Roles as pointers, and pointer files that follow their trees."""

import random
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.model import tree_edits
from arcloom.model.edits import RemovePredicate, SetRole
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import join_sentences, split_sentence
from arcloom.model.tree import TreeIndex
from arcloom.model.word_edits import InsertWord, SetToken, SplitWord
from arcloom.roles.pointer_writing import pointer_lines, updated_pointers
from tests.corpora import corpus
from tests.formats.random_edits import ROLE_EDITS, edited, edits_for
from tests.roles.pointer_checks import saved, spans, with_roles

TREES = """\
( (S (NP-SBJ (NNS Owls)) (VP (VBP hunt)) (. .)))
( (CODE <p>))
( (S (NP-SBJ (NP (DT The) (NN pilot)) (SBAR (WHNP-1 (WP who)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD guided) (NP (PRP us)))))) (VP (VBZ grows) (NP (NNS leeks))) (. .)))
( (S (NP-SBJ (PRP We)) (VP (MD cannot) (VP (VB row))) (. .)))
"""
HUNT = "a/t.mrg 0 1 gold hunt hunt.01 ----- 0:1-ARG0 1:0-rel\n"
GUIDE = "a/t.mrg 2 4 gold guide guide.01 ----- 2:1*3:1-ARG0 4:0-rel 5:1-ARG1 0:1*2:1-LINK-SLC\n"
GROW = "a/t.mrg 2 6 gold grow grow.03 -----  0:2-A0 6:0-rel 7:1-A1\n"
ROW = "a/t.mrg 3 2 gold row row.01 ----- 0:1-ARG0 1:0-ARGM-MOD 2:0-rel\n"
POINTERS = HUNT + GUIDE + GROW + ROW
BLOCKS, SENTENCES = with_roles(TREES, POINTERS)
OWLS, PILOT, WE = SENTENCES.values()


def updated(now, pointers=POINTERS):
    _, text, told = saved(BLOCKS, SENTENCES, now, pointers)
    assert told == []
    return text


def test_roles_are_written_with_the_fewest_highest_nodes():
    grow = Proposition(6, "grow.03", (Argument("ARG0", span=(1, 2, 4, 5)), Argument("ARG1", (7,))))
    assert pointer_lines(replace(PILOT, propositions=(grow,)), "my t.mrg", 3, print) == (
        "my_t.mrg 2 6 gold grow grow.03 ----- 0:1,3:2-ARG0 6:0-rel 7:1-ARG1\n"
    )


@pytest.mark.parametrize(
    "sentence",
    [replace(OWLS, tree=None), replace(OWLS, propositions=(Proposition(2, "zoom.01"),))],
)
def test_what_cannot_be_written_is_reported(sentence):
    told = []
    assert (pointer_lines(sentence, "t.mrg", 1, told.append), len(told)) == ("", 1)


def test_pointers_shift_with_their_words_and_keep_chains_links_and_spelling():
    longer = InsertWord(1, Token("old", "JJ")).apply(PILOT)
    assert updated({2: [longer]}) == (
        HUNT
        + "a/t.mrg 2 5 gold guide guide.01 ----- 3:1*4:1-ARG0 5:0-rel 6:1-ARG1 0:1*3:1-LINK-SLC\n"
        + "a/t.mrg 2 7 gold grow grow.03 -----  0:2-A0 7:0-rel 8:1-A1\n"
        + ROW
    )


def test_a_node_that_is_gone_is_replaced_by_others_over_its_words():
    flatter = replace(PILOT, tree=tree_edits.remove_bracket(TreeIndex(PILOT.tree), 3))
    expected = POINTERS.replace("0:1*2:1", "0:0,1:0*2:1").replace("0:2-A0", "0:1-A0")
    assert updated({2: [flatter]}) == expected


def test_both_halves_of_a_split_word_keep_its_role():
    expected = POINTERS.replace(ROW, ROW.replace("3 2", "3 3"))
    expected = expected.replace("1:0-ARGM-MOD 2:0-rel", "1:0,2:0-ARGM-MOD 3:0-rel")
    assert updated({3: [SplitWord(2, 3).apply(WE)]}) == expected


def test_tree_numbers_shift_and_other_lines_stay():
    others = "# note\nnonsense\nb/u.mrg 3 0 gold go go.01 ----- 0:0-rel\n"
    expected = (GUIDE + GROW).replace("mrg 2", "mrg 1") + others + ROW.replace("mrg 3", "mrg 2")
    assert updated({0: []}, HUNT + GUIDE + GROW + others + ROW) == expected


def test_pointers_follow_their_words_in_a_join_and_a_split():
    assert updated({0: [join_sentences(OWLS, PILOT)], 2: []}) == (
        HUNT
        + "a/t.mrg 0 7 gold guide guide.01 ----- 5:1*6:1-ARG0 7:0-rel 8:1-ARG1 3:1*5:1-LINK-SLC\n"
        + "a/t.mrg 0 9 gold grow grow.03 -----  3:2-A0 9:0-rel 10:1-A1\n"
        + ROW.replace("mrg 3", "mrg 2")
    )
    assert updated({2: split_sentence(PILOT, 6)}) == (
        HUNT
        + GUIDE
        + "a/t.mrg 3 0 gold grow grow.03 ----- 0:0-rel 1:1-A1\n"
        + ROW.replace("mrg 3", "mrg 4")
    )


def test_only_the_corrected_argument_is_rewritten():
    agent, guided = PILOT.proposition(4).arguments
    for old, new, before, after in [
        (agent, agent._replace(role="ARG2"), "3:1-ARG0", "3:1-ARG2"),
        (guided, Argument("ARG1", (7,)), "5:1-ARG1", "7:1-ARG1"),
        (guided, Argument("ARG1", guided.heads), "", ""),
        (guided, None, " 5:1-ARG1", ""),
    ]:
        assert updated({2: [SetRole(4, old, new).apply(PILOT)]}) == POINTERS.replace(before, after)
    without_agent = updated({2: [SetRole(4, agent, None).apply(PILOT)]})
    assert "guide.01 ----- 4:0-rel 5:1-ARG1\n" in without_agent


@pytest.mark.parametrize(
    ("model", "line"),
    [
        ("w/t.mrg 0 1 ann hunt.01 vp--a", "w/t.mrg 3 2 gold row.01 -----"),
        ("nw/t@01@en 0 1 gold hunt-v hunt.01 -----", "nw/t@01@en 3 2 gold row-v row.01 -----"),
        ("t.parse 0 1 gold hunt hunt.01 -----", "t.parse 3 2 gold row row.01 -----"),
    ],
)
def test_a_new_predicate_gets_a_line_in_the_dialect_of_the_file(model, line):
    text = f"# roles\r\n{model} 0:1-ARG0 1:0-rel"
    changes = {4: (replace(WE, propositions=()), [WE])}
    assert updated_pointers(text, "t.prop", "t", changes, print) == (
        f"{text}\r\n{line} 0:1-ARG0 1:0-ARGM-MOD 2:0-rel"
    )


def test_a_link_that_would_mislead_another_argument_becomes_pointers():
    guide = PILOT.proposition(4)
    guide = guide._replace(arguments=(*guide.arguments, Argument("ARG2", span=(3,))))
    text = updated({2: [replace(PILOT, propositions=(guide, PILOT.proposition(6)))]})
    again = with_roles(TREES, text)[1][2]
    assert spans(again)[4][1] == [("ARG0", (1, 2, 3)), ("ARG1", (5,)), ("ARG2", (3,))]


def test_a_removed_predicate_loses_its_line():
    assert updated({2: [RemovePredicate(4).apply(PILOT)]}) == HUNT + GROW + ROW


def test_a_line_that_would_spoil_its_tree_is_left_out_and_reported():
    retyped = SetToken(4, Token("led", "VBD")).apply(PILOT)
    _, text, (message,) = saved(BLOCKS, SENTENCES, {2: [retyped]}, POINTERS)
    assert (text, "guide.01" in message) == (HUNT + GROW + ROW, True)


def assert_follows(trees, pointers, stem, seed, steps):
    blocks, sentences = with_roles(trees, pointers, stem)
    edits = edits_for("mrg") | ROLE_EDITS
    # A word that is inserted into a phrase joins its argument, which the sentence does not say.
    del edits["insert"]
    now, _ = edited(random.Random(seed), sentences, edits, steps)
    new_trees, text, told = saved(blocks, sentences, now, pointers, stem)
    again = with_roles(new_trees, text, stem)[1].values()
    lost = 0
    for ours, theirs in zip((s for new in now.values() for s in new), again, strict=True):
        meant, found = spans(ours), spans(theirs)
        assert found == {word: meant[word] for word in found}
        lost += len(meant) - len(found)
    assert lost == len(told)


@given(st.integers(), st.integers(1, 10))
def test_after_any_edits_every_pointer_fits_and_gives_the_roles(seed, steps):
    assert_follows(TREES, POINTERS, "t", seed, steps)


@pytest.mark.parametrize("stem", ["110CYL067", "110CYL068"])
def test_real_pointers_follow_edits_and_can_be_written_anew(stem):
    trees, text = (corpus(f"masc/dev/{stem}.{e}").read_text("utf-8") for e in ("mrg", "prop"))
    assert_follows(trees, text, stem, 1, 60)
    blocks, sentences = with_roles(trees, text, stem)
    lines = (pointer_lines(s, f"{stem}.mrg", blocks[n].number, print) for n, s in sentences.items())
    assert with_roles(trees, "".join(lines), stem)[1] == sentences


def test_nombank_lines_stay_in_their_dialect():
    line = "t.mrg 0 1 hunt 01 0:1-ARG0 1:0-rel\n"
    blocks, sentences = with_roles("( (NP (NP (NN Owl)) (NN hunt) (NN plan)))\n", line)
    hunt = sentences[0].propositions[0]._replace(roleset="hunt.02")
    plan = Proposition(3, "plan.01", (Argument("ARG1", (2,), (2,)),))
    now = {0: [sentences[0].corrected(propositions=(hunt, plan))]}
    _, text, told = saved(blocks, sentences, now, line)
    assert (text, told) == (line.replace("01", "02") + "t.mrg 0 2 plan 01 1:0-ARG1 2:0-rel\n", [])
