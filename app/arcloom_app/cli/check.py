"""`arcloom check`."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from dataclasses import replace

from arcloom.comparison.gold import Gold
from arcloom.comparison.gold_files import gold_inputs
from arcloom.corpus.checks import check_corpus
from arcloom.corpus.document import Document
from arcloom.corpus.validation.language import why_unchecked
from arcloom.corpus.validation.treebank import language_code
from arcloom.formats.reading import Input
from arcloom.roles.frames import Frames, read_frames
from arcloom_app.cli import common
from arcloom_app.cli.progress import Progress
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    add_scheme_options(parser)
    parser.add_argument(
        "--lang",
        type=_language,
        default="",
        metavar="CODE",
        help="the language, such as en, for the findings of udtools (default: as the files say)",
    )
    parser.add_argument(
        "--frames",
        type=common.existing_path,
        metavar="PATH",
        help="a folder or zip of PropBank frame files, to check rolesets and roles against",
    )
    parser.add_argument(
        "--propbank",
        type=common.existing_path,
        metavar="PATH",
        help="PropBank files, whose roles are checked in the sentences that have none",
    )


def _language(text: str) -> str:
    if text and not language_code(text):
        raise argparse.ArgumentTypeError(f"expected an ISO code such as en or grc, not “{text}”")
    return language_code(text)


def _lend_roles(options: argparse.Namespace, document: Document, report: common.Reporter) -> None:
    found = gold_inputs([options.propbank], document.inputs)
    common.protect_inputs(found, options.output)
    document.apply({}, replace(document.intake, roles=Gold(found, report)))


def _frames(options: argparse.Namespace, document: Document, report: common.Reporter) -> Frames:
    common.protect_inputs([Input(options.frames)], options.output)
    with Progress("Reading the frame files") as progress:
        frames = read_frames(options.frames, report, progress.show)
    if not any(sentence.propositions for _, sentence in document.snapshot().sentences()):
        remedy = "To check roles that are in files of their own, add --propbank PATH."
        print(f"No sentence has a predicate. {remedy}", file=sys.stderr)
    return frames


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    document = Document(common.inputs_of(options), converter_of(options)).read_all()
    for problem in document.problems:
        report(problem)
    if options.lang and (why := why_unchecked(options.lang)):
        print(why, file=sys.stderr)
    if options.propbank:
        _lend_roles(options, document, report)
    # With no roleset read, which has been reported, every predicate would be flagged.
    frames = (options.frames and _frames(options, document, report)) or None
    kinds: Counter[str] = Counter()
    has_faults = False
    with (
        common.open_output(options.output) as write,
        Progress("Checking", is_wanted=not common.goes_to_terminal(options.output)) as progress,
    ):
        snapshot, files = document.snapshot(), document.files
        for place, sentence, findings in check_corpus(
            snapshot, report, progress.show, files, options.lang, frames
        ):
            block = document.blocks[place.block]
            for kind, _, message, _, is_hint in findings:
                write(f"{block.source.name}:{block.line}: {sentence.id}: {kind}: {message}\n")
                kinds[kind] += 1
                has_faults |= not is_hint
    summary = ", ".join(f"{kind} {count:,}" for kind, count in kinds.most_common())
    print(f"Sentences checked: {len(document):,}. Findings: {summary or 'none'}.", file=sys.stderr)
    return common.FAULTY_INPUT if has_faults else report.status
