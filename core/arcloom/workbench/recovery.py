"""Offering back the edits that a crash left unsaved."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.corpus.document import Change, Intake, Place
from arcloom.formats.problems import FormatError
from arcloom.formats.reading import Input, expand
from arcloom.interruption import CancelledError
from arcloom.model.sentence import Sentence, Status
from arcloom.workbench.history import SchemeChoice, Step
from arcloom.workbench.messages import counted
from arcloom.workbench.opening import name_of
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import existing, journal_folder

if TYPE_CHECKING:
    from arcloom.corpus.abandoned import Abandoned, Survey
    from arcloom.workbench.workbench import Workbench

_RESTORE, _DISCARD, _LATER = "Restore the edits", "Discard them", "Decide later"
_BOTH, _THESE, _SHOWN = "Keep both", "Take these", "Keep what is shown"


def describe(left: Abandoned) -> str:
    name = name_of([source.path for source in left.inputs])
    if left.changed_sentences:
        return f"{name} — {counted(left.changed_sentences, 'changed sentence')}"
    return f"{name} — a switch of scheme" if left.has_edits else f"{name} — an unfinished save"


def _named(ids: Sequence[str]) -> str:
    return f"{', '.join(ids[:5])} and {len(ids) - 5:,} more" if ids[5:] else ", ".join(ids)


class Recovery(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._has_mentioned_others = False
        #: A journal that the user has asked for already, while the corpus is opened anew for it.
        self._wanted: Path | None = None

    def reset(self) -> None:
        #: A journal whose sentences are open without their corpus. It goes once they are saved.
        self._orphan: Abandoned | None = None

    def _survey(self, inputs: Sequence[Input] = ()) -> Survey:
        from arcloom.corpus.abandoned import survey
        from arcloom.corpus.journal_format import remove_journal

        found = survey(journal_folder(), inputs, self._bench.journal.path)
        for path in found.damaged:
            self._bench.messages.inform(
                f"A record of unsaved edits is damaged, and cannot be read: {path}",
                {"Delete it": partial(remove_journal, path)},
            )
        for path in found.newer:
            self._bench.messages.inform(
                f"A newer Arcloom has left unsaved edits in {path}. Use that one to restore them."
            )
        return found

    def waiting(self) -> list[Abandoned]:
        """All unsaved work that any crash has left."""
        self._has_mentioned_others = True
        return self._survey().abandoned

    def release_orphan(self) -> None:
        if self._orphan:
            self._orphan.discard()
        self._orphan = None

    def offer(self) -> None:
        """A corpus has been opened."""
        bench, wanted, self._wanted = self._bench, self._wanted, None
        found = self._survey(bench.document.inputs)
        if found.is_in_use and not bench.opening.is_sample:
            bench.messages.inform(
                "This corpus is open in another window too. If both save to one file, the "
                "later one is warned, and can combine the two or save under another name."
            )
        if self._finish_saves(found.abandoned):
            self._wanted = wanted
            bench.opening.reopen()
            return
        document = bench.document
        # The newest comes first, since the older ones are asked about where they differ.
        for left in found.abandoned:
            answer = _RESTORE if left.path == wanted else self._ask(left)
            if answer == _DISCARD or (answer == _RESTORE and self._restore(left)):
                left.discard()
            if bench.document is not document:
                return
        if not (found.abandoned or self._has_mentioned_others) and (others := self.waiting()):
            bench.messages.inform(
                f"Unsaved edits are waiting in {describe(others[0])}.",
                {"Recover them": lambda: self.reopen(others[0])},
            )

    def _finish_saves(self, journals: Sequence[Abandoned]) -> bool:
        """Say whether any file was written, so that the corpus must be read again."""
        unfinished = [left for left in journals if left.unfinished]
        try:
            for left in unfinished:
                left.finish_save()
        except OSError as error:
            self._bench.messages.inform(
                f"Arcloom stopped in the middle of saving, and cannot finish that now ({error}). "
                "Some marks are not shown until it can. It tries again at the next opening."
            )
            return False
        return bool(unfinished)

    def _ask(self, left: Abandoned) -> str:
        if left.unfinished:
            return _LATER
        when = time.strftime("%d %B, %H:%M", time.localtime(left.time))
        text = f"Arcloom stopped before these edits were saved ({when}).\n\n{describe(left)}"
        if left.is_damaged:
            text += "\n\nThe record of these edits is damaged, so some of them are missing."
        return self._bench.user.ask(text, _RESTORE, _DISCARD, _LATER)

    def _restore(self, left: Abandoned) -> bool:
        """Say whether the edits are now safe elsewhere."""
        from arcloom.corpus.recovery import recover

        bench, document = self._bench, self._bench.document
        try:
            bench.opening.wait_until_read()
            if left.first_records and any(file.twin for file in document.files):
                # The release that wrote this journal opened twins one after the other.
                self._wanted = left.path
                bench.opening.reopen(pairs_twins=False)
                return False
            intake = self._intake_of(left)
            recovered = bench.jobs.finish("Restoring", lambda job: recover(document, left, intake))
        except CancelledError:
            return False
        if (change := self._reconciled(recovered.change, intake)) is None:
            return False
        place = Place(min(change)) if change else None
        scheme = SchemeChoice(intake.converter, intake.reconverts)
        bench.history.push("Restore Edits", Step(change, place, scheme))
        if recovered.displaced:
            bench.messages.inform(
                "Someone has changed or removed these sentences in the file since: "
                f"{_named(recovered.displaced)}. Your version of each is flagged, and stands "
                "after theirs or at the end of the file. Delete the one that you do not want."
            )
        if recovered.unreadable:
            bench.messages.inform(
                f"The edits to {counted(recovered.unreadable, 'sentence')} could not be read, "
                "and were not restored."
            )
        return bench.journal.is_sound and not recovered.unreadable

    def _intake_of(self, left: Abandoned) -> Intake:
        """With the scheme that was in use, unless edits in another are on the screen already."""
        from arcloom.corpus.recovery import recovered_intake

        bench = self._bench
        try:
            if not bench.document.snapshot().changes:
                return recovered_intake(bench.document, left) or bench.document.intake
        except FormatError as error:
            bench.messages.inform(f"The scheme that was in use could not be loaded. {error}")
        return bench.document.intake

    def _reconciled(self, change: dict[int, tuple[Sentence, ...]], intake: Intake) -> Change | None:
        """Two journals may have the same sentence in different states, or in different schemes.

        Gives None if the user will decide later.
        """
        from arcloom.conversion.reconverting import converted

        document = self._bench.document
        shown = document.snapshot().changes
        if not shown:
            return change
        for block, sentences in change.items():
            change[block] = tuple(
                converted(s, intake.converter) if s.scheme not in (None, intake.converter.id) else s
                for s in sentences
            )
        disputed = [block for block in change if shown.get(block, change[block]) != change[block]]
        if not disputed:
            return change
        ids = [next(iter((*shown[block], *change[block]))).id for block in disputed]
        text = (
            f"These edits disagree with those that are shown already, about {_named(ids)}.\n\n"
            "If you keep both, these come second and are flagged, for you to delete one."
        )
        answer = self._bench.user.ask(text, _BOTH, _THESE, _SHOWN, _LATER)
        if answer == _LATER:
            return None
        for block in disputed if answer != _THESE else ():
            flagged = (replace(s, status=Status.FLAGGED) for s in change.pop(block))
            if answer == _BOTH:
                change[block] = (*shown[block], *flagged)
        return change

    def reopen_with_edits(self) -> None:
        """Read the files again, which someone else has changed, and put the unsaved edits in."""
        bench = self._bench
        self._wanted = bench.journal.path
        bench.journal.close(keep=True)
        bench.history.mark_saved()
        if not bench.opening.reopen():
            self._wanted = None
            bench.history.mark_saved(False)
            bench.journal.resume()

    def reopen(self, left: Abandoned) -> None:
        """Open what a journal belongs to; if that is gone or empty, the edited sentences alone."""
        bench = self._bench
        paths = [source.path for source in left.inputs if source.text is None]
        if len(existing(map(str, paths))) == len(paths) and all(p.stat().st_size for p in paths):
            # As it was opened, perhaps as a folder, it is known with its gold data.
            recent = bench.preferences.recent_corpora()
            known = (r for r in recent if [s.path.resolve() for s in expand(r)] == paths)
            bench.opening.open_inputs(left.inputs, next(known, paths))
        elif not left.text():
            bench.user.tell("The files are gone, and these edits cannot be restored without them.")
            left.discard()
        elif bench.opening.open_inputs([Input(Path("recovered"), "conllu", text=left.text())]):
            self._orphan = left
            bench.history.mark_saved(False)
            bench.messages.inform(
                "The files that these edited sentences came from are gone. Save to keep them."
            )
