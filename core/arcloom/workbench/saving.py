"""Save: what to ask first, and what to offer when writing fails."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.formats.problems import FormatError
from arcloom.formats.registry import split_name
from arcloom.interruption import CancelledError
from arcloom.workbench.checks import Origin
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.part import Part
from arcloom.workbench.user import CANCEL, FileKind

if TYPE_CHECKING:
    from arcloom.corpus.saving import Save
    from arcloom.corpus.storage import Destination, Storage

_COPY, _IN_PLACE = "Save a CoNLL-U copy…", "Save in place"
_ELSEWHERE, _OVERWRITE, _MERGE = "Save elsewhere…", "Save over it", "Combine with mine"
_UPDATE, _LEAVE = "Update the pointers", "Leave them"
_MOST_NAMED = 6


def names_of(paths: Sequence[Path]) -> str:
    names = ", ".join(path.name for path in paths[:_MOST_NAMED])
    return f"{names} and {len(paths) - _MOST_NAMED:,} more" if paths[_MOST_NAMED:] else names


def cannot_write(path: Path, error: Exception, written: Sequence[Path] = ()) -> str:
    cause = error.strerror if isinstance(error, OSError) else None
    because = f"“{path.name}” could not be written: {cause}." if cause else str(error)
    if written:
        return (
            f"{because}\n\nThese were saved: {names_of(written)}. Your other edits are still here."
        )
    return f"{because}\n\nNothing on disk was changed, and your edits are still here."


def _write_copy(save: Save, path: Path, job: Job) -> None:
    save.write_copy(path, job.progress)


class Saving(Part):
    def reset(self) -> None:
        self._storage: Storage | None = None
        #: The file that Save writes, once the corpus has been saved as one copy.
        self.copy_path: Path | None = None
        #: None until the user has been asked.
        self._updates_pointers: bool | None = None

    @property
    def storage(self) -> Storage:
        """It is made when first needed, which keeps the writers off the start-up path."""
        from arcloom.corpus.storage import Storage

        if self._storage is None:
            self._storage = Storage(self._bench.document)
        return self._storage

    @property
    def has_written_trees(self) -> bool:
        return self._storage is not None and self._storage.has_written_trees

    def suggestion(self, extension: str) -> Path:
        """A name for a file that is made from the corpus."""
        document = self._bench.document
        first = self.copy_path or document.files[0].path
        stem, _ = split_name(first.name)
        name = first.parent.name if len(document.files) > 1 and not self.copy_path else stem
        path = self._bench.opening.folder / f"{name}{extension}"
        is_taken = self.storage.is_protected(path, self._bench.gold.inputs)
        return path.with_name(f"{name}-copy{extension}") if is_taken else path

    def may_leave(self) -> bool:
        """Whether the corpus may be closed, after asking about any unsaved edits."""
        bench = self._bench
        bench.user.commit_typing()
        if not bench.history.has_unsaved_edits:
            return True
        answer = bench.user.ask("There are unsaved edits.", "Save", "Discard the edits", CANCEL)
        return self.save() if answer == "Save" else answer != CANCEL

    def save(self) -> bool:
        """Put each correction into the file that it came from. Says whether all is saved."""
        return self._save(cleans=False)

    def clean(self) -> bool:
        """Save, and move Arcloom's comments out of the CoNLL-U files into their companions."""
        return self._save(cleans=True)

    @property
    def can_clean(self) -> bool:
        return not self.copy_path and any(file.commented for file in self._bench.document.files)

    def _save(self, cleans: bool) -> bool:
        from arcloom.corpus.saving import Save

        bench, storage = self._bench, self.storage
        try:
            bench.opening.wait_until_read()
        except CancelledError:
            return False
        commented = [each for each in storage.destinations() if cleans and each.file.commented]
        unsaved = list(dict.fromkeys([*storage.unsaved(), *commented]))
        concerned = unsaved or [storage.destination_of(bench.focus.place.block)]
        is_text = not storage.copy and bench.document.inputs[0].text is not None
        if is_text or (bench.opening.is_sample and not storage.copy):
            return self.save_as()
        if obstacle := next(filter(None, map(storage.obstacle, concerned)), ""):
            text = f"{obstacle}\n\nA CoNLL-U copy holds everything."
            return bench.user.ask(text, _COPY, CANCEL) == _COPY and self.save_as()
        if (answer := self._ask_about_sources(concerned)) != _IN_PLACE:
            return answer == _COPY and self.save_as()
        save = Save(storage, bench.journal, bench.gold.attached, cleans=commented)
        return self._run(save, unsaved)

    def _ask_about_sources(self, destinations: Sequence[Destination]) -> str:
        """A CoNLL-U file is a working file, but any other may be a treebank as it was released."""
        bench, storage = self._bench, self.storage
        paths = []
        for each in () if storage.copy else destinations:
            if each.file.twin and each.file.twin.blocks:
                paths.append(each.file.twin.input.path)
            elif storage.format_of(each.file) != "conllu":
                paths.append(each.path)
        if all(map(bench.preferences.saves_in_place, paths)):
            return _IN_PLACE
        text = (
            f"Save your corrections into the treebank’s own files ({names_of(paths)})?\n\n"
            "Only what you corrected changes there. Marks, notes and whatever else those files "
            "have no place for go into a small .arcloom file beside each. You are not asked again "
            "for this corpus.\n\nOr leave the treebank as it is, and go on in a CoNLL-U copy."
        )
        answer = bench.user.ask(text, _IN_PLACE, _COPY, CANCEL)
        if answer == _IN_PLACE:
            bench.preferences.allow_in_place([*bench.opening.paths, *paths])
        return answer

    def ask_again_about_pointers(self) -> None:
        """Whoever agreed to write their own corrections has not agreed to a model's roles."""
        self._updates_pointers = None

    def _ask_about_pointers(self, save: Save, destinations: Sequence[Destination]) -> None:
        """Raises CancelledError."""
        bench = self._bench
        if self._updates_pointers is None and (
            paths := bench.jobs.finish("Saving", lambda job: save.outdated_pointers(destinations))
        ):
            text = (
                f"Your corrections change roles in {names_of(paths)}, or the words and brackets "
                "that those PropBank pointers count. Update the pointers with the trees?\n\n"
                "Updating also writes any roles that a model has found in place of the file’s. "
                "If you leave the pointers, some may no longer fit."
            )
            if (answer := bench.user.ask(text, _UPDATE, _LEAVE, CANCEL)) == CANCEL:
                raise CancelledError
            self._updates_pointers = answer == _UPDATE
        save.updates_pointers = bool(self._updates_pointers)

    def _run(self, save: Save, destinations: Sequence[Destination]) -> bool:
        from arcloom.corpus.storage import ChangedOnDiskError, ConflictError

        bench = self._bench
        try:
            self._ask_about_pointers(save, destinations)
            bench.jobs.finish("Saving", lambda job: save.write_all(destinations, job.progress))
        except CancelledError:
            self._note_failure(save)
            if save.written:
                bench.messages.inform(f"Saving was stopped after {names_of(save.written)}.")
            return False
        except ChangedOnDiskError as error:
            self._note_failure(save)
            return self._settle_conflict(save, destinations, error)
        except (OSError, FormatError, ConflictError) as error:
            self._note_failure(save)
            text = cannot_write(save.current or destinations[0].path, error, save.written)
            return bench.user.ask(text, _ELSEWHERE, CANCEL) == _ELSEWHERE and self.save_as()
        self._note_success(save)
        return True

    def _settle_conflict(
        self, save: Save, destinations: Sequence[Destination], error: Exception
    ) -> bool:
        bench = self._bench
        text = f"{error}\n\nSaving over it would lose those changes."
        answers = [_ELSEWHERE, _OVERWRITE, CANCEL]
        if bench.journal.is_sound:
            text += f" “{_MERGE}” reads it again and puts your edits in, for you to save then."
            answers.insert(0, _MERGE)
        if save.written:
            text += f"\n\nThese were saved already: {names_of(save.written)}."
        answer = bench.user.ask(text, *answers)
        if answer == _OVERWRITE and save.current:
            save.overwrites.add(save.current)
            return self._run(save, destinations)
        if answer == _MERGE:
            bench.recovery.reopen_with_edits()
        return answer == _ELSEWHERE and self.save_as()

    def _note_failure(self, save: Save) -> None:
        if save.written:
            # The disk now has a state that no step of the history has.
            self._bench.history.mark_saved(False)
        self._bench.journal.warn_if_unsound()

    def _note_success(self, save: Save, caveat: str = "") -> None:
        bench = self._bench
        bench.journal.start_afresh()
        bench.recovery.release_orphan()
        bench.history.mark_saved()
        bench.opening.remember_position()
        bench.events.publish(Event.SAVED)
        saved = f"Saved {names_of(save.written)}." if save.written else "Everything is saved."
        bench.messages.say(f"{saved} {caveat}".rstrip())
        bench.checks.remark(Origin.SAVING, save.remarks)

    def save_as(self) -> bool:
        """Write the whole corpus as one CoNLL-U file, and go on in that."""
        from arcloom.corpus.saving import Save
        from arcloom.corpus.storage import ConflictError

        bench, storage = self._bench, self.storage
        kinds = [FileKind("CoNLL-U", ".conllu")]
        save = Save(storage)
        while path := bench.user.file_to_write("Save As", self.suggestion(".conllu"), kinds):
            try:
                bench.opening.wait_until_read()
                if storage.is_only_destination(path) and not bench.opening.is_sample:
                    return self.save()
                storage.protect(path, bench.gold.inputs)
                bench.jobs.finish("Saving", partial(_write_copy, save, path))
            except CancelledError:
                return False
            except (OSError, ConflictError) as error:
                if bench.user.ask(cannot_write(path, error), _ELSEWHERE, CANCEL) == CANCEL:
                    return False
            else:
                self.copy_path = path
                self._note_success(save, self._left_out())
                return True
        return False

    def _left_out(self) -> str:
        problems = self._bench.checks.problems.get(Origin.FILES, ())
        is_converted = self._bench.document.blocks[0].source.format != "conllu"
        if is_converted and any(not problem.is_warning for problem in problems):
            return (
                "Sentences that could not be read are not in this copy, but only in the original."
            )
        return ""
