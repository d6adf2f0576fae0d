"""`arcloom convert`."""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING

from arcloom.corpus.batch import batched_blocks
from arcloom.corpus.converting import Conversion, with_last_line_ends
from arcloom.corpus.outputs import Output, PennInOwnLayout, PlainConllu, Pointers
from arcloom.corpus.scheme_output import for_scheme
from arcloom.formats.reading import Input, read_blocks
from arcloom.formats.registry import FORMATS, format_for_name
from arcloom_app.cli import batch, common
from arcloom_app.cli.schemes import add_scheme_options, checking_labels, converter_of

if TYPE_CHECKING:
    from arcloom.comparison.gold import Gold


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    common.add_output_format(parser, also=["prop"])
    parser.add_argument("--plain", action="store_true", help="CoNLL-U without arcloom_ comments")
    parser.add_argument(
        "--keep-layout",
        action="store_true",
        help="Penn output in the input's own layout, markup trees included",
    )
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
    inputs, output = common.inputs_of(options), _output(options)
    if isinstance(output, Pointers):
        from arcloom.comparison.gold_files import pointers_beside

        trees = [source for source in inputs if format_for_name(source.name) is FORMATS["mrg"]]
        common.protect_inputs(map(Input, pointers_beside(trees)), options.output)
    converter = converter_of(options, secondary=not options.tree)
    roles = _roles(options, inputs, report)
    reconverts = bool(options.scheme or options.no_traces)
    work = Conversion(converter, for_scheme(output, converter), reconverts, roles)
    blocks = read_blocks(inputs, report)
    if output.format.name not in ("mrg", "prop"):
        blocks = checking_labels(blocks, converter, report)
    shares = batched_blocks(with_last_line_ends(blocks) if options.keep_layout else blocks)
    if output.is_sequential:
        options.jobs = 1
    totals = batch.run(options, work, shares, report, "Sentences written", output.format.header)
    if roles:
        for problem in roles.unused(totals.used):
            report(problem)
    print(f"Sentences written: {totals.entries:,}.", file=sys.stderr)
    if totals.skipped:
        note = f"Trees skipped, being markup or without an overt word: {totals.skipped:,}."
        print(note, file=sys.stderr)
    if isinstance(output, Pointers) and not output.has_written:
        print("warning: No sentence has roles. Give them with --propbank.", file=sys.stderr)
    batch.print_losses(totals, output.format)
    return report.status


def _output(options: argparse.Namespace) -> Output:
    named = format_for_name(options.output.name) if options.output else None
    name = options.to or (named.name if named else None)
    if options.plain and (options.keep_layout or name not in (None, "conllu")):
        raise common.UsageError("--plain is for CoNLL-U output")
    if options.keep_layout and name not in (None, "mrg", "prop"):
        raise common.UsageError(
            "--keep-layout is for Penn output; end OUT in .mrg, or use --to mrg"
        )
    if name == "prop":
        return Pointers()
    if options.keep_layout:
        return PennInOwnLayout()
    target = common.output_format(options)
    return PlainConllu() if options.plain else Output(target)


def _roles(
    options: argparse.Namespace, inputs: list[Input], report: common.Reporter
) -> Gold | None:
    if options.propbank is None:
        return None
    from arcloom.comparison.gold import Gold
    from arcloom.comparison.gold_files import gold_inputs

    found = gold_inputs([options.propbank], inputs)
    files = [file for file in found if format_for_name(file.name) is not FORMATS["mrg"]]
    if not files:
        raise common.UsageError(f"{options.propbank} holds no PropBank files")
    common.protect_inputs(found, options.output)
    return Gold(files, report)
