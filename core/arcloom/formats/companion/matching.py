"""Finding the sentences of a companion's entries, in a file that others may have changed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from arcloom.formats.blocks import Block
from arcloom.formats.companion.entries import Anchor, Entry, fingerprint
from arcloom.formats.companion.identity import own_id, words_of
from arcloom.model.sentence import Sentence

#: The share of its words that a sentence must keep to count as the same one, if nothing else
#: speaks for it, and if its id or its neighbour does.
_ALIKE, _FAINTLY_ALIKE = 0.8, 0.5


class Found(NamedTuple):
    #: The place of the block among those that were searched, from 1.
    number: int
    #: Whether its text is still the one that the anchor was made from.
    is_unchanged: bool


class _Candidate(NamedTuple):
    """They sort from the likeliest to the least likely."""

    doubt: tuple[float, ...]
    anchor: int
    number: int


def find_again(
    anchors: Sequence[Anchor],
    blocks: Callable[[], Iterable[Block]],
    parse: Callable[[Block], Sentence | None],
) -> dict[int, Found]:
    """By the index of each anchor that finds its sentence. No two find the same one.

    `blocks` gives the file's sentences afresh at each call, so that none need be held in memory.
    """
    unchanged = _best(_with_same_text(anchors, blocks()))
    found = {index: Found(number, True) for index, number in unchanged.items()}
    if lost := {index: anchor for index, anchor in enumerate(anchors) if index not in found}:
        taken = set(unchanged.values())
        free = (each for each in _in_sequence(blocks()) if each.number not in taken)
        changed = _best(_with_like_words(lost, free, parse))
        found |= {index: Found(number, False) for index, number in changed.items()}
    return found


def match_entries(
    entries: Sequence[Entry],
    blocks: Callable[[], Iterable[Block]],
    parse: Callable[[Block], Sentence | None],
) -> tuple[dict[int, Entry], list[Entry]]:
    """The entries by the place of their sentences, from 1, and those that find none."""
    found = find_again([entry.anchor for entry in entries], blocks, parse) if entries else {}
    matched = {
        place.number: entries[index]._replace(is_outdated=not place.is_unchanged)
        for index, place in found.items()
    }
    return matched, [entry for index, entry in enumerate(entries) if index not in found]


class _Placed(NamedTuple):
    number: int
    block: Block
    fingerprint: str
    after: str


def _in_sequence(blocks: Iterable[Block]) -> Iterator[_Placed]:
    previous = ""
    for number, block in enumerate(blocks, 1):
        placed = _Placed(number, block, fingerprint(block.text), previous)
        previous = placed.fingerprint
        yield placed


def _with_same_text(anchors: Sequence[Anchor], blocks: Iterable[Block]) -> Iterator[_Candidate]:
    wanted: dict[str, list[int]] = {}
    for index, anchor in enumerate(anchors):
        wanted.setdefault(anchor.fingerprint, []).append(index)
    for placed in _in_sequence(blocks):
        for index in wanted.get(placed.fingerprint, ()):
            # A file may have the same sentence many times.
            anchor = anchors[index]
            doubt = (anchor.after != placed.after, abs(anchor.number - placed.number))
            yield _Candidate(doubt, index, placed.number)


def _with_like_words(
    anchors: dict[int, Anchor], blocks: Iterable[_Placed], parse: Callable[[Block], Sentence | None]
) -> Iterator[_Candidate]:
    words = {index: anchor.words.split() for index, anchor in anchors.items()}
    by_sign: dict[tuple[str, str], list[int]] = {}
    for index, anchor in anchors.items():
        longest = sorted(set(words[index]), key=lambda word: (-len(word), word))[:3]
        for sign in (("id", anchor.id), ("after", anchor.after), *(("word", w) for w in longest)):
            by_sign.setdefault(sign, []).append(index)
    by_sign.pop(("id", ""), None)
    for placed in blocks:
        if (sentence := parse(placed.block)) is None:
            continue
        id, theirs = own_id(placed.block, sentence), words_of(sentence).split()
        signs = (("id", id), ("after", placed.after), *(("word", word) for word in theirs))
        for index in {index for sign in signs for index in by_sign.get(sign, ())}:
            anchor = anchors[index]
            has_id, has_place = bool(id) and id == anchor.id, anchor.after == placed.after
            least = _FAINTLY_ALIKE if has_id or has_place else _ALIKE
            if (likeness := _likeness(words[index], theirs, least)) >= least:
                doubt = (not has_id, -likeness, not has_place, abs(anchor.number - placed.number))
                yield _Candidate(doubt, index, placed.number)


def _likeness(ours: Sequence[str], theirs: Sequence[str], least: float) -> float:
    if 2 * min(len(ours), len(theirs)) < least * (len(ours) + len(theirs)):
        return 0
    matcher = SequenceMatcher(None, ours, theirs, autojunk=False)
    return matcher.ratio() if matcher.quick_ratio() >= least else 0


def _best(candidates: Iterable[_Candidate]) -> dict[int, int]:
    chosen: dict[int, int] = {}
    taken: set[int] = set()
    for _, anchor, number in sorted(candidates):
        if anchor not in chosen and number not in taken:
            chosen[anchor] = number
            taken.add(number)
    return chosen
