"""Enhanced arcs derived from gold basic trees, against the treebank's own, by udeval's ELAS."""

import io
import sys
import time
from collections import Counter
from dataclasses import replace

from udtools import udeval

from arcloom.formats.columns import conllu
from arcloom.model.enhancing import enhancements, with_gaps_filled
from arcloom.model.graph import Graph
from tests.corpora import sentences
from tests.ud_validator import faults


def basic(sentence):
    """The sentence with DEPS as a mere copy of its basic tree."""
    arcs = tuple(sentence.graph.primary.values())
    return replace(sentence, graph=Graph(sentence.graph.size, arcs, frozenset()), empty_nodes=())


def derived(sentence):
    graph, _ = enhancements(sentence.tokens, sentence.graph)
    return replace(sentence, graph=graph, empty_nodes=())


def elas(gold, system):
    """udeval reads no empty nodes, so their paths are collapsed, as in the IWPT shared tasks."""
    texts = ("".join(conllu.write_plain(_collapsed(s)) for s in side) for side in (gold, system))
    files = [udeval.load_conllu(io.StringIO(text), "", {}) for text in texts]
    return 100 * udeval.evaluate(*files)["ELAS"].f1


def _collapsed(sentence):
    graph = sentence.graph
    for node in range(-len(sentence.empty_nodes), 0):
        above = [arc for arc in graph.enhanced if arc.dependent == node]
        below = [arc for arc in graph.enhanced if arc.head == node]
        paths = [
            lower._replace(head=upper.head, label=f"{upper.label}>{lower.label}")
            for upper in above
            for lower in below
        ]
        graph = graph.with_enhanced(above + below, paths)
    return replace(sentence, graph=graph, empty_nodes=())


if __name__ == "__main__":
    for folder in sys.argv[1:] or ["ewt/dev"]:
        gold = list(sentences(folder, "conllu"))
        trees = list(map(basic, gold))
        start = time.perf_counter()
        ours = list(map(derived, trees))
        each = (time.perf_counter() - start) / len(gold)
        filled = list(map(with_gaps_filled, ours))
        print(f"{folder}: {len(gold):,} sentences, {each * 1000:.2f} ms each")
        for name, system in (
            ("basic arcs copied", trees),
            ("derived", ours),
            ("gaps filled", filled),
        ):
            print(f"  {name}: ELAS {elas(gold, system):.2f}")
        for level in (2, 4):
            pairs = zip(filled, gold, strict=True)
            found = [faults(s, level=level) - faults(g, level=level) for s, g in pairs]
            kinds = dict(Counter(fault for some in found for fault in some))
            print(f"  sentences with new faults at level {level}: {sum(map(bool, found))} {kinds}")
