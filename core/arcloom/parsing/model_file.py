"""Model files: a zip of `model.json` and NumPy arrays, which holds data and never code."""

from __future__ import annotations

import io
import json
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from arcloom.formats.atomic import replace_file
from arcloom.formats.problems import FormatError, Problem
from arcloom.interruption import checkpoint

#: The newest. A file says the oldest format that holds it, so that older releases can read it.
FORMAT_VERSION = 2
_HEADER = "model.json"
#: So many bytes are compressed between two chances to cancel.
_PIECE = 1 << 20

Arrays = Mapping[str, NDArray[Any]]


def write_model(
    path: Path, kind: str, header: Mapping[str, Any], arrays: Arrays, version: int = 1
) -> None:
    members = {_HEADER: json.dumps({"kind": kind, "format": version, **header}).encode()}
    for name, array in arrays.items():
        np.save(buffer := io.BytesIO(), array, allow_pickle=False)
        members[f"{name}.npy"] = buffer.getvalue()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for name, data in members.items():
            # A member that is opened by name has a fixed date, so a model is always the same bytes.
            with archive.open(name, "w") as member:
                for start in range(0, len(data), _PIECE):
                    checkpoint()
                    member.write(data[start : start + _PIECE])
    with replace_file(path) as stream:
        stream.write(packed.getvalue())


def read_model(data: bytes, path: Path) -> tuple[dict[str, Any], Arrays]:
    """The header and the arrays in the bytes of a model file."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        header = json.loads(archive.read(_HEADER))
        if header["format"] > FORMAT_VERSION:
            cause = f"The model was made by a newer Arcloom (format {header['format']})."
            raise FormatError(Problem(str(path), 0, cause, "Upgrade Arcloom to use it."))
        return header, {
            name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
            for name in archive.namelist()
            if name.endswith(".npy")
        }
