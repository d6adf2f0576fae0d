"""`arcloom boundaries`."""

from __future__ import annotations

import argparse
import sys

from arcloom.corpus.batch import batched_blocks
from arcloom.corpus.retrieving import Retrieval, numbered_throughout
from arcloom.formats.reading import read_blocks
from arcloom.roles.boundaries import BEST_LEVEL, LEVELS
from arcloom_app.cli import batch, common
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def _level(text: str) -> int:
    for number, level in LEVELS.items():
        if text.upper() in (str(number), level.numeral):
            return number
    raise argparse.ArgumentTypeError(f"expected 1 to {len(LEVELS)}, not “{text}”")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    levels = "; ".join(f"{number} {level.title}" for number, level in LEVELS.items())
    parser.add_argument(
        "--level", metavar="N", type=_level, default=BEST_LEVEL, help=f"{levels} (the default)"
    )
    add_scheme_options(parser)
    batch.add_jobs(parser)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    shares = batched_blocks(numbered_throughout(read_blocks(common.inputs_of(options), report)))
    work = Retrieval(options.level, converter_of(options) if options.scheme else None)
    totals = batch.run(options, work, shares, report, "Arguments written")
    if totals.caveat:
        print(f"warning: {totals.caveat}", file=sys.stderr)
    summary = f"Arguments written: {totals.entries:,}."
    if not totals.entries:
        summary += " No role is on a head word; see “arcloom convert --propbank”."
    print(summary, file=sys.stderr)
    return report.status
