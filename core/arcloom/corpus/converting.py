"""`arcloom convert`: the work that each process does on its share of the blocks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import converted, with_graph
from arcloom.corpus.outputs import Output
from arcloom.formats.blocks import Block
from arcloom.formats.problems import FormatError
from arcloom.formats.reading import parse_block
from arcloom.formats.written import Written
from arcloom.model.sentence import Sentence

if TYPE_CHECKING:
    from arcloom.comparison.gold import Gold


@dataclass(frozen=True)
class Conversion:
    converter: Converter
    output: Output
    #: Whether trees that come with arcs are converted again, keeping any corrections.
    reconverts: bool = False
    roles: Gold | None = None

    def __call__(self, blocks: list[Block]) -> Written:
        written = Written()
        for block in blocks:
            sentence = self._read(block, written)

            def tell(text: str, block: Block = block) -> None:
                written.report(block.problem(0, text, "The rest was written."))

            written.texts.append(self.output.write(block, [sentence] if sentence else None, tell))
            if sentence:
                written.entries += 1
                if lost := self.output.losses(block, sentence):
                    written.lost += lost
            if lost := self.output.losses_beside(block, sentence is not None):
                written.lost += lost
        return written

    def _read(self, block: Block, written: Written) -> Sentence | None:
        try:
            sentence = parse_block(block, written.report)
        except FormatError as error:
            written.report(error.problem)
            return None
        if sentence is None:
            is_markup = block.source.format == "mrg" and block.number > 0
            if is_markup and not self.output.keeps_unreadable(block):
                written.skipped += 1
            return None
        if not sentence.tokens:
            cause = "This entry has no words, so no treebank format can hold it."
            written.report(block.problem(0, cause, "Use the file as gold data instead."))
            return None
        return self._finish(sentence, written)

    def _finish(self, sentence: Sentence, written: Written) -> Sentence:
        if sentence.tree and self.reconverts:
            sentence = converted(sentence, self.converter)
        sentence = with_graph(sentence, self.converter)
        if not self.converter.secondary and sentence.graph.secondary:
            sentence = replace(sentence, graph=sentence.graph.basic)
        if self.roles:
            sentence = self.roles.with_roles(sentence, written.report, written.used)
        return sentence


def with_last_line_ends(blocks: Iterable[Block]) -> Iterator[Block]:
    """For copying files one after another: each ends its last line, if another follows."""
    previous = None
    for block in blocks:
        if previous:
            is_open = previous.source is not block.source and not previous.verbatim.endswith("\n")
            ended = (
                previous._replace(text=previous.text + "\n", uncleaned=previous.verbatim + "\n")
                if is_open
                else previous
            )
            yield ended
        previous = block
    if previous:
        yield previous
