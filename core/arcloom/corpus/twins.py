"""Twins: a dependency file and a tree file of one name, which hold the same sentences."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.dialects import is_plain
from arcloom.formats.problems import ignore
from arcloom.formats.reading import BlockReader, Input, try_parse
from arcloom.formats.registry import FORMATS, format_for_name, split_name
from arcloom.interruption import checkpoint
from arcloom.model.tree import EMPTY_TAG

_DEPENDENCY_FORMATS = ("conllu", "conllx", "conll08", "conll09")
_FIRST_BLOCKS = 100
_LEAF = re.compile(r"\(\s*([^\s()]+)\s+([^\s()]+)\s*\)")
_SECOND_CELL = re.compile(r"^\d+\t([^\t\n]+)\t", re.MULTILINE)


def _format_of(source: Input) -> str:
    named = format_for_name(source.path.name) if source.text is None else None
    return source.format or (named.name if named else "")


def _name(source: Input) -> tuple[Path, str]:
    stem, _ = split_name(source.path.name)
    return source.path.parent, stem


def _beside(source: Input, formats: Iterable[str]) -> Input | None:
    folder, stem = _name(source)
    paths = (folder / (stem + ending) for name in formats for ending in FORMATS[name].extensions)
    return next((Input(path, encoding=source.encoding) for path in paths if path.is_file()), None)


def twins_among(inputs: Sequence[Input]) -> dict[Input, Input]:
    """For dependency files, the tree file that may be their twin, whether it was named or not."""
    formats = {source: _format_of(source) for source in inputs if source.text is None}
    trees = {_name(source): source for source, name in formats.items() if name == "mrg"}
    twins: dict[Input, Input] = {}
    taken = set()
    for source, name in formats.items():
        if name in _DEPENDENCY_FORMATS and _name(source) not in taken:
            twin = trees.get(_name(source))
            if twin is None and not source.from_folder:
                twin = _beside(source, ["mrg"])
            if twin:
                twins[source] = twin
                taken.add(_name(source))
    return twins


def dependencies_beside(source: Input) -> Input | None:
    """The dependency file that may be the twin of a tree file."""
    return _beside(source, _DEPENDENCY_FORMATS) if _format_of(source) == "mrg" else None


def _words(blocks: Iterable[Block]) -> dict[int, tuple[str, ...]]:
    """By index. Picking the words out of the text is ten times as quick as parsing it."""
    found = {}
    for index, block in enumerate(blocks):
        checkpoint()
        source, words = block.source, []
        if source.format == "mrg":
            if is_plain(block) and FORMATS["mrg"].holds_sentence(block):
                words = [word for tag, word in _LEAF.findall(block.text) if tag != EMPTY_TAG]
        elif source.format != "conll08" and not source.columns:
            words = _SECOND_CELL.findall(block.text)
        if not words and (sentence := try_parse(block.alone, ignore)):
            words = [token.form for token in sentence.tokens]
        if words:
            found[index] = tuple(words)
    return found


def begin_alike(source: Input, twin: Input) -> bool:
    """Whether the first sentences of two files make it worth reading both to their ends."""

    def start(of: Input) -> list[Block]:
        return list(islice(BlockReader(of, ignore, with_companion=False), _FIRST_BLOCKS))

    blocks, trees = start(source), start(twin)
    is_penn = [each[0].source.format == "mrg" for each in (blocks, trees) if each]
    return is_penn == [False, True] and bool(pair_blocks(blocks, trees))


def pair_blocks(blocks: Sequence[Block], trees: Sequence[Block]) -> dict[int, int]:
    """Which tree belongs to which block, by their indices; nothing if these are no twins.

    A tree must have as many words as its sentence, but may spell some differently.
    """
    ours, theirs = _words(blocks), _words(trees)
    if len(ours) == len(theirs) and all(map(_are_alike, ours.values(), theirs.values())):
        return dict(zip(ours, theirs, strict=True))
    from difflib import SequenceMatcher

    own_indices, their_indices = list(ours), list(theirs)
    matcher = SequenceMatcher(None, list(ours.values()), list(theirs.values()), autojunk=False)
    pairs = {}
    for _, start, stop, place, their_stop in matcher.get_opcodes():
        for index in own_indices[start:stop]:
            checkpoint()
            for candidate in range(place, min(place + _FIRST_BLOCKS, their_stop)):
                if _are_alike(ours[index], theirs[their_indices[candidate]]):
                    pairs[index], place = their_indices[candidate], candidate + 1
                    break
    return pairs if 2 * len(pairs) >= min(len(ours), len(theirs)) else {}


def _are_alike(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    if ours == theirs or len(ours) != len(theirs):
        return ours == theirs
    # Treebanks spell quotation marks and dashes in their own ways.
    pairs = zip(ours, theirs, strict=True)
    same = [a == b or not any(map(str.isalnum, a + b)) for a, b in pairs]
    return 2 * sum(same) >= len(same)
