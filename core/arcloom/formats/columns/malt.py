"""Malt-TAB: word, tag, head and perhaps a label."""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import tabular
from arcloom.formats.columns.markup import split
from arcloom.formats.problems import FormatError, Report, ignore
from arcloom.model.graph import Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token

__all__ = ["cells_of", "holds_sentence", "parse", "split", "write"]

_WIDTHS = (3, 4)


def holds_sentence(block: Block) -> bool:
    """All its words may begin with `#`, so only reading it tells them from comments."""
    try:
        return bool(tabular.read_rows(block, ignore, _WIDTHS, numbered=False)[1])
    except FormatError:
        return True


def parse(block: Block, report: Report) -> Sentence | None:
    comments, rows = tabular.read_rows(block, report, _WIDTHS, numbered=False)
    if not rows:
        return None
    if len(rows) > MAX_WORDS:
        raise tabular.too_long(block)
    # These files come from Penn trees and keep their escapes.
    tokens = tuple(
        Token(unescape(cells[0]), cells[1], loose_label=tabular.loose_label(cells, 2))
        for _, cells in rows
    )
    graph = Graph(len(rows), tuple(tabular.read_heads(block, rows, 2, 3)))
    return Sentence(tabular.sentence_id(block, comments), tokens, graph, comments=tuple(comments))


def write(sentence: Sentence) -> str:
    return tabular.table(cells_of(sentence))


def cells_of(sentence: Sentence) -> list[list[str]]:
    rows = [
        [token.form, token.tag, *tabular.head_cells(sentence, word)]
        for word, token in enumerate(sentence.tokens, 1)
    ]
    return rows if any(row[3] != "_" for row in rows) else [row[:3] for row in rows]
