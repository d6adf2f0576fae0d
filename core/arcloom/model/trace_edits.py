"""Inserting, deleting, retyping and coindexing empty elements. Indices stay tidy throughout."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from arcloom.model.draft_tree import Draft
from arcloom.model.edits import EditError
from arcloom.model.tree import Tree, TreeIndex, parse_empty_element
from arcloom.model.tree_edits import check_depth, checked_label


@contextmanager
def _tidied(root: Draft) -> Iterator[list[Draft]]:
    """Gives the nodes by address."""
    referred_to, carried = root.referred_to(), root.carried()
    yield list(root.walk())
    root.tidy(referred_to, carried)


def _checked_element(text: str) -> str:
    if not text or re.search(r"[\s()]", text) or not text.isprintable():
        raise EditError("An empty element is written like *T* or 0, without spaces or brackets.")
    return text


def insert(index: TreeIndex, address: int, text: str, after: bool) -> Tree:
    """Beside a node. `text` is an element such as `0`, or a phrase and one, such as `NP *T*`."""
    root, (label, _, element) = Draft.of(index.nodes[0]), text.strip().rpartition(" ")
    new = Draft.empty(_checked_element(element), label and checked_label(label.strip()))
    node = list(root.walk())[address]
    if node.parent is None or index.nodes[address] is index.nodes[0].body:
        raise EditError("An empty element stands inside the sentence. Select a part of it.")
    node.parent.insert(node.parent.children.index(node) + after, new)
    return check_depth(root.tree())


def delete(index: TreeIndex, address: int) -> Tree:
    """An empty element, or a phrase that has no word, with the phrases that held only that."""
    if index.spans[address]:
        raise EditError("Only a phrase without words can be deleted whole.")
    with _tidied(root := Draft.of(index.nodes[0])) as nodes:
        nodes[address].remove()
    return root.tree()


def retype(index: TreeIndex, address: int, text: str) -> Tree:
    """The text is all that the element then has, so `*T*` for `*T*-1` frees it of its index."""
    with _tidied(root := Draft.of(index.nodes[0])) as nodes:
        nodes[address].text = _checked_element(text)
    return root.tree()


def coindex(index: TreeIndex, address: int, antecedent: int) -> Tree:
    if not index.children[antecedent]:
        raise EditError("An antecedent is a phrase. Drop the trace on a phrase’s label.")
    if index.parents[address] == antecedent or (
        antecedent in index.ancestors(address) and not index.spans[antecedent]
    ):
        raise EditError("A trace cannot stand for its own phrase.")
    with _tidied(root := Draft.of(index.nodes[0])) as nodes:
        element = nodes[address]
        kind, _ = parse_empty_element(element.text)
        # First without its old index, so that this is free again.
        element.text = kind
        element.text = f"{kind}-{root.index_of(nodes[antecedent])}"
    return root.tree()
