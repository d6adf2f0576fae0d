"""Predicates and their semantic arguments."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from arcloom.model.graph import Graph

_ROLE = re.compile(r"((?:[RC]-)*)(?:ARG|A)([0-9MA])((?:-.*)?)", re.DOTALL)


class Argument(NamedTuple):
    """A role, on head words, as a span of words, or both."""

    role: str
    heads: tuple[int, ...] = ()
    #: The words that PropBank annotated. Empty where only the heads are known.
    span: tuple[int, ...] = ()

    @property
    def is_numbered(self) -> bool:
        return self.role.startswith("ARG") and self.role[3:4].isdigit()

    @property
    def is_set(self) -> bool:
        return isinstance(self, SetArgument)


class SetArgument(Argument):
    """An argument whose span the user has set, which stands in place of what the heuristics find.

    It is a class and not a fourth field, because programs unpack an argument into three.
    """

    __slots__ = ()
    __hash__ = Argument.__hash__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SetArgument) and tuple(self) == tuple(other)

    def __ne__(self, other: object) -> bool:
        return not self == other


class Proposition(NamedTuple):
    predicate: int
    roleset: str
    arguments: tuple[Argument, ...] = ()


class Piece(NamedTuple):
    """Words of an argument that a file marks as a reference (`R-`) or a continuation (`C-`)."""

    predicate: int
    prefix: str
    role: str
    words: tuple[int, ...]


def head_words(graph: Graph, span: Iterable[int]) -> tuple[int, ...]:
    """The fewest words of a span whose subtrees cover it (Figure 5)."""
    subtrees = {word: graph.subtree(word) for word in sorted(span)}
    heads = []
    while subtrees:
        largest = max(subtrees, key=lambda word: len(subtrees[word]))
        heads.append(largest)
        for word in subtrees[largest]:
            subtrees.pop(word, None)
    return tuple(sorted(heads))


@lru_cache(maxsize=1024)
def long_role(role: str) -> str:
    """`A0` and `AM-TMP` as `ARG0` and `ARGM-TMP`. Anything else stays as it is."""
    match = _ROLE.fullmatch(role)
    return f"{match[1]}ARG{match[2]}{match[3]}" if match else role


@lru_cache(maxsize=1024)
def short_role(role: str) -> str:
    """`ARG0` and `ARGM-TMP` as the CoNLL tasks write them: `A0` and `AM-TMP`."""
    match = _ROLE.fullmatch(role)
    return f"{match[1]}A{match[2]}{match[3]}" if match else role
