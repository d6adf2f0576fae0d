"""CoNLL-2012 (OntoNotes), and PropBank's `.gold_skel` and `.gold_conll`, which are shorter."""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import span_columns
from arcloom.formats.columns.tabular import is_number
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token


def parse(block: Block, report: Report) -> Sentence | None:
    rows = span_columns.read_rows(block, 8)
    if not rows:
        return None
    first = rows[0].cells
    # OntoNotes has word sense, speaker and names before the arguments, and coreference after.
    is_ontonotes = len(first) >= 12 and "*" not in first[8] and "(" not in first[8]
    places = range(11, len(first) - 1) if is_ontonotes else range(8, len(first))
    tokens = tuple(
        Token(unescape(cells[3]), cells[4], "_" if cells[6] == "-" else cells[6])
        for _, cells in rows
    )
    rolesets = {
        word: cells[7] if "." in cells[7] else f"{cells[6]}.{cells[7]}"
        for word, (_, cells) in enumerate(rows, 1)
        if cells[7] != "-"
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
