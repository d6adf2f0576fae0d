"""Undo and redo. Every change to the open corpus is a step that is taken here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from arcloom.comparison.gold import Gold
from arcloom.conversion.converter import Converter
from arcloom.corpus.document import Change, Place
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.part import Part

#: Work on more sentences than this takes too long for the thread that draws the window.
MANY_SENTENCES = 100


class SchemeChoice(NamedTuple):
    converter: Converter
    #: Whether trees that came with arcs of another scheme are converted again.
    reconverts: bool


class GoldChoice(NamedTuple):
    gold: Gold | None


class Step(NamedTuple):
    """Taking a step gives the step that takes it back."""

    change: Change
    #: Where the user goes, so that they see what changed; None to stay.
    place: Place | None = None
    #: None leaves the scheme, or the gold data, as it is.
    scheme: SchemeChoice | None = None
    gold: GoldChoice | None = None


class _Entry(NamedTuple):
    name: str
    step: Step
    #: The revision that taking the step leads to.
    revision: object
    merges: bool = False


class History(Part):
    def reset(self) -> None:
        self._undo: list[_Entry] = []
        self._redo: list[_Entry] = []
        #: Stands for the state of the corpus. Gold data is no part of that.
        self._revision = object()
        self._saved_revision = self._revision

    @property
    def has_unsaved_edits(self) -> bool:
        return self._revision is not self._saved_revision

    @property
    def undo_name(self) -> str:
        """What Undo would take back; empty if there is nothing."""
        return self._undo[-1].name if self._undo else ""

    @property
    def redo_name(self) -> str:
        return self._redo[-1].name if self._redo else ""

    def mark_saved(self, is_saved: bool = True) -> None:
        self._saved_revision = self._revision if is_saved else object()
        self._bench.events.publish(Event.HISTORY)

    def commit(
        self,
        name: str,
        sentences: Mapping[Place, Sequence[Sentence]],
        stays: bool = False,
        as_given: bool = False,
    ) -> None:
        """Put sentences in the place of others, as one step that can be undone.

        The user is taken to one of them, unless the step `stays`. With `as_given`, not even their
        guessed columns are renewed.
        """
        here = self._bench.focus.place
        place = here if stays or here in sentences else min(sentences)
        change = dict(self._replacing(sentences))
        for (block, part), (given, *_) in sentences.items() if as_given else ():
            if renewed := change[block]:
                change[block] = (*renewed[:part], given, *renewed[part + 1 :])
        self.push(name, Step(change, place))

    def _replacing(self, sentences: Mapping[Place, Sequence[Sentence]]) -> Change:
        document = self._bench.document
        if len(sentences) <= MANY_SENTENCES:
            return document.replacing(sentences)
        snapshot = document.snapshot()
        return self._bench.jobs.finish(
            "Making the changes", lambda job: snapshot.replacing(sentences), cancellable=False
        )

    def push(self, name: str, step: Step, merges: bool = False) -> None:
        """Take a step that can be undone. With `merges`, consecutive ones are undone as one."""
        rows = len(self._bench.document)
        inverse = self._apply(step)
        last = self._undo[-1] if self._undo else None
        if merges and last and last.merges and self.has_unsaved_edits:
            change = {**inverse.change, **last.step.change}
            self._undo[-1] = last._replace(step=last.step._replace(change=change))
        else:
            self._undo.append(_Entry(name, inverse, self._revision, merges))
        # Gold data alone changes no sentence, so what was undone can still be redone.
        if step.change or step.scheme:
            self._redo, self._revision = [], object()
        self._show(step, rows)

    def begin_with(self, gold: GoldChoice) -> None:
        """Attach the gold data that a corpus was opened with, which is nothing to undo."""
        step = Step({}, gold=gold)
        self._apply(step)
        self._show(step, len(self._bench.document))

    def undo(self) -> None:
        self._bench.user.commit_typing()
        self._move(self._undo, self._redo, "Undid")

    def redo(self) -> None:
        self._bench.user.commit_typing()
        self._move(self._redo, self._undo, "Redid")

    def _move(self, source: list[_Entry], target: list[_Entry], verb: str) -> None:
        if source:
            entry, rows = source.pop(), len(self._bench.document)
            target.append(entry._replace(step=self._apply(entry.step), revision=self._revision))
            self._revision = entry.revision
            with self._bench.events.together():
                self._show(entry.step, rows)
                self._bench.messages.say(f"{verb}: {entry.name}.")

    def _apply(self, step: Step) -> Step:
        """Change the corpus, and write the journal before anything is redrawn."""
        bench, document = self._bench, self._bench.document
        former = intake = document.intake
        inverse = Step({}, step.place)
        if step.scheme:
            converter, reconverts = step.scheme
            intake = replace(intake, converter=converter, reconverts=reconverts)
            inverse = inverse._replace(scheme=SchemeChoice(former.converter, former.reconverts))
        if step.gold:
            gold = step.gold.gold
            intake = replace(intake, roles=gold if gold and gold.has_spans else None)
            inverse = inverse._replace(gold=GoldChoice(bench.gold.swap(gold)))
        undone = document.apply(step.change, None if intake is former else intake)
        if step.change or step.scheme:
            bench.journal.record(step.change, step.scheme is not None)
        return inverse._replace(change=undone)

    def _show(self, step: Step, rows_before: int) -> None:
        bench, document, focus = self._bench, self._bench.document, self._bench.focus
        changes_all = bool(step.scheme or step.gold)
        with bench.events.together():
            bench.labels.corpus_changed(step.scheme is not None)
            if len(document) != rows_before:
                bench.listing.drop_vanished()
            bench.disagreements.update(None if changes_all else frozenset(step.change))
            place = document.nearest(step.place or focus.place)
            if place != focus.place:
                focus.arrive(place)
            elif changes_all or place.block in step.change:
                focus.follow_edit()
            bench.events.publish(Event.CONTENT | Event.HISTORY)
        if step.gold:
            bench.opening.remember_position()
