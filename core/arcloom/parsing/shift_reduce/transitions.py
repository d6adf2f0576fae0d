"""The two shift-reduce systems for DAGs (Sagae and Tsujii, sections 2.1 and 2.2), with oracles.

States are never changed, so that those in a beam share all that they have in common.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from arcloom.parsing.shift_reduce.transforms import Edge, Mark


class Move(IntEnum):
    SHIFT = 0
    REDUCE = 1
    LEFT_REDUCE = 2
    RIGHT_REDUCE = 3
    LEFT_ATTACH = 4
    RIGHT_ATTACH = 5
    LEFT_ARC = 6
    RIGHT_ARC = 7


LEFTWARD = frozenset({Move.LEFT_REDUCE, Move.LEFT_ATTACH, Move.LEFT_ARC})
#: A move, and whether the edge that it makes is on the backbone.
Kind = tuple[Move, bool]


class Action(NamedTuple):
    move: Move
    mark: Mark | None = None

    @property
    def kind(self) -> Kind:
        return self.move, bool(self.mark and self.mark.backbone)

    def __str__(self) -> str:
        name = self.move.name.replace("_", "-")
        return f"{name} {self.mark}".rstrip() if self.mark else name


class Item(NamedTuple):
    """A word on the stack or in the input, with the edges that it has so far."""

    word: int
    #: The item below it on the stack, or after it in the input.
    rest: Item | None
    #: Its backbone edge, and all the edges into it.
    head: Edge | None = None
    incoming: tuple[Edge, ...] = ()
    #: The backbone edges to its dependents on each side, outermost first.
    left: tuple[Edge, ...] = ()
    right: tuple[Edge, ...] = ()

    def before(self, rest: Item | None) -> Item:
        return Item(self.word, rest, self.head, self.incoming, self.left, self.right)

    def words(self) -> Iterator[int]:
        item: Item | None = self
        while item:
            yield item.word
            item = item.rest


class State(NamedTuple):
    stack: Item | None
    input: Item | None
    #: The last action, the edge that it made, and the state before it.
    action: Action | None = None
    edge: Edge | None = None
    previous: State | None = None

    def history(self) -> list[State]:
        """The states from the first action to this one."""
        states = []
        state = self
        while state.previous:
            states.append(state)
            state = state.previous
        return states[::-1]

    def edges(self) -> list[Edge]:
        return [state.edge for state in self.history() if state.edge]


def initial_state(size: int) -> State:
    """An empty stack, and an input of the words and then the root."""
    items = None
    for word in range(size + 1, 0, -1):
        items = Item(word, items)
    return State(None, items)


def edges_between(left: Item, right: Item) -> list[Edge]:
    return [e for e in left.incoming if e.head == right.word] + [
        e for e in right.incoming if e.head == left.word
    ]


def _joined(left: Item, right: Item, action: Action) -> tuple[Item, Item, Edge]:
    """Both items with the action's edge between them."""
    assert action.mark
    leftward = action.move in LEFTWARD
    head, (word, rest, own, incoming, *children) = (right, left) if leftward else (left, right)
    edge = Edge(head.word, word, action.mark)
    if action.mark.backbone:
        own = edge
        lefts = (edge, *head.left) if leftward else head.left
        rights = head.right if leftward else (edge, *head.right)
        head = Item(head.word, head.rest, head.head, head.incoming, lefts, rights)
    dependent = Item(word, rest, own, (*incoming, edge), *children)
    return (dependent, head, edge) if leftward else (head, dependent, edge)


class Pending:
    """The edges that an oracle has yet to make."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        self._of: dict[int, list[Edge]] = {}
        # The backbone edge of a pair comes first, so that the others can be chosen knowing it.
        for edge in sorted(edges, key=lambda e: (not e.mark.backbone, e.mark.lift or (), e.mark)):
            self._of.setdefault(edge.head, []).append(edge)
            self._of.setdefault(edge.dependent, []).append(edge)

    def of(self, word: int) -> list[Edge]:
        return self._of.get(word, [])

    def between(self, left: int, right: int) -> Edge | None:
        return next((edge for edge in self.of(left) if right in (edge.head, edge.dependent)), None)

    def remove(self, edge: Edge) -> None:
        self._of[edge.head].remove(edge)
        self._of[edge.dependent].remove(edge)


class System(ABC):
    name: str

    @abstractmethod
    def pair(self, state: State) -> tuple[Item | None, Item | None, Item | None]:
        """The two items that the next edge would join, and the input that follows them."""

    @abstractmethod
    def is_final(self, state: State) -> bool: ...

    @abstractmethod
    def apply(self, state: State, action: Action) -> State: ...

    @abstractmethod
    def legal(self, state: State, size: int) -> list[Kind]:
        """The kinds of action that are possible and leave no word without one backbone edge."""

    @abstractmethod
    def _oracle_action(self, state: State, pending: Pending) -> Action: ...

    def oracle(self, edges: Sequence[Edge], size: int) -> State:
        """The final state of the derivation of a projective DAG."""
        pending = Pending(edges)
        state = initial_state(size)
        while not self.is_final(state):
            state = self.apply(state, self._oracle_action(state, pending))
            if state.edge:
                pending.remove(state.edge)
        return state

    @staticmethod
    def _shift(state: State, action: Action) -> State:
        if state.input is None:
            raise ValueError("the graph is not a projective DAG")
        return State(state.input.before(state.stack), state.input.rest, action, None, state)

    @staticmethod
    def _directions(left: Item, right: Item, size: int) -> tuple[bool, bool]:
        """Whether a left and a right edge may be made: never against one that exists."""
        leftward = all(edge.head != left.word for edge in right.incoming)
        return leftward, right.word <= size and all(e.head != right.word for e in left.incoming)


class Basic(System):
    """Bottom-up: edges join the top two items of the stack."""

    name = "basic"

    def pair(self, state: State) -> tuple[Item | None, Item | None, Item | None]:
        return state.stack and state.stack.rest, state.stack, state.input

    def is_final(self, state: State) -> bool:
        return state.input is None and not (state.stack and state.stack.rest)

    def apply(self, state: State, action: Action) -> State:
        move = action.move
        if move is Move.SHIFT:
            return self._shift(state, action)
        assert state.stack and state.stack.rest
        below, top, edge = _joined(state.stack.rest, state.stack, action)
        if move is Move.LEFT_REDUCE:
            return State(top.before(below.rest), state.input, action, edge, state)
        if move is Move.LEFT_ATTACH:
            return State(top.before(below), state.input, action, edge, state)
        following = top.before(state.input) if move is Move.RIGHT_ATTACH else state.input
        return State(below, following, action, edge, state)

    def legal(self, state: State, size: int) -> list[Kind]:
        below, top, following = self.pair(state)
        kinds = [(Move.SHIFT, False)] if following else []
        if below and top:
            leftward, rightward = self._directions(below, top, size)
            for possible, word, reduce, attach in (
                (leftward, below, Move.LEFT_REDUCE, Move.LEFT_ATTACH),
                (rightward, top, Move.RIGHT_REDUCE, Move.RIGHT_ATTACH),
            ):
                if possible:
                    kinds += [(reduce, not word.head), (attach, False)]
                    if not word.head:
                        kinds.append((attach, True))
        return kinds

    def _oracle_action(self, state: State, pending: Pending) -> Action:
        below, top, _ = self.pair(state)
        edge = pending.between(below.word, top.word) if below and top else None
        if edge is None:
            return Action(Move.SHIFT)
        word = edge.dependent
        others = [other for other in pending.of(word) if other is not edge]
        if edge.head > word:
            return Action(Move.LEFT_ATTACH if others else Move.LEFT_REDUCE, edge.mark)
        if not others:
            return Action(Move.RIGHT_REDUCE, edge.mark)
        # A word leaves the stack only as a dependent. If its last edge to the right does not make
        # it one, and nothing further left will, then this edge must wait.
        last = max(others, key=lambda other: other.right)
        if last.head == word < last.dependent and min(o.left for o in others) >= edge.head:
            return Action(Move.SHIFT)
        return Action(Move.RIGHT_ATTACH, edge.mark)


class ArcEager(System):
    """Edges join the top of the stack and the next input word, as early as they can."""

    name = "arc-eager"

    def pair(self, state: State) -> tuple[Item | None, Item | None, Item | None]:
        return state.stack, state.input, state.input and state.input.rest

    def is_final(self, state: State) -> bool:
        return state.input is None

    def apply(self, state: State, action: Action) -> State:
        if action.move is Move.SHIFT:
            return self._shift(state, action)
        assert state.stack and state.input
        if action.move is Move.REDUCE:
            return State(state.stack.rest, state.input, action, None, state)
        top, following, edge = _joined(state.stack, state.input, action)
        return State(top, following, action, edge, state)

    def legal(self, state: State, size: int) -> list[Kind]:
        top, following, _ = self.pair(state)
        assert following
        kinds = [] if top and following.word > size else [(Move.SHIFT, False)]
        if top:
            if top.head:
                kinds.append((Move.REDUCE, False))
            leftward, rightward = self._directions(top, following, size)
            for possible, word, move in (
                (leftward, top, Move.LEFT_ARC),
                (rightward, following, Move.RIGHT_ARC),
            ):
                if possible:
                    kinds += [(move, False)] if word.head else [(move, False), (move, True)]
        return kinds

    def _oracle_action(self, state: State, pending: Pending) -> Action:
        top, following, _ = self.pair(state)
        if top and following:
            if edge := pending.between(top.word, following.word):
                return Action(Move.RIGHT_ARC if edge.head == top.word else Move.LEFT_ARC, edge.mark)
            # Reducing waits until it is needed: by then the next word shows that it is safe.
            is_needed = any(edge.left < top.word for edge in pending.of(following.word))
            is_left_dependent = any(edge.head == following.word for edge in top.incoming)
            if top.incoming and not pending.of(top.word) and (is_needed or is_left_dependent):
                return Action(Move.REDUCE)
        return Action(Move.SHIFT)


SYSTEMS: dict[str, System] = {system.name: system for system in (Basic(), ArcEager())}
