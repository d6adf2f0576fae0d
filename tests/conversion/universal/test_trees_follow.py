import random
from contextlib import suppress
from dataclasses import replace

import pytest

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree
from arcloom.conversion.following import Followed, contradictions
from arcloom.conversion.reconverting import converted as reconverted
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.columns import conllu
from arcloom.formats.columns.comment_layers import with_header
from arcloom.model.edits import Attach, EditError, Relabel, Reverse, put_primary
from arcloom.model.graph import Arc
from arcloom.model.word_edits import SetToken
from tests.support import arcs, converted, one, sample, word
from tests.ud_validator import faults

UD = Converter(load_scheme("ud"))
PP = "(PP (IN in) (NP (DT the) (NN bay)))"
LOW = f"(S (NP (NNS Seals)) (VP (VBP eat) (NP (NP (NN fish)) {PP})))"
HIGH = f"(S (NP (NNS Seals)) (VP (VBP eat) (NP (NN fish)) {PP}))"


def dragged(sentence, head, dependent):
    number = word(sentence, dependent)
    arc = Arc(word(sentence, head), number, sentence.graph.label(number))
    return Followed(put_primary(sentence, arc), UD, (number,)).apply(sentence)


@pytest.mark.parametrize(("start", "head", "end"), [(LOW, "eat", HIGH), (HIGH, "fish", LOW)])
def test_a_drag_moves_the_phrase_and_gives_label_and_marker(start, head, end):
    moved, wanted = dragged(converted(start, "ud"), head, "bay"), converted(end, "ud")
    assert (moved.tree, moved.graph) == (wanted.tree, wanted.graph)
    assert moved.reverted() == converted(start, "ud")


def test_a_conjunct_takes_its_comma_and_conjunction_along():
    start = "(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (NP (NNS seals)) (PP (IN on) (NP (NP (NNS rocks)) (, ,) (CC and) (NP (NNS gulls)))))))"
    moved = dragged(converted(start, "ud"), "seals", "gulls")
    assert {"seals conj gulls", "gulls cc and", "gulls punct ,"} <= arcs(moved)
    assert UD.graph(moved.tree).primary == moved.graph.primary
    assert "saw obj gulls" in arcs(moved, primary=False)


def test_what_brackets_cannot_show_leaves_the_tree_alone_and_is_no_contradiction():
    start = converted("(S (NP-SBJ (NNP Rose) (NNP Baker)) (VP (VBD rowed)))", "ud")
    turned = Followed(Reverse(1, 2), UD).apply(start)
    named = Followed(Relabel(turned.graph.primary[2], "flat"), UD).apply(turned)
    assert {"rowed nsubj Rose", "Rose flat Baker"} <= arcs(named)
    assert (named.tree, contradictions(named)) == (start.tree, frozenset())


def test_an_arc_that_the_tree_has_not_followed_is_a_contradiction():
    arc = Arc(2, 6, "obl")
    moved = Followed(Attach(arc), UD, moves_tree=False).apply(converted(LOW, "ud"))
    assert contradictions(moved) == {arc}


def test_a_controlled_subject_becomes_the_index_of_a_trace():
    start = converted(
        "(S (NP-SBJ-1 (NNP Ana)) (VP (VBD begged) (NP-2 (NNP Bo)) (S (NP-SBJ (-NONE- *-2)) (VP (TO to) (VP (VB steer))))))",
        "ud",
    )
    old = Arc(5, 3, "nsubj:xsubj", False)
    moved = Followed(Attach(old._replace(dependent=1), old), UD).apply(start)
    assert "(NP-SBJ (-NONE- *-1))" in str(moved.tree)


def test_a_treebanks_own_arcs_are_kept_beside_its_tree():
    own = Attach(Arc(3, 1, "dislocated")).apply(converted(LOW, "ud"))
    treebank = replace(own, scheme=None, original=None)
    assert contradictions(treebank) == frozenset()
    moved = dragged(treebank, "eat", "bay")
    assert str(moved.tree) == HIGH
    assert {"fish dislocated Seals", "eat obl bay"} <= arcs(moved)


@pytest.mark.parametrize("is_parsed", [False, True])
def test_arcs_follow_the_tree_and_keep_what_the_user_made(is_parsed):
    start = converted(LOW, "ud")
    if is_parsed:
        start = replace(start, scheme=None, probabilities=((start.graph.primary[1], 0.9),))
    start = Attach(Arc(2, 5, "dep", False)).apply(start)
    start = Relabel(start.graph.primary[3], "iobj").apply(start)
    changed = ChangeTree(one(HIGH).tree, Converter(load_scheme())).apply(start)
    assert {"eat obl bay", "eat iobj fish"} <= arcs(changed)
    assert arcs(changed, primary=False) == {"eat obl:in bay", "eat dep the"}


def test_a_corrected_tag_that_another_scheme_would_guess_comes_back():
    start = converted("(NP (NNP Northern) (NNP Ferry))", "ud")
    assert start.token(1).upos == "ADJ"
    corrected = SetToken(1, start.token(1)._replace(upos="PROPN")).apply(start)
    there = one(conllu.write(reconverted(corrected, Converter(load_scheme()))))
    assert reconverted(there, UD).tokens == corrected.tokens


def test_any_drags_stay_valid_and_are_saved_and_reverted():
    chance = random.Random(3)
    for number in range(1, 31, 2):
        sentence = first = with_header(sample(number, "ud"))
        for _ in range(3):
            head, dependent = chance.sample(range(1, len(sentence.tokens) + 1), 2)
            with suppress(EditError):
                edit = put_primary(sentence, Arc(head, dependent, "dep"))
                sentence = Followed(edit, UD, (dependent,)).apply(sentence)
                assert sentence.graph.head(dependent) == head
        assert faults(sentence) == set()
        assert one(conllu.write(sentence)) == sentence
        assert reconverted(sentence, UD).graph.primary == sentence.graph.primary
        assert sentence.reverted() == first
