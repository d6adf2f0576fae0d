"""The Universal Propositions: CoNLL-U with a roleset column, and then one column a predicate.

English has them after the ten columns. The other languages have `Y` and the roleset in the place
of DEPS and MISC.
"""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.columns import conllu, role_columns, tabular
from arcloom.formats.columns.markup import split
from arcloom.formats.columns.tabular import Row
from arcloom.formats.problems import Report
from arcloom.model.sentence import Sentence

__all__ = ["parse", "split"]

_DEPS, _MISC, _ROLESET = 8, 9, 10


def parse(block: Block, report: Report) -> Sentence | None:
    comments, rows = tabular.read_rows(block, report, range(10, role_columns.MAX_COLUMNS))
    if not rows:
        return None
    has_flags = any(cells[_DEPS] == "Y" for _, cells in rows)
    roleset = _MISC if has_flags else _ROLESET
    kept = _DEPS if has_flags else _ROLESET
    ten_columns = [Row(offset, [*cells[:kept], "_", "_"][:10]) for offset, cells in rows]
    sentence = conllu.sentence_of(block, report, comments, ten_columns)
    words = []
    for offset, cells in rows:
        if cells[0].isdigit():
            words.append(Row(offset, cells if len(cells) > roleset else [*cells, "_"]))
        elif any(cell != "_" for cell in cells[roleset:]):
            cause = f"Roles belong on words, so those of {cells[0]} were not read."
            report(block.problem(offset, cause, "Move them to a word.", is_warning=True))
    predicates = [
        (word, cells[roleset])
        for word, (_, cells) in enumerate(words, 1)
        if cells[roleset] != "_" or cells[_DEPS] == "Y"
    ]
    for column, (predicate, _) in enumerate(predicates, roleset + 1):
        # `V` only says again which word the column is about.
        cells = words[predicate - 1].cells
        if cells[column : column + 1] == ["V"]:
            cells[column] = "_"
    return role_columns.with_roles(sentence, block, words, predicates, roleset + 1)
