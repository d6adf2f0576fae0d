"""The cells of a changed sentence in each column format, made from the cells that it had."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns import conll2008, conll2009, conllu, conllx, tabular
from arcloom.formats.columns.role_columns import written_roleset
from arcloom.formats.columns.role_rewriting import argument_column
from arcloom.formats.columns.word_ids import IdColumns
from arcloom.formats.habits import Habit
from arcloom.model.sentence import Sentence

Cells = list[str]


class OldRow(NamedTuple):
    cells: Sequence[str]
    #: The row as `Table.rows` gives it. Only where that changes do the cells change.
    meaning: Sequence[str]
    #: The cells of all the rows of its sentence.
    table: Sequence[Sequence[str]]
    #: The ids of its sentence's words in the new sentence, for those that are in it.
    ids: Mapping[str, str]

    def head(self, column: int) -> str:
        """The head in a column, renumbered. If that word is gone, its own head stands in."""
        own = self.ids.get(self.cells[0])
        head = self.cells[column]
        for _ in self.table:
            if not 0 < tabular.NUMBERS.get(head, 0) <= len(self.table):
                return head
            if self.ids.get(head, own) != own or head == self.cells[0]:
                return self.ids[head]
            above = self.table[int(head) - 1]
            head = above[column] if column < len(above) else "_"
        return "_"


class Rewrite(NamedTuple):
    """One new sentence, and what the file had for it."""

    source: Source
    sentence: Sentence
    rows: Sequence[Cells]
    #: For each of `rows`, the row of the file that it was, if any.
    origins: Sequence[OldRow | None]
    #: All the rows of the block.
    table: Sequence[Sequence[str]]

    def pairs(self) -> list[tuple[Cells, OldRow | None]]:
        return list(zip(self.rows, self.origins, strict=True))

    def is_blank(self, column: int) -> bool:
        return bool(self.table) and all(cells[column] == "_" for cells in self.table)


class Table(NamedTuple):
    widths: Callable[[Block], Collection[int]]
    id_columns: Callable[[Source], IdColumns]
    #: The rows of a file without its own habits, such as `-1` for a blank head.
    regular: Callable[[Source, Sequence[Sequence[str]]], list[Cells]]
    #: A sentence's rows in the ten columns of CoNLL-U, with what this format holds of them.
    rows: Callable[[Sentence], list[Cells]]
    cells: Callable[[Rewrite], list[Cells]]


ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)


def _all_rows(sentence: Sentence) -> list[Cells]:
    return [line.split("\t") for line in conllu.node_lines(sentence).split("\n")[:-1]]


def _word_rows(sentence: Sentence) -> list[Cells]:
    rows = []
    for word, token in enumerate(sentence.tokens, 1):
        described = [str(word), token.form, token.lemma, token.upos, token.xpos, token.feats]
        rows.append([*described, *tabular.head_cells(sentence, word), "_", token.misc])
    return rows


def _rows_with_one_tag(sentence: Sentence) -> list[Cells]:
    rows = _word_rows(sentence)
    for row, token in zip(rows, sentence.tokens, strict=True):
        row[UPOS], row[XPOS], row[MISC] = "_", token.tag, "_"
    return rows


def _take_from_misc(misc: str, key: str, old_value: str) -> tuple[str, str]:
    """The value of a column that travels in MISC, and MISC without it."""
    items = f"|{misc}|"
    # A value may have bars of its own, as in `KEY=a|b`, or as the old one shows.
    values = re.findall(rf"(?<=\|){re.escape(key)}=([^|]*(?:\|[^|=]+)*)(?=\|)", items)
    for value in sorted([old_value, *values], key=len, reverse=True):
        before, found, after = items.rpartition(f"|{key}={value}|")
        if found:
            return value, f"{before}|{after}".strip("|") or "_"
    return "_", misc


def _conllu_cells(rewrite: Rewrite) -> list[Cells]:
    layout = rewrite.source.columns or conllu.COLUMNS
    table = []
    for row, old in rewrite.pairs():
        had = dict(zip(layout, old.cells, strict=True)) if old else {}
        named = dict(zip(conllu.COLUMNS, row, strict=True))
        for name in layout:
            if name not in conllu.COLUMNS:
                old_value = had.get(name, "_")
                named[name], named["MISC"] = _take_from_misc(named["MISC"], name, old_value)
        if old and old.meaning[DEPS] == row[DEPS] and "DEPS" in had:
            # The file may list the same arcs in another order.
            named["DEPS"] = had["DEPS"]
        table.append([named[name] for name in layout])
    return table


def _conllx_cells(rewrite: Rewrite) -> list[Cells]:
    head_key, label_key = conllx.PROJECTIVE_KEYS
    usual_width = len(rewrite.table[0]) if rewrite.table else 10
    table = []
    for row, old in rewrite.pairs():
        old_head, old_label = old.cells[8:] if old and len(old.cells) == 10 else ("_", "_")
        head, _ = _take_from_misc(row[MISC], head_key, old_head)
        label, _ = _take_from_misc(row[MISC], label_key, old_label)
        if old and head == old_head != "_":
            head = old.head(8)
        elif tabular.NUMBERS.get(head, 0) > len(rewrite.rows):
            head = "_"
        table.append([*row[:DEPS], head, label][: len(old.cells) if old else usual_width])
    return table


def _set_twins(cells: Cells, gold: int, predicted: int, value: str) -> None:
    """Make a gold cell read as a value. Where it is blank, its twin is what is read."""
    if value != (cells[predicted] if cells[gold] == "_" else cells[gold]):
        cells[gold] = value
        if value == "_":
            cells[predicted] = "_"


#: The gold columns of CoNLL-2009, each of which has its predicted twin to its right.
_GOLD_2009 = {LEMMA: 2, XPOS: 4, FEATS: 6, HEAD: 8, DEPREL: 10}


def _conll2009_cells(rewrite: Rewrite) -> list[Cells]:
    table = []
    for word, (row, old) in enumerate(rewrite.pairs(), 1):
        cells = [row[ID], row[FORM], *(old.cells[2:14] if old else ("_" for _ in range(12)))]
        if old:
            cells[8], cells[9] = old.head(8), old.head(9)
        for field, gold in _GOLD_2009.items():
            if old is None and not rewrite.is_blank(gold + 1):
                cells[gold + 1] = row[field]
            if old is None and not rewrite.is_blank(gold):
                cells[gold] = row[field]
            is_loose_label = field == DEPREL and old and row[HEAD] == old.meaning[HEAD] == "_"
            if not is_loose_label:
                _set_twins(cells, gold, gold + 1, row[field])
        proposition = rewrite.sentence.proposition(word)
        if proposition is None:
            cells[12:] = "_", "_"
        elif proposition.roleset != cells[13] or not conll2009.is_predicate(cells):
            cells[12:] = "Y", proposition.roleset
        table.append(cells)
    return _with_arguments(table, rewrite, conll2009.is_predicate)


def _rows_2008(sentence: Sentence) -> list[Cells]:
    """MISC, which the format lacks, stands for the FORM of a word that was split."""
    unsplit = conll2008.unsplit_forms(sentence)
    rows = _rows_with_one_tag(sentence)
    for word, row in enumerate(rows, 1):
        row[MISC] = unsplit.get(word, "")
    return rows


def _new_row_2008(rewrite: Rewrite, row: Cells) -> Cells:
    word = [row[FORM], row[LEMMA], row[XPOS]]
    cells = [row[ID], *word, row[XPOS], *word, "_", "_", "_"]
    for column in range(2, 8):
        if rewrite.is_blank(column) or (row[MISC] and column < 5):
            cells[column] = "_"
    return cells


def _conll2008_cells(rewrite: Rewrite) -> list[Cells]:
    table = []
    for word, (row, old) in enumerate(rewrite.pairs(), 1):
        cells = [row[ID], *old.cells[1:11]] if old else _new_row_2008(rewrite, row)
        if row[MISC]:
            cells[1], cells[5] = row[MISC], row[FORM]
        elif old and (old.meaning[MISC] or old.meaning[FORM] != row[FORM]):
            cells[1], cells[5] = row[FORM], "_" if cells[5] == "_" else row[FORM]
        if conll2008.is_split(cells):
            cells[6], cells[7] = row[LEMMA], row[XPOS]
        else:
            # SPLIT_LEMMA is what is read. LEMMA follows it unless the two already differed.
            if cells[6] in ("_", cells[2]) or row[LEMMA] == "_":
                cells[2] = row[LEMMA]
            if cells[6] != "_":
                cells[6] = row[LEMMA]
            _set_twins(cells, 3, 7, row[XPOS])
        if not (old and row[HEAD] == old.meaning[HEAD] == "_"):
            cells[8], cells[9] = row[HEAD], row[DEPREL]
        proposition = rewrite.sentence.proposition(word)
        cells[10] = "_" if proposition is None else written_roleset(proposition.roleset, row[FORM])
        table.append(cells)
    return _with_arguments(table, rewrite, conll2008.is_predicate)


def _with_arguments(
    table: list[Cells], rewrite: Rewrite, is_predicate: Callable[[Sequence[str]], bool]
) -> list[Cells]:
    """The fixed columns, followed by one for each predicate."""
    fixed = len(table[0])
    roles = [cell for cells in rewrite.table for cell in cells[fixed:] if cell != "_"]
    has_long_roles = Habit.LONG_ROLES in rewrite.source.habits
    if roles:
        has_long_roles = any("ARG" in role for role in roles)
    for word, predicate in enumerate(rewrite.origins, 1):
        if (proposition := rewrite.sentence.proposition(word)) is None:
            continue
        before = {}
        if predicate and is_predicate(predicate.cells):
            earlier = predicate.table[: int(predicate.cells[0]) - 1]
            place = fixed + sum(map(is_predicate, earlier))
            before = {
                number: old.cells[place]
                for number, old in enumerate(rewrite.origins, 1)
                if old and old.table is predicate.table
            }
        column = argument_column(rewrite.sentence, proposition, before, has_long_roles)
        for number, cells in enumerate(table, 1):
            cells.append(column.get(number, "_"))
    # Some files give every sentence the same number of columns.
    width = min(map(len, rewrite.table), default=0)
    has_spare_columns = width > fixed + sum(map(is_predicate, rewrite.table))
    for cells, old in zip(table, rewrite.origins, strict=True):
        if has_spare_columns:
            cells += ["_" for _ in range(len(cells), width)]
        elif old and len(old.cells) > fixed + sum(map(is_predicate, old.table)):
            cells += ["_" for _ in range(len(cells), len(old.cells))]
    return table


def _conllu_ids(source: Source) -> IdColumns:
    return conllu.id_columns(source.columns or conllu.COLUMNS)


TABLES = {
    "conllu": Table(
        lambda block: (len(block.source.columns) or 10,),
        _conllu_ids,
        lambda source, table: tabular.with_blank_heads(table, _conllu_ids(source).heads),
        _all_rows,
        _conllu_cells,
    ),
    "conllx": Table(
        conllx.widths,
        lambda source: conllx.ID_COLUMNS,
        lambda source, table: conllx.regular(table),
        _word_rows,
        _conllx_cells,
    ),
    "conll08": Table(
        conll2008.widths,
        lambda source: conll2008.ID_COLUMNS,
        lambda source, table: conll2008.regular(table),
        _rows_2008,
        _conll2008_cells,
    ),
    "conll09": Table(
        conll2009.widths,
        lambda source: conll2009.ID_COLUMNS,
        lambda source, table: conll2009.regular(table),
        _rows_with_one_tag,
        _conll2009_cells,
    ),
}
