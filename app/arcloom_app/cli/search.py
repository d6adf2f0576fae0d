"""`arcloom search`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from contextlib import closing

from arcloom.comparison.report_forms import FORMS
from arcloom.corpus.batch import batched_blocks
from arcloom.corpus.counting import Counting, Tally, as_table
from arcloom.corpus.expressions import PatternError
from arcloom.corpus.search import KINDS, Query
from arcloom.corpus.searching import CountingBlocks, Searching
from arcloom.corpus.workers import ordered_map
from arcloom.formats.blocks import Block
from arcloom.formats.problems import Report
from arcloom.formats.reading import read_blocks
from arcloom.formats.written import Totals
from arcloom_app.cli import batch, common, reports
from arcloom_app.cli.progress import Progress
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    kinds = parser.add_mutually_exclusive_group(required=True)
    kinds.add_argument("--text", help="words to find, in any case")
    kinds.add_argument("--tree", "--tgrep", metavar="PATTERN", help="such as 'NP < PP'")
    kinds.add_argument("--dependency", "--grew", metavar="PATTERN", help="such as 'V -[SBJ]-> S'")
    parser.add_argument(
        "--enhanced", action="store_true", help="search all enhanced arcs too, as Grew does"
    )
    parser.add_argument(
        "--count-by",
        metavar="KEY[,KEY]",
        action="append",
        help="write a table of counts, by one or two keys such as V.lemma, S.deprel or upos",
    )
    forms = parser.add_mutually_exclusive_group()
    forms.add_argument("--json", action="store_true", help="one JSON object a match, or the table")
    forms.add_argument(
        "--to", choices=FORMS, help="the form of the table; default: by OUT's extension, else text"
    )
    common.add_output(parser)
    add_scheme_options(parser)
    batch.add_jobs(parser)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    kind = next(kind for kind in KINDS if getattr(options, kind) is not None)
    keys = [key.strip() for given in options.count_by or () for key in given.split(",")]
    if len(keys) > 2:
        raise common.UsageError("--count-by takes one key or two")
    if options.to and not keys:
        raise common.UsageError("--to is the form of a table of counts, and needs --count-by")
    if options.enhanced and kind != "dependency":
        raise common.UsageError("--enhanced is for a pattern that is given with --dependency")
    shares = batched_blocks(read_blocks(common.inputs_of(options), report))
    try:
        query = Query(kind, getattr(options, kind), options.enhanced)
        counting = Counting(query, keys)
    except PatternError as error:
        raise common.UsageError(str(error)) from None
    if keys:
        totals = _count(options, counting, shares, report)
    else:
        work = Searching(query, converter_of(options), options.json)
        totals = batch.run(options, work, shares, report, "Matches")
    if totals.failure:
        raise common.UsageError(f"{totals.failure} Matches written until then: {totals.entries:,}.")
    for note in filter(None, (*query.notes, totals.caveat)):
        print(f"Note: {note}", file=sys.stderr)
    print(f"Matches: {totals.entries:,}.", file=sys.stderr)
    return report.status


def _count(
    options: argparse.Namespace, counting: Counting, shares: Iterable[list[Block]], report: Report
) -> Totals:
    totals, tally = Totals(), Tally()
    work = CountingBlocks(counting, converter_of(options))
    with (
        Progress("Matches") as progress,
        closing(ordered_map(work, shares, options.jobs)) as results,
    ):
        for counted in results:
            for problem in counted.problems:
                report(problem)
            if counted.failure:
                raise common.UsageError(f"{counted.failure} No counts were written.")
            tally.add(counted.tally)
            totals.add(counted)
            progress.show(totals.entries)
    if options.json:
        options.to = "json"
    table = as_table(tally.counts(), counting.keys)
    reports.write_report(options, counting.query.text, [table], {"matches": totals.entries})
    for place, key in enumerate(counting.keys):
        if tally.matches and all(values[place] is None for values in tally.matches):
            print(f"Note: No match has a value for “{key}”. Check its spelling.", file=sys.stderr)
    return totals
