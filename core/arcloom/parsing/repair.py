"""Making one connected analysis of whatever arcs a parser and the user have proposed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc, Graph

#: Arcs with their probabilities.
Scored = dict[Arc, float]


class _Forest:
    """Primary arcs that are accepted one by one, as long as they can still become a tree.

    Each analysis in a beam passes through here, so networkx would slow parsing.
    """

    def __init__(self) -> None:
        self.heads: dict[int, int] = {}
        self.root = 0

    def top(self, word: int) -> int:
        while word in self.heads:
            word = self.heads[word]
        return word

    def accept(self, head: int, word: int) -> bool:
        if word in self.heads or (head == ROOT and self.root) or self.top(head) == word:
            return False
        self.heads[word] = head
        if head == ROOT:
            self.root = word
        return True


def check_fixed(arcs: Iterable[Arc], size: int) -> list[Arc]:
    """The user's arcs between words. Raises ValueError if no tree can hold the primary ones."""
    import networkx as nx

    fixed = sorted({arc for arc in arcs if arc.head >= 0 and arc.dependent > 0})
    tree: nx.DiGraph[int] = nx.DiGraph()
    tree.add_nodes_from(range(size + 1))
    for arc in fixed:
        checkpoint()
        if max(arc.head, arc.dependent) > size:
            raise ValueError(f"The arc {arc.head} → {arc.dependent} leaves the sentence.")
        if not arc.primary:
            continue
        is_second = tree.pred[arc.dependent] or (arc.head == ROOT and tree.succ[ROOT])
        if is_second or nx.has_path(tree, arc.dependent, arc.head):
            raise ValueError(
                f"The arc {arc.head} → {arc.dependent} makes a cycle, a second root or a second "
                "head. Change it or another of the fixed arcs, and parse again."
            )
        tree.add_edge(arc.head, arc.dependent)
    return fixed


def is_displaced(arc: Arc, fixed: Iterable[Arc], graph: Graph) -> bool:
    """Where the user has given a head its subject, a shared one is a second, unless conjoined."""
    above = graph.ancestors(arc.dependent)
    return any(
        own.ends == arc.ends
        or ((own.head, own.label) == (arc.head, arc.label) and own.dependent not in above)
        for own in fixed
    )


def connect(
    proposed: Mapping[Arc, float], size: int, labels: tuple[str, str], fixed: Iterable[Arc] = ()
) -> Scored:
    """The arcs, changed as little as possible so that the primary ones are a tree with one root.

    `labels` are those for a root arc and for any other arc that has to be invented. Such an arc
    has probability 0, so it is the first to be doubted. Fixed arcs have probability 1.
    """
    checkpoint()
    root_label, other_label = labels
    result = dict.fromkeys(fixed, 1.0)
    forest = _Forest()
    for arc in result:
        if arc.primary:
            forest.accept(arc.head, arc.dependent)
    taken = {arc.labelled_ends for arc in result}
    for arc in sorted(proposed, key=lambda a: (not a.primary, -proposed[a])):
        if arc.labelled_ends in taken:
            continue
        # A secondary arc serves as the primary one of a word that is left without.
        is_accepted = forest.accept(arc.head, arc.dependent)
        if is_accepted or not arc.primary:
            result[arc._replace(primary=is_accepted)] = proposed[arc]
            taken.add(arc.labelled_ends)
    loose = [word for word in range(1, size + 1) if word not in forest.heads]
    if loose and not forest.root:
        tops = [forest.top(word) for word in range(1, size + 1)]
        forest.accept(ROOT, max(loose, key=tops.count))
        loose.remove(forest.root)
        result[Arc(ROOT, forest.root, root_label)] = 0.0
    result.update({Arc(forest.root, word, other_label): 0.0 for word in loose})
    for arc in [arc for arc in result if not arc.primary]:
        if arc._replace(primary=True) in result:
            del result[arc]
    return {arc: result[arc] for arc in sorted(result, key=lambda a: (not a.primary, a.dependent))}
