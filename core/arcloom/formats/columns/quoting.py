"""Telling the quotation marks that a spreadsheet added from those that belong to a word.

`"a,b"` may be either. It is a word unless its sentence shows other signs of a spreadsheet.
"""

from __future__ import annotations

import re

is_quoted = re.compile(r'"(?:[^"]|"")*"').fullmatch
#: What makes a spreadsheet quote a cell.
_needs_quotes = re.compile('["\t,;]').search
#: A quoted comment, comma, semicolon or quotation mark.
_is_telling = re.compile(r'"#.*|"[,;]"|""".*').fullmatch


def quote(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


def unquote(cell: str) -> str:
    return cell[1:-1].replace('""', '"')


def _is_mostly_quoted(cells: list[str]) -> bool:
    return sum(1 for cell in cells if is_quoted(cell)) * 2 > len(cells)


def is_from_spreadsheet(text: str, file_is_padded: bool = False) -> bool:
    """Whether the quotation marks around cells of this sentence are a spreadsheet's."""
    lines = [line.strip("\ufeff \t\r") for line in text.split("\n") if '"' in line]
    rows = [_cells(line) for line in lines]
    if any(len(cells) > 1 and _is_mostly_quoted(cells) for cells in rows):
        return True
    with_marks = [cell for cells in rows for cell in cells if '"' in cell]
    if not all(map(is_quoted, with_marks)):
        # A spreadsheet would have quoted these too.
        return False
    has_its_lines = file_is_padded or "\t\n" in text or "\r" in text
    return has_its_lines or any(map(_is_telling, with_marks))


def _cells(line: str) -> list[str]:
    if "\t" in line or line.startswith(("#", '"#')):
        return [cell.strip(" ") for cell in line.split("\t")]
    return line.split()


def without_quotes(cells: list[str]) -> list[str]:
    """A spreadsheet's row as it was before the spreadsheet quoted it."""
    everywhere = _is_mostly_quoted(cells)
    return [
        unquote(cell) or "_"
        if is_quoted(cell) and (everywhere or _needs_quotes(cell[1:-1]))
        else cell
        for cell in cells
    ]


def protected(text: str) -> str:
    """A tab-separated sentence, quoted only if its own marks would be taken for quoting."""
    if '"' not in text or not is_from_spreadsheet(text):
        return text
    rows = [line.split("\t") for line in text.split("\n")]
    if all(without_quotes(cells) == cells for cells in rows):
        return text
    return "\n".join(
        "\t".join(quote(cell) if '"' in cell else cell for cell in cells) for cells in rows
    )
