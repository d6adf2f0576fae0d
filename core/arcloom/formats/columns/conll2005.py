"""CoNLL-2005: props alone (a lemma column, then arguments), or with words, tags and a tree."""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import span_columns
from arcloom.formats.columns.markup import split
from arcloom.formats.columns.span_columns import holds_sentence
from arcloom.formats.columns.tabular import Row, is_number
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import MASKED, Sentence, Token

__all__ = ["holds_sentence", "parse", "split", "unread"]


def parse(block: Block, report: Report) -> Sentence | None:
    rows = span_columns.read_rows(block, 1)
    if not rows:
        return None
    width = len(rows[0].cells)
    bracketed = [_is_bracketed(rows, column) for column in range(width)]
    plain = [0, *(column for column in range(1, width) if not bracketed[column])]
    # The releases differ in their columns; in all of them the arguments follow the lemma.
    lemma = plain[-1]
    senses = [row.cells[lemma - 1] for row in rows] if lemma - 1 in plain[1:] else []
    has_senses = bool(senses) and all(s in ("-", "XX") or is_number(s) for s in senses)
    rolesets = {
        word: cells[lemma] + (f".{senses[word - 1]}" if has_senses else "")
        for word, (_, cells) in enumerate(rows, 1)
        if cells[lemma] != "-"
    }
    tag = plain[1] if len(plain) > 2 + has_senses else None
    tokens = tuple(
        Token(unescape(cells[0]) if lemma else MASKED, cells[tag] if tag else "_")
        for _, cells in rows
    )
    # Chunks and clauses are bracketed too; the full tree is the column that opens most brackets.
    syntax = [c for c in range(lemma) if bracketed[c] and _encloses_all(rows, c)]
    syntax.sort(key=lambda column: sum(row.cells[column].count("(") for row in rows))
    sentence = Sentence(
        block.default_id,
        tokens,
        Graph(len(rows)),
        span_columns.read_tree(block, rows, syntax[-1], tokens, report) if syntax and tag else None,
    )
    return span_columns.with_roles(sentence, block, rows, rolesets, range(lemma + 1, width))


def unread(block: Block) -> list[str]:
    rows = span_columns.read_rows(block, 1)
    bracketed = [_is_bracketed(rows, column) for column in range(len(rows[0].cells))]
    lemma = max(column for column in range(len(bracketed)) if not (column and bracketed[column]))
    filled = [c for c in range(1, lemma) if bracketed[c] and any("(" in r.cells[c] for r in rows)]
    has_tree = any(_encloses_all(rows, column) for column in filled)
    others = ["columns of names, chunks or clauses"] * (len(filled) - has_tree)
    return others + span_columns.unread_comments(block)


def _is_bracketed(rows: list[Row], column: int) -> bool:
    return sum("*" in row.cells[column] for row in rows) * 2 > len(rows)


def _encloses_all(rows: list[Row], column: int) -> bool:
    depth = 0
    for _, cells in rows[:-1]:
        depth += cells[column].count("(") - cells[column].count(")")
        if depth <= 0:
            return False
    return True
