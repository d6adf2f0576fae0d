"""Gapping: the remnants in *Kim ordered tea, and Lee coffee* (section 3.3.3)."""

from __future__ import annotations

from arcloom.conversion.nodes import Node, Trace, WorkingTree
from arcloom.model.graph import Arc


def find_remnants(tree: WorkingTree) -> list[tuple[Trace, Node]]:
    """Each gap index of a conjunct that lacks a verb, with its counterpart in the full one."""
    counterparts: dict[int, Node] = {}
    pairs = []
    for gap in tree.gaps:
        # In the later style both members of a pair carry `=`, and the first is the counterpart.
        counterpart = tree.antecedent(gap) or counterparts.setdefault(gap.coindex, gap.site)
        if counterpart is not gap.site and gap.site.is_overt():
            pairs.append((gap, counterpart))
    return pairs


def lift_remnants(pairs: list[tuple[Trace, Node]]) -> None:
    """Dissolve each gapped conjunct, so that its remnants stand beside the conjunction."""
    for gap, _ in pairs:
        gap.site.mark("gapped")
        gap.site.trace = gap
    for gap, counterpart in pairs:
        conjunct = gap.site.parent
        if conjunct is None or conjunct.parent is None or conjunct.dominates(counterpart):
            continue
        if any(
            child.category[:2] in ("VB", "VP") and not child.trace for child in conjunct.children
        ):
            continue
        parent = conjunct.parent
        for child in list(conjunct.children):
            parent.insert(parent.children.index(conjunct), child)
        conjunct.detach()


def attach_to_counterparts(
    pairs: list[tuple[Trace, Node]], arcs: list[Arc], tops: list[Node]
) -> None:
    """Use each gap index as the arc: *Lee* depends on *Kim*, and *coffee* on *tea*."""
    for gap, counterpart in pairs:
        word, above = gap.site.word, counterpart.word
        if tops[word] is not gap.site or gap.site.link is None:
            continue
        while above and above != word:
            above = arcs[above - 1].head
        if counterpart.word and not above:
            arcs[word - 1] = arcs[word - 1]._replace(head=counterpart.word)
            reason = "gapping: a remnant depends on its counterpart"
            gap.site.link = gap.site.link._replace(head_reason=reason)
