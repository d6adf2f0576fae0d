"""The cells of CoNLL-2008 and 2009 that no layer of a sentence holds, such as predicted heads.

A sentence keeps the rows that it was read from. An export to the same format changes them as Save
would, and CoNLL-U carries the columns that could not be made again from the sentence.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import zip_longest
from typing import Any

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns import conll2008, conll2009, role_columns, row_pairing
from arcloom.formats.habits import habits_of
from arcloom.formats.problems import ignore
from arcloom.model.sentence import MAX_WORDS, Sentence

_FORMATS = {"conll08": conll2008, "conll09": conll2009}
_ARGUMENTS = "APRED"
_HEAD, _FILLPRED = map(conll2009.COLUMNS.index, ("HEAD", "FILLPRED"))


def rows(sentence: Sentence, format_name: str) -> list[list[str]]:
    """The rows of a sentence, with all that it has kept from a file of this format."""
    fresh_rows = _FORMATS[format_name].fresh_rows
    old = [part for part in sentence.source_rows if part.format == format_name]
    if not old:
        return list(fresh_rows(sentence))
    if len(old) == 1 and _layers(old[0].sentence) == _layers(sentence):
        table = [list(cells) for cells in old[0].cells]
    else:
        text = " ".join(cell for cells in old[0].cells for cell in cells[10:])
        source = Source("", "", format_name, habits=habits_of(text, format_name))
        table = [row.cells for row in row_pairing.new_rows(source, old, [sentence])[0]]
    if format_name == "conll09" and (sentence.probabilities or sentence.scheme):
        # These arcs are a prediction, so they replace the old one in PHEAD and PDEPREL too.
        role_columns.add_missing_columns(table, len(conll2009.COLUMNS), conll2009.is_predicate)
        for cells, fresh in zip(table, fresh_rows(sentence), strict=True):
            cells[_HEAD:_FILLPRED] = fresh[_HEAD:_FILLPRED]
            for column in range(_HEAD):
                cells[column] = fresh[column] if cells[column] == "_" else cells[column]
    return table


def _layers(sentence: Sentence) -> tuple[object, ...]:
    return sentence.tokens, sentence.graph, sentence.propositions, sentence.multiword_tokens


def _name(format_name: str, column: int) -> str:
    fixed = _FORMATS[format_name].COLUMNS
    return str(fixed[column]) if column < len(fixed) else f"{_ARGUMENTS}{column - len(fixed) + 1}"


def _compared(sentence: Sentence) -> list[tuple[str, tuple[Any, ...], tuple[Any, ...]]]:
    """Each column that differs: as it is written, and as it would be without the kept rows."""
    name = sentence.source_rows[0].format
    tables = rows(sentence, name), rows(replace(sentence, source_rows=()), name)
    columns = zip_longest(*(zip_longest(*table, fillvalue="_") for table in tables), fillvalue=())
    return [(_name(name, n), own, fresh) for n, (own, fresh) in enumerate(columns) if own != fresh]


def own_values(sentence: Sentence) -> dict[str, int]:
    """By column, how many values the sentence has only in its kept rows."""
    counts = {
        name: sum(cell not in ("_", "-1", other) for cell, other in zip(own, fresh, strict=False))
        for name, own, fresh in _compared(sentence)
        if not name.startswith(_ARGUMENTS)
    }
    return {name: count for name, count in counts.items() if count}


def dump(sentence: Sentence) -> dict[str, Any]:
    """A column that the file lacked is empty."""
    columns: dict[str, Any] = {name: own for name, own, _ in _compared(sentence)}
    return columns and {"format": sentence.source_rows[0].format, **columns}


def load(sentence: Sentence, value: dict[str, Any]) -> Sentence:
    """Raises ValueError, TypeError or LookupError for a value that does not fit the sentence."""
    given = dict(value)
    name = given.pop("format")
    columns = list(zip(*rows(sentence, name), strict=True))
    for column in range(MAX_WORDS):
        if column >= len(columns) and _name(name, column) not in given:
            break
        if (cells := given.pop(_name(name, column), None)) is not None:
            columns[column : column + 1] = [tuple(cells)]
    table = list(zip(*filter(None, columns), strict=True))
    text = "".join("\t".join(cells) + "\n" for cells in table)
    read = _FORMATS[name].parse(Block(Source("", "", name), 1, 1, text), ignore)
    if given or read is None or len(read.tokens) != len(sentence.tokens):
        raise ValueError(value)
    return replace(sentence, source_rows=read.source_rows)
