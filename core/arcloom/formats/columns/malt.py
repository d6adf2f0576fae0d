"""Malt-TAB: word, tag, head and perhaps a label."""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import tabular
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token


def parse(block: Block, report: Report) -> Sentence | None:
    comments, rows = tabular.read_rows(block, report, (3, 4), numbered=False)
    if not rows:
        return None
    if len(rows) > MAX_WORDS:
        raise tabular.too_long(block)
    # These files come from Penn trees and keep their escapes.
    tokens = tuple(Token(unescape(cells[0]), cells[1]) for _, cells in rows)
    graph = Graph(len(rows), tuple(tabular.read_heads(block, rows, 2, 3)))
    return Sentence(tabular.sentence_id(block, comments), tokens, graph, comments=tuple(comments))


def write(sentence: Sentence) -> str:
    width = 4 if any(arc.label != "_" for arc in sentence.graph.arcs) else 3
    return tabular.table(
        [
            [token.form, token.tag, *tabular.head_cells(sentence, word)][:width]
            for word, token in enumerate(sentence.tokens, 1)
        ]
    )
