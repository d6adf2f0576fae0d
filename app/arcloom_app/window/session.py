"""The state of one window: its document, where the user is in it, and the undo stack."""

from __future__ import annotations

import sqlite3
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack
from PySide6.QtWidgets import QWidget

from arcloom.comparison.gold import Gold
from arcloom.conversion.converter import Converter
from arcloom.conversion.glossary import Glossary, glossaries, glossary_for
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.checks import sample_labels
from arcloom.corpus.document import Change, Document, Intake, Place
from arcloom.corpus.journal import Journal
from arcloom.formats.problems import Problem
from arcloom.model.edits import CycleError, Edit, EditError, Reverse, twin_left_behind
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import BEST_LEVEL
from arcloom_app.canvas.scene import Selection
from arcloom_app.canvas.theme import LIGHT, Theme
from arcloom_app.window.jobs import Job, Jobs
from arcloom_app.window.preferences import Preferences, journal_folder
from arcloom_app.window.study import Overlay, Study

#: More changed blocks than this take too long to write on the GUI thread.
_MANY = 150


class Notice(NamedTuple):
    """A message below the canvas, with buttons."""

    text: str
    offers: Mapping[str, Callable[[], object]] = {}
    #: A passing notice concerns the sentence as it is now, and goes when that changes.
    passing: bool = True
    #: Whether Enter answers it at once.
    takes_focus: bool = False


class Step(NamedTuple):
    change: Change
    intake: Intake | None = None
    #: Where the window goes, so that the user sees what changed; None to stay.
    place: Place | None = None


class _Command(QUndoCommand):
    def __init__(self, name: str, session: Session, step: Step, merges: bool) -> None:
        super().__init__(name)
        self._session, self._step, self._merges = session, step, merges

    def redo(self) -> None:
        """Taking a step gives its inverse, so undoing is taking that."""
        self._step = self._session.take(self._step)

    undo = redo

    def id(self) -> int:
        return 1 if self._merges else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Command)
        self._step = self._step._replace(change={**other._step.change, **self._step.change})
        return True


class Session(QObject):
    opened = Signal()
    #: Rows have come or gone, or the list shows other ones.
    rows_changed = Signal()
    #: The blocks whose sentences have changed, or None for all.
    changed = Signal(object)
    #: The current sentence must be shown again; True if it is another one, or is laid out anew.
    refreshed = Signal(bool)
    #: The sentence is the same, but is to be drawn with other marks.
    redrawn = Signal()
    selected = Signal()
    #: Text that is still being typed must be committed now.
    settling = Signal()
    saved = Signal()
    problems_changed = Signal()
    noticed = Signal(Notice)
    prompted = Signal(str)
    panel_requested = Signal(str)

    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        super().__init__(window)
        self.window = window
        self.preferences = preferences
        self.jobs = Jobs(window)
        self.undo_stack = QUndoStack(self)
        self.document = Document((), Converter(load_scheme())).read_all()
        self.journal: Journal | None = None
        #: False once the journal has failed to take an edit.
        self.journal_is_sound = True
        self.level = BEST_LEVEL
        self.theme: Theme = LIGHT
        #: How much larger than usual the user wants text.
        self.magnification = 1.0
        self.shows_equations = False
        self.preds_only = True
        self._reset()

    def _reset(self) -> None:
        self.place = Place(0)
        self.study: Study | None = None
        self.selection = Selection()
        self.predicate: int | None = None
        self.gold: Gold | None = None
        #: Faults in the files, by where they came from: reading, or comparing with gold.
        self.problems: dict[str, list[Problem]] = {}
        #: The title and places of the sentences that the list shows; None for all.
        self.shown: tuple[str, list[Place]] | None = None
        #: Differences from something other than gold, such as another scheme, to mark for now.
        self.preview: Overlay | None = None
        self._labels: Counter[str] | None = None

    @property
    def sentence(self) -> Sentence | None:
        return self.study.sentence if self.study else None

    @property
    def converter(self) -> Converter:
        return self.document.intake.converter

    @property
    def labels(self) -> Counter[str]:
        """The labels that the corpus is seen to use."""
        if self._labels is None:
            self._labels = sample_labels(self.document.snapshot(), 40)
        return self._labels

    @property
    def glossary(self) -> Glossary | None:
        scheme = self.sentence.scheme if self.sentence else None
        named = glossaries().get(scheme.name) if scheme else None
        return named or glossary_for(self.labels)

    def set_document(self, document: Document) -> None:
        self.jobs.cancel()
        self.close_journal()
        self.undo_stack.clear()
        self.document = document
        self._reset()
        self.opened.emit()
        self.go_to(document.place(0) if len(document) else Place(0))

    def start_journal(self, saved: bool = False) -> None:
        """Begin recording, for a document that has just been opened or saved."""
        self.journal_is_sound = True
        try:
            if self.journal and saved:
                self.journal = self.journal.after_saving()
            else:
                snapshot = self.document.snapshot() if saved else None
                self.journal = Journal(journal_folder(), self.document, snapshot)
        except (OSError, sqlite3.Error) as error:
            self.close_journal()
            self._journal_failed(error)

    def close_journal(self) -> None:
        if self.journal:
            self.journal.close()
        self.journal = None

    def _journal_failed(self, error: Exception) -> None:
        self.journal_is_sound = False
        text = f"Edits cannot be kept for recovery in {journal_folder()} ({error}). Save often."
        self.noticed.emit(Notice(text, passing=False))

    def study_of(self, sentence: Sentence) -> Study:
        return Study(sentence, self.converter, self.gold, self.level)

    def show_predicate(self, predicate: int | None) -> None:
        self.predicate = predicate
        self.refresh(moved=True)

    def show_equations(self, shown: bool) -> None:
        self.shows_equations = shown
        self.refresh(moved=True)

    def show_preview(self, overlay: Overlay | None) -> None:
        if overlay != self.preview:
            self.preview = overlay
            self.redrawn.emit()

    def go_to(self, place: Place) -> None:
        self.settling.emit()
        self.place = place
        self.selection, self.predicate = Selection(), None
        self.refresh(moved=True)

    def refresh(self, moved: bool = False) -> None:
        sentence = self.document.sentence(self.place) if len(self.document) else None
        self.study = self.study_of(sentence) if sentence else None
        self.preview = None
        if sentence and self._labels is not None:
            self._labels.update({arc.label for arc in sentence.graph.arcs} - set(self._labels))
        if self.study is None or self.predicate not in self.study.predicates:
            self.predicate = None
        self.refreshed.emit(moved)
        self.selected.emit()

    def select(self, selection: Selection) -> None:
        """Light something up, with its counterparts in the other layers."""
        study = self.study
        if study and selection.arc and (reason := study.reasons.get(selection.arc)):
            selection = replace(selection, nodes=reason.nodes)
        self.selection = selection
        self.selected.emit()

    def edit(self, edit: Edit) -> bool:
        """Make an edit to the current sentence, or say why not."""
        before = self.sentence
        if before is None:
            return False
        try:
            after = edit.apply(before)
        except CycleError as error:
            reversal = Reverse(error.arc.head, error.arc.dependent)
            offers = {"&Reverse the arc": lambda: self.edit(reversal)}
            self.noticed.emit(Notice(str(error), offers, takes_focus=True))
            return False
        except EditError as error:
            self.noticed.emit(Notice(str(error)))
            return False
        if after != before:
            self.commit(edit.name, {self.place: [after]})
            if move := twin_left_behind(before, after):
                text = f"The enhanced arc {move.arc.label} still has the old head."
                self.noticed.emit(Notice(text, {"&Move it too": lambda: self.edit(move)}))
        return True

    def commit(self, name: str, sentences: Mapping[Place, Sequence[Sentence]]) -> None:
        """Put sentences in the place of others, as one step that can be undone."""
        place = self.place if self.place in sentences else min(sentences)
        self.push(name, self.document.replacing(sentences), None, place)

    def push(
        self,
        name: str,
        change: Change,
        intake: Intake | None,
        place: Place | None,
        merges: bool = False,
    ) -> None:
        """With `merges`, consecutive steps are undone as one."""
        self.undo_stack.push(_Command(name, self, Step(change, intake, place), merges))

    def take(self, step: Step) -> Step:
        """Carry out a step of the undo stack. It is in the journal before anything is redrawn."""
        change, intake, place = step
        document, before, rows = self.document, self.sentence, len(self.document)
        former = document.intake
        inverse = document.apply(change, intake and replace(intake, roles=former.roles))
        self._record(change)
        if intake or not self._labels:
            self._labels = None
        if len(document) != rows:
            self._keep_shown_places()
        self.changed.emit(None if intake else frozenset(change))
        shown = document.place(document.row(place or self.place))
        if shown != self.place:
            self.go_to(shown)
        elif intake or shown.block in change:
            self._keep_selection(before, document.sentence(shown))
            self.refresh(moved=bool(before and not before.graph.arcs))
        return Step(inverse, intake and former, place)

    def _record(self, change: Change) -> None:
        if (journal := self.journal) is None:
            return
        try:
            if len(change) > _MANY:
                self.jobs.finish("Recording the changes", lambda job: journal.record(change))
            else:
                journal.record(change)
        except (OSError, sqlite3.Error) as error:
            self._journal_failed(error)

    def _keep_shown_places(self) -> None:
        if self.shown:
            document = self.document
            places = [p for p in self.shown[1] if document.place(document.row(p)) == p]
            self.shown = (self.shown[0], places)
        self.rows_changed.emit()

    def _keep_selection(self, before: Sentence | None, after: Sentence | None) -> None:
        """After an edit, the selection is the arc that it made, or else what still exists."""
        if before is None or after is None:
            return
        new = set(after.graph.arcs).difference(before.graph.arcs)
        old = self.selection
        words = frozenset(w for w in old.words if -len(after.empty_nodes) <= w <= len(after.tokens))
        if before.tree != after.tree or len(before.tokens) != len(after.tokens):
            self.selection = Selection(words)
        elif 0 < len(new) < 3:
            arc = min(new, key=lambda arc: (arc.dependent not in old.words, arc))
            self.selection = Selection(frozenset(arc[:2]), arc)
        elif old.arc and old.arc not in after.graph.arcs:
            self.selection = Selection(words & {old.arc.dependent})
        else:
            self.selection = replace(old, words=words)

    def show_only(self, title: str | None, places: Sequence[Place] = ()) -> None:
        self.shown = (title, list(places)) if title else None
        self.rows_changed.emit()
        if places and self.place not in places:
            self.go_to(places[0])

    def report(self, origin: str, problems: Sequence[Problem]) -> None:
        self.problems[origin] = list(problems)
        self.problems_changed.emit()

    def reader(self) -> Callable[[Job], Iterator[tuple[Place, Sentence]]]:
        """For a job: a function that goes through the corpus as it is now, showing progress."""
        snapshot, loaded = self.document.snapshot(), self.document.loaded

        def sentences(job: Job) -> Iterator[tuple[Place, Sentence]]:
            job.wait_for(loaded)
            for place, sentence in snapshot.sentences():
                job.progress(place.block, len(snapshot.blocks))
                yield place, sentence

        return sentences
