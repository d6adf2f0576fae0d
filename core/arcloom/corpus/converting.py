"""`arcloom convert`: the work that each process does on its share of the blocks."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import reconvert, with_graph
from arcloom.formats.blocks import Block
from arcloom.formats.losses import losses
from arcloom.formats.problems import FormatError, Problem
from arcloom.formats.reading import parse_block
from arcloom.formats.registry import Format
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import with_fresh_heads

if TYPE_CHECKING:
    from arcloom.comparison.gold import Gold


@dataclass
class Converted:
    text: str = ""
    problems: list[Problem] = field(default_factory=list)
    sentences: int = 0
    #: Trees that are only markup, or have no overt word.
    skipped: int = 0
    lost: Counter[str] = field(default_factory=Counter)
    #: The gold entries that found their sentence.
    used: set[object] = field(default_factory=set)


@dataclass(frozen=True)
class Conversion:
    converter: Converter
    target: Format
    #: Whether trees that come with arcs are converted again, keeping any corrections.
    reconverts: bool = False
    roles: Gold | None = None

    def __call__(self, blocks: list[Block]) -> Converted:
        result = Converted()
        texts = []
        for block in blocks:
            try:
                sentence = parse_block(block, result.problems.append)
            except FormatError as error:
                result.problems.append(error.problem)
                continue
            if sentence is None:
                result.skipped += block.source.format == "mrg" and block.number > 0
                continue
            if not sentence.tokens:
                cause = "This entry has no words, so no treebank format can hold it."
                result.problems.append(
                    block.problem(0, cause, "Use the file as gold data instead.")
                )
                continue
            sentence = self._finish(sentence, result)
            texts.append(self.target.write(sentence))
            result.sentences += 1
            if self.target.name != "conllu":
                result.lost += losses(sentence, self.target)
        result.text = "".join(texts)
        return result

    def _finish(self, sentence: Sentence, result: Converted) -> Sentence:
        if sentence.tree and self.reconverts:
            sentence = with_fresh_heads(reconvert(sentence, self.converter))
        sentence = with_graph(sentence, self.converter)
        if not self.converter.secondary and sentence.graph.secondary:
            sentence = replace(
                sentence, graph=Graph(sentence.graph.size, tuple(sentence.graph.primary.values()))
            )
        if self.roles:
            sentence = self.roles.with_roles(sentence, result.problems.append, result.used)
        return sentence
