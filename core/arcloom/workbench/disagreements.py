"""Finding the disagreements with gold across the corpus, and going through them."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import NamedTuple

from arcloom.comparison.disagreement import Disagreement
from arcloom.corpus.document import Place
from arcloom.formats.problems import Problem
from arcloom.model.edits import MarkGoldWrong
from arcloom.model.sentence import Sentence
from arcloom.workbench.checks import Origin
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection

#: More changed sentences than this are compared in the background.
_MANY = 4
_COMPARING = "Comparing with gold"
_SELECT_FIRST = "Select a disagreement first, or choose Go ▸ Next Disagreement."


class Brief(NamedTuple):
    """As much of a disagreement as counting and filtering need."""

    kind: str
    label: str


def _briefs(sentence: Sentence, found: Sequence[Disagreement]) -> tuple[Brief, ...]:
    return tuple(Brief(d.kind, d.label) for d in found if d.key not in sentence.gold_is_wrong)


def _selection_of(disagreement: Disagreement) -> Selection:
    return Selection(frozenset(disagreement.words), disagreement.gold_arc or disagreement.our_arc)


class Disagreements(Part):
    def reset(self) -> None:
        #: An empty kind or label lets all through.
        self.filter = Brief("", "")
        self._picked: Disagreement | None = None
        self._resume_at: tuple[Place, int] | None = None
        self._forget()

    def _forget(self) -> None:
        #: The open disagreements of each sentence that has any.
        self.briefs: dict[Place, tuple[Brief, ...]] = {}
        self.kinds: set[Brief] = set()
        #: Blocks that were edited after the running survey took its snapshot.
        self._edited: set[int] = set()

    def update(self, blocks: frozenset[int] | None) -> None:
        """Compare these blocks again; None stands for all."""
        bench = self._bench
        if blocks is None or (bench.gold.attached and len(blocks) > _MANY):
            self._survey()
        elif bench.gold.attached:
            self._edited |= blocks
            for block in blocks:
                self._compare_now(block)
        bench.events.publish(Event.DISAGREEMENTS)

    def _compare_now(self, block: int) -> None:
        sentences = self._bench.document.at(block)
        for part in range(len(sentences) + 1):
            self.briefs.pop(Place(block, part), None)
        for part, sentence in enumerate(sentences):
            if briefs := _briefs(sentence, self._bench.study_of(sentence).disagreements):
                self.briefs[Place(block, part)] = briefs
                self.kinds.update(briefs)

    def _survey(self) -> None:
        bench = self._bench
        bench.jobs.cancel(_COMPARING)
        self._forget()
        bench.checks.report(Origin.ALIGNMENT, [])
        gold, converter, level = bench.gold.attached, bench.converter, bench.gold.level
        if gold is None:
            return
        read, blocks = bench.reader(), bench.document.blocks

        def work(job: Job) -> list[Problem]:
            from arcloom.comparison.compare import compare

            # While a parser delivers batch after batch, each would start the survey anew.
            time.sleep(0.15)
            problems: list[Problem] = []
            used: set[object] = set()
            for place, sentence in read(job):
                alignments = gold.align(sentence, converter, problems.append, used)
                if briefs := _briefs(sentence, compare(sentence, alignments, level)):
                    job.deliver((place, briefs))
                elif not alignments and gold.has_sentences:
                    cause = f"Sentence {sentence.id} has no counterpart in the gold data."
                    remedy = "It is not compared."
                    problems.append(blocks[place.block].problem(0, cause, remedy, is_warning=True))
            return [*problems, *gold.unused(used)]

        bench.jobs.start(_COMPARING, work, self._finish_survey, self._take, is_incidental=True)

    def _take(self, found: list[tuple[Place, tuple[Brief, ...]]]) -> None:
        for place, briefs in found:
            if place.block not in self._edited:
                self.briefs[place] = briefs
                self.kinds.update(briefs)
        self._bench.events.publish(Event.DISAGREEMENTS)

    def _finish_survey(self, problems: list[Problem]) -> None:
        checks = self._bench.checks
        checks.report(Origin.ALIGNMENT, problems)
        if count := len(problems) + len(checks.problems.get(Origin.GOLD_FILES, ())):
            self._bench.messages.inform(
                f"Some of the gold data could not be read, or matches no sentence "
                f"({counted(count, 'case')}). It is left out of the comparison.",
                {"Show them": checks.show_problems},
            )

    def set_filter(self, kind: str, label: str) -> None:
        self.filter = Brief(kind, label)
        self._bench.events.publish(Event.DISAGREEMENTS)

    def _passes(self, item: Brief | Disagreement) -> bool:
        return self.filter.kind in ("", item.kind) and self.filter.label in ("", item.label)

    def count(self, place: Place) -> int:
        return sum(map(self._passes, self.briefs.get(place, ())))

    def count_sentences(self) -> int:
        return len(self.places()) if any(self.filter) else len(self.briefs)

    def places(self) -> list[Place]:
        if not any(self.filter):
            return sorted(self.briefs)
        return sorted(place for place in self.briefs if self.count(place))

    def here(self) -> list[Disagreement]:
        """The current sentence's disagreements that pass the filter, marked ones included."""
        study = self._bench.focus.study
        return list(filter(self._passes, study.disagreements)) if study else []

    def current(self) -> Disagreement | None:
        """The one that was picked, or else one on the selected arc or word."""
        selection, here, picked = self._bench.focus.selection, self.here(), self._picked
        if picked and picked in here and frozenset(picked.words) == selection.words:
            return picked
        on_arc = [d for d in here if selection.arc and selection.arc in (d.gold_arc, d.our_arc)]
        return next(iter(on_arc or [d for d in here if selection.word in d.words]), None)

    def is_marked(self, disagreement: Disagreement) -> bool:
        """Whether the user has said that the gold data is wrong here."""
        sentence = self._bench.sentence
        return sentence is not None and disagreement.key in sentence.gold_is_wrong

    def pick(self, disagreement: Disagreement) -> None:
        focus = self._bench.focus
        self._picked = disagreement
        self._resume_at = (focus.place, self.here().index(disagreement))
        if disagreement.predicate and disagreement.predicate != focus.predicate:
            focus.show_predicate(disagreement.predicate)
        focus.select(_selection_of(disagreement))

    def step(self, direction: int) -> None:
        """Go to the next disagreement (1) or the previous one (-1), round the corpus."""
        focus, is_forward = self._bench.focus, direction > 0
        if found := self._open(self._remaining_here(is_forward)):
            focus.show_finding(focus.place, lambda: self.pick(found[0]))
        elif places := self.places()[::direction]:
            ahead = (p for p in places if (p > focus.place if is_forward else p < focus.place))
            focus.show_finding(next(ahead, places[0]), lambda: self.pick_first(direction))
        else:
            self._bench.messages.say(self._why_none_is_left())

    def _remaining_here(self, is_forward: bool) -> list[Disagreement]:
        here, current = self.here(), self.current()
        if current:
            before, after = here[: here.index(current)], here[here.index(current) + 1 :]
        elif self._resume_at and self._resume_at[0] == self._bench.focus.place:
            # The one that was picked has been settled, and the next has moved up into its place.
            _, position = self._resume_at
            before, after = here[:position], here[position:]
        else:
            before, after = [], here
        return after if is_forward else before[::-1]

    def _why_none_is_left(self) -> str:
        if self.briefs:
            return "None of this kind or label is left. Choose “All” in the panel for the rest."
        if self._bench.gold.attached:
            return "No disagreements are left."
        return "Attach gold data first."

    def _open(self, candidates: Sequence[Disagreement]) -> list[Disagreement]:
        return [each for each in candidates if not self.is_marked(each)]

    def open_here(self) -> list[Disagreement]:
        """All that are not settled in the current sentence, whatever the filter."""
        study = self._bench.focus.study
        return self._open(study.disagreements) if study else []

    def pick_first(self, direction: int = 1, label: str = "") -> None:
        """The current sentence's first open one, or its first with this label if it has one."""
        found = self._open(self.here())[::direction]
        if found:
            self.pick(next((each for each in found if each.label == label), found[0]))

    def accept_gold(self) -> None:
        current = self.current()
        if current is None:
            self._bench.messages.say(_SELECT_FIRST)
        elif current.fix:
            self._bench.editing.apply(current.fix)
        else:
            self._bench.messages.say(
                "Arcloom knows no correction that would settle this. The arcs may well be right, "
                "and the rules that derive spans and f-structures from them wrong."
            )

    def toggle_gold_is_wrong(self) -> None:
        if current := self.current():
            self._bench.editing.apply(MarkGoldWrong(current.key, not self.is_marked(current)))
        else:
            self._bench.messages.say(_SELECT_FIRST)
