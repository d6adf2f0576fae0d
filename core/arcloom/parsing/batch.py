"""`arcloom parse`: the work that each process does on its share of the sentences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from arcloom.formats.blocks import Block
from arcloom.formats.reading import try_parse
from arcloom.formats.registry import Format, Holds
from arcloom.formats.written import Written
from arcloom.model.sentence import Sentence
from arcloom.parsing.parser import Parser, load_parser

#: Enough for the sentences of each length to fill a batch of the network's.
_SHARE_WORDS = 10_000


def shares(items: Iterable[Block | Sentence]) -> Iterator[list[Block | Sentence]]:
    share: list[Block | Sentence] = []
    words = 0
    for item in items:
        share.append(item)
        if isinstance(item, Block):
            words += max(item.text.count("\n"), item.text.count("(") // 2, 1)
        else:
            words += len(item.tokens)
        if words >= _SHARE_WORDS:
            yield share
            share, words = [], 0
    if share:
        yield share


@dataclass(frozen=True)
class Parsing:
    #: None for the shipped model.
    model: Path | None
    target: Format
    beam: int | None = None
    trees: bool = True

    def __reduce__(self) -> tuple[object, ...]:
        # A loaded model cannot be sent to another process, which must load its own.
        return Parsing, (self.model, self.target, self.beam, self.trees)

    @cached_property
    def parser(self) -> Parser:
        return load_parser(self.model)

    def __call__(self, items: list[Block | Sentence]) -> Written:
        written = Written()
        read = (try_parse(i, written.report) if isinstance(i, Block) else i for i in items)
        sentences = [sentence for sentence in read if sentence and sentence.tokens]
        holds = self.target.holds or Holds(0)
        holds_trees = Holds.TREE in holds
        if holds == Holds.TREE:
            parsed = self.parser.parse_trees(sentences)
        else:
            parsed = self.parser.parse(sentences, self.beam, self.trees and holds_trees)
        for sentence in parsed:
            written.write_sentence(sentence, self.target)
        return written
