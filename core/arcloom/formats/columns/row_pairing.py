"""The rows of changed sentences, each made from the row of the file that it once was."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from arcloom.formats.alignment import Item, align, destinations
from arcloom.formats.blocks import Source
from arcloom.formats.columns import word_ids
from arcloom.formats.columns.row_rewriting import FORM, HEAD, ID, TABLES, Cells, OldRow, Rewrite
from arcloom.model.sentence import Sentence, SourceRows


class NewRow(NamedTuple):
    cells: Cells
    #: Which of the old sentences it comes from, and which of its rows it was. None if it is new.
    origin: tuple[int, int] | None


def new_rows(
    source: Source, old: Sequence[SourceRows], sentences: Sequence[Sentence]
) -> list[list[NewRow]]:
    """The rows of each of the sentences that take the place of some old ones."""
    table = TABLES[source.format]
    columns = table.id_columns(source)
    gaps = [word_ids.closing_gaps(part.cells, columns) for part in old]
    typed = [
        [word_ids.renumbered(cells, columns, ids) for cells in part.cells] if ids else part.cells
        for part, ids in zip(old, gaps, strict=True)
    ]
    tables = [
        _in_old_spelling(source, rows, typed)
        for rows in _paired(source, [part.sentence for part in old], typed, sentences)
    ]
    if gaps[0] and len(old) == 1 and [len(s.tokens) for s in sentences] == [len(gaps[0])]:
        ids = {new: former for former, new in gaps[0].items()}
        return [[NewRow(word_ids.renumbered(row, columns, ids), at) for row, at in tables[0]]]
    return tables


def _item(row: Sequence[str]) -> Item:
    kind = "word" if row[ID].isdigit() else re.sub(r"\d", "", row[ID])
    # Word numbers shift, but the distance to the head mostly stays.
    is_attached = kind == "word" and row[HEAD] not in ("_", "0")
    distance = int(row[HEAD]) - int(row[ID]) if is_attached else row[HEAD]
    return Item(kind, row[FORM], (*row[FORM + 1 : HEAD], distance, *row[HEAD + 1 :]))


def _paired(
    source: Source,
    old: Sequence[Sentence],
    typed: Sequence[Sequence[Sequence[str]]],
    sentences: Sequence[Sentence],
) -> list[list[NewRow]]:
    table = TABLES[source.format]
    old_cells = [table.regular(source, rows) for rows in typed]
    placed = [(part, row) for part, rows in enumerate(typed) for row in range(len(rows))]
    old_rows = [row for sentence in old for row in table.rows(sentence)]
    new_tables = [table.rows(sentence) for sentence in sentences]
    all_new = [row for rows in new_tables for row in rows]
    old_items, new_items = list(map(_item, old_rows)), list(map(_item, all_new))
    origins = align(old_items, new_items)
    went = destinations(old_items, new_items, origins)
    written = []
    start = 0
    for sentence, rows in zip(sentences, new_tables, strict=True):
        places = range(start, start + len(rows))
        start = places.stop
        ids: list[dict[str, str]] = [{} for _ in old]
        for before, after in went.items():
            if after in places:
                ids[placed[before][0]][old_rows[before][ID]] = all_new[after][ID]
        sources = [placed[origins[place]] if place in origins else None for place in places]
        had = [
            at
            and OldRow(old_cells[at[0]][at[1]], old_rows[origins[n]], old_cells[at[0]], ids[at[0]])
            for n, at in zip(places, sources, strict=True)
        ]
        cells = table.cells(Rewrite(source, sentence, rows, had, old_cells[0]))
        written.append(list(map(NewRow, cells, sources)))
    return written


def _in_old_spelling(
    source: Source, rows: list[NewRow], typed: Sequence[Sequence[Sequence[str]]]
) -> list[NewRow]:
    """With `-1` for a blank head and without blank columns, wherever the file had it so."""
    table = TABLES[source.format]
    regular = [table.regular(source, part) for part in typed]
    if regular == typed:
        return rows
    meant = [cells for cells, _ in rows]
    spelled = [list(cells) for cells in meant]
    for cells, (_, origin) in zip(spelled, rows, strict=True):
        if origin:
            part, row = origin
            pairs = zip(typed[part][row], regular[part][row], cells, strict=False)
            for column, (as_typed, old, new) in enumerate(list(pairs)):
                cells[column] = as_typed if new == old else new
    width = max(map(len, typed[0]))
    for candidate in ([cells[:width] for cells in spelled], spelled):
        if table.regular(source, candidate) == meant:
            return [NewRow(cells, row.origin) for cells, row in zip(candidate, rows, strict=True)]
    return rows
