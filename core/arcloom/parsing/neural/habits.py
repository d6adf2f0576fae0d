"""How the files of a treebank differ in what they mark, so that a network can learn around it.

Some files tag *in Paris* as a place wherever it stands, and others seldom do. A network that learnt
from all alike would mostly leave the tag out. It is therefore told each file's habits in training,
and is afterwards told those of a thorough file.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from arcloom.model.tree import Tree, TreeIndex, parse_label

#: Whether the next two are known; the two shares of `Thoroughness`; whether noun phrases are flat.
HABITS = 4
_PREPOSITIONS = frozenset({"in", "at", "on", "to", "from", "into", "during", "near", "through"})
_MEANINGS = frozenset({"LOC", "TMP", "DIR", "MNR", "PRP"})
#: A short file is taken to have so many more phrases, half of them tagged in a verb phrase.
_PRIOR_WEIGHT = 4
#: The share of the training words that are in files less thorough than the finished model.
_RANK = 0.8


class Thoroughness(NamedTuple):
    """The share of likely places and times that have a function tag."""

    under_nouns: float
    under_verbs: float


def thoroughness(trees: Iterable[Tree]) -> Thoroughness:
    counts: Counter[tuple[str, bool]] = Counter()
    for tree in trees:
        index = TreeIndex(tree)
        for node, parent in zip(index.nodes, index.parents, strict=True):
            first = node.children[0].word.lower() if node.children else ""
            if node.label.startswith("PP") and first in _PREPOSITIONS:
                is_tagged = not _MEANINGS.isdisjoint(parse_label(node.label).functions)
                counts[parse_label(index.nodes[parent].label).category, is_tagged] += 1

    def share(parent: str, usual: float) -> float:
        tagged, bare = counts[parent, True], counts[parent, False]
        return (tagged + _PRIOR_WEIGHT * usual) / (tagged + bare + _PRIOR_WEIGHT)

    return Thoroughness(share("NP", 0.25), share("VP", 0.5))


def habits(file: Thoroughness | None, is_flat: bool | None) -> list[float]:
    """What the network is told. What is `None`, it has to guess from the words."""
    tags = [1, 4 * file.under_nouns - 1, 4 * file.under_verbs - 2] if file else [0.0] * 3
    return [*tags, 0 if is_flat is None else 2 * is_flat - 1]


def thorough_habits(files: Sequence[Thoroughness]) -> list[float]:
    """`files` has an entry for each sentence."""
    return habits(Thoroughness(*np.quantile(files, _RANK, 0).tolist()) if files else None, None)
