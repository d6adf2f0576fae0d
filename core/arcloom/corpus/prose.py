"""Plain text as a corpus of sentences that have words and nothing else yet."""

from __future__ import annotations

from arcloom.formats.columns import conllu
from arcloom.formats.decoding import TextStream
from arcloom.formats.problems import Report
from arcloom.formats.reading import Input
from arcloom.formats.registry import split_name
from arcloom.interruption import checkpoint
from arcloom.parsing.text import Layout, read_text


def as_treebank(source: Input, layout: Layout, report: Report) -> Input:
    """Raises OSError or FormatError."""
    stem, _ = split_name(source.name)
    texts = []
    with source.open() as stream:
        chunks = TextStream(stream, source.name, report, source.encoding)
        for sentence in read_text(chunks, layout, "_".join(stem.split()), report, source.name):
            checkpoint()
            texts.append(conllu.write(sentence))
    return Input(source.path, "conllu", text="".join(texts))
