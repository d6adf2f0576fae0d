"""Gold data in the window: attaching it, and finding the disagreements across the corpus."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from arcloom.comparison.compare import compare
from arcloom.comparison.disagreement import Disagreement
from arcloom.comparison.gold import Gold, gold_inputs, pointers_beside
from arcloom.corpus.document import Place
from arcloom.formats.problems import Problem, ignore
from arcloom.formats.reading import Input
from arcloom.model.edits import MarkGoldWrong
from arcloom.model.sentence import Sentence
from arcloom_app.canvas.scene import Selection
from arcloom_app.window.jobs import Job
from arcloom_app.window.session import Notice, Session

#: More changed sentences than this are compared in the background.
_MANY = 4
_COMPARING = "Comparing with gold"


class Brief(NamedTuple):
    """As much of a disagreement as counting and filtering need."""

    kind: str
    label: str


def _briefs(sentence: Sentence, found: Sequence[Disagreement]) -> tuple[Brief, ...]:
    return tuple(Brief(d.kind, d.label) for d in found if d.key not in sentence.gold_is_wrong)


class Comparing(QObject):
    #: The counts, the filter or the current disagreement have changed.
    changed = Signal()
    gold_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.briefs: dict[Place, tuple[Brief, ...]] = {}
        self.kinds: set[Brief] = set()
        #: An empty kind or label lets all through.
        self.filter = Brief("", "")
        self._current: Disagreement | None = None
        self._resume_at: tuple[Place, int] | None = None
        #: Blocks that were edited after the running survey took its snapshot.
        self._edited: set[int] = set()
        session.opened.connect(self._forget)
        session.changed.connect(self._update)

    def _forget(self) -> None:
        self.briefs, self.kinds, self._edited = {}, set(), set()
        self.changed.emit()

    def offer_or_attach(self, paths: Sequence[Path]) -> None:
        sentence = self._session.sentence
        if sentence and sentence.bank:
            # A dependency bank is its own gold data.
            self._use(Gold((), ignore))
        if paths:
            self.attach(paths)
        elif beside := pointers_beside(self._session.document.inputs):
            named = beside[0].name if len(beside) == 1 else f"{len(beside)} .prop files"
            offers = {"&Attach as gold": lambda: self.attach(beside)}
            notice = Notice(f"PropBank arguments lie beside these trees: {named}.", offers, False)
            self._session.noticed.emit(notice)

    def attach(self, paths: Sequence[Path]) -> None:
        ours = self._session.document.inputs
        if paths:
            self.attach_inputs(lambda: gold_inputs([path.absolute() for path in paths], ours))

    def attach_inputs(self, find: Callable[[], Sequence[Input]]) -> None:
        """Add gold files to those attached already. The newest wins where layers overlap."""
        session = self._session
        before = session.gold.inputs if session.gold else ()
        problems: list[Problem] = []

        def read(job: Job) -> Gold:
            new = {source.path: source for source in find()}
            kept = [source for source in before if source.path not in new]
            return Gold([*new.values(), *kept], problems.append, job.tick)

        def done(gold: Gold) -> None:
            session.report("gold files", problems)
            if gold.is_empty:
                cause = f" {problems[0]}" if problems else ""
                session.noticed.emit(Notice(f"No gold data was found there.{cause}", passing=False))
                return
            if gold.has_spans:
                session.document.apply({}, replace(session.document.intake, roles=gold))
            self._use(gold)

        session.jobs.start("Reading the gold data", read, done)

    def detach(self) -> None:
        self._session.report("gold files", [])
        self._use(None)

    def _use(self, gold: Gold | None) -> None:
        self._session.gold = gold
        self._session.changed.emit(None)
        self.gold_changed.emit()
        self._session.refresh()

    def set_level(self, level: int) -> None:
        self._session.level = level
        self._use(self._session.gold)

    def _survey(self) -> None:
        session = self._session
        session.jobs.cancel(_COMPARING)
        self._forget()
        gold, converter, level, read = (
            session.gold,
            session.converter,
            session.level,
            session.reader(),
        )
        session.report("alignment", [])
        if gold is None:
            return
        blocks = session.document.blocks

        def work(job: Job) -> list[Problem]:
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
                    problems.append(
                        blocks[place.block].problem(0, cause, "It is not compared.", True)
                    )
            return [*problems, *gold.unused(used)]

        session.jobs.start(_COMPARING, work, self._finish, self._take)

    def _take(self, found: list[tuple[Place, tuple[Brief, ...]]]) -> None:
        for place, briefs in found:
            if place.block not in self._edited:
                self.briefs[place] = briefs
                self.kinds.update(briefs)
        self.changed.emit()

    def _finish(self, problems: list[Problem]) -> None:
        session = self._session
        session.report("alignment", problems)
        self.changed.emit()
        if count := len(problems) + len(session.problems.get("gold files", ())):
            offers = {"Show them": lambda: session.panel_requested.emit("Checks")}
            text = f"Sentences or gold entries that could not be read or aligned: {count:,}."
            session.noticed.emit(Notice(text, offers, passing=False))

    def _update(self, blocks: frozenset[int] | None) -> None:
        session = self._session
        if blocks is None or (session.gold and len(blocks) > _MANY):
            self._survey()
            return
        self._edited |= blocks
        for block in blocks if session.gold else ():
            sentences = session.document.at(block)
            for part in range(len(sentences) + 1):
                self.briefs.pop(Place(block, part), None)
            for part, sentence in enumerate(sentences):
                if briefs := _briefs(sentence, session.study_of(sentence).disagreements):
                    self.briefs[Place(block, part)] = briefs
                    self.kinds.update(briefs)
        self.changed.emit()

    def set_filter(self, kind: str, label: str) -> None:
        self.filter = Brief(kind, label)
        self.changed.emit()

    def passes(self, item: Brief | Disagreement) -> bool:
        return self.filter.kind in ("", item.kind) and self.filter.label in ("", item.label)

    def count(self, place: Place) -> int:
        return sum(map(self.passes, self.briefs.get(place, ())))

    def places(self) -> list[Place]:
        if not any(self.filter):
            return sorted(self.briefs)
        return sorted(place for place in self.briefs if self.count(place))

    def here(self) -> list[Disagreement]:
        """The current sentence's disagreements that pass the filter, marked ones included."""
        study = self._session.study
        return list(filter(self.passes, study.disagreements)) if study else []

    def current(self) -> Disagreement | None:
        """The one that was picked, or else one on the selected arc or word."""
        selection = self._session.selection
        here = self.here()
        if self._current in here and self._selection_of(self._current).words == selection.words:
            return self._current
        on_arc = [d for d in here if selection.arc and selection.arc in (d.gold_arc, d.our_arc)]
        return next(iter(on_arc or [d for d in here if selection.word in d.words]), None)

    @staticmethod
    def _selection_of(disagreement: Disagreement) -> Selection:
        return Selection(
            frozenset(disagreement.words), disagreement.gold_arc or disagreement.our_arc
        )

    def pick(self, disagreement: Disagreement) -> None:
        session = self._session
        self._current = disagreement
        self._resume_at = (session.place, self.here().index(disagreement))
        if disagreement.predicate != session.predicate:
            session.show_predicate(disagreement.predicate)
        session.select(self._selection_of(disagreement))

    def step(self, direction: int) -> None:
        """Go to the next or previous disagreement, round the corpus."""
        session, here, current = self._session, self.here(), self.current()
        session.panel_requested.emit("Disagreements")
        if current:
            start = here.index(current) + direction
        elif self._resume_at and self._resume_at[0] == session.place:
            # The one that was picked has been settled, and the next has moved up into its place.
            start = self._resume_at[1] - (direction < 0)
        else:
            start = 0 if direction > 0 else -1
        if self._pick_open(here[start:] if direction > 0 else here[: start + 1][::-1]):
            return
        places = self.places()[::direction]
        ahead = [p for p in places if (p > session.place if direction > 0 else p < session.place)]
        if places:
            session.go_to((ahead or places)[0])
            self._pick_open(self.here()[::direction])
        else:
            none = "No disagreements are left." if session.gold else "Attach gold data first."
            hidden = "None of this kind or label is left. Choose “All” in the panel for the rest."
            session.prompted.emit(hidden if self.briefs else none)

    def _pick_open(self, candidates: Sequence[Disagreement]) -> bool:
        sentence = self._session.sentence
        for disagreement in candidates:
            if sentence and disagreement.key not in sentence.gold_is_wrong:
                self.pick(disagreement)
                return True
        return False

    def accept(self) -> None:
        current = self.current()
        if current and current.fix:
            self._session.edit(current.fix)
        elif current:
            self._session.prompted.emit(
                "No arc or role is known to be at fault; the heuristics may be. F8 moves on."
            )
        else:
            self._session.prompted.emit("Select a disagreement first (F8).")

    def toggle_gold_is_wrong(self) -> None:
        current, sentence = self.current(), self._session.sentence
        if current and sentence:
            self._session.edit(
                MarkGoldWrong(current.key, current.key not in sentence.gold_is_wrong)
            )
        else:
            self._session.prompted.emit("Select a disagreement first (F8).")
