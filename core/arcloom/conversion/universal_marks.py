"""Where UD attaches punctuation: to the unit that it sets off, and never across another arc."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Token

_OPENER_OF = {"''": "``", "-RRB-": "-LRB-"}
_PAIR = "paired marks depend on the head of what they enclose"
_BEFORE = "a mark depends on the unit that it introduces"
_AFTER = "a mark depends on the unit that it closes"
_EDGE = "a mark at the edge of the sentence depends on its root"


def mark_heads(arcs: Sequence[Arc], marks: Mapping[int, str]) -> Iterator[tuple[int, int, str]]:
    """Each mark with its head and the reason. `marks` has the Penn tag of each, in order."""
    heads = {a.dependent: a.head for a in arcs if a.dependent not in marks}
    if not heads or not marks.keys().isdisjoint(heads.values()):
        return
    placer = _Placer(heads, len(arcs))
    for opener, closer in _pairs(marks):
        inside = range(opener + 1, closer)
        tops = [word for word in inside if word in heads and heads[word] not in inside]
        for mark, top in ((opener, tops[:1]), (closer, tops[-1:])):
            if top and top[0] in placer.allowed(mark) and placer.is_free(mark, top[0]):
                yield placer.put(mark, top[0], _PAIR)
    for mark in marks:
        if mark not in placer.heads:
            yield placer.put(mark, *placer.best(mark, marks[mark]))


def marks_by_rule(arcs: Sequence[Arc], tokens: Sequence[Token]) -> set[Arc]:
    """For a UD tree, the arcs that its punctuation should have."""
    marks = {a.dependent: tokens[a.dependent - 1].xpos for a in arcs if a.label == "punct"}
    return {Arc(head, word, "punct") for word, head, _ in mark_heads(arcs, marks)}


def crossing_marks(arcs: Sequence[Arc]) -> set[int]:
    """The punctuation that is non-projective, or makes another arc so."""
    placer = _Placer({arc.dependent: arc.head for arc in arcs}, len(arcs))
    marks = (arc for arc in arcs if arc.label == "punct" and arc.head != ROOT)
    return {arc.dependent for arc in marks if not placer.is_free(arc.dependent, arc.head)}


def _pairs(marks: Mapping[int, str]) -> Iterator[tuple[int, int]]:
    """The inner ones first."""
    waiting: dict[str, list[int]] = {tag: [] for tag in _OPENER_OF.values()}
    for mark, tag in marks.items():
        if tag in waiting:
            waiting[tag].append(mark)
        elif openers := waiting.get(_OPENER_OF.get(tag, "")):
            yield openers.pop(), mark


class _Placer:
    def __init__(self, heads: dict[int, int], size: int) -> None:
        self._words, self._size = frozenset(heads), size
        #: Of the words, and of the marks that have been placed.
        self.heads = dict(heads)

    def put(self, mark: int, head: int, reason: str) -> tuple[int, int, str]:
        self.heads[mark] = head
        return mark, head, reason

    def _side(self, mark: int, step: int) -> list[int]:
        """The next word on one side, and the words above it that the mark can reach."""
        word = mark + step
        while word not in self._words and 0 < word <= self._size:
            word += step
        found: list[int] = []
        while word in self._words and (word - mark) * step > 0:
            found.append(word)
            word = self.heads[word]
        return found

    def is_free(self, mark: int, head: int) -> bool:
        """Whether the arc would be projective, and would make no other non-projective."""
        low, high = sorted((mark, head))
        for word, above in self.heads.items():
            first, last = (word, above) if word < above else (above, word)
            if above and first < mark < last and not first <= head <= last:
                return False
            leads_out = low < word < high and not low <= above <= high
            if leads_out and not self._is_below(word, head):
                return False
        return True

    def _is_below(self, word: int, head: int) -> bool:
        while word not in (ROOT, head):
            word = self.heads[word]
        return word == head

    def allowed(self, mark: int) -> list[int]:
        return [*self._side(mark, -1), *self._side(mark, 1)]

    def _highest(self, mark: int, words: list[int]) -> int:
        return next((word for word in reversed(words) if self.is_free(mark, word)), words[0])

    def best(self, mark: int, tag: str) -> tuple[int, str]:
        left, right = self._side(mark, -1), self._side(mark, 1)
        if not (left and right):
            return self._highest(mark, left or right), _EDGE
        # In *It sank. :)* the full stop does not introduce what trails the sentence.
        closes = tag in (".", *_OPENER_OF) and mark + 1 == self._size
        is_after = self.heads[left[-1]] > mark and self.heads[right[-1]] not in left
        sides = [(left, _AFTER), (right, _BEFORE)][:: 1 if closes or is_after else -1]
        ways = ((self._highest(mark, words), reason) for words, reason in sides)
        first = next(ways)
        return first if self.is_free(mark, first[0]) else next(ways)
