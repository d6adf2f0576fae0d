"""A corpus at a glance: labels, trace kinds (Table 2) and non-projectivity."""

from __future__ import annotations

from collections import Counter

from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

LABELS = "Primary labels"
SECONDARY_LABELS = "Secondary labels"
TRACES = "Trace kinds"
SENTENCES = "Sentences"
NON_PROJECTIVE = "non-projective"


def census(sentence: Sentence) -> Counter[tuple[str, str]]:
    """What one sentence adds to the summary, by group and item."""
    graph = sentence.graph
    counts = Counter((LABELS if arc.primary else SECONDARY_LABELS, arc.label) for arc in graph.arcs)
    if sentence.tree:
        counts.update((TRACES, kind) for _, _, kind in TreeIndex(sentence.tree).coindexed())
    counts[SENTENCES, "all"] = 1
    counts[SENTENCES, NON_PROJECTIVE] = bool(graph.non_projective())
    counts[SENTENCES, "with secondary arcs"] = bool(graph.secondary)
    return +counts
