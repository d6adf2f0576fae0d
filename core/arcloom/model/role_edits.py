"""Edits to a whole predicate, and to the span of a role."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from arcloom.model.edits import EditError, SetRole, check_nodes
from arcloom.model.proposition import Argument, Proposition, SetArgument, head_words
from arcloom.model.sentence import Sentence


@dataclass(frozen=True)
class PutProposition:
    """A predicate with its sense and roles, in place of whatever that word had."""

    proposition: Proposition
    name: str

    def apply(self, sentence: Sentence) -> Sentence:
        predicate = self.proposition.predicate
        check_nodes(sentence, predicate)
        others = (p for p in sentence.propositions if p.predicate != predicate)
        return sentence.corrected(propositions=tuple(sorted([*others, self.proposition])))


@dataclass(frozen=True)
class SetSpan:
    """Give a role these words, whatever the heuristics say. Its head words become theirs."""

    predicate: int
    #: None adds the role.
    old: Argument | None
    role: str
    words: tuple[int, ...]
    name: str = "Change Span"

    def apply(self, sentence: Sentence) -> Sentence:
        if not self.words:
            raise EditError("A span needs at least one word.")
        check_nodes(sentence, *self.words)
        new = SetArgument(self.role, head_words(sentence.graph, self.words), self.words)
        return SetRole(self.predicate, self.old, new, may_share_heads=True).apply(sentence)


@dataclass(frozen=True)
class ReleaseSpan:
    """Leave a role's span to the heuristics again."""

    predicate: int
    argument: Argument
    name: ClassVar[str] = "Let the Rules Find the Span"

    def apply(self, sentence: Sentence) -> Sentence:
        role, heads, words = self.argument
        firsts = (sentence.original or sentence).propositions
        annotated = (
            first.span
            for proposition in firsts
            for first in proposition.arguments
            if (proposition.predicate, first.role) == (self.predicate, role)
            and not (first.is_set or set(first.span).isdisjoint(words))
        )
        new = Argument(role, heads, next(annotated, ()))
        return SetRole(self.predicate, self.argument, new, may_share_heads=True).apply(sentence)
