"""`arcloom boundaries`."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from arcloom.corpus.batch import batched_blocks, ordered_map
from arcloom.formats.blocks import Block
from arcloom.formats.problems import Problem
from arcloom.formats.reading import read_blocks, try_parse
from arcloom.formats.registry import FORMATS
from arcloom.roles.boundaries import BEST_LEVEL, LEVELS, retrieve, unsupported_labels
from arcloom_app.cli import common


def _level(text: str) -> int:
    for number, level in LEVELS.items():
        if text.upper() in (str(number), level.numeral):
            return number
    raise argparse.ArgumentTypeError(f"expected 1 to {len(LEVELS)}, not “{text}”")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    common.add_output(parser)
    levels = "; ".join(f"{number} {level.title}" for number, level in LEVELS.items())
    parser.add_argument(
        "--level", metavar="N", type=_level, default=BEST_LEVEL, help=f"{levels} (the default)"
    )
    common.add_jobs(parser)


def _counted(blocks: Iterable[Block]) -> Iterator[Block]:
    """Blocks numbered through all inputs, since a line of output names no file."""
    with_sentences = (b for b in blocks if FORMATS[b.source.format].holds_sentence(b))
    return (block._replace(number=n) for n, block in enumerate(with_sentences, 1))


@dataclass(frozen=True)
class _Retrieval:
    level: int

    def __call__(self, blocks: list[Block]) -> tuple[list[str], list[Problem], str]:
        lines = []
        problems: list[Problem] = []
        caveat = ""
        for block in blocks:
            sentence = try_parse(block, problems.append)
            if sentence is None or not sentence.propositions:
                continue
            caveat = caveat or unsupported_labels(sentence)
            for proposition in sentence.propositions:
                for argument, words, _ in retrieve(sentence, proposition, self.level):
                    record = {
                        "sentence": block.number,
                        "predicate": proposition.predicate,
                        "role": argument.role,
                        "heads": argument.heads,
                        "tokens": sorted(words),
                    }
                    lines.append(json.dumps(record, ensure_ascii=False) + "\n")
        return lines, problems, caveat


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    batches = batched_blocks(_counted(read_blocks(common.inputs_of(options), report)))
    arguments = 0
    warning = ""
    with common.open_output(options.output) as write:
        for lines, problems, caveat in ordered_map(
            _Retrieval(options.level), batches, options.jobs
        ):
            write("".join(lines))
            for problem in problems:
                report(problem)
            arguments += len(lines)
            warning = warning or caveat
    if warning:
        print(f"warning: {warning}", file=sys.stderr)
    advice = "" if arguments else " No role is on a head word; see “arcloom convert --propbank”."
    print(f"Arguments written: {arguments:,}.{advice}", file=sys.stderr)
    return report.status
