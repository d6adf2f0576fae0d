"""CoNLL-U, the format that Save writes.

The `conllu` package is not used because it rewrites fields as it parses them, and is far slower.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns import comment_layers, enhanced, markup, quoting, tabular, word_ids
from arcloom.formats.columns.tabular import Row
from arcloom.formats.problems import FormatError, Report, ignore, quoted
from arcloom.model.graph import Graph
from arcloom.model.sentence import EmptyNode, MultiwordToken, Sentence, Token

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")

_RANGE = re.compile(r"([1-9][0-9]{0,5})-([1-9][0-9]{0,5})")
_EMPTY_NODE = re.compile(r"(0|[1-9][0-9]{0,5})\.([1-9][0-9]{0,5})")
_PLUS_HEADER = re.compile(r"\s*#\s*global\.columns\s*=(.*)")


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    for block in markup.split(chunks, source):
        if block.number == 1 and (header := _PLUS_HEADER.match(block.text)):
            source = source._replace(columns=tuple(header[1].split()))
        yield block._replace(source=source) if source.columns else block


def is_plus_header(comment: str) -> bool:
    return bool(_PLUS_HEADER.match(comment))


def parse(block: Block, report: Report) -> Sentence | None:
    layout = block.source.columns or COLUMNS
    comments, rows = tabular.read_rows(block, report, (len(layout),))
    if not rows:
        if comments and block.number:
            cause = "These comments belong to no sentence, so an export leaves them out."
            report(block.problem(0, cause, "Remove the blank line below them.", is_warning=True))
        return None
    if layout != COLUMNS:
        rows = [_from_plus(row, layout) for row in rows]
        comments = [comment for comment in comments if not is_plus_header(comment)]
    return sentence_of(block, report, comments, rows)


def id_columns(layout: tuple[str, ...]) -> word_ids.IdColumns:
    places = {name: place for place, name in enumerate(layout)}
    heads = (places["HEAD"],) if "HEAD" in places else ()
    return word_ids.IdColumns(heads, places.get("DEPS"), places.get("MISC"), places.get("ID", 0))


def sentence_of(block: Block, report: Report, comments: list[str], rows: list[Row]) -> Sentence:
    """The sentence of some rows in the ten usual columns."""
    try:
        words, ranges, empty_rows = _sort_rows(block, rows)
    except FormatError:
        if comment_layers.names_words(block.text):
            # Renumbered, the words would silently take over each other's roles and history.
            raise
        rows = word_ids.without_gaps(block, report, rows, id_columns(COLUMNS))
        words, ranges, empty_rows = _sort_rows(block, rows)
    sentence = Sentence(
        tabular.sentence_id(block, comments),
        tuple([_token(row.cells) for row in words]),
        Graph(len(words), tuple(tabular.read_heads(block, words, 6, 7))),
        comments=tuple(comments),
        multiword_tokens=tuple(ranges),
        empty_nodes=tuple(node for node, _ in empty_rows),
    )
    nodes = [*enumerate(words, 1), *((-n, row) for n, (_, row) in enumerate(empty_rows, 1))]
    if any(row.cells[8] != "_" for row in rows):
        reader = enhanced.DepsReader(sentence, sentence.graph.primary)
        for node, (offset, cells) in nodes:
            try:
                reader.read(node, cells[8])
            except ValueError as error:
                remedy = "Write head:label, joined by “|”, with heads from this sentence."
                raise block.error(offset, str(error), remedy) from None
        sentence = replace(sentence, graph=reader.graph())
    return comment_layers.read(sentence, block, report, _FIELDS)


def _from_plus(row: Row, layout: tuple[str, ...]) -> Row:
    """A CoNLL-U Plus row in the ten usual columns; the other columns move into MISC."""
    named = dict(zip(layout, row.cells, strict=True))
    extras = [f"{key}={value}" for key, value in named.items() if key not in COLUMNS]
    misc = [item for item in (named.get("MISC", "_"), *extras) if item[-2:] not in ("_", "=_")]
    named["MISC"] = "|".join(misc) or "_"
    return Row(row.offset, [named.get(name, "_") for name in COLUMNS])


def _token(cells: list[str]) -> Token:
    loose_label = cells[7] if cells[6] in tabular.BLANK_HEADS else "_"
    return Token(cells[1], cells[4], cells[2], cells[3], cells[5], cells[9], loose_label)


def _sort_rows(
    block: Block, rows: list[Row]
) -> tuple[list[Row], list[MultiwordToken], list[tuple[EmptyNode, Row]]]:
    words: list[Row] = []
    ranges: list[MultiwordToken] = []
    empty: list[tuple[EmptyNode, Row]] = []
    last_range = 0
    last_empty = (0, 0)
    for row in rows:
        offset, cells = row
        if cells[0].isdigit():
            words.append(row)
        elif match := _RANGE.fullmatch(cells[0]):
            first, last = int(match[1]), int(match[2])
            if first != len(words) + 1 or last < first or (ranges and first <= ranges[-1].last):
                cause = f"The range {cells[0]} is misplaced, reversed or overlaps another."
                raise block.error(offset, cause, "Put each range just above its first word.")
            _require_blank(block, row, (6, 8), "A multiword token has no HEAD or DEPS.")
            ranges.append(MultiwordToken(first, last, _token(cells)))
            last_range = offset
        elif match := _EMPTY_NODE.fullmatch(cells[0]):
            node = EmptyNode(int(match[1]), int(match[2]), _token(cells))
            if node.after != len(words) or (node.after, node.number) <= last_empty:
                cause = f"The empty node {cells[0]} is out of order."
                raise block.error(offset, cause, f"Put it after word {node.after}, in sequence.")
            _require_blank(block, row, (6,), "An empty node has no HEAD; its arcs go in DEPS.")
            empty.append((node, row))
            last_empty = node.after, node.number
        else:
            cause = f"{quoted(cells[0])} is not an id."
            raise block.error(offset, cause, "Use a number, a range such as 2-3, or 5.1.")
    tabular.check_word_ids(block, words)
    if not words:
        raise block.error(0, "The sentence has no words.", "Add them, or remove the sentence.")
    if ranges and ranges[-1].last > len(words):
        raise block.error(last_range, "The range runs past the last word.", "Shorten it.")
    return words, ranges, empty


def _require_blank(block: Block, row: Row, places: tuple[int, ...], cause: str) -> None:
    if any(row.cells[place] not in tabular.BLANK_HEADS for place in places):
        raise block.error(row.offset, cause, "Write _ there.")


def write(sentence: Sentence) -> str:
    return _with_comments(sentence, comment_layers.write(sentence, _FIELDS))


def write_plain(sentence: Sentence) -> str:
    """The sentence without any `arcloom_` comment."""
    return _with_comments(sentence, comment_layers.plain_comments(sentence))


def _with_comments(sentence: Sentence, comments: list[str]) -> str:
    text = "".join([comment + "\n" for comment in comments]) + node_lines(sentence)
    return quoting.protected(text) + "\n"


def node_lines(sentence: Sentence) -> str:
    """The lines of the words, multiword tokens and empty nodes."""
    deps = enhanced.deps_cells(sentence, sentence.graph)
    primary = sentence.graph.primary
    lines = []
    for word, (form, xpos, lemma, upos, feats, misc, loose) in enumerate(sentence.tokens, 1):
        arc = primary.get(word)
        attachment = f"{arc.head}\t{arc.label}" if arc else f"_\t{loose}"
        lines.append(
            f"{word}\t{form}\t{lemma}\t{upos}\t{xpos}\t{feats}\t{attachment}"
            f"\t{deps.get(word, '_')}\t{misc}\n"
        )
    for first, last, token in sentence.multiword_tokens:
        lines[first - 1] = _headless_line(f"{first}-{last}", token, "_") + lines[first - 1]
    # Empty nodes may come before the first word.
    lines.insert(0, "")
    for number, empty in enumerate(sentence.empty_nodes, 1):
        address = sentence.address(-number)
        lines[empty.after] += _headless_line(address, empty.token, deps.get(-number, "_"))
    return "".join(lines)


def _headless_line(address: str, token: Token, deps: str) -> str:
    form, xpos, lemma, upos, feats, misc, loose = token
    return "\t".join((address, form, lemma, upos, xpos, feats, "_", loose, deps, misc)) + "\n"


def _load_pristine(sentence: Sentence, text: str) -> Sentence:
    pristine = parse(Block(Source("", "", "conllu"), 1, 1, text), ignore)
    if pristine is None:
        raise ValueError(text)
    has_id = any(tabular.comment_value(line, "sent_id") for line in pristine.comments)
    return replace(sentence, pristine=pristine if has_id else replace(pristine, id=sentence.id))


def _dump_columns(sentence: Sentence) -> object:
    if not sentence.source_rows:
        return None
    from arcloom.formats.columns import source_rows

    return source_rows.dump(sentence)


def _load_columns(sentence: Sentence, value: Any) -> Sentence:
    from arcloom.formats.columns import source_rows

    return source_rows.load(sentence, value)


#: One layer is a whole sentence, which only this module can write.
_FIELDS: comment_layers.Fields = {
    **comment_layers.FIELDS,
    "columns": (_dump_columns, _load_columns),
    "pristine": (lambda sentence: sentence.pristine and write(sentence.pristine), _load_pristine),
}
