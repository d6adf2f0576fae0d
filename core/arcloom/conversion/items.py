"""The children of a phrase while they are being grouped and attached."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import Symbol, symbol


class Item(NamedTuple):
    """A child, or a group of children that is represented by its head."""

    place: int
    symbol: Symbol

    @property
    def category(self) -> str:
        return self.symbol.category


class Attachment(NamedTuple):
    dependent: Item
    head: Item
    parent: Symbol
    reason: str
    roles: tuple[str, ...]


class Workspace:
    def __init__(
        self, scheme: Scheme, join: Callable[[Workspace, Symbol, list[Item]], Item]
    ) -> None:
        self.scheme = scheme
        self.attachments: list[Attachment] = []
        #: By the place of a conjunction that heads them, that of the first of some conjuncts.
        self.first_conjuncts: dict[int, int] = {}
        self._join = join

    def attach(self, item: Item, head: Item, parent: Symbol, reason: str, *roles: str) -> None:
        self.attachments.append(Attachment(item, head, parent, reason, roles))

    def group(self, category: str, items: list[Item]) -> Item:
        """Join items as a phrase of their own."""
        if len(items) == 1:
            return items[0]
        head = self._join(self, symbol(category), items)
        if self.scheme.has("content-heads"):
            return head
        return Item(head.place, symbol(category, (), head.symbol.tag))
