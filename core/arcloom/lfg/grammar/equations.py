"""Functional equations, written as in the LFG literature."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple

UP, DOWN = "↑", "↓"
#: In a rule, this value stands for the lemma of the annotated word or words.
LEMMA = "%lemma"


class Kind(Enum):
    EQUAL = "="
    MEMBER = "∈"
    #: Constraints test the f-structure and add nothing to it.
    CHECK = "=c "
    EXISTS = ""
    ABSENT = "¬"
    CHOICE = "|"


class Designator(NamedTuple):
    """`(↑ SPEC DET)` begins at the mother's f-structure and follows two attributes."""

    base: str
    path: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"({self.base} {' '.join(self.path)})" if self.path else self.base


@dataclass(frozen=True, slots=True, eq=False)
class Equation:
    kind: Kind
    left: Designator = field(default=Designator(UP))
    #: A string is an atom; in quotes it is a semantic form, which unifies with no other.
    right: Designator | str = ""
    options: tuple[tuple[Equation, ...], ...] = ()

    def __str__(self) -> str:
        if self.kind is Kind.CHOICE:
            return "{" + " | ".join(" ".join(map(str, option)) for option in self.options) + "}"
        if self.kind is Kind.ABSENT:
            return f"¬{self.left}"
        return f"{self.left}{self.kind.value}{self.right}"

    @property
    def is_constraint(self) -> bool:
        return self.kind in (Kind.CHECK, Kind.EXISTS, Kind.ABSENT)

    def with_lemma(self, lemma: str) -> Equation:
        if isinstance(self.right, str) and LEMMA in self.right:
            # Only the rule says whether a value is a semantic form, whatever the word begins with.
            text = lemma if self.right != LEMMA else lemma.replace("'", "’")
            return replace(self, right=self.right.replace(LEMMA, text))
        return self


class Instance(NamedTuple):
    """An equation on a tree node, with the variables that its arrows stand for."""

    equation: Equation
    up: int
    down: int


_DESIGNATOR = r"[↑↓]|\([↑↓](?:\s+[A-Z][A-Z\d-]*)+\)"
_PIECE = re.compile(
    rf"""\s*(?: (?P<mark>[{{|}}])
    | ¬(?P<absent>{_DESIGNATOR})
    | (?P<left>{_DESIGNATOR})
      (?:(?P<sign>=c\ |=|∈) (?:(?P<right>{_DESIGNATOR}) | (?P<atom>'[^']+'|[\w%+-]+)))? )""",
    re.VERBOSE,
)


def _designator(text: str) -> Designator:
    base, *path = text.strip("()").split()
    return Designator(base, tuple(path))


def _equation(piece: re.Match[str]) -> Equation:
    if piece["absent"]:
        return Equation(Kind.ABSENT, _designator(piece["absent"]))
    kind, left = Kind(piece["sign"] or ""), _designator(piece["left"])
    right = _designator(piece["right"]) if piece["right"] else piece["atom"] or ""
    if kind is Kind.MEMBER and (isinstance(right, str) or not right.path):
        raise ValueError(f"“{piece[0].strip()}” names no set; write it like ↓∈(↑ ADJUNCT).")
    if piece["atom"] and not left.path:
        raise ValueError(f"“{piece[0].strip()}” names no attribute; write it like (↑ NUM)=sg.")
    return Equation(kind, left, right)


def parse_equations(text: str) -> tuple[Equation, ...]:
    """Equations separated by spaces. `{a | b}` is a disjunction, and `{a | }` makes a optional."""
    equations: list[Equation] = []
    options: list[list[Equation]] = []
    text, place = text.strip(), 0
    while place < len(text):
        piece = _PIECE.match(text, place)
        if piece is None or (piece["mark"] and (piece["mark"] == "{") == bool(options)):
            raise ValueError(f"“{text[place:].strip()}” is not an equation.")
        place = piece.end()
        if piece["mark"] == "}":
            equations.append(Equation(Kind.CHOICE, options=tuple(map(tuple, options))))
            options = []
        elif piece["mark"]:
            options.append([])
        else:
            (options[-1] if options else equations).append(_equation(piece))
    if options:
        raise ValueError(f"A disjunction in “{text}” is never closed.")
    return tuple(equations)
