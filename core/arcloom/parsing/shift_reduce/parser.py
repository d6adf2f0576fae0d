"""Parsing with a maxent model."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.base import Alternative, Decision, Parser, Rival, analysed, steps_to, with_tags
from arcloom.parsing.model_file import Arrays
from arcloom.parsing.repair import Scored, check_fixed, connect
from arcloom.parsing.shift_reduce.beam import (
    MARGIN,
    Hypothesis,
    Options,
    Penalty,
    edge_probabilities,
    search,
)
from arcloom.parsing.shift_reduce.classifier import IMPOSSIBLE, log_softmax
from arcloom.parsing.shift_reduce.features import LABEL_TEMPLATES, MOVE_TEMPLATES, Words, describe
from arcloom.parsing.shift_reduce.model import Model, competing
from arcloom.parsing.shift_reduce.tagger import guess_tags
from arcloom.parsing.shift_reduce.transforms import decode
from arcloom.parsing.shift_reduce.transitions import LEFTWARD, Action, Kind, Move, State

DEFAULT_BEAM = 8
#: Words times beam width in one search, which bounds its memory.
_BATCH = 24_000
#: An edge is tried with only so many of its likeliest labels.
_LABELS_TRIED = 2
#: Going against a fixed arc costs more than any likely analysis.
_DISOBEDIENCE = 30.0
_MISLABELLING = 2.0
_PENN_TAGS = frozenset({"NN", "DT"})


class MaxentParser(Parser):
    kind = "maxent"

    def __init__(self, header: Mapping[str, Any], arrays: Arrays) -> None:
        self._model = Model.load(header, arrays)
        self.system = self._model.system
        self.labels = frozenset(mark.label for _, mark in self._model.labels if mark.primary)
        self._is_english = _PENN_TAGS.issubset(xpos for xpos, _ in self._model.tags)

    def parse(
        self, sentences: Iterable[Sentence], beam: int | None = None, trees: bool = False
    ) -> list[Sentence]:
        width = beam or DEFAULT_BEAM
        groups: list[list[Sentence]] = [[]]
        load = 0
        for sentence in sentences:
            groups[-1].append(sentence)
            load += width * len(sentence.tokens)
            if load > _BATCH:
                groups.append([])
                load = 0
        results = []
        for group in filter(None, groups):
            tokens = [self._tagged(sentence.tokens) for sentence in group]
            for sentence, words, found in zip(
                group, tokens, self._search(tokens, width), strict=True
            ):
                results.append(analysed(sentence, words, self._best(found, len(words))))
        return results

    def alternatives(self, sentence: Sentence, count: int = 8) -> list[Alternative]:
        tokens = self._tagged(sentence.tokens)
        (found,) = self._search([tokens], 4 * count, margin=3 * MARGIN)
        return [
            Alternative(analysed(sentence, tokens, arcs), score)
            for score, arcs in self._analyses(found, len(tokens), count)
        ]

    def parse_around(self, sentence: Sentence, fixed_arcs: Iterable[Arc]) -> Sentence:
        """The beam is steered towards the arcs; any that it cannot make are put in afterwards."""
        size = len(sentence.tokens)
        fixed = check_fixed(fixed_arcs, size)
        tokens = self._tagged(sentence.tokens)
        (found,) = self._search([tokens], 4 * DEFAULT_BEAM, _steering(fixed, size), math.inf)
        arcs = self._best(found, size)
        return analysed(sentence, tokens, connect(arcs, size, self._model.repair_labels, fixed))

    def decisions(self, sentence: Sentence) -> list[Decision]:
        tokens, size = self._tagged(sentence.tokens), len(sentence.tokens)
        beams: list[list[Hypothesis]] = []
        scorer = _Scorer(self._model, [tokens], MARGIN)
        (found,) = search(self.system, scorer, [size], DEFAULT_BEAM, watch=beams.append)
        start, *steps = steps_to(found[0].state, Graph(size, tuple(self._best(found, size))))
        decisions, score = [Decision(start, 1.0)], 0.0
        for step, state, beam in zip(steps, found[0].state.history(), beams, strict=False):
            weights = np.exp([each.score - beam[0].score for each in beam])
            rivals = (
                Rival(str(each.state.action), float(share), each.state is state)
                for each, share in zip(beam, weights / weights.sum(), strict=True)
            )
            before, score = score, next(each.score for each in beam if each.state is state)
            decisions.append(Decision(step, math.exp(score - before), tuple(rivals)))
        return decisions + [Decision(step, 1.0) for step in steps[len(decisions) - 1 :]]

    def _tagged(self, tokens: tuple[Token, ...]) -> tuple[Token, ...]:
        checkpoint()
        if any(token.tag == "_" for token in tokens):
            guesses = guess_tags(self._model.tagger, self._model.tags, tokens)
            tokens = tuple(
                token._replace(xpos=xpos, upos=upos) if token.tag == "_" else token
                for token, (xpos, upos) in zip(tokens, guesses, strict=True)
            )
        if self._is_english and all(token.xpos != "_" for token in tokens):
            return with_tags(tokens, [token.xpos for token in tokens])
        return tokens

    def _search(
        self,
        sentences: Sequence[Sequence[Token]],
        width: int,
        penalty: Penalty | None = None,
        margin: float = MARGIN,
    ) -> list[list[Hypothesis]]:
        scorer = _Scorer(self._model, sentences, margin)
        return search(self.system, scorer, list(map(len, sentences)), width, penalty, margin)

    def _best(self, found: list[Hypothesis], size: int) -> Scored:
        ((_, arcs),) = self._analyses(found, size, 1)
        return arcs

    def _analyses(
        self, found: list[Hypothesis], size: int, count: int
    ) -> list[tuple[float, Scored]]:
        """Distinct analyses. An arc is as likely as its action or its share of the beam."""
        proposals = []
        support: Counter[Arc] = Counter()
        weights = np.exp([hypothesis.score - found[0].score for hypothesis in found])
        for hypothesis, weight in zip(found, weights / weights.sum(), strict=True):
            checkpoint()
            arcs = decode(hypothesis.state.edges(), size)
            chances = zip(arcs, edge_probabilities(hypothesis), strict=True)
            proposals.append({arc: chance for arc, chance in chances if arc})
            support.update(dict.fromkeys(proposals[-1], weight))
        distinct: dict[frozenset[Arc], tuple[float, Scored]] = {}
        for hypothesis, proposal in zip(found, proposals, strict=True):
            hedged = {arc: round(float(min(p, support[arc])), 4) for arc, p in proposal.items()}
            connected = connect(hedged, size, self._model.repair_labels)
            distinct.setdefault(frozenset(connected), (hypothesis.score, connected))
            if len(distinct) == count:
                break
        return list(distinct.values())


class _Scorer:
    def __init__(self, model: Model, sentences: Sequence[Sequence[Token]], margin: float) -> None:
        self._model = model
        self._margin = margin
        # The model must see the columns that it was trained on, and no others.
        blank = {}
        if all(upos == "_" for _, upos in model.tags):
            blank["upos"] = "_"
        elif all(xpos == "_" for xpos, _ in model.tags):
            blank["xpos"] = "_"
        self._words = Words([[token._replace(**blank) for token in s] for s in sentences])
        self._masks = {
            (move, backbone): mask
            for move, backbone in model.kinds
            if (mask := competing(model.labels, move in LEFTWARD, backbone)).any()
            and move not in (Move.SHIFT, Move.REDUCE)
        }

    def options(
        self, sentences: NDArray[np.intp], states: list[State], legal: list[list[Kind]]
    ) -> list[Options]:
        model = self._model
        described = np.array([describe(state, model.system) for state in states], np.uint32)
        atoms = self._words.atoms(sentences, described)
        moves = log_softmax(model.mover.scores(MOVE_TEMPLATES.keys(atoms)))
        is_legal = np.array([[kind in kinds for kind in model.kinds] for kinds in legal])
        best = np.where(is_legal, moves, IMPOSSIBLE).max(1, keepdims=True)
        is_tried = is_legal & (moves > best - self._margin)
        needs_label = is_tried[:, [kind in self._masks for kind in model.kinds]].any(1)
        labels = np.zeros((len(states), len(model.labels)), np.float32)
        labels[needs_label] = model.labeller.scores(LABEL_TEMPLATES.keys(atoms[needs_label]))
        found: list[Options] = [[] for _ in states]
        for column, kind in enumerate(model.kinds):
            move, _ = kind
            rows = np.flatnonzero(is_tried[:, column])
            if move in (Move.SHIFT, Move.REDUCE):
                action = Action(move)
                for row, score in zip(rows.tolist(), moves[rows, column].tolist(), strict=True):
                    found[row].append((score, action))
            elif kind in self._masks:
                numbers = np.flatnonzero(self._masks[kind])
                scores = log_softmax(labels[rows][:, numbers]) + moves[rows, column, None]
                top = np.argsort(-scores, axis=1, kind="stable")[:, :_LABELS_TRIED]
                chosen = np.take_along_axis(scores, top, 1).tolist(), numbers[top].tolist()
                for row, *pairs in zip(rows.tolist(), *chosen, strict=True):
                    for score, number in zip(*pairs, strict=True):
                        _, mark = model.labels[number]
                        found[row].append((score, Action(move, mark)))
        return found


def _steering(fixed: list[Arc], size: int) -> Penalty:
    """Charges for each backbone edge that contradicts or crosses a fixed primary arc."""
    wanted = {arc.dependent: (arc.head or size + 1, arc.label) for arc in fixed if arc.primary}
    heads = {word: head for word, (head, _) in wanted.items()}
    spans = [sorted(ends) for ends in heads.items()]
    has_root = any(head > size for head in heads.values())

    def penalty(state: State) -> float:
        edge = state.edge
        if edge is None or not edge.mark.backbone:
            return 0
        if edge.dependent in wanted:
            head, label = wanted[edge.dependent]
            # The label is put right afterwards, so it only breaks ties.
            mislabelling = 0 if edge.mark.label == label else _MISLABELLING
            return mislabelling if edge.head == head else _DISOBEDIENCE
        left, right = edge.span
        is_against = (
            (has_root and edge.head > size)
            or heads.get(edge.head) == edge.dependent
            or any(a < left < b < right or left < a < right < b for a, b in spans)
        )
        return _DISOBEDIENCE if is_against else 0

    return penalty
