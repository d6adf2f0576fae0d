"""`arcloom render`."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from arcloom.comparison.gold import Gold
from arcloom.comparison.gold_files import gold_inputs
from arcloom.conversion.reconverting import with_graph
from arcloom.formats.atomic import shortened_name
from arcloom.formats.reading import read_sentences
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import BEST_LEVEL
from arcloom_app.cli import common
from arcloom_app.cli.schemes import add_scheme_options, converter_of

_FORMS = ("svg", "pdf", "png", "tex")
#: In bytes, on the usual file systems.
_LONGEST_NAME = 255


def add_arguments(parser: argparse.ArgumentParser) -> None:
    common.add_input(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        help="a folder, or a file name; with several sentences each id is added to the name",
    )
    parser.add_argument("--to", choices=_FORMS, help="default: by OUT's extension, else svg")
    parser.add_argument("--layer", choices=("graph", "tree", "rows", "fstructure"), default="graph")
    parser.add_argument(
        "--sentence", metavar="N", help="only this one: its number from 1, or its id"
    )
    parser.add_argument(
        "--gold",
        metavar="PATH",
        type=common.existing_path,
        help="mark disagreements with this gold data",
    )
    parser.add_argument(
        "--preds-only", action="store_true", help="f-structures without atomic features"
    )
    add_scheme_options(parser)


def _chosen(sentences: Iterator[Sentence], wanted: str) -> Sentence:
    for number, sentence in enumerate(sentences, 1):
        if wanted in (str(number), sentence.id):
            return sentence
    raise common.UsageError(f"there is no sentence {wanted}")


def run(options: argparse.Namespace) -> int:
    # Elsewhere the native platform needs no display either, and it alone finds the fonts.
    if sys.platform not in ("win32", "darwin"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    common.qt_application()

    from arcloom.workbench.study import Study
    from arcloom_app.canvas.figures import Figure, NoSuchLayerError, file_stem
    from arcloom_app.canvas.pictures import pictures_of

    report = common.Reporter()
    inputs, converter = common.inputs_of(options), converter_of(options)
    output: Path | None = options.output
    extension = output.suffix.lower()[1:] if output and not output.is_dir() else ""
    if extension and extension not in _FORMS and not options.to:
        raise common.UsageError(f"end OUT in one of .{', .'.join(_FORMS)}, or use --to")
    form = options.to or extension or "svg"
    gold = Gold(gold_inputs([options.gold], inputs), report) if options.gold else None
    common.protect_inputs(gold.inputs if gold else (), output)
    sentences = read_sentences(inputs, report)
    first = (
        [_chosen(sentences, options.sentence)] if options.sentence else list(islice(sentences, 2))
    )
    if output is None and len(first) > 1:
        raise common.UsageError("several figures need -o; or pick one with --sentence")
    names: set[str] = set()
    for sentence in chain(first, () if options.sentence else sentences):
        study = Study(with_graph(sentence, converter), converter, gold, BEST_LEVEL)
        if gold and gold.has_spans:
            study = Study(gold.with_roles(study.sentence), converter, gold, BEST_LEVEL)
        try:
            figure = Figure(
                study, options.layer, *pictures_of(study), gold is not None, options.preds_only
            )
        except NoSuchLayerError as error:
            print(f"{error} Parse it first, or choose --layer graph.", file=sys.stderr)
            report.status = common.FAULTY_INPUT
            continue
        name = file_stem(sentence.id)
        while name.lower() in names:
            name += "+"
        names.add(name.lower())
        path = output and _path(output, extension, name, form, len(first) == 1)
        common.write_bytes(path, figure.as_bytes(form), not extension)
        if notice := figure.notice(form):
            print(f"{path or sentence.id}: {notice}", file=sys.stderr)
    print(f"Figures written: {len(names):,}.", file=sys.stderr)
    return report.status


def _path(output: Path, extension: str, name: str, form: str, is_only: bool) -> Path:
    if not extension:
        return output / f"{name}.{form}"
    if is_only:
        return output
    ending = f"-{name}{output.suffix}"
    return output.with_name(
        shortened_name(output.stem, _LONGEST_NAME - len(ending.encode())) + ending
    )
