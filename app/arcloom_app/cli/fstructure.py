"""`arcloom fstructure`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Iterator

from arcloom.formats.blocks import Block
from arcloom.formats.registry import format_for_name
from arcloom.lfg.banks.xle_mapping import DROPPED
from arcloom.lfg.batch import TARGETS, Annotating
from arcloom.model.sentence import Sentence
from arcloom_app.cli import batch, common, parsing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    parser.add_argument("--to", choices=TARGETS, help="default: by OUT's extension, else triples")
    parsing.add_layout_options(parser)
    parser.add_argument("--preds-only", action="store_true", help="leave out atomic features")
    parser.add_argument(
        "--model",
        metavar="PATH",
        type=common.model_path,
        help="the parser for sentences without a tree; default: the English model",
    )
    parser.add_argument(
        "--resolver",
        metavar="PATH",
        type=common.existing_path,
        help="a model from “arcloom train lfg”; default: the English one",
    )
    parser.add_argument(
        "--as-given", action="store_true", help="write a gold bank's own analyses, not ours"
    )
    parser.add_argument(
        "--reading",
        metavar="A2,B1",
        type=lambda text: tuple(text.replace(",", " ").split()),
        default=(),
        help="with --as-given, the alternatives to take in a packed XLE file",
    )
    parser.add_argument(
        "--check", action="store_true", help="warn of incomplete and incoherent f-structures"
    )
    batch.add_jobs(parser, parsing.MOST_JOBS_BY_DEFAULT)


def _target(options: argparse.Namespace) -> str:
    named = format_for_name(options.output.name) if options.output else None
    if named and named.name not in TARGETS and not options.to:
        raise common.UsageError(
            f"f-structures are not written as {named.title}; "
            f"end {options.output.name} in .triples, .parc or .gr, or use --to"
        )
    return str(options.to or (named.name if named else TARGETS[0]))


def _noting(
    formats: set[str], shares: Iterable[list[Block | Sentence]]
) -> Iterator[list[Block | Sentence]]:
    for share in shares:
        formats.update(item.source.format for item in share if isinstance(item, Block))
        yield share


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    inputs, target = common.inputs_of(options), _target(options)
    shares = parsing.shares_of(options, inputs, report)
    if options.reading and not options.as_given:
        raise common.UsageError("--reading chooses among a bank's own analyses; add --as-given")
    if options.check and options.as_given:
        raise common.UsageError("--check is for our own analyses; leave out --as-given")
    if options.preds_only and target == "gr":
        raise common.UsageError("--preds-only is for triples; grammatical relations have no other")
    for model in filter(None, (options.model, options.resolver)):
        if options.output and model.resolve() == options.output.resolve():
            raise common.UsageError(f"{options.output} is a model; choose another output")
    work = Annotating(
        target,
        options.model,
        options.resolver,
        options.preds_only,
        options.as_given,
        options.reading,
        options.check,
    )
    work.check()
    formats: set[str] = set()
    totals = batch.run(options, work, _noting(formats, shares), report, "Sentences written")
    print(f"Sentences written: {totals.entries:,}.", file=sys.stderr)
    if totals.unsound:
        print(f"With a clash, or not connected: {totals.unsound:,}.", file=sys.stderr)
    if options.as_given and "xle" in formats and totals.entries:
        print(f"Dropped from XLE’s f-structures, wherever they occur: {DROPPED}.", file=sys.stderr)
    return report.status
