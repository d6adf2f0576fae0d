"""The ways out of the current disagreement. An edit is offered only once it has been tried."""

from __future__ import annotations

from dataclasses import replace

from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.conversion.following import Followed
from arcloom.model.decisions import Decide, NoteDisagreement, Verdict, note_on, verdict_on
from arcloom.model.edits import Edit, EditError
from arcloom.model.sentence import Sentence
from arcloom.workbench.outcomes import describe_edit, describe_progress
from arcloom.workbench.part import Part

_SELECT_FIRST = "Select a disagreement first, or choose Go ▸ Next Disagreement."
_NO_FIX = (
    "Arcloom knows no correction that would settle this. Correct the analysis yourself, "
    "or choose “Gold is right; leave it” or “Gold is wrong”."
)
_SAID = {
    Verdict.OPEN: "This disagreement is open again.",
    Verdict.GOLD_IS_WRONG: "Noted that the gold data is wrong.",
    Verdict.GOLD_IS_RIGHT: "Noted that the gold data is right. Your analysis stays as it is.",
}


class Exits(Part):
    def _result(self, edit: Edit, settling: Disagreement, moves_tree: bool) -> Sentence | None:
        """The sentence after an edit, if that settles the disagreement."""
        bench, sentence = self._bench, self._bench.sentence
        assert sentence
        try:
            after = Followed(edit, bench.converter, (), moves_tree).apply(sentence)
        except EditError:
            return None
        is_left = any(each.key == settling.key for each in bench.study_of(after).disagreements)
        return None if is_left else after

    def _working(self, span_only: bool) -> Edit | None:
        """Fitting a tree takes too long to try at each click, and only f-structures rest on it."""
        if (current := self._bench.disagreements.current()) is None:
            return None
        if current.cause and not span_only:
            # The search for causes has tried it.
            return current.fix
        moves_tree = current.layer is Layer.F_STRUCTURE and self._bench.preferences.trees_follow
        edits = (current.span_fix,) if span_only else (current.fix, current.span_fix)
        return next((e for e in edits if e and self._result(e, current, moves_tree)), None)

    @property
    def can_accept(self) -> bool:
        current = self._bench.disagreements.current()
        is_awaited = current and current.layer is Layer.F_STRUCTURE and not current.cause
        if is_awaited and self._bench.causes.is_searching:
            return False
        return self._working(span_only=False) is not None

    @property
    def can_take_span(self) -> bool:
        return self._working(span_only=True) is not None

    @property
    def verdict(self) -> Verdict:
        sentence, current = self._bench.sentence, self._bench.disagreements.current()
        return verdict_on(sentence, current.key) if sentence and current else Verdict.OPEN

    def _current(self) -> tuple[Sentence, Disagreement] | None:
        sentence, current = self._bench.sentence, self._bench.disagreements.current()
        if sentence and current:
            return sentence, current
        self._bench.messages.say(_SELECT_FIRST)
        return None

    def accept(self) -> None:
        """Correct our analysis; where only the heuristics are at fault, take the gold span."""
        current = self._bench.disagreements.current()
        if not (current and current.readings):
            self._apply(self._working(span_only=False), _NO_FIX)
        elif len(current.readings) > 1:
            self._bench.messages.say("The annotators differ. Press the number of one of them.")
        else:
            adjudicating = self._bench.gold.adjudicating
            adjudicating.take(adjudicating.annotators.index(current.readings[0].annotators[0]) + 1)

    def take_span(self) -> None:
        self._apply(self._working(span_only=True), "This is not about the span of a role.")

    def _apply(self, edit: Edit | None, why_not: str) -> None:
        bench = self._bench
        if (found := self._current()) is None:
            return
        if edit is None:
            bench.messages.say(why_not)
        else:
            follows = bench.preferences.trees_follow
            followed, plain = (self._result(edit, found[1], moves) for moves in (follows, False))
            if plain and (followed is None or self._strays(followed) > self._strays(plain)):
                self.commit(edit.name, plain)
            else:
                bench.editing.apply(edit)

    def _strays(self, sentence: Sentence) -> int:
        """A tree that follows a gold arc must not move away from the gold tree."""
        return sum(d.layer is Layer.TREE for d in self._bench.study_of(sentence).disagreements)

    def commit(self, name: str, after: Sentence, as_given: bool = False) -> None:
        """Put this in the place of the current sentence, with nothing following from it."""
        bench, before = self._bench, self._bench.sentence
        assert before
        disagreed = bench.disagreements.open_here()
        if after == before:
            return
        with bench.events.together():
            bench.history.commit(name, {bench.focus.place: [after]}, as_given=as_given)
            progress = describe_progress(disagreed, bench.disagreements.open_here())
            # Closing a choice between annotators does not say that gold is wrong.
            done = describe_edit(before, replace(after, gold_is_wrong=before.gold_is_wrong), name)
            bench.messages.say(f"{done} {progress}")

    def toggle(self, verdict: Verdict) -> None:
        """Give the verdict, or take it back if it has been given."""
        bench = self._bench
        if found := self._current():
            verdict = Verdict.OPEN if self.verdict is verdict else verdict
            before = bench.disagreements.open_here()
            bench.editing.apply(Decide(found[1].key, verdict))
            progress = describe_progress(before, bench.disagreements.open_here())
            bench.messages.say(f"{_SAID[verdict]} {progress}")

    def write_note(self) -> None:
        if found := self._current():
            sentence, current = found
            prompt, old = "Note for the table of decisions:", note_on(sentence, current.key)
            if (text := self._bench.user.ask_text("Note on Disagreement", prompt, old)) is not None:
                self._bench.editing.apply(NoteDisagreement(current.key, " ".join(text.split())))
