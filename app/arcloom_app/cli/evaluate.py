"""`arcloom evaluate`."""

from __future__ import annotations

import argparse
import sys
from itertools import islice
from pathlib import Path

from arcloom.comparison.evaluation import Evaluation, compared_tables, score_system
from arcloom.comparison.gold import Gold
from arcloom.comparison.gold_files import GoldFiles, gold_files
from arcloom.formats.problems import Problem
from arcloom.formats.reading import expand, read_sentences
from arcloom_app.cli import common, reports
from arcloom_app.cli.progress import Progress
from arcloom_app.cli.schemes import add_scheme_options, converter_of

_LISTED = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    path = common.existing_path
    parser.add_argument("gold", metavar="GOLD", type=path, help="a file or a folder")
    parser.add_argument("system", metavar="SYSTEM", type=path, help="a file, a folder or -")
    parser.add_argument(
        "others", metavar="OTHER", type=path, nargs="*", help="systems to test SYSTEM against"
    )
    reports.add_report_options(parser)
    parser.add_argument(
        "--details", action="store_true", help="print the breakdowns too, as the other forms do"
    )
    parser.add_argument(
        "--fstructures",
        action="store_true",
        help="also score the f-structures that gold trees give",
    )
    parser.add_argument(
        "--gold-names", action="store_true", help="take multiword names from the gold f-structures"
    )
    parser.add_argument("--shuffles", type=common.positive, default=10_000, help="default: 10000")
    parser.add_argument("--seed", type=int, default=0, help="of the shuffles; default: 0")
    common.add_reading_options(parser)
    add_scheme_options(parser)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    converter = converter_of(options)
    paths: list[Path] = [options.system, *options.others]
    inputs = [expand([path], options.source_format, options.encoding) for path in paths]
    same = options.gold.resolve() == options.system.resolve()
    found = GoldFiles(expand([options.gold]), []) if same else gold_files([options.gold], inputs[0])
    common.protect_inputs(
        [*found.chosen, *(file for files in inputs for file in files)], options.output
    )
    gold = Gold(found.chosen, report, passed_over=found.passed_over)
    systems: dict[str, Evaluation] = {}
    unused: dict[Problem, None] = {}
    for path, files in zip(paths, inputs, strict=True):
        with Progress("Sentences scored") as progress:
            evaluation = score_system(
                gold,
                enumerate(progress.counting(read_sentences(files, report))),
                converter,
                report,
                derive_fstructures=options.fstructures,
                gold_names=options.gold_names,
            )
        evaluation.is_of_gold_itself = path.resolve() == options.gold.resolve()
        name = f"{path} again" if str(path) in systems else str(path)
        systems[name] = evaluation
        if gold.has_sentences:
            for sentence_id in evaluation.unaligned_ids[:_LISTED]:
                warning = f"{path}: warning: sentence {sentence_id} is not in the gold data."
                print(warning, file=sys.stderr)
        unused |= dict.fromkeys(gold.unused(evaluation.used))
    for problem in islice(unused, _LISTED):
        report(problem._replace(is_warning=True))
    if len(unused) > _LISTED:
        print(f"Gold entries without a counterpart in all: {len(unused):,}.", file=sys.stderr)
    first = next(iter(systems.values()))
    if not first.has_scores:
        why = first.caveat or "The two have no sentence with a layer in common."
        print(f"Nothing was scored. {why} {first.coverage}", file=sys.stderr)
        return common.FAULTY_INPUT
    tables = compared_tables(systems, options.shuffles, abs(options.seed))
    if not options.details and reports.form_of(options) == "text":
        tables = [table for table in tables if not table.is_detail]
    reports.write_report(
        options, f"{options.system.name} against {options.gold.name}", tables, first.headline()
    )
    return report.status
