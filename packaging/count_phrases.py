"""Renews the shipped phrase counts: python packaging/count_phrases.py masc/train craft/train"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from arcloom.conversion.fitting.grammar import SHIPPED, count_phrases
from arcloom.formats.problems import ignore
from arcloom.formats.reading import expand, read_sentences
from arcloom.model.tree import Tree
from arcloom.parsing.neural.treebank import in_classic_style, standardized, with_whole_hyphens


def trees(folder: str, every: int) -> Iterator[Tree]:
    """Each in the later Penn style and in the classic one, since users have both."""
    for sentence in islice(read_sentences(expand([Path(folder)], "mrg"), ignore), 0, None, every):
        if sentence.tree:
            tree = standardized(sentence.tree)
            yield from (tree, in_classic_style(with_whole_hyphens(tree) or tree))


if __name__ == "__main__":
    general, biomedical = sys.argv[1:]
    SHIPPED.write_bytes(count_phrases([*trees(general, 1), *trees(biomedical, 3)]))
