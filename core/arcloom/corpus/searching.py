"""`arcloom search`: the work that each process does on its share of the blocks."""

from __future__ import annotations

import json
from dataclasses import dataclass

from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.corpus.expressions import PatternError
from arcloom.corpus.search import Hit, Query, in_context
from arcloom.formats.blocks import Block
from arcloom.formats.reading import try_parse
from arcloom.formats.written import Written
from arcloom.model.sentence import Sentence


@dataclass(frozen=True)
class Searching:
    query: Query
    converter: Converter
    as_json: bool = False

    def __call__(self, blocks: list[Block]) -> Written:
        written = Written()
        for block in filter(self.query.could_match, blocks):
            if (sentence := try_parse(block, written.report)) is None:
                continue
            if self.query.pattern:
                sentence = with_graph(sentence, self.converter)
            try:
                for hit in self.query.each_hit(sentence):
                    written.write(self._line(block, sentence, hit))
            except PatternError as error:
                written.failure = str(error)
                break
        return written

    def _line(self, block: Block, sentence: Sentence, hit: Hit) -> str:
        place = f"{block.source.name}:{block.line}"
        words = [sentence.address(word) for word in hit.words]
        context = in_context(sentence, hit.words)
        if self.as_json:
            record = {"place": place, "sent_id": sentence.id, "words": words, "context": context}
            return json.dumps(record) + "\n"
        return f"{place}\t{sentence.id}\t{','.join(words)}\t{context}\n"
