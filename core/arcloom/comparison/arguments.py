"""Our roles, with the spans retrieved for them, each beside its gold argument."""

from __future__ import annotations

from typing import NamedTuple

from arcloom.comparison.wording import quote_words as quote_words
from arcloom.interruption import checkpoint
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import Boundary, retrieve, scored_words


class Pair(NamedTuple):
    """One of our arguments with its gold counterpart. Either may be absent."""

    ours: Boundary | None
    gold: Argument | None
    #: The gold words that count at this level; empty if the gold has heads only.
    gold_words: frozenset[int]

    @property
    def role(self) -> str:
        argument = self.ours.argument if self.ours else self.gold
        assert argument
        return argument.role

    @property
    def missing(self) -> frozenset[int]:
        return self.gold_words - self.ours.words if self.ours else self.gold_words

    @property
    def surplus(self) -> frozenset[int]:
        judged = self.ours and self.gold and self.gold.span
        return self.ours.words - self.gold_words if self.ours and judged else frozenset()


def pair_arguments(
    sentence: Sentence, predicate: int, gold: Proposition | None, level: int
) -> list[Pair]:
    """Our arguments of a predicate, each with the gold argument that fits it best."""
    checkpoint()
    proposition = sentence.proposition(predicate)
    ours = retrieve(sentence, proposition, level) if proposition else []
    wanted = list(gold.arguments) if gold else []

    def fit(boundary: Boundary, argument: Argument) -> tuple[int, int]:
        words = set(argument.span or argument.heads)
        touches = not words.isdisjoint(boundary.argument.heads)
        same_role = boundary.argument.role == argument.role
        return 2 * touches + same_role, -len(words ^ boundary.words)

    # The best fit goes first: a matching with the best total could split a perfect pair.
    ranked = sorted(
        ((fit(b, a), i, j) for i, b in enumerate(ours) for j, a in enumerate(wanted)), reverse=True
    )
    partner: dict[int, int] = {}
    for (score, _), i, j in ranked:
        if score and i not in partner and j not in partner.values():
            partner[i] = j
    pairs = [(b, wanted[partner[i]] if i in partner else None) for i, b in enumerate(ours)]
    alone = [(None, a) for j, a in enumerate(wanted) if j not in partner.values()]
    return [
        Pair(b, a, scored_words(sentence, a.span if a else (), level)) for b, a in pairs + alone
    ]
