"""Writing a report's tables for a terminal, as CSV, as JSON and as one HTML page."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Mapping, Sequence
from html import escape

from arcloom.comparison.tables import Cell, Table, plot_points, shown

FORMS = ("text", "json", "csv", "html")

_STYLE = """
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
section { overflow-x: auto } table { border-collapse: collapse }
th, td { padding: .15rem .7rem; border-bottom: 1px solid #8884; text-align: left }
.number { text-align: right; font-variant-numeric: tabular-nums }
svg text { font-size: 12px; fill: currentColor }
"""
_LINES = (("#0072b2", "none"), ("#d55e00", "6 4"))


def as_text(tables: Sequence[Table]) -> str:
    blocks = []
    for table in tables:
        lines = [list(table.columns), *([shown(cell) for cell in row] for row in table.rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * width for width in widths])
        body = (
            "  ".join(
                text.ljust(width) if left else text.rjust(width)
                for text, width, left in zip(line, widths, table.text_columns, strict=True)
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


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _svg_plot(table: Table) -> str:
    left, top, width, height = 44, 26, 500, 170
    ticks, series = plot_points(table)
    parts = [_text(left + width / 2, top + height + 38, table.columns[0])]
    for number, tick in enumerate(ticks):
        y = top + height * (1 - number / 4)
        parts.append(f'<path d="M{left} {y}h{width}" stroke="#8884"/>')
        parts.append(_text(left - 6, y + 4, str(tick), "end"))
    for number, row in enumerate(table.rows):
        x = left + width * (number + 0.5) / len(table.rows)
        parts.append(_text(x, top + height + 18, shown(row[0])))
    for number, (column, points) in enumerate(series.items()):
        colour, dashes = _LINES[number]
        placed = [(left + width * x, top + height * (1 - y)) for _, x, y in points]
        stroke = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in placed)
        parts.append(f'<polyline points="{corners}" {stroke}/>')
        parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{colour}"/>' for x, y in placed]
        parts.append(f'<path d="M{left + 110 * number} 8h28" {stroke}/>')
        parts.append(_text(left + 110 * number + 34, 12, table.columns[column], "start"))
    frame = f'role="img" aria-label="{escape(table.title)}" width="560" height="244"'
    return f"<svg {frame}>{''.join(parts)}</svg>"


def _html_row(tag: str, table: Table, cells: Sequence[Cell]) -> str:
    kinds = ("text" if is_text else "number" for is_text in table.text_columns)
    pairs = zip(kinds, map(shown, cells), strict=True)
    return (
        "<tr>"
        + "".join(f'<{tag} class="{k}">{escape(text)}</{tag}>' for k, text in pairs)
        + "</tr>"
    )


def as_html(tables: Sequence[Table], title: str) -> str:
    """One page that needs nothing else: no script, font or image is fetched."""
    parts = [
        '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>",
        f"<body><h1>{escape(title)}</h1>",
    ]
    for table in tables:
        parts.append(f"<section><h2>{escape(table.title)}</h2>")
        parts += [_svg_plot(table)] if table.plotted else []
        parts += ["<table>", _html_row("th", table, table.columns)]
        parts += [_html_row("td", table, row) for row in table.rows]
        parts.append(f"</table><p>{escape(table.note)}</p></section>")
    return "\n".join([*parts, "</body></html>\n"])
