"""The way in: `load_parser` opens any model file and gives a `Parser`."""

from __future__ import annotations

import gzip
import zipfile
import zlib
from functools import cache
from pathlib import Path

from arcloom.formats.problems import FormatError, Problem
from arcloom.parsing.base import Alternative, Parser, Step
from arcloom.parsing.shipped import DEFAULT_MODEL, shipped_model

__all__ = ["SHIPPED_MODEL", "Alternative", "Parser", "Step", "load_parser"]

SHIPPED_MODEL = shipped_model(DEFAULT_MODEL)

_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, RuntimeError)
_MISFIT = (LookupError, TypeError, ValueError, AttributeError)


def load_parser(path: Path | None = None) -> Parser:
    """The parser in a model file; by default the shipped English one. Raises FormatError."""
    path = path or SHIPPED_MODEL
    try:
        return _load_default() if path == SHIPPED_MODEL else _load(path)
    except FormatError:
        raise
    except (*_DAMAGE, *_MISFIT) as error:
        cause = "This is not an Arcloom parser model, or it is damaged."
        remedy = "Choose a file that “arcloom train” wrote, or train it again."
        raise FormatError(Problem(str(path), 0, cause, remedy)) from error
    except OSError as error:
        cause = f"The model cannot be opened ({error.strerror or error})."
        remedy = "Check its name and that you may read it."
        raise FormatError(Problem(str(path), 0, cause, remedy)) from error


@cache
def _load_default() -> Parser:
    """Parsing, suggestions and building trees all use it, and it is too large to hold twice."""
    return _load(SHIPPED_MODEL)


def _load(path: Path) -> Parser:
    # Each kind is imported only when it is met, since each brings its own heavy libraries.
    from arcloom.parsing.model_file import read_model

    data = path.read_bytes()
    if data.startswith(b"\x1f\x8b"):
        data = gzip.decompress(data)
    if data.startswith(b"{"):
        from arcloom.parsing.pcfg.parser import GrammarParser

        return GrammarParser(path)
    header, arrays = read_model(data, path)
    if header["kind"] == "maxent":
        from arcloom.parsing.shift_reduce.parser import MaxentParser

        return MaxentParser(header, arrays)
    if header["kind"] == "neural":
        from arcloom.parsing.neural.parser import NeuralParser

        return NeuralParser(header, arrays)
    raise ValueError(header["kind"])
