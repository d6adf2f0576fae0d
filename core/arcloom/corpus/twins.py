"""Twins: a dependency file and a tree file of one name, which hold the same sentences."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from pathlib import Path

from arcloom.formats.blocks import Block
from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, try_parse
from arcloom.formats.registry import FORMATS, format_for_name, split_name
from arcloom.interruption import checkpoint

_DEPENDENCY_FORMATS = ("conllu", "conllx", "conll08", "conll09")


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


def _words(blocks: Sequence[Block]) -> dict[int, tuple[str, ...]]:
    words = {}
    for index, block in enumerate(blocks):
        checkpoint()
        if sentence := try_parse(block._replace(entry=None), ignore):
            words[index] = tuple(token.form for token in sentence.tokens)
    return words


def pair_blocks(blocks: Sequence[Block], trees: Sequence[Block]) -> dict[int, int]:
    """Which tree belongs to which block, by their indices; nothing if these are no twins.

    A tree must have as many words as its sentence, but may spell some differently.
    """
    ours, theirs = _words(blocks), _words(trees)
    own_indices, their_indices = list(ours), list(theirs)
    matcher = SequenceMatcher(None, list(ours.values()), list(theirs.values()), autojunk=False)
    pairs = {}
    for _, start, stop, their_start, their_stop in matcher.get_opcodes():
        free = their_indices[their_start:their_stop]
        for index in own_indices[start:stop]:
            checkpoint()
            fitting = (n for n, tree in enumerate(free) if _are_alike(ours[index], theirs[tree]))
            if (found := next(fitting, None)) is not None:
                pairs[index] = free[found]
                del free[: found + 1]
    return pairs if 2 * len(pairs) >= min(len(ours), len(theirs)) else {}


def _are_alike(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    if len(ours) != len(theirs):
        return False
    # Treebanks spell quotation marks and dashes in their own ways.
    pairs = zip(ours, theirs, strict=True)
    same = [a == b or not any(map(str.isalnum, a + b)) for a, b in pairs]
    return 2 * sum(same) >= len(same)
