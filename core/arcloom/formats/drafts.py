"""Drafts: the hidden files that new content is written to before it replaces the old.

A writer holds a lock on its draft. The system drops the lock when the process dies, which is how
a stale draft is told from a live one.
"""

from __future__ import annotations

import filecmp
import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

if sys.platform != "win32":
    import fcntl

#: The ending of a draft that has not touched its file.
PART = ".part"
#: The ending of a finished draft while it is copied into its file.
WHOLE = ".whole"
#: With what a draft's name adds, this is within the 143 bytes of an encrypted home folder.
_NAME_BYTES = 120
_ACCESS_LIST = "system.posix_acl_access"


def shortened_name(text: str, most_bytes: int) -> str:
    """The end of a text, in whole characters, that takes at most so many bytes in a file name."""
    size = 0
    for place in reversed(range(len(text))):
        size += len(text[place].encode("utf-8", "surrogatepass"))
        if size > most_bytes:
            return text[place + 1 :]
    return text


def _prefix(target: Path) -> str:
    return f".{shortened_name(target.name, _NAME_BYTES)}."


@contextmanager
def new_draft(target: Path, is_private: bool) -> Iterator[tuple[Path, BinaryIO]]:
    """An open, locked draft, which is removed afterwards unless it has been renamed."""

    def create(name: str, flags: int) -> int:
        return os.open(name, flags, 0o600 if is_private else 0o666)

    while True:
        draft = target.with_name(_prefix(target) + os.urandom(4).hex() + PART)
        stream = open(draft, "xb", opener=create)  # noqa: SIM115
        try:
            with stream:
                lock(stream.fileno())
                # Another writer may have taken it for stale in the instant before it was locked.
                if draft.exists():
                    yield draft, stream
                    return
        finally:
            draft.unlink(missing_ok=True)


def lock(descriptor: int) -> None:
    """Hold a file until it is closed, if its file system has locks."""
    if sys.platform != "win32":
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)


def _drafts_of(target: Path) -> list[Path]:
    prefix = _prefix(target)
    try:
        names = os.listdir(target.parent)  # noqa: PTH208 (a Path for each name is slow)
    except OSError:
        return []
    return [
        target.with_name(name)
        for name in names
        if name.startswith(prefix) and re.fullmatch(r"[0-9a-f]{8}\.\w+", name[len(prefix) :])
    ]


def has_drafts(folder: Path) -> bool:
    try:
        names = os.listdir(folder)  # noqa: PTH208
    except OSError:
        return False
    return any(name.startswith(".") and name.endswith((PART, WHOLE)) for name in names)


def rescued_copies(path: Path) -> list[Path]:
    """Whole versions of a file, left by writes that were cut off and may have damaged it."""
    target = Path(os.path.realpath(path))
    copies = [draft for draft in _drafts_of(target) if draft.suffix == WHOLE]
    return sorted(copy for copy in copies if not _is_same(copy, target))


def _is_same(copy: Path, target: Path) -> bool:
    try:
        return filecmp.cmp(copy, target, shallow=False)
    except OSError:
        return False


def remove_stale(target: Path) -> None:
    """Remove the drafts of dead writers, except a whole one that the file does not repeat."""
    for draft in _drafts_of(target):
        is_needless = draft.suffix == PART or (draft.suffix == WHOLE and _is_same(draft, target))
        if is_needless and draft.is_file():
            with suppress(OSError):
                _remove_unless_in_use(draft)


def _remove_unless_in_use(draft: Path) -> None:
    if sys.platform == "win32":
        # Windows itself refuses while a writer has the file open.
        draft.unlink()
    else:
        with draft.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            draft.unlink()


def take_identity(draft: Path, target: Path) -> bool:
    """Give a draft the owner, group, attributes and mode of a file, if it can stand in for it."""
    wanted, own = target.stat(), draft.stat()
    if wanted.st_nlink > 1:
        return False
    if sys.platform != "win32" and (own.st_uid, own.st_gid) != (wanted.st_uid, wanted.st_gid):
        try:
            os.chown(draft, wanted.st_uid, wanted.st_gid)
        except OSError:
            return False
    _copy_attributes(target, draft)
    shutil.copymode(target, draft)
    return True


def take_permissions(draft: Path, model: Path) -> None:
    """Let those read and write a draft who may read and write another file, as far as we can."""
    with suppress(OSError):
        wanted = model.stat()
        if sys.platform != "win32":
            # We may have the right to set the group, and not the owner.
            for owner in (-1, wanted.st_uid):
                with suppress(OSError):
                    os.chown(draft, owner, wanted.st_gid)
        draft.chmod(wanted.st_mode & 0o666 | 0o600)


def _copy_attributes(source: Path, draft: Path) -> None:
    if sys.platform == "linux":
        with suppress(OSError):
            # The folder may have given the draft readers that the file does not have.
            os.removexattr(draft, _ACCESS_LIST)
        with suppress(OSError):
            for name in os.listxattr(source):
                with suppress(OSError):
                    os.setxattr(draft, name, os.getxattr(source, name))
    elif sys.platform == "darwin":
        import ctypes

        # Python has no call for extended attributes on macOS. These are flags of copyfile(3).
        access_list, attributes = 1, 4
        ctypes.CDLL(None).copyfile(bytes(source), bytes(draft), None, access_list | attributes)
