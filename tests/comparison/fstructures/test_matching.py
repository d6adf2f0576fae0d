import random
from dataclasses import replace

import pytest

from arcloom.comparison.fstructures.matching import match
from arcloom.comparison.measures import summed
from arcloom.lfg.analysis import analyse
from arcloom.lfg.batch import TARGETS, export
from arcloom.model.edits import Attach
from arcloom.model.graph import Arc
from tests.corpora import sentences
from tests.support import one, sample

SIMPLE = one("(S (NP-SBJ (NNP Mira)) (VP (VBZ mends) (NP (NN canvas))))")


def kinds(differences):
    return {(d.kind, d.gold, d.ours, d.words) for d in differences}


def test_missing_extra_and_wrong_values_are_told_apart():
    gold = one(
        "subj(mend~7,Mira~3)\nobj(mend~7,canvas~5)\ntense(mend~7,past)\nnum(Mira~3,sg)\n"
        "pers(Mira~3,3)\nnum(canvas~5,sg)\ncase(canvas~5,acc)\n"
    )
    found = match(SIMPLE, gold)
    assert kinds(found.differences) == {
        ("wrong value", "tense(mend, past)", "tense(mend, present)", (2,)),
        ("missing", "case(canvas, acc)", "", (3,)),
        ("extra", "", "pers(canvas, 3)", (3,)),
    }
    assert summed(*found.all_features.values()) == (5, 7, 7)
    assert found.preds_only == {"obj": (1, 1, 1), "subj": (1, 1, 1)}
    assert found.pairs[found.ours] is found.gold


def test_a_wrong_predicate_is_one_difference_but_loses_its_triples():
    gold = one("(S (NP-SBJ (NNP Mira)) (VP (VBZ mends) (NP (NN cloth))))")
    found = match(SIMPLE, gold)
    assert [(d.kind, d.relation) for d in found.differences] == [("wrong value", "pred")]
    assert summed(*found.all_features.values()) == (4, 7, 7)


def test_repeated_words_are_matched_one_to_one_by_structure():
    ours = one("(S (NP-SBJ (JJ big) (NNS fish)) (VP (VBP eat) (NP (JJ small) (NNS fish))))")
    gold = "obj(eat~0,fish~1)\nsubj(eat~0,fish~2)\nadjunct(fish~{},big~3)\nadjunct(fish~{},small~4)"
    assert summed(*match(ours, one(gold.format(2, 1))).preds_only.values()) == (4, 4, 4)
    swapped = match(ours, one(gold.format(1, 2)))
    assert summed(*swapped.preds_only.values()) == (2, 4, 4)
    assert all(difference.gold != difference.ours for difference in swapped.differences)


@pytest.mark.parametrize("target", TARGETS)
def test_the_order_of_a_banks_lines_does_not_matter(target):
    sentence = sample(31)
    gold = one(export(analyse(sentence), target), f"gold.{target}")
    shuffled = [random.Random(1).sample(part, len(part)) for part in gold.bank[:2]]
    gold = replace(gold, bank=gold.bank._replace(triples=shuffled[0], relations=shuffled[1]))
    for sides in ((sentence, gold), (gold, sentence), (gold, gold)):
        found = match(*sides)
        matched, system, wanted = found.relations.get("dependent") or summed(
            *found.all_features.values()
        )
        assert matched == system == wanted > 40
        assert found.differences == found.relation_differences == []


def test_banks_of_different_styles_are_not_compared():
    plain, parc = (one(export(analyse(SIMPLE), target)) for target in ("triples", "parc"))
    with pytest.raises(ValueError, match="--to parc"):
        match(plain, parc)


def test_keys_survive_an_unrelated_edit():
    gold = one(export(analyse(sample(31)), "parc").replace("det_form(crane", "pcase(crane"))
    before = {d.key for d in match(sample(31), gold).differences}
    edited = Attach(Arc(19, 12, "TMP")).apply(sample(31))
    assert len(before) == 2
    assert before < {d.key for d in match(edited, gold).differences}


def test_relations_are_scored_with_their_hierarchy():
    found = match(SIMPLE, one("(ncsubj mend Mira _)\n(obj2 mends canvas)\n(det canvas the)\n"))
    assert found.relations["dependent"] == (1, 2, 3)
    assert found.relations["dobj"] == (0, 1, 0)
    assert found.relations["obj"] == found.relations["comp"] == (1, 1, 1)
    assert found.relations["arg"] == (2, 2, 2)
    assert kinds(found.relation_differences) == {
        ("wrong value", "(obj2 mends canvas)", "(dobj mends canvas)", (2, 3)),
        ("missing", "(det canvas the)", "", (3,)),
    }


def test_xle_is_compared_in_the_terms_of_the_parc_700():
    gold = next(sentences("formats/xle/testdirS6.pl"))
    forms = [token.form for token in gold.tokens]
    tree = "(S (NP-SBJ (DT {}) (NN {})) (VP (VBD {}) (VP (VBG {}) (NP (DT {}) (NN {})))) (. {}))"
    found = match(one(tree.format(*forms)), gold)
    assert found.differences == []
    assert found.all_features["prog"] == found.all_features["det_form"] == (1, 1, 1)
