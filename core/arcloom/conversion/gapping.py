"""Gapping: the remnants in *Kim ordered tea, and Lee coffee* (section 3.3.3)."""

from __future__ import annotations

from arcloom.conversion.nodes import Node, Trace, WorkingTree
from arcloom.model.graph import Arc


def find_remnants(tree: WorkingTree) -> list[tuple[Trace, Node]]:
    """Each gap index of a conjunct that lacks a verb, with its counterpart in the full one."""
    return [
        (gap, counterpart)
        for gap in tree.indices.gaps
        if (counterpart := tree.indices.antecedent(gap)) and gap.site.has_words()
    ]


def mark_remnants(pairs: list[tuple[Trace, Node]]) -> None:
    for gap, _ in pairs:
        gap.site.mark("gapped")
        gap.site.trace = gap


def lift_remnants(pairs: list[tuple[Trace, Node]]) -> None:
    """Dissolve each gapped conjunct, so that its remnants stand beside the conjunction."""
    for gap, counterpart in pairs:
        conjunct = gap.site.parent
        if conjunct is None or conjunct.parent is None or conjunct.dominates(counterpart):
            continue
        if any(
            child.category.startswith(("VB", "VP")) and not child.trace
            for child in conjunct.children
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
