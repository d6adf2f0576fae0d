"""PropBank's constraints on a model's guesses, and roles carried to other arcs."""

import random
from dataclasses import replace

import pytest

from arcloom.formats.columns.role_columns import labelled_pieces
from arcloom.model.proposition import Argument, Proposition
from arcloom.roles.carrying import carried_roles, heads_alike
from arcloom.roles.choosing import Candidate, choose_arguments
from arcloom.roles.references import with_references
from tests.support import converted

ROWED = (
    "(S (NP-SBJ (DT The) (NN pilot)) (VP (MD will) (VP (VB row) (NP (PRP us))"
    " (PP-DIR (IN to) (NP (DT the) (NN quay))) (NP-TMP (NN today)))))"
)
SANK = "(NP (NP (DT the) (NN boat)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD sank)))))"


def chosen(*candidates, tree=ROWED, predicate=4):
    found = choose_arguments(converted(tree), predicate, [Candidate(*c) for c in candidates])
    return [(argument.role, *argument.heads) for argument in found]


def test_a_numbered_role_goes_to_the_likelier_word_and_the_other_takes_its_second_choice():
    found = chosen((0.9, 2, "ARG0"), (0.55, 5, "ARG0"), (0.44, 5, "ARG1"))
    assert found == [("ARG0", 2), ("ARG1", 5)]


def test_modifiers_may_repeat():
    assert chosen((0.9, 6, "ARGM-TMP"), (0.6, 9, "ARGM-TMP")) == [("ARGM-TMP", 6), ("ARGM-TMP", 9)]


def test_no_role_is_on_the_predicate_or_deep_inside_another_phrase():
    assert chosen((0.9, 4, "ARG1"), (0.9, 8, "ARG2"), (0.9, 3, "ARGM-MOD")) == [("ARGM-MOD", 3)]


def test_the_subject_of_a_small_clause_is_part_of_its_argument():
    tree = "(S (VP (VB Let) (S (NP-SBJ (PRP us)) (VP (VB row)))))"
    assert chosen((0.9, 3, "ARG1"), tree=tree, predicate=1) == [("ARG1", 2, 3)]


@pytest.mark.parametrize("seed", range(20))
def test_whatever_the_chances_no_word_has_two_roles_and_no_numbered_role_repeats(seed):
    chance, roles = random.Random(seed), ["ARG0", "ARG1", "ARGM-TMP"]
    found = chosen(*((chance.random(), word, role) for word in range(1, 10) for role in roles))
    words = [word for _, *heads in found for word in heads]
    numbered = [role for role, *_ in found if role != "ARGM-TMP"]
    assert (len(set(words)), len(set(numbered))) == (len(words), len(numbered))


def test_under_ud_a_role_goes_from_the_preposition_to_its_noun():
    arguments = Argument("ARG0", (2,)), Argument("ARGM-MOD", (3,)), Argument("ARG2", (6,))
    own = replace(converted(ROWED), propositions=(Proposition(4, "row.01", arguments),))
    universal = converted(ROWED, "ud")
    (carried,) = carried_roles(own, universal.graph)
    assert [argument.heads for argument in carried.arguments] == [(2,), (3,), (8,)]
    assert (heads_alike(own, universal), heads_alike(own, own)) == (False, True)


@pytest.mark.parametrize("scheme", ["conll2008", "ud"])
def test_a_relative_word_is_a_reference_as_in_conll_2009(scheme):
    roles = (Proposition(4, "sink.01", (Argument("ARG1", (2,)),)),)
    marked = with_references(replace(converted(SANK, scheme), propositions=roles))
    assert labelled_pieces(marked, marked.propositions[0]) == [(2, "A1"), (3, "R-A1")]
