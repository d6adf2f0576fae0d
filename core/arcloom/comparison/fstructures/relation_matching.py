"""Comparing grammatical relations, which name words but not their places."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from arcloom.comparison.fstructures.differences import (
    EXTRA,
    MISSING,
    WRONG_VALUE,
    Difference,
    tally,
)
from arcloom.comparison.fstructures.words import Words
from arcloom.comparison.measures import Counts, overlap, summed
from arcloom.interruption import checkpoint
from arcloom.lfg.banks.grammatical_relations import SUBJECTS, SUBTYPED, Link, as_relation
from arcloom.model.fstructure import Relation

#: The score of all relations together, in which every slot must be right.
ALL = "dependent"
HIERARCHY = {
    "mod": ("ncmod", "xmod", "cmod", "pmod"),
    "arg": ("subj", "comp"),
    "subj": ("ncsubj", "xsubj", "csubj"),
    "comp": ("obj", "pcomp", "clausal"),
    "obj": ("dobj", "obj2", "iobj"),
    "clausal": ("xcomp", "ccomp"),
}


class _Item(NamedTuple):
    name: str
    head: str
    dependent: str
    detail: str

    @property
    def ends(self) -> tuple[str, str]:
        return self.head, self.dependent


def _family(name: str) -> set[str]:
    return {name}.union(*map(_family, HIERARCHY.get(name, ())))


_FAMILIES = {name: _family(name) for name in HIERARCHY}


def _item(relation: Relation, spelling: dict[str, str]) -> _Item:
    slots = [slot.casefold() for slot in relation.slots]
    detail = "_"
    if len(slots) > 2:
        detail = slots.pop(2 if relation.name in SUBJECTS else 0)
    head, dependent = (spelling.get(slot, slot) for slot in (*slots, "", "")[:2])
    has_detail = relation.name in SUBJECTS | SUBTYPED
    return _Item(relation.name, head, dependent, detail if has_detail else "_")


def match_relations(
    given: Sequence[Link | Relation], gold: Sequence[Relation], words: Words
) -> tuple[dict[str, Counts], list[Difference]]:
    """Counts by relation. For a class such as `mod`, any of its relations matches any other."""
    folded = [form.casefold() for form in words.forms]
    # A bank may name words by their lemmas.
    spelling = dict(zip(words.lemmas, folded, strict=True)) | {form: form for form in folded}
    relations = [as_relation(r, words.forms) if isinstance(r, Link) else r for r in given]
    ours = [_item(relation, spelling) for relation in relations]
    wanted = [_item(relation, spelling) for relation in gold]
    matched = Counter(ours) & Counter(wanted)
    counts = tally(*([item.name for item in side] for side in (matched.elements(), ours, wanted)))
    counts[ALL] = summed(*counts.values())
    for name, family in _FAMILIES.items():
        shared = overlap(*([i.ends for i in side if i.name in family] for side in (ours, wanted)))
        if shared.system or shared.gold:
            counts[name] = shared

    extra = _unmatched(ours, matched)
    differences = []
    for place in _unmatched(wanted, matched):
        checkpoint()
        item, text = wanted[place], str(gold[place])
        rivals = [n for n in extra if ours[n].ends == item.ends]
        rivals += [
            n for n in extra if (ours[n].name, ours[n].dependent) == (item.name, item.dependent)
        ]
        ids = words.nearest(item.head, item.dependent)
        if rivals:
            extra.remove(rivals[0])
        found = str(relations[rivals[0]]) if rivals else ""
        kind = WRONG_VALUE if rivals else MISSING
        differences.append(Difference(kind, item.name, text, found, ids, f"gr {text}"))
    for place in extra:
        checkpoint()
        link, item = given[place], ours[place]
        ids = (
            tuple(filter(None, (link.head, link.dependent)))
            if isinstance(link, Link)
            else words.nearest(*item.ends)
        )
        key = f"gr extra {item.name} " + " ".join(f"#{word}" for word in ids)
        differences.append(Difference(EXTRA, item.name, "", str(relations[place]), ids, key))
    return counts, differences


def _unmatched(items: Sequence[_Item], matched: Counter[_Item]) -> list[int]:
    left = matched.copy()
    places = []
    for place, item in enumerate(items):
        left[item] -= 1
        if left[item] < 0:
            places.append(place)
    return places
