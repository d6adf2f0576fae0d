"""`arcloom agree`."""

from __future__ import annotations

import argparse
import sys

from arcloom.comparison.agreement import agreement_tables
from arcloom.comparison.annotators import names_of
from arcloom.formats.reading import expand
from arcloom_app.cli import common, reports
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        type=common.existing_path,
        nargs="+",
        help="a file or a folder for each of two or more annotators",
    )
    reports.add_report_options(parser)
    common.add_reading_options(parser)
    add_scheme_options(parser)


def run(options: argparse.Namespace) -> int:
    if len(options.files) < 2:
        raise common.UsageError("agreement needs the files of at least two annotators")
    if any(str(path) == "-" for path in options.files):
        raise common.UsageError("each annotator needs a file or a folder, and not standard input")
    report = common.Reporter()
    inputs = [expand([path], options.source_format, options.encoding) for path in options.files]
    common.protect_inputs((file for files in inputs for file in files), options.output)
    annotators = dict(zip(names_of(options.files), inputs, strict=True))
    tables = agreement_tables(annotators, converter_of(options), report)
    if not any(table.rows for table in tables):
        print(
            "Nothing was compared. No two of the files have a sentence with the same words and a "
            "layer in common. Check that they annotate the same text.",
            file=sys.stderr,
        )
        return common.FAULTY_INPUT
    reports.write_report(options, "Agreement between annotators", tables, {})
    return report.status
