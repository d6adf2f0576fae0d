"""`arcloom trees`."""

from __future__ import annotations

import argparse
import sys

from arcloom.formats.reading import read_blocks
from arcloom.formats.registry import Holds
from arcloom.parsing.batch import Fitting, shares
from arcloom_app.cli import batch, common, parsing
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    common.add_output_format(parser)
    add_scheme_options(parser)
    batch.add_jobs(parser, parsing.MOST_JOBS_BY_DEFAULT)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    inputs, target = common.inputs_of(options), common.output_format(options)
    if Holds.TREE not in (target.holds or Holds(0)):
        raise common.UsageError(f"{target.title} cannot hold trees; write .conllu or .mrg")
    items = read_blocks(inputs, report)
    work = Fitting(converter_of(options), target)
    totals = batch.run(options, work, shares(items), report, "Sentences", target.header)
    print(f"Sentences written: {totals.entries:,}.", file=sys.stderr)
    batch.print_losses(totals, target)
    return report.status
