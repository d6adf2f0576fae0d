"""A sentence as Grew sees it: nodes and edges with features, and metadata."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, lru_cache

from arcloom.interruption import checkpoint
from arcloom.model import comments
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence, Token
from arcloom.model.spacing import multiword_token_at

#: Before the label of an enhanced edge.
ENHANCED = "E:"
#: The form of the node that stands before the first word, and from which the root's edge comes.
ANCHOR = "__0__"
POSITION = "__id__"
IN_MISC = "__MISC__"
COLUMNS = ("form", "lemma", "upos", "xpos", "tag")
#: The features of nodes whose values need not stand in the file.
DERIVED = ("textform", "wordform", POSITION)
DISTANCES = ("length", "delta")
EDGE_FEATURES = ("label", "1", "2", "deep", "enhanced", *DISTANCES)


@lru_cache(maxsize=8192)
def items_of(column: str) -> Mapping[str, str]:
    """The values in FEATS or MISC."""
    items = (item.partition("=") for item in reversed(column.split("|")) if item != "_")
    return {key: value for key, _, value in items}


def layered(name: str) -> str:
    """Grew writes `Number[psor]` as `Number__psor`."""
    return re.sub(r"(?<=[^\W_])__([^\W_]+)$", r"[\1]", name) if "__" in name else name


def _in_columns(token: Token, name: str) -> str | None:
    if name in COLUMNS:
        value: str = getattr(token, name)
        return None if value == "_" and name != "form" else value
    is_in_misc = name.startswith(IN_MISC)
    key = name.removeprefix(IN_MISC)
    for column in (token.misc,) if is_in_misc else (token.feats, token.misc):
        items = items_of(column)
        if (found := items.get(key, items.get(layered(key)))) is not None:
            return found
    return None


@lru_cache(maxsize=4096)
def label_features(label: str, is_primary: bool) -> Mapping[str, str]:
    """`comp:obj@x` has the relation `comp`, the subtype `obj` and, in SUD, the deep part `x`."""
    surface, _, deep = label.partition("@") if label.find("@") > 0 else (label, "", "")
    relation, _, subtype = surface.partition(":")
    features = {"label": label, "1": relation, "2": subtype, "deep": deep}
    if not is_primary:
        features |= {"label": ENHANCED + label, "enhanced": "yes"}
    return {name: value for name, value in features.items() if value}


class SentenceGraph:
    """With `is_enhanced`, each entry of DEPS is an edge, also one that repeats a primary arc."""

    def __init__(self, sentence: Sentence, is_enhanced: bool = False) -> None:
        self.sentence, self.is_enhanced = sentence, is_enhanced
        graph = sentence.graph
        self.arcs = graph.arcs
        if is_enhanced and graph.unlisted is not None:
            listed = (arc for word, arc in graph.primary.items() if word not in graph.unlisted)
            self.arcs += tuple(arc._replace(primary=False) for arc in listed)

    @cached_property
    def positions(self) -> dict[int, int]:
        """The anchor, the words and the empty nodes, numbered in reading order."""
        return {node: place for place, node in enumerate((ROOT, *self.sentence.nodes()))}

    @cached_property
    def _by_head(self) -> dict[int, list[Arc]]:
        arcs: dict[int, list[Arc]] = {}
        for arc in self.arcs:
            arcs.setdefault(arc.head, []).append(arc)
        return arcs

    @cached_property
    def _by_dependent(self) -> dict[int, list[Arc]]:
        arcs: dict[int, list[Arc]] = {}
        for arc in self.arcs:
            arcs.setdefault(arc.dependent, []).append(arc)
        return arcs

    def arcs_between(self, head: int | None, dependent: int | None) -> Iterable[Arc]:
        """None stands for any node."""
        if dependent is not None:
            arcs = self._by_dependent.get(dependent, [])
            return arcs if head is None else [arc for arc in arcs if arc.head == head]
        return self.arcs if head is None else self._by_head.get(head, ())

    def node_feature(self, node: int, name: str) -> str | None:
        if name == POSITION:
            return str(self.positions[node])
        if node == ROOT:
            return ANCHOR if name == "form" else None
        token = self.sentence.token(node)
        value = _in_columns(token, name)
        if value is None and name == "wordform":
            return token.form if node > 0 else "__EMPTY__"
        if value is None and name == "textform":
            if mwt := multiword_token_at(self.sentence, node):
                return mwt.token.form if node == mwt.first else "_"
            return token.form if node > 0 else "_"
        return value

    def edge_feature(self, arc: Arc, name: str) -> str | None:
        if name in DISTANCES:
            return str(self.distance(name, *arc.ends))
        return label_features(arc.label, arc.primary).get(name)

    def distance(self, measure: str, first: int, second: int) -> int:
        delta = self.positions[second] - self.positions[first]
        return abs(delta) if measure == "length" else delta

    def span(self, arc: Arc) -> tuple[int, int]:
        head, dependent = self.positions[arc.head], self.positions[arc.dependent]
        return min(head, dependent), max(head, dependent)

    @cached_property
    def metadata(self) -> dict[str, str]:
        """The comments that have the form `# key = value`."""
        sentence = self.sentence
        found = {"text": sentence.text}
        found |= {comments.key(line): comments.value(line) for line in sentence.comments}
        found.pop("", None)
        return found | {"sent_id": sentence.id}

    @cached_property
    def _structure(self) -> list[Arc]:
        """The edges that dominance and the shapes go by."""
        return [arc for arc in self.arcs if arc.primary or self.is_enhanced]

    def dominates(self, head: int, node: int) -> bool:
        found, stack = set(), [node]
        while stack:
            for arc in self._by_dependent.get(stack.pop(), ()):
                if (arc.primary or self.is_enhanced) and arc.head not in found:
                    found.add(arc.head)
                    stack.append(arc.head)
        return head in found

    def is_cyclic(self) -> bool:
        for node in self._by_head:
            checkpoint()
            if self.dominates(node, node):
                return True
        return False

    def is_forest(self) -> bool:
        dependents = {arc.dependent for arc in self._structure}
        return len(dependents) == len(self._structure) and not self.is_cyclic()

    def is_tree(self) -> bool:
        """Whether all hangs from the anchor. Empty nodes belong only to the enhanced graph."""
        size = len(self.sentence.nodes() if self.is_enhanced else self.sentence.tokens)
        return len(self._structure) == size and self.is_forest()

    def is_projective(self) -> bool:
        """Whether no two edges cross."""
        ends_of_open_spans: list[int] = []
        for left, right in sorted(map(self.span, self._structure), key=lambda s: (s[0], -s[1])):
            while ends_of_open_spans and ends_of_open_spans[-1] <= left:
                ends_of_open_spans.pop()
            if ends_of_open_spans and ends_of_open_spans[-1] < right:
                return False
            ends_of_open_spans.append(right)
        return True


SHAPES: dict[str, Callable[[SentenceGraph], bool]] = {
    "projective": SentenceGraph.is_projective,
    "tree": SentenceGraph.is_tree,
    "forest": SentenceGraph.is_forest,
    "cyclic": SentenceGraph.is_cyclic,
}
