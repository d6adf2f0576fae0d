"""The forms in which a command can write its tables."""

from __future__ import annotations

import argparse
from collections.abc import Mapping, Sequence

from arcloom.comparison.report_forms import FORMS, write_tables
from arcloom.comparison.tables import Table
from arcloom_app.cli import common


def add_report_options(parser: argparse.ArgumentParser) -> None:
    common.add_output(parser)
    forms = parser.add_mutually_exclusive_group()
    forms.add_argument("--to", choices=FORMS, help="default: by OUT's extension, else text")
    forms.add_argument("--json", dest="to", action="store_const", const="json", help="as --to json")


def form_of(options: argparse.Namespace) -> str:
    extension = options.output.suffix.lower()[1:] if options.output else ""
    return str(options.to or (extension if extension in FORMS else "text"))


def write_report(
    options: argparse.Namespace, title: str, tables: Sequence[Table], headline: Mapping[str, object]
) -> None:
    with common.open_output(options.output) as write:
        write(write_tables(form_of(options), title, tables, headline))
