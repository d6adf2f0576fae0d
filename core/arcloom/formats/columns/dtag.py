"""DTAG, the format of the Danish Dependency Treebank: one word a line, heads as line offsets.

The files are SGML with unquoted attributes and unclosed tags, which no XML parser accepts.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns.tabular import too_long
from arcloom.formats.problems import Report, quoted
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token

ROOT_LABEL = "root"
#: The MISC key for edges whose head is not in the sentence, as `offset:label`.
OUTER_HEADS = "OuterHeads"


_END = re.compile(r"</s>[^\n]*\n", re.IGNORECASE)
_find_word = re.compile(r"<W[\s>]", re.IGNORECASE).search
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))""")
_WORD = re.compile(r"""\s*<W((?:[^>"']|"[^"]*"|'[^']*')*)>([^<]*)</W>\s*""", re.IGNORECASE)
_EDGE = re.compile(r"\s*([-+]?[0-9]{1,9}):(\S+)\s*")
#: DTAG writes the characters that have a meaning in an attribute by their hexadecimal codes.
_CODE = re.compile(r"&(3a|7c|22);")


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """Cut after each `</s>`. Joined again, the blocks are exactly the input."""
    number = line = 1
    pending = ""
    for chunk in chunks:
        pending += chunk
        start = 0
        for end in _END.finditer(pending):
            if _find_word(pending, start, end.start()) and _find_word(pending, end.end()):
                yield Block(source, number, line, pending[start : end.end()])
                number += 1
                line += pending.count("\n", start, end.end())
                start = end.end()
        pending = pending[start:]
    if pending:
        yield Block(source, number, line, pending)


def parse(block: Block, report: Report) -> Sentence | None:
    lines = block.text.split("\n")
    words = {n: _word(block, n, line) for n, line in enumerate(lines) if _find_word(line)}
    if not words:
        return None
    if len(words) > MAX_WORDS:
        raise too_long(block)
    ids = {offset: word for word, offset in enumerate(words, 1)}
    # Each edge is written at both its ends, and either is enough.
    edges: dict[tuple[int, int, str], None] = {}
    for offset, (_, attributes) in words.items():
        for distance, label in _edges(block, offset, attributes.get("in", "")):
            edges[offset + distance, offset, label] = None
    for offset, (_, attributes) in words.items():
        for distance, label in _edges(block, offset, attributes.get("out", "")):
            edges[offset, offset + distance, label] = None
    arcs: list[Arc] = []
    outer: dict[int, list[str]] = {}
    for head, offset, label in edges:
        if head in ids and offset in ids:
            arcs.append(Arc(ids[head], ids[offset], label))
            continue
        here, there = (offset, head) if offset in ids else (head, offset)
        if min(ids) < there < max(ids):
            cause = f"The edge “{there - here}:{label}” leads to a line that is not a word."
            raise block.error(here, cause, "Offsets count lines: remove any that were added.")
        if offset in ids:
            outer.setdefault(offset, []).append(f"{head - offset}:{label}")
    if outer:
        cause = "An edge here comes from outside the sentence, so it is not among the arcs."
        remedy = f"It is kept in MISC, as {OUTER_HEADS}."
        report(block.problem(min(outer), cause, remedy, is_warning=True))
    tokens = tuple(
        Token(
            form,
            attributes.get("msd") or attributes.get("tag") or "_",
            attributes.get("lemma") or "_",
            misc=f"{OUTER_HEADS}={','.join(outer[offset])}" if offset in outer else "_",
        )
        for offset, (form, attributes) in words.items()
    )
    return Sentence(block.default_id, tokens, _graph(arcs, len(tokens)))


def _word(block: Block, offset: int, line: str) -> tuple[str, dict[str, str]]:
    match = _WORD.fullmatch(line)
    if not match or not match[2].strip():
        cause = f"The line {quoted(line.strip())} is not one whole word."
        raise block.error(offset, cause, 'Write each on its own line: <W in="1:subj">word</W>.')
    found = _ATTRIBUTE.findall(match[1])
    return _text(match[2]), {name.lower(): _text("".join(value)) for name, *value in found}


def _text(raw: str) -> str:
    return " ".join(html.unescape(raw).split())


def _edges(block: Block, offset: int, value: str) -> Iterator[tuple[int, str]]:
    for entry in filter(None, value.split("|")):
        match = _EDGE.fullmatch(entry)
        if not match:
            cause = f"The edge {quoted(entry)} cannot be read."
            raise block.error(offset, cause, "Write a line offset and a label, such as -2:dobj.")
        yield int(match[1]), _CODE.sub(lambda code: chr(int(code[1], 16)), match[2])


def is_secondary(label: str) -> bool:
    """Fillers such as `[subj]`, and anaphoric links. A gapping dependent, `<mod>`, is primary."""
    return label.startswith("[") or label in ("ref", "coref")


def _graph(arcs: list[Arc], size: int) -> Graph:
    """In a sentence that has edges, a word with no primary one is a root."""
    if not arcs and size > 1:
        return Graph(size)
    primary = {word: Arc(ROOT, word, ROOT_LABEL) for word in range(1, size + 1)}
    secondary = []
    for arc in arcs:
        if is_secondary(arc.label) or primary[arc.dependent].head != ROOT:
            secondary.append(arc._replace(primary=False))
        else:
            primary[arc.dependent] = arc
    return Graph(size, (*primary.values(), *secondary), frozenset())
