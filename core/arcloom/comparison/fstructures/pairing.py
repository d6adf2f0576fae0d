"""Pairing the nodes of two f-structures one to one, since indices differ and words repeat."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence

from arcloom.interruption import checkpoint
from arcloom.lfg.banks.triples import features_of, relation_name
from arcloom.model.fstructure import FStructure

Pairs = dict[FStructure, FStructure]
#: A node's atomic features, and its functions in both directions.
_Context = dict[FStructure, list[tuple[str, str | FStructure]]]

_ROUNDS = 3


def _contexts(structures: Sequence[FStructure]) -> _Context:
    contexts: _Context = {structure: [] for structure in structures}
    for structure in structures:
        for attribute, value in features_of(structure):
            contexts[structure].append((relation_name(attribute), value))
            if not isinstance(value, str):
                contexts[value].append((relation_name(attribute) + " of", structure))
    return contexts


def pair_nodes(ours: Sequence[FStructure], gold: Sequence[FStructure]) -> tuple[Pairs, Pairs]:
    """The pairs with the same predicate, and those that only have the same place or word."""
    groups: defaultdict[str, tuple[list[FStructure], list[FStructure]]]
    groups = defaultdict(lambda: ([], []))
    for side, structures in enumerate((ours, gold)):
        for structure in structures:
            groups[structure.pred][side].append(structure)
    contexts = _contexts(ours) | _contexts(gold)
    pairs = {left[0]: right[0] for left, right in groups.values() if len(left) == len(right) == 1}
    ambiguous = [
        (left, right) for left, right in groups.values() if left and right and left[0] not in pairs
    ]
    # Each round can use the neighbours that the one before has paired.
    for _ in range(_ROUNDS):
        before = dict(pairs)
        for left, right in ambiguous:
            found = _assign(left, right, contexts, pairs, least=0)
            for structure in left:
                pairs.pop(structure, None)
            pairs.update(found)
        if pairs == before:
            break
    taken = set(pairs.values())
    left = [structure for structure in ours if structure not in pairs]
    right = [structure for structure in gold if structure not in taken]
    return pairs, _assign(left, right, contexts, pairs, least=2) if left and right else {}


def _assign(
    ours: Sequence[FStructure],
    gold: Sequence[FStructure],
    contexts: _Context,
    pairs: Pairs,
    least: float,
) -> Pairs:
    # networkx has this matching too, but scipy's is compiled, and each sentence needs several.
    import numpy as np
    from scipy.optimize import linear_sum_assignment

    def clues(structure: FStructure, is_ours: bool) -> dict[Hashable, float]:
        found: dict[Hashable, float] = {structure.pred.casefold(): 2}
        if structure.head:
            found[structure.head] = 0.1 if least == 0 else 2
        for relation, value in contexts[structure]:
            if isinstance(value, str):
                found[relation, value] = 1 if least == 0 else 0.2
            else:
                found[relation, value.pred] = 0.5
                found[relation, pairs.get(value) if is_ours else value] = 1.5
        return found

    columns: defaultdict[Hashable, list[int]] = defaultdict(list)
    for column, structure in enumerate(gold):
        for clue in clues(structure, False):
            columns[clue].append(column)
    scores = np.zeros((len(ours), len(gold)))
    for row, structure in enumerate(ours):
        checkpoint()
        for clue, weight in clues(structure, True).items():
            if clue in columns:
                scores[row, columns[clue]] += weight
    chosen = zip(*linear_sum_assignment(scores, maximize=True), strict=True)
    return {ours[row]: gold[column] for row, column in chosen if scores[row, column] >= least}
