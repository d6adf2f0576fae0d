"""Penn constituent trees.

nltk's Tree is not used here because it recurses, so that depth can crash it, and because building
it alone takes half of the time that a whole conversion may take. `Tree.to_nltk` bridges the two.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

EMPTY_TAG = "-NONE-"
WRAPPERS = frozenset({"", "ROOT", "TOP"})

_EMPTY_ELEMENT = re.compile(r"(.*?)-(\d{1,9})")
_LABEL_PART = re.compile(r"([-=])([^-=]*)")
_CATEGORY = re.compile(r"-[^-]+-(?=$|[-=])|.[^-=]*|")


class Label(NamedTuple):
    """`NP-SBJ-1=2` is category NP, function SBJ, coindex 1 and gap index 2."""

    category: str
    functions: tuple[str, ...] = ()
    coindex: int | None = None
    gap: int | None = None


@lru_cache(maxsize=8192)
def parse_label(text: str) -> Label:
    """Take a label apart. Any string is a label, so this never fails."""
    category = _CATEGORY.findall(text)[0]
    functions = []
    coindex = gap = None
    for mark, part in _LABEL_PART.findall(text[len(category) :]):
        if not (part.isdecimal() and len(part) < 10):
            if part:
                functions.append(part)
        elif mark == "=":
            gap = int(part)
        else:
            coindex = int(part)
    return Label(category, tuple(functions), coindex, gap)


@lru_cache(maxsize=1024)
def parse_empty_element(word: str) -> tuple[str, int | None]:
    """Split `*T*-1` into its kind and the coindex of its antecedent."""
    match = _EMPTY_ELEMENT.fullmatch(word)
    return (match[1], int(match[2])) if match else (word, None)


def escape(word: str) -> str:
    """A word as it can stand inside brackets."""
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


class Tree:
    """A phrase with children, or a leaf with a tag and a word. Never changed once built."""

    __slots__ = ("_bracketed", "children", "label", "word")

    def __init__(
        self, label: str, children: Sequence[Tree] = (), word: str = "", bracketed: str = ""
    ) -> None:
        self.label = label
        self.children = children
        self.word = word
        self._bracketed = bracketed

    @property
    def is_empty_element(self) -> bool:
        return self.label == EMPTY_TAG and not self.children

    @property
    def body(self) -> Tree:
        """The tree inside any empty, ROOT or TOP wrappers."""
        node = self
        while node.label in WRAPPERS and len(node.children) == 1:
            node = node.children[0]
        return node

    def walk(self) -> Iterator[Tree]:
        """Every node, parents first and left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))

    def leaves(self) -> list[Tree]:
        """Words and empty elements, in order."""
        return [node for node in self.walk() if not node.children]

    def words(self) -> list[Tree]:
        """The overt leaves, in order."""
        return [leaf for leaf in self.leaves() if leaf.label != EMPTY_TAG]

    def to_nltk(self) -> Any:
        """This tree as an `nltk.Tree`."""
        import nltk

        built: dict[int, Any] = {}
        for node in reversed(list(self.walk())):
            children = [built[id(child)] for child in node.children] or [node.word]
            built[id(node)] = nltk.Tree(node.label, children)
        return built[id(self)]

    def __str__(self) -> str:
        if self._bracketed:
            return self._bracketed
        parts = []
        stack: list[Tree | None] = [self]
        while stack:
            node = stack.pop()
            if node is None:
                parts.append(")")
            elif node.children:
                parts.append(f" ({node.label}")
                stack.append(None)
                stack.extend(reversed(node.children))
            else:
                parts.append(f" ({node.label} {node.word})")
        return "".join(parts)[1:]

    def __repr__(self) -> str:
        return f"<Tree {self}>"

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Tree) and str(self) == str(other))

    def __hash__(self) -> int:
        return hash(str(self))


class TreeIndex:
    """A tree's nodes by address, which is their position in `Tree.walk`."""

    def __init__(self, tree: Tree) -> None:
        self.nodes: list[Tree] = []
        self.parents: list[int] = []
        self.children: list[list[int]] = []
        self.leaves: list[int] = []
        self.words: list[int] = []
        stack = [(tree, -1)]
        words_before = []
        while stack:
            node, parent = stack.pop()
            address = len(self.nodes)
            self.nodes.append(node)
            self.parents.append(parent)
            self.children.append([])
            words_before.append(len(self.words))
            if parent >= 0:
                self.children[parent].append(address)
            if not node.children:
                self.leaves.append(address)
                if node.label != EMPTY_TAG:
                    self.words.append(address)
            stack.extend((child, address) for child in reversed(node.children))
        #: The ids of the overt words under each node.
        self.spans = [range(0)] * len(self.nodes)
        for address in reversed(range(len(self.nodes))):
            first = words_before[address] + 1
            if self.children[address]:
                stop = self.spans[self.children[address][-1]].stop
            else:
                stop = first + (self.nodes[address].label != EMPTY_TAG)
            self.spans[address] = range(first, stop)

    def ancestors(self, address: int) -> Iterator[int]:
        while (address := self.parents[address]) >= 0:
            yield address

    def coindexed(self) -> list[tuple[int, int, str]]:
        """(trace, antecedent, kind) for each trace and gap index that has an antecedent."""
        antecedents: dict[int, int] = {}
        references: list[tuple[int, int, str]] = []
        for address, node in enumerate(self.nodes):
            if node.is_empty_element:
                kind, coindex = parse_empty_element(node.word)
                if coindex is not None:
                    references.append((address, coindex, kind))
            elif node.children:
                label = parse_label(node.label)
                if label.gap is not None:
                    references.append((address, label.gap, "="))
                if label.coindex is None:
                    continue
                # CRAFT puts the coindex on the phrase above a trace, not on the trace itself.
                only = node.children[0]
                bare = len(node.children) == 1 and only.is_empty_element
                if bare and is_bare_trace(only.word, label):
                    references.append((address + 1, label.coindex, only.word))
                    if "SBJ" not in label.functions:
                        continue
                if label.coindex not in antecedents or not self.spans[antecedents[label.coindex]]:
                    antecedents[label.coindex] = address
        for address, node in enumerate(self.nodes):
            # In the later style both members of a gapping pair carry `=`; the first is the model.
            if node.children and (gap := parse_label(node.label).gap) is not None:
                antecedents.setdefault(gap, address)
        return [
            (address, antecedents[coindex], kind)
            for address, coindex, kind in references
            if coindex in antecedents
            and antecedents[coindex] != address
            and (kind == "=" or antecedents[coindex] != self.parents[address])
        ]


def is_bare_trace(word: str, above: Label) -> bool:
    """Whether a trace borrows the coindex of the phrase above it: `(NP-1 (-NONE- *T*))`."""
    return (
        word.startswith("*")
        and not word[-1].isdigit()
        and word != "*0*"
        and not above.category.startswith("WH")
    )
