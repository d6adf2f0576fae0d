"""The sense of each predicate, and the words of each of its roles."""

from __future__ import annotations

from collections.abc import Mapping

from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.aspect import Aspect, Source
from arcloom.comparison.disagreement import Layer
from arcloom.comparison.wording import quote_words, quoted
from arcloom.model.edits import RemovePredicate
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.role_edits import PutProposition
from arcloom.model.sentence import Sentence

#: A predicate and a role.
Slot = tuple[int, str]
#: The head words and the span of each argument that has the role.
Fillers = frozenset[tuple[tuple[int, ...], tuple[int, ...]]]


def _with(sentence: Sentence, proposition: Proposition) -> Sentence:
    return PutProposition(proposition, "").apply(sentence)


class _Senses(Aspect[int, str]):
    layer, kind, needs, blank = Layer.ROLES, "predicate", Has.ROLES, ""

    def values(self, sentence: Sentence) -> Mapping[int, str]:
        return {each.predicate: each.roleset for each in sentence.propositions}

    def take(self, sentence: Sentence, source: Source, where: int) -> Sentence:
        """A new predicate brings its roles."""
        ours, wanted = sentence.proposition(where), source.sentence.proposition(where)
        if wanted is None:
            return RemovePredicate(where).apply(sentence)
        return _with(sentence, ours._replace(roleset=wanted.roleset) if ours else wanted)

    def words(self, sentence: Sentence, where: int) -> tuple[int, ...]:
        return (where,)

    def show(self, sentence: Sentence, where: int) -> str:
        return self.value(sentence, where) or "no predicate"

    def subject(self, sentence: Sentence, where: int) -> str:
        return f"the sense of {quoted(sentence, [where])}"

    def label(self, sentence: Sentence, where: int) -> str:
        return "rel"

    def predicate(self, where: int) -> int:
        return where


def _arguments(sentence: Sentence, where: Slot) -> list[Argument]:
    proposition = sentence.proposition(where[0])
    return [a for a in proposition.arguments if a.role == where[1]] if proposition else []


class _Roles(Aspect[Slot, Fillers]):
    layer, kind, needs, blank = Layer.ROLES, "role", Has.ROLES, frozenset()

    def values(self, sentence: Sentence) -> Mapping[Slot, Fillers]:
        found: dict[Slot, Fillers] = {}
        for predicate, _, arguments in sentence.propositions:
            for role, heads, span in arguments:
                found[predicate, role] = found.get((predicate, role), self.blank) | {(heads, span)}
        return found

    def take(self, sentence: Sentence, source: Source, where: Slot) -> Sentence:
        """Words that we give another role lose that one, unless the source has both."""
        (predicate, role), wanted = where, _arguments(source.sentence, where)
        theirs = source.sentence.proposition(predicate) or Proposition(predicate, "_")
        ours = sentence.proposition(predicate) or theirs._replace(arguments=())
        taken, known = {a.heads for a in wanted}, {tuple(a) for a in theirs.arguments}
        kept = (
            a
            for a in ours.arguments
            if a.role != role and (a.heads not in taken or tuple(a) in known)
        )
        arguments = sorted([*kept, *wanted], key=lambda argument: argument.heads)
        return _with(sentence, ours._replace(arguments=tuple(arguments)))

    def words(self, sentence: Sentence, where: Slot) -> tuple[int, ...]:
        return tuple(word for a in _arguments(sentence, where) for word in a.span or a.heads)

    def show(self, sentence: Sentence, where: Slot) -> str:
        def shown(argument: Argument) -> str:
            heads = f"on {quoted(sentence, argument.heads)}"
            return f"[{quote_words(sentence, argument.span)}] {heads}" if argument.span else heads

        return ", ".join(map(shown, _arguments(sentence, where))) or "none"

    def subject(self, sentence: Sentence, where: Slot) -> str:
        return f"the {where[1]} of {quoted(sentence, where[:1])}"

    def label(self, sentence: Sentence, where: Slot) -> str:
        return where[1]

    def predicate(self, where: Slot) -> int:
        return where[0]


SENSES, ROLES = _Senses(), _Roles()
