"""The bracketed columns of CoNLL-2005 and 2012: `(ARG0*`, `*`, `*)`."""

from __future__ import annotations

import re
from dataclasses import replace

from arcloom.formats.blocks import Block
from arcloom.formats.brackets import penn
from arcloom.formats.columns import markup
from arcloom.formats.columns.role_columns import join_pieces, marked_pieces
from arcloom.formats.columns.tabular import Row, too_long
from arcloom.formats.problems import FormatError, Report, ignore, quoted
from arcloom.model.proposition import Argument, Proposition, long_role
from arcloom.model.sentence import MASKED, MAX_WORDS, Sentence, Token
from arcloom.model.tree import Tree, escape

_CELL = re.compile(r"((?:\([^\s()*]+)*)\*?(?:[^\s()*]*(?=\)))?(\)*)")


def _is_row(line: str) -> bool:
    """A line that begins with `#` is a comment, unless it has the cells of a word such as `#1`."""
    cells = line.split()
    if not cells or markup.is_markup(line):
        return False
    if line[0] != "#":
        return True
    is_keyed = cells[2:3] == ["="]
    return not is_keyed and (
        cells[-1] == "-" or ("*" in cells[-1] and bool(_CELL.fullmatch(cells[-1])))
    )


def holds_sentence(block: Block) -> bool:
    return any(map(_is_row, block.text.split("\n")))


def unread_comments(block: Block) -> list[str]:
    return [markup.LINES for x in block.text.split("\n") if x[:1] == "#" and not _is_row(x)]


def read_rows(block: Block, least: int) -> list[Row]:
    """These formats align columns with spaces."""
    rows = [
        # A long tag can touch the masked word before it.
        Row(offset, line.replace(MASKED, MASKED + " ").split())
        for offset, line in enumerate(block.text.split("\n"))
        if _is_row(line)
    ]
    if len(rows) > MAX_WORDS:
        raise too_long(block)
    for offset, cells in rows:
        if len(cells) != (width := max(len(rows[0].cells), least)):
            cause = f"This line has {len(cells)} columns instead of {width}."
            raise block.error(offset, cause, "Give every line of a sentence the same columns.")
    return rows


def _spans(block: Block, rows: list[Row], column: int) -> list[tuple[str, list[int]]]:
    spans = []
    opened: list[tuple[str, int]] = []
    for word, (offset, cells) in enumerate(rows, 1):
        match = _CELL.fullmatch(cells[column])
        if match:
            opened += [(role, word) for role in match[1].split("(")[1:]]
        if not match or len(match[2]) > len(opened):
            cause = f"{quoted(cells[column])} in column {column + 1} fits no open argument."
            raise block.error(offset, cause, "Write (ROLE* to open, * inside and *) to close.")
        for _ in match[2]:
            role, first = opened.pop()
            spans.append((long_role(role), list(range(first, word + 1))))
    if opened:
        role, first = opened[0]
        cause = f"The argument {role} in column {column + 1} is never closed."
        raise block.error(rows[first - 1].offset, cause, "End it with *).")
    return sorted(spans, key=lambda span: span[1])


def with_roles(
    sentence: Sentence, block: Block, rows: list[Row], rolesets: dict[int, str], places: range
) -> Sentence:
    """With a proposition for each column in `places`; `rolesets` names the likely predicates."""
    propositions, marked = [], []
    in_order = list(rolesets) if len(rolesets) == len(places) else []
    for number, column in enumerate(places):
        labelled = _spans(block, rows, column)
        pieces = join_pieces(labelled)
        verb = [word for role, words in pieces if role == "V" for word in words]
        candidates = [word for word in verb if word in rolesets] or verb or in_order[number:]
        if in_order and in_order[number] in candidates:
            candidates = [in_order[number]]
        if not (candidates or labelled):
            continue
        if not candidates:
            cause = f"Argument column {number + 1} has no predicate."
            raise block.error(rows[0].offset, cause, "Mark its verb with (V*).")
        arguments = tuple(Argument(role, span=words) for role, words in pieces if role != "V")
        propositions.append(Proposition(candidates[0], rolesets.get(candidates[0], "_"), arguments))
        marked += [piece for piece in marked_pieces(candidates[0], labelled) if piece.role != "V"]
    return replace(sentence, propositions=tuple(sorted(propositions)), pieces=tuple(marked))


def read_tree(
    block: Block, rows: list[Row], column: int, tokens: tuple[Token, ...], report: Report
) -> Tree | None:
    """The tree whose pieces stand in a column, with `*` for each word."""
    if "(" not in rows[0].cells[column]:
        return None
    pieces = [
        row.cells[column].replace("*", f"({escape(token.tag)} {escape(token.form)})", 1)
        for row, token in zip(rows, tokens, strict=True)
    ]
    try:
        inner = block._replace(line=block.line + rows[0].offset, text="\n".join(pieces))
        tree, words = penn.parse_tree(inner, ignore)
    except FormatError as error:
        report(error.problem)
        return None
    return tree if len(words) == len(tokens) else None
