"""`arcloom check`."""

from __future__ import annotations

import argparse
import sys
from collections import Counter

from arcloom.corpus.checks import check_corpus
from arcloom.corpus.document import Document
from arcloom.corpus.validation.language import why_unchecked
from arcloom.corpus.validation.treebank import language_code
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


def _language(text: str) -> str:
    if text and not language_code(text):
        raise argparse.ArgumentTypeError(f"expected an ISO code such as en or grc, not “{text}”")
    return language_code(text)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    document = Document(common.inputs_of(options), converter_of(options)).read_all()
    for problem in document.problems:
        report(problem)
    if options.lang and (why := why_unchecked(options.lang)):
        print(why, file=sys.stderr)
    kinds: Counter[str] = Counter()
    has_faults = False
    with (
        common.open_output(options.output) as write,
        Progress("Checking", is_wanted=not common.goes_to_terminal(options.output)) as progress,
    ):
        snapshot, files = document.snapshot(), document.files
        for place, sentence, findings in check_corpus(
            snapshot, report, progress.show, files, options.lang
        ):
            block = document.blocks[place.block]
            for kind, _, message, _, is_hint in findings:
                write(f"{block.source.name}:{block.line}: {sentence.id}: {kind}: {message}\n")
                kinds[kind] += 1
                has_faults |= not is_hint
    summary = ", ".join(f"{kind} {count:,}" for kind, count in kinds.most_common())
    print(f"Sentences checked: {len(document):,}. Findings: {summary or 'none'}.", file=sys.stderr)
    return common.FAULTY_INPUT if has_faults else report.status
