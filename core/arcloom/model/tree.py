"""Penn constituent trees.

nltk's Tree is not used here because it recurses, so that depth can crash it, and because building
it alone takes half of the time that a whole conversion may take. `Tree.to_nltk` bridges the two.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from arcloom.model.coindexation import GAP, Coindexation

EMPTY_TAG = "-NONE-"
#: How deep phrases may nest. Readers and edits refuse more.
MAX_DEPTH = 1000
#: `S1` is that of Charniak's parser.
WRAPPERS = frozenset({"", "ROOT", "TOP", "S1"})
#: Switchboard's tag for a disfluency mark, which is read as a phrase over an empty element.
DISFLUENCY = "-DFL-"

_ESCAPES = {
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
    "\\/": "/",
    "\\*": "*",
}
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))
_EMPTY_ELEMENT = re.compile(r"(.*?)-(\d{1,9})")
_LABEL_PART = re.compile(r"([-=])([^-=]*)")
_CATEGORY = re.compile(r"-[^-]+-(?=$|[-=])|.[^-=]*|")


class Label(NamedTuple):
    """`NP-SBJ-1=2` is category NP, function SBJ, coindex 1 and gap index 2."""

    category: str
    functions: tuple[str, ...] = ()
    coindex: int | None = None
    gap: int | None = None

    def __str__(self) -> str:
        coindex = "" if self.coindex is None else f"-{self.coindex}"
        gap = "" if self.gap is None else f"={self.gap}"
        return "-".join((self.category, *self.functions)) + coindex + gap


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


def unescape(word: str) -> str:
    """`-LRB-` and `3\\/4` as the characters they stand for."""
    return _ESCAPE.sub(lambda match: _ESCAPES[match[0]], word)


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
        indices: Coindexation[int] = Coindexation(is_overt=self.spans.__getitem__)
        for address, node in enumerate(self.nodes):
            if node.children:
                label = parse_label(node.label)
                if label.coindex is not None or label.gap is not None:
                    indices.add_phrase(address, label.coindex, label.gap)
            elif node.label == EMPTY_TAG:
                kind, coindex = parse_empty_element(node.word)
                parent = self.parents[address]
                if parent >= 0 and len(self.children[parent]) == 1:
                    label = parse_label(self.nodes[parent].label)
                    indices.add_empty_phrase(parent, label, address, kind, coindex)
                else:
                    indices.add_empty_element(address, kind, coindex)
        return sorted(
            (reference.element, antecedent, reference.kind)
            for reference in (*indices.traces, *indices.gaps)
            if (antecedent := indices.antecedent(reference, lenient=True)) is not None
            # A trace directly under its antecedent would make that phrase a part of itself.
            and (reference.kind == GAP or antecedent != self.parents[reference.element])
        )
