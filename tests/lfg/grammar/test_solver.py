import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.lfg.grammar.equations import Instance, parse_equations
from arcloom.lfg.grammar.solver import Solver


def solved(*rows):
    """Each row has the equations of one daughter of variable 0, from variable 1 on."""
    solver = Solver()
    solver.solve(
        Instance(equation, 0, down)
        for down, row in enumerate(rows, 1)
        for equation in parse_equations(row)
    )
    return solver


def holds(solver, text, down=1):
    return all(solver.holds(e, Instance(e, 0, down)) for e in parse_equations(text))


def test_paths_are_made_as_needed():
    solver = solved("(↑ SPEC DET)=↓ (↓ NUM)=sg")
    assert holds(solver, "(↑ SPEC DET NUM)=c sg ¬(↑ SPEC QUANT)")


def test_reentrancy_shares_what_comes_later():
    solver = solved("(↑ XCOMP)=↓ (↑ SUBJ)=(↓ SUBJ)", "(↑ SUBJ)=↓ (↓ NUM)=pl")
    assert holds(solver, "(↑ XCOMP SUBJ NUM)=c pl")


def test_sets_unite():
    solver = solved("↓∈(↑ ADJUNCT)", "(↓ ADJUNCT)=(↓ OTHER) ↓∈(↓ ADJUNCT)", "↓∈(↑ ADJUNCT)")
    assert [holds(solver, "↓∈(↑ ADJUNCT)", down) for down in (1, 2, 3)] == [True, False, True]


def test_a_clash_names_both_equations_and_keeps_the_first():
    solver = solved("(↑ NUM)=sg", "(↑ PERS)=3", "(↑ NUM)=pl")
    (conflict,) = solver.conflicts
    assert (conflict.attribute, conflict.first.down, conflict.second.down) == ("NUM", 1, 3)
    assert holds(solver, "(↑ NUM)=c sg (↑ PERS)=c 3")


def test_a_failed_unification_leaves_nothing_behind():
    solver = solved("(↑ NUM)=sg", "(↓ CASE)=nom (↓ NUM)=pl ↑=↓")
    assert len(solver.conflicts) == 1
    assert holds(solver, "¬(↑ CASE)")


def test_semantic_forms_are_unique_even_if_spelled_alike():
    assert len(solved("(↑ PRED)='cod'", "(↑ PRED)='cod'").conflicts) == 1
    assert solved("(↑ FORM)=cod", "(↑ FORM)=cod").conflicts == []


def test_a_disjunction_backtracks_for_a_later_one():
    solver = solved("{(↑ NUM)=sg | (↑ NUM)=pl}", "{(↑ NUM)=pl | (↑ NUM)=dual}")
    assert solver.conflicts == []
    assert holds(solver, "(↑ NUM)=c pl")


def test_a_disjunction_without_a_way_out_clashes():
    (conflict,) = solved("{(↑ NUM)=pl | (↑ NUM)=dual}", "(↑ NUM)=sg").conflicts
    assert (conflict.first.down, conflict.second.down) == (2, 1)


def test_constraints_test_the_whole_solution_and_add_nothing():
    assert solved("(↑ TENSE)", "(↑ TENSE)=past").conflicts == []
    assert [c.attribute for c in solved("(↑ TENSE)").conflicts] == ["TENSE"]
    assert len(solved("¬(↑ TENSE)", "(↑ TENSE)=past").conflicts) == 1
    assert len(solved("(↑ TENSE)=c past").conflicts) == 1


def test_cycles_unify():
    solver = solved("(↓ COMP)=↓ (↑ COMP COMP)=↑ ↑=↓ (↑ NUM)=sg")
    assert holds(solver, "(↑ COMP COMP COMP NUM)=c sg")


@pytest.mark.parametrize("text", ["(↑ subj)=↓", "{↑=↓", "↑=↓ | ↑=↓", "↓∈↑", "↑=sg"])
def test_malformed_equations_are_refused(text):
    with pytest.raises(ValueError, match="“"):
        parse_equations(text)


_EQUATIONS = ["↑=↓", "(↑ A)=↓", "(↑ A)=(↓ B)", "(↓ B N)=sg", "(↑ A N)=pl", "(↑ B)=↓", "(↓ N)=sg"]


@given(st.lists(st.sampled_from(_EQUATIONS), max_size=8), st.randoms())
def test_satisfiability_does_not_depend_on_order(texts, random):
    instances = [Instance(parse_equations(t)[0], 0, n % 2 + 1) for n, t in enumerate(texts)]
    first, second = Solver(), Solver()
    first.solve(instances)
    second.solve(random.sample(instances, len(instances)))
    assert bool(first.conflicts) == bool(second.conflicts)
    left_out = [conflict.second for conflict in first.conflicts]
    assert all(first.holds(i.equation, i) for i in instances if i not in left_out)
