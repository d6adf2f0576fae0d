"""`arcloom convert`."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from typing import TYPE_CHECKING

from arcloom.corpus.batch import batched_blocks, ordered_map
from arcloom.corpus.converting import Conversion
from arcloom.formats.losses import describe
from arcloom.formats.reading import Input, read_blocks
from arcloom.formats.registry import FORMATS, format_for_name
from arcloom_app.cli import common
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
    common.add_jobs(parser)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    inputs, target = common.inputs_of(options), common.output_format(options)
    converter = converter_of(options, secondary=not options.tree)
    roles = _roles(options, inputs, report)
    work = Conversion(converter, target, bool(options.scheme or options.no_traces), roles)
    sentences = skipped = 0
    lost: Counter[str] = Counter()
    used: set[object] = set()
    with common.open_output(options.output) as write:
        write(target.header)
        for done in ordered_map(work, batched_blocks(read_blocks(inputs, report)), options.jobs):
            write(done.text)
            for problem in done.problems:
                report(problem)
            sentences += done.sentences
            skipped += done.skipped
            lost += done.lost
            used |= done.used
    for problem in roles.unused(used) if roles else ():
        report(problem)
    notes = [f"Sentences written: {sentences:,}."]
    if skipped:
        notes.append(f"Trees skipped, being markup or without an overt word: {skipped:,}.")
    if lost:
        notes.append(f"{target.title} has no place for: {'; '.join(describe(lost))}.")
    print(*notes, sep="\n", file=sys.stderr)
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
