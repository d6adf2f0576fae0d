"""Our own graph algorithms, which are kept for their speed, against networkx's."""

import itertools
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.comparison.fstructures.pairing import pair_nodes
from arcloom.lfg.banks.triples import from_triples
from arcloom.lfg.grammar.extraction import FRAGMENTS
from arcloom.model.fstructure import FStructure, Triple
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.parsing.neural.arborescence import are_trees, best_tree, total
from arcloom.parsing.repair import check_fixed, connect
from arcloom.parsing.shift_reduce.transforms import edges_of, reverse_cycles, with_backbone
from tests.parsing.graphs import any_graphs
from tests.support import SAMPLE


@st.composite
def trees(draw):
    order = draw(st.permutations(range(1, draw(st.integers(1, 9)) + 1)))
    heads = [ROOT, *(draw(st.sampled_from(order[:place])) for place in range(1, len(order)))]
    return Graph(len(order), tuple(Arc(h, w, "a") for h, w in zip(heads, order, strict=True)))


graphs = st.one_of(any_graphs(), trees())


def primary(graph):
    return graph.without(graph.secondary).to_networkx()


@given(graphs)
def test_subtrees_and_ancestors(graph):
    reference = primary(graph)
    for word in range(1, graph.size + 1):
        assert graph.subtree(word) == nx.descendants(reference, word) | {word}
        nearest_first = nx.dfs_preorder_nodes(reference.reverse(), word)
        above = [node for node in nearest_first if node not in (word, ROOT)]
        assert [node for node in graph.ancestors(word) if node != word] == above


@given(graphs)
def test_cycles_and_trees(graph):
    reference = primary(graph)
    assert graph.in_cycles() == sorted(itertools.chain(*nx.simple_cycles(reference)))
    is_rooted = nx.is_arborescence(reference)
    assert graph.is_tree() == (is_rooted and reference.out_degree(ROOT) == 1)
    if not graph.headless():
        heads = [ROOT, *map(graph.head, range(1, graph.size + 1))]
        assert are_trees(np.array([heads])).tolist() == [is_rooted]


@given(graphs)
def test_non_projective_arcs(graph):
    reference = primary(graph)
    assert set(graph.non_projective()) == {
        arc
        for arc in graph.primary.values()
        for word in range(min(arc.ends) + 1, max(arc.ends))
        if arc.head != ROOT and word in graph.primary and not nx.has_path(reference, arc.head, word)
    }


@given(st.integers(2, 12), st.integers(0, 10_000))
def test_the_best_tree_is_the_maximum_arborescence_with_one_root(size, seed):
    scores = np.random.default_rng(seed).integers(1, 100, (size, size)).astype(float)
    # Every other arc gains more than a second root could, so there is only one.
    bonus = 100 * size
    reference = nx.DiGraph()
    for head, word in itertools.permutations(range(size), 2):
        if word != ROOT:
            reference.add_edge(head, word, weight=scores[word, head] + (bonus if head else 0))
    best = nx.maximum_spanning_arborescence(reference)
    assert total(scores, best_tree(scores)) == sum(scores[word, head] for head, word in best.edges)


@given(graphs)
def test_repair_gives_an_arborescence_and_keeps_a_forest_whole(graph):
    repaired = Graph(graph.size, tuple(connect(dict.fromkeys(graph.arcs, 1), graph.size, "RD")))
    assert nx.is_arborescence(primary(repaired))
    if nx.is_branching(primary(graph)) and len(graph.children(ROOT)) <= 1:
        assert set(check_fixed(graph.arcs, graph.size)) == set(graph.arcs)
        assert set(graph.primary.values()) <= set(repaired.arcs)
    else:
        with pytest.raises(ValueError, match="makes a cycle, a second root"):
            check_fixed(graph.arcs, graph.size)


@given(graphs)
def test_arcs_are_reversed_only_for_cycles_and_fillers_make_none(graph):
    def is_dag(edges):
        return nx.is_directed_acyclic_graph(nx.DiGraph((e.head, e.dependent) for e in edges))

    edges = edges_of(graph)
    turned = reverse_cycles(edges)
    assert (turned == edges) == is_dag(edges)
    assert is_dag(with_backbone(turned, graph.size))


@given(st.sets(st.tuples(st.integers(0, 6), st.integers(0, 6)), max_size=8))
def test_what_the_outermost_fstructure_does_not_reach_is_among_its_fragments(pairs):
    reference = nx.DiGraph([(0, 1), *pairs])
    root = from_triples(Triple(f"r{b}", f"w{a}~{a}", f"w{b}~{b}") for a, b in reference.edges)
    assert {part.pred for part in root.walk()} == {f"w{node}" for node in reference}
    root.features.pop(FRAGMENTS, None)
    reached = {0} | nx.descendants(reference, 0)
    assert {part.pred for part in root.walk()} == {f"w{node}" for node in reached}


_features = st.dictionaries(st.sampled_from(["NUM", "PERS", "CASE"]), st.sampled_from("xy"))


@given(*[st.lists(_features, min_size=1, max_size=5)] * 2)
def test_repeated_predicates_are_paired_by_a_maximum_weight_matching(left, right):
    def structure(features):
        made = FStructure("gull")
        made.features.update(features)
        return made

    def shared(one, other):
        return len(one.features.items() & other.features.items())

    ours, gold = list(map(structure, left)), list(map(structure, right))
    reference = nx.Graph((a, b, {"weight": shared(a, b)}) for a in ours for b in gold)
    best = nx.max_weight_matching(reference)
    pairs, _ = pair_nodes(ours, gold)
    assert sum(itertools.starmap(shared, pairs.items())) == sum(itertools.starmap(shared, best))


def test_converting_checking_and_analysing_a_sentence_do_not_import_networkx(tmp_path):
    script = """
import sys
from arcloom_app.cli import main
for command, name in (("convert", "a.conllu"), ("check", "b.txt"), ("fstructure", "c.txt")):
    main([command, sys.argv[1], "-o", f"{sys.argv[2]}/{name}"])
print("networkx" in sys.modules)
"""
    command = [sys.executable, "-c", script, str(SAMPLE), str(tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert (done.stdout.strip(), len(list(tmp_path.iterdir()))) == ("False", 3)
