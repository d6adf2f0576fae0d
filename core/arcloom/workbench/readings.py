"""The readings of a packed XLE f-structure."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from arcloom.comparison.words import align_words
from arcloom.formats.banks.xle import choices_of
from arcloom.formats.blocks import Block
from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, read_blocks, try_parse
from arcloom.model.sentence import Sentence
from arcloom.workbench.user import Choice


class PackedEntry(NamedTuple):
    source: Input
    block: Block
    choices: Sequence[Choice]

    def read_as(self, picks: Iterable[str]) -> Input:
        """The file with these alternatives, less any whose choice an earlier pick has closed."""
        kept: list[str] = []
        for pick in picks:
            origin = self.block.source._replace(reading=",".join([*kept, pick]))
            if try_parse(self.block._replace(source=origin), ignore):
                kept.append(pick)
        return self.source._replace(reading=",".join(kept))


def packed_entry(sentence: Sentence, sources: Iterable[Input]) -> PackedEntry | None:
    """The first XLE entry for this sentence, if it leaves anything to choose."""
    for source in sources:
        for block in read_blocks([source], ignore):
            if block.source.format != "xle":
                break
            if (gold := try_parse(block, ignore)) and align_words(sentence, gold):
                picks = source.reading.replace(",", " ").split()
                choices = [Choice(*choice) for choice in choices_of(block, picks)]
                return PackedEntry(source, block, choices) if choices else None
    return None
