"""Word ids with gaps, as they are left when someone deletes a line by hand."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from arcloom.formats.blocks import Block
from arcloom.formats.columns import tabular
from arcloom.formats.columns.tabular import Row
from arcloom.formats.problems import Report, quoted
from arcloom.model import misc
from arcloom.model.sentence import Token

#: Both ends of a range, and the word that an empty node follows.
_IN_ID = re.compile(r"(?<![0-9.])[0-9]+")
_IN_DEPS = re.compile(r"(?:^|(?<=\|))[0-9]+")


class IdColumns(NamedTuple):
    """The columns of a format that name words."""

    heads: tuple[int, ...] = ()
    deps: int | None = None
    misc: int | None = None
    id: int = 0


def closing_gaps(table: Sequence[Sequence[str]], columns: IdColumns) -> dict[str, str]:
    """The id that each word should have; nothing unless the ids rise, with gaps."""
    ids = [cells[columns.id] for cells in table if tabular.is_number(cells[columns.id])]
    numbers = [0, *map(int, ids)]
    if numbers[-1] == len(ids) or any(a >= b for a, b in pairwise(numbers)):
        return {}
    return {old: str(new) for new, old in enumerate(ids, 1)}


def renumbered(
    cells: Sequence[str],
    columns: IdColumns,
    ids: Mapping[str, str],
    unknown: Callable[[str], str] = str,
) -> list[str]:
    """A row with other ids. `unknown` gives what stands for a number that is no word's id."""

    def new_id(match: re.Match[str]) -> str:
        return "0" if match[0] == "0" else ids.get(match[0]) or unknown(match[0])

    row = list(cells)
    for column, cell in enumerate(cells):
        if column == columns.id or (column in columns.heads and tabular.is_number(cell)):
            row[column] = _IN_ID.sub(new_id, cell)
        elif column == columns.deps:
            row[column] = _IN_DEPS.sub(new_id, cell)
        elif column == columns.misc:
            row[column] = misc.renumbered(Token("", misc=cell), ids).misc
    return row


def without_gaps(block: Block, report: Report, rows: list[Row], columns: IdColumns) -> list[Row]:
    """The rows with their words numbered 1, 2, 3…, and a warning if they were not."""
    ids = closing_gaps([cells for _, cells in rows], columns)
    if not ids:
        return rows
    closed = []
    for offset, cells in rows:

        def refuse(number: str, offset: int = offset) -> str:
            cause = f"This line refers to word {number}, but no word has that id."
            raise block.error(offset, cause, "Restore that word, or name another.")

        closed.append(Row(offset, renumbered(cells, columns, ids, refuse)))
    old, new = next((old, new) for old, new in ids.items() if old != new)
    cause = f"The word id is {quoted(old)} where {new} was expected, so the words were renumbered."
    offset = next(offset for offset, cells in rows if cells[columns.id] == old)
    report(block.problem(offset, cause, "Check that no word is missing.", is_warning=True))
    return closed


def in_sequence(block: Block, report: Report, rows: list[Row], columns: IdColumns) -> list[Row]:
    """For a format in which every row is a word. Any other fault in the ids is an error."""
    if rows[-1].cells[0] != str(len(rows)):
        rows = without_gaps(block, report, rows, columns)
    tabular.check_word_ids(block, rows)
    return rows
