"""The seven columns that CoreNLP writes: id, word, lemma, tag, name, head and label.

Files with fewer leave out the name, then the lemma, then the tag. ClearNLP has features for names.
"""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import tabular, word_ids
from arcloom.formats.columns.markup import split
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token

__all__ = ["parse", "split"]

_COLUMNS = {
    7: ("form", "lemma", "xpos", "name"),
    6: ("form", "lemma", "xpos"),
    5: ("form", "xpos"),
    4: ("form",),
}


def parse(block: Block, report: Report) -> Sentence | None:
    comments, rows = tabular.read_rows(block, report, range(min(_COLUMNS), max(_COLUMNS) + 1))
    if not rows:
        return None
    width = max(len(cells) for _, cells in rows)
    for offset, cells in rows:
        if len(cells) != width:
            raise tabular.wrong_width(block, offset, cells, (width,))
    head = width - 2
    rows = word_ids.in_sequence(block, report, rows, word_ids.IdColumns((head,)))
    return Sentence(
        tabular.sentence_id(block, comments),
        tuple(_token(cells) for _, cells in rows),
        Graph(len(rows), tuple(tabular.read_heads(block, rows, head, head + 1))),
        comments=tuple(comments),
    )


def _token(cells: list[str]) -> Token:
    named = dict(zip(_COLUMNS[len(cells)], cells[1:], strict=False))
    name = named.pop("name", "_")
    if "=" in name:
        named["feats"] = name
    elif name not in ("_", "O"):
        named["misc"] = f"NER={name}"
    token = Token(**named, loose_label=tabular.loose_label(cells, len(cells) - 2))
    # CoreNLP's tokenizer writes brackets as the Penn Treebank does.
    return token._replace(form=unescape(token.form))
