"""CoNLL-2009. Where a gold column is blank, its predicted twin is read instead."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.formats.blocks import Block
from arcloom.formats.columns import role_columns, tabular
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token

WIDTHS = range(14, role_columns.MAX_COLUMNS)


def is_predicate(cells: Sequence[str]) -> bool:
    return cells[12] == "Y" or cells[13] != "_"


def parse(block: Block, report: Report) -> Sentence | None:
    comments, rows = tabular.read_rows(block, report, WIDTHS)
    if not rows:
        return None
    tabular.check_word_ids(block, rows)
    for _, cells in rows:
        for gold in (2, 4, 6, 8, 10):
            if cells[gold] == "_":
                cells[gold] = cells[gold + 1]
    predicates = [
        (word, cells[13]) for word, (_, cells) in enumerate(rows, 1) if is_predicate(cells)
    ]
    sentence = Sentence(
        tabular.sentence_id(block, comments),
        tuple(Token(cells[1], cells[4], cells[2], feats=cells[6]) for _, cells in rows),
        Graph(len(rows), tuple(tabular.read_heads(block, rows, 8, 10))),
        comments=tuple(comments),
    )
    return role_columns.with_roles(sentence, block, rows, predicates, 14)


def write(sentence: Sentence) -> str:
    rows = []
    for word, roles in enumerate(role_columns.cells(sentence), 1):
        token = sentence.tokens[word - 1]
        values = (token.lemma, token.tag, token.feats, *tabular.head_cells(sentence, word))
        twice = [value for value in values for _ in range(2)]
        rows.append([str(word), token.form, *twice, "_" if roles[0] == "_" else "Y", *roles])
    return tabular.table(rows)
