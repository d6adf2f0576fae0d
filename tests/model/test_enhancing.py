"""Enhanced arcs from basic trees. What is expected follows UD's guidelines for enhanced graphs."""

import random
from dataclasses import replace
from itertools import islice

import pytest

from arcloom.model.comments import with_fresh_text
from arcloom.model.edits import Relabel
from arcloom.model.enhancing import Enhancement, enhancements, with_gaps_filled
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Token
from tests.benchmarks.enhancing import derived, elas
from tests.corpora import sentences
from tests.model.ud_sentences import added, basic, enhanced, left_out, said
from tests.ud_validator import faults

REL = "PronType=Rel"
CASES = {
    "case, with a fixed expression": (
        "Bo/PROPN/2/nsubj left/VERB/0/root because/ADP/5/case of/ADP/3/fixed rain/NOUN/2/obl",
        {"left obl:because_of rain"},
    ),
    "a participle keeps its form": (
        "boats/NOUN/0/root including/VERB/3/case//include punts/NOUN/1/nmod",
        {"boats nmod:including punts"},
    ),
    "a subordinator": (
        "Row/VERB/0/root If/SCONJ/4/mark it/PRON/4/nsubj clears/VERB/1/advcl",
        {"Row advcl:if clears"},
    ),
    "morphological case": (
        "Живу/VERB/0/root в/ADP/3/case лодке/NOUN/1/obl/Case=Loc летом/NOUN/1/obl/Case=Ins",
        {"Живу obl:в:loc лодке", "Живу obl:ins летом"},
    ),
    "no case where only pronouns have it": (
        "Row/VERB/0/root with/ADP/3/case me/PRON/1/obl/Case=Acc",
        {"Row obl:with me"},
    ),
    "a postposition": ("舟/NOUN/3/obl で/ADP/1/case 行く/VERB/0/root", {"行く obl:で 舟"}),
    "conjuncts share a head, a marker and the last conjunction": (
        "Fish/VERB/0/root in/ADP/3/case lakes/NOUN/1/obl ponds/NOUN/3/conj or/CCONJ/7/cc "
        "from/ADP/7/case piers/NOUN/3/conj",
        {"Fish obl:in lakes", "Fish obl:in ponds", "Fish obl:from piers"}
        | {"lakes conj:or ponds", "lakes conj:or piers"},
    ),
    "conjuncts share a subject and an object": (
        "Bo/PROPN/2/nsubj caught/VERB/0/root and/CCONJ/4/cc fried/VERB/2/conj cod/NOUN/2/obj",
        {"caught conj:and fried", "fried nsubj Bo", "fried obj cod"},
    ),
    "a shared subject of a passive": (
        "Bo/PROPN/2/nsubj fell/VERB/0/root and/CCONJ/5/cc was/AUX/5/aux:pass saved/VERB/2/conj",
        {"fell conj:and saved", "saved nsubj:pass Bo"},
    ),
    "subject control, down a chain": (
        "Bo/PROPN/2/nsubj tried/VERB/0/root to/PART/4/mark seem/VERB/2/xcomp calm/ADJ/4/xcomp",
        {"seem nsubj:xsubj Bo", "calm nsubj:xsubj Bo"},
    ),
    "object control of a passive": (
        "Bo/PROPN/2/nsubj wants/VERB/0/root it/PRON/2/obj to/PART/6/mark be/AUX/6/aux:pass "
        "sold/VERB/2/xcomp",
        {"sold nsubj:pass:xsubj it"},
    ),
    "promise": (
        "I/PRON/2/nsubj promise/VERB/0/root you/PRON/2/iobj to/PART/5/mark row/VERB/2/xcomp",
        {"row nsubj:xsubj I"},
    ),
    "a relative word that controls": (
        f"men/NOUN/0/root who/PRON/3/nsubj/{REL} try/VERB/1/acl:relcl rowing/VERB/3/xcomp",
        {"men ref who", "try nsubj men", "rowing nsubj:xsubj men"},
    ),
    "a relative word with a preposition": (
        f"boat/NOUN/0/root in/ADP/3/case which/PRON/5/obl/{REL} I/PRON/5/nsubj sat/VERB/1/acl:relcl",
        {"boat ref which", "sat obl:in boat"},
    ),
    "a relative adverb": (
        f"bay/NOUN/0/root where/ADV/4/advmod/{REL} I/PRON/4/nsubj swam/VERB/1/acl:relcl",
        {"bay ref where", "swam obl bay"},
    ),
    "a relative clause that is plain acl": (
        f"Mann/NOUN/0/root der/PRON/3/nsubj/{REL} rudert/VERB/1/acl",
        {"Mann ref der", "rudert nsubj Mann"},
    ),
    "no relative word": (
        "boat/NOUN/0/root I/PRON/3/nsubj hope/VERB/1/acl:relcl to/PART/5/mark buy/VERB/3/xcomp",
        {"buy obj boat", "buy nsubj:xsubj I"},
    ),
    "a stranded preposition": (
        "boat/NOUN/0/root I/PRON/3/nsubj sat/VERB/1/acl:relcl in/ADP/3/obl",
        {"sat obl:in boat", "boat case in"},
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_guidelines_enhancements(case):
    words, expected = CASES[case]
    sentence = enhanced(words)
    assert added(sentence) == expected
    assert sentence.graph.primary == basic(words).graph.primary
    assert faults(sentence) == set()


def test_each_arc_has_its_kind_and_replaces_the_basic_one_where_it_should():
    sentence = basic(
        f"men/NOUN/0/root who/PRON/3/nsubj/{REL} sit/VERB/1/acl:relcl and/CCONJ/5/cc "
        "try/VERB/3/conj rowing/VERB/5/xcomp"
    )
    graph, kinds = enhancements(sentence.tokens, sentence.graph)
    assert set(kinds) == set(graph.secondary)
    assert kinds[Arc(3, 5, "conj:and", False)] is Enhancement.MARKER
    assert kinds[Arc(1, 5, "acl:relcl", False)] is Enhancement.CONJUNCT
    assert kinds[Arc(1, 2, "ref", False)] is Enhancement.RELATIVE
    assert left_out(replace(sentence, graph=graph)) == {"who", "try"}


def test_what_is_understood_replaces_a_guess_and_is_handed_on():
    control = (
        "I/PRON/2/nsubj beg/VERB/0/root you/PRON/2/iobj to/PART/5/mark stay/VERB/2/xcomp "
        "dry/ADJ/5/xcomp"
    )
    assert added(enhanced(control, [Arc(5, 1, "nsubj:xsubj")])) == {
        "stay nsubj:xsubj I",
        "dry nsubj:xsubj I",
    }
    gap = "bay/NOUN/0/root I/PRON/3/nsubj swam/VERB/1/acl:relcl"
    assert added(enhanced(gap, [Arc(3, 1, "obl")])) == {"swam obl bay"}
    shared = "Eat/VERB/0/root or/CCONJ/3/cc nap/VERB/1/conj at/ADP/5/case noon/NOUN/1/obl"
    assert "nap obl:at noon" in added(enhanced(shared, [Arc(3, 5, "obl")]))


@pytest.mark.parametrize(
    ("word", "label"),
    [
        ("4", "obl"),
        ("@", "obl"),
        ("'s", "obl"),
        ("_", "obl"),
        ("a_", "obl"),
        ("ǅ", "obl:ǆ"),
        ("vs.", "obl:versus"),
        ("vis-à-vis", "obl:vis_à_vis"),
        ("ΑΠΌ", "obl:από"),
        ("में", "obl:में"),
    ],
)
def test_a_marker_is_left_out_unless_a_label_can_hold_it(word, label):
    sentence = enhanced(f"Go/VERB/0/root {word}/ADP/3/case sea/NOUN/1/obl")
    assert f"Go {label} sea" in said(sentence, sentence.graph.enhanced)
    assert faults(sentence) == set()


GAPPED = (
    "Ana/PROPN/2/nsubj rows/VERB/0/root skiffs/NOUN/2/obj and/CCONJ/5/cc Bo/PROPN/2/conj "
    "punts/NOUN/5/orphan"
)


def test_a_gap_gets_a_copy_of_the_predicate():
    sentence = with_gaps_filled(enhanced(GAPPED))
    assert added(sentence) == {"rows conj:and rows*", "rows* cc and"} | {
        "rows* nsubj Bo",
        "rows* obj punts",
    }
    assert left_out(sentence) == {"and", "Bo", "punts"}
    assert (sentence.address(-1), sentence.token(-1).misc) == ("5.1", "CopyOf=2")
    assert not sentence.is_edited
    assert with_gaps_filled(sentence) is sentence


def test_a_gap_without_a_subject_shares_one():
    words = (
        "I/PRON/2/nsubj put/VERB/0/root cod/NOUN/2/obj on/ADP/5/case ice/NOUN/2/obl and/CCONJ/7/cc "
        "eel/NOUN/2/conj in/ADP/9/case oil/NOUN/7/orphan"
    )
    sentence = with_gaps_filled(enhanced(words))
    assert {"put* nsubj I", "put* obj eel", "put* obl:in oil"} < added(sentence)
    assert sentence.address(-1) == "6.1"


def test_a_gap_of_two_verbs_gets_two_nodes():
    words = (
        "Ana/PROPN/2/nsubj likes/VERB/0/root rowing/VERB/2/xcomp skiffs/NOUN/3/obj and/CCONJ/6/cc "
        "Bo/PROPN/2/conj punts/NOUN/6/orphan"
    )
    expected = {"likes* nsubj Bo", "likes* xcomp rowing*", "rowing* obj punts"}
    assert expected | {"rowing* nsubj:xsubj Bo"} < added(with_gaps_filled(enhanced(words)))


def test_filling_a_gap_keeps_corrections_and_adds_none():
    corrected = Relabel(Arc(2, 3, "obj"), "iobj").apply(enhanced(GAPPED))
    filled = with_gaps_filled(corrected)
    assert filled.edited_arcs() == corrected.edited_arcs() == {Arc(2, 3, "iobj")}


LABELS = "nsubj obj obl nmod case mark cc conj conj xcomp acl:relcl advcl:relcl orphan fixed punct"


def test_any_tree_gives_a_valid_graph():
    chance = random.Random(18)
    for _ in range(400):
        size = chance.randint(1, 12)
        order = chance.sample(range(1, size + 1), size)
        arcs = [Arc(0, order[0], "root")] + [
            Arc(chance.choice(order[:n]), order[n], chance.choice(LABELS.split()))
            for n in range(1, size)
        ]
        tokens = tuple(
            Token(
                chance.choice(["of", "Ж", "7", "a-b"]),
                upos=chance.choice(["VERB", "NOUN", "ADP", "ADV", "PRON"]),
                feats=chance.choice(["_", "_", REL, "Case=Gen"]),
            )
            for _ in order
        )
        graph, _ = enhancements(tokens, Graph(size, tuple(arcs)))
        sentence = with_fresh_text(replace(basic("a/X/0/root"), tokens=tokens, graph=graph))
        filled = with_gaps_filled(sentence)
        assert faults(sentence) == faults(filled) == set(), arcs
        assert not any(arc.label == "orphan" for arc in filled.graph.enhanced)


def test_accuracy_on_the_english_web_treebank():
    gold = list(islice(sentences("ewt/dev", "conllu"), 400))
    assert elas(gold, [with_gaps_filled(derived(sentence)) for sentence in gold]) > 98.5
