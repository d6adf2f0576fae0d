"""Corrections stay corrections when the scheme is switched."""

from contextlib import suppress
from dataclasses import replace
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import converted
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.columns import conllu
from arcloom.formats.columns.comment_layers import with_header
from arcloom.model.edits import Attach, Detach, EditError, MakeRoot, Relabel
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import split_sentence
from arcloom.model.word_edits import InsertWord, SetToken, SplitWord
from tests.benchmarks.edits import heads, random_correction
from tests.support import arcs, one, sample

CONVERTERS = {name: Converter(load_scheme(name)) for name in BUILT_IN}
PP = "(PP (IN in) (NP (DT the) (NN bay)))"
LOW = f"(S (NP-SBJ (NNS Seals)) (VP (VBP eat) (NP (NP (NN fish)) {PP})))"
HIGH = f"(S (NP-SBJ (NNS Seals)) (VP (VBP eat) (NP (NN fish)) {PP}))"


def fresh(tree, scheme):
    return with_header(CONVERTERS[scheme].convert(one(tree)))


def switched(sentence, *schemes, keep=True):
    """Saved and opened again after each switch."""
    for scheme in schemes:
        sentence = one(conllu.write(converted(sentence, CONVERTERS[scheme], keep)))
    return sentence


def with_pp_raised(scheme):
    arc = next(a for a in fresh(HIGH, scheme).graph.primary.values() if a.head == 2 and a[1] > 3)
    return Attach(arc).apply(fresh(LOW, scheme))


@pytest.mark.parametrize(("old", "new"), list(permutations(BUILT_IN, 2)))
def test_a_moved_phrase_takes_its_preposition_along(old, new):
    there = switched(with_pp_raised(old), new)
    assert heads(there.graph) == heads(fresh(HIGH, new).graph)
    # Under UD the arc's twin in DEPS has moved with it.
    assert len({arc.ends for arc in there.edited_arcs()}) == 1
    assert sum(arc.primary for arc in there.edited_arcs()) == 1
    assert there.reverted() == fresh(LOW, new)
    assert switched(there, old) == with_pp_raised(old)


def test_a_phrase_that_is_attached_to_takes_its_new_head_too():
    tree = f"(S (VP (VB Row) (PP (IN to) (NP (NN shore))) {PP}))"
    corrected = Attach(Arc(2, 4, "LOC")).apply(fresh(tree, "conll2008"))
    there = switched(corrected, "lth2007")
    assert there.edited_arcs() == {Arc(3, 6, "LOC")}
    assert switched(there, "penn2malt", "conll2008") == corrected


def test_an_object_that_is_moved_alone_leaves_its_preposition():
    there = switched(Attach(Arc(2, 6, "OBJ")).apply(fresh(LOW, "conll2008")), "lth2007")
    assert {"eat OBJ bay", "fish NMOD in", "bay NMOD the"} <= arcs(there)


def test_a_new_label_goes_to_the_head_of_the_phrase():
    corrected = Relabel(Arc(3, 4, "NMOD"), "LOC").apply(fresh(LOW, "conll2008"))
    assert switched(corrected, "lth2007").edited_arcs() == {Arc(3, 6, "LOC")}


def test_the_arc_of_an_inserted_word_is_carried_over():
    longer = InsertWord(3, Token("now", "RB")).apply(fresh(LOW, "conll2008"))
    assert switched(Attach(Arc(2, 4, "TMP")).apply(longer), "lth2007").edited_arcs() == {
        Arc(2, 4, "TMP")
    }


def test_a_former_primary_arc_that_was_kept_as_a_secondary_one_stays():
    moved = Attach(Arc(3, 1, "DEP")).apply(fresh(LOW, "conll2008"))
    corrected = Attach(Arc(2, 1, "SBJ", False)).apply(moved)
    assert switched(corrected, "lth2007").edited_arcs() == corrected.edited_arcs()


def test_a_correction_that_the_other_scheme_agrees_with_is_not_forgotten():
    label = fresh(LOW, "penn2malt").graph.label(1)
    corrected = Relabel(Arc(2, 1, "SBJ"), label).apply(fresh(LOW, "conll2008"))
    there = switched(corrected, "penn2malt")
    assert (there.graph, there.edited_arcs()) == (fresh(LOW, "penn2malt").graph, {Arc(2, 1, label)})
    assert there.reverted() == fresh(LOW, "penn2malt")
    assert switched(there, "conll2008") == corrected
    # The marks alone are enough, should the words change in between.
    longer = InsertWord(6, Token(".", ".")).apply(there)
    assert Arc(2, 1, label) in switched(longer, "conll2008").edited_arcs()


def test_a_deletion_outlasts_a_scheme_without_secondary_arcs_and_further_work_there():
    gone = Arc(4, 1, "SBJ", False)
    there = switched(Detach(gone).apply(with_header(sample(2))), "penn2malt")
    back = switched(Attach(Arc(2, 6, "ADV")).apply(there), "conll2008")
    assert set(sample(2).graph.secondary) - set(back.graph.secondary) == {gone}
    assert back.edited_arcs() == {Arc(2, 6, "ADV")}


@pytest.mark.parametrize("keep", [True, False])
def test_revert_gives_the_new_scheme_with_roles_on_its_heads(keep):
    roles = (Proposition(2, "eat.01", (Argument("ARGM-LOC", (4,), (4, 5, 6)),)),)
    start = replace(fresh(HIGH, "conll2008"), propositions=roles)
    there = switched(SetToken(1, Token("Seals", "NNS", "seal")).apply(start), "lth2007", keep=keep)
    assert there.token(1).lemma == "seal"
    assert replace(there.reverted(), propositions=()) == fresh(HIGH, "lth2007")
    assert there.reverted().proposition(2).arguments[0].heads == (6,)


def test_discarding_arcs_discards_them_for_every_scheme():
    there = switched(switched(with_pp_raised("conll2008"), "lth2007"), "penn2malt", keep=False)
    assert there == fresh(LOW, "penn2malt")


@pytest.mark.parametrize(("old", "new"), list(permutations(BUILT_IN, 2)))
def test_a_split_word_comes_back_as_a_tree(old, new):
    split = SplitWord(6, 1, "DEP").apply(fresh(LOW, old))
    assert switched(split, new, old).graph.is_tree()


def test_half_a_sentence_stays_marked():
    assert switched(split_sentence(fresh(LOW, "conll2008"), 4)[1], "lth2007").is_edited


@given(
    st.integers(1, 30),
    st.randoms(use_true_random=False),
    st.lists(st.sampled_from(BUILT_IN), min_size=2, max_size=4),
)
def test_any_corrections_come_back_from_any_schemes(number, chance, schemes):
    sentence = with_header(sample(number, schemes[0]))
    for _ in range(3):
        sentence = random_correction(sentence, chance)
    there = switched(sentence, *schemes[1:])
    assert not there.graph.in_cycles()
    assert there.graph.is_tree() or not sentence.graph.is_tree()
    assert there.reverted() == with_header(sample(number, schemes[-1]))
    assert switched(there, schemes[0]) == sentence
    with suppress(EditError):
        there = MakeRoot(2).apply(random_correction(there, chance))
    again = switched(there, schemes[0], schemes[-1])
    assert (again.graph, again.edited_arcs()) == (there.graph, there.edited_arcs())
