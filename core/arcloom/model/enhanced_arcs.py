"""How UD's enhanced graph, the DEPS column, stands to the primary arcs.

DEPS may list a primary arc `obl` as `obl:in`. That secondary arc is the primary arc's *twin*,
and `in` is its *marker*.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from arcloom.model.graph import ROOT, Arc, Graph

#: `nsubj:xsubj` is a relation of its own, and not `nsubj` with a marker.
CONTROLLED = ":xsubj"
#: A marker may hold lower-case and caseless letters, and the marks that combine with them.
MARKER_LETTERS = ("Ll", "Lm", "Lo", "Mn", "Mc", "Me")
#: The relations that take a marker, by the kind of word that the marker is.
_MARKED_BY = {"obl": "case", "nmod": "case", "acl": "case", "advcl": "case", "conj": "cc"}
#: These subtypes say what a marker would say, or that there is none.
_UNMARKED_SUBTYPES = {"poss", "relcl", "agent", "unmarked", "tmod", "npmod", "desc"}
_UNIVERSAL = frozenset(
    "acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse "  # noqa: SIM905
    "dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis "
    "punct reparandum root vocative xcomp".split()
)
#: The share of labels that must be UD's. Others may be slips, and other schemes have some of them.
_MOSTLY = 0.8


def relation(label: str) -> str:
    """The universal relation, without subtype or marker."""
    return label.partition(":")[0]


def is_ud(graph: Graph) -> bool:
    """Whether the primary arcs are those of Universal Dependencies."""
    known = sum(relation(arc.label) in _UNIVERSAL for arc in graph.primary.values())
    return known > 0 and known >= _MOSTLY * len(graph.primary)


def uses_deps(graph: Graph) -> bool:
    return graph.unlisted is not None or bool(graph.secondary)


def is_enhanced(graph: Graph) -> bool:
    return uses_deps(graph) and is_ud(graph)


def echoes(label: str, plain: str) -> bool:
    """Whether a label is the plain one, perhaps with a marker."""
    is_control = label.endswith(CONTROLLED) and label != plain
    return f"{label}:".startswith(f"{plain}:") and not is_control


def twins(graph: Graph) -> dict[int, Arc]:
    """By word, what DEPS shows for its primary arc: that arc itself, or its twin."""
    found: dict[int, Arc] = {}
    for arc in sorted(graph.enhanced, key=lambda arc: (not arc.primary, arc.label)):
        own = graph.primary.get(arc.dependent)
        if own and own.head == arc.head and echoes(arc.label, own.label):
            found.setdefault(arc.dependent, arc)
    return found


def marker_kind(label: str) -> str | None:
    """The relation of the word that would be this label's marker; None if it takes none."""
    relation, _, subtype = label.partition(":")
    return None if subtype in _UNMARKED_SUBTYPES or ":" in subtype else _MARKED_BY.get(relation)


def marked_label(label: str, old: Arc, twin: Arc) -> str:
    """A new label with the marker of an old arc's twin, if it can take that marker."""
    kind = marker_kind(label)
    fits = label == old.label or (kind and kind == marker_kind(old.label))
    return label + twin.label.removeprefix(old.label) if fits else label


def reachable(graph: Graph) -> set[int]:
    """The nodes that DEPS joins to the root."""
    below: dict[int, list[int]] = {}
    for arc in graph.enhanced:
        below.setdefault(arc.head, []).append(arc.dependent)
    found, stack = {ROOT}, [ROOT]
    while stack:
        new = set(below.get(stack.pop(), ())) - found
        found |= new
        stack += new
    return found


def reconnected(graph: Graph, nodes: Collection[int]) -> Graph:
    """The graph with those of these nodes that DEPS has cut off joined to the root again.

    A word gets its primary arc listed. An empty node has none, and depends on the root word.
    """
    while True:
        found = reachable(graph)
        lost = sorted(node for node in nodes if node not in found)
        words = [word for word in lost if graph.head(word) in found]
        roots = [word for word in graph.children(ROOT) if word in found]
        if words:
            graph = replace(graph, unlisted=(graph.unlisted or frozenset()) - {words[0]})
        elif lost and lost[0] < 0 and roots:
            graph = graph.adding(Arc(roots[0], lost[0], "dep", primary=False))
        else:
            return graph


def as_written(graph: Graph) -> Graph:
    """The graph with `unlisted` as a reader would find it in the DEPS that we write."""
    if not graph.unlisted:
        return graph
    unlisted = graph.unlisted.intersection(graph.primary)
    is_unused = unlisted and not graph.secondary and len(unlisted) == len(graph.primary)
    return replace(graph, unlisted=None if is_unused else unlisted)
