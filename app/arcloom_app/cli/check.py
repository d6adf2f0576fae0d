"""`arcloom check`."""

from __future__ import annotations

import argparse
import sys
from collections import Counter

from arcloom.corpus.checks import check_corpus
from arcloom.corpus.document import Document
from arcloom_app.cli import common
from arcloom_app.cli.progress import Progress
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    add_scheme_options(parser)


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    document = Document(common.inputs_of(options), converter_of(options)).read_all()
    for problem in document.problems:
        report(problem)
    kinds: Counter[str] = Counter()
    with (
        common.open_output(options.output) as write,
        Progress("Checking", is_wanted=not common.goes_to_terminal(options.output)) as progress,
    ):
        for place, sentence, findings in check_corpus(document.snapshot(), report, progress.show):
            block = document.blocks[place.block]
            for kind, _, message in findings:
                write(f"{block.source.name}:{block.line}: {sentence.id}: {kind}: {message}\n")
                kinds[kind] += 1
    summary = ", ".join(f"{kind} {count:,}" for kind, count in kinds.most_common())
    print(f"Sentences checked: {len(document):,}. Findings: {summary or 'none'}.", file=sys.stderr)
    # These are hints for a person to judge, and no faults.
    hints = {"inconsistent", "tree and arcs differ"}
    return common.FAULTY_INPUT if set(kinds) - hints else report.status
