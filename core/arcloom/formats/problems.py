"""How faulty input is reported."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple


class Problem(NamedTuple):
    source: str
    #: Counted from 1; 0 if the problem concerns the whole file.
    line: int
    cause: str
    remedy: str
    #: A warning means that everything was read, but in a way that the user should know of.
    is_warning: bool = False

    def __str__(self) -> str:
        place = f"{self.source}:{self.line}" if self.line else self.source
        return f"{place}: {'warning: ' if self.is_warning else ''}{self.cause} {self.remedy}"


Report = Callable[[Problem], object]


class FormatError(ValueError):
    """Input that cannot be read. `problem` has the file, line, cause and remedy."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem

    def __str__(self) -> str:
        return str(self.problem)


def ignore(problem: Problem) -> None:
    """A `Report` for a second reading of input whose problems are already known."""


def quoted(text: str, limit: int = 40) -> str:
    """A piece of the user's file, made short and printable for a message."""
    shown = "".join(c if c.isprintable() else " " if c.isspace() else "�" for c in text[:limit])
    return f"“{shown.strip()}{'…' if len(text) > limit else ''}”"
