"""The ways out of the current disagreement. An edit is offered only once it has been tried."""

from __future__ import annotations

from contextlib import suppress

from arcloom.comparison.disagreement import Disagreement
from arcloom.conversion.following import Followed
from arcloom.model.decisions import Decide, NoteDisagreement, Verdict, note_on, verdict_on
from arcloom.model.edits import Edit, EditError
from arcloom.model.sentence import Sentence
from arcloom.workbench.outcomes import describe_progress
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
    def reset(self) -> None:
        #: The study and the preference under which the edits in `_trials` were tried.
        self._tried_on: object = None
        self._trials: list[tuple[tuple[str, Edit], bool]] = []

    def _settles(self, edit: Edit, disagreement: Disagreement) -> bool:
        bench, trial = self._bench, (disagreement.key, edit)
        study, follows = bench.focus.study, bench.preferences.trees_follow
        if self._tried_on != (study, follows):
            self._tried_on, self._trials = (study, follows), []
        if (known := next((works for each, works in self._trials if each == trial), None)) is None:
            assert study
            known = False
            with suppress(EditError):
                after = Followed(edit, bench.converter, (), follows).apply(study.sentence)
                known = all(d.key != disagreement.key for d in bench.study_of(after).disagreements)
            self._trials.append((trial, known))
        return known

    def _working(self, span_only: bool) -> Edit | None:
        if (current := self._bench.disagreements.current()) is None:
            return None
        edits = (current.span_fix,) if span_only else (current.fix, current.span_fix)
        return next((edit for edit in edits if edit and self._settles(edit, current)), None)

    @property
    def can_accept(self) -> bool:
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
        self._apply(self._working(span_only=False), _NO_FIX)

    def take_span(self) -> None:
        self._apply(self._working(span_only=True), "This is not about the span of a role.")

    def _apply(self, edit: Edit | None, why_not: str) -> None:
        if edit:
            self._bench.editing.apply(edit)
        elif self._current():
            self._bench.messages.say(why_not)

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
