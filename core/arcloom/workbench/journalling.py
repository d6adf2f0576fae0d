"""Keeping the journal of the open corpus. If that fails, work goes on with a warning."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.corpus.document import Change
from arcloom.workbench.history import MANY_SENTENCES
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import journal_folder

if TYPE_CHECKING:
    from arcloom.corpus.journal import Journal
    from arcloom.corpus.side_files import SideFile
    from arcloom.corpus.storage import Destination
    from arcloom.workbench.workbench import Workbench


class Journalling(Part):
    def __init__(self, bench: Workbench) -> None:
        self._journal: Journal | None = None
        super().__init__(bench)

    def reset(self) -> None:
        self.close()
        self._failure: Exception | None = None

    @property
    def is_sound(self) -> bool:
        """Whether the journal has every unsaved edit."""
        return self._failure is None

    @property
    def path(self) -> Path | None:
        return self._journal.path if self._journal else None

    def close(self, keep: bool = False) -> None:
        if self._journal:
            self._journal.close(keep)
        self._journal = None

    def _attempt(self, write: Callable[[Journal], object]) -> None:
        """It may run in a job, so it only notes a failure."""
        from arcloom.corpus.journal import Journal

        try:
            if self._journal is None:
                self._journal = Journal(journal_folder(), self._bench.saving.storage)
            if self._failure:
                # It has missed something, and now catches up.
                self._journal.record_all()
                self._failure = None
            write(self._journal)
        except Exception as error:
            # Whatever the cause, the edit has been made, and must still reach the history.
            self._failure = error

    def _write(self, write: Callable[[Journal], object], is_long: bool = False) -> None:
        was_sound = self.is_sound
        if is_long:
            title = "Recording the changes"
            self._bench.jobs.finish(title, lambda job: self._attempt(write), cancellable=False)
        else:
            self._attempt(write)
        if was_sound:
            self.warn_if_unsound()

    def warn_if_unsound(self) -> None:
        if self._failure:
            self._bench.messages.inform(
                f"Edits cannot be kept for recovery in {journal_folder()} ({self._failure}). "
                "Save often."
            )

    def begin(self) -> None:
        """Its lock tells other windows that the corpus is open."""
        self._write(lambda journal: None)

    def record(self, change: Change, has_new_scheme: bool) -> None:
        document = self._bench.document
        is_long = len(change) > MANY_SENTENCES or (
            has_new_scheme and len(document) > MANY_SENTENCES
        )
        self._write(lambda journal: journal.record(change), is_long)

    def expect(self, destination: Destination, checksum: int, sides: Sequence[SideFile]) -> None:
        self._attempt(lambda journal: journal.expect(destination, checksum, sides))

    def confirm(self, destination: Destination) -> None:
        self._attempt(lambda journal: journal.confirm(destination))

    def start_afresh(self) -> None:
        """All is on the disk, perhaps in another file than before."""
        self.reset()
        self.begin()

    def resume(self) -> None:
        """Begin another journal after `close`, with all that is unsaved."""
        self._write(lambda journal: journal.record_all(), is_long=True)
