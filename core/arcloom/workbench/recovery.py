"""Keeping the journal, and offering back the edits that a crash left unsaved."""

from __future__ import annotations

import sqlite3
import time
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.corpus.document import Change, Place
from arcloom.corpus.journal import Abandoned, Journal, survey
from arcloom.corpus.recovery import recover, recovered_intake, text_of
from arcloom.formats.reading import Input, expand
from arcloom.interruption import CancelledError
from arcloom.workbench.history import SchemeChoice, Step
from arcloom.workbench.opening import name_of
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import journal_folder

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench

_RESTORE, _DISCARD = "Restore the edits", "Discard them"
#: More changed blocks than this take too long to write without showing progress.
_MANY = 150


def describe(left: Abandoned) -> str:
    return f"{name_of([s.path for s in left.inputs])} — changed sentences: {len(left.records):,}"


class Recovery(Part):
    def __init__(self, bench: Workbench) -> None:
        self._journal: Journal | None = None
        self._has_mentioned_others = False
        super().__init__(bench)

    def reset(self) -> None:
        self.close()
        #: False once the journal has failed to take an edit.
        self._is_sound = True
        #: A journal whose sentences are open without their corpus. It goes once they are saved.
        self._orphan: Abandoned | None = None

    def close(self, keep: bool = False) -> None:
        if self._journal:
            self._journal.close(keep)
        self._journal = None

    def begin(self) -> None:
        """A corpus has been opened."""
        try:
            self._journal = Journal(journal_folder(), self._bench.document)
        except (OSError, sqlite3.Error) as error:
            self._fail(error)
        self._bench.jobs.postpone(self._offer)

    def after_saving(self) -> None:
        document, self._is_sound = self._bench.document, True
        try:
            fresh = Journal(journal_folder(), document, document.snapshot())
        except (OSError, sqlite3.Error) as error:
            fresh = None
            self._fail(error)
        self.close()
        self._journal = fresh
        if self._orphan:
            self._orphan.discard()
        self._orphan = None

    def record(self, change: Change) -> None:
        if (journal := self._journal) is None:
            return
        try:
            if len(change) > _MANY:
                self._bench.jobs.finish(
                    "Recording the changes", lambda job: journal.record(change), cancellable=False
                )
            else:
                journal.record(change)
        except (OSError, sqlite3.Error) as error:
            self._fail(error)

    def _fail(self, error: Exception) -> None:
        self._is_sound = False
        self._bench.messages.inform(
            f"Edits cannot be kept for recovery in {journal_folder()} ({error}). Save often."
        )

    def waiting(self) -> list[Abandoned]:
        """All unsaved work that any crash has left."""
        self._has_mentioned_others = True
        return survey(journal_folder(), own=self._journal)[0]

    def _offer(self) -> None:
        bench = self._bench
        abandoned, in_use = survey(journal_folder(), bench.document.inputs, self._journal)
        if in_use and not bench.opening.is_sample:
            bench.messages.inform(
                "This corpus is open in another window too. If both save to one file, the "
                "later one is warned and can save under another name."
            )
        for left in reversed(abandoned):
            when = time.strftime("%d %B, %H:%M", time.localtime(left.time))
            text = f"Arcloom stopped before these edits were saved ({when}).\n\n{describe(left)}"
            answer = bench.user.ask(text, _RESTORE, _DISCARD, "Decide later")
            if answer == _DISCARD or (answer == _RESTORE and self._restore(left)):
                left.discard()
        if not (abandoned or self._has_mentioned_others) and (others := self.waiting()):
            bench.messages.inform(
                f"Unsaved edits are waiting in {describe(others[0])}.",
                {"Recover them": lambda: self.reopen(others[0])},
            )

    def _restore(self, left: Abandoned) -> bool:
        """Say whether the edits are now safe elsewhere."""
        bench, document = self._bench, self._bench.document
        try:
            bench.opening.wait_until_read()
            change, displaced = bench.jobs.finish(
                "Restoring", lambda job: recover(document, left.records)
            )
        except CancelledError:
            return False
        if change:
            intake = recovered_intake(document, left)
            scheme = SchemeChoice(intake.converter, intake.reconverts) if intake else None
            bench.history.push("Restore Edits", Step(change, Place(min(change)), scheme))
        if displaced:
            bench.messages.inform(
                f"The file has changed since. Restored sentences put at its end: {displaced:,}."
            )
        return self._is_sound

    def reopen(self, left: Abandoned) -> None:
        """Open what a journal belongs to; if that is gone or empty, the edited sentences alone."""
        bench = self._bench
        paths = [source.path for source in left.inputs if source.text is None]
        if all(path.is_file() and path.stat().st_size for path in paths):
            # As it was opened, perhaps as a folder, it is known with its gold data.
            recent = bench.preferences.recent_corpora()
            known = (r for r in recent if [s.path.resolve() for s in expand(r)] == paths)
            bench.opening.open_inputs(left.inputs, next(known, paths))
            return
        alone = Input(Path("recovered"), "conllu", text=text_of(left.records))
        if bench.opening.open_inputs([alone]):
            self._orphan = left
            bench.history.mark_saved(False)
            bench.messages.inform(
                "The files that these edited sentences came from are gone. Save to keep them."
            )
