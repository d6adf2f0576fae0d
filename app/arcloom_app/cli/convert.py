"""`arcloom convert`."""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING

from arcloom.corpus.batch import batched_blocks
from arcloom.corpus.converting import Conversion
from arcloom.formats.reading import Input, read_blocks
from arcloom.formats.registry import FORMATS, format_for_name
from arcloom_app.cli import batch, common
from arcloom_app.cli.schemes import add_scheme_options, converter_of

if TYPE_CHECKING:
    from arcloom.comparison.gold import Gold


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    common.add_output_format(parser)
    add_scheme_options(parser)
    parser.add_argument("--tree", action="store_true", help="leave out secondary arcs")
    parser.add_argument(
        "--propbank",
        metavar="PATH",
        type=common.existing_path,
        help="put the arguments in this file or folder on their head words",
    )
    batch.add_jobs(parser)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    inputs, target = common.inputs_of(options), common.output_format(options)
    converter = converter_of(options, secondary=not options.tree)
    roles = _roles(options, inputs, report)
    work = Conversion(converter, target, bool(options.scheme or options.no_traces), roles)
    shares = batched_blocks(read_blocks(inputs, report))
    totals = batch.run(options, work, shares, report, "Sentences written", target.header)
    if roles:
        for problem in roles.unused(totals.used):
            report(problem)
    print(f"Sentences written: {totals.entries:,}.", file=sys.stderr)
    if totals.skipped:
        note = f"Trees skipped, being markup or without an overt word: {totals.skipped:,}."
        print(note, file=sys.stderr)
    batch.print_losses(totals, target)
    return report.status


def _roles(
    options: argparse.Namespace, inputs: list[Input], report: common.Reporter
) -> Gold | None:
    if options.propbank is None:
        return None
    from arcloom.comparison.gold import Gold, gold_inputs

    found = gold_inputs([options.propbank], inputs)
    files = [file for file in found if format_for_name(file.name) is not FORMATS["mrg"]]
    if not files:
        raise common.UsageError(f"{options.propbank} holds no PropBank files")
    return Gold(files, report)
