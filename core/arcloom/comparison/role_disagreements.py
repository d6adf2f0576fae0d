"""Disagreements about predicates, senses, roles and spans, each with the edits that settle it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from arcloom.comparison.arguments import Pair, pair_arguments
from arcloom.comparison.dependencies import describe_arc
from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.comparison.wording import explain_span, quote_words, quoted
from arcloom.model.edits import Attach, Compound, Edit, RemovePredicate, SetRole
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.role_edits import PutProposition, SetSpan
from arcloom.model.sentence import Sentence
from arcloom.roles.attachments import reattachments
from arcloom.roles.head_words import head_words, with_heads

BOUNDARY = "boundary"
ATTACHMENT = "attachment"
WRONG_ROLE = "wrong role"
MISSING_ROLE = "missing role"
EXTRA_ROLE = "extra role"
WRONG_SENSE = "wrong sense"
MISSING_PREDICATE = "missing predicate"
EXTRA_PREDICATE = "extra predicate"


@dataclass(frozen=True)
class _AcceptRoles:
    """An edit that puts gold's roles on head words; a span is set only where that falls short."""

    edit: Edit
    gold: Proposition
    arguments: tuple[Argument, ...]
    level: int

    @property
    def name(self) -> str:
        return self.edit.name

    def apply(self, sentence: Sentence) -> Sentence:
        sentence, predicate = self.edit.apply(sentence), self.gold.predicate
        for pair in pair_arguments(sentence, predicate, self.gold, self.level):
            is_short = pair.gold in self.arguments and (pair.missing or pair.surplus)
            if is_short and (taking := _take_span(predicate, pair)):
                sentence = taking.apply(sentence)
        return sentence


def _take_span(predicate: int, pair: Pair) -> Edit | None:
    if not (pair.gold and pair.gold.span):
        return None
    ours = pair.ours.argument if pair.ours else None
    return SetSpan(predicate, ours, pair.gold.role, pair.gold.span, "Take Gold Span")


def compare_roles(
    sentence: Sentence, gold: Sequence[Proposition], level: int
) -> Iterator[Disagreement]:
    wanted = {proposition.predicate: proposition for proposition in gold}
    for predicate in sorted({*wanted, *(p.predicate for p in sentence.propositions)}):
        theirs = wanted.get(predicate)
        roles = list(_roles(sentence, theirs or Proposition(predicate, "_"), level))
        whole = compare_predicate(sentence, predicate, theirs)
        if whole is None or whole.kind == WRONG_SENSE:
            yield from [whole, *roles] if whole else roles
        elif any(each.key in sentence.gold_is_wrong for each in roles):
            # The user has decided about its roles one by one.
            yield from roles
        elif theirs:
            (headed,) = with_heads(sentence.graph, [theirs])
            put = PutProposition(headed, "Accept Gold Predicate")
            yield replace(whole, fix=_AcceptRoles(put, theirs, theirs.arguments, level))
        else:
            yield whole


def _has_other_sense(ours: str, gold: str) -> bool:
    """Some files give a lemma without a sense, and some hide the lemma as `[LEMMA]`."""
    lemma, _, sense = gold.rpartition(".")
    return bool(lemma) and (ours.rpartition(".")[2] != sense if "[" in lemma else ours != gold)


def compare_predicate(
    sentence: Sentence, predicate: int, gold: Proposition | None
) -> Disagreement | None:
    """Whether a word is a predicate, and in which sense."""
    ours, word = sentence.proposition(predicate), quoted(sentence, [predicate])
    fix: Edit
    if ours and gold:
        if not _has_other_sense(ours.roleset, gold.roleset):
            return None
        kind, key = WRONG_SENSE, f"sense #{predicate} {gold.roleset}"
        why = f"Gold reads {word} in the sense {gold.roleset}, and we in the sense {ours.roleset}."
        fix = PutProposition(ours._replace(roleset=gold.roleset), "Accept Gold Sense")
    elif gold:
        kind, key = MISSING_PREDICATE, f"predicate #{predicate}"
        why = f"Gold has {word} as a predicate, and we do not."
        fix = PutProposition(gold, "Accept Gold Predicate")
    else:
        kind, key = EXTRA_PREDICATE, f"no predicate #{predicate}"
        why, fix = f"We have {word} as a predicate, and gold does not.", RemovePredicate(predicate)

    def value(side: Proposition | None) -> str:
        if side is None:
            return "none"
        shown = () if kind == WRONG_SENSE else side.arguments
        roles = (f"{a.role} [{quote_words(sentence, a.span or a.heads)}]" for a in shown)
        return " ".join([side.roleset, *roles])

    values = value(gold), value(ours)
    return Disagreement(
        Layer.ROLES, kind, "rel", (predicate,), *values, key, fix, predicate=predicate, why=why
    )


def _roles(sentence: Sentence, gold: Proposition, level: int) -> Iterator[Disagreement]:
    pairs = pair_arguments(sentence, gold.predicate, gold, level)
    moves = list(_attachments(sentence, gold, pairs))
    yield from moves
    for pair in pairs:
        found = _judge(sentence, gold, pair, level)
        # The attachment is the cause of such a boundary, and has the better fix.
        if found and not (found.kind == BOUNDARY and any(m.label == pair.role for m in moves)):
            yield found


def _judge(
    sentence: Sentence, proposition: Proposition, pair: Pair, level: int
) -> Disagreement | None:
    predicate, gold = proposition.predicate, pair.gold
    ours = pair.ours.argument if pair.ours else None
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
    put = SetRole(predicate, ours, gold, proposition.roleset, may_share_heads=True)
    is_fixable = not (ours and gold and ours.role == gold.role and ours.heads == gold.heads)
    accept = _AcceptRoles(put, proposition, (pair.gold,) if pair.gold else (), level)
    return Disagreement(
        Layer.ROLES,
        kind,
        named.role,
        tuple(sorted(differing or gold_words | our_words or {predicate})),
        f"{verb}: {gold.role} [{quote_words(sentence, gold_words)}]" if gold else "none",
        f"{verb}: {ours.role} [{quote_words(sentence, our_words)}]" if ours else "none",
        f"{'role' if gold else 'no role'} #{predicate} {named.role} #{first_word}",
        accept if is_fixable else None,
        predicate=predicate,
        why=_why(sentence, predicate, pair),
        span_fix=_take_span(predicate, pair) if kind == BOUNDARY else None,
        argument=ours,
    )


def _why(sentence: Sentence, predicate: int, pair: Pair) -> str:
    verb, ours, gold = quoted(sentence, [predicate]), pair.ours, pair.gold
    if ours is None:
        assert gold
        words = quoted(sentence, gold.span or gold.heads)
        return f"Gold makes {words} the {gold.role} of {verb}, and we have no such role."
    role, heads = ours.argument.role, quoted(sentence, ours.argument.heads)
    if gold is None:
        return f"We make {heads} the {role} of {verb}, and gold has no such role."
    parts = []
    if role != gold.role:
        parts.append(f"We make {heads} the {role} of {verb}, and gold calls that {gold.role}.")
    if gold.span:
        parts.append(explain_span(sentence, ours, pair.missing, pair.surplus))
    elif gold.heads != ours.argument.heads:
        parts.append(f"Gold puts the role on {quoted(sentence, gold.heads)}, and we on {heads}.")
    return " ".join(filter(None, parts))


def _attachments(
    sentence: Sentence, gold: Proposition, pairs: list[Pair]
) -> Iterator[Disagreement]:
    for argument, old, new in reattachments(sentence, gold):
        pair = next(pair for pair in pairs if pair.gold == argument)
        ours = pair.ours.argument if pair.ours else None
        if ours and ours.is_set:
            # The span no longer rests on the arcs.
            continue
        steps: list[Edit] = [Attach(new)]
        if ours and ours.span:
            moved = ours._replace(heads=head_words(sentence.graph.adding(new), argument.span))
            steps.append(SetRole(gold.predicate, ours, moved, may_share_heads=True))
        phrase = quoted(sentence, sentence.graph.subtree(new.dependent))
        verb, head, wanted = (quoted(sentence, [w]) for w in (gold.predicate, old.head, new.head))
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
            f"Our arcs hang {phrase} on {head}. Gold has it in the {argument.role} of {verb}, "
            f"which puts it under {wanted}.",
            span_fix=_take_span(gold.predicate, pair),
            argument=ours,
        )
