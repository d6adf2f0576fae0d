import itertools

import networkx as nx
import pytest
from hypothesis import given

from arcloom.model.graph import Arc, Graph
from arcloom.parsing.repair import check_fixed, connect
from arcloom.parsing.shift_reduce.transforms import (
    decode,
    edges_of,
    encode,
    restore_reversed,
    reverse_cycles,
)
from tests.parsing.graphs import any_graphs, control, quick, sentence


def is_acyclic(edges):
    return nx.is_directed_acyclic_graph(nx.DiGraph([edge[:2] for edge in edges]))


@quick
@given(any_graphs())
def test_reversal_removes_all_cycles_and_is_exactly_undone(graph):
    turned = reverse_cycles(edges_of(graph))
    assert is_acyclic(turned)
    assert restore_reversed(turned) == edges_of(graph)


def test_the_shortest_arc_of_a_cycle_is_reversed():
    graph = Graph(6, (Arc(1, 4, "a"), Arc(4, 6, "b"), Arc(6, 1, "c")))
    assert [e[:2] for e in reverse_cycles(edges_of(graph)) if e.mark.reversed] == [(6, 4)]


@quick
@given(any_graphs())
def test_any_graph_becomes_a_projective_dag_in_which_each_word_has_a_head(graph):
    edges = encode(graph)
    assert is_acyclic(edges)
    assert not any(a.crosses(b) for a, b in itertools.combinations(edges, 2))
    assert sorted(e.dependent for e in edges if e.mark.backbone) == [*range(1, graph.size + 1)]


EXTRAPOSED = sentence(
    "A letter came yesterday from Oslo",
    *[(2, 1, "NMOD"), (3, 2, "SBJ"), (0, 3, "ROOT"), (3, 4, "TMP"), (2, 5, "NMOD"), (5, 6, "PMOD")],
)
REDUCED_RELATIVE = sentence(
    "Boats built here float",
    *[(4, 1, "SBJ"), (1, 2, "APPO"), (2, 3, "LOC"), (0, 4, "ROOT"), (2, 1, "OBJ", False)],
)


@pytest.mark.parametrize("gold", [EXTRAPOSED, REDUCED_RELATIVE, control("wrens", "lift", "kite")])
def test_ordinary_crossings_and_cycles_come_back(gold):
    assert set(decode(encode(gold.graph), gold.graph.size)) == set(gold.graph.arcs)


def test_a_crossing_arc_is_lifted_to_the_grandparent():
    assert [edge[:2] for edge in encode(EXTRAPOSED.graph) if edge.mark.lift] == [(3, 5)]


@quick
@given(any_graphs())
def test_any_arcs_are_connected_into_a_tree(graph):
    arcs = connect(dict.fromkeys(graph.arcs, 0.5), graph.size, ("ROOT", "DEP"))
    assert Graph(graph.size, tuple(arcs)).is_tree()
    assert sum(arc.primary for arc in arcs) == graph.size
    assert all(chance == 0 for arc, chance in arcs.items() if arc.label in ("ROOT", "DEP"))


def test_the_least_likely_arc_of_a_cycle_gives_way():
    proposed = {Arc(0, 1, "r"): 0.9, Arc(2, 3, "a"): 0.8, Arc(3, 2, "b"): 0.3}
    assert set(connect(proposed, 3, ("r", "dep"))) == {
        (0, 1, "r", 1),
        (2, 3, "a", 1),
        (1, 2, "dep", 1),
    }


@pytest.mark.parametrize(
    "arcs", [[(1, 2), (2, 1)], [(0, 1), (0, 2)], [(1, 3), (2, 3)], [(2, 2)], [(9, 1)]]
)
def test_fixed_arcs_that_fit_no_tree_are_refused(arcs):
    with pytest.raises(ValueError, match="The arc"):
        check_fixed([Arc(head, word, "x") for head, word in arcs], 3)
