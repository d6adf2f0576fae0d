"""The files that an open corpus was read from, as they were then."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from arcloom.formats.blocks import Block
from arcloom.formats.companion.entries import Companion, Entry
from arcloom.formats.decoding import TextForm
from arcloom.formats.reading import Input


class Stamp(NamedTuple):
    """Enough about a file to notice that someone has changed it."""

    size: int
    modified: int

    @staticmethod
    def of(path: Path) -> Stamp | None:
        try:
            status = path.stat()
        except OSError:
            return None
        return Stamp(status.st_size, status.st_mtime_ns)


@dataclass(eq=False)
class TwinFile:
    """A file of trees for the sentences of a dependency file."""

    input: Input
    #: All of them, also those that belong to no sentence of the dependency file.
    blocks: Sequence[Block]
    form: TextForm
    is_whole: bool


@dataclass(eq=False)
class SourceFile:
    """It is filled in as the file is read."""

    input: Input
    #: Its place among the document's inputs, from 0.
    number: int
    #: Its blocks in the document are those from `start` up to `stop`.
    start: int
    stop: int
    #: The blocks that are meant as sentences, sound or not.
    rows: list[int] = field(default_factory=list)
    #: Those of them that have Arcloom's own comments.
    commented: list[int] = field(default_factory=list)
    #: Those of them that have an entry in the companion file.
    with_entries: list[int] = field(default_factory=list)
    form: TextForm = field(default_factory=TextForm)
    #: False until it has been read to its end, and for good if it could not be.
    is_whole: bool = False
    companion: Companion = field(default_factory=Companion)
    #: Entries of the companion whose sentences were not found. They stay in it.
    unmatched: Sequence[Entry] = ()
    twin: TwinFile | None = None

    @property
    def path(self) -> Path:
        return self.input.path

    @property
    def is_own(self) -> bool:
        """Whether Arcloom made it. A sentence that it converts or parses always has a comment."""
        return len(self.commented) == len(self.rows) > 0
