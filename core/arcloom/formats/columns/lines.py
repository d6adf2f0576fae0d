"""The lines of a column file as they were typed, so that one cell can change and no other byte."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from arcloom.formats.columns.quoting import is_quoted, quote

_TAB_CELL = re.compile(r"(?:^|(?<=\t)) *([^\t]*?) *(?=\t|$)")
_SPACE_CELL = re.compile(r"(\S+)")


class Line(NamedTuple):
    """A line reads `gaps[0] + typed[0] + gaps[1] + … + gaps[-1] + end`. A comment is one cell."""

    #: What the cells mean.
    cells: Sequence[str]
    #: The cells as they stand in the file, where they may be quoted or left empty.
    typed: Sequence[str]
    gaps: Sequence[str]
    end: str
    has_tabs: bool = True

    @property
    def is_all_quoted(self) -> bool:
        return sum(1 for cell in self.typed if is_quoted(cell)) * 2 > len(self.typed)

    def with_cells(self, cells: Sequence[str], quotes: bool, afresh: bool = False) -> str:
        """This line with other cells. `afresh` spells even the unchanged ones anew."""
        parts = [self.gaps[0]]
        for place, cell in enumerate(cells):
            if place:
                parts.append(self.gaps[min(place, len(self.typed) - 1)])
            is_same = place < len(self.cells) and self.cells[place] == cell
            if is_same and not afresh:
                parts.append(self.typed[place])
            else:
                parts.append(self._spelled(cell, place, quotes, afresh))
        return "".join(parts) + self.gaps[-1] + self.end

    def _spelled(self, cell: str, place: int, quotes: bool, afresh: bool) -> str:
        neighbour = self.typed[min(place, len(self.typed) - 1)]
        like_the_rest = not afresh and self.is_all_quoted and is_quoted(neighbour)
        return quote(cell) if quotes and ('"' in cell or like_the_rest) else cell

    def fitted(self, cell: str) -> str:
        """A cell as this line can hold it: where spaces part the columns, no cell has one."""
        if self.has_tabs:
            return re.sub(r"[\t\r\n]", " ", cell).strip(" ") or "_"
        return "_".join(cell.split()) or "_"


def _parted(text: str) -> tuple[str, str, str]:
    """A line's byte-order mark, its body and its end."""
    body = text.rstrip("\r\n")
    bare = body.lstrip("\ufeff")
    return body[: len(body) - len(bare)], bare, text[len(body) :]


def comment_line(text: str, comment: str) -> Line:
    mark, body, end = _parted(text)
    typed = body.rstrip("\t")
    return Line([comment], [typed], [mark, body[len(typed) :]], end)


def row_line(text: str, cells: Sequence[str]) -> Line:
    """A line of the file, given the cells that were read from it."""
    mark, body, end = _parted(text)
    found = list(_TAB_CELL.finditer(body))[: len(cells)]
    has_tabs = len(found) == len(cells) and all(
        match[1] in (cell, quote(cell)) or (cell == "_" and match[1] in ("", '""'))
        for match, cell in zip(found, cells, strict=True)
    )
    if not has_tabs:
        found = list(_SPACE_CELL.finditer(body))
    starts = [match.start(1) for match in found] + [len(body)]
    ends = [0] + [match.end(1) for match in found]
    gaps = [body[left:right] for left, right in zip(ends, starts, strict=True)]
    gaps[0] = mark + gaps[0]
    return Line(cells, [match[1] for match in found], gaps, end, has_tabs)
