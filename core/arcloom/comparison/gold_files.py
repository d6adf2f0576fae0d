"""Which files are the gold data for ours."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from arcloom.formats.reading import Input, files_in
from arcloom.formats.registry import split_name

_REPEATED_BY = {".prop": (".gold_skel", ".gold_conll"), ".mrg": (".dp",)}


class GoldFiles(NamedTuple):
    chosen: list[Input]
    #: The files of the same kinds in a gold folder that share no stem with ours.
    passed_over: list[Input]


def gold_files(paths: Iterable[Path], ours: Sequence[Input]) -> GoldFiles:
    """Of a folder, the files that share a stem with ours are taken, or else all."""
    stems = {split_name(source.name)[0] for source in ours}
    own = {source.path.resolve() for source in ours}
    found = GoldFiles([], [])
    for path in paths:
        if not path.is_dir():
            found.chosen.append(Input(path))
            continue
        files = [f for f in files_in(path) if f.resolve() not in own]
        # Pointers and their spans are one annotation twice, and so are trees and their heads.
        repeated = {f.with_suffix(copy) for f in files for copy in _REPEATED_BY.get(f.suffix, ())}
        files = [file for file in files if file not in repeated]
        taken = {file for file in files if split_name(file.name)[0] in stems} or set(files)
        kinds = {split_name(file.name)[1] for file in taken}
        for file in files:
            if split_name(file.name)[1] in kinds:
                side = found.chosen if file in taken else found.passed_over
                side.append(Input(file, from_folder=True))
    return found


def gold_inputs(paths: Iterable[Path], ours: Sequence[Input]) -> list[Input]:
    return gold_files(paths, ours).chosen


def pointers_beside(inputs: Iterable[Input]) -> list[Path]:
    """The `.prop` files that lie beside these inputs."""
    on_disk = (source.path for source in inputs if source.text is None and source.path.name)
    beside = (path.with_name(split_name(path.name)[0] + ".prop") for path in on_disk)
    return [path for path in beside if path.is_file()]
