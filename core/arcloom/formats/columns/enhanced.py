"""The DEPS column of CoNLL-U, which holds secondary arcs and may repeat the primary ones."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import islice

from arcloom.formats.columns.tabular import NUMBERS
from arcloom.formats.problems import quoted
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Sentence


def node_addresses(sentence: Sentence) -> dict[str, int]:
    empty = {sentence.address(node): node for node in range(-len(sentence.empty_nodes), 0)}
    return dict(islice(NUMBERS.items(), len(sentence.tokens) + 1)) | empty


class DepsReader:
    """Builds a graph from known primary arcs and one DEPS cell after another."""

    def __init__(self, sentence: Sentence, primary: Mapping[int, Arc]) -> None:
        self._size = len(sentence.tokens)
        self._nodes = node_addresses(sentence)
        self._primary = primary
        self._secondary: dict[Arc, None] = {}
        self._unlisted = set(primary)

    def read(self, node: int, cell: str) -> None:
        if cell == "_":
            return
        own = self._primary.get(node)
        entries = cell.split("|")
        if own and "|" in own.label and (whole := f"|{own.head}:{own.label}|") in f"|{cell}|":
            # Some treebanks have labels with a bar, which here would part two arcs.
            self._unlisted.discard(node)
            entries = f"|{cell}|".replace(whole, "|", 1).split("|")[1:-1]
        for entry in entries:
            address, _, label = entry.partition(":")
            head = self._nodes.get(address)
            if head is None or not label:
                raise ValueError(f"The DEPS entry {quoted(entry)} is not an arc of this sentence.")
            if own and own.head == head and own.label == label:
                self._unlisted.discard(node)
            else:
                self._secondary[Arc(head, node, label, False)] = None

    def graph(self) -> Graph:
        unused = not self._secondary and len(self._unlisted) == len(self._primary)
        arcs = (*self._primary.values(), *self._secondary)
        return Graph(self._size, arcs, None if unused else frozenset(self._unlisted))


def deps_cells(sentence: Sentence, graph: Graph) -> dict[int, str]:
    """The DEPS cell of each node that has one."""
    if graph.unlisted is None and not graph.secondary:
        return {}
    unlisted = graph.unlisted or ()
    cells = {
        word: f"{arc.head}:{arc.label}"
        for word, arc in graph.primary.items()
        if word not in unlisted
    }
    incoming: dict[int, list[Arc]] = {}
    for arc in graph.secondary:
        incoming.setdefault(arc.dependent, []).append(arc)
    for node, arcs in incoming.items():
        if node in cells:
            arcs.append(graph.primary[node])
        arcs.sort(key=lambda arc: (sentence.position(arc.head), arc.label))
        cells[node] = "|".join([f"{sentence.address(arc.head)}:{arc.label}" for arc in arcs])
    return cells
