"""A tree whose empty elements and indices are still being settled."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from arcloom.model.mutable_tree import MutableNode
from arcloom.model.tree import EMPTY_TAG, Label, Tree, parse_empty_element, parse_label

State = list[tuple["Draft", str, str, "Draft | None", list["Draft"]]]


class Draft(MutableNode):
    __slots__ = ("is_new", "label", "text")

    def __init__(self, label: str, text: str = "", word: int = 0, is_new: bool = False) -> None:
        self.label, self.text, self.word, self.is_new = label, text, word, is_new
        self.parent: Draft | None = None
        self.children: list[Draft] = []

    @staticmethod
    def of(tree: Tree, first_word: int = 1) -> Draft:
        words, top = count(first_word), Draft(tree.label, tree.word)
        waiting = [(tree, top)]
        while waiting:
            source, node = waiting.pop()
            if not (source.children or source.is_empty_element):
                node.word = next(words)
            for child in source.children:
                node.append(Draft(child.label, child.word))
            waiting += zip(reversed(source.children), reversed(node.children), strict=True)
        return top

    @staticmethod
    def empty(text: str, label: str = "") -> Draft:
        """An empty element, inside a phrase if that has a label."""
        element = Draft(EMPTY_TAG, text)
        if not label:
            return element
        phrase = Draft(label, is_new=True)
        phrase.append(element)
        return phrase

    def append(self, child: Draft) -> None:
        self.insert(len(self.children), child)

    def tree(self) -> Tree:
        built: dict[Draft, Tree] = {}
        for node in reversed(list(self.walk())):
            built[node] = Tree(node.label, [built[child] for child in node.children], node.text)
        return built[self]

    def state(self) -> State:
        """Enough to take back whatever is then done to the tree."""
        return [
            (node, node.label, node.text, node.parent, [*node.children]) for node in self.walk()
        ]

    @staticmethod
    def restore(state: State) -> None:
        for node, label, text, parent, children in state:
            node.label, node.text, node.parent = label, text, parent
            node.children[:] = children

    @property
    def parts(self) -> Label:
        return parse_label(self.label)

    @property
    def category(self) -> str:
        return self.parts.category

    @property
    def is_element(self) -> bool:
        return self.label == EMPTY_TAG and not self.children

    def relabel(self, parts: Label) -> None:
        """A label that says the same keeps its spelling."""
        if parts != self.parts:
            self.label = str(parts)

    def elements(self) -> Iterator[tuple[Draft, str, int | None]]:
        """Each empty element, with its kind and its index."""
        for node in self.walk():
            if node.is_element:
                yield node, *parse_empty_element(node.text)

    def remove(self) -> Draft | None:
        """With any phrases that held nothing else. Gives the phrase that it has left."""
        node = self
        while node.parent and len(node.parent.children) == 1 and node.parent.parent:
            node = node.parent
        above = node.parent
        node.detach()
        return above

    def indices(self) -> set[int]:
        labels = [node.parts for node in self.walk() if node.children]
        used = [*(index for *_, index in self.elements()), *(n for p in labels for n in p[2:])]
        return {index for index in used if index is not None}

    def referred_to(self) -> set[int]:
        """The indices that a trace or a gap has. CRAFT puts a trace's on the phrase above it."""
        found = {index for *_, index in self.elements()}
        found |= {node.parts.gap for node in self.walk() if node.children}
        for element, kind, index in self.elements():
            above = element.parent
            if index is None and kind.startswith("*") and above and len(above.children) == 1:
                found.add(above.parts.coindex)
        return {index for index in found if index is not None}

    def index_of(self, phrase: Draft) -> int:
        """The index of a phrase of this tree, which gets the lowest free one if it has none."""
        if (index := phrase.parts.coindex) is None:
            used = self.indices()
            index = next(number for number in count(1) if number not in used)
            phrase.relabel(phrase.parts._replace(coindex=index))
        return index

    def tidy(self, once_referred_to: set[int], once_carried: set[int]) -> None:
        """Drop each index that has lost its last trace or its antecedent, and no other."""
        idle = (once_referred_to | (self.indices() - once_carried)) - self.referred_to()
        carried = self.carried()
        for node in self.walk():
            if node.children and node.parts.coindex in idle:
                node.relabel(node.parts._replace(coindex=None))
        for element, kind, index in self.elements():
            if index in once_carried and index not in carried:
                element.text = kind

    def carried(self) -> set[int]:
        indices = (node.parts.coindex for node in self.walk() if node.children)
        return {index for index in indices if index is not None}
