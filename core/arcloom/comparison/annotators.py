"""Telling the files of different annotators from the parts of one corpus, and naming them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from pathlib import Path

from arcloom.formats.reading import Input
from arcloom.formats.registry import split_name


def by_annotator(sentences: Mapping[Input, Set[int]]) -> list[list[Input]]:
    """Files of one format, each with hashes of its sentences, in groups that repeat no file."""
    groups: list[list[Input]] = []

    def are_rivals(one: Input, other: Input) -> bool:
        sizes = len(sentences[one]), len(sentences[other])
        # In a corpus, a short file may well be quoted in a longer one.
        is_of_corpus = one.from_folder and one.path.parent == other.path.parent
        return 2 * len(sentences[one] & sentences[other]) > (max if is_of_corpus else min)(sizes)

    for file in sentences:
        free = [group for group in groups if not any(are_rivals(file, other) for other in group)]
        near = [group for group in free if group[-1].path.parent == file.path.parent]
        if free:
            (near or free)[0].append(file)
        else:
            groups.append([file])
    return groups


def names_of(paths: Sequence[Path]) -> list[str]:
    """The shortest names that tell them apart: stems, folders, or else more of their paths."""
    ways = (
        [split_name(path.name)[0] for path in paths],
        [path.absolute().parent.name for path in paths],
        [path.name for path in paths],
        [str(path) for path in paths],
    )
    numbered = [f"{name} ({number})" for number, name in enumerate(ways[0], 1)]
    return next((names for names in ways if len(set(filter(None, names))) == len(paths)), numbered)
