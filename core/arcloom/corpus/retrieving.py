"""`arcloom boundaries`: the work that each process does on its share of the blocks."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from arcloom.conversion.converter import Converter
from arcloom.formats.blocks import Block
from arcloom.formats.reading import try_parse
from arcloom.formats.registry import FORMATS
from arcloom.formats.written import Written
from arcloom.roles.boundaries import retrieve, unsupported_labels


def numbered_throughout(blocks: Iterable[Block]) -> Iterator[Block]:
    """Blocks numbered through all inputs, since a line of output names no file."""
    with_sentences = (b for b in blocks if FORMATS[b.source.format].holds_sentence(b))
    return (block._replace(number=n) for n, block in enumerate(with_sentences, 1))


@dataclass(frozen=True)
class Retrieval:
    level: int
    #: Its scheme says what the labels mean. With None, the sentence or its labels say so.
    converter: Converter | None = None

    def __call__(self, blocks: list[Block]) -> Written:
        written = Written()
        for block in blocks:
            sentence = try_parse(block, written.report)
            if sentence is None or not sentence.propositions:
                continue
            if self.converter:
                sentence = replace(sentence, scheme=self.converter.id)
            written.caveat = written.caveat or unsupported_labels(sentence)
            for proposition in sentence.propositions:
                for argument, words, _ in retrieve(sentence, proposition, self.level):
                    record = {
                        "sentence": block.number,
                        "predicate": proposition.predicate,
                        "role": argument.role,
                        "heads": argument.heads,
                        "tokens": sorted(words),
                    }
                    written.write(json.dumps(record, ensure_ascii=False) + "\n")
        return written
