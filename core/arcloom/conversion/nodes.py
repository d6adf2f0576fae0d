"""The engine's working copy of a tree, which it may rearrange."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from arcloom.conversion.symbols import Symbol, symbol
from arcloom.model.coindexation import Coindexation, Reference
from arcloom.model.mutable_tree import MutableNode
from arcloom.model.tree import EMPTY_TAG, Tree, parse_empty_element, parse_label

if TYPE_CHECKING:
    from arcloom.conversion.phrases import Link

NOTHING = symbol(EMPTY_TAG, is_leaf=True)


class Node(MutableNode):
    __slots__ = ("link", "source", "symbol", "trace")

    def __init__(self, source: Tree, parent: Node | None, kind: Symbol, word: int) -> None:
        self.source = source
        self.parent: Node | None = parent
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

    def mark(self, mark: str) -> None:
        self.symbol = self.symbol.with_marks(mark)


Trace = Reference[Node]


class WorkingTree:
    """A copy of a tree under a holder node, with its traces and their possible antecedents."""

    def __init__(self, tree: Tree, symbols: SymbolTable) -> None:
        self.holder = Node(tree, None, NOTHING, 0)
        self.indices: Coindexation[Node] = Coindexation(is_overt=Node.has_words)
        #: Every phrase, parents first.
        self.phrases: list[Node] = []
        self.size = 0
        self._copy(tree.body, symbols)

    def _copy(self, tree: Tree, symbols: SymbolTable) -> None:
        leaves, labels, vocabulary = symbols.leaves, symbols.labels, symbols.vocabulary
        phrases, read_word = self.phrases, symbols.read_word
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
                    if coindex is not None or gap is not None:
                        self.indices.add_phrase(node, coindex, gap)
                    stack.append((node, iter(source.children)))
                    break
                if label == EMPTY_TAG:
                    siblings.append(self._empty_element(source, parent))
                    continue
                size += 1
                if read_word:
                    siblings.append(Node(source, parent, read_word(label, source.word), size))
                    continue
                word = source.word.lower()
                key = (label, word) if word in vocabulary else label
                siblings.append(Node(source, parent, leaves.get(key) or symbols.leaf(key), size))
            else:
                stack.pop()
        self.size = size

    def _empty_element(self, source: Tree, parent: Node) -> Node:
        node = Node(source, parent, NOTHING, 0)
        kind, coindex = parse_empty_element(source.word)
        if len(parent.source.children) == 1 and parent is not self.holder:
            label = parse_label(parent.source.label)
            self.indices.add_empty_phrase(parent, label, node, kind, coindex)
        else:
            self.indices.add_empty_element(node, kind, coindex)
        return node


class SymbolTable:
    """The symbols of labels and leaves under one scheme's vocabulary."""

    def __init__(
        self,
        vocabulary: frozenset[str],
        reads_functions: bool = True,
        read_word: Callable[[str, str], Symbol] | None = None,
    ) -> None:
        """`read_word` takes a tag and a word, where the rules must know more than is listed."""
        self.vocabulary = vocabulary
        self.read_word = read_word
        self._reads_functions = reads_functions
        self.labels: dict[str, tuple[Symbol, int | None, int | None]] = {}
        self.leaves: dict[str | tuple[str, str], Symbol] = {}

    def phrase(self, label: str) -> tuple[Symbol, int | None, int | None]:
        category, functions, coindex, gap = parse_label(label)
        self.labels[label] = (
            symbol(category, functions if self._reads_functions else ()),
            coindex,
            gap,
        )
        return self.labels[label]

    def leaf(self, key: str | tuple[str, str]) -> Symbol:
        tag, word = (key, "") if isinstance(key, str) else key
        self.leaves[key] = symbol(tag, (), tag, word, (), True)
        return self.leaves[key]
