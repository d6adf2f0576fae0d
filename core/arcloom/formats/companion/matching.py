"""Finding the sentences of a companion's entries, in a file that others may have changed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import chain
from typing import NamedTuple

from arcloom.formats.blocks import Block
from arcloom.formats.companion.entries import Anchor, fingerprint
from arcloom.formats.companion.identity import own_id, words_of
from arcloom.model.sentence import Sentence

#: By how many of its two neighbours are still in place, the share of its words that a changed
#: sentence must keep to count as the same one. Its id counts as much as both.
_LEAST_LIKENESS = (0.9, 0.75, 0.5)
#: A sentence of fewer words may well occur twice, so its words alone do not identify it.
_FEW_WORDS = 4


class Found(NamedTuple):
    #: The place of the block among those that were searched, from 1.
    number: int
    #: Whether its text is still the one that the anchor was made from.
    is_unchanged: bool
    has_same_words: bool = True


class _Candidate(NamedTuple):
    """They sort from the likeliest to the least likely."""

    doubt: tuple[float, ...]
    anchor: int
    found: Found


class _Placed(NamedTuple):
    number: int
    block: Block
    fingerprint: str
    after: str
    before: str

    def neighbours(self, anchor: Anchor) -> int:
        """How many of the anchor's two it has."""
        return (self.after == anchor.after) + (self.before == anchor.before)


def find_again(
    anchors: Sequence[Anchor],
    blocks: Callable[[], Iterable[Block]],
    parse: Callable[[Block], Sentence | None],
) -> dict[int, Found]:
    """By the index of each anchor that finds its sentence. No two find the same one.

    `blocks` gives the file's sentences afresh at each call, so that none need be held in memory.
    """
    same = list(_with_same_text(anchors, _in_sequence(blocks())))
    found = _best(candidate for candidate, has_neighbour in same if has_neighbour)
    if lost := {index: anchor for index, anchor in enumerate(anchors) if index not in found}:
        taken = {place.number for place in found.values()}
        free = (placed for placed in _in_sequence(blocks()) if placed.number not in taken)
        moved = (c for c, _ in same if c.anchor in lost and c.found.number not in taken)
        found |= _best(chain(moved, _with_like_words(lost, free, parse)))
    return found


def _in_sequence(blocks: Iterable[Block]) -> Iterator[_Placed]:
    held = None
    for number, block in enumerate(blocks, 1):
        own = fingerprint(block.text)
        if held:
            yield held._replace(before=own)
        held = _Placed(number, block, own, held.fingerprint if held else "", "")
    if held:
        yield held


def _with_same_text(
    anchors: Sequence[Anchor], blocks: Iterable[_Placed]
) -> Iterator[tuple[_Candidate, bool]]:
    """Each with whether a neighbour vouches for it, since a file may have a sentence many times."""
    wanted: dict[str, list[int]] = {}
    for index, anchor in enumerate(anchors):
        wanted.setdefault(anchor.fingerprint, []).append(index)
    for placed in blocks:
        for index in wanted.get(placed.fingerprint, ()):
            anchor = anchors[index]
            neighbours, distance = placed.neighbours(anchor), abs(anchor.number - placed.number)
            # It ranks after a changed sentence in the very place, and before any other.
            doubt = (1, -neighbours, distance)
            yield _Candidate(doubt, index, Found(placed.number, True)), neighbours > 0


def _with_like_words(
    anchors: dict[int, Anchor], blocks: Iterable[_Placed], parse: Callable[[Block], Sentence | None]
) -> Iterator[_Candidate]:
    words = {index: _telling(anchor.words) for index, anchor in anchors.items()}
    by_sign: dict[tuple[str, str], list[int]] = {}
    for index, anchor in anchors.items():
        longest = sorted(set(words[index]), key=lambda word: (-len(word), word))[:3]
        for sign in _signs(anchor.id, anchor.after, anchor.before, longest):
            by_sign.setdefault(sign, []).append(index)
    for placed in blocks:
        if (sentence := parse(placed.block)) is None:
            continue
        id, text = own_id(placed.block, sentence), words_of(sentence)
        theirs = _telling(text)
        signs = _signs(id, placed.after, placed.before, theirs)
        for index in {index for sign in signs for index in by_sign.get(sign, ())}:
            anchor = anchors[index]
            evidence = 2 if id and id == anchor.id else placed.neighbours(anchor)
            least = _least_likeness(anchor, placed, id, evidence, len(theirs))
            if least is not None and (likeness := _likeness(words[index], theirs, least)) >= least:
                distance = abs(anchor.number - placed.number)
                doubt = (0 if evidence == 2 else 2, -likeness, -evidence, distance)
                yield _Candidate(doubt, index, Found(placed.number, False, text == anchor.words))


def _least_likeness(
    anchor: Anchor, placed: _Placed, id: str, evidence: int, size: int
) -> float | None:
    """None if it cannot be the anchor's sentence."""
    # The neighbour of a deleted sentence moves into its place, and is often much like it.
    is_neighbour = placed.fingerprint in (anchor.after, anchor.before)
    if is_neighbour or placed.fingerprint == anchor.fingerprint:
        return None
    has_other_id = bool(id and anchor.id and id != anchor.id)
    if size < _FEW_WORDS and (evidence == 0 or (has_other_id and evidence < 2)):
        return None
    return 1 if has_other_id else _LEAST_LIKENESS[evidence]


def _signs(id: str, after: str, before: str, words: Iterable[str]) -> list[tuple[str, str]]:
    signs = [("after", after), ("before", before), *(("word", word) for word in words)]
    return [("id", id), *signs] if id else signs


def _telling(text: str) -> list[str]:
    """Its words without punctuation, which any two sentences have in common."""
    return [word for word in text.split() if any(map(str.isalnum, word))] or text.split()


def _likeness(ours: Sequence[str], theirs: Sequence[str], least: float) -> float:
    if 2 * min(len(ours), len(theirs)) < least * (len(ours) + len(theirs)):
        return 0
    matcher = SequenceMatcher(None, ours, theirs, autojunk=False)
    return matcher.ratio() if matcher.quick_ratio() >= least else 0


def _best(candidates: Iterable[_Candidate]) -> dict[int, Found]:
    chosen: dict[int, Found] = {}
    taken: set[int] = set()
    for _, anchor, found in sorted(candidates):
        if anchor not in chosen and found.number not in taken:
            chosen[anchor] = found
            taken.add(found.number)
    return chosen
