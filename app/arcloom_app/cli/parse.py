"""`arcloom parse`."""

from __future__ import annotations

import argparse
import gc
import sys
from collections import Counter

from arcloom.corpus.batch import available_cores, ordered_map
from arcloom.formats.losses import describe
from arcloom.formats.registry import Holds
from arcloom.parsing.batch import Parsing, shares
from arcloom.parsing.inputs import read_unparsed
from arcloom.parsing.text import Layout
from arcloom_app.cli import common

#: Each process holds a model of its own; with more of them, memory would pass 1 GB.
_MOST_JOBS_BY_DEFAULT = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    common.add_output_format(parser)
    parser.add_argument("--lines", action="store_true", help="IN has one sentence a line")
    parser.add_argument(
        "--tokenized", action="store_true", help="IN has lines of space-separated tokens"
    )
    parser.add_argument(
        "--model", metavar="PATH", type=common.existing_path, help="default: the English model"
    )
    parser.add_argument(
        "--beam",
        metavar="N",
        type=common.positive,
        help="states that a maxent model keeps; default: 8. Other models search exactly",
    )
    parser.add_argument("--no-trees", action="store_true", help="make no constituent trees")
    parser.add_argument(
        "--jobs",
        type=common.positive,
        default=min(available_cores(), _MOST_JOBS_BY_DEFAULT),
        help=f"processes; default: one a core, up to {_MOST_JOBS_BY_DEFAULT}",
    )


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    inputs, target = common.inputs_of(options), common.output_format(options)
    layout: Layout | None = "tokenized" if options.tokenized else "lines" if options.lines else None
    if layout and options.source_format:
        raise common.UsageError("--lines and --tokenized are for plain text; leave out --from")
    if options.model and options.output and options.model.resolve() == options.output.resolve():
        raise common.UsageError(f"{options.output} is the model; choose another output")
    work = Parsing(options.model, target, options.beam, not options.no_trees)
    makes_trees = work.parser.makes_trees and not options.no_trees
    if target.holds == Holds.TREE and not makes_trees:
        raise common.UsageError(
            "bracketing needs constituent trees, which a maxent model and --no-trees do not give"
        )
    items = (item for source in inputs for item in read_unparsed(source, layout, report))
    sentences = 0
    lost: Counter[str] = Counter()
    # Looking for cycles among the many small objects that parsing makes took a fifth of the time.
    gc.set_threshold(50_000)
    with common.open_output(options.output) as write:
        write(target.header)
        for done in ordered_map(work, shares(items), options.jobs):
            write(done.text)
            for problem in done.problems:
                report(problem)
            sentences += done.sentences
            lost += done.lost
            if sys.stderr.isatty():
                print(f"Sentences parsed: {sentences:,}", end="\r", file=sys.stderr)
    print(f"Sentences parsed: {sentences:,}.", file=sys.stderr)
    if lost:
        print(f"{target.title} has no place for: {'; '.join(describe(lost))}.", file=sys.stderr)
    return report.status
