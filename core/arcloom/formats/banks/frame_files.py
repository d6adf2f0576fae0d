"""Finding and reading the frame files of a folder or a zip. A faulty one costs only itself."""

from __future__ import annotations

import os
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from arcloom.formats.banks.frames import MAX_BYTES, Roleset, parse, too_large
from arcloom.formats.problems import FormatError, Problem, Report
from arcloom.interruption import checkpoint

#: Version 3.1 has 16 MB. A small zip can unpack to any size.
MAX_TOTAL_BYTES = 200_000_000
#: zipfile has no one error for damage. RuntimeError is for a password or an unknown feature.
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)


class FrameFile(NamedTuple):
    name: str
    rolesets: list[Roleset]
    #: False if some or all of its rolesets could not be read.
    is_whole: bool


class _Entry(NamedTuple):
    name: str
    size: int
    open: Callable[[], IO[bytes]]


def read_frame_files(
    path: Path, report: Report, progress: Callable[[int, int], object]
) -> Iterator[FrameFile]:
    """In the order of their names. A folder's subfolders and zips are read too."""
    with ExitStack() as archives:
        entries: list[_Entry] = []
        for file in _files_under(path, report) if path.is_dir() else [path]:
            try:
                entries += _entries(file, archives)
            except _DAMAGE as error:
                report(_unreadable(str(file), error))
        total = 0
        for done, entry in enumerate(entries):
            checkpoint()
            progress(done, len(entries))
            total += entry.size if entry.size <= MAX_BYTES else 0
            if total > MAX_TOTAL_BYTES:
                cause = f"Reading stopped here, after {MAX_TOTAL_BYTES // 10**6} MB of XML."
                report(Problem(entry.name, 0, cause, "Choose a folder with frame files alone."))
                return
            yield _read(entry, report)


def _is_hidden(name: str) -> bool:
    """Such as `.git`, and the `._buy.xml` that macOS packs beside `buy.xml`."""
    return name.startswith(".")


def _files_under(folder: Path, report: Report) -> list[Path]:
    found: list[Path] = []
    for parent, folders, names in os.walk(
        folder, onerror=lambda error: report(_unreadable(error.filename, error))
    ):
        checkpoint()
        folders[:] = [name for name in folders if not _is_hidden(name)]
        wanted = (name for name in names if name.lower().endswith((".xml", ".zip")))
        found += (Path(parent, name) for name in wanted if not _is_hidden(name))
    return sorted(found, key=str)


def _entries(file: Path, archives: ExitStack) -> list[_Entry]:
    size = file.stat().st_size
    if not file.is_file():
        raise OSError("it is no ordinary file")
    if file.suffix.lower() == ".xml":
        return [_Entry(str(file), size, lambda: file.open("rb"))]
    archive = archives.enter_context(zipfile.ZipFile(file))
    return [
        _Entry(f"{file}/{member.filename}", member.file_size, partial(_unpack, archive, member))
        for member in sorted(archive.infolist(), key=lambda member: member.filename)
        if member.filename.lower().endswith(".xml")
        and not _is_hidden(PurePosixPath(member.filename).name)
    ]


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    # With bzip2 and LZMA, zipfile unpacks without limit, however little is asked for.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        cause = "The file is packed by an unusual method."
        remedy = "Unpack the zip, and choose the folder."
        raise FormatError(Problem(f"{archive.filename}/{member.filename}", 0, cause, remedy))
    return archive.open(member)


def _unreadable(name: str, error: Exception) -> Problem:
    why = error.strerror if isinstance(error, OSError) and error.strerror else error
    remedy = "Choose a folder or a zip of frame files that you may read, or get a fresh copy."
    return Problem(name, 0, f"It cannot be read ({why}).", remedy)


def _read(entry: _Entry, report: Report) -> FrameFile:
    problems: list[Problem] = []
    rolesets: list[Roleset] = []
    try:
        if entry.size > MAX_BYTES:
            raise too_large(entry.name)
        with entry.open() as stream:
            rolesets = parse(stream.read(MAX_BYTES + 1), entry.name, problems.append)
    except FormatError as error:
        problems.append(error.problem)
    except _DAMAGE as error:
        problems.append(_unreadable(entry.name, error))
    for problem in problems:
        report(problem)
    return FrameFile(entry.name, rolesets, all(problem.is_warning for problem in problems))
