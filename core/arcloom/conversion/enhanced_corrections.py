"""Corrections to a graph whose secondary arcs are UD's enhanced graph.

Most of its changes merely follow the primary arcs. They are no corrections of their own, and are
worked out again wherever the corrections are applied.
"""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.conversion.carrying import ArcCorrections
from arcloom.conversion.converter import Converter
from arcloom.model.enhancing.following import carried
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Token


def _listed(graph: Graph) -> set[Arc]:
    return {arc._replace(primary=False) for arc in graph.enhanced}


def enhanced_between(tokens: Sequence[Token], before: Graph, after: Graph) -> ArcCorrections:
    """A change to DEPS alone counts as one of a secondary arc, even if it lists a primary one."""
    own, removed = ArcCorrections.between(before.basic, after.basic)
    followed, listed = _listed(carried(tokens, before, after.basic)), _listed(after)
    return ArcCorrections(own | (listed - followed), removed | (followed - listed))


def enhanced_with(tokens: Sequence[Token], fresh: Graph, corrections: ArcCorrections) -> Graph:
    own, removed = (frozenset(arc for arc in arcs if arc.primary) for arcs in corrections)
    graph = carried(tokens, fresh, ArcCorrections(own, removed).applied_to(fresh.basic))
    return graph.with_enhanced(corrections.removed - removed, sorted(corrections.own - own))


def in_labels_of(converter: Converter, corrections: ArcCorrections, fresh: Graph) -> ArcCorrections:
    """UD shares no label with another scheme, so only the heads that were chosen can cross over."""

    def labelled(arc: Arc) -> Arc:
        is_known = converter.may_write(arc.label) or arc.dependent not in fresh.primary
        if is_known:
            return arc
        old = fresh.primary[arc.dependent]
        vague = converter.label_for("X", "X", *(() if arc.head else ("root",)))
        return arc._replace(label=old.label if old.head == arc.head else vague)

    own = frozenset(labelled(arc) for arc in corrections.own if arc.primary)
    return ArcCorrections(own, frozenset(arc for arc in corrections.removed if arc.primary))
