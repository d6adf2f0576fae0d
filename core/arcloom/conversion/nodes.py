"""The engine's working copy of a tree, which it may rearrange."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from arcloom.conversion.symbols import Symbol, symbol
from arcloom.model.tree import EMPTY_TAG, Tree, is_bare_trace, parse_empty_element, parse_label

if TYPE_CHECKING:
    from arcloom.conversion.phrases import Link

NOTHING = symbol(EMPTY_TAG, is_leaf=True)


class Node:
    __slots__ = ("children", "link", "parent", "source", "symbol", "trace", "word")

    def __init__(self, source: Tree, parent: Node | None, kind: Symbol, word: int) -> None:
        self.source = source
        self.parent = parent
        self.symbol = kind
        #: The head word, once it is known; 0 for a node with no overt word.
        self.word = word
        self.children: list[Node] = []
        #: The trace that brought this node to where it is.
        self.trace: Trace | None = None
        #: How this node joins its siblings, unless it heads them.
        self.link: Link | None = None

    @property
    def category(self) -> str:
        return self.symbol.category

    def dominates(self, other: Node | None) -> bool:
        while other is not None and other is not self:
            other = other.parent
        return other is self

    def detach(self) -> None:
        if self.parent:
            self.parent.children.remove(self)
            self.parent = None

    def insert(self, place: int, child: Node) -> None:
        child.detach()
        child.parent = self
        self.children.insert(place, child)

    def replace_with(self, other: Node) -> None:
        assert self.parent
        other.detach()
        self.parent.insert(self.parent.children.index(self), other)
        self.detach()

    def mark(self, mark: str) -> None:
        old = self.symbol
        marks = old.marks | {mark}
        self.symbol = symbol(old.category, old.functions, old.tag, old.word, marks, old.is_leaf)

    def is_overt(self) -> bool:
        stack = [self]
        while stack:
            node = stack.pop()
            if node.word:
                return True
            stack.extend(node.children)
        return False


class Trace(NamedTuple):
    kind: str
    coindex: int
    #: The empty element itself, or for a gap index the phrase that carries it.
    element: Tree
    #: The phrase that stands where the antecedent is understood.
    site: Node


class WorkingTree:
    """A copy of a tree under a holder node, with its traces and their possible antecedents."""

    def __init__(self, tree: Tree, symbols: SymbolTable) -> None:
        self.holder = Node(tree, None, NOTHING, 0)
        self.traces: list[Trace] = []
        self.gaps: list[Trace] = []
        self.coindexed: dict[int, list[Node]] = {}
        #: Every phrase, parents first.
        self.phrases: list[Node] = []
        self.size = 0
        self._copy(tree.body, symbols)

    def _copy(self, tree: Tree, symbols: SymbolTable) -> None:
        leaves, labels, vocabulary = symbols.leaves, symbols.labels, symbols.vocabulary
        phrases = self.phrases
        size = 0
        stack = [(self.holder, iter((tree,)))]
        while stack:
            parent, remaining = stack[-1]
            siblings = parent.children
            for source in remaining:
                label = source.label
                if source.children:
                    kind, coindex, gap = labels.get(label) or symbols.phrase(label)
                    node = Node(source, parent, kind, 0)
                    siblings.append(node)
                    phrases.append(node)
                    if coindex is not None:
                        self.coindexed.setdefault(coindex, []).append(node)
                    if gap is not None:
                        self.gaps.append(Trace("=", gap, source, node))
                    stack.append((node, iter(source.children)))
                    break
                if label == EMPTY_TAG:
                    siblings.append(self._empty_element(source, parent))
                    continue
                size += 1
                word = source.word.lower()
                key = (label, word) if word in vocabulary else label
                siblings.append(Node(source, parent, leaves.get(key) or symbols.leaf(key), size))
            else:
                stack.pop()
        self.size = size

    def _empty_element(self, source: Tree, parent: Node) -> Node:
        node = Node(source, parent, NOTHING, 0)
        kind, coindex = parse_empty_element(source.word)
        alone = len(parent.source.children) == 1 and parent is not self.holder
        if coindex is None and alone:
            above = parse_label(parent.source.label)
            coindex = above.coindex if is_bare_trace(source.word, above) else None
        if coindex is not None:
            self.traces.append(Trace(kind, coindex, source, parent if alone else node))
        return node

    def antecedent(self, trace: Trace) -> Node | None:
        """The phrase that a trace points to, an overt one if the index is used more than once."""
        found = [node for node in self.coindexed.get(trace.coindex, ()) if node is not trace.site]
        if len(found) > 1:
            found = [node for node in found if node.is_overt()] or found
        return found[0] if found else None


class SymbolTable:
    """The symbols of labels and leaves under one scheme's vocabulary."""

    def __init__(self, vocabulary: frozenset[str]) -> None:
        self.vocabulary = vocabulary
        self.labels: dict[str, tuple[Symbol, int | None, int | None]] = {}
        self.leaves: dict[str | tuple[str, str], Symbol] = {}

    def phrase(self, label: str) -> tuple[Symbol, int | None, int | None]:
        category, functions, coindex, gap = parse_label(label)
        self.labels[label] = (symbol(category, functions), coindex, gap)
        return self.labels[label]

    def leaf(self, key: str | tuple[str, str]) -> Symbol:
        tag, word = (key, "") if isinstance(key, str) else key
        self.leaves[key] = symbol(tag, (), tag, word, (), True)
        return self.leaves[key]
