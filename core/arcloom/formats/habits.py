"""Habits of a whole file, which a single sentence may be too short to show."""

from __future__ import annotations

import re
from enum import Enum
from functools import cache

_SAMPLE = 10_000


class Habit(Enum):
    """Each value is the pattern that gives the habit away."""

    #: Rows are filled up with tabs, as a spreadsheet saves them.
    PADDING = r"\t\t\r?\n"
    #: `ARG0` rather than `A0`.
    LONG_ROLES = r"ARG[0-9M]"
    CRLF = r"\r\n"
    #: A tree runs over several lines.
    INDENTATION = r"\n[ \t]+\("
    #: Even the first child of a phrase may begin a line.
    LABEL_ENDS_LINE = r"\n[ \t(]+[^\s()]+ *\r?\n"
    TABS = r"\n\t"
    BLANK_LINES = r"\n\r?\n\("
    ESCAPED_SLASHES = r"\\/"
    ESCAPED_BRACES = r"-LCB-\)"
    ESCAPED_SQUARE_BRACKETS = r"-LSB-\)"


_OF_COLUMNS = (Habit.PADDING, Habit.LONG_ROLES, Habit.CRLF)
_OF_TREES = tuple(habit for habit in Habit if habit not in (Habit.PADDING, Habit.LONG_ROLES))


def habits_of(text: str, format_name: str) -> frozenset[Habit]:
    """The habits that the beginning of a text shows."""
    sample = text[:_SAMPLE]
    possible = _OF_TREES if format_name == "mrg" else _OF_COLUMNS
    return _shared(tuple(habit for habit in possible if re.search(habit.value, sample)))


@cache
def _shared(habits: tuple[Habit, ...]) -> frozenset[Habit]:
    """One set for all the files of a folder."""
    return frozenset(habits)
