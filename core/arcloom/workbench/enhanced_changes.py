"""How two enhanced graphs of one sentence differ, in words."""

from __future__ import annotations

from typing import NamedTuple

from arcloom.model.enhanced_arcs import twins
from arcloom.model.enhanced_edits import underivable_arcs
from arcloom.model.enhancing import enhancements
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence

COLUMNS = ("Word", "Goes", "Comes", "Why")
_GAP = "elided predicate"
_BASIC = "as in the basic tree"
_UNDERIVABLE = "no rule gives it"


class Row(NamedTuple):
    cells: tuple[str, str, str, str]
    #: Whether it takes away an arc that the rules could not give back.
    is_loss: bool = False


def _place(sentence: Sentence, arc: Arc | None) -> str:
    if arc is None:
        return ""
    return arc.label if arc.head == ROOT else f"{arc.label} of {sentence.describe(arc.head)}"


def in_words(sentence: Sentence, arc: Arc) -> str:
    return f"{sentence.describe(arc.dependent)} as {_place(sentence, arc)}"


def _arcs_to(sentence: Sentence) -> dict[str, dict[tuple[str, str], Arc]]:
    """By address, because a new empty node changes the numbers of the others."""
    found: dict[str, dict[tuple[str, str], Arc]] = {}
    for arc in sorted(sentence.graph.enhanced):
        key = sentence.address(arc.head), arc.label
        found.setdefault(sentence.address(arc.dependent), {})[key] = arc
    return found


def changes(old: Sentence, new: Sentence) -> list[Row]:
    """In reading order. `new` has the same words, and all the empty nodes of `old`."""
    _, kinds = enhancements(new.tokens, new.graph)
    underivable = set(underivable_arcs(old))
    olds, news, old_twins = _arcs_to(old), _arcs_to(new), set(twins(old.graph).values())

    def row(node: int, gone: Arc | None, made: Arc | None) -> Row:
        if made is None:
            why = _UNDERIVABLE if gone in underivable else "another arc takes its place"
        elif min(made.ends) < ROOT:
            why = _GAP
        else:
            why = kinds[made].value if made in kinds else _BASIC
        word = new.describe(node) if node > 0 else f"empty node {new.describe(node)}"
        return Row((word, _place(old, gone), _place(new, made), why), gone in underivable)

    rows = []
    for node in new.nodes():
        before, after = (arcs.get(new.address(node), {}) for arcs in (olds, news))
        gone = [arc for key, arc in before.items() if key not in after]
        made = [arc for key, arc in after.items() if key not in before]
        for arc in gone:
            # A twin gives way to a marked one, to `ref`, or to an arc from an empty node.
            heirs = [other for other in made if other.head == arc.head]
            heir = next(iter(heirs or (made if arc in old_twins else ())), None)
            made = [other for other in made if other != heir]
            rows.append(row(node, arc, heir))
        rows += (row(node, None, arc) for arc in made)
    return rows
