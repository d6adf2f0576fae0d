"""An output that splits slashes and keeps empty elements, where the scheme asks for that."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from arcloom.conversion.converter import Converter
from arcloom.conversion.exported import adds_nodes, as_exported
from arcloom.corpus.outputs import FStructures, Output
from arcloom.formats.blocks import Block
from arcloom.formats.registry import Holds
from arcloom.model.sentence import Sentence


@dataclass
class _WithAddedNodes(Output):
    inner: Output
    converter: Converter

    def write_sentence(self, sentence: Sentence) -> str:
        holds = self.format.holds or Holds(0)
        return self.inner.write_sentence(as_exported(sentence, self.converter, holds))

    def losses(self, block: Block, sentence: Sentence) -> Counter[str]:
        return self.inner.losses(block, sentence)


def for_scheme(output: Output, converter: Converter) -> Output:
    """Trees, pointers and f-structures are always written over the treebank's own words."""
    holds = output.format.holds or Holds(0)
    has_arcs = Holds.PRIMARY_ARCS in holds or Holds.SECONDARY_ARCS in holds
    if not (has_arcs and adds_nodes(converter.scheme)) or isinstance(output, FStructures):
        return output
    return _WithAddedNodes(output.format, output, converter)
