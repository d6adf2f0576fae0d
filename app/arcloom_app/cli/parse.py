"""`arcloom parse`."""

from __future__ import annotations

import argparse
import sys

from arcloom.formats.registry import Holds, writable_formats
from arcloom.parsing.batch import Parsing, SchemeError
from arcloom_app.cli import batch, common, parsing
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    common.add_output_format(parser)
    parsing.add_layout_options(parser)
    parser.add_argument(
        "--model",
        metavar="PATH",
        type=common.model_path,
        help="a model file, or fast or shift-reduce; default: the English model",
    )
    parser.add_argument(
        "--beam",
        metavar="N",
        type=common.positive,
        help="states that a maxent model keeps; default: 8. Other models search exactly",
    )
    parser.add_argument("--no-trees", action="store_true", help="make no constituent trees")
    parser.add_argument(
        "--roles",
        action="store_true",
        help="also find predicates, senses, and PropBank roles on head words",
    )
    add_scheme_options(parser)
    batch.add_jobs(parser, parsing.MOST_JOBS_BY_DEFAULT)


def _check_roles(work: Parsing) -> None:
    holding = [f for f in writable_formats() if f.holds and Holds.ROLES in f.holds]
    if work.target not in holding:
        extensions = ", ".join(each.extensions[0] for each in holding)
        raise common.UsageError(
            f"{work.target.title} has no place for roles; write one of {extensions}, "
            "or leave out --roles"
        )
    if not work.loaded.finds_roles:
        raise common.UsageError("this model has learnt no roles; leave out --model or --roles")


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    inputs, target = common.inputs_of(options), common.output_format(options)
    shares = parsing.shares_of(options, inputs, report)
    if options.model and options.output and options.model.resolve() == options.output.resolve():
        raise common.UsageError(f"{options.output} is the model; choose another output")
    converter = converter_of(options) if options.scheme or options.no_traces else None
    work = Parsing(
        options.model, target, options.beam, not options.no_trees, converter, options.roles
    )
    if options.roles:
        _check_roles(work)
    try:
        makes_trees = work.parser.makes_trees and not options.no_trees
    except SchemeError as error:
        raise common.UsageError(str(error)) from None
    if target.holds == Holds.TREE and not makes_trees:
        raise common.UsageError(
            "bracketing needs constituent trees, which this model or --no-trees does not give"
        )
    totals = batch.run(options, work, shares, report, "Sentences parsed", target.header)
    print(f"Sentences parsed: {totals.entries:,}.", file=sys.stderr)
    batch.print_losses(totals, target)
    return report.status
