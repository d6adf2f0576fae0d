"""Report tables, and writing them for a terminal, as CSV, as JSON and as one HTML page."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape

FORMS = ("text", "json", "csv", "html")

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


class Probability(float):
    """A cell that is shown with four decimals."""


def percent(part: float, whole: float) -> float | None:
    return 100 * part / whole if whole else None


PRECISION_COLUMNS = ("Gold", "System", "Precision", "Recall", "F")


def precision_row(name: str, counts: tuple[int, int, int]) -> list[Cell]:
    """A name and PRECISION_COLUMNS, from the numbers of matched, proposed and gold items."""
    matched, system, gold = counts
    shares = (percent(matched, system), percent(matched, gold), percent(2 * matched, system + gold))
    return [name, gold, system, *shares]


def shown(cell: Cell) -> str:
    if isinstance(cell, Probability):
        return f"{cell:.4f}" if cell >= 0.0001 else "< 0.0001"
    if isinstance(cell, float):
        return f"{cell:.2f}"
    return f"{cell:,}" if isinstance(cell, int) else cell or ""


def as_text(tables: Sequence[Table]) -> str:
    blocks = []
    for table in tables:
        lines = [list(table.columns), *([shown(cell) for cell in row] for row in table.rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * width for width in widths])
        is_text = [any(isinstance(row[n], str) for row in table.rows) for n in range(len(widths))]
        body = (
            "  ".join(
                text.ljust(width) if left else text.rjust(width)
                for text, width, left in zip(line, widths, is_text, strict=True)
            ).rstrip()
            for line in lines
        )
        blocks.append("\n".join([table.title, "", *body, *([table.note] if table.note else [])]))
    return "\n\n".join(blocks) + "\n"


def as_csv(tables: Sequence[Table]) -> str:
    """The tables one below the other; each row begins with its table's title."""

    def guarded(cell: Cell) -> Cell:
        # A spreadsheet would run a label such as `=A1` as a formula.
        return f"'{cell}" if isinstance(cell, str) and cell.lstrip()[:1] in tuple("=+-@") else cell

    text = io.StringIO()
    writer = csv.writer(text)
    for table in tables:
        writer.writerow(map(guarded, ("Table", *table.columns)))
        writer.writerows(map(guarded, (table.title, *row)) for row in table.rows)
    return text.getvalue()


def write_tables(
    form: str, title: str, tables: Sequence[Table], headline: Mapping[str, object]
) -> str:
    """The tables in one of FORMS; JSON has the headline figures at its top level."""
    if form == "json":
        data = {t.title: {"columns": t.columns, "rows": t.rows, "note": t.note} for t in tables}
        return json.dumps({**headline, "tables": data}, ensure_ascii=False) + "\n"
    return as_html(tables, title) if form == "html" else {"csv": as_csv}.get(form, as_text)(tables)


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


def _svg_plot(table: Table) -> str:
    left, top, width, height = 44, 26, 500, 170
    ticks, series = plot_points(table)
    parts = []
    for number, tick in enumerate(ticks):
        y = top + height * (1 - number / 4)
        parts.append(f'<path d="M{left} {y}h{width}" stroke="#8884"/>')
        parts.append(f'<text x="{left - 6}" y="{y + 4}" text-anchor="end">{tick}</text>')
    for number, row in enumerate(table.rows):
        x = left + width * (number + 0.5) / len(table.rows)
        parts.append(
            f'<text x="{x:.1f}" y="{top + height + 18}" text-anchor="middle">{escape(shown(row[0]))}</text>'
        )
    parts.append(
        f'<text x="{left + width / 2}" y="{top + height + 38}" text-anchor="middle">{escape(table.columns[0])}</text>'
    )
    styles = (("#0072b2", "none"), ("#d55e00", "6 4"))
    for number, ((column, points), (colour, dashes)) in enumerate(
        zip(series.items(), styles, strict=False)
    ):
        placed = [(left + width * x, top + height * (1 - y)) for _, x, y in points]
        stroke = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        parts.append(
            f'<polyline points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in placed)}" {stroke}/>'
        )
        parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{colour}"/>' for x, y in placed]
        parts.append(f'<path d="M{left + 110 * number} 8h28" {stroke}/>')
        parts.append(
            f'<text x="{left + 110 * number + 34}" y="12">{escape(table.columns[column])}</text>'
        )
    return f'<svg role="img" aria-label="{escape(table.title)}" width="560" height="244">{"".join(parts)}</svg>'


_STYLE = """
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
section { overflow-x: auto } table { border-collapse: collapse }
th, td { padding: .15rem .7rem; border-bottom: 1px solid #8884; text-align: left }
td.number { text-align: right; font-variant-numeric: tabular-nums }
svg text { font-size: 12px; fill: currentColor }
"""


def as_html(tables: Sequence[Table], title: str) -> str:
    """One page that needs nothing else: no script, font or image is fetched."""
    parts = [
        f'<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>{escape(title)}</title>',
        f"<style>{_STYLE}</style></head><body><h1>{escape(title)}</h1>",
    ]
    for table in tables:
        parts.append(
            f"<section><h2>{escape(table.title)}</h2>{_svg_plot(table) if table.plotted else ''}<table>"
        )
        parts.append(
            "<tr>" + "".join(f"<th>{escape(name)}</th>" for name in table.columns) + "</tr>"
        )
        for row in table.rows:
            kinds = ("text" if isinstance(cell, str) else "number" for cell in row)
            cells = (
                f'<td class="{k}">{escape(shown(c))}</td>' for k, c in zip(kinds, row, strict=True)
            )
            parts.append(f"<tr>{''.join(cells)}</tr>")
        parts.append(f"</table><p>{escape(table.note)}</p></section>")
    return "\n".join([*parts, "</body></html>\n"])
