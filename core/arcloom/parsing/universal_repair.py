"""A network chooses each arc by itself, and so may break a rule of UD that concerns several."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace

from arcloom.conversion.universal_marks import crossing_marks, marks_by_rule
from arcloom.model.enhanced_arcs import relation
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence
from arcloom.model.ud_relations import HEAD_FIRST

_VAGUE = "dep"
_CHILDLESS = ("aux", "case", "cc", "clf", "cop", "det", "fixed", "goeswith", "mark", "punct")
#: What may depend even on a function word.
_UNDER_ANY = ("conj", "fixed", "goeswith", "punct")
_MODIFIED = ("case", "det", "mark")
#: A head has at most one dependent of each group.
_UNIQUE = {"nsubj": "subject", "csubj": "subject", "obj": "object"}


def with_sound_arcs(parsed: Sentence, fixed: Iterable[Arc] = ()) -> Sentence:
    """Only the primary arcs. One that had to be changed gets the probability 0, to be looked at."""
    kept = {arc.dependent for arc in fixed}
    chances = dict(parsed.probabilities)
    arcs = [arc for _, arc in sorted(parsed.graph.primary.items())]
    arcs = [a if a.dependent in kept else a._replace(label=_allowed_label(parsed, a)) for a in arcs]
    _lift_from_function_words(arcs, kept)
    taken = set()
    for arc in sorted(arcs, key=lambda a: (a.dependent not in kept, -chances.get(a, 0))):
        group = None if arc.label.endswith(":outer") else _UNIQUE.get(relation(arc.label))
        if arc.dependent not in kept:
            is_spare = (arc.head, group) in taken
            arcs[arc.dependent - 1] = arc._replace(
                label=_VAGUE if is_spare else _allowed_label(parsed, arc)
            )
        taken |= {(arc.head, group)} if group else set()
    if crossing_marks(arcs) - kept:
        for arc in marks_by_rule(arcs, parsed.tokens):
            if arc.dependent not in kept:
                arcs[arc.dependent - 1] = arc
    sureness = {arc.dependent: chance for arc, chance in chances.items() if arc.primary}
    probabilities = tuple(
        (arc, sureness.get(arc.dependent, 0) if arc.label == "punct" else chances.get(arc, 0))
        for arc in arcs
    )
    return replace(parsed, graph=Graph(len(arcs), tuple(arcs)), probabilities=probabilities)


def _lift_from_function_words(arcs: list[Arc], kept: Collection[int]) -> None:
    for place, arc in enumerate(arcs):
        while arc.dependent not in kept and arc.head != ROOT:
            above = arcs[arc.head - 1]
            if above.head == ROOT or _may_have(relation(above.label), relation(arc.label)):
                break
            arc = arcs[place] = arc._replace(head=above.head)


def _may_have(head: str, dependent: str) -> bool:
    if head not in _CHILDLESS:
        return True
    if head in ("punct", "goeswith"):
        return head == dependent == "punct"
    is_modifier = dependent == "advmod" and head in _MODIFIED
    return dependent in _UNDER_ANY or is_modifier


def _allowed_label(parsed: Sentence, arc: Arc) -> str:
    head, word, label, _ = arc
    if head == ROOT:
        return "root"
    if label == "root" or (relation(label) in HEAD_FIRST and word < head):
        return _VAGUE
    is_piece = word == head + 1 and parsed.token(head).space_after
    return "flat" if label == "goeswith" and not is_piece else label
