"""Which nodes of edited trees are which nodes of the trees before the edits."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from arcloom.formats.alignment import Item, align, destinations
from arcloom.model.tree import Tree, TreeIndex, unescape


class Node(NamedTuple):
    #: Which of several trees it is in, counted from 0.
    tree: int
    address: int


def leaf_items(indexes: Sequence[TreeIndex]) -> list[Item]:
    return [_leaf_item(index.nodes[leaf]) for index in indexes for leaf in index.leaves]


def _leaf_item(leaf: Tree) -> Item:
    return Item("empty" if leaf.is_empty_element else "word", unescape(leaf.word), (leaf.label,))


def _leaves(indexes: Sequence[TreeIndex]) -> list[Node]:
    return [Node(tree, leaf) for tree, index in enumerate(indexes) for leaf in index.leaves]


class TreeMatch:
    """Old trees and the new ones that replace them: two after a split, one after a join."""

    def __init__(self, old: Sequence[TreeIndex], new: Sequence[TreeIndex]) -> None:
        self.old, self.new = old, new
        old_items, new_items = leaf_items(old), leaf_items(new)
        old_leaves, new_leaves = _leaves(old), _leaves(new)
        origins = align(old_items, new_items)
        #: For each old leaf that was not deleted, the new leaf that it is or was merged into.
        self.leaves = {
            old_leaves[before]: new_leaves[after]
            for before, after in destinations(old_items, new_items, origins).items()
        }
        self._pairs = [(old_leaves[before], new_leaves[after]) for after, before in origins.items()]

    def origins(self, tree: int, loosely: bool = False) -> dict[int, Node]:
        """For the nodes of a new tree, the old nodes that stood over the same leaves.

        Inserted and deleted leaves do not count. With `loosely`, a phrase that has gained or lost
        others is still known by its label.
        """
        pairs = [(before, after) for before, after in self._pairs if after.tree == tree]
        old = _extents(self.old, {before: rank for rank, (before, _) in enumerate(pairs)})
        new = _extents(self.new, {after: rank for rank, (_, after) in enumerate(pairs)})
        found = {after.address: before for before, after in pairs}
        old_chains = _chains(old)
        for extent, chain in _chains(new).items():
            earlier = old_chains.get(extent, [])
            paired = align(_phrase_items(self.old, earlier), _phrase_items(self.new, chain))
            found |= {chain[after].address: earlier[before] for after, before in paired.items()}
        if loosely:
            self._pair_by_label(found, old, new)
        return found

    def _pair_by_label(
        self, found: dict[int, Node], old: Mapping[Node, range], new: Mapping[Node, range]
    ) -> None:
        taken = set(found.values())
        free = [node for node in sorted(old) if node not in taken]
        for node in sorted(new):
            if node.address in found:
                continue
            label, extent = self.new[node.tree].nodes[node.address].label, set(new[node])
            overlaps = {
                other: len(extent.intersection(old[other])) / len(extent.union(old[other]))
                for other in free
                if self.old[other.tree].nodes[other.address].label == label
            }
            if any(overlaps.values()):
                found[node.address] = max(overlaps, key=overlaps.__getitem__)
                free.remove(found[node.address])


def _extents(indexes: Sequence[TreeIndex], ranks: Mapping[Node, int]) -> dict[Node, range]:
    """For each phrase, the ranks of the ranked leaves below it."""
    extents = {leaf: range(rank, rank + 1) for leaf, rank in ranks.items()}
    for tree, index in enumerate(indexes):
        for address in reversed(range(len(index.nodes))):
            children = (Node(tree, child) for child in index.children[address])
            if below := [extents[child] for child in children if child in extents]:
                extents[Node(tree, address)] = range(below[0].start, below[-1].stop)
    return {node: extent for node, extent in extents.items() if node not in ranks}


def _chains(extents: Mapping[Node, range]) -> dict[range, list[Node]]:
    """The phrases over the same leaves, from the top down."""
    chains: dict[range, list[Node]] = {}
    for node in sorted(extents):
        chains.setdefault(extents[node], []).append(node)
    return chains


def _phrase_items(indexes: Sequence[TreeIndex], nodes: Sequence[Node]) -> list[Item]:
    phrases = (indexes[node.tree].nodes[node.address] for node in nodes)
    return [Item("phrase", phrase.label, (len(phrase.children),)) for phrase in phrases]
