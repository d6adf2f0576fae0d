"""Punctuation is attached so that no arcs cross because of it."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.corpus.validation.findings import Finding, Fix
from arcloom.corpus.validation.function_words import attaching, is_function_word
from arcloom.model.enhanced_arcs import relation as base
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence

#: Trying the heads of each mark takes too long for live checking of anything longer.
_LONGEST_FIXED = 150


def check_punctuation(sentence: Sentence) -> Iterator[Finding]:
    graph = sentence.graph
    crossing = graph.non_projective()
    for word, arc in sorted(graph.primary.items()) if crossing else ():
        if base(arc.label) != "punct":
            continue
        mark, head = sentence.describe(word), sentence.describe(arc.head)
        if arc in crossing:
            message = f"{mark} reaches {head} across words that do not depend on that word."
        elif crossed := _crossed_by(graph, arc, crossing):
            message = f"The arc of {mark} crosses that of {sentence.describe(crossed.dependent)}."
        else:
            continue
        yield Finding("crossing punctuation", (word,), message, _only_head(sentence, arc))


def _crossed_by(graph: Graph, own: Arc, crossing: list[Arc]) -> Arc | None:
    """An arc over the mark, whose head is not above the mark, and that the mark reaches out of."""
    for arc in crossing:
        left, right = sorted(arc.ends)
        reaches_out = left < own.dependent < right and not left <= own.head <= right
        if reaches_out and arc.head not in graph.ancestors(own.dependent):
            return arc
    return None


def _only_head(sentence: Sentence, arc: Arc) -> Fix | None:
    """A head that nothing stands in the way of is one of the mark's neighbours, or above one."""
    graph, word = sentence.graph, arc.dependent
    if graph.size > _LONGEST_FIXED or arc.head == ROOT:
        return None
    neighbours = [other for other in (word - 1, word + 1) if 1 <= other <= graph.size]
    near = {head for other in neighbours for head in (other, *graph.ancestors(other))}
    heads = []
    for head in near - graph.subtree(word):
        if not is_function_word(sentence, head):
            moved = graph.adding(new := arc._replace(head=head))
            crossing = moved.non_projective()
            if new not in crossing and not _crossed_by(moved, new, crossing):
                heads.append(head)
    return attaching(sentence, arc, heads[0]) if len(heads) == 1 else None
