"""Changes to a tree. Each takes nodes by address and gives a new tree with the same word order."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence

from arcloom.model.edits import EditError
from arcloom.model.tree import EMPTY_TAG, MAX_DEPTH, Tree, TreeIndex

#: A tree with this label at its top is read as markup, and not as a sentence.
_MARKUP = "CODE"
_INDEX = re.compile(r"(?<=[-=])\d{1,9}(?=$|[-=])")

#: Given a node's address and the node with its children already rebuilt, what stands for it.
Rebuild = Callable[[int, Tree], Sequence[Tree]]


def check_depth(tree: Tree) -> Tree:
    level = [tree]
    for _ in range(MAX_DEPTH + 1):
        level = [child for node in level for child in node.children]
        if not level:
            return tree
    raise EditError(f"A tree is at most {MAX_DEPTH:,} levels deep.")


def rebuilt(index: TreeIndex, rebuild: Rebuild) -> Tree:
    """The tree built again from the leaves up. A phrase that loses all its children goes too."""
    built: list[Sequence[Tree]] = [()] * len(index.nodes)
    for address in reversed(range(len(index.nodes))):
        node = index.nodes[address]
        children = [new for child in index.children[address] for new in built[child]]
        if children or not node.children:
            built[address] = rebuild(address, Tree(node.label, children, node.word))
    tree = built[0][0] if len(built[0]) == 1 else Tree("", built[0])
    if _is_markup(tree) and not _is_markup(index.nodes[0]):
        raise EditError(f"A tree that is all {_MARKUP} would be read as markup, not as a sentence.")
    return check_depth(tree)


def _is_markup(tree: Tree) -> bool:
    return tree.body.label == _MARKUP or {leaf.label for leaf in tree.words()} == {_MARKUP}


def substitute(index: TreeIndex, replacements: dict[int, Sequence[Tree]]) -> Tree:
    return rebuilt(index, lambda address, node: replacements.get(address, (node,)))


def checked_label(label: str) -> str:
    if not label or re.search(r"[\s()]", label) or not label.isprintable() or label == EMPTY_TAG:
        raise EditError("A label needs at least one character, and has no spaces or brackets.")
    return unicodedata.normalize("NFC", label)


def relabel(index: TreeIndex, address: int, label: str) -> Tree:
    label = checked_label(label)
    node = index.nodes[address]
    if node.is_empty_element:
        raise EditError("An empty element keeps its tag.")
    return substitute(index, {address: [Tree(label, node.children, node.word)]})


def add_bracket(index: TreeIndex, first: int, last: int, label: str) -> Tree:
    """A new phrase over two nodes and the sisters between them."""
    label = checked_label(label)
    if first in index.ancestors(last) or last in index.ancestors(first):
        first = last = min(first, last)
    if first == last:
        return substitute(index, {first: [Tree(label, [index.nodes[first]])]})
    lines = [[address, *index.ancestors(address)] for address in sorted((first, last))]
    parent = next(address for address in lines[0] if address in lines[1])
    sisters = index.children[parent]
    start, end = (sisters.index(line[line.index(parent) - 1]) for line in lines)
    inside = sisters[start : end + 1]
    phrase = Tree(label, [index.nodes[address] for address in inside])
    return substitute(index, {**dict.fromkeys(inside, ()), inside[0]: [phrase]})


def remove_bracket(index: TreeIndex, address: int) -> Tree:
    node = index.nodes[address]
    if not node.children:
        raise EditError("That is a word, not a phrase. To delete it, choose Edit ▸ Words.")
    if node is index.nodes[0].body and len(node.children) > 1:
        raise EditError("The top bracket holds the tree together. Relabel it instead.")
    return substitute(index, {address: node.children})


def move(index: TreeIndex, address: int, parent: int) -> Tree:
    """A node under a new parent, which must touch it since words keep their order."""
    if not index.children[parent]:
        raise EditError("A word cannot be a parent. Drop the node on a phrase.")
    if parent == address or address in index.ancestors(parent):
        raise EditError("A phrase cannot go inside itself.")
    moved = index.nodes[address]
    order = [id(leaf) for leaf in index.nodes[0].leaves()]
    for place in range(len(index.children[parent]) + 1):
        tree = _with_child(index, address, parent, place)
        if [id(leaf) for leaf in tree.leaves()] == order:
            return check_depth(tree)
    raise EditError(f"{moved.label} can only move into a phrase next to it or around it.")


def _with_child(index: TreeIndex, address: int, parent: int, place: int) -> Tree:
    """Unlike `rebuilt`, this keeps the leaf objects, by which `move` checks the word order."""
    built: dict[int, Tree | None] = {}
    for current in reversed(range(len(index.nodes))):
        node = index.nodes[current]
        children = [None if c == address else built[c] for c in index.children[current]]
        if current == parent:
            children.insert(place, index.nodes[address])
        kept = [child for child in children if child]
        built[current] = node if not node.children else Tree(node.label, kept) if kept else None
    tree = built[0]
    assert tree
    return tree


def keep_words(index: TreeIndex, words: range) -> Tree:
    """The part of a tree over some words. An empty element goes with the word before it."""

    def keep(address: int, node: Tree) -> Sequence[Tree]:
        word = max(index.spans[address].start - node.is_empty_element, 1)
        return (node,) if node.children or word in words else ()

    return rebuilt(index, keep)


def conjoin(first: Tree, second: Tree) -> Tree:
    """Two trees as one. The second's coindexes move up, so that none is used twice."""

    def indexed(node: Tree) -> str:
        return node.word if node.is_empty_element else node.label

    used = [int(n) for node in first.walk() for n in _INDEX.findall(indexed(node))]

    def shifted(address: int, node: Tree) -> Sequence[Tree]:
        if node.word and not node.is_empty_element:
            # A word's tag must stay the tag of its token.
            return (node,)
        text = _INDEX.sub(lambda match: str(int(match[0]) + max(used, default=0)), indexed(node))
        if node.is_empty_element:
            return (Tree(node.label, (), text),)
        return (Tree(text, node.children, node.word),)

    joined = Tree("S", [first.body, rebuilt(TreeIndex(second.body), shifted)])
    return check_depth(joined if first.body is first else Tree(first.label, [joined]))


def changed_nodes(before: Tree, after: TreeIndex) -> frozenset[int]:
    """The nodes of a tree that an earlier one lacks, by their labels and their words."""
    old = TreeIndex(before)
    if len(old.words) != len(after.words):
        return frozenset()

    def identity(index: TreeIndex, address: int) -> object:
        node, span = index.nodes[address], index.spans[address]
        return node.label, node.is_empty_element and node.word, span.start, span.stop

    known = {identity(old, address) for address in range(len(old.nodes))}
    return frozenset(a for a in range(len(after.nodes)) if identity(after, a) not in known)
