"""Whether a UD treebank has enhanced arcs. A valid one has them in every sentence or in none."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from arcloom.corpus.document import Snapshot
from arcloom.model.enhanced_arcs import is_ud, uses_deps

_MOST_BLOCKS, _ENOUGH_SENTENCES = 200, 15


def has_enhanced_arcs(snapshot: Snapshot, blocks: Iterable[int]) -> bool | None:
    """As most of the first UD sentences in these blocks have it; None if there are none."""
    graphs = (s.graph for block in islice(blocks, _MOST_BLOCKS) for s in snapshot.at(block))
    sample = [uses_deps(graph) for graph in islice(filter(is_ud, graphs), _ENOUGH_SENTENCES)]
    return 2 * sum(sample) >= len(sample) if sample else None
