"""CoNLL-2009. Where a gold column is blank, its predicted twin is read instead."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from arcloom.formats.blocks import Block
from arcloom.formats.columns import role_columns, tabular, word_ids
from arcloom.formats.columns.markup import split
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, SourceRows, Token

__all__ = ["cells_of", "parse", "split", "write"]

COLUMNS = (
    *("ID", "FORM", "LEMMA", "PLEMMA", "POS", "PPOS", "FEAT", "PFEAT"),
    *("HEAD", "PHEAD", "DEPREL", "PDEPREL", "FILLPRED", "PRED"),
)
ID_COLUMNS = word_ids.IdColumns((8, 9))


def widths(block: Block) -> Collection[int]:
    """A test set ends at FILLPRED, and a file of syntax alone before it."""
    return tabular.widths_in(block, range(len(COLUMNS), role_columns.MAX_COLUMNS), (12, 13))


def is_predicate(cells: Sequence[str]) -> bool:
    return cells[12] == "Y" or cells[13] != "_"


def regular(table: Sequence[Sequence[str]]) -> list[list[str]]:
    """A copy of some rows, with every column, and with `Y` only where there are arguments."""
    rows = tabular.with_blank_heads(table, ID_COLUMNS.heads)
    role_columns.add_missing_columns(rows, len(COLUMNS), is_predicate)
    if len(rows[0]) == len(COLUMNS) + sum(cells[13] != "_" for cells in rows):
        # A system may find fewer predicates than FILLPRED announces.
        for cells in rows:
            if cells[12:14] == ["Y", "_"]:
                cells[12] = "_"
    return rows


def parse(block: Block, report: Report) -> Sentence | None:
    comments, typed = tabular.read_rows(block, report, widths(block))
    if not typed:
        return None
    typed = word_ids.in_sequence(block, report, typed, ID_COLUMNS)
    table = [cells for _, cells in typed]
    rows = list(map(tabular.Row, (offset for offset, _ in typed), regular(table)))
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
    sentence = role_columns.with_roles(sentence, block, rows, predicates, len(COLUMNS))
    return replace(sentence, source_rows=(SourceRows("conll09", table, sentence),))


def has_other_arcs(sentence: Sentence) -> bool:
    """Whether its file has other arcs in PHEAD and PDEPREL than in HEAD and DEPREL."""
    rows = (row for part in sentence.source_rows if part.format == "conll09" for row in part.cells)
    return any("_" not in (row[8], row[9]) and row[8:12:2] != row[9:12:2] for row in rows)


def write(sentence: Sentence) -> str:
    return tabular.table(cells_of(sentence))


def cells_of(sentence: Sentence) -> list[list[str]]:
    from arcloom.formats.columns import source_rows

    return source_rows.rows(sentence, "conll09")


def fresh_rows(sentence: Sentence) -> list[list[str]]:
    """The rows that the layers alone give. Each predicted column repeats its gold twin."""
    rows = []
    for word, roles in enumerate(role_columns.cells(sentence), 1):
        token = sentence.tokens[word - 1]
        values = (token.lemma, token.tag, token.feats, *tabular.head_cells(sentence, word))
        twice = [value for value in values for _ in range(2)]
        rows.append([str(word), token.form, *twice, "_" if roles[0] == "_" else "Y", *roles])
    return rows
