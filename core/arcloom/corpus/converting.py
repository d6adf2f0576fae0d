"""`arcloom convert`: the work that each process does on its share of the blocks."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import reconvert, with_graph
from arcloom.formats.blocks import Block
from arcloom.formats.problems import FormatError
from arcloom.formats.reading import parse_block
from arcloom.formats.registry import Format
from arcloom.formats.written import Written
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import with_fresh_heads

if TYPE_CHECKING:
    from arcloom.comparison.gold import Gold


@dataclass(frozen=True)
class Conversion:
    converter: Converter
    target: Format
    #: Whether trees that come with arcs are converted again, keeping any corrections.
    reconverts: bool = False
    roles: Gold | None = None

    def __call__(self, blocks: list[Block]) -> Written:
        written = Written()
        for block in blocks:
            try:
                sentence = parse_block(block, written.report)
            except FormatError as error:
                written.report(error.problem)
                continue
            if sentence is None:
                if block.source.format == "mrg" and block.number > 0:
                    written.skipped += 1
            elif not sentence.tokens:
                cause = "This entry has no words, so no treebank format can hold it."
                written.report(block.problem(0, cause, "Use the file as gold data instead."))
            else:
                written.write_sentence(self._finish(sentence, written), self.target)
        return written

    def _finish(self, sentence: Sentence, written: Written) -> Sentence:
        if sentence.tree and self.reconverts:
            sentence = with_fresh_heads(reconvert(sentence, self.converter))
        sentence = with_graph(sentence, self.converter)
        if not self.converter.secondary and sentence.graph.secondary:
            sentence = replace(
                sentence, graph=Graph(sentence.graph.size, tuple(sentence.graph.primary.values()))
            )
        if self.roles:
            sentence = self.roles.with_roles(sentence, written.report, written.used)
        return sentence
