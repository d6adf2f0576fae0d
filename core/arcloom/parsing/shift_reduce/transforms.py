"""Any dependency graph as a projective DAG, and back (Sagae and Tsujii, section 2.3).

The root stands after the last word here, as node `size + 1`, so that a parser chooses the root
word last, when it has seen everything.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc, Graph


class Lift(NamedTuple):
    """The way from an edge's new head to its true one: up the backbone, then down to a label."""

    up: int
    down: int
    label: str


class Mark(NamedTuple):
    """A label, with all that is needed to undo the transforms."""

    #: Empty for a filler, which only gives a headless word a place in the DAG.
    label: str
    primary: bool = True
    reversed: bool = False
    #: The backbone is one edge into each word: the primary arc, wherever that is possible.
    backbone: bool = False
    lift: Lift | None = None

    def __str__(self) -> str:
        turned = "⇄" if self.reversed else ""
        lifted = f"↑{self.lift.label}" if self.lift else ""
        text = self.label + turned + lifted
        return text if self.primary else f"{text} (secondary)"


class Edge(NamedTuple):
    head: int
    dependent: int
    mark: Mark

    @property
    def length(self) -> int:
        return abs(self.head - self.dependent)

    @property
    def span(self) -> tuple[int, int]:
        """Its left and its right end."""
        head, dependent, _ = self
        return (head, dependent) if head < dependent else (dependent, head)

    @property
    def left(self) -> int:
        return min(self.head, self.dependent)

    @property
    def right(self) -> int:
        return max(self.head, self.dependent)

    def turned(self) -> Edge:
        return Edge(self.dependent, self.head, self.mark._replace(reversed=not self.mark.reversed))

    def crosses(self, other: Edge) -> bool:
        (a, b), (c, d) = self.span, other.span
        return a < c < b < d or c < a < d < b


def edges_of(graph: Graph) -> list[Edge]:
    """The arcs that a parser can make: not loops, nor those of empty nodes."""
    return [
        Edge(arc.head or graph.size + 1, arc.dependent, Mark(arc.label, arc.primary))
        for arc in dict.fromkeys(graph.arcs)
        if arc.head >= 0 and arc.dependent > 0 and arc.head != arc.dependent
    ]


def encode(graph: Graph) -> list[Edge]:
    """The projective DAG that stands for a graph."""
    return projectivize(with_backbone(reverse_cycles(edges_of(graph)), graph.size), graph.size)


def decode(edges: Sequence[Edge], size: int) -> list[Arc | None]:
    """The arc that each edge stands for; None for a filler."""
    arcs: list[Arc | None] = []
    for head, dependent, mark in restore_reversed(deprojectivize(edges)):
        is_arc = mark.label and dependent <= size
        arc = Arc(ROOT if head > size else head, dependent, mark.label, mark.primary)
        arcs.append(arc if is_arc else None)
    return arcs


def reverse_cycles(edges: Sequence[Edge]) -> list[Edge]:
    """Reverse the shortest arc of each cycle, a secondary one if it has any, until none is left."""
    result = list(edges)
    while cycle := _find_cycle(result):
        checkpoint()
        fresh = [place for place in cycle if not result[place].mark.reversed]
        if not fresh:
            # Reversals made this cycle and could go on for ever; arcs that all run one way cannot.
            return [edge if edge.head > edge.dependent else edge.turned() for edge in edges]
        place = min(fresh, key=lambda p: (result[p].mark.primary, result[p].length))
        result[place] = result[place].turned()
    return result


def restore_reversed(edges: Iterable[Edge]) -> list[Edge]:
    return [edge.turned() if edge.mark.reversed else edge for edge in edges]


def _find_cycle(edges: Sequence[Edge]) -> list[int]:
    """The places of the edges of one cycle. networkx takes ten times as long on so few nodes."""
    incoming: dict[int, list[int]] = {}
    for place, edge in enumerate(edges):
        incoming.setdefault(edge.dependent, []).append(place)
    while incoming:
        path: list[int] = []
        depths = {next(iter(incoming)): 0}
        while depths:
            node = next(reversed(depths))
            if incoming.get(node):
                path.append(incoming[node].pop())
                head = edges[path[-1]].head
                if head in depths:
                    return path[depths[head] :]
                depths[head] = len(path)
            else:
                incoming.pop(node, None)
                del depths[node], path[-1:]
    return []


def with_backbone(edges: Sequence[Edge], size: int) -> list[Edge]:
    """Mark one edge into each word of a DAG, adding fillers for words that have none."""
    result = list(edges)
    headed = {edge.dependent for edge in edges}
    for word in range(1, size + 1):
        if word not in headed:
            checkpoint()
            below = _reachable(result, word)
            over = [e for e in result if e.left < word < e.right and e.head not in below]
            head = min(over, key=lambda edge: edge.length).head if over else size + 1
            result.append(Edge(head, word, Mark("")))
    chosen = set()
    result.sort(key=lambda e: (e.mark.reversed, not e.mark.primary, e.length))
    for place, (head, word, mark) in enumerate(result):
        if word not in chosen:
            chosen.add(word)
            result[place] = Edge(head, word, Mark(mark.label, mark.primary, mark.reversed, True))
    return result


def _reachable(edges: Sequence[Edge], word: int) -> set[int]:
    """Not by networkx, whose graph would have to be built anew for each sentence in training."""
    found, level = {word}, {word}
    while level := {edge.dependent for edge in edges if edge.head in level} - found:
        found |= level
    return found


def projectivize(edges: Sequence[Edge], size: int) -> list[Edge]:
    """Move heads along the backbone until no edges cross, and note in each mark how far.

    Backbone edges are lifted as by Nivre and Nilsson. Another edge may still cross at the head's
    highest point, so its head goes on down towards the dependent, where it must fit.
    """
    heads = {edge.dependent: edge.head for edge in edges if edge.mark.backbone}
    labels = {edge.dependent: edge.mark.label for edge in edges if edge.mark.backbone}
    while word := _shortest_non_projective(heads, size):
        checkpoint()
        heads[word] = heads[heads[word]]

    def moved(edge: Edge, head: int) -> Edge:
        if head == edge.head:
            return edge
        up, down = _route(heads, head, edge.head)
        lift = Lift(len(up) - 1, len(down), labels.get(edge.head, ""))
        return Edge(head, edge.dependent, edge.mark._replace(lift=lift))

    placed = [moved(edge, heads[edge.dependent]) for edge in edges if edge.mark.backbone]
    for edge in sorted((e for e in edges if not e.mark.backbone), key=lambda e: e.length):
        checkpoint()
        up, down = _route(heads, edge.head, heads[edge.dependent])
        candidates = (edge._replace(head=head) for head in (*up, *down))
        fitting = next(c for c in candidates if not any(map(c.crosses, placed)))
        placed.append(moved(edge, fitting.head))
    return list(dict.fromkeys(placed))


def _ancestry(heads: dict[int, int], node: int) -> list[int]:
    found = [node]
    while node in heads:
        found.append(node := heads[node])
    return found


def _route(heads: dict[int, int], origin: int, target: int) -> tuple[list[int], list[int]]:
    """The nodes from `origin` up to the common ancestor, and from below that down to `target`."""
    up, down = _ancestry(heads, origin), _ancestry(heads, target)
    while len(up) > 1 and len(down) > 1 and up[-2] == down[-2]:
        del up[-1], down[-1]
    return up, down[-2::-1]


def _shortest_non_projective(heads: dict[int, int], size: int) -> int:
    """The dependent of the shortest edge over a word that its head does not dominate, or 0."""
    if not _any_crossing(heads):
        return 0
    above = {word: set(_ancestry(heads, word)) for word in heads}
    for word in sorted(heads, key=lambda w: (abs(heads[w] - w), w)):
        checkpoint()
        left, right = sorted((word, heads[word]))
        if right <= size and any(heads[word] not in above[w] for w in range(left + 1, right)):
            return word
    return 0


def _any_crossing(heads: dict[int, int]) -> bool:
    open_ends: list[int] = []
    for left, minus_right in sorted((min(pair), -max(pair)) for pair in heads.items()):
        while open_ends and open_ends[-1] <= left:
            open_ends.pop()
        if open_ends and open_ends[-1] < -minus_right:
            return True
        open_ends.append(-minus_right)
    return False


def deprojectivize(edges: Sequence[Edge]) -> list[Edge]:
    """Give each moved edge the head that its mark leads to, or the nearest with that label."""
    if not any(edge.mark.lift for edge in edges):
        return list(edges)
    backbone = {edge.dependent: edge for edge in edges if edge.mark.backbone}
    children: dict[int, list[int]] = {}
    for edge in backbone.values():
        children.setdefault(edge.head, []).append(edge.dependent)
    taken = {(e.head, e.dependent, e.mark.label) for e in edges if not e.mark.lift}
    result = []
    for head, word, mark in edges:
        if lift := mark.lift:
            start = head
            for _ in range(lift.up):
                start = backbone[start].head if start in backbone else start
            candidates = [
                (abs(depth - lift.down), abs(node - word), node)
                for node, depth in _depths(children, start, word, lift.down + 2).items()
                if (backbone[node].mark.label if node in backbone else "") == lift.label
                and node not in (head, word)
                and (node, word, mark.label) not in taken
            ]
            if candidates:
                _, _, head = min(candidates)
            taken.add((head, word, mark.label))
        result.append(Edge(head, word, mark._replace(lift=None)))
    return result


def _depths(children: dict[int, list[int]], start: int, skip: int, limit: int) -> dict[int, int]:
    depths = {start: 0}
    level = [start]
    for depth in range(1, limit + 1):
        level = [c for n in level for c in children.get(n, ()) if c != skip and c not in depths]
        depths.update(dict.fromkeys(level, depth))
    return depths
