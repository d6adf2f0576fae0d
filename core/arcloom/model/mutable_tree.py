"""The tree that conversion and f-structure annotation rearrange, since a `Tree` never changes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Self


class MutableNode:
    """A node's place in its tree. A subclass adds what its own rules know about the node.

    The subclass also sets these three fields: a further call for every node would slow conversion.
    """

    __slots__ = ("children", "parent", "word")

    parent: Self | None
    children: list[Self]
    #: The id of the word that the node stands for, or 0.
    word: int

    def walk(self) -> Iterator[Self]:
        """Every node, parents first and left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))

    def has_words(self) -> bool:
        stack = [self]
        while stack:
            node = stack.pop()
            if node.word:
                return True
            stack.extend(node.children)
        return False

    def dominates(self, other: Self | None) -> bool:
        """Whether the other node is this one, or below it."""
        while other is not None and other is not self:
            other = other.parent
        return other is self

    def detach(self: Self) -> None:
        if self.parent:
            self.parent.children.remove(self)
            self.parent = None

    def insert(self, place: int, child: Self) -> None:
        child.detach()
        child.parent = self
        self.children.insert(place, child)

    def replace_with(self, other: Self) -> None:
        assert self.parent
        other.detach()
        self.parent.insert(self.parent.children.index(self), other)
        self.detach()
