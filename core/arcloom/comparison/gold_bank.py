"""Gold sentences of one format and one annotator, and finding one of ours among them."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.annotations import CONVERTED, SDP, Has, annotations_of
from arcloom.comparison.words import align_words, is_masked, spellings
from arcloom.formats.blocks import Block
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.model.enhanced_arcs import uses_deps
from arcloom.model.sentence import Sentence


def split_id(sentence_id: str) -> tuple[str, int]:
    stem, _, number = sentence_id.rpartition("-")
    return (stem, int(number)) if number.isdecimal() and len(number) < 10 else (sentence_id, 0)


class Entry(NamedTuple):
    """All that a bank keeps of a sentence."""

    block: Block
    id: str
    offers: Has
    #: A hash of each of its spellings.
    letters: tuple[int, ...]
    is_masked: bool
    uses_deps: bool

    @staticmethod
    def of(block: Block, sentence: Sentence) -> Entry:
        letters = tuple(map(hash, spellings(sentence)))
        return Entry(
            block,
            sentence.id,
            annotations_of(sentence),
            letters,
            is_masked(sentence),
            uses_deps(sentence.graph),
        )


class Bank:
    """Gold sentences, kept as raw text and found by id or by their letters."""

    def __init__(self, format: str, annotator: str = "") -> None:
        self.format, self.annotator = format, annotator
        self.name = f"{format} {annotator}".strip()
        #: For each sentence, a hash of each of its spellings.
        self.letters: list[tuple[int, ...]] = []
        self._stems: set[str] = set()
        self.blocks: list[Block] = []
        self.ids: list[str] = []
        self.offers = {"mrg": CONVERTED, "sdp": SDP, "sdp14": SDP}.get(format, Has(0))
        self._by_id: dict[str, list[int]] = {}
        self._by_letters: dict[int, list[int]] = {}
        self._masked_stems: set[str] = set()

    @property
    def is_masked(self) -> bool:
        """Whether its sentences are known by their ids alone."""
        return not self._by_letters

    def add(self, entry: Entry) -> None:
        block, place = entry.block, len(self.blocks)
        self.blocks.append(block)
        self.ids.append(entry.id)
        self.offers |= entry.offers
        if self.annotator and entry.uses_deps:
            self.offers |= Has.SECONDARY_ARCS
        self._by_id.setdefault(entry.id, []).append(place)
        self.letters.append(entry.letters)
        self._stems.add(split_id(entry.id)[0])
        if entry.is_masked:
            self._masked_stems.add(block.source.stem)
        else:
            for key in self.letters[place]:
                self._by_letters.setdefault(key, []).append(place)

    def find(
        self, sentence: Sentence, used: Collection[object] = ()
    ) -> tuple[int, Alignment] | None:
        stem, number = split_id(sentence.id)

        def distance(place: int) -> tuple[bool, bool, int]:
            """For a repeated sentence. Numbers say nothing if the files were merged or parted."""
            other_stem, other_number = split_id(self.ids[place])
            is_taken = (self.name, place) in used
            comparable = other_stem == stem or len(self._stems) == 1
            return other_stem != stem, is_taken, abs(other_number - number) if comparable else place

        named, keys = self._by_id.get(sentence.id, []), set(map(hash, spellings(sentence)))
        same = [place for place in named if keys.intersection(self.letters[place])]
        same = same or sorted(place for key in keys for place in self._by_letters.get(key, ()))
        candidates = [*([min(same, key=distance)] if same else []), *named[:20]]
        if len(self._masked_stems) == 1 and not named:
            # A single masked file needs no matching name.
            candidates += self._by_id.get(f"{min(self._masked_stems)}-{number}", [])
        for place in candidates:
            gold = try_parse(self.blocks[place], ignore)
            if gold and (units := align_words(sentence, gold)) is not None:
                return place, Alignment(sentence, gold, units, self.offers, self.annotator)
        return None
