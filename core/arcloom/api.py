"""The public functions. Each is a thin call into the private packages."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.conversion.converter import Converter
from arcloom.conversion.exported import as_exported
from arcloom.conversion.reconverting import converted
from arcloom.conversion.scheme import BUILT_IN, DEFAULT, load_scheme
from arcloom.conversion.switches import parted
from arcloom.formats.atomic import replace_file
from arcloom.formats.losses import losses
from arcloom.formats.problems import FormatError, Problem
from arcloom.formats.reading import expand, read_sentences
from arcloom.formats.registry import format_for_name
from arcloom.model.sentence import Sentence

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser

__all__ = ["FormatError", "convert", "evaluate", "parse", "read", "write"]

AnyPath = str | PathLike[str]


def _raise(problem: Problem) -> None:
    if not problem.is_warning:
        raise FormatError(problem)
    warnings.warn(str(problem), stacklevel=2)


def read(path: AnyPath, on_problem: Callable[[str], object] | None = None) -> Iterator[Sentence]:
    """The sentences of a file or folder, one at a time, as the files have them.

    A fault raises FormatError, unless `on_problem` takes its message; then reading goes on.
    """
    report = (lambda problem: on_problem(str(problem))) if on_problem else _raise
    return read_sentences(expand([Path(path)]), report)


@lru_cache(8)
def _converter(scheme: str, traces: bool, secondary: bool, modified: int) -> Converter:
    return Converter(load_scheme(scheme), traces, secondary)


def convert(
    sentence: Sentence, scheme: AnyPath = DEFAULT, *, traces: bool = True, secondary: bool = True
) -> Sentence:
    """The sentence with the graph that its tree gives. Corrected arcs are kept."""
    base, _ = parted(fspath(scheme))
    is_file = base not in BUILT_IN and Path(base).is_file()
    modified = Path(base).stat().st_mtime_ns if is_file else 0
    converter = _converter(fspath(scheme), traces, secondary, modified)
    return as_exported(converted(sentence, converter), converter)


@cache
def _shipped_parser() -> Parser:
    from arcloom.parsing.parser import load_parser

    return load_parser()


def parse(text: str) -> list[Sentence]:
    """Running English text as sentences with tags, lemmas, a tree and a graph."""
    from arcloom.parsing.text import read_prose

    return _shipped_parser().parse(read_prose(text), trees=True)


def write(sentences: Iterable[Sentence], path: AnyPath) -> dict[str, int]:
    """Write atomically, in the format that the extension names, and say what that drops."""
    target = format_for_name(Path(path).name)
    if target is None or target.holds is None:
        raise ValueError(f"The extension of {fspath(path)} names no format that Arcloom writes.")
    lost: Counter[str] = Counter()
    with replace_file(Path(path)) as stream:
        stream.write(target.header.encode())
        for sentence in sentences:
            stream.write(target.write(sentence).encode())
            lost += losses(sentence, target)
    return dict(lost)


def evaluate(gold: AnyPath, system: Iterable[Sentence]) -> dict[str, float]:
    """Percentages by measure, such as "UAS" and "LAS", for the layers that both sides have."""
    from arcloom.comparison.evaluation import score_system
    from arcloom.comparison.gold import Gold
    from arcloom.comparison.tables import percent

    converter = _converter(DEFAULT, True, True, 0)
    bank = Gold(expand([Path(gold)]), _raise)
    evaluation = score_system(bank, enumerate(system), converter, _raise)
    scores = {name: evaluation.score(name) for name in evaluation.counts}
    if scores:
        scores["Gold sentences scored"] = percent(
            evaluation.coverage.scored, evaluation.coverage.gold
        )
    return {name: score for name, score in scores.items() if score is not None}
