"""Changing an enhanced graph as another one changes, while keeping what is its own."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.model.enhanced_arcs import echoes, marked_label, relation, twins
from arcloom.model.graph import ROOT, Arc, Graph

#: An arc that goes, and the one that comes in its place. Either may be lacking.
_Change = tuple[Arc | None, Arc | None]


def merged(actual: Graph, old: Graph, new: Graph) -> Graph:
    """`actual`, which has the primary arcs of `old`, changed as `old` changes into `new`.

    Where it differs from `old`, in an arc more or less or in another label, it still differs.
    """
    changes = [
        *_of_twins(actual, old, new),
        *_of_other_arcs(actual, old, new),
        *_at_empty_nodes(actual, new),
    ]
    gone = {arc for arc, _ in changes}
    arcs = [arc for arc in actual.enhanced if arc not in gone]
    if actual.children(ROOT) != new.children(ROOT):
        arcs = [arc for arc in arcs if not _claims_root(arc, new)]
    taken = {(*arc.ends, relation(arc.label)) for arc in arcs}
    for _, arc in changes:
        if arc and (key := (*arc.ends, relation(arc.label))) not in taken:
            taken.add(key)
            arcs.append(arc)
    return new.basic.with_enhanced(new.primary.values(), arcs)


def _claims_root(arc: Arc, basic: Graph) -> bool:
    """Some treebanks repeat the root's arc for its conjuncts."""
    return arc.head == ROOT and basic.head(arc.dependent) != ROOT


def _of_twins(actual: Graph, old: Graph, new: Graph) -> Iterator[_Change]:
    owns, olds, news = twins(actual), twins(old), twins(new)
    for word in range(1, new.size + 1):
        before, after = old.primary.get(word), new.primary.get(word)
        own, was, now = owns.get(word), olds.get(word), news.get(word)
        if (before, was) == (after, now):
            continue
        if not (before and after) or (was is None) != (now is None) or own == was:
            yield own, now
        elif own:
            is_same_marker = _marker(was, before) == _marker(now, after)
            kept = after._replace(label=marked_label(after.label, before, own))
            yield own, kept if is_same_marker else now
        elif after.head == ROOT or relation(before.label) == "orphan" != relation(after.label):
            # DEPS left the arc out for a reason that no longer holds.
            yield None, now


def _marker(twin: Arc | None, primary: Arc) -> str:
    return twin.label.removeprefix(primary.label) if twin else ""


def _others(graph: Graph) -> list[Arc]:
    return sorted(set(graph.secondary).difference(twins(graph).values()))


def _of_other_arcs(actual: Graph, old: Graph, new: Graph) -> Iterator[_Change]:
    olds, news = _others(old), _others(new)
    unchanged = set(olds).intersection(news)
    owns = [arc for arc in _others(actual) if arc not in unchanged]
    coming = [arc for arc in news if arc not in unchanged]
    for was in (arc for arc in olds if arc not in unchanged):
        own = was if was in owns else next((arc for arc in owns if arc.ends == was.ends), None)
        now = _successor(was, coming)
        if now:
            coming.remove(now)
        if own:
            yield own, now._replace(label=own.label) if now and now.label == was.label else now
    for now in coming:
        yield None, now


def _successor(arc: Arc, arcs: list[Arc]) -> Arc | None:
    """The same arc under another label, or with one of its ends moved."""
    relabelled = (other for other in arcs if other.ends == arc.ends)
    moved = (
        other
        for other in arcs
        if other.label == arc.label and (other.head == arc.head or other.dependent == arc.dependent)
    )
    return next(relabelled, None) or next(moved, None)


def _at_empty_nodes(actual: Graph, new: Graph) -> Iterator[_Change]:
    """In a gapped clause, the twin of a primary arc begins or ends at the empty node."""
    for arc in actual.secondary:
        before, after = actual.primary.get(arc.dependent), new.primary.get(arc.dependent)
        if arc.head >= ROOT or before is None or before == after:
            continue
        if echoes(arc.label, before.label):
            moved = after and after._replace(label=marked_label(after.label, before, arc))
            stays = after and after.head == before.head
            yield arc, moved._replace(head=arc.head) if moved and stays else moved
        for above in actual.secondary:
            if above.ends != (before.head, arc.head) or not echoes(above.label, before.label):
                continue
            if after is None or after.head == ROOT:
                yield above, None
            else:
                yield above, Arc(after.head, arc.head, marked_label(after.label, before, above))
