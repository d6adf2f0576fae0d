"""The recovery journal: what is unsaved, in SQLite, written before the screen shows it.

Each record says, of one file as it is on the disk now, which sentences are replaced by which. It
names them by their text and their neighbours, never by position alone, and is written anew
against the new file after each save.

A journal is locked while its window lives. One that can be opened was therefore left by a crash,
and one that cannot shows that the same files are open in another window.
"""

from __future__ import annotations

import json
import os
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from arcloom.corpus.document import Intake, Snapshot
from arcloom.corpus.journal_format import (
    SCHEMA,
    Beside,
    Record,
    checksum_of,
    count_path,
    key_of,
    real_path,
    remove_journal,
    sealed,
)
from arcloom.corpus.side_files import SideFile, entries_of
from arcloom.corpus.storage import Destination, Storage
from arcloom.formats.atomic import sync_folder
from arcloom.formats.columns import conllu
from arcloom.formats.companion.restoring import with_marks


class Journal:
    """Raises `OSError` or `sqlite3.Error` if the state folder is full or read-only."""

    def __init__(self, folder: Path, storage: Storage) -> None:
        self._storage = storage
        self._transactions = 0
        #: The intake that the records were last made for; None before the first.
        self._intake: Intake | None = None
        #: Whether that converts otherwise than the saved files do.
        self._has_other_scheme = False
        inputs = storage.inputs
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        self.path = folder / f"{key_of(inputs)}-{os.urandom(4).hex()}.sqlite"
        self._database = sqlite3.connect(self.path, check_same_thread=False)
        try:
            self._database.executescript(SCHEMA)
            with self._database:
                self._remember(inputs=[{**s._asdict(), "path": real_path(s)} for s in inputs])
        except sqlite3.Error:
            self.close()
            raise

    def _harden(self) -> None:
        """An empty journal is not worth waiting for the disk; every edit is.

        The log of edits is useless without the main file, so that is synced first, with its name.
        """
        for pragma in ("fullfsync = ON", "synchronous = FULL", "wal_checkpoint(TRUNCATE)"):
            self._database.execute(f"PRAGMA {pragma}")
        sync_folder(self.path.parent)
        sync_folder(self.path.parent.parent)

    def _remember(self, **facts: object) -> None:
        rows = [(name, json.dumps(value)) for name, value in facts.items()]
        self._database.executemany("REPLACE INTO facts VALUES (?, ?)", rows)

    def _commit(self, statements: Iterable[tuple[str, tuple[object, ...]]]) -> None:
        if not self._transactions:
            self._harden()
        with self._database:
            for statement, values in statements:
                self._database.execute(statement, values)
            self._remember(transactions=self._transactions + 1)
        self._transactions += 1
        # SQLite drops the damaged end of a log in silence. This count gives that away.
        with suppress(OSError):
            count_path(self.path).write_text(str(self._transactions), encoding="ascii")

    def record(self, blocks: Iterable[int]) -> None:
        """Store the scheme, and how these blocks stand now, in one transaction."""
        now = self._storage.document.snapshot()
        if self._intake and now.intake.converts_like(self._intake):
            self._commit(self._statements(now, blocks))
        else:
            self.record_all()

    def record_all(self, also: Sequence[tuple[str, tuple[object, ...]]] = ()) -> None:
        storage, now = self._storage, self._storage.document.snapshot()
        destinations = list(storage.destinations())
        self._intake = None
        self._has_other_scheme = any(each.has_other_scheme(now) for each in destinations)
        blocks = set(now.changes)
        for each in destinations:
            blocks.update(block for block in each.saved.snapshot.changes if block in each.saved)
            if self._has_other_scheme and each.saved.snapshot.intake.reconverts:
                # A saved switch has replaced their arcs, and converting cannot bring those back.
                blocks.update(storage.document.rows_with_own_arcs(each.saved.files))
        converter = now.intake.converter
        # A copy has arcs for its trees, which follow a switch that was undone only if told to.
        reconverts = self._has_other_scheme and (now.intake.reconverts or storage.copy is not None)
        scheme = {
            "source": converter.scheme.source,
            "traces": converter.traces,
            "reconverts": reconverts,
            "is_unsaved": self._has_other_scheme,
        }
        self._commit(
            [
                *also,
                ("REPLACE INTO facts VALUES ('scheme', ?)", (json.dumps(scheme),)),
                ("DELETE FROM records", ()),
                *self._statements(now, sorted(blocks)),
            ]
        )
        self._intake = now.intake

    def _statements(
        self, now: Snapshot, blocks: Iterable[int]
    ) -> Iterable[tuple[str, tuple[object, ...]]]:
        for block in blocks:
            destination = self._storage.destination_of(block)
            # Under another scheme even a saved sentence must be kept from being converted again.
            if self._has_other_scheme or destination.is_unsaved(now, block):
                record = _record(now, destination, block)
                yield "REPLACE INTO records VALUES (?, ?, ?)", (block, record.file, sealed(record))
            else:
                yield "DELETE FROM records WHERE block = ?", (block,)

    def expect(self, destination: Destination, checksum: int, sides: Sequence[SideFile]) -> None:
        """See `saving.Witness`. Recovery finishes such a save if the main file has been written."""
        main = (destination.number, os.path.realpath(destination.path))
        rows: list[tuple[object, ...]] = [(*main, checksum, None, None, None)]
        rows += [
            (*main, checksum, os.path.realpath(side.path), checksum_of(side.path), side.content)
            for side in sides
        ]
        self._commit(("INSERT INTO saves VALUES (?, ?, ?, ?, ?, ?)", row) for row in rows)

    def confirm(self, destination: Destination) -> None:
        """See `saving.Witness`."""
        done = "1" if destination.is_complete else "side IS NULL"
        forget = (f"DELETE FROM saves WHERE file = ? AND {done}", (destination.number,))
        if self._has_other_scheme:
            self.record_all([forget])
        else:
            self._commit([forget, ("DELETE FROM records WHERE file = ?", (destination.number,))])

    def close(self, keep: bool = False) -> None:
        self._database.close()
        if not keep:
            remove_journal(self.path)


def _record(now: Snapshot, destination: Destination, block: int) -> Record:
    saved, sentences = destination.saved, now.at(block)
    replaces = saved.anchors_of(block)
    entries = {entry.anchor.number: entry for entry in entries_of(saved, block)}
    # Roles that were lent since the last save are no change of the user's.
    before = map(now.intake.with_roles, saved.snapshot.at(block))
    return Record(
        destination.number,
        now.blocks[block].default_id,
        replaces,
        None if replaces else saved.anchor_before(block),
        [conllu.write(sentence) for sentence in sentences],
        [Beside.of(entries.get(anchor.number)) for anchor in replaces],
        is_only_marked=[with_marks(s, {}) for s in sentences]
        == [with_marks(s, {}) for s in before],
    )
