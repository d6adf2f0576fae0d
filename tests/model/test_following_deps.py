"""DEPS follows edits of arcs and words. What is expected follows UD's guidelines."""

import random
from contextlib import suppress
from dataclasses import replace
from itertools import islice, permutations

import pytest

from arcloom.formats.columns import conllu
from arcloom.model.edits import Attach, Detach, EditError, MakeRoot, Relabel, ReplaceArcs
from arcloom.model.enhanced_edits import Regenerate, SetDeps, lost_arcs
from arcloom.model.enhancing import with_gaps_filled
from arcloom.model.graph import Arc
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import split_sentence
from arcloom.model.word_edits import DeleteNode, InsertWord, MergeWords, SetToken
from tests.corpora import sentences
from tests.model.test_keeping import deps, edited
from tests.model.ud_sentences import added, basic, enhanced, said
from tests.support import ENHANCED, one
from tests.ud_validator import faults
from tests.workbench.ud_work import LABELS

WRONG = "We/PRON/2/nsubj sailed/VERB/0/root to/ADP/2/advmod Hull/PROPN/2/obj and/CCONJ/6/cc "
WRONG += "Leith/PROPN/4/conj"
RIGHT = WRONG.replace("2/advmod", "4/case").replace("2/obj", "2/obl")
RELATIVE = "owls/NOUN/0/root of/ADP/3/case woods/NOUN/1/nmod that/PRON/5/nsubj/PronType=Rel "
RELATIVE += "hunt/VERB/3/acl:relcl"
GAPPED = "Ana/PROPN/2/nsubj rows/VERB/0/root skiffs/NOUN/2/obj and/CCONJ/5/cc Bo/PROPN/2/conj "
GAPPED += "in/ADP/7/case punts/NOUN/5/orphan"


def with_cells(sentence, old, new):
    """As if its file had other cells."""
    return one(conllu.write(sentence).replace(old, new))


def move(word, head):
    return lambda s: Attach(s.graph.primary[word]._replace(head=head)).apply(s)


def relabel(word, label):
    return lambda s: Relabel(s.graph.primary[word], label).apply(s)


def lemma(word, text):
    return lambda s: SetToken(word, s.token(word)._replace(lemma=text)).apply(s)


def test_a_marker_comes_in_whatever_order_the_corrections_are_made():
    for steps in permutations([move(3, 4), relabel(3, "case"), relabel(4, "obl"), lemma(3, "via")]):
        sentence = enhanced(WRONG)
        for step in steps:
            sentence = step(sentence)
        assert (deps(sentence, 4), deps(sentence, 6)) == ("2:obl:via", "2:obl:via|4:conj:and")


@pytest.mark.parametrize(
    ("step", "hull", "leith"),
    [
        (move(3, 2), "2:obl", "2:obl|4:conj:and"),
        (move(3, 6), "2:obl", "2:obl:to|4:conj:and"),
        (relabel(3, "advmod"), "2:obl", "2:obl|4:conj:and"),
        (lemma(3, "2"), "2:obl", "2:obl|4:conj:and"),
        (lemma(5, "or"), "2:obl:to", "2:obl:to|4:conj:or"),
        (relabel(6, "appos"), "2:obl:to", "4:appos"),
        (move(6, 1), "2:obl:to", "1:conj:and|2:nsubj"),
        (move(4, 1), "1:obl:to", "1:obl:to|4:conj:and"),
    ],
)
def test_markers_and_the_copies_for_conjuncts_follow(step, hull, leith):
    after = step(enhanced(RIGHT))
    assert (deps(after, 4), deps(after, 6)) == (hull, leith)


def test_markers_follow_the_words():
    start = enhanced(RIGHT)
    assert deps(DeleteNode(3).apply(start), 3) == "2:obl"
    assert deps(MergeWords(3).apply(start), 3) == "2:obl"
    assert deps(split_sentence(start, 4)[1], 3) == "1:conj:and"
    longer = InsertWord(3, Token("wards", upos="ADP")).apply(start)
    assert deps(Attach(Arc(3, 4, "fixed")).apply(longer), 5) == "2:obl:to_wards"
    assert lemma(3, "via")(start).edited_arcs() == frozenset()


@pytest.mark.parametrize("features", ["PronType=Rel", "_"])
def test_ref_and_the_antecedent_follow_a_relative_clause(features):
    start = with_cells(enhanced(RELATIVE), "PronType=Rel", features)
    moved = move(5, 1)(start)
    assert added(moved) == {"owls nmod:of woods", "owls ref that", "hunt nsubj owls"}
    assert "hunt obj woods" in added(relabel(4, "obj")(start))
    plain = relabel(5, "parataxis")(start)
    assert (deps(plain, 3), deps(plain, 4)) == ("1:nmod:of", "5:nsubj")


def test_a_controlled_subject_follows():
    start = enhanced("I/PRON/2/nsubj ask/VERB/0/root Bo/PROPN/2/vocative rowing/VERB/2/xcomp")
    assert added(relabel(3, "iobj")(start)) == {"rowing nsubj:xsubj Bo"}
    assert added(relabel(4, "advcl")(start)) == set()


def test_what_a_treebank_has_otherwise_than_the_rules_is_carried_along():
    start = with_cells(enhanced(RIGHT), "obl:to", "obl:towards")
    assert deps(relabel(4, "nmod")(move(4, 1)(start)), 4) == "1:nmod:towards"
    assert deps(relabel(4, "nmod")(relabel(4, "obj")(start)), 4) == "2:nmod:towards"
    assert deps(move(4, 1)(start), 6) == "1:obl:towards|4:conj:and"


def test_a_treebank_gets_no_kind_of_enhancement_that_it_does_without():
    unmarked = with_cells(with_cells(enhanced(RIGHT), "obl:to", "obl"), "conj:and", "conj")
    assert deps(move(3, 6)(move(4, 1)(unmarked)), 6) == "1:obl|4:conj"
    words = "Geh/VERB/0/root in/ADP/3/case Boote/NOUN/1/obl/Case=Acc"
    assert deps(lemma(2, "an")(enhanced(words)), 3) == "1:obl:an:acc"
    assert deps(lemma(2, "an")(with_cells(enhanced(words), ":acc", "")), 3) == "1:obl:an"


def test_a_sentence_without_deps_gets_none_and_loses_them_with_its_last_enhanced_arc():
    sentence = relabel(4, "obl")(move(3, 4)(basic(WRONG)))
    extra = Arc(6, 1, "nsubj", False)
    for edit in (MakeRoot(4), DeleteNode(2), MergeWords(3)):
        assert edit.apply(sentence).graph.unlisted is None
    assert edited(sentence, Attach(extra), Detach(extra)).graph.unlisted is None


def test_a_hand_made_arc_stays_or_is_known_to_be_lost():
    own = Arc(6, 1, "nmod:poss", False)
    start = edited(enhanced(RIGHT), Attach(own), Relabel(Arc(2, 4, "obl:to", False), "obl:unto"))
    after = relabel(4, "nmod")(move(4, 1)(relabel(1, "obj")(start)))
    assert {"Leith nmod:poss We", "We nmod:unto Hull"} < added(after)
    assert lost_arcs(start, [after]) == lost_arcs(start, [DeleteNode(5).apply(start)]) == []
    assert lost_arcs(start, [DeleteNode(6).apply(start)]) == [own]
    assert lost_arcs(start, split_sentence(start, 2)).count(own) == 1
    assert said(start, lost_arcs(start, [relabel(4, "obj")(start)])) == {"sailed obl:unto Hull"}


def test_deleting_a_twin_leaves_the_basic_arc_and_drawing_one_replaces_it():
    twin = Arc(2, 4, "obl:to", False)
    plain = Detach(twin).apply(enhanced(RIGHT))
    assert deps(plain, 4) == "2:obl"
    assert Attach(twin).apply(plain) == enhanced(RIGHT)
    with pytest.raises(EditError, match="only arc that joins"):
        edited(
            one(ENHANCED), Detach(Arc(4, -1, "conj:nor", False)), Detach(Arc(4, -1, "dep", False))
        )


def test_only_the_new_root_is_root():
    start = enhanced("Sit/VERB/0/root and/CCONJ/3/cc row/VERB/1/conj now/ADV/3/advmod")
    start = with_cells(start, "1:conj:and", "0:root|1:conj:and")
    headless = InsertWord(4, Token("do", upos="VERB")).apply(start)
    for sentence, word in ((start, 4), (headless, 5), (enhanced(RELATIVE), 4), (one(ENHANCED), 7)):
        after = MakeRoot(word, "root").apply(sentence)
        roots = [arc for arc in after.graph.arcs if arc.head == 0 or arc.label == "root"]
        assert roots == [Arc(0, word, "root")]
        assert "0:root" in deps(after, word)
        assert faults(after) == set()


def test_the_arcs_of_an_empty_node_follow():
    start = with_gaps_filled(enhanced(GAPPED))
    assert deps(start, 7) == "5.1:obl:in"
    assert deps(lemma(6, "on")(start), 7) == "5.1:obl:on"
    assert deps(relabel(4, "advmod")(start), 4) == "5.1:advmod"
    assert deps(move(4, 7)(start), 4) == "7:cc"
    assert deps(relabel(5, "parataxis")(start), "5.1") == "2:parataxis"
    assert deps(move(5, 3)(start), "5.1") == "3:conj:and"


def test_typed_deps_are_all_that_the_word_has():
    start = enhanced(RIGHT)
    assert deps(SetDeps(1, (Arc(6, 1, "obj", False),)).apply(start), 1) == "6:obj"
    assert deps(SetDeps(6, (Arc(4, 6, "conj"),)).apply(start), 6) == "4:conj"
    with pytest.raises(EditError, match="itself"):
        SetDeps(1, (Arc(1, 1, "obj", False),)).apply(start)


def test_regenerating_fills_gaps_keeps_empty_nodes_and_can_be_reverted():
    start = relabel(3, "iobj")(basic(GAPPED))
    after = Regenerate().apply(start)
    assert (deps(after, 5), deps(after, "5.1")) == ("5.1:nsubj", "2:conj:and")
    assert after.edited_arcs() == start.edited_arcs()
    assert Regenerate().apply(after) is after
    assert after.reverted() == basic(GAPPED)
    assert Regenerate().apply(one(ENHANCED)).graph == one(ENHANCED).graph
    with pytest.raises(EditError, match="complete tree"):
        Regenerate().apply(replace(start, graph=start.graph.without([Arc(2, 1, "nsubj")])))


def test_deps_that_only_copy_the_tree_outlast_an_edit_that_is_taken_back():
    sentence = Regenerate().apply(basic("Row/VERB/0/root"))
    assert deps(lemma(1, "row")(lemma(1, "rowe")(sentence)), 1) == "0:root"


def test_real_sentences_come_out_the_same_by_any_way_and_return_to_what_they_were():
    chance = random.Random(18)
    for start in islice(sentences("ud-ewt/dev"), 80):
        sentence = start
        for _ in range(4):
            word, head = (chance.randint(1, len(start.tokens)) for _ in range(2))
            label = chance.choice(LABELS) if sentence.graph.head(word) else "root"
            step = chance.choice([move(word, head), relabel(word, label), MakeRoot(word).apply])
            with suppress(EditError):
                sentence = step(sentence)
        assert faults(sentence) == set()
        for source, target in ((start, sentence), (sentence, start)):
            arcs = frozenset(target.graph.primary.values())
            assert ReplaceArcs(frozenset(), arcs).apply(source) == target
