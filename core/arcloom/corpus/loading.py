"""Reading a corpus's inputs file by file, with their companions and their twins."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from arcloom.corpus.source_files import SourceFile, Stamp, TwinFile
from arcloom.corpus.twins import begin_alike, pair_blocks, twins_among
from arcloom.formats.blocks import Block
from arcloom.formats.columns.comment_layers import PREFIX, TREE_KEY
from arcloom.formats.companion.entries import companion_path
from arcloom.formats.drafts import has_drafts, remove_stale, rescued_copies
from arcloom.formats.problems import Problem, Report
from arcloom.formats.reading import BlockReader, Input
from arcloom.formats.registry import FORMATS
from arcloom.interruption import checkpoint


class Loader:
    """Iterating it reads on. Each block comes with whether it is a row of the last file."""

    def __init__(self, inputs: Sequence[Input], report: Report, pairs_twins: bool) -> None:
        self._inputs, self._report = inputs, report
        self._twins = twins_among(inputs) if pairs_twins else {}
        self._count = 0
        self.files: list[SourceFile] = []
        #: Of every file that Save might write, from just before it was read.
        self.stamps: dict[Path, Stamp | None] = {}

    def __iter__(self) -> Iterator[tuple[Block, bool]]:
        numbers = {source: number for number, source in enumerate(self._inputs)}
        waiting = set(self._twins.values())
        for source, number in numbers.items():
            if source in waiting:
                continue
            twin = self._twins.get(source)
            file = SourceFile(source, number, self._count, self._count)
            yield from self._read(file, twin)
            if twin in numbers and twin and file.twin is None:
                # It has the same name, but other sentences.
                yield from self._read(SourceFile(twin, numbers[twin], self._count, self._count))

    def _reader(self, source: Input, report: Report) -> BlockReader:
        if source.text is None:
            for path in (source.path, companion_path(source.path)):
                self.stamps[path] = Stamp.of(path)
        return BlockReader(source, report)

    def _read(self, file: SourceFile, twin: Input | None = None) -> Iterator[tuple[Block, bool]]:
        self.files.append(file)
        reader = self._reader(file.input, self._report)
        blocks: Iterable[Block] = reader
        if twin and begin_alike(file.input, twin):
            blocks = self._with_trees(file, list(reader), twin)
        for block in blocks:
            is_row = FORMATS[block.source.format].holds_sentence(block)
            if is_row:
                file.rows.append(self._count)
                if block.entry:
                    file.with_entries.append(self._count)
                if block.source.format == "conllu" and f"# {PREFIX}" in block.text:
                    file.commented.append(self._count)
            file.companion = reader.companion
            self._count = file.stop = self._count + 1
            yield block, is_row
        file.companion, file.unmatched = reader.companion, reader.unmatched
        file.form, file.is_whole = reader.form, reader.is_whole

    def _with_trees(self, file: SourceFile, blocks: list[Block], twin: Input) -> Iterable[Block]:
        problems: list[Problem] = []
        reader = self._reader(twin, problems.append)
        trees = [block._replace(entry=None) for block in reader]
        has_trees = any(f"# {TREE_KEY} =" in block.text for block in blocks)
        if has_trees and twin not in self._inputs:
            return blocks
        if not (pairs := pair_blocks(blocks, trees)):
            return blocks
        if has_trees:
            # It is a copy that was saved from those trees, and is corrected in their place.
            file.twin = TwinFile(twin, (), reader.form, is_whole=True)
            cause = f"It is not opened, because {file.path.name} has its sentences, with trees."
            self._warn(twin, cause, "To work on it, open it alone.")
            return blocks
        file.twin = TwinFile(twin, trees, reader.form, reader.is_whole)
        for problem in problems:
            self._report(problem)
        self._report_unpaired(file, trees, set(pairs.values()))
        if reader.companion.entries:
            cause = "It has marks or corrected arcs of its own, which are not shown with its twin."
            self._warn(twin, cause, "To see them, open it alone.")
        return [b._replace(twin=trees[pairs[n]]) if n in pairs else b for n, b in enumerate(blocks)]

    def _report_unpaired(self, file: SourceFile, trees: Sequence[Block], paired: set[int]) -> None:
        for index, tree in enumerate(trees):
            if index not in paired and FORMATS["mrg"].holds_sentence(tree):
                cause = f"No sentence of {file.path.name} has the words of this tree."
                remedy = "The tree is not shown, and stays in its file."
                self._report(tree.problem(0, cause, remedy, is_warning=True))

    def _warn(self, source: Input, cause: str, remedy: str) -> None:
        self._report(Problem(source.name, 0, cause, remedy, is_warning=True))


def clear_up_drafts(files: Iterable[SourceFile], report: Report) -> None:
    """Remove the drafts that a crash left, but tell of any that a damaged file may need."""
    is_littered = cache(has_drafts)
    for file in files:
        if file.input.text is not None or not file.path.is_file():
            continue
        paths = [file.path, companion_path(file.path), file.path.with_suffix(".prop")]
        for path in [*paths, file.twin.input.path] if file.twin else paths:
            checkpoint()
            if not is_littered((target := path.resolve()).parent):
                continue
            remove_stale(target)
            for copy in rescued_copies(target):
                cause = "A save of this file was cut off, and may have damaged it."
                remedy = f"{copy} has all that was being saved; copy it over this file."
                report(Problem(str(path), 0, cause, remedy))
