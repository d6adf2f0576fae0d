"""`arcloom search`: the work that each process does on its share of the blocks."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass, field

from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.corpus.counting import Counting, Tally
from arcloom.corpus.expressions import PatternError
from arcloom.corpus.search import MOST_LISTED, Hit, Query, in_context
from arcloom.formats.blocks import Block
from arcloom.formats.reading import try_parse
from arcloom.formats.written import Written
from arcloom.model.sentence import Sentence

_LEFT_OUT = (
    "The corpus has enhanced or secondary arcs, and not all of them were searched. "
    "Add --enhanced to search them as Grew does."
)


def _sentences(
    blocks: list[Block], query: Query, converter: Converter | None, written: Written
) -> Iterator[tuple[Block, Sentence]]:
    """Those that might match. With a converter, trees get their arcs."""
    for block in filter(query.could_match, blocks):
        if sentence := try_parse(block, written.report):
            sentence = with_graph(sentence, converter) if converter else sentence
            if query.leaves_out_arcs(sentence):
                written.caveat = _LEFT_OUT
            yield block, sentence


@dataclass(frozen=True)
class Searching:
    query: Query
    converter: Converter
    as_json: bool = False

    def __call__(self, blocks: list[Block]) -> Written:
        written = Written()
        converter = self.converter if self.query.pattern else None
        for block, sentence in _sentences(blocks, self.query, converter, written):
            before = written.entries
            try:
                for hit in self.query.each_hit(sentence):
                    written.write(self._line(block, sentence, hit))
            except PatternError as error:
                written.failure = str(error)
                break
            if self.query.is_cut_short(written.entries - before):
                cause = f"No more than {MOST_LISTED:,} matches of this sentence are listed."
                remedy = "Narrow the pattern, or count them all with --count-by."
                written.report(block.problem(0, cause, remedy, is_warning=True))
        return written

    def _line(self, block: Block, sentence: Sentence, hit: Hit) -> str:
        place = f"{block.source.name}:{block.line}"
        words = [sentence.address(word) for word in hit.words]
        context = in_context(sentence, hit.words)
        if self.as_json:
            record = {"place": place, "sent_id": sentence.id, "words": words, "context": context}
            return json.dumps(record) + "\n"
        return f"{place}\t{sentence.id}\t{','.join(words)}\t{context}\n"


@dataclass
class Counted(Written):
    tally: Tally = field(default_factory=Tally)


@dataclass(frozen=True)
class CountingBlocks:
    counting: Counting
    converter: Converter

    def __call__(self, blocks: list[Block]) -> Counted:
        counted = Counted()
        try:
            for _, sentence in _sentences(blocks, self.counting.query, self.converter, counted):
                self.counting.add(sentence, counted.tally)
        except PatternError as error:
            counted.failure = str(error)
        counted.entries = counted.tally.matches.total()
        return counted
