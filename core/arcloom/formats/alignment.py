"""Which words, rows or nodes of an edited sentence are which of the sentence before the edits.

difflib is not used because it pairs only equal items, and takes the longest run first, which
misleads it where words repeat.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

#: How many places an item may have moved beyond what the change in length explains.
_DRIFT = 40


class Item(NamedTuple):
    #: Only items of one kind are paired.
    kind: str
    form: str
    #: Each of these that two items share makes them a likelier pair.
    traits: tuple[object, ...] = ()


def align(old: Sequence[Item], new: Sequence[Item]) -> dict[int, int]:
    """For each new item that has one, its place among the old. Pairs never cross."""
    if [(item.kind, item.form) for item in old] == [(item.kind, item.form) for item in new]:
        return {place: place for place in range(len(old))}
    old, new = _with_neighbours(old), _with_neighbours(new)
    behind = max(len(old) - len(new), 0) + _DRIFT
    ahead = max(len(new) - len(old), 0) + _DRIFT
    # best[i][j] is the score of the best pairing of old[i:] with new[j:].
    best = [[0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for i in reversed(range(len(old))):
        row, below = best[i], best[i + 1]
        for j in reversed(range(max(i - behind, 0), min(i + ahead, len(new)))):
            row[j] = max(below[j + 1] + _likeness(old[i], new[j]), below[j], row[j + 1])
    origins = {}
    i = j = 0
    while i < len(old) and j < len(new):
        likeness = _likeness(old[i], new[j])
        if likeness and best[i][j] == best[i + 1][j + 1] + likeness:
            origins[j] = i
            i, j = i + 1, j + 1
        elif best[i + 1][j] >= best[i][j + 1]:
            i += 1
        else:
            j += 1
    return origins


def _with_neighbours(items: Sequence[Item]) -> list[Item]:
    forms = ["", *(item.form for item in items), ""]
    return [
        item._replace(traits=(*item.traits, before, after))
        for item, before, after in zip(items, forms, forms[2:], strict=False)
    ]


def _likeness(old: Item, new: Item) -> int:
    if old.kind != new.kind:
        return 0
    shared = sum(a == b for a, b in zip(old.traits, new.traits, strict=True))
    if old.form == new.form:
        return 20 + shared
    # What is left of a word after a split or a merge.
    if old.form.startswith(new.form) or new.form.startswith(old.form):
        return 6 + shared
    return (5 if old.form in new.form or new.form in old.form else 1) + shared


def destinations(
    old: Sequence[Item], new: Sequence[Item], origins: Mapping[int, int]
) -> dict[int, int]:
    """Where each old item went, those included that were merged into a neighbour."""
    went = {before: after for after, before in origins.items()}
    for after, before in origins.items():
        for merged in _merged_neighbours(old, before, new[after].form):
            went.setdefault(merged, after)
    return went


def _merged_neighbours(old: Sequence[Item], place: int, form: str) -> Iterator[int]:
    for step in (-1, 1):
        joined, neighbour = old[place].form, place + step
        while 0 <= neighbour < len(old):
            other = old[neighbour].form
            joined = other + joined if step < 0 else joined + other
            if joined not in form:
                break
            yield neighbour
            neighbour += step
