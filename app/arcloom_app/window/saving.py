"""Save and Export in the window: what to ask first, and what to offer when writing fails."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from arcloom.corpus import saving
from arcloom.formats.losses import NO_TREE, describe
from arcloom.formats.registry import Format, split_name
from arcloom.model.sentence import Sentence
from arcloom_app.window import dialogs
from arcloom_app.window.dialogs import CANCEL
from arcloom_app.window.jobs import CancelledError, Job
from arcloom_app.window.session import Session

_ELSEWHERE = "Save elsewhere…"


def cannot_write(path: Path, error: Exception) -> str:
    cause = getattr(error, "strerror", None)
    because = f"“{path.name}” could not be written: {cause}." if cause else str(error)
    return f"{because}\n\nNothing on disk was changed, and your edits are still here."


class Saving:
    def __init__(self, session: Session, folder: Callable[[], Path]) -> None:
        self._session, self._folder = session, folder

    def suggestion(self, extension: str) -> Path:
        document = self._session.document
        first = document.path or document.inputs[0].path
        several = document.path is None and len(document.inputs) > 1
        return self._folder() / (
            (first.parent.name if several else split_name(first.name)[0]) + extension
        )

    def may_leave(self) -> bool:
        """Whether the document may be closed, after asking about any unsaved edits."""
        self._session.settling.emit()
        if self._session.undo_stack.isClean():
            return True
        answer = dialogs.ask(
            self._session.window, "There are unsaved edits.", "Save", "Discard the edits", CANCEL
        )
        return self.save() if answer == "Save" else answer != CANCEL

    def _wait_until_read(self) -> None:
        loaded = self._session.document.loaded
        if not loaded.is_set():
            self._session.jobs.finish("Reading", lambda job: job.wait_for(loaded))

    def save(self) -> bool:
        try:
            self._wait_until_read()
        except CancelledError:
            return False
        path = self._session.document.path
        return self._write(path) if path else self.save_as()

    def save_as(self) -> bool:
        kinds = [("CoNLL-U", ".conllu")]
        path = dialogs.file_to_write(
            self._session.window, "Save As", self.suggestion(".conllu"), kinds
        )
        return path is not None and self._write(path)

    def _write(self, path: Path, overwrite: bool = False) -> bool:
        session, document = self._session, self._session.document
        try:
            self._wait_until_read()
            session.jobs.finish(
                "Saving", lambda job: saving.save(document, path, job.progress, overwrite)
            )
        except CancelledError:
            return False
        except saving.ChangedOnDiskError as error:
            text = f"{error}\n\nSaving over it would lose those changes."
            answer = dialogs.ask(session.window, text, _ELSEWHERE, "Save over it", CANCEL)
            if answer == "Save over it":
                return self._write(path, overwrite=True)
            return answer == _ELSEWHERE and self.save_as()
        except (OSError, saving.ConflictError) as error:
            answer = dialogs.ask(session.window, cannot_write(path, error), _ELSEWHERE, CANCEL)
            return answer == _ELSEWHERE and self.save_as()
        session.start_journal(saved=True)
        session.undo_stack.setClean()
        session.saved.emit()
        faults = [p for p in session.problems.get("files", ()) if not p.is_warning]
        converted = any(block.source.format != "conllu" for block in document.blocks[:1])
        left_out = " Sentences that could not be read are only in the source." * bool(
            faults and converted
        )
        session.prompted.emit(f"Saved {path.name}.{left_out}")
        return True

    def export(self, target: Format) -> None:
        snapshot = self._session.document.snapshot()
        self._export(
            target, target.write, lambda job: saving.export_losses(snapshot, target, job.progress)
        )

    def export_fstructures(self, target: Format) -> None:
        read = self._session.reader()

        def write(sentence: Sentence) -> str:
            from arcloom.lfg.analysis import analyse
            from arcloom.lfg.batch import export

            return export(analyse(sentence), target.name) if sentence.tree else ""

        def count_losses(job: Job) -> Counter[str]:
            trees = Counter(sentence.tree is not None for _, sentence in read(job))
            return +Counter(
                {
                    "trees, arcs and all else but f-structures, of sentences": trees[True],
                    NO_TREE: trees[False],
                }
            )

        self._export(target, write, count_losses)

    def _export(
        self,
        target: Format,
        write: Callable[[Sentence], str],
        count_losses: Callable[[Job], Counter[str]],
    ) -> None:
        window, kinds = self._session.window, [(target.title, target.extensions[0])]
        with suppress(CancelledError):
            self._wait_until_read()
            if lost := self._session.jobs.finish("Checking what the format can hold", count_losses):
                listed = "".join(f"\n  •  {line}" for line in describe(lost))
                text = f"{target.title} has no place for:\n{listed}\n\nSave keeps them, as CoNLL-U."
                if dialogs.ask(window, text, "Export without them", CANCEL) == CANCEL:
                    return
            while path := dialogs.file_to_write(
                window, "Export", self.suggestion(kinds[0][1]), kinds
            ):
                if self._export_to(path, write, target.header):
                    return

    def _export_to(self, path: Path, write: Callable[[Sentence], str], header: str) -> bool:
        """Say whether the matter is settled, by success or by the user's giving up."""
        session = self._session
        try:
            session.jobs.finish(
                "Exporting",
                lambda job: saving.export(session.document, path, write, header, job.progress),
            )
        except (OSError, saving.ConflictError) as error:
            answer = dialogs.ask(
                session.window, cannot_write(path, error), "Export elsewhere…", CANCEL
            )
            return answer == CANCEL
        session.prompted.emit(f"Exported {path.name}.")
        return True
