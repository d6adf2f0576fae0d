"""The formats that Arcloom knows. Each is a module, imported when it is first needed.

A module has `parse(block, report)`. It has `split(chunks, source)` unless blank lines separate its
sentences, `holds_sentence(block)` unless all blocks with more than comments do,
`write(sentence)` if it can be written, and `HEADER` if its files begin with one. For the list of
losses, it has `cells_of(sentence)` if it writes a table, and `unread(block)` if it skips columns.
"""

from __future__ import annotations

import importlib
import os
import re
from collections.abc import Iterable, Iterator
from enum import Flag, auto
from functools import cache
from types import ModuleType
from typing import NamedTuple

from arcloom.formats.blocks import Block, Source, split_paragraphs
from arcloom.formats.problems import Report
from arcloom.model.sentence import Sentence

#: Neither a comment nor a line of markup.
_DATA_LINE = re.compile(r"^[ \t]*+(?!<[^\t\n]*>[ \t\r]*$)[^#\s]", re.MULTILINE)


class Holds(Flag):
    """The kinds of information that a format may have a place for."""

    PRIMARY_ARCS = auto()
    SECONDARY_ARCS = auto()
    TREE = auto()
    ROLES = auto()
    SPANS = auto()
    LEMMAS = auto()
    UNIVERSAL_TAGS = auto()
    FEATURES = auto()
    MISC = auto()
    MULTIWORD_TOKENS = auto()
    EMPTY_NODES = auto()
    COMMENTS = auto()
    IDS = auto()
    MARKS = auto()
    PROBABILITIES = auto()
    BANK = auto()
    #: The cells of any format that `Sentence.source_rows` keeps.
    SOURCE_ROWS = auto()


class Format(NamedTuple):
    name: str
    title: str
    #: The first is the one that Arcloom suggests.
    extensions: tuple[str, ...]
    module: str
    #: None for a format that is only read.
    holds: Holds | None = None

    def split(self, chunks: Iterable[str], source: Source) -> Iterator[Block]:
        return getattr(_load(self.module), "split", split_paragraphs)(chunks, source)

    def parse(self, block: Block, report: Report) -> Sentence | None:
        sentence: Sentence | None = _load(self.module).parse(block, report)
        return sentence

    def holds_sentence(self, block: Block) -> bool:
        """Whether a block is meant as a sentence, sound or not, rather than a header or markup."""
        return bool(getattr(_load(self.module), "holds_sentence", _has_data_line)(block))

    def write(self, sentence: Sentence) -> str:
        return str(_load(self.module).write(sentence))

    def cells_of(self, sentence: Sentence) -> list[list[str]]:
        """The table that is written, before its cells are made safe; empty if there is none."""
        return list(getattr(_load(self.module), "cells_of", lambda _: [])(sentence))

    def unread(self, block: Block) -> list[str]:
        """What the block of a sound sentence has, and the sentence lacks."""
        return list(getattr(_load(self.module), "unread", lambda _: [])(block))

    @property
    def header(self) -> str:
        return str(getattr(_load(self.module), "HEADER", ""))


def _has_data_line(block: Block) -> bool:
    return bool(_DATA_LINE.search(block.text))


@cache
def _load(module: str) -> ModuleType:
    return importlib.import_module(f"arcloom.formats.{module}")


_DEPENDENCIES = Holds.PRIMARY_ARCS | Holds.LEMMAS
_GRAPHS = _DEPENDENCIES | Holds.SECONDARY_ARCS | Holds.IDS

FORMATS = {
    entry.name: entry
    for entry in (
        Format("conllu", "CoNLL-U", (".conllu", ".conllup"), "columns.conllu", ~Holds(0)),
        Format(
            "conllx",
            "CoNLL-X",
            (".conllx", ".conll"),
            "columns.conllx",
            _DEPENDENCIES | Holds.UNIVERSAL_TAGS | Holds.FEATURES,
        ),
        Format(
            "conll08",
            "CoNLL-2008",
            (".conll08",),
            "columns.conll2008",
            _DEPENDENCIES | Holds.ROLES | Holds.MULTIWORD_TOKENS,
        ),
        Format(
            "conll09",
            "CoNLL-2009",
            (".conll09",),
            "columns.conll2009",
            _DEPENDENCIES | Holds.ROLES | Holds.FEATURES,
        ),
        Format("dp", "Malt-TAB", (".dp", ".tab", ".malt"), "columns.malt", Holds.PRIMARY_ARCS),
        Format(
            "mrg",
            "Penn bracketing",
            (".mrg", ".tree", ".ptb", ".parse"),
            "brackets.penn",
            Holds.TREE,
        ),
        Format("sdp", "SDP 2015", (".sdp",), "columns.sdp", _GRAPHS),
        Format("sdp14", "SDP 2014", (".sdp",), "columns.sdp2014", _GRAPHS),
        Format("framenet", "FrameNet full text", (".xml",), "banks.framenet"),
        Format("dtag", "DTAG", (".tag",), "columns.dtag"),
        Format("conll05", "CoNLL-2005", (".conll05", ".props"), "columns.conll2005"),
        Format("conll12", "CoNLL-2012", (".gold_conll", ".gold_skel"), "columns.conll2012"),
        Format("corenlp", "CoreNLP columns", (), "columns.corenlp"),
        Format("up", "Universal Propositions", (), "columns.universal_propbank"),
        Format("prop", "PropBank pointers", (".prop",), "banks.propbank"),
        Format("parc", "PARC 700 dependency bank", (".parc", ".rasp", ".fdsc"), "banks.parc"),
        Format("triples", "F-structure triples", (".triples",), "banks.triples"),
        Format("gr", "Grammatical relations", (".gr", ".grs"), "banks.relations"),
        Format("xle", "XLE Prolog", (".pl",), "banks.xle"),
    )
}


def split_name(name: str) -> tuple[str, str]:
    """A file's stem and its lower-case extension, not counting `.gz`."""
    plain = os.path.basename(name)  # noqa: PTH119 (pathlib is slow over a folder of many files)
    stem, dot, extension = (plain[:-3] if plain.lower().endswith(".gz") else plain).rpartition(".")
    return (stem, dot + extension.lower()) if stem else (dot + extension, "")


def format_for_name(name: str) -> Format | None:
    extension = split_name(name)[1]
    return next((entry for entry in FORMATS.values() if extension in entry.extensions), None)


def writable_formats() -> list[Format]:
    return [entry for entry in FORMATS.values() if entry.holds is not None]
