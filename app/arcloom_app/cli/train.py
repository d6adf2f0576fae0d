"""`arcloom train`."""

from __future__ import annotations

import argparse
import importlib.util
import math
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from operator import or_
from pathlib import Path

from arcloom.conversion.reconverting import with_graph
from arcloom.conversion.scheme import DEFAULT
from arcloom.corpus.training_data import layered_sentences
from arcloom.english.guesses import without_guesses
from arcloom.formats.problems import FormatError, Problem
from arcloom.formats.reading import expand, read_sentences
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.shift_reduce.transitions import SYSTEMS
from arcloom_app.cli import common
from arcloom_app.cli.progress import Progress
from arcloom_app.cli.schemes import add_scheme_options, converter_of

#: The options that only some kinds of model take.
_OPTIONS = {
    "maxent": {"dev", "scheme", "no_traces", "system", "tree"},
    "neural": {"dev", "scheme", "minutes", "shares", "checkpoint", "jobs", "encoder"},
    "pcfg": {"dev", "parent"},
    "lfg": set(),
}


def _amount(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number above 0, not “{text}”")


def _shares(text: str) -> tuple[float, ...]:
    shares = tuple(map(_amount, text.split(",")))
    if max(shares) > 1:
        raise argparse.ArgumentTypeError("a share is at most 1")
    return shares


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND", choices=list(_OPTIONS), help=", ".join(_OPTIONS))
    common.add_input(parser)
    parser.add_argument("-o", "--output", metavar="MODEL", type=Path, required=True)
    parser.add_argument(
        "--dev", metavar="PATH", type=common.existing_path, help="score the model on this treebank"
    )
    add_scheme_options(parser)
    maxent = parser.add_argument_group("maxent")
    maxent.add_argument("--system", choices=list(SYSTEMS), help="default: arc-eager")
    maxent.add_argument("--tree", action="store_true", help="learn primary arcs only")
    neural = parser.add_argument_group("neural")
    neural.add_argument("--minutes", type=_amount, help="the longest it may take; default: 90")
    neural.add_argument(
        "--shares", type=_shares, help="how much of each IN a pass draws, such as 1,0.3"
    )
    neural.add_argument(
        "--checkpoint", metavar="PATH", type=Path, help="save progress here, and resume from it"
    )
    neural.add_argument(
        "--encoder",
        metavar="FOLDER",
        type=common.existing_path,
        help="start from this pretrained BERT-style encoder",
    )
    neural.add_argument("--jobs", type=common.positive, help="threads; default: 1")
    pcfg = parser.add_argument_group("pcfg")
    pcfg.add_argument("--parent", action="store_true", help="annotate phrases with their parents")


def run(options: argparse.Namespace) -> int:
    for name in sorted(set().union(*_OPTIONS.values()) - _OPTIONS[options.kind]):
        if getattr(options, name):
            raise common.UsageError(f"--{name.replace('_', '-')} is not for {options.kind} models")
    common.inputs_of(options)
    if options.dev:
        common.protect_inputs(expand([options.dev]), options.output)
    # Found out now rather than after an hour of training.
    for path in filter(None, (options.output, options.checkpoint)):
        if path.is_dir() or not os.access(path.parent, os.W_OK):
            raise common.UsageError(f"{path} cannot be written; name a file in a writable folder")
    report = common.Reporter()

    def read(path: Path) -> Iterator[Sentence]:
        if options.kind == "neural":
            return layered_sentences(path, report, options.source_format, options.encoding)
        return read_sentences(expand([path], options.source_format, options.encoding), report)

    try:
        _TRAINERS[options.kind](options, read)
    except FormatError:
        raise
    except ValueError as error:
        takes_arcs = options.kind in ("maxent", "neural")
        needed = "a dependency file or Penn trees" if takes_arcs else "Penn trees"
        source = ", ".join(map(str, options.inputs))
        raise FormatError(Problem(source, 0, str(error), f"Train on {needed}.")) from error
    except OSError as error:
        cause = f"The model cannot be written ({error.strerror or error})."
        remedy = "Check that its folder is writable and has room."
        raise FormatError(Problem(str(options.output), 0, cause, remedy)) from error
    _log(f"Model written: {options.output}")
    if options.dev:
        _print_scores(options, list(read_sentences(expand([options.dev]), report)))
    return report.status


Read = Callable[[Path], Iterator[Sentence]]


def _log(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def _everything(options: argparse.Namespace, read: Read) -> Iterator[Sentence]:
    return (sentence for path in options.inputs for sentence in read(path))


def _with_arcs(options: argparse.Namespace, sentences: Iterator[Sentence]) -> Iterator[Sentence]:
    converter = converter_of(options)
    # Enhanced arcs are not learnt: they are derived from a parse.
    converter = converter.primary_only if converter.enhances else converter
    for sentence in sentences:
        is_asked = (options.scheme or options.no_traces) and not sentence.is_edited
        ready = converter.convert(sentence) if is_asked else with_graph(sentence, converter)
        # A model that learnt from guessed universal tags would miss them in its input.
        yield without_guesses(ready)


def _train_maxent(options: argparse.Namespace, read: Read) -> None:
    from arcloom.parsing.shift_reduce.training import MaxentSettings, train_maxent

    tenths = {0}

    def log_tenths(done: int, total: int) -> None:
        if (tenth := 10 * done // total) not in tenths:
            tenths.add(tenth)
            _log(f"Training: {10 * tenth}%")

    sentences = [replace(s, tree=None) for s in _with_arcs(options, _everything(options, read))]
    settings = MaxentSettings(options.system or MaxentSettings.system, options.tree)
    with Progress("Training") as progress:
        # A log file has no use for a bar, but should still show that training goes on.
        show = progress.show if progress.is_shown else log_tenths
        used = train_maxent(sentences, options.output, settings, show)
    _log(f"Sentences learnt from: {used:,} of {len(sentences):,}.")


def _train_neural(options: argparse.Namespace, read: Read) -> None:
    needed = ("torch", "onnx", *(["safetensors"] if options.encoder else []))
    if missing := [name for name in needed if not importlib.util.find_spec(name)]:
        names = " and ".join(missing)
        raise common.UsageError(f"a neural model needs {names}; install arcloom[train]")
    if options.shares and len(options.shares) != len(options.inputs):
        raise common.UsageError("--shares needs one number for each IN")
    from arcloom.parsing.neural.pretrained import read_encoder
    from arcloom.parsing.neural.training import NeuralSettings, Trainer

    settings = NeuralSettings(
        minutes=options.minutes or NeuralSettings.minutes,
        scheme=options.scheme or DEFAULT,
        shares=options.shares or (),
        threads=options.jobs or 1,
    )
    encoder = read_encoder(options.encoder) if options.encoder else None
    corpora = [read(path) for path in options.inputs]
    trainer = Trainer(corpora, settings, options.checkpoint, encoder)
    _log(f"Sentences to learn from: {trainer.sentences:,}.")
    trainer.run(read(options.dev) if options.dev else (), _log)
    trainer.export(options.output)


def _train_pcfg(options: argparse.Namespace, read: Read) -> None:
    from arcloom.parsing.pcfg.grammar import train_pcfg

    with Progress("Sentences read") as progress:
        train_pcfg(progress.counting(_everything(options, read)), options.output, options.parent)


def _train_lfg(options: argparse.Namespace, read: Read) -> None:
    from arcloom.lfg.grammar.training import train_lfg

    with Progress("Sentences read") as progress:
        train_lfg(progress.counting(_everything(options, read)), options.output)


_TRAINERS = {
    "maxent": _train_maxent,
    "neural": _train_neural,
    "pcfg": _train_pcfg,
    "lfg": _train_lfg,
}


def _print_scores(options: argparse.Namespace, dev: list[Sentence]) -> None:
    """A maxent model gets the gold tags, as in the paper; the others tag for themselves."""
    from arcloom.comparison.alignment import Alignment
    from arcloom.comparison.annotations import CONVERTED, Has, annotations_of
    from arcloom.comparison.evaluation import Evaluation
    from arcloom.comparison.words import Unit
    from arcloom.parsing.parser import load_parser

    golds = list(_with_arcs(options, iter(dev)))
    bare = [
        Sentence(
            gold.id,
            gold.tokens if options.kind == "maxent" else tuple(Token(t.form) for t in gold.tokens),
            Graph(len(gold.tokens)),
        )
        for gold in golds
    ]
    # Only the analysis is the model's own; the tags and lemmas may have been given to it.
    offers = reduce(or_, map(annotations_of, golds), Has(0)) & (CONVERTED | Has.TREE)
    evaluation = Evaluation()
    for ours, gold in zip(load_parser(options.output).parse(bare, trees=True), golds, strict=True):
        units = [Unit(range(w, w + 1), range(w, w + 1)) for w in range(1, len(gold.tokens) + 1)]
        evaluation.add(None, ours, [Alignment(ours, gold, units, offers)])
    with common.open_output(None) as write:
        for name in evaluation.counts:
            if not name.startswith("Exact") and (score := evaluation.score(name)) is not None:
                write(f"{name}: {score:.2f}\n")
