"""Moving an edge of a role's span, by mouse or by keys."""

from __future__ import annotations

from dataclasses import dataclass

from arcloom.comparison.wording import quoted, with_inner_punctuation
from arcloom.model.edits import EditError, refusal_of
from arcloom.model.role_edits import ReleaseSpan, SetSpan
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import Boundary
from arcloom.workbench.part import Part


@dataclass(frozen=True)
class SpanDrag:
    sentence: Sentence
    predicate: int
    boundary: Boundary
    #: The word at the edge: the first or the last of the span, or of one of its pieces.
    anchor: int
    is_start: bool

    def words(self, target: int) -> tuple[int, ...]:
        """The span with its edge at the target. It grows around the predicate."""
        words = set(self.boundary.words)
        passed = set(range(min(target, self.anchor), max(target, self.anchor) + 1))
        if (target < self.anchor) == self.is_start:
            words |= passed - {self.predicate}
        else:
            words -= passed - {target}
        return with_inner_punctuation(self.sentence, words)

    def edit(self, target: int) -> SetSpan:
        """Raises EditError."""
        if target < 1:
            raise EditError("A span holds words, and not the root or an empty node.")
        own, words = self.boundary.argument, self.words(target)
        if not words:
            raise EditError("A span needs at least one word. Delete removes the role.")
        proposition = self.sentence.proposition(self.predicate)
        for other in proposition.arguments if proposition else ():
            for word in set(words).intersection(other.heads) - self.boundary.words:
                raise EditError(
                    f"{self.sentence.describe(word)} is a head word of {other.role}. "
                    "Move or remove that role first."
                )
        return SetSpan(self.predicate, own, own.role, words)

    def refusal(self, target: int) -> EditError | None:
        return refusal_of(lambda: self.edit(target))

    def accepts(self, target: int) -> bool:
        return self.refusal(target) is None

    @property
    def instructions(self) -> str:
        edge, role = "first" if self.is_start else "last", self.boundary.argument.role
        return f"Choose the {edge} word of {role}. Point at it, or use the arrow keys and Enter."

    def describe(self, target: int) -> str:
        return f"Make {self.boundary.argument.role} {quoted(self.sentence, self.words(target))}."


class Spans(Part):
    @property
    def chosen(self) -> Boundary | None:
        """The role that is selected, or else the one of the current disagreement."""
        bench = self._bench
        current = bench.disagreements.current()
        argument = bench.focus.selection.role or (current and current.argument)
        found = (pair.ours for pair in bench.roles.pairs()) if argument else ()
        return next((ours for ours in found if ours and ours.argument == argument), None)

    def drag(self, is_start: bool) -> SpanDrag | None:
        """For the keys to steer."""
        sentence, predicate, ours = self._bench.sentence, self._bench.focus.predicate, self.chosen
        if not (sentence and predicate and ours):
            self._bench.messages.say("Select a role first: click its band beside the words.")
            return None
        edge = (min if is_start else max)(ours.words or ours.argument.heads)
        return SpanDrag(sentence, predicate, ours, edge, is_start)

    def drop(self, drag: SpanDrag, target: int) -> None:
        """The role stays selected, so that its other edge can be moved next."""
        bench = self._bench
        if refusal := drag.refusal(target):
            bench.messages.refuse(refusal)
        elif bench.editing.apply(edit := drag.edit(target)):
            said = bench.messages.prompt
            for pair in bench.roles.pairs():
                if pair.ours and (pair.role, pair.ours.argument.span) == (edit.role, edit.words):
                    bench.roles.pick(pair)
            bench.messages.say(said)

    def release(self) -> None:
        ours, predicate = self.chosen, self._bench.focus.predicate
        if ours and predicate and ours.argument.is_set:
            self._bench.editing.apply(ReleaseSpan(predicate, ours.argument))
        else:
            self._bench.messages.say("Select a role whose span you have set.")
