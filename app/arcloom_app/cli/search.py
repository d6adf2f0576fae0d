"""`arcloom search`."""

from __future__ import annotations

import argparse
import sys

from arcloom.corpus.batch import batched_blocks
from arcloom.corpus.expressions import PatternError
from arcloom.corpus.search import KINDS, Query
from arcloom.corpus.searching import Searching
from arcloom.formats.reading import read_blocks
from arcloom_app.cli import batch, common
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    kinds = parser.add_mutually_exclusive_group(required=True)
    kinds.add_argument("--text", help="words to find, in any case")
    kinds.add_argument("--tree", "--tgrep", metavar="PATTERN", help="such as 'NP < PP'")
    kinds.add_argument("--dependency", "--grew", metavar="PATTERN", help="such as 'V -[SBJ]-> S'")
    parser.add_argument("--json", action="store_true", help="one JSON object a match")
    common.add_output(parser)
    add_scheme_options(parser)
    batch.add_jobs(parser)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    kind = next(kind for kind in KINDS if getattr(options, kind) is not None)
    shares = batched_blocks(read_blocks(common.inputs_of(options), report))
    try:
        query = Query(kind, getattr(options, kind))
    except PatternError as error:
        raise common.UsageError(str(error)) from None
    work = Searching(query, converter_of(options), options.json)
    totals = batch.run(options, work, shares, report, "Matches")
    if totals.failure:
        raise common.UsageError(f"{totals.failure} Matches written until then: {totals.entries:,}.")
    print(f"Matches: {totals.entries:,}.", file=sys.stderr)
    return report.status
