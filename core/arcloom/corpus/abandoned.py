"""The journals that crashes have left behind."""

from __future__ import annotations

import json
import sqlite3
import time
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from arcloom.corpus.journal_format import (
    FORMAT_VERSION,
    Record,
    checksum_of,
    count_path,
    key_of,
    remove_journal,
    unsealed,
)
from arcloom.formats.atomic import content_of, remove_file, replace_file
from arcloom.formats.reading import Input

_UNREADABLE = (sqlite3.Error, OSError, ValueError, LookupError, TypeError, AttributeError)


class FirstRecord(NamedTuple):
    """A record of a journal in format 1."""

    #: The block that was changed, counted in the corpus as it was first opened.
    block: int
    #: The digests of the blocks on disk that it replaces.
    replaces: list[str]
    #: CoNLL-U.
    sentences: list[str]


class RecordedScheme(NamedTuple):
    source: str
    traces: bool
    reconverts: bool
    is_unsaved: bool


class UnfinishedSide(NamedTuple):
    """A companion, twin or pointer file that a save had still to write."""

    path: Path
    #: None if it was to be removed.
    content: bytes | None
    main: Path


@dataclass
class Abandoned:
    """What a window left behind."""

    path: Path
    inputs: list[Input]
    #: When it was last written, in seconds since the epoch.
    time: float
    scheme: RecordedScheme | None = None
    records: list[Record] = field(default_factory=list)
    first_records: list[FirstRecord] = field(default_factory=list)
    unfinished: list[UnfinishedSide] = field(default_factory=list)
    #: Whether some of its edits could not be read.
    is_damaged: bool = False

    @property
    def changed_sentences(self) -> int:
        return len(self.records) + len(self.first_records)

    @property
    def has_edits(self) -> bool:
        return bool(self.changed_sentences or (self.scheme and self.scheme.is_unsaved))

    def text(self) -> str:
        """The edited sentences alone as a CoNLL-U file, for when their source files are gone."""
        records: list[Record | FirstRecord] = [*self.records, *self.first_records]
        return "".join(text for record in records for text in record.sentences)

    def finish_save(self) -> None:
        """Write what the crash kept a save from writing. Raises OSError."""
        for path, content, main in self.unfinished:
            if content is None:
                remove_file(path)
            else:
                with replace_file(path, like=main) as stream:
                    stream.write(content)
        self.unfinished = []

    def discard(self) -> None:
        remove_journal(self.path)


@dataclass
class Survey:
    #: Those that hold unsaved work, newest first.
    abandoned: list[Abandoned] = field(default_factory=list)
    #: Those of which nothing can be used.
    damaged: list[Path] = field(default_factory=list)
    #: Those of a later release.
    newer: list[Path] = field(default_factory=list)
    is_in_use: bool = False


class _NewerError(Exception):
    pass


def survey(folder: Path, inputs: Sequence[Input] = (), own: Path | None = None) -> Survey:
    """The journals for these inputs, or all. One that holds nothing is removed."""
    found = Survey()
    for path in folder.glob(f"{key_of(inputs) if inputs else '*'}-*.sqlite"):
        try:
            left = None if path == own else _read(path)
        except _NewerError:
            found.newer.append(path)
        except _UNREADABLE as error:
            code = error.sqlite_errorcode if isinstance(error, sqlite3.OperationalError) else None
            if code == sqlite3.SQLITE_BUSY:
                found.is_in_use = True
            elif path.exists():
                found.damaged.append(path)
        else:
            if left and (left.has_edits or left.unfinished):
                found.abandoned.append(left)
            elif left and left.is_damaged:
                found.damaged.append(path)
            elif left:
                left.discard()
    found.abandoned.sort(key=lambda journal: -journal.time)
    return found


def _read(path: Path) -> Abandoned:
    written = max(file.stat().st_mtime for file in path.parent.glob(path.name + "*"))
    left = Abandoned(path, [], min(written, time.time()))
    count = count_path(path)
    expected = int(count.read_text("ascii") or 0) if count.exists() else 0
    has_log = any(log.stat().st_size for log in path.parent.glob(path.name + "-wal"))
    with closing(sqlite3.connect(path, timeout=0)) as database:
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version > FORMAT_VERSION:
            raise _NewerError
        if version == 0:
            # Its window died while making it, unless its content has been lost since.
            left.is_damaged = bool(expected) or (has_log and time.time() - written > 1)
            return left
        facts = {name: json.loads(value) for name, value in database.execute("SELECT * FROM facts")}
        for fields in facts.get("inputs", ()):
            left.inputs.append(Input(**{**fields, "path": Path(fields["path"])}))
        (_read_first if version == 1 else _read_current)(database, facts, left)
    left.is_damaged |= facts.get("transactions", 0) < expected
    return left


def _read_first(database: sqlite3.Connection, facts: dict[str, Any], left: Abandoned) -> None:
    for block, old, new in database.execute("SELECT * FROM changes ORDER BY block"):
        try:
            left.first_records.append(FirstRecord(block, json.loads(old), json.loads(new)))
        except (ValueError, TypeError):
            left.is_damaged = True
    if "scheme" in facts:
        # A save began a new journal, so a switch in this one has most likely not been saved.
        reconverts = facts["reconverts"]
        left.scheme = RecordedScheme(facts["scheme"], facts["traces"], reconverts, reconverts)


def _read_current(database: sqlite3.Connection, facts: dict[str, Any], left: Abandoned) -> None:
    saves = database.execute("SELECT * FROM saves ORDER BY rowid").fetchall()
    on_disk = {main: checksum_of(Path(main)) for _, main, *_ in saves}
    saved_files = set()
    sides = {}
    for file, main, checksum, side, side_checksum, content in saves:
        if on_disk[main] != checksum:
            continue
        if side is None:
            saved_files.add(file)
        elif checksum_of(Path(side)) == side_checksum and content_of(Path(side)) != content:
            sides[side] = UnfinishedSide(Path(side), content, Path(main))
    left.unfinished = list(sides.values())
    for file, stored in database.execute("SELECT file, record FROM records ORDER BY block"):
        try:
            if file not in saved_files:
                left.records.append(unsealed(stored))
        except (ValueError, TypeError):
            left.is_damaged = True
    if "scheme" in facts:
        left.scheme = RecordedScheme(**facts["scheme"])
