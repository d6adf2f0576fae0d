"""Learning a maxent model from any sentences that have dependency graphs."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from arcloom.formats.columns.sdp import NO_RELATION
from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Graph
from arcloom.model.sentence import Sentence
from arcloom.parsing.shift_reduce.classifier import Classifier, Schedule
from arcloom.parsing.shift_reduce.features import LABEL_TEMPLATES, MOVE_TEMPLATES, Words, describe
from arcloom.parsing.shift_reduce.model import Label, Model, competing
from arcloom.parsing.shift_reduce.tagger import train_tagger
from arcloom.parsing.shift_reduce.templates import Atoms
from arcloom.parsing.shift_reduce.transforms import encode
from arcloom.parsing.shift_reduce.transitions import LEFTWARD, SYSTEMS, Kind, System

Item = TypeVar("Item")
#: Called with the work done and the total. It may raise to cancel; no file is then written.
Progress = Callable[[int, int], object]

_MOVES = Schedule(epochs=5, rate=0.1, least=3, dropout=0.3, few=300_000)
_LABELS = Schedule(epochs=3, rate=0.2, least=4, dropout=0.2, few=50_000)
#: Where each stage begins and ends, in thousandths of the whole.
_STAGES = {"oracle": (0, 200), "moves": (200, 600), "labels": (600, 850), "tags": (850, 980)}
#: The commonest marks only are learnt, which bounds time and memory.
_MOST_LABELS = 200


@dataclass(frozen=True)
class MaxentSettings:
    #: "basic" or "arc-eager".
    system: str = "arc-eager"
    #: The paper's baseline, which learns from primary arcs alone.
    tree_only: bool = False
    #: Whether to keep only the commonest features, for a file of a few megabytes.
    small: bool = False


def train_maxent(
    sentences: Iterable[Sentence],
    path: Path,
    settings: MaxentSettings | None = None,
    progress: Progress | None = None,
) -> int:
    """Write a model, and say from how many sentences. Raises ValueError if none has arcs."""
    settings = settings or MaxentSettings()

    def report(stage: str, share: float) -> None:
        start, stop = _STAGES[stage]
        if progress:
            progress(int(start + share * (stop - start)), 1000)

    usable = []
    for sentence in sentences:
        checkpoint()
        if sentence.tokens and sentence.graph.arcs:
            usable.append(sentence)
    if not usable:
        raise ValueError("No sentence has dependency arcs to learn from.")
    system = SYSTEMS[settings.system]
    kinds, mover, labels, labeller = _train_actions(usable, system, settings, report)
    tags, tagger = train_tagger([s.tokens for s in usable], partial(report, "tags"), settings.small)
    repairs = _repair_labels([sentence.graph for sentence in usable])
    model = Model(system, kinds, labels, tags, repairs, mover, labeller, tagger)
    report("tags", 1)
    model.save(path, asdict(settings) | {"sentences": len(usable)})
    return len(usable)


def _train_actions(
    sentences: Sequence[Sentence],
    system: System,
    settings: MaxentSettings,
    report: Callable[[str, float], None],
) -> tuple[list[Kind], Classifier, list[Label], Classifier]:
    described, owners = array("I"), array("I")
    kinds_taken: list[Kind] = []
    #: The label of each step that makes an edge, by the step's number.
    marked: dict[int, Label] = {}
    for number, sentence in enumerate(sentences):
        checkpoint()
        if number % 50 == 0:
            report("oracle", number / len(sentences))
        graph = sentence.graph.without(sentence.graph.secondary if settings.tree_only else ())
        for state in system.oracle(encode(graph), graph.size).history():
            assert state.previous and state.action
            described.extend(describe(state.previous, system))
            owners.append(number)
            if state.action.mark:
                marked[len(kinds_taken)] = (state.action.move in LEFTWARD, state.action.mark)
            kinds_taken.append(state.action.kind)
    states = np.frombuffer(described, np.uint32).reshape(len(owners), -1)
    words = Words([sentence.tokens for sentence in sentences])

    def atoms(chosen: Any) -> Callable[[int], Atoms]:
        return partial(words.atom, np.array(owners)[chosen], states[chosen])

    kinds, targets = _numbered(kinds_taken)
    mover = Classifier.train(
        partial(MOVE_TEMPLATES.column, atoms(slice(None))),
        len(MOVE_TEMPLATES),
        np.array(targets),
        np.ones((len(kinds), len(kinds)), bool),
        _MOVES._replace(is_small=settings.small),
        partial(report, "moves"),
    )
    labels, targets = _numbered(list(marked.values()))
    del labels[_MOST_LABELS:]
    is_common = np.array(targets) < _MOST_LABELS
    labeller = Classifier.train(
        partial(LABEL_TEMPLATES.column, atoms(np.array([*marked])[is_common])),
        len(LABEL_TEMPLATES),
        np.array(targets)[is_common],
        np.array([competing(labels, leftward, mark.backbone) for leftward, mark in labels]),
        _LABELS._replace(is_small=settings.small),
        partial(report, "labels"),
    )
    return kinds, mover, labels, labeller


def _numbered(items: Sequence[Item]) -> tuple[list[Item], list[int]]:
    """The distinct items, commonest first, and the place of each item among them."""
    checkpoint()
    numbers = {item: number for number, (item, _) in enumerate(Counter(items).most_common())}
    checkpoint()
    return list(numbers), [numbers[item] for item in items]


def _repair_labels(graphs: Sequence[Graph]) -> tuple[str, str]:
    roots = Counter(arc.label for graph in graphs for arc in graph.arcs if arc.head == ROOT)
    root = max(roots, key=roots.__getitem__, default="root")
    if 2 * sum(bool(graph.headless()) for graph in graphs) > len(graphs):
        return root, NO_RELATION
    return root, "DEP" if root.isupper() else "dep"
