"""Save: each correction into the file that it came from, or everything into one CoNLL-U copy."""

from __future__ import annotations

import gzip
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import BinaryIO, Protocol
from zlib import crc32

from arcloom.comparison.gold import Gold
from arcloom.corpus.pointer_files import PointerFile, pointer_files_of
from arcloom.corpus.side_files import SideFile, companion_file, twin_file
from arcloom.corpus.storage import Destination, Storage
from arcloom.corpus.versions import Progress, Style, Version
from arcloom.formats.atomic import content_of, remove_file, replace_file
from arcloom.formats.decoding import TextForm


class Witness(Protocol):
    """The journal, which must know which edits a file has, whenever the process may die."""

    def expect(self, destination: Destination, checksum: int, sides: Sequence[SideFile]) -> None:
        """The file is about to get the content with this checksum, and then its side files."""

    def confirm(self, destination: Destination) -> None:
        """It has been written, and its side files too if it `is_complete`."""


def _quietly(done: int, total: int) -> None:
    pass


@dataclass
class Save:
    """One run of Save. If it fails, the fields say how far it got."""

    storage: Storage
    witness: Witness | None = None
    #: For the pointer files that are attached.
    gold: Gold | None = None
    updates_pointers: bool = False
    #: The files that are replaced even though someone else has changed them.
    overwrites: set[Path] = field(default_factory=set)
    #: The files whose `arcloom_` comments are to move into their companions.
    cleans: Collection[Destination] = ()
    #: The files that have been written, companions included.
    written: list[Path] = field(default_factory=list)
    #: The file that is being written.
    current: Path | None = None
    #: What the user should know, such as a role that no pointer can express.
    remarks: list[tuple[Path, str]] = field(default_factory=list)

    def _version(self, destination: Destination) -> Version:
        style = Style.CLEANED if destination in self.cleans else self.storage.style_of(destination)
        return Version(self.storage.document.snapshot(), destination.saved.files, style)

    def outdated_pointers(self, destinations: Iterable[Destination]) -> list[Path]:
        """The pointer files that would change with these."""
        paths = (
            pointers.path
            for each in destinations
            for pointers in pointer_files_of(self.storage, each.file, self.gold)
            if pointers.updated(self._version(each), lambda message: None)
        )
        return list(dict.fromkeys(paths))

    def write_all(self, destinations: Sequence[Destination], progress: Progress = _quietly) -> None:
        """Raises OSError, FormatError or ConflictError, or what `progress` raises."""
        if self.gold:
            self.gold.hold_pointed_trees()
        for done, destination in enumerate(destinations):
            progress(done, len(destinations))
            self._write(destination, progress if len(destinations) == 1 else _quietly)

    def write_copy(self, path: Path, progress: Progress = _quietly) -> None:
        """Write the whole corpus as one CoNLL-U file, which Save writes from then on."""
        storage, self.current = self.storage, path
        version = Version(storage.document.snapshot(), storage.document.files, Style.COMMENTS)
        with replace_file(path) as stream:
            _write_text(stream, version, TextForm(), path, progress)
        storage.note_stamp(path)
        storage.copy = Destination(path, 0, version, TextForm())
        self.written.append(path)

    def _write(self, destination: Destination, progress: Progress) -> None:
        self.current = destination.path
        version = self._version(destination)
        pointers = self._pointers(destination, version)
        sides = [*self._sides(destination, version), *filter(None, pointers.values())]
        is_changed = _differs(version, destination.saved) or not destination.path.exists()
        if is_changed or any(pointers.values()):
            self._check(destination.path)
        # Every draft is whole before the first file is replaced, so most faults change nothing.
        with ExitStack() as drafts:
            for side in sides:
                drafts.enter_context(self._drafted(side))
            if is_changed:
                self._write_main(destination, version, sides, progress)
        destination.saved, destination.is_complete = version, True
        for pointer_file in pointers:
            pointer_file.note_saved(version)
        if self.witness:
            self.witness.confirm(destination)

    def _check(self, path: Path) -> None:
        self.current = path
        if path not in self.overwrites:
            self.storage.check_unchanged(path)

    def _note_written(self, path: Path) -> None:
        self.storage.note_stamp(path)
        self.written.append(path)

    def _pointers(
        self, destination: Destination, version: Version
    ) -> dict[PointerFile, SideFile | None]:
        if not self.updates_pointers:
            return {}
        files = pointer_files_of(self.storage, destination.file, self.gold)
        return {file: file.updated(version, partial(self._remark, file.path)) for file in files}

    def _remark(self, path: Path, text: str) -> None:
        self.remarks.append((path, text))

    def _sides(self, destination: Destination, version: Version) -> Iterator[SideFile]:
        if version.style is Style.COMMENTS:
            return
        file, first = destination.file, next(self.storage.destinations())
        companion = companion_file(version, is_first=destination is first)
        if companion.content != content_of(companion.path):
            yield companion
        saved = destination.saved if destination.is_complete else None
        if file.twin and (twin := twin_file(file.twin, version, saved)):
            yield twin

    @contextmanager
    def _drafted(self, side: SideFile) -> Iterator[None]:
        """Write a draft now, and put it in place if the block ends well."""
        self._check(side.path)
        if side.content is None:
            yield
            self.current = side.path
            remove_file(side.path)
        else:
            with replace_file(side.path, like=side.like) as stream:
                stream.write(side.content)
                stream.flush()
                yield
                self.current = side.path
        self._note_written(side.path)

    def _write_main(
        self,
        destination: Destination,
        version: Version,
        sides: Sequence[SideFile],
        progress: Progress,
    ) -> None:
        path = self.current = destination.path

        def write(form: TextForm) -> None:
            with replace_file(path) as stream:
                checksum = _write_text(stream, version, form, path, progress)
                self._check(path)
                if self.witness:
                    self.witness.expect(destination, checksum, sides)

        try:
            write(destination.form)
        except UnicodeEncodeError:
            write(form := destination.form._replace(encoding="utf-8", mark=b""))
            destination.new_form = form
            self.remarks.append((path, "It is now UTF-8, since its code page lacks a letter."))
        self._note_written(path)
        destination.saved, destination.is_complete = version, False
        if self.witness and sides:
            self.witness.confirm(destination)


def _differs(version: Version, saved: Version) -> bool:
    """Whether the text of the main file does."""
    has_comments = Style.COMMENTS in (version.style, saved.style)
    has_other_intake = version.snapshot.intake != saved.snapshot.intake
    if has_comments and (has_other_intake or version.style is Style.CLEANED):
        return True
    blocks = version.changed | saved.changed
    return any("".join(version.texts(block)) != "".join(saved.texts(block)) for block in blocks)


def _write_text(
    stream: BinaryIO, version: Version, form: TextForm, path: Path, progress: Progress
) -> int:
    """Gives the checksum that `checksum_of` will find."""
    # `replace_file` compresses by the name, and a compressed file may have any name.
    is_packed_here = form.is_compressed and path.suffix.lower() != ".gz"
    with (
        gzip.GzipFile("", "wb", 6, stream, mtime=0)
        if is_packed_here
        else nullcontext(stream) as out
    ):
        out.write(form.mark)
        checksum = crc32(form.mark)
        for text in version.whole_text(progress):
            out.write(data := form.encode(text))
            checksum = crc32(data, checksum)
    return checksum
