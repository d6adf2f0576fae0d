"""From paths to blocks, and from blocks to sentences, with every fault reported."""

from __future__ import annotations

import io
import itertools
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from arcloom.formats.blocks import Block, Source
from arcloom.formats.brackets.other_formats import refusal
from arcloom.formats.brackets.stray_lines import with_stray_lines_reported
from arcloom.formats.columns.comment_layers import with_header
from arcloom.formats.companion.entries import EXTENSION as COMPANION_EXTENSION
from arcloom.formats.companion.entries import Companion, Entry, companion_path, read_companion
from arcloom.formats.decoding import TextForm, TextStream, find_undecodable
from arcloom.formats.detection import detect
from arcloom.formats.habits import habits_of
from arcloom.formats.problems import FormatError, Problem, Report, ignore
from arcloom.formats.registry import FORMATS, format_for_name, split_name
from arcloom.interruption import checkpoint
from arcloom.model.sentence import Sentence

STANDARD_INPUT = Path("-")
#: Other layers of a treebank, which lie beside its tree files and repeat their sentences.
_OTHER_LAYERS = (".gold_skel", ".dp", ".props", ".gold_conll")


class Input(NamedTuple):
    """One file, or text that stands in for one."""

    path: Path
    #: None to detect it.
    format: str | None = None
    encoding: str | None = None
    #: Pasted text. The path then only gives it a name.
    text: str | None = None
    #: Folders hold notes and licences too, so there a file of no known format is only a warning.
    from_folder: bool = False
    #: As `Source.reading`.
    reading: str = ""

    @property
    def name(self) -> str:
        return "stdin" if self.path == STANDARD_INPUT else str(self.path)

    def open(self) -> AbstractContextManager[BinaryIO]:
        if self.text is not None:
            return io.BytesIO(self.text.encode("utf-8", "replace"))
        return (
            nullcontext(sys.stdin.buffer) if self.path == STANDARD_INPUT else self.path.open("rb")
        )


def _is_companion(name: str) -> bool:
    return name.lower().endswith(COMPANION_EXTENSION)


def files_in(folder: Path) -> list[Path]:
    """The visible files of a folder and its subfolders, in order, but for companion files."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        visible = (name for name in names if not name.startswith("."))
        found += [Path(parent, name) for name in visible if not _is_companion(name)]
    return sorted(filter(Path.is_file, found), key=str)


def expand(
    paths: Iterable[Path], format: str | None = None, encoding: str | None = None
) -> list[Input]:
    """The inputs that paths stand for. A folder gives each of its sentences once."""
    inputs = []
    paths = list(paths)
    # A shell's `*` names companions too. One that is named alone gets a message.
    for path in [p for p in paths if not _is_companion(p.name) or p.is_dir()] or paths:
        if not path.is_dir():
            inputs.append(Input(path, format, encoding))
            continue
        files = files_in(path)
        if format and (named := [f for f in files if format_for_name(f.name) is FORMATS[format]]):
            files = named
        trees = {split_name(f.name)[0] for f in files if format_for_name(f.name) is FORMATS["mrg"]}
        for file in files:
            stem, extension = split_name(file.name)
            if extension != ".prop" and not (extension in _OTHER_LAYERS and stem in trees):
                inputs.append(Input(file, format, encoding, from_folder=True))
        if not files:
            inputs.append(Input(path))
    return inputs


class BlockReader:
    """The blocks of one input, each with what its companion file has for it."""

    def __init__(self, source: Input, report: Report, with_companion: bool = True) -> None:
        self._input, self._with_companion = source, with_companion
        self._report = report
        #: These two are known from the first block on.
        self.companion = Companion()
        self.unmatched: list[Entry] = []
        #: These two are known after the last.
        self.form = TextForm()
        self.is_whole = False

    def __iter__(self) -> Iterator[Block]:
        entries = self._entries()
        if not entries:
            yield from self._blocks(self._report)
            return
        row = 0
        for block in self._blocks(self._report):
            if FORMATS[block.source.format].holds_sentence(block):
                row += 1
                block = block._replace(entry=entries.get(row))
            yield block

    def _entries(self) -> dict[int, Entry]:
        """By the place of their sentences, from 1."""
        source = self._input
        if source.text is not None or not (source.path.name and self._with_companion):
            return {}
        path = companion_path(source.path)
        if not (os.path.exists(path) and source.path.is_file()):  # noqa: PTH110 (it never raises)
            return {}
        from arcloom.formats.companion.attaching import attach

        def rows() -> Iterator[Block]:
            blocks = self._blocks(ignore)
            return (block for block in blocks if FORMATS[block.source.format].holds_sentence(block))

        self.companion = read_companion(path, self._report)
        entries, self.unmatched = attach(
            self.companion.entries,
            source.path,
            rows,
            partial(try_parse, report=ignore),
            self._report,
        )
        return entries

    def _blocks(self, report: Report) -> Iterator[Block]:
        source = self._input
        try:
            with source.open() as binary:
                stream = TextStream(binary, source.name, report, source.encoding)
                for block in self._split(iter(stream), report):
                    checkpoint()
                    yield block
                self.form, self.is_whole = stream.form, True
        except FormatError as error:
            report(error.problem)
        except OSError as error:
            report(unreadable(source.path, error))

    def _split(self, chunks: Iterator[str], report: Report) -> Iterator[Block]:
        name, chosen = self._input.name, self._input.format
        if _is_companion(name):
            cause = "This file holds Arcloom’s marks and notes for another, and is no treebank."
            raise FormatError(Problem(name, 0, cause, "Open the file beside it instead."))
        first = next(chunks, "")
        found = FORMATS[chosen] if chosen else detect(first, name)
        if not first.strip():
            cause = "The file is empty."
            report(Problem(name, 0, cause, "If it was exported, export it again.", True))
        if found is None or first.count("\0", 0, 4000) > 1:
            cause = "This is not a treebank in a format that Arcloom knows."
            remedy = "Open Penn bracketing or a CoNLL file, or name the format with --from."
            raise FormatError(Problem(name, 1, cause, remedy, self._input.from_folder))
        if refused := found.name == "mrg" and refusal(first):
            raise FormatError(Problem(name, 1, *refused, self._input.from_folder))
        # Ids may hold no white space.
        stem = "_".join(split_name(name)[0].split())
        habits = habits_of(first.lstrip(), found.name)
        source = Source(name, stem, found.name, reading=self._input.reading, habits=habits)
        blocks = found.split(itertools.chain([first], chunks), source)
        return with_stray_lines_reported(blocks, report) if found.name == "mrg" else blocks


def unreadable(path: Path, error: OSError) -> Problem:
    if path.is_dir():
        return Problem(str(path), 0, "The folder holds no files.", "Choose another.")
    cause = f"The file cannot be opened ({error.strerror or error})."
    return Problem(str(path), 0, cause, "Check its name and that you may read it.")


def read_blocks(inputs: Iterable[Input], report: Report) -> Iterator[Block]:
    for source in inputs:
        yield from BlockReader(source, report)


def parse_block(block: Block, report: Report) -> Sentence | None:
    """The sentence in a block, or None if it holds none. A malformed one raises FormatError."""
    text = block.text
    if not text.isascii() and (bad := find_undecodable(text)):
        cause = "A byte here does not fit the encoding of the rest of the file."
        raise block.error(text.count("\n", 0, bad.start()), cause, "Retype that character.")
    for control in "\0\x1b":
        if control in text:
            cause = "There is a control character here, as from a terminal or a damaged disk."
            raise block.error(text.count("\n", 0, text.index(control)), cause, "Remove it.")
    sentence = FORMATS[block.source.format].parse(block, report)
    if sentence and block.source.format != "conllu":
        sentence = with_header(sentence)
    if sentence and block.twin and (twin := try_parse(block.twin, report)):
        if len(twin.tokens) == len(sentence.tokens):
            sentence = replace(sentence, tree=twin.tree)
        else:
            cause = f"This tree does not have the words of sentence {sentence.id}."
            report(block.twin.problem(0, cause, "It is not shown.", is_warning=True))
    if sentence and block.entry:
        from arcloom.formats.companion.restoring import restored

        sentence = restored(block.entry, block, sentence, report)
    return sentence


def try_parse(block: Block, report: Report) -> Sentence | None:
    """Like `parse_block`, but a malformed block is reported and gives None."""
    try:
        return parse_block(block, report)
    except FormatError as error:
        report(error.problem)
        return None


def read_sentences(inputs: Iterable[Input], report: Report) -> Iterator[Sentence]:
    """Every readable sentence, as its file has it: trees are not converted."""
    for block in read_blocks(inputs, report):
        if sentence := try_parse(block, report):
            yield sentence
