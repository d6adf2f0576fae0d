"""Where an open corpus is saved, and how each of those files stands on the disk."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.comparison.gold_files import pointers_beside
from arcloom.corpus.document import Document, Snapshot
from arcloom.corpus.source_files import SourceFile, Stamp
from arcloom.corpus.versions import Style, Version
from arcloom.formats.companion.entries import companion_path
from arcloom.formats.decoding import TextForm
from arcloom.formats.problems import ignore
from arcloom.formats.reading import STANDARD_INPUT, Input, try_parse
from arcloom.formats.rewriting import can_rewrite

if TYPE_CHECKING:
    from arcloom.corpus.pointer_files import PointerFile


class ConflictError(Exception):
    """Writing there would destroy something. The message is written for the user."""


class ChangedOnDiskError(ConflictError):
    def __init__(self, path: Path) -> None:
        super().__init__(f"“{path.name}” was changed by another program or window.")


@dataclass(eq=False)
class Destination:
    """A file that Save writes: one of the corpus's own, or a copy of them all."""

    path: Path
    #: The place of that file among `Storage.inputs`.
    number: int
    saved: Version
    #: None for the form that its source was read in.
    new_form: TextForm | None = None
    #: False if it was written, but one of the files beside it was not.
    is_complete: bool = True

    @property
    def file(self) -> SourceFile:
        return self.saved.files[0]

    @property
    def form(self) -> TextForm:
        return self.new_form or self.file.form

    def is_unsaved(self, now: Snapshot, block: int) -> bool:
        return now.changes.get(block) is not self.saved.snapshot.changes.get(block)

    def has_other_scheme(self, now: Snapshot) -> bool:
        return not now.intake.converts_like(self.saved.snapshot.intake)


class Storage:
    def __init__(self, document: Document) -> None:
        self.document = document
        #: Once the corpus has been saved as one CoNLL-U file, Save writes that alone.
        self.copy: Destination | None = None
        #: The pointer files that have been looked at for saving, as they were then.
        self.pointer_files: dict[Path, PointerFile] = {}
        self._as_opened = document.as_opened
        self._in_place: dict[SourceFile, Destination] = {}
        self._stamps: dict[Path, Stamp | None] = {}

    @property
    def inputs(self) -> tuple[Input, ...]:
        """What to open, to find all that has been saved."""
        return (Input(self.copy.path),) if self.copy else self.document.inputs

    @property
    def has_written_trees(self) -> bool:
        """Whether trees may have other numbers or shapes on the disk than when they were read."""
        return any(
            each.saved.changed and (each.file.twin or self.format_of(each.file) == "mrg")
            for each in self._in_place.values()
        )

    def destinations(self) -> Iterator[Destination]:
        if self.copy:
            return iter([self.copy])
        return (self._destination(file) for file in self.document.files if file.rows)

    def destination_of(self, block: int) -> Destination:
        return self.copy or self._destination(self.document.file_of(block))

    def _destination(self, file: SourceFile) -> Destination:
        if file not in self._in_place:
            version = Version(self._as_opened, [file], Style.COMPANION)
            self._in_place[file] = Destination(file.path, file.number, version)
        return self._in_place[file]

    def format_of(self, file: SourceFile) -> str:
        return self.document.blocks[file.start].source.format

    def style_of(self, destination: Destination) -> Style:
        """How it is written next."""
        if destination.saved.style is not Style.COMPANION:
            return destination.saved.style
        file = destination.file
        has_companion = file.companion.entries or file.companion.damaged
        is_plus = self.document.blocks[file.start].source.columns
        has_twin = file.twin and file.twin.blocks
        is_own = file.is_own and not (has_companion or is_plus or has_twin)
        return Style.COMMENTS if is_own else Style.COMPANION

    def unsaved(self) -> list[Destination]:
        """The files that may differ from the document. The corpus must have been read."""
        now = self.document.snapshot()
        found = []
        for each in self.destinations():
            saved = each.saved.snapshot
            blocks = (b for b in (*now.changes, *saved.changes) if b in each.saved)
            has_other_roles = now.intake.roles not in (None, saved.intake.roles)
            if (
                any(each.is_unsaved(now, block) for block in blocks)
                or each.has_other_scheme(now)
                or not each.is_complete
                or (has_other_roles and self.style_of(each) is Style.COMMENTS)
            ):
                found.append(each)
        return found

    def obstacle(self, destination: Destination) -> str:
        """Why a source cannot be saved in place; empty if it can."""
        if destination is self.copy:
            return ""
        file, name = destination.file, f"“{destination.path.name}”"
        source = self.document.blocks[file.start].source
        if file.input.text is not None or file.path == STANDARD_INPUT:
            return "These sentences came from no file."
        if not can_rewrite(source):
            return f"Arcloom reads the format of {name}, but cannot write corrections into it."
        if not file.is_whole or (file.twin and not file.twin.is_whole):
            return f"{name} could not be read to its end, so saving over it would cut it short."
        if not file.companion.is_usable:
            return f"The file of marks beside {name} could not be read, so it is not replaced."
        is_foreign = self.style_of(destination) is Style.COMPANION and source.format != "mrg"
        if is_foreign and self.document.intake.reconverts and self._has_own_arcs(file):
            return f"{name} has arcs of its own, and is never replaced by their conversion."
        return ""

    def _has_own_arcs(self, file: SourceFile) -> bool:
        """Whether a switch of scheme has replaced arcs that no conversion had made."""
        blocks = (self.document.blocks[row] for row in self.document.rows_with_own_arcs([file]))
        sentences = (try_parse(block, ignore) for block in blocks)
        return any(s and s.tree and s.graph.arcs and not s.scheme for s in sentences)

    def check_unchanged(self, path: Path) -> None:
        """Raise if someone else has written a file since we read or wrote it."""
        known = self._stamps[path] if path in self._stamps else self.document.stamps.get(path)
        if Stamp.of(path) not in (known, None):
            raise ChangedOnDiskError(path)

    def note_stamp(self, path: Path) -> None:
        self._stamps[path] = Stamp.of(path)

    def is_only_destination(self, path: Path) -> bool:
        """Whether Save would write this CoNLL-U file anyway, and no other."""
        first, *others = self.destinations()
        is_conllu = first is self.copy or self.format_of(first.file) == "conllu"
        is_same = path.resolve() == first.path.resolve()
        return is_same and is_conllu and not (others or self.obstacle(first))

    def is_protected(self, path: Path, gold: Sequence[Input]) -> bool:
        try:
            self.protect(path, gold)
        except ConflictError:
            return True
        return False

    def protect(self, path: Path, gold: Sequence[Input] = ()) -> None:
        """Raise if an export, or the like, would overwrite a file that is in use."""
        if not path.exists():
            return
        files = self.document.files
        sources = [*self.document.inputs, *(file.twin.input for file in files if file.twin)]
        companions = [companion_path(s.path) for s in sources if s.text is None and s.path.name]
        for inputs, what in (
            (self.inputs if self.copy else (), "the open file. Use Save to replace it"),
            (sources, "a source of this corpus, and only Save writes to it"),
            (map(Input, companions), "where the marks of this corpus are kept"),
            (
                map(Input, pointers_beside(sources)),
                "the PropBank file of these trees. Save updates it",
            ),
            (gold, "attached as gold data, and is not replaced"),
        ):
            on_disk = (source.path for source in inputs if source.text is None)
            if any(other.exists() and other.samefile(path) for other in on_disk):
                raise ConflictError(f"“{path.name}” is {what}.")
