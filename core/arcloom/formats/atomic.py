"""Writing a file so that neither a crash nor a full disk loses its content."""

from __future__ import annotations

import gzip
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from errno import EACCES, EBADF, EINVAL, ENOTSUP
from pathlib import Path
from typing import BinaryIO, cast

from arcloom.formats import drafts
from arcloom.formats.drafts import rescued_copies, shortened_name

if sys.platform != "win32":
    import fcntl

__all__ = [
    "content_of",
    "remove_file",
    "replace_file",
    "rescued_copies",
    "shortened_name",
    "sync_folder",
]


@contextmanager
def replace_file(path: Path, like: Path | None = None) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` if the block ends well. `.gz` is compressed.

    The content goes to a draft beside the file, and is on the disk before the file is touched.
    The draft then takes the file's owner, group, mode and extended attributes, and its name, so
    that the file is at every moment either all old or all new. A file that is new takes those
    of the file `like`, so that notes on a private corpus are private too.

    A file that has several hard links, or an owner that we cannot give the draft, would lose
    those by a rename, so the draft is copied into it. A disk without room for that leaves the
    old content. A crash during the copy can leave a mixture, but then the new content is whole
    in a file that `rescued_copies` finds, and that no later write removes.
    """
    if path.exists() and not path.is_file():
        # A device or a pipe must be written to, not replaced.
        with path.open("wb") as device:
            yield device
        return
    target = Path(os.path.realpath(path))
    is_new = not target.exists()
    if not is_new:
        if not os.access(target, os.W_OK):
            raise PermissionError(EACCES, "The file is read-only", str(path))
        # Stale drafts may hold the very room that this write needs.
        drafts.remove_stale(target)
    with drafts.new_draft(target, is_private=not is_new or like is not None) as (draft, stream):
        if path.suffix.lower() == ".gz":
            with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
                yield cast(BinaryIO, packed)
        else:
            yield stream
        stream.flush()
        if is_new and like:
            drafts.take_permissions(draft, like)
        can_rename = not target.exists() or drafts.take_identity(draft, target)
        _sync(stream.fileno())
        if sys.platform == "win32":
            # Windows renames no file that is open.
            stream.close()
        if can_rename:
            draft.replace(target)
        else:
            _copy_into_place(draft, target)
    if is_new:
        drafts.remove_stale(target)
    sync_folder(target.parent)


def remove_file(path: Path) -> None:
    path.unlink(missing_ok=True)
    sync_folder(path.parent)


def content_of(path: Path) -> bytes | None:
    """As it was given to `replace_file`; None if there is no such file."""
    try:
        content = path.read_bytes()
    except FileNotFoundError:
        return None
    is_packed = path.suffix.lower() == ".gz" and content.startswith(b"\x1f\x8b")
    return gzip.decompress(content) if is_packed else content


def _copy_into_place(draft: Path, target: Path) -> None:
    with target.open("r+b", buffering=0) as file:
        drafts.lock(file.fileno())
        whole = draft.replace(draft.with_suffix(drafts.WHOLE))
        sync_folder(target.parent)
        old_size = os.fstat(file.fileno()).st_size
        try:
            # What the file grows by comes first, so a full disk is met before old bytes are gone.
            _copy(whole, file.fileno(), start=old_size)
        except OSError:
            file.truncate(old_size)
            whole.unlink()
            raise
        try:
            _copy(whole, file.fileno(), start=0)
            file.truncate(whole.stat().st_size)
            _sync(file.fileno())
        except OSError as error:
            cause = f"{error.strerror or error}. The file may be damaged; {whole} has all of it"
            raise OSError(error.errno, cause, str(target)) from error
        whole.unlink(missing_ok=True)


def _copy(source: Path, descriptor: int, start: int) -> None:
    with source.open("rb") as reader, open(descriptor, "wb", closefd=False) as writer:
        reader.seek(start)
        writer.seek(start)
        shutil.copyfileobj(reader, writer)
    _sync(descriptor)


def sync_folder(path: Path) -> None:
    """Wait until the names in a folder are on the disk, where the system can be asked to."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
    except PermissionError:
        # Windows opens no folder, and elsewhere a folder may be writable but not readable.
        return
    try:
        _sync(descriptor)
    except OSError as error:
        if error.errno not in (EBADF, EINVAL, ENOTSUP):
            raise
    finally:
        os.close(descriptor)


def _sync(descriptor: int) -> None:
    # On macOS, fsync leaves the data in the drive's cache. Network volumes refuse the full sync.
    if sys.platform != "win32" and (full_sync := getattr(fcntl, "F_FULLFSYNC", None)):
        with suppress(OSError):
            fcntl.fcntl(descriptor, full_sync)
            return
    os.fsync(descriptor)
