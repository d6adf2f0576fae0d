"""A corpus at a glance: labels, trace kinds (Table 2) and non-projectivity."""

from __future__ import annotations

from collections import Counter

from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

LABELS = "Primary labels"
SECONDARY_LABELS = "Secondary labels"
TRACES = "Trace kinds"
SENTENCES = "Sentences"
NON_PROJECTIVE = "non-projective"
_WITH_SECONDARY = "with secondary arcs"


def _label_key(arc: Arc) -> tuple[str, str]:
    return LABELS if arc.primary else SECONDARY_LABELS, arc.label


def census(sentence: Sentence) -> Counter[tuple[str, str]]:
    """What one sentence adds to the summary, by group and item."""
    graph = sentence.graph
    counts = Counter(map(_label_key, graph.arcs))
    if sentence.tree:
        counts.update((TRACES, kind) for _, _, kind in TreeIndex(sentence.tree).coindexed())
    counts[SENTENCES, "all"] = 1
    counts[SENTENCES, NON_PROJECTIVE] = bool(graph.non_projective())
    counts[SENTENCES, _WITH_SECONDARY] = bool(graph.secondary)
    return +counts


def arcs_counted_as(key: tuple[str, str], sentence: Sentence) -> list[Arc]:
    if key == (SENTENCES, NON_PROJECTIVE):
        return sentence.graph.non_projective()
    if key == (SENTENCES, _WITH_SECONDARY):
        return list(sentence.graph.secondary)
    return [arc for arc in sentence.graph.arcs if _label_key(arc) == key]


def traces_counted_as(key: tuple[str, str], index: TreeIndex) -> list[int]:
    return [trace for trace, _, kind in index.coindexed() if (TRACES, kind) == key]
