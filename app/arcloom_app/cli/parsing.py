"""What the commands that may parse text share: how they read their input, and their processes."""

from __future__ import annotations

import argparse
from collections.abc import Iterator

from arcloom.formats.blocks import Block
from arcloom.formats.problems import Report
from arcloom.formats.reading import Input
from arcloom.model.sentence import Sentence
from arcloom.parsing.batch import shares
from arcloom.parsing.inputs import read_unparsed
from arcloom.parsing.text import Layout
from arcloom_app.cli import common

#: Each process holds a model of its own; with more of them, memory would be well over 1 GB.
MOST_JOBS_BY_DEFAULT = 3


def add_layout_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lines", action="store_true", help="IN has one sentence a line")
    parser.add_argument(
        "--tokenized", action="store_true", help="IN has lines of space-separated tokens"
    )


def shares_of(
    options: argparse.Namespace, inputs: list[Input], report: Report
) -> Iterator[list[Block | Sentence]]:
    layout: Layout | None = None
    if options.tokenized:
        layout = "tokenized"
    elif options.lines:
        layout = "lines"
    if layout and options.source_format:
        raise common.UsageError("--lines and --tokenized are for plain text; leave out --from")
    return shares(item for source in inputs for item in read_unparsed(source, layout, report))
