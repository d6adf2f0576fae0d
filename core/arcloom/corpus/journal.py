"""The recovery journal: unsaved changes, in SQLite, written before the screen shows them.

A journal is locked while its window lives. One that can be opened was therefore left by a crash,
and one that cannot shows that the same files are open in another window.
"""

from __future__ import annotations

import hashlib
import json
import os
import sqlite3
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from arcloom.corpus.document import Document, Snapshot
from arcloom.corpus.saving import saved_texts
from arcloom.formats.columns import conllu
from arcloom.formats.reading import Input

FORMAT_VERSION = 1
_SCHEMA = f"""
    PRAGMA locking_mode = EXCLUSIVE;
    PRAGMA synchronous = OFF;
    PRAGMA journal_mode = WAL;
    BEGIN;
    CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT);
    CREATE TABLE changes (block INTEGER PRIMARY KEY, replaces TEXT, sentences TEXT);
    PRAGMA user_version = {FORMAT_VERSION};
    COMMIT;
"""


class Record(NamedTuple):
    block: int
    #: The digests of the blocks on disk that it replaces, so that it finds them if they move.
    replaces: list[str]
    #: CoNLL-U.
    sentences: list[str]


class Abandoned(NamedTuple):
    """What a window left behind."""

    path: Path
    inputs: list[Input]
    #: When it was last written, in seconds since the epoch.
    time: float
    facts: dict[str, Any]
    records: list[Record]

    def discard(self) -> None:
        _remove(self.path)


def digest(text: str) -> str:
    plain = text.replace("\r\n", "\n").strip().encode("utf-8", "replace")
    return hashlib.blake2b(plain, digest_size=12).hexdigest()


def _key(inputs: Iterable[Input]) -> str:
    return digest("\n".join(source.text or os.path.realpath(source.path) for source in inputs))


def _remove(path: Path) -> None:
    for suffix in ("", "-wal", "-shm"):
        path.with_name(path.name + suffix).unlink(missing_ok=True)


class Journal:
    """Raises `OSError` or `sqlite3.Error` if the state folder is full or read-only."""

    def __init__(self, folder: Path, document: Document, saved: Snapshot | None = None) -> None:
        """`saved` is the document as it was last saved, if it has been."""
        self._document = document
        self._saved = saved
        inputs = [Input(document.path)] if saved and document.path else document.inputs
        folder.mkdir(parents=True, exist_ok=True)
        self.path = folder / f"{_key(inputs)}-{os.urandom(4).hex()}.sqlite"
        self._database = sqlite3.connect(self.path, check_same_thread=False)
        self._database.executescript(_SCHEMA)
        paths = (
            str(source.path) if source.text else os.path.realpath(source.path) for source in inputs
        )
        with self._database:
            self._remember(
                inputs=[{**s._asdict(), "path": p} for s, p in zip(inputs, paths, strict=True)]
            )
        # An empty journal is not worth waiting for the disk; every edit is.
        self._database.execute("PRAGMA synchronous = FULL")

    def _remember(self, **facts: object) -> None:
        rows = [(name, json.dumps(value)) for name, value in facts.items()]
        self._database.executemany("REPLACE INTO facts VALUES (?, ?)", rows)

    def record(self, blocks: Iterable[int]) -> None:
        """Store the scheme and how these blocks stand now, in one transaction."""
        now = self._document.snapshot()
        on_disk = self._saved.changes if self._saved else {}
        converter, reconverts = now.intake.converter, now.intake.reconverts
        with self._database:
            self._remember(
                scheme=converter.scheme.source, traces=converter.traces, reconverts=reconverts
            )
            for block in blocks:
                if now.changes.get(block) is on_disk.get(block):
                    self._database.execute("DELETE FROM changes WHERE block = ?", (block,))
                    continue
                old = saved_texts(self._saved, block) if self._saved else [now.blocks[block].text]
                new = [conllu.write(sentence) for sentence in now.at(block)]
                row = (block, json.dumps([digest(text) for text in old]), json.dumps(new))
                self._database.execute("REPLACE INTO changes VALUES (?, ?, ?)", row)

    def after_saving(self) -> Journal:
        """An empty journal over the file that the document was just saved to. This one ends."""
        fresh = Journal(self.path.parent, self._document, self._document.snapshot())
        self.close()
        return fresh

    def close(self, keep: bool = False) -> None:
        self._database.close()
        if not keep:
            _remove(self.path)


def survey(
    folder: Path, inputs: Sequence[Input] = (), own: Journal | None = None
) -> tuple[list[Abandoned], bool]:
    """The journals that hold unsaved work, newest first, and whether any is still in use."""
    abandoned = []
    in_use = False
    for path in folder.glob(f"{_key(inputs) if inputs else '*'}-*.sqlite"):
        if own and path == own.path:
            continue
        try:
            found = _read(path)
        except sqlite3.OperationalError as error:
            in_use |= error.sqlite_errorcode == sqlite3.SQLITE_BUSY
        except (sqlite3.Error, OSError, ValueError, LookupError, TypeError):
            continue
        else:
            if found and found.records:
                abandoned.append(found)
            elif found:
                found.discard()
    return sorted(abandoned, key=lambda journal: -journal.time), in_use


def _read(path: Path) -> Abandoned | None:
    written = max(file.stat().st_mtime for file in path.parent.glob(path.name + "*"))
    database = sqlite3.connect(path, timeout=0)
    try:
        if database.execute("PRAGMA user_version").fetchone()[0] != FORMAT_VERSION:
            return None
        facts = {name: json.loads(value) for name, value in database.execute("SELECT * FROM facts")}
        rows = database.execute("SELECT * FROM changes ORDER BY block").fetchall()
    finally:
        database.close()
    inputs = [
        Input(**{**fields, "path": Path(fields["path"])}) for fields in facts.get("inputs", ())
    ]
    records = [Record(block, json.loads(old), json.loads(new)) for block, old, new in rows]
    return Abandoned(path, inputs, min(written, time.time()), facts, records)
