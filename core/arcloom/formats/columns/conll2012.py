"""CoNLL-2012 (OntoNotes), and PropBank's `.gold_skel` and `.gold_conll`, which are shorter."""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import span_columns
from arcloom.formats.columns.markup import split
from arcloom.formats.columns.span_columns import holds_sentence
from arcloom.formats.columns.tabular import is_number
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token

__all__ = ["holds_sentence", "parse", "split", "unread"]


_BLANK = ("-", "_", "*")
_UNREAD = {8: "word senses", 9: "speakers", 10: "names", -1: "coreference"}


def _is_ontonotes(cells: list[str]) -> bool:
    """OntoNotes has word sense, speaker and names before the arguments, and coreference after."""
    return len(cells) >= 12 and "*" not in cells[8] and "(" not in cells[8]


def unread(block: Block) -> list[str]:
    rows = span_columns.read_rows(block, 8)
    return span_columns.unread_comments(block) + [
        f"columns of {name}"
        for column, name in _UNREAD.items()
        if _is_ontonotes(rows[0].cells) and any(cells[column] not in _BLANK for _, cells in rows)
    ]


def parse(block: Block, report: Report) -> Sentence | None:
    rows = span_columns.read_rows(block, 8)
    if not rows:
        return None
    first = rows[0].cells
    places = range(11, len(first) - 1) if _is_ontonotes(first) else range(8, len(first))
    if all(cells[column] in ("-", "_") for _, cells in rows for column in places):
        # A corpus of coreference alone may fill the columns that it has no use for.
        places = range(0)
    tokens = tuple(
        Token(unescape(cells[3]), cells[4], "_" if cells[6] == "-" else cells[6])
        for _, cells in rows
    )
    rolesets = {
        word: cells[7] if "." in cells[7] else f"{cells[6]}.{cells[7]}"
        for word, (_, cells) in enumerate(rows, 1)
        if cells[7] not in _BLANK
    }
    # PropBank's second column counts trees from 0, skipped ones too. OntoNotes counts parts
    # there, which never outnumber the sentences.
    number = max(block.number, int(first[1]) + 1 if is_number(first[1]) else 0)
    sentence = Sentence(
        f"{block.source.stem}-{number}",
        tokens,
        Graph(len(rows)),
        span_columns.read_tree(block, rows, 5, tokens, report),
    )
    return span_columns.with_roles(sentence, block, rows, rolesets, places)
