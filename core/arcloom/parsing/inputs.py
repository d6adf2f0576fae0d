"""What there is to parse in a file: plain text, or the words of a treebank."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from arcloom.formats.blocks import Block, Source
from arcloom.formats.brackets.other_formats import refusal
from arcloom.formats.decoding import TextStream
from arcloom.formats.detection import detect
from arcloom.formats.problems import FormatError, Problem, Report
from arcloom.formats.reading import Input, try_parse, unreadable
from arcloom.formats.registry import FORMATS, Format, format_for_name, split_name
from arcloom.model.sentence import Sentence
from arcloom.parsing.text import Layout, read_text

_SAMPLE = 50_000
_DOCUMENTS = ("%PDF-", "{\\rtf")


def treebank_format(text: str, name: str) -> Format | None:
    """The format of a file that begins with `text`; None if it is plain text.

    Prose may begin with a bracket or have a number for its third word, so it is not enough that
    a few lines look like a format.
    """
    found = detect(text, name)
    if found is None or format_for_name(name) or found.name in ("dtag", "sdp") or refusal(text):
        return found
    lines = [line for line in text[:_SAMPLE].split("\n") if line.strip() and line[0] != "#"]
    if 2 * sum(line.strip().count("\t") >= 2 for line in lines) > len(lines):
        return found
    if found.name in ("dp", "conll05", "prop"):
        return None
    problems: list[Problem] = []
    blocks = found.split([text[:_SAMPLE]], Source(name, "sample", found.name))
    read = [try_parse(block, problems.append) for block in itertools.islice(blocks, 20)]
    sound = sum(1 for s in read if s and (s.graph.arcs or s.tree is None or s.tree.children))
    return found if sound and sound >= sum(not p.is_warning for p in problems) else None


def read_unparsed(
    source: Input, layout: Layout | None, report: Report
) -> Iterator[Block | Sentence]:
    """The blocks of a treebank, or the sentences of text. Without a `layout`, content decides."""
    name = source.name
    stem = "_".join(split_name(name)[0].split())
    try:
        with source.open() as binary:
            chunks = iter(TextStream(binary, name, report, source.encoding))
            first = next(chunks, "")
            if "\0" in first[:4000] or first.startswith(_DOCUMENTS):
                cause = "The file has NUL bytes or page markup, so it is not plain text."
                remedy = "Save it as plain text, in UTF-8."
                raise FormatError(Problem(name, 1, cause, remedy, source.from_folder))
            chunks = itertools.chain([first], chunks)
            found = FORMATS.get(source.format or "")
            if found := found or (None if layout else treebank_format(first, name)):
                yield from found.split(chunks, Source(name, stem, found.name))
            else:
                yield from read_text(chunks, layout or "prose", stem, report, name)
    except FormatError as error:
        report(error.problem)
    except OSError as error:
        report(unreadable(source.path, error))
