"""What the column formats share: rows as people save them, word ids, and heads."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from arcloom.formats.blocks import Block
from arcloom.formats.columns import markup, quoting
from arcloom.formats.habits import Habit
from arcloom.formats.problems import Report, quoted
from arcloom.model.graph import Arc
from arcloom.model.sentence import MAX_WORDS, Sentence

#: Looking an id up is quicker than checking and converting it.
NUMBERS = {str(number): number for number in range(MAX_WORDS + 1)}
#: Some parsers write -1 for a word that has no head.
BLANK_HEADS = ("_", "-1", "\N{MINUS SIGN}1")
_SPACE = re.compile(r"[^\S\t\n]+")


class Row(NamedTuple):
    #: Lines from the start of the block.
    offset: int
    cells: list[str]


def read_rows(
    block: Block, report: Report, widths: Collection[int], *, numbered: bool = True
) -> tuple[list[str], list[Row]]:
    """The comments and rows of a block.

    A row must have one of `widths` cells. Rows that are not `numbered` begin with their word,
    which may itself be `#`.
    """
    comments = []
    rows: list[Row] = []
    text = block.text
    has_quotes = has_spreadsheet_quotes(block)
    # Nearly every row needs none of the repairs below.
    is_plain = not any(mark in text for mark in ("\r", "\ufeff", "\t\t", "\t\n", "\n\t", '"#'))
    is_plain &= text[:1] != "\t" and text[-1:] != "\t"
    for offset, line in enumerate(text.split("\n")):
        cells = line.split("\t")
        if is_plain and len(cells) in widths and " " not in line and line[0] != "#":
            rows.append(Row(offset, cells))
            if has_quotes and '"' in line:
                cells[:] = quoting.without_quotes(cells)
            continue
        line = line.rstrip("\r").lstrip("\ufeff")
        if not line or line.isspace() or markup.is_tag(line):
            continue
        if line.startswith('"#') and (numbered or has_quotes):
            bare = line.rstrip("\t")
            line = quoting.unquote(bare) if quoting.is_quoted(bare) else line
        if line[0] == "#" and (numbered or not _is_unnumbered_row(line, widths)):
            comments.append(line.rstrip("\t"))
            continue
        cells = line.split("\t")
        if len(cells) not in widths or "" in cells or " " in line:
            cells = _tidied(line, widths)
        if len(cells) not in widths:
            if not rows and block.number == 1 and numbered and not line.lstrip()[0].isdigit():
                cause = f"The heading {quoted(line)} was kept as a comment."
                report(block.problem(offset, cause, "Begin it with “#”.", is_warning=True))
                comments.append(f"# {line.strip()}")
                continue
            raise wrong_width(block, offset, cells, widths)
        if has_quotes and '"' in line:
            cells = quoting.without_quotes(cells)
        rows.append(Row(offset, cells))
    if len(rows) > 2 * MAX_WORDS:
        raise too_long(block)
    return comments, rows


def _is_unnumbered_row(line: str, widths: Collection[int]) -> bool:
    """`#owls NN 0` is a word with its tag and head, and `# sent_id = 1` is not."""
    cells = _tidied(line, widths)
    if len(cells) not in widths:
        return False
    return "\t" in line.strip() or (is_head(cells[2]) and cells[1] != "=" and _is_tag(cells))


def _is_tag(cells: list[str]) -> bool:
    """`# sentence 1` is a comment, whereas `# # 1` and `# SYM 1` are the word `#`."""
    return cells[0] != "#" or cells[1] == cells[1].upper()


def widths_in(block: Block, usual: Collection[int], short: Collection[int]) -> Collection[int]:
    """The widths of a format whose last columns a file may leave out altogether."""
    widest = 0
    for line in block.text.split("\n"):
        if line.lstrip('\ufeff "')[:1].isdigit():
            widest = max(widest, line.count("\t") + 1 if "\t" in line else len(line.split()))
        if widest in usual:
            break
    return (widest,) if widest in short else usual


def wrong_width(
    block: Block, offset: int, cells: Sequence[str], widths: Collection[int]
) -> Exception:
    cause = f"This line has {len(cells)} columns instead of {_describe(widths)}."
    return block.error(offset, cause, "Separate columns by one tab; write _ in empty ones.")


def has_spreadsheet_quotes(block: Block) -> bool:
    text = block.text
    return '"' in text and quoting.is_from_spreadsheet(text, Habit.PADDING in block.source.habits)


def too_long(block: Block) -> Exception:
    cause = f"The sentence has more than {MAX_WORDS:,} words."
    return block.error(0, cause, "Put a blank line between sentences.")


def _describe(widths: Collection[int]) -> str:
    return f"{min(widths)} or more" if len(widths) > 4 else " or ".join(map(str, widths))


def _tidied(line: str, widths: Collection[int]) -> list[str]:
    if "\t" not in line.strip():
        return line.split()
    cells = [cell.strip(" ") for cell in line.split("\t")]
    while not cells[-1] and (len(cells) not in widths or len(cells) > min(widths)):
        cells.pop()
    if len(cells) not in widths and len(line.split()) in widths:
        return line.split()
    return [cell or "_" for cell in cells]


def is_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 10


def is_head(cell: str) -> bool:
    return is_number(cell) or cell in BLANK_HEADS


def with_blank_heads(table: Sequence[Sequence[str]], heads: Collection[int]) -> list[list[str]]:
    """A copy of some rows, with `_` for every blank head."""
    rows = [list(cells) for cells in table]
    for cells in rows:
        for column in heads:
            if column < len(cells) and cells[column] in BLANK_HEADS:
                cells[column] = "_"
    return rows


def loose_label(cells: Sequence[str], head_column: int) -> str:
    """The label that follows a blank head."""
    has_one = cells[head_column] in BLANK_HEADS and head_column + 1 < len(cells)
    return cells[head_column + 1] if has_one else "_"


def check_word_ids(block: Block, rows: list[Row]) -> None:
    if len(rows) > MAX_WORDS:
        raise too_long(block)
    for expected, (offset, cells) in enumerate(rows, 1):
        if NUMBERS.get(cells[0]) != expected:
            cause = f"The word id is {quoted(cells[0])} where {expected} was expected."
            remedy = "Number words 1, 2, 3… and put a blank line between sentences."
            raise block.error(offset, cause, remedy)


def read_heads(block: Block, rows: list[Row], head_column: int, label_column: int) -> list[Arc]:
    """The primary arcs. A word whose head is `_` has none; a missing label is `_`."""
    arcs = []
    for word, (offset, cells) in enumerate(rows, 1):
        if cells[head_column] in BLANK_HEADS:
            continue
        head = NUMBERS.get(cells[head_column], MAX_WORDS + 1)
        if head > len(rows):
            cause = f"The head {quoted(cells[head_column])} is not a word of this sentence."
            raise block.error(offset, cause, f"Use a number from 0 to {len(rows)}, or _.")
        arcs.append(Arc(head, word, cells[label_column] if label_column < len(cells) else "_"))
    return arcs


def head_cells(sentence: Sentence, word: int) -> tuple[str, str]:
    """HEAD and DEPREL of a word."""
    arc = sentence.graph.primary.get(word)
    return (str(arc.head), arc.label) if arc else ("_", sentence.tokens[word - 1].loose_label)


def comment_value(comment: str, key: str) -> str | None:
    """The value of `# key = value`; None if the comment has another key."""
    if key not in comment:
        return None
    name, equals, value = comment[1:].partition("=")
    return value.strip() if equals and name.strip() == key else None


def sentence_id(block: Block, comments: list[str]) -> str:
    for comment in comments:
        if value := comment_value(comment, "sent_id"):
            return value
    return block.default_id


def table(rows: list[list[str]]) -> str:
    """Rows as a tab-separated block with its closing blank line."""
    return quoting.protected(without_spaces(rows)) + "\n"


def has_space(text: str) -> bool:
    # Of all white space only the plain kind is printable, and asking is quicker than searching.
    return " " in text or (not text.isprintable() and bool(_SPACE.search(text)))


def unspaced(text: str) -> str:
    return _SPACE.sub("_", text)


def without_spaces(rows: list[list[str]]) -> str:
    """The lines of some rows. Other programs part their columns at any white space."""
    text = "".join(["\t".join(row) + "\n" for row in rows])
    return unspaced(text) if has_space(text.replace("\t", "").replace("\n", "")) else text
