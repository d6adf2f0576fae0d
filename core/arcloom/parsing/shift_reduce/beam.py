"""Beam search over many sentences at once: each step scores all their states in one call."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.parsing.shift_reduce.transforms import Mark
from arcloom.parsing.shift_reduce.transitions import (
    Action,
    Kind,
    Move,
    State,
    System,
    edges_between,
    initial_state,
)

#: Actions with their log-probabilities, the likeliest first.
Options = list[tuple[float, Action]]
#: What a state costs besides its probability, such as for losing an arc that the user fixed.
Penalty = Callable[[State], float]

#: A state this much less likely than the best, as a logarithm, is not worth its place.
MARGIN = 6.0
#: With a limit on the edges between two words, every derivation ends.
_MOST_PARALLEL = 6
_REPEATABLE = frozenset({Move.LEFT_ATTACH, Move.RIGHT_ATTACH, Move.LEFT_ARC, Move.RIGHT_ARC})
_LAST_RESORT = -20.0


class Scorer(Protocol):
    def options(
        self, sentences: NDArray[np.intp], states: list[State], legal: list[list[Kind]]
    ) -> list[Options]:
        """The actions worth trying in each state; none if the model knows no legal one."""


class Hypothesis(NamedTuple):
    score: float
    state: State
    #: The log-probability of the last edge made, and likewise of those before it.
    trail: Trail | None = None


class Trail(NamedTuple):
    score: float
    earlier: Trail | None


def edge_probabilities(hypothesis: Hypothesis) -> list[float]:
    """The probability of the action that made each edge, in the order of `State.edges`."""
    found = []
    trail = hypothesis.trail
    while trail:
        found.append(math.exp(trail.score))
        trail = trail.earlier
    return found[::-1]


def search(
    system: System,
    scorer: Scorer,
    sizes: Sequence[int],
    width: int,
    penalty: Penalty | None = None,
    margin: float = MARGIN,
    watch: Callable[[list[Hypothesis]], object] | None = None,
) -> list[list[Hypothesis]]:
    """For each sentence, from one to `width` finished derivations, the best first.

    `watch` is shown the beam after each step.
    """
    beams = {n: [Hypothesis(0.0, initial_state(size))] for n, size in enumerate(sizes)}
    finished: list[list[Hypothesis]] = [[] for _ in sizes]
    while beams:
        checkpoint()
        owners = [number for number, beam in beams.items() for _ in beam]
        states = [hypothesis.state for beam in beams.values() for hypothesis in beam]
        legal = [_legal(system, state, sizes[n]) for n, state in zip(owners, states, strict=True)]
        scored = zip(scorer.options(np.array(owners), states, legal), legal, strict=True)
        for number, beam in list(beams.items()):
            candidates = [
                (hypothesis.score + score, score, action, hypothesis)
                for hypothesis, (options, kinds) in zip(beam, scored, strict=False)
                for score, action in options or _last_resort(kinds)
            ]
            candidates.sort(key=itemgetter(0), reverse=True)
            best, _, _, _ = candidates[0]
            successors = [
                _advance(system, total, score, action, hypothesis, penalty)
                for total, score, action, hypothesis in (
                    candidates if penalty else candidates[:width]
                )
                if penalty or total > best - margin
            ]
            if penalty:
                successors = sorted(successors, key=lambda hypothesis: -hypothesis.score)[:width]
            if watch:
                watch(successors)
            done = finished[number]
            done += [h for h in successors if system.is_final(h.state)]
            done.sort(key=lambda hypothesis: -hypothesis.score)
            del done[width:]
            floor = done[-1].score if len(done) == width else -math.inf
            beams[number] = [
                h for h in successors if h.score > floor and not system.is_final(h.state)
            ]
            if not beams[number]:
                del beams[number]
    return finished


def _advance(
    system: System,
    total: float,
    score: float,
    action: Action,
    hypothesis: Hypothesis,
    penalty: Penalty | None,
) -> Hypothesis:
    state = system.apply(hypothesis.state, action)
    trail = Trail(score, hypothesis.trail) if state.edge else hypothesis.trail
    return Hypothesis(total - penalty(state) if penalty else total, state, trail)


def _legal(system: System, state: State, size: int) -> list[Kind]:
    kinds = system.legal(state, size)
    left, right, _ = system.pair(state)
    if left and right and len(left.incoming) + len(right.incoming) >= _MOST_PARALLEL:
        is_full = len(edges_between(left, right)) >= _MOST_PARALLEL
        return [
            (move, backbone)
            for move, backbone in kinds
            if backbone or not (is_full and move in _REPEATABLE)
        ]
    return kinds


def _last_resort(kinds: list[Kind]) -> Options:
    """Where the paper's parser would fail: an action that gets nearer the end, with a filler."""

    def rank(kind: Kind) -> tuple[bool, bool]:
        move, backbone = kind
        return move in _REPEATABLE, not backbone

    move, backbone = min(kinds, key=rank)
    makes_edge = move not in (Move.SHIFT, Move.REDUCE)
    return [(_LAST_RESORT, Action(move, Mark("", backbone=backbone) if makes_edge else None))]
