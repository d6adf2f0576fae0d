"""What the batch commands share: their options, their output and their exit status."""

from __future__ import annotations

import argparse
import codecs
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.formats.atomic import replace_file
from arcloom.formats.companion.entries import companion_path
from arcloom.formats.problems import FormatError, Problem
from arcloom.formats.reading import STANDARD_INPUT, Input, expand
from arcloom.formats.registry import FORMATS, Format, format_for_name, writable_formats
from arcloom.parsing.shipped import TITLES, shipped_model
from arcloom_app.cli.progress import Progress

if TYPE_CHECKING:
    from PySide6.QtCore import QCoreApplication

FAULTY_INPUT = 1


class UsageError(Exception):
    """The command was called wrongly; it ends with status 2."""


class Reporter:
    """Prints problems as they come and remembers whether any was more than a warning."""

    def __init__(self) -> None:
        self.status = 0

    def __call__(self, problem: Problem) -> None:
        Progress.say(problem)
        if not problem.is_warning:
            self.status = FAULTY_INPUT


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 up, not “{text}”")
    return int(text)


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise argparse.ArgumentTypeError(f"unknown encoding “{name}”") from None
    return codecs.lookup(name).name


def existing_path(text: str) -> Path:
    path = Path(text)
    if path != STANDARD_INPUT and not path.exists():
        raise argparse.ArgumentTypeError(f"“{text}” does not exist; check the name")
    return path


def model_path(text: str) -> Path:
    """A file of that name comes before the shipped model."""
    return (
        shipped_model(text) if text in TITLES and not Path(text).is_file() else existing_path(text)
    )


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--from", dest="source_format", choices=list(FORMATS), help="the input's format"
    )
    parser.add_argument("--encoding", type=_encoding, help="the input's encoding, if not Unicode")


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs", metavar="IN", nargs="+", type=existing_path, help="a file, a folder or -"
    )
    add_reading_options(parser)


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, help="default: standard output")


def add_output_format(parser: argparse.ArgumentParser, also: Iterable[str] = ()) -> None:
    names = [*(entry.name for entry in writable_formats()), *also]
    parser.add_argument("--to", choices=names, help="default: by OUT's extension, else conllu")


def protect_inputs(inputs: Iterable[Input], output: Path | None) -> None:
    if output is None or not output.is_file():
        return
    for source in inputs:
        paths = (source.path, companion_path(source.path)) if source.path.name else ()
        if any(os.path.exists(path) and path.samefile(output) for path in paths):  # noqa: PTH110
            raise UsageError(f"{output} is an input and is never overwritten; choose another")


def inputs_of(options: argparse.Namespace) -> list[Input]:
    inputs = expand(options.inputs, options.source_format, options.encoding)
    protect_inputs(inputs, getattr(options, "output", None))
    return inputs


def output_format(options: argparse.Namespace) -> Format:
    if options.to or options.output in (None, STANDARD_INPUT):
        return FORMATS[options.to or "conllu"]
    found = format_for_name(options.output.name)
    if found is None or found.holds is None:
        extensions = ", ".join(entry.extensions[0] for entry in writable_formats())
        raise UsageError(f"end {options.output.name} in one of {extensions}, or use --to")
    return found


def goes_to_terminal(output: Path | None) -> bool:
    """Whether results are shown as they come, so that a progress bar would be in their way."""
    return output in (None, STANDARD_INPUT) and sys.stdout is not None and sys.stdout.isatty()


def abandon_standard_output() -> None:
    """Drop what is still unwritten, since Python would try once more at exit."""
    if sys.stdout is not None:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def write_standard_output(data: bytes) -> None:
    """Write and flush, so that a failure shows now. If the reader has left, BrokenPipeError."""
    try:
        if sys.stdout is None:
            raise OSError("it is closed")
        # Unbuffered, as under `python -u`, a stream may take only a part.
        while data:
            data = data[sys.stdout.buffer.write(data) :]
        sys.stdout.flush()
    except BrokenPipeError:
        abandon_standard_output()
        raise
    except OSError as error:
        abandon_standard_output()
        cause = f"The results cannot be written ({error.strerror or error})."
        remedy = "Make room where they go, or name another place with -o."
        raise FormatError(Problem("standard output", 0, cause, remedy)) from error


@contextmanager
def _open_binary(
    path: Path | None, make_folder: bool = False
) -> Iterator[Callable[[bytes], object]]:
    if path is None or path == STANDARD_INPUT:
        yield write_standard_output
        return
    try:
        if make_folder:
            path.parent.mkdir(parents=True, exist_ok=True)
        with replace_file(path) as stream:
            yield stream.write
    except OSError as error:
        cause = f"The file cannot be written ({error.strerror or error})."
        remedy = "Check that its folder exists, is writable and has room."
        raise FormatError(Problem(str(path), 0, cause, remedy)) from error


@contextmanager
def open_output(path: Path | None) -> Iterator[Callable[[str], object]]:
    """A function that writes UTF-8 text: atomically to a file, or to standard output."""
    with _open_binary(path) as write:
        yield lambda text: write(text.encode("utf-8", "replace"))


def write_bytes(path: Path | None, data: bytes, make_folder: bool = False) -> None:
    with _open_binary(path, make_folder) as write:
        write(data)


def qt_application() -> QCoreApplication:
    try:
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        cause = f"Qt cannot be loaded ({error})."
        remedy = "On Linux, install its system libraries; the manual lists them under Installing."
        raise FormatError(Problem("arcloom", 0, cause, remedy)) from error
    application = QApplication.instance() or QApplication(["arcloom"])
    application.setApplicationName("Arcloom")
    QApplication.setDesktopFileName("arcloom")
    return application
