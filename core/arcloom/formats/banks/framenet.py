"""FrameNet full-text XML. A target is a predicate, and its frame elements are argument spans."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns.tabular import is_number, too_long
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import MAX_WORDS, Sentence, Token

_SENTENCE_START = re.compile(r"<sentence\b")
_END = "</sentence>"


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """Each sentence is parsed as XML of its own, so one fault does not spoil the file."""
    text = "".join(chunks)
    starts = [match.start() for match in _SENTENCE_START.finditer(text)]
    line = 1 + text.count("\n", 0, starts[0] if starts else 0)
    for number, (start, end) in enumerate(zip(starts, [*starts[1:], len(text)], strict=False), 1):
        piece = text[start:end]
        yield Block(
            source, number, line, piece[: piece.find(_END) + len(_END)] if _END in piece else piece
        )
        line += piece.count("\n")


def _labels(element: Element, layer: str) -> Iterator[tuple[str, range]]:
    """The labels of a layer that cover characters; null instantiations do not."""
    for found in element.iterfind(f".//layer[@name='{layer}']"):
        for label in found.iterfind("label") if found.get("rank", "1") == "1" else ():
            start, end = label.get("start", ""), label.get("end", "")
            if is_number(start) and is_number(end):
                yield (
                    "_".join(label.get("name", "").split()) or "_",
                    range(int(start), int(end) + 1),
                )


def parse(block: Block, report: Report) -> Sentence | None:
    try:
        element = ElementTree.fromstring(block.text)
    except ElementTree.ParseError as error:
        cause = f"The XML is malformed ({str(error).partition(':')[0]})."
        raise block.error(error.position[0] - 1, cause, "Correct the markup.") from None
    text = element.findtext("text", "")
    cuts = {cut for _, span in _labels(element, "PENN") for cut in (span.start, span.stop)}
    words = [
        range(start, stop)
        for match in re.finditer(r"\S+", text)
        if (inside := [match.start(), *sorted(c for c in cuts if match.start() < c < match.end())])
        for start, stop in zip(inside, [*inside[1:], match.end()], strict=True)
    ]
    if len(words) > MAX_WORDS:
        raise too_long(block)

    def covered(span: range) -> list[int]:
        return [n for n, w in enumerate(words, 1) if w.start < span.stop and span.start < w.stop]

    propositions: dict[int, Proposition] = {}
    for annotation in element.iterfind("annotationSet[@frameName]"):
        targets = [word for _, span in _labels(annotation, "Target") for word in covered(span)]
        spans: dict[str, set[int]] = {}
        for role, span in _labels(annotation, "FE"):
            spans.setdefault(role, set()).update(covered(span))
        if targets:
            name = "_".join(f"{annotation.get('luName', '')}/{annotation.get('frameName')}".split())
            arguments = (
                Argument(role, span=tuple(sorted(span))) for role, span in spans.items() if span
            )
            propositions.setdefault(min(targets), Proposition(min(targets), name, tuple(arguments)))
    tokens = tuple(Token(text[word.start : word.stop]) for word in words)
    if not tokens:
        return None
    return Sentence(
        block.default_id, tokens, Graph(len(tokens)), None, tuple(sorted(propositions.values()))
    )
