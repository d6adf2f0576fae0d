"""Offering back the edits that a crash left unsaved."""

from __future__ import annotations

import time
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from arcloom.corpus.document import Document, Place
from arcloom.corpus.journal import Abandoned, survey
from arcloom.corpus.recovery import Recovery, recover, recovered_intake, text_of
from arcloom.formats.reading import Input, expand
from arcloom_app.window import dialogs
from arcloom_app.window.jobs import CancelledError, Job
from arcloom_app.window.opening import SAMPLE, Opening, name_of
from arcloom_app.window.preferences import journal_folder, recent_corpora
from arcloom_app.window.session import Notice, Session

_RESTORE, _DISCARD = "Restore the edits", "Discard them"


def describe(left: Abandoned) -> str:
    return f"{name_of([s.path for s in left.inputs])} — changed sentences: {len(left.records):,}"


class Recovering(QObject):
    def __init__(self, session: Session, opening: Opening) -> None:
        super().__init__(session)
        self._session, self._opening = session, opening
        #: A journal whose sentences are open without their corpus. It goes once they are saved.
        self._orphan: tuple[Document, Abandoned] | None = None
        self._has_mentioned_others = False
        opening.finished.connect(self._offer_soon)
        session.saved.connect(self._release_orphan)

    def waiting(self) -> list[Abandoned]:
        """All unsaved work that any crash has left."""
        self._has_mentioned_others = True
        return survey(journal_folder(), own=self._session.journal)[0]

    def _offer_soon(self) -> None:
        document = self._session.document
        QTimer.singleShot(0, self, lambda: self._offer(document))

    def _offer(self, document: Document) -> None:
        session = self._session
        if document is not session.document:
            return
        abandoned, in_use = survey(journal_folder(), document.inputs, session.journal)
        if in_use and self._opening.paths != [SAMPLE]:
            text = (
                "This corpus is open in another window too. If both save to one file, the "
                "later one is warned and can save under another name."
            )
            session.noticed.emit(Notice(text, passing=False))
        for left in reversed(abandoned):
            when = time.strftime("%d %B, %H:%M", time.localtime(left.time))
            text = f"Arcloom stopped before these edits were saved ({when}).\n\n{describe(left)}"
            answer = dialogs.ask(session.window, text, _RESTORE, _DISCARD, "Decide later")
            if answer == _DISCARD or (answer == _RESTORE and self._restore(left)):
                left.discard()
        if not (abandoned or self._has_mentioned_others) and (others := self.waiting()):
            offers = {"Recover them": lambda: self.reopen(others[0])}
            text = f"Unsaved edits are waiting in {describe(others[0])}."
            session.noticed.emit(Notice(text, offers, passing=False))

    def _restore(self, left: Abandoned) -> bool:
        """Say whether the edits are now safe elsewhere."""
        session, document = self._session, self._session.document

        def work(job: Job) -> Recovery:
            job.wait_for(document.loaded)
            return recover(document, left.records)

        try:
            change, displaced = session.jobs.finish("Restoring", work)
        except CancelledError:
            return False
        if change:
            intake = recovered_intake(document, left)
            session.push("Restore Edits", change, intake, Place(min(change)))
        if displaced:
            text = f"The file has changed since. Restored sentences put at its end: {displaced:,}."
            session.noticed.emit(Notice(text, passing=False))
        return session.journal_is_sound

    def reopen(self, left: Abandoned) -> None:
        """Open what a journal belongs to; if that is gone or empty, the edited sentences alone."""
        paths = [source.path for source in left.inputs if source.text is None]
        if all(path.is_file() and path.stat().st_size for path in paths):
            # As it was opened, perhaps as a folder, it is known with its gold data.
            recent = recent_corpora(self._session.preferences)
            known = (r for r in recent if [s.path.resolve() for s in expand(r)] == paths)
            self._opening.open_inputs(left.inputs, next(known, paths))
        elif self._opening.open_inputs(
            [Input(Path("recovered"), "conllu", text=text_of(left.records))]
        ):
            self._orphan = (self._session.document, left)
            text = "The files that these edited sentences came from are gone. Save to keep them."
            self._session.noticed.emit(Notice(text, passing=False))
            self._session.undo_stack.resetClean()

    def _release_orphan(self) -> None:
        if self._orphan and self._orphan[0] is self._session.document:
            self._orphan[1].discard()
        self._orphan = None
