"""The tables of a report, apart from how they are shown."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from arcloom.comparison.measures import Counts

Cell = str | int | float | None


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    #: A float is a percentage. None is a figure that does not apply.
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    #: The sentences behind a cell, by row and column; column None stands for the whole row.
    cases: Mapping[tuple[int, int | None], Sequence[Hashable]] = field(default_factory=dict)
    #: The columns to plot against the first.
    plotted: tuple[int, ...] = ()
    #: A breakdown, which a terminal shows only on request.
    is_detail: bool = False
    #: What the window shows for cells and notes that programs know in terser words.
    plain_names: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def text_columns(self) -> list[bool]:
        """For each column, whether it holds words rather than figures."""
        return [any(isinstance(row[n], str) for row in self.rows) for n in range(len(self.columns))]


class Probability(float):
    """A cell that is shown with four decimals."""


def percent(part: float, whole: float) -> float | None:
    return 100 * part / whole if whole else None


PRECISION_COLUMNS = ("Gold", "System", "Precision", "Recall", "F")


def precision_row(name: str, counts: Counts) -> list[Cell]:
    """A name and PRECISION_COLUMNS."""
    matched, system, gold = counts
    shares = (percent(matched, system), percent(matched, gold), percent(2 * matched, system + gold))
    return [name, gold, system, *shares]


def shown(cell: Cell) -> str:
    if isinstance(cell, Probability):
        return f"{cell:.4f}" if cell >= 0.0001 else "< 0.0001"
    if isinstance(cell, float):
        return f"{cell:.2f}"
    return f"{cell:,}" if isinstance(cell, int) else cell or ""


def plot_points(table: Table) -> tuple[list[int], dict[int, list[tuple[int, float, float]]]]:
    """The ticks of the y axis, and for each plotted column its rows with x and y from 0 to 1."""
    values = {
        column: [
            (n, cell) for n, row in enumerate(table.rows) if isinstance(cell := row[column], float)
        ]
        for column in table.plotted
    }
    lowest = min((value for points in values.values() for _, value in points), default=0.0)
    step = next(step for step in (1, 5, 10, 20, 25) if 100 - 4 * step <= lowest)
    points = {
        column: [(n, (n + 0.5) / len(table.rows), 1 - (100 - v) / (4 * step)) for n, v in found]
        for column, found in values.items()
    }
    return list(range(100 - 4 * step, 101, step)), points
