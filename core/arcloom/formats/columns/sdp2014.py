"""SDP as SemEval 2014 wrote it: no header and no frame column. One reader serves both years."""

from __future__ import annotations

from arcloom.formats.columns import sdp
from arcloom.formats.columns.sdp import parse, split
from arcloom.model.sentence import Sentence

__all__ = ["cells_of", "parse", "split", "write"]


def write(sentence: Sentence) -> str:
    return sdp.write(sentence, frames=False)


def cells_of(sentence: Sentence) -> list[list[str]]:
    return sdp.cells_of(sentence, frames=False)
