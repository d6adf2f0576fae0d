"""Pointer files, in the dialects of PropBank I, OntoNotes, the unified PropBank and NomBank.

A line means nothing without its tree, so this module only takes lines apart; `roles.pointers`
resolves them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns.tabular import is_number
from arcloom.formats.problems import FormatError, Report, quoted
from arcloom.formats.registry import split_name
from arcloom.model.proposition import long_role

_ARGUMENT = re.compile(r"(\d{1,6}:\d{1,4}(?:[*,;]\d{1,6}:\d{1,4})*)-(\S+)")
_PIECE = re.compile(r"(\d+):(\d+)")


class Pointer(NamedTuple):
    #: A leaf, counted from 0 with the empty elements.
    terminal: int
    #: Steps up from that leaf's tag.
    height: int

    def __str__(self) -> str:
        return f"{self.terminal}:{self.height}"


class Instance(NamedTuple):
    """One line: a predicate and its arguments, `rel` and `LINK-` entries included."""

    #: The stem of the tree file.
    stem: str
    #: Counted from 1, as sentence ids are.
    tree: int
    terminal: int
    roleset: str
    arguments: tuple[tuple[str, tuple[Pointer, ...]], ...]
    block: Block
    #: Where the line gives one apart from its roleset, as `better` beside `good.02`.
    lemma: str = ""


def is_nombank(fields: Sequence[str]) -> bool:
    """By the fields before the pointers. NomBank has no annotator, and writes `talk 01`."""
    return len(fields) == 5 and fields[4].isdecimal()


def is_predicate(role: str) -> bool:
    """NomBank's `rel-H1` is the second part of a hyphenated word."""
    return role.lower().partition("-")[0] == "rel"


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    lines = enumerate("".join(chunks).split("\n"), 1)
    filled = ((n, line) for n, line in lines if line.strip() and line[0] != "#")
    return (Block(source, number, n, line) for number, (n, line) in enumerate(filled, 1))


def parse(block: Block, report: Report) -> None:
    if block.number == 1:
        cause = "PropBank pointers hold no sentences of their own."
        remedy = "Open the trees, then attach this file as gold (or use --propbank)."
        raise FormatError(block.problem(0, cause, remedy))


def parse_instance(block: Block) -> Instance:
    fields = block.text.split()
    first = next((n for n, field in enumerate(fields) if _ARGUMENT.fullmatch(field)), 0)
    if first < 5 or not (is_number(fields[1]) and is_number(fields[2])):
        remedy = "Expected: file, tree number, terminal, annotator, roleset, then pointers."
        raise block.error(0, "This is not a PropBank line.", remedy)
    arguments = []
    for field in fields[first:]:
        if not (match := _ARGUMENT.fullmatch(field)):
            cause = f"{quoted(field)} is not a pointer with a role."
            raise block.error(0, cause, "Write it like 3:1-ARG0.")
        pointers = tuple(Pointer(int(t), int(h)) for t, h in _PIECE.findall(match[1]))
        arguments.append((long_role(match[2]), pointers))
    # Later dialects put a lemma before the roleset; all put the inflection after it.
    roleset = next((field for field in reversed(fields[4:first]) if "." in field), fields[4])
    lemma = "" if roleset == fields[4] else re.sub(r"-[a-z]$", "", fields[4])
    if is_nombank(fields[:first]):
        roleset = f"{fields[3]}.{fields[4]}"
    # OntoNotes names a file `bc/cnn/00/cnn_0001@0001@cnn@bc@en@on`.
    stem = split_name(re.split(r"[/\\]", fields[0].partition("@")[0])[-1])[0]
    tree, terminal = int(fields[1]) + 1, int(fields[2])
    return Instance(stem, tree, terminal, roleset, tuple(arguments), block, lemma)
