"""Finding the disagreements with gold across the corpus, and going through them."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import NamedTuple

from arcloom.comparison.disagreement import Disagreement
from arcloom.corpus.document import Place
from arcloom.formats.problems import Problem
from arcloom.model.decisions import Verdict, is_open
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


class Brief(NamedTuple):
    """As much of a disagreement as counting and filtering need."""

    kind: str
    label: str


def _briefs(sentence: Sentence, found: Sequence[Disagreement]) -> tuple[Brief, ...]:
    return tuple(Brief(d.kind, d.label) for d in found if is_open(sentence, d.key))


def _selection_of(disagreement: Disagreement) -> Selection:
    return Selection(frozenset(disagreement.words), disagreement.gold_arc or disagreement.our_arc)


def _name(disagreement: Disagreement) -> tuple[str, str]:
    """What a disagreement is known by, before and after its cause has been found."""
    return disagreement.key, disagreement.ours


class Disagreements(Part):
    def reset(self) -> None:
        #: An empty kind or label lets all through.
        self.filter = Brief("", "")
        self._picked: Disagreement | None = None
        self._picked_selection: Selection | None = None
        self._resume_at: tuple[Place, int] | None = None
        #: Those that have been picked since the user came to the sentence of `_resume_at`.
        self._seen: set[tuple[str, str]] = set()
        #: Whether stepping has turned back for those that it had passed over.
        self._has_turned = False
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
        found = self._bench.causes.explained(study.disagreements) if study else []
        return list(filter(self._passes, found))

    def current(self) -> Disagreement | None:
        """The one that was picked, or else one on the selected arc or word."""
        selection, here, picked = self._bench.focus.selection, self.here(), self._picked
        same = (each for each in here if picked and _name(each) == _name(picked))
        if (found := next(same, None)) and frozenset(found.words) == selection.words:
            return found
        on_arc = [d for d in here if selection.arc and selection.arc in (d.gold_arc, d.our_arc)]
        return next(iter(on_arc or [d for d in here if selection.word in d.words]), None)

    @property
    def awaits_reading(self) -> bool:
        """Whether a number takes a reading: nothing was selected since such a row was picked."""
        picked, selection = self._picked, self._bench.focus.selection
        is_same = selection is self._picked_selection and self.current() is not None
        return bool(picked and picked.readings and is_same)

    def is_marked(self, disagreement: Disagreement) -> bool:
        """Whether the user has decided to leave it, be the gold data wrong or right."""
        sentence = self._bench.sentence
        return sentence is not None and not is_open(sentence, disagreement.key)

    def pick(self, disagreement: Disagreement) -> None:
        focus = self._bench.focus
        self._picked = disagreement
        if not self._is_resuming:
            self._seen, self._has_turned = set(), False
        self._seen.add(_name(disagreement))
        self._resume_at = (focus.place, [*map(_name, self.here())].index(_name(disagreement)))
        if disagreement.predicate and disagreement.predicate != focus.predicate:
            focus.show_predicate(disagreement.predicate)
        focus.select(_selection_of(disagreement))
        self._picked_selection = focus.selection

    @property
    def _is_resuming(self) -> bool:
        return self._resume_at is not None and self._resume_at[0] == self._bench.focus.place

    def step(self, direction: int) -> None:
        """Go to the next disagreement (1) or the previous one (-1), round the corpus."""
        focus, is_forward = self._bench.focus, direction > 0
        if found := self._next_here(is_forward):
            focus.show_finding(focus.place, lambda: self.pick(found[0]))
        elif places := self.places()[::direction]:
            self._resume_at = None
            ahead = (p for p in places if (p > focus.place if is_forward else p < focus.place))
            focus.show_finding(next(ahead, places[0]), lambda: self.pick_first(direction))
        else:
            self._bench.messages.say(self._why_none_is_left())

    def _next_here(self, is_forward: bool) -> list[Disagreement]:
        """Going forward, a sentence is left only when each of its open ones has been shown."""
        ahead = self._open(self._remaining_here(is_forward))
        if not is_forward:
            self._has_turned = False
            return ahead
        seen = self._seen if self._is_resuming else set()
        if ahead and not (self._has_turned and seen):
            return ahead
        self._has_turned = True
        return [each for each in self._open(self.here()) if _name(each) not in seen]

    def _remaining_here(self, is_forward: bool) -> list[Disagreement]:
        here, current = self.here(), self.current()
        if current:
            place = here.index(current)
            # An edit or a click may have selected one that has not been shown yet.
            is_seen = self._is_resuming and _name(current) in self._seen
            before, after = here[:place], here[place + is_seen :]
        elif self._resume_at and self._is_resuming:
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
        self._bench.gold.exits.accept()

    def toggle_gold_is_wrong(self) -> None:
        self._bench.gold.exits.toggle(Verdict.GOLD_IS_WRONG)

    def toggle_gold_is_right(self) -> None:
        self._bench.gold.exits.toggle(Verdict.GOLD_IS_RIGHT)
