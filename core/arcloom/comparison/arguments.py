"""Disagreements between our roles, with the spans retrieved for them, and gold arguments."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from arcloom.comparison.dependencies import describe_arc
from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.interruption import checkpoint
from arcloom.model.edits import Attach, Compound, Edit, SetRole
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.attachments import reattachments
from arcloom.roles.boundaries import Boundary, retrieve, scored_words
from arcloom.roles.head_words import head_words

BOUNDARY = "boundary"
ATTACHMENT = "attachment"
WRONG_ROLE = "wrong role"
MISSING_ROLE = "missing role"
EXTRA_ROLE = "extra role"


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


def quote_words(sentence: Sentence, words: Iterable[int]) -> str:
    """Words in order, with … where some are skipped."""
    parts: list[str] = []
    previous = 0
    for word in sorted(words):
        if 0 < previous < word - 1:
            parts.append("…")
        parts.append(sentence.token(word).form)
        previous = word
    return " ".join(parts)


def compare_roles(
    sentence: Sentence, gold: Sequence[Proposition], level: int
) -> Iterator[Disagreement]:
    wanted = {proposition.predicate: proposition for proposition in gold}
    for predicate in sorted({*wanted, *(p.predicate for p in sentence.propositions)}):
        proposition = wanted.get(predicate)
        pairs = pair_arguments(sentence, predicate, proposition, level)
        roleset = proposition.roleset if proposition else "_"
        moves = list(_attachments(sentence, proposition, pairs)) if proposition else []
        yield from moves
        for pair in pairs:
            found = _judge(sentence, predicate, roleset, pair)
            # The attachment is the cause of such a boundary, and has the better fix.
            if found and not (found.kind == BOUNDARY and any(m.label == pair.role for m in moves)):
                yield found


def _judge(sentence: Sentence, predicate: int, roleset: str, pair: Pair) -> Disagreement | None:
    ours = pair.ours.argument if pair.ours else None
    gold = pair.gold
    if gold and gold.span:
        gold = gold._replace(heads=head_words(sentence.graph, gold.span))
    if ours is None or gold is None:
        kind = MISSING_ROLE if gold else EXTRA_ROLE
    elif ours.role != gold.role:
        kind = WRONG_ROLE
    elif (pair.missing or pair.surplus) if gold.span else ours.heads != gold.heads:
        kind = BOUNDARY
    else:
        return None
    our_words = pair.ours.words if pair.ours else frozenset()
    gold_words = pair.gold_words or frozenset(gold.heads if gold else ())
    differing = (pair.missing | pair.surplus) if kind == BOUNDARY else frozenset()
    verb = sentence.token(predicate).form
    named = gold or ours
    assert named
    first_word = min(named.span or named.heads, default=0)
    is_fixable = not (ours and gold and ours.role == gold.role and ours.heads == gold.heads)
    return Disagreement(
        Layer.ROLES,
        kind,
        named.role,
        tuple(sorted(differing or gold_words | our_words or {predicate})),
        f"{verb}: {gold.role} [{quote_words(sentence, gold_words)}]" if gold else "none",
        f"{verb}: {ours.role} [{quote_words(sentence, our_words)}]" if ours else "none",
        f"{'role' if gold else 'no role'} #{predicate} {named.role} #{first_word}",
        SetRole(predicate, ours, gold, roleset) if is_fixable else None,
        predicate=predicate,
    )


def _attachments(
    sentence: Sentence, gold: Proposition, pairs: list[Pair]
) -> Iterator[Disagreement]:
    for argument, old, new in reattachments(sentence, gold):
        steps: list[Edit] = [Attach(new)]
        for pair in pairs:
            if pair.ours and pair.gold == argument and pair.ours.argument.span:
                heads = head_words(sentence.graph.adding(new), argument.span)
                ours = pair.ours.argument
                steps.append(SetRole(gold.predicate, ours, ours._replace(heads=heads)))
        yield Disagreement(
            Layer.ROLES,
            ATTACHMENT,
            argument.role,
            (new.dependent,),
            describe_arc(sentence, new),
            describe_arc(sentence, old),
            f"attachment #{gold.predicate} #{new.dependent}",
            Compound("Re-attach as PropBank Does", tuple(steps)),
            old,
            new,
            gold.predicate,
        )
