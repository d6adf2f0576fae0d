"""Writing changed sentences back into a column file, line by line."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from arcloom.formats.blocks import Block, split_paragraphs
from arcloom.formats.columns import comment_layers, conllu, markup, row_pairing, tabular
from arcloom.formats.columns.lines import Line, comment_line, row_line
from arcloom.formats.columns.row_rewriting import TABLES, Rewrite
from arcloom.formats.habits import Habit
from arcloom.formats.problems import FormatError, ignore
from arcloom.model.sentence import Sentence, SourceRows

#: Comments that restate a layer. Sentences are given them, but a file that lacks them is not.
_DERIVED = ("sent_id", "text", comment_layers.TREE_KEY)


class _Placed(NamedTuple):
    line: Line
    #: Lines from the start of its block.
    offset: int


class _OldBlock(NamedTuple):
    #: Blank lines, markup, and the header of a CoNLL-U Plus file.
    head: str
    comments: list[_Placed]
    rows: list[_Placed]
    #: The markup among its comments and rows.
    tags: list[_Placed]
    #: The blank lines and the markup that end it.
    tail: str


class _NewLine(NamedTuple):
    #: The line that it was, or one that it is to look like.
    model: Line
    cells: Sequence[str]
    #: Where it was in the block; None if it is new there.
    offset: int | None


def _take_apart(block: Block) -> _OldBlock:
    widths = TABLES[block.source.format].widths(block)
    comments, rows = tabular.read_rows(block, ignore, widths)
    texts = re.findall(r"[^\n]*\n|[^\n]+", block.verbatim)
    tags = {offset for offset, text in enumerate(texts) if markup.is_tag(text)}
    filled = [n for n, text in enumerate(texts) if text.lstrip("\ufeff").strip() and n not in tags]
    row_offsets = {row.offset for row in rows}
    offsets = [offset for offset in filled if offset not in row_offsets]
    placed = [
        _Placed(comment_line(texts[offset], comment), offset)
        for offset, comment in zip(offsets, comments, strict=True)
    ]
    start = filled[0]
    if block.source.columns and comments and conllu.is_plus_header(comments[0]):
        start = placed.pop(0).offset + 1
    return _OldBlock(
        "".join(texts[:start]),
        placed,
        [_Placed(row_line(texts[offset], cells), offset) for offset, cells in rows],
        [
            _Placed(comment_line(texts[offset], texts[offset].strip("\ufeff \t\r\n")), offset)
            for offset in sorted(tags)
            if start <= offset < filled[-1]
        ],
        "".join(texts[filled[-1] + 1 :]),
    )


def _is_heading(line: Line) -> bool:
    """Whether a line was read as a comment although it has no `#`."""
    return not line.typed[0].startswith(("#", '"#'))


def _newline(block: Block) -> str:
    text = block.verbatim
    has_crlf = "\r\n" in text if "\n" in text else Habit.CRLF in block.source.habits
    return "\r\n" if has_crlf else "\n"


def rewritten(old: Sequence[tuple[Block, Sentence]], sentences: Sequence[Sentence]) -> str:
    """The text for the first of some blocks, when these sentences replace those of all."""
    block, before = old[0]
    parts = [_take_apart(source) for source, _ in old]
    own = parts[0]
    if not sentences:
        # A line of column names is the file's, and not the sentence's.
        headings = [line for line, _ in own.comments if _is_heading(line)]
        kept = [*headings, *(line for line, _ in own.tags)]
        tail = own.tail if own.tail.strip() else ""
        return own.head + "".join(line.with_cells(line.cells, False) for line in kept) + tail
    tables = _new_rows(block, [sentence for _, sentence in old], parts, sentences)
    unused = list(own.comments)
    written = [
        _merged(_new_comments(block, before, own, sentence, unused), rows)
        for sentence, rows in zip(sentences, tables, strict=True)
    ]
    is_same = [(new.offset, new.cells) for lines in written for new in lines] == [
        (offset, line.cells) for line, offset in sorted(own.comments + own.rows, key=_offset)
    ]
    if is_same and len(sentences) == 1:
        return block.verbatim
    newline = _newline(block)
    _put_back_tags(own, written)
    blank_line = own.tail[: own.tail.find("\n") + 1]
    blank_line = blank_line if blank_line.isspace() else newline
    body = blank_line.join(_text(block, lines, newline) for lines in written)
    if not own.tail and not block.verbatim.endswith("\n"):
        body = body.rstrip("\r\n")
    return own.head + body + own.tail


def _offset(placed: _Placed) -> int:
    return placed.offset


def _put_back_tags(own: _OldBlock, written: list[list[_NewLine]]) -> None:
    """Each line of markup goes below the row that it followed, or else above all rows."""
    for line, offset in own.tags:
        lines = written[0]
        place = next(
            n for n, new in enumerate(lines) if len(new.cells) > 1 or (new.offset or 0) > offset
        )
        for candidate in written if offset > own.rows[0].offset else ():
            for number, new in enumerate(candidate, 1):
                if new.offset is not None and own.rows[0].offset <= new.offset < offset:
                    lines, place = candidate, number
        lines.insert(place, _NewLine(line, line.cells, offset))


def appended(block: Block, sentences: Sequence[Sentence]) -> str:
    """A block that holds no sentence, with some after it."""
    table, newline = TABLES[block.source.format], _newline(block)
    text = block.verbatim
    while text.strip() and not re.search(r"\n[ \t\r]*\n\Z", text):
        text += newline
    model = Line([], ["", ""], ["", "\t", ""], newline)
    for sentence in sentences:
        rows = table.rows(sentence)
        cells = table.cells(Rewrite(block.source, sentence, rows, [None for _ in rows], []))
        lines = [_NewLine(model, [model.fitted(cell) for cell in row], None) for row in cells]
        if block.source.format == "conllu":
            comments = comment_layers.plain_comments(sentence)
            lines[:0] = [_NewLine(model, [comment], None) for comment in comments]
        text += _text(block, lines, newline) + newline
    return text


def _new_rows(
    block: Block, old: Sequence[Sentence], parts: Sequence[_OldBlock], sentences: Sequence[Sentence]
) -> list[list[_NewLine]]:
    """The rows of each new sentence, each laid out like the line that it was or that it follows."""
    had = [
        SourceRows(block.source.format, [line.cells for line, _ in part.rows], sentence)
        for part, sentence in zip(parts, old, strict=True)
    ]
    written = []
    for rows in row_pairing.new_rows(block.source, had, sentences):
        lines = []
        model = parts[0].rows[0].line
        for cells, origin in rows:
            line, offset = _as_model(model), None
            if origin:
                part, row = origin
                line = model = parts[part].rows[row].line
                offset = None if part else parts[part].rows[row].offset
            lines.append(_NewLine(line, [line.fitted(cell) for cell in cells], offset))
        written.append(lines)
    return written


def _as_model(line: Line) -> Line:
    """A line for a new one to look like, which takes over no cell and no byte-order mark."""
    return line._replace(cells=[], gaps=[line.gaps[0].lstrip("\ufeff"), *line.gaps[1:]])


def _key(comment: str) -> str:
    name, equals, _ = comment[1:].partition("=")
    return name.strip() if equals else ""


def _new_comments(
    block: Block, before: Sentence, own: _OldBlock, sentence: Sentence, unused: list[_Placed]
) -> list[_NewLine]:
    """The comment lines of a sentence. Those that it takes over are removed from `unused`."""
    if block.source.format != "conllu" and not own.comments:
        return []
    had = [line.cells[0] for line, _ in own.comments]
    lacking = set(_DERIVED).difference(map(_key, had))
    if block.source.format == "conllu":
        comments = comment_layers.plain_comments(sentence)
    else:
        comments = [c for c in sentence.comments if not comment_layers.is_ours(c)]
    comments = [comment for comment in comments if _key(comment) not in lacking]
    if sentence.tree and sentence.tree == before.tree:
        # The file may spell the same tree in another way.
        trees = [comment for comment in had if _key(comment) == comment_layers.TREE_KEY]
        comments = [
            trees.pop(0) if trees and _key(comment) == comment_layers.TREE_KEY else comment
            for comment in comments
        ]
    row = own.rows[0].line
    marked = [line for line, _ in own.comments if not _is_heading(line)]
    model = _as_model(marked[0]) if marked else Line([], [""], ["", ""], row.end)
    lines = []
    for comment in comments:
        same = [placed for placed in unused if placed.line.cells[0] == comment]
        if same:
            unused.remove(same[0])
            lines.append(_NewLine(same[0].line, [comment], same[0].offset))
        else:
            lines.append(_NewLine(model, [re.sub(r"[\r\n]", " ", comment).rstrip("\t")], None))
    return lines


def _merged(comments: Sequence[_NewLine], rows: Sequence[_NewLine]) -> list[_NewLine]:
    """Comments above the rows, but for those that the file had among or below them."""
    lines: list[_NewLine] = []
    waiting = list(rows)
    for comment in comments:
        above = [
            place
            for place, row in enumerate(waiting, 1)
            if row.offset is not None and row.offset < (comment.offset or 0)
        ]
        passed = max(above, default=0)
        lines += [*waiting[:passed], comment]
        del waiting[:passed]
    return lines + waiting


def _text(block: Block, lines: Sequence[_NewLine], newline: str) -> str:
    """The lines of one sentence, in the spelling that changes least and still reads back."""
    had_quotes = tabular.has_spreadsheet_quotes(block)
    for quotes, afresh in ((had_quotes, False), (False, False), (False, True), (True, True)):
        texts = [line.model.with_cells(line.cells, quotes, afresh) for line in lines]
        text = "".join(t if t.endswith("\n") else t.rstrip("\r") + newline for t in texts)
        if _reads_back(block, text, lines):
            break
    return text


def _reads_back(block: Block, text: str, lines: Sequence[_NewLine]) -> bool:
    written = next(split_paragraphs([text], block.source))
    try:
        widths = TABLES[block.source.format].widths(written)
        comments, rows = tabular.read_rows(written, ignore, widths)
    except FormatError:
        return False
    meant = [list(line.cells) for line in lines]
    return [row.cells for row in rows] == [cells for cells in meant if len(cells) > 1] and (
        comments == [cells[0] for cells in meant if len(cells) == 1 and not markup.is_tag(cells[0])]
    )
