import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.model.graph import ROOT
from arcloom.parsing.base import derivation
from arcloom.parsing.shift_reduce.transforms import Edge, Mark, encode, with_backbone
from arcloom.parsing.shift_reduce.transitions import SYSTEMS, Action, Move, initial_state
from tests.parsing.graphs import any_graphs, control, projective_dags, quick

each_system = pytest.mark.parametrize("system", SYSTEMS.values(), ids=SYSTEMS)


def moves(system, pairs):
    edges = [Edge(head, word, Mark("")) for head, word in pairs]
    return [str(state.action) for state in SYSTEMS[system].oracle(edges, 3).history()]


def test_figure_2a_of_the_paper():
    expected = ["SHIFT", "SHIFT", "LEFT-ATTACH", "SHIFT", "LEFT-REDUCE", "LEFT-REDUCE"]
    assert moves("basic", [(2, 1), (3, 1), (3, 2), (4, 3)])[:-2] == expected


def test_figure_2b_of_the_paper():
    expected = ["SHIFT", "SHIFT", "SHIFT", "RIGHT-ATTACH", "RIGHT-REDUCE", "SHIFT", "RIGHT-REDUCE"]
    assert moves("basic", [(1, 2), (1, 3), (2, 3), (4, 1)])[:-2] == expected


def test_arc_eager_makes_each_arc_at_the_first_opportunity():
    expected = ["SHIFT", "RIGHT-ARC", "SHIFT", "RIGHT-ARC", "REDUCE", "RIGHT-ARC", "SHIFT"]
    assert moves("arc-eager", [(1, 2), (1, 3), (2, 3), (4, 1)])[:7] == expected


@each_system
@quick
@given(dag=projective_dags())
def test_the_oracle_rebuilds_every_projective_dag_by_legal_actions(system, dag):
    edges, size = dag
    edges = with_backbone(edges, size)
    final = system.oracle(edges, size)
    assert sorted(final.edges()) == sorted(edges)
    assert all(state.action.kind in system.legal(state.previous, size) for state in final.history())


@each_system
@quick
@given(graph=any_graphs())
def test_the_oracle_rebuilds_any_transformed_graph(system, graph):
    edges = encode(graph)
    assert set(system.oracle(edges, graph.size).edges()) == set(edges)


@each_system
@quick
@given(size=st.integers(1, 6), choices=st.lists(st.integers(0, 20), min_size=60, max_size=60))
def test_legal_actions_never_lead_to_a_dead_end_or_to_opposite_arcs(system, size, choices):
    state = initial_state(size)
    for choice in choices:
        if system.is_final(state):
            break
        legal = system.legal(state, size)
        assert legal
        move, backbone = legal[choice % len(legal)]
        mark = None if move in (Move.SHIFT, Move.REDUCE) else Mark("x", backbone=backbone)
        state = system.apply(state, Action(move, mark))
    pairs = {edge[:2] for edge in state.edges()}
    assert not any((word, head) in pairs for head, word in pairs)


def test_a_tree_takes_no_attach_actions():
    graph = control("otters", "mend", "raft").graph
    steps = derivation(graph.without(graph.secondary), SYSTEMS["basic"])
    assert len(steps) == 1 + 7 + 6
    assert not any("ATTACH" in step.action for step in steps)


@each_system
def test_steps_begin_with_the_whole_input_and_end_with_the_graph(system):
    graph = control("otters", "mend", "raft").graph
    steps = derivation(graph, system)
    assert steps[0][1:] == ((), (1, 2, 3, 4, 5, 6, ROOT), ())
    assert steps[1][:3] == ("SHIFT", (1,), (2, 3, 4, 5, 6, ROOT))
    assert any(step.action.endswith("SBJ↑IM (secondary)") for step in steps)
    assert set(steps[-1].arcs) == set(graph.arcs)
