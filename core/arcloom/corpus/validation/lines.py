"""The lines of a CoNLL-U file: what the reader forgives, but the format does not allow.

What the reader cannot forgive, it reports itself.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from arcloom.corpus.document import Snapshot
from arcloom.corpus.source_files import SourceFile
from arcloom.formats.blocks import Block
from arcloom.formats.columns import tabular
from arcloom.formats.columns.conllu import COLUMNS
from arcloom.formats.decoding import TextForm
from arcloom.formats.problems import FormatError, Problem, ignore
from arcloom.formats.reading import parse_block
from arcloom.formats.rewriting import rewritten
from arcloom.interruption import checkpoint
from arcloom.model import comments

_EXPORT = "An export as CoNLL-U mends this."
_ADDRESS = re.compile(r"(\d{1,9})(?:\.(\d{1,9}))?")
#: A line, counted from the start of its block, and what is wrong with it.
Fault = tuple[int, str]


def check_file(file: SourceFile, snapshot: Snapshot) -> Iterator[Problem]:
    """As Save would leave it, with the lines numbered as they were when it was opened."""
    blocks = snapshot.blocks[file.start : file.stop]
    yield from _form(file.input.name, file.form)
    yield from islice(filter(None, map(_line_ends, blocks)), 1)
    for number, block in enumerate(blocks, file.start):
        checkpoint()
        problems = _lines(block)
        if problems and number in snapshot.changes:
            texts = [rewritten(block, [sentence]) for sentence in snapshot.changes[number]]
            problems = [each for text in texts for each in _lines(block._replace(text=text))]
        # What the reader has refused, it has reported, and no export would mend that.
        if problems and _is_readable(block):
            yield from problems


def _is_readable(block: Block) -> bool:
    try:
        parse_block(block, ignore)
    except FormatError:
        return False
    return True


def _form(name: str, form: TextForm) -> Iterator[Problem]:
    if form.encoding not in ("utf-8", "ascii"):
        yield Problem(name, 1, f"CoNLL-U is UTF-8, but this file is {form.encoding}.", _EXPORT)
    elif form.mark:
        yield Problem(name, 1, "The file begins with a byte-order mark.", _EXPORT)
    if form.has_lone_returns:
        yield Problem(name, 1, "Lines end with CR, where CoNLL-U has LF.", _EXPORT)


def _line_ends(block: Block) -> Problem | None:
    if (at := block.text.find("\r")) < 0:
        return None
    cause = "Lines end with CR and LF, as on Windows, where CoNLL-U has LF alone."
    return block.problem(block.text.count("\n", 0, at), cause, _EXPORT)


def _lines(block: Block) -> list[Problem]:
    """Each fault is given once, at its first line."""
    lines = block.text.replace("\r", "").split("\n")
    first: dict[str, int] = {}
    for offset, cause in (*_layout(lines), *_rows(block, lines)):
        first.setdefault(cause, offset)
    return sorted(block.problem(offset, cause, _EXPORT) for cause, offset in first.items())


def _is_row(line: str) -> bool:
    return line.lstrip('\ufeff "')[:1].isdigit()


def _layout(lines: list[str]) -> Iterator[Fault]:
    filled = [offset for offset, line in enumerate(lines) if line.strip()]
    rows = [offset for offset in filled if _is_row(lines[offset])]
    if not rows:
        yield (
            min(filled, default=0),
            "No sentence follows here, but CoNLL-U has nothing between its sentences.",
        )
        return
    # What follows the last line break is no line.
    blank = [offset for offset, line in enumerate(lines[:-1]) if not line.strip()]
    closing = filled[-1] + 1
    if closing not in blank:
        yield filled[-1], "No blank line ends this sentence."
    for offset, line in enumerate(lines):
        if line.isspace():
            yield offset, "This line looks blank, but has spaces or tabs."
        elif offset in blank and offset != closing:
            yield offset, "This blank line is one too many."
        elif line.startswith("#"):
            if offset > rows[0]:
                yield offset, "A comment must come before the words of its sentence."
            elif line.endswith("\t") and comments.key(line) in ("sent_id", "text", "parallel_id"):
                yield offset, "This comment ends with a tab."
        elif line and not line[0].isdigit():
            yield offset, "This line begins with neither an id nor “#”."


def _rows(block: Block, lines: list[str]) -> Iterator[Fault]:
    columns = block.source.columns or COLUMNS
    word, is_in_range = 0, False
    for offset, line in enumerate(lines):
        if not line[:1].isdigit():
            continue
        cells = line.split("\t")
        if len(cells) != len(columns):
            yield offset, f"This line should be {len(columns)} columns with one tab between each."
            continue
        if "" in cells:
            yield offset, "A column is empty, where CoNLL-U has _."
        elif " " in line and any(cell != cell.strip(" ") for cell in cells):
            yield offset, "A column begins or ends with a space."
        if columns != COLUMNS:
            continue
        if cells[0].isdigit():
            word += 1
            if cells[0] != str(word):
                yield offset, "The words are not numbered 1, 2, 3…"
        elif "." in cells[0] and is_in_range:
            yield offset, "An empty node stands between a multiword token and its first word."
        is_in_range = "-" in cells[0]
        if cells[6] != "_" and cells[6] in tabular.BLANK_HEADS:
            yield offset, "HEAD is −1, where CoNLL-U has _."
        if "|" in cells[8] and not _is_in_order(cells[8]):
            yield offset, "DEPS must list each arc once, in the order of heads and then of labels."


def _is_in_order(deps: str) -> bool:
    arcs = []
    for head, _, label in (entry.partition(":") for entry in deps.split("|")):
        if address := _ADDRESS.fullmatch(head):
            arcs.append((int(address[1]), int(address[2] or 0), label))
    return all(left < right for left, right in pairwise(arcs))
