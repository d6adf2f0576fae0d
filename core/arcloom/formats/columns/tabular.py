"""What the column formats share: rows as people save them, word ids, and heads."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from arcloom.formats.blocks import Block
from arcloom.formats.columns import quoting
from arcloom.formats.habits import Habit
from arcloom.formats.problems import Report, quoted
from arcloom.model.graph import Arc
from arcloom.model.sentence import MAX_WORDS, Sentence

#: Looking an id up is quicker than checking and converting it.
NUMBERS = {str(number): number for number in range(MAX_WORDS + 1)}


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
        if not line or line.isspace():
            continue
        if line.startswith('"#') and (numbered or has_quotes):
            bare = line.rstrip("\t")
            line = quoting.unquote(bare) if quoting.is_quoted(bare) else line
        if line[0] == "#" and (numbered or len(line.split("\t")) not in widths):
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
            cause = f"This line has {len(cells)} columns instead of {_describe(widths)}."
            raise block.error(offset, cause, "Separate columns by one tab; write _ in empty ones.")
        if has_quotes and '"' in line:
            cells = quoting.without_quotes(cells)
        rows.append(Row(offset, cells))
    if len(rows) > 2 * MAX_WORDS:
        raise too_long(block)
    return comments, rows


def has_spreadsheet_quotes(block: Block) -> bool:
    text = block.text
    return '"' in text and quoting.is_from_spreadsheet(text, Habit.PADDING in block.source.habits)


def too_long(block: Block) -> Exception:
    cause = f"The sentence has more than {MAX_WORDS:,} words."
    return block.error(0, cause, "Put a blank line between sentences.")


def _describe(widths: Collection[int]) -> str:
    return f"{min(widths)} or more" if len(widths) > 3 else " or ".join(map(str, widths))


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
        if cells[head_column] == "_":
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
    return quoting.protected("".join(["\t".join(row) + "\n" for row in rows])) + "\n"
