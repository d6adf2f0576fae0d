"""Save: what to ask first, and what to offer when writing fails."""

from __future__ import annotations

from pathlib import Path

from arcloom.formats.registry import split_name
from arcloom.interruption import CancelledError
from arcloom.workbench.checks import Origin
from arcloom.workbench.events import Event
from arcloom.workbench.part import Part
from arcloom.workbench.user import CANCEL, FileKind

_ELSEWHERE, _OVERWRITE = "Save elsewhere…", "Save over it"


def cannot_write(path: Path, error: Exception) -> str:
    cause = error.strerror if isinstance(error, OSError) else None
    because = f"“{path.name}” could not be written: {cause}." if cause else str(error)
    return f"{because}\n\nNothing on disk was changed, and your edits are still here."


class Saving(Part):
    def suggestion(self, extension: str) -> Path:
        """A name for a file that is made from the corpus."""
        document = self._bench.document
        first = document.path or document.inputs[0].path
        stem, _ = split_name(first.name)
        is_several = document.path is None and len(document.inputs) > 1
        return (
            self._bench.opening.folder / f"{first.parent.name if is_several else stem}{extension}"
        )

    def may_leave(self) -> bool:
        """Whether the corpus may be closed, after asking about any unsaved edits."""
        bench = self._bench
        bench.user.commit_typing()
        if not bench.history.has_unsaved_edits:
            return True
        answer = bench.user.ask("There are unsaved edits.", "Save", "Discard the edits", CANCEL)
        return self.save() if answer == "Save" else answer != CANCEL

    def save(self) -> bool:
        try:
            self._bench.opening.wait_until_read()
        except CancelledError:
            return False
        path = self._bench.document.path
        return self._write(path) if path else self.save_as()

    def save_as(self) -> bool:
        kinds = [FileKind("CoNLL-U", ".conllu")]
        path = self._bench.user.file_to_write("Save As", self.suggestion(".conllu"), kinds)
        return path is not None and self._write(path)

    def _write(self, path: Path, overwrite: bool = False) -> bool:
        from arcloom.corpus import saving

        bench, document = self._bench, self._bench.document
        try:
            bench.opening.wait_until_read()
            bench.jobs.finish(
                "Saving", lambda job: saving.save(document, path, job.progress, overwrite)
            )
        except CancelledError:
            return False
        except saving.ChangedOnDiskError as error:
            text = f"{error}\n\nSaving over it would lose those changes."
            answer = bench.user.ask(text, _ELSEWHERE, _OVERWRITE, CANCEL)
            if answer == _OVERWRITE:
                return self._write(path, overwrite=True)
            return answer == _ELSEWHERE and self.save_as()
        except (OSError, saving.ConflictError) as error:
            answer = bench.user.ask(cannot_write(path, error), _ELSEWHERE, CANCEL)
            return answer == _ELSEWHERE and self.save_as()
        bench.recovery.after_saving()
        bench.history.mark_saved()
        bench.opening.remember_position()
        bench.events.publish(Event.SAVED)
        text = f"Saved {path.name}."
        has_faults = any(not p.is_warning for p in bench.checks.problems.get(Origin.FILES, ()))
        if has_faults and document.blocks[0].source.format != "conllu":
            text += " Sentences that could not be read are only in the source."
        bench.messages.say(text)
        return True
