"""What a recovery journal holds, and what its files are called."""

from __future__ import annotations

import gzip
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from hashlib import blake2b
from pathlib import Path
from typing import NamedTuple
from zlib import crc32
from zlib import error as ZlibError

from arcloom.formats.companion.entries import Anchor, Entry, fingerprint
from arcloom.formats.reading import Input

FORMAT_VERSION = 2
SCHEMA = f"""
    PRAGMA locking_mode = EXCLUSIVE;
    PRAGMA synchronous = OFF;
    PRAGMA journal_mode = WAL;
    BEGIN;
    CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT);
    CREATE TABLE records (block INTEGER PRIMARY KEY, file INTEGER, record TEXT);
    CREATE TABLE saves (
        file INTEGER, main TEXT, checksum INTEGER, side TEXT, side_checksum INTEGER, content BLOB
    );
    PRAGMA user_version = {FORMAT_VERSION};
    COMMIT;
"""


class Beside(NamedTuple):
    """Enough of an entry to notice what someone else does to it."""

    marks: Mapping[str, object]
    #: The fingerprint of its corrections.
    corrections: str

    @staticmethod
    def of(entry: Entry | None) -> Beside:
        return (
            Beside(entry.marks, fingerprint(entry.sentence))
            if entry
            else Beside({}, fingerprint(""))
        )


class Record(NamedTuple):
    #: The place of its file among the journal's inputs.
    file: int
    #: What a sentence here was called, if its file gives it no id.
    counted_id: str
    #: The sentences on the disk that these replace.
    replaces: Sequence[Anchor]
    #: If they replace none: the one that they follow, or None at the start of the file.
    follows: Anchor | None
    #: CoNLL-U.
    sentences: Sequence[str]
    #: What the companion has for each of those that are replaced.
    beside: Sequence[Beside]
    #: Whether nothing but status, note and the like differs from what was saved.
    is_only_marked: bool


def sealed(record: Record) -> str:
    """With a checksum, since SQLite does not notice a changed byte."""
    text = json.dumps(record)
    return f"{crc32(text.encode()):08x}{text}"


def unsealed(stored: str) -> Record:
    """Raises ValueError or TypeError."""
    checksum, text = stored[:8], stored[8:]
    if int(checksum, 16) != crc32(text.encode()):
        raise ValueError("the checksum is wrong")
    file, counted_id, replaces, follows, sentences, beside, is_only_marked = json.loads(text)
    anchors = [Anchor(*anchor) for anchor in replaces]
    return Record(
        file,
        counted_id,
        anchors,
        follows and Anchor(*follows),
        sentences,
        [Beside(*each) for each in beside],
        is_only_marked,
    )


def checksum_of(path: Path) -> int | None:
    """Of a file's content, uncompressed; None if it cannot be read."""
    checksum = 0
    try:
        with path.open("rb") as file:
            is_compressed = file.peek(2).startswith(b"\x1f\x8b")
            stream = gzip.GzipFile(fileobj=file) if is_compressed else file
            while data := stream.read(1 << 20):
                checksum = crc32(data, checksum)
    except (OSError, EOFError, ZlibError):
        return None
    return checksum


def digest(text: str) -> str:
    plain = text.replace("\r\n", "\n").strip().encode("utf-8", "replace")
    return blake2b(plain, digest_size=12).hexdigest()


def real_path(source: Input) -> str:
    return str(source.path) if source.text else os.path.realpath(source.path)


def key_of(inputs: Iterable[Input]) -> str:
    """How the names of the journals for these inputs begin."""
    return digest("\n".join(source.text or real_path(source) for source in inputs))


def count_path(journal: Path) -> Path:
    return journal.with_name(journal.name + "-count")


def remove_journal(path: Path) -> None:
    # The count goes first: a journal without its log must not look as if it had lost edits.
    for suffix in ("-count", "", "-wal", "-shm"):
        path.with_name(path.name + suffix).unlink(missing_ok=True)
