"""`arcloom framenet`."""

from __future__ import annotations

import argparse

from arcloom.comparison.framenet import run_experiment
from arcloom.formats.problems import FormatError
from arcloom.formats.reading import read_sentences
from arcloom.parsing.parser import load_parser
from arcloom_app.cli import common, reports
from arcloom_app.cli.progress import Progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    reports.add_report_options(parser)
    parser.add_argument("--verb", default="", help="whose roles to list; default: the commonest")
    parser.add_argument("--folds", type=common.positive, default=10, help="default: 10")
    parser.add_argument("--model", type=common.model_path, help="a parser that makes trees")


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    if options.folds < 2:
        raise common.UsageError("cross-validation needs at least 2 folds")
    sentences = read_sentences(common.inputs_of(options), report)
    try:
        parser = load_parser(options.model)
        with Progress("Parsing") as progress:
            tables = run_experiment(sentences, parser, options.folds, options.verb, progress.show)
    except FormatError:
        raise
    except ValueError as error:
        raise common.UsageError(str(error)) from None
    reports.write_report(options, "FrameNet roles by conversion scheme", tables, {})
    return report.status
