"""`arcloom search`."""

from __future__ import annotations

import argparse
import json
import sys
from dataclasses import dataclass

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import with_graph
from arcloom.corpus.batch import batched_blocks, ordered_map
from arcloom.corpus.grew import PatternError
from arcloom.corpus.search import Query, in_context
from arcloom.formats.blocks import Block
from arcloom.formats.problems import Problem
from arcloom.formats.reading import read_blocks, try_parse
from arcloom_app.cli import common
from arcloom_app.cli.schemes import add_scheme_options, converter_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    kinds = parser.add_mutually_exclusive_group(required=True)
    kinds.add_argument("--text", help="words to find, in any case")
    kinds.add_argument("--tree", "--tgrep", metavar="PATTERN", help="such as 'NP < PP'")
    kinds.add_argument("--dependency", "--grew", metavar="PATTERN", help="such as 'V -[SBJ]-> S'")
    parser.add_argument("--json", action="store_true", help="one JSON object a match")
    common.add_output(parser)
    add_scheme_options(parser)
    common.add_jobs(parser)


@dataclass(frozen=True)
class _Search:
    query: Query
    converter: Converter
    as_json: bool

    def __call__(self, blocks: list[Block]) -> tuple[list[str], list[Problem]]:
        lines = []
        problems: list[Problem] = []
        for block in filter(self.query.could_match, blocks):
            if (sentence := try_parse(block, problems.append)) is None:
                continue
            sentence = with_graph(sentence, self.converter) if self.query.pattern else sentence
            for hit in self.query.hits(sentence):
                words = [sentence.address(word) for word in hit.words]
                fields = {
                    "place": f"{block.source.name}:{block.line}",
                    "sent_id": sentence.id,
                    "words": ",".join(words),
                    "context": in_context(sentence, hit.words),
                }
                as_object = json.dumps({**fields, "words": words}) if self.as_json else ""
                lines.append((as_object or "\t".join(fields.values())) + "\n")
        return lines, problems


def run(options: argparse.Namespace) -> int:
    report = common.Reporter()
    kind = next(k for k in ("text", "tree", "dependency") if getattr(options, k) is not None)
    batches = batched_blocks(read_blocks(common.inputs_of(options), report))
    found = 0
    try:
        search = _Search(Query(kind, getattr(options, kind)), converter_of(options), options.json)
        with common.open_output(options.output) as write:
            for lines, problems in ordered_map(search, batches, options.jobs):
                write("".join(lines))
                found += len(lines)
                for problem in problems:
                    report(problem)
    except PatternError as error:
        raise common.UsageError(str(error)) from None
    print(f"Matches: {found:,}.", file=sys.stderr)
    return report.status
