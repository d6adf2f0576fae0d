"""Keeping UD's enhanced graph, the DEPS column, in step with the primary arcs.

DEPS may list a primary arc `obl` as `obl:in`. That secondary arc is the primary arc's *twin*,
and `in` is its *marker*.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from arcloom.model.graph import ROOT, Arc, Graph

#: The relations that take a marker, by the kind of word that the marker is.
_MARKED_BY = {"obl": "case", "nmod": "case", "acl": "case", "advcl": "case", "conj": "cc"}
_UNMARKED_SUBTYPES = {"poss", "relcl", "agent", "unmarked", "tmod", "npmod", "desc"}
#: `nsubj:xsubj` is a relation of its own, and not `nsubj` with a marker.
_CONTROL = "xsubj"


def twin_of(graph: Graph, word: int) -> Arc | None:
    own = graph.primary.get(word)
    if own is None or word not in (graph.unlisted or ()):
        return None
    return _echo(graph, own, word)


def _echo(graph: Graph, arc: Arc, word: int) -> Arc | None:
    """The secondary arc to a word that has this arc's head and label, perhaps with a marker."""
    for other in graph.secondary:
        is_alike = other.ends == (arc.head, word) and f"{other.label}:".startswith(f"{arc.label}:")
        if is_alike and not other.label.endswith(_CONTROL):
            return other
    return None


def _marker_kind(label: str) -> str | None:
    relation, _, subtype = label.partition(":")
    return None if subtype in _UNMARKED_SUBTYPES else _MARKED_BY.get(relation)


def marked_label(label: str, old: Arc, twin: Arc) -> str:
    """A new label with the marker of an old arc's twin, if it can take that marker."""
    kind = _marker_kind(label)
    fits = label == old.label or (kind and kind == _marker_kind(old.label))
    return label + twin.label.removeprefix(old.label) if fits else label


def with_twin(graph: Graph, word: int, label: str) -> Graph:
    """The graph with a word's primary arc shown in DEPS under this label."""
    own, unlisted = graph.primary[word], graph.unlisted or frozenset()
    if label == own.label:
        return replace(graph, unlisted=unlisted - {word})
    twin = Arc(own.head, word, label, primary=False)
    return replace(graph.adding(twin), unlisted=unlisted | {word})


def following(before: Graph, after: Graph, first: Graph) -> Graph:
    """`after`, whose primary arcs were edited, with DEPS brought along.

    `first` is the graph before any correction. It supplies a marker that was lost on the way, as
    when `obl:in` became `obj` and is now `obl` again.
    """
    if not (before.secondary or first.secondary):
        return after
    graph = after
    for word in range(1, after.size + 1):
        old, new = before.primary.get(word), after.primary.get(word)
        if old == new:
            continue
        if twin := twin_of(before, word):
            graph = graph.without([twin])
        could_have_marker = old and _marker_kind(old.label)
        source = before if twin or could_have_marker else first
        if new and (model := twin_of(source, word)):
            graph = with_twin(graph, word, marked_label(new.label, source.primary[word], model))
        if old and new:
            graph = _with_conjuncts_following(graph, old, new)
    return reconnected(graph, reachable(before))


def _with_conjuncts_following(graph: Graph, old: Arc, new: Arc) -> Graph:
    """In *hunt in fields and woods*, DEPS repeats the arc of *fields* for *woods*."""
    for word in graph.children(old.dependent):
        if graph.label(word).partition(":")[0] == "conj" and (echo := _echo(graph, old, word)):
            graph = graph.without([echo])
            if new.head != ROOT:
                label = marked_label(new.label, old, echo)
                graph = graph.adding(Arc(new.head, word, label, primary=False))
    return graph


def reachable(graph: Graph) -> set[int]:
    """The nodes that DEPS joins to the root."""
    unlisted = graph.unlisted or ()
    below: dict[int, list[int]] = {}
    for arc in graph.arcs:
        if not (arc.primary and arc.dependent in unlisted):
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
            graph = with_twin(graph, words[0], graph.label(words[0]))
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
