"""What matches can be counted by: keys such as `V.lemma`, `S.head.upos` and `e.label`.

Keys about nodes, edges and metadata are written as Grew writes them. A key without a name before it
is about all the words of the match, or about the phrase that a tree pattern found.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew.clauses import META
from arcloom.corpus.grew.conditions import check_edge_feature, check_node_feature
from arcloom.corpus.grew.graphs import SentenceGraph, items_of
from arcloom.corpus.search import Hit, Query
from arcloom.formats.columns.comment_layers import PREFIX
from arcloom.model import comments
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex, parse_empty_element, parse_label

_OF_A_WORD = {
    "form": "Form",
    "lemma": "Lemma",
    "upos": "UPOS",
    "xpos": "XPOS",
    "deprel": "Relation",
    "head.form": "Head form",
    "head.lemma": "Head lemma",
    "head.upos": "Head UPOS",
    "head.xpos": "Head XPOS",
}
_OF_AN_EDGE = {
    "label": "Label",
    "1": "Main relation",
    "2": "Subtype",
    "length": "Length",
    "delta": "Signed length",
}
_OF_A_PHRASE = {
    "label": "Label",
    "category": "Category",
    "functions": "Function tags",
    "parent": "Label of the parent",
    "children": "Labels of the children",
}


class Setting:
    """A sentence, with the views of it that keys read."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self.graph = SentenceGraph(sentence)

    @cached_property
    def index(self) -> TreeIndex:
        assert self.sentence.tree
        return TreeIndex(self.sentence.tree)


#: The value of a key for one match; None if it has none.
Key = Callable[[Setting, Hit], str | None]


def read_key(text: str, query: Query) -> Key:
    """Raises PatternError. `X.ExtPos/upos` is the first of the two that X has."""
    owner, _, rest = text.partition(".")
    pattern = query.pattern
    nodes, edges = (pattern.node_names, pattern.edge_names) if pattern else ([], {})
    if not rest or (owner == "head" and owner not in nodes):
        owner, rest = "", text
    if owner in edges:
        check_edge_feature(rest)
        return lambda at, hit: hit.match and at.graph.edge_feature(hit.match.arcs[owner], rest)
    if owner == META and owner not in nodes:
        return lambda at, hit: at.graph.metadata.get(rest)
    if query.kind == "tree" and text in _OF_A_PHRASE:
        return lambda at, hit: None if hit.node is None else _of_phrase(at.index, hit.node, text)
    names = rest.removeprefix("head.").split("/")
    is_known = not owner or owner in nodes
    if (
        not is_known
        or text in (*nodes, *edges)
        or not all(re.fullmatch(r"[^\s.]+", n) for n in names)
    ):
        offered = ", ".join(OfferedKeys(query).titles())
        raise PatternError(
            f"“{text}” is nothing that these matches can be counted by. Use a feature as you would "
            f"use lemma, or one of {offered}."
        )
    for name in names:
        check_node_feature(name)

    def of_words(at: Setting, hit: Hit) -> str | None:
        words = [hit.match.nodes[owner]] if hit.match and owner else hit.words
        return _of_words(at, words, names, is_of_head=rest.startswith("head."))

    return of_words


def _of_words(at: Setting, words: Sequence[int], names: list[str], is_of_head: bool) -> str | None:
    graph = at.sentence.graph
    if is_of_head or names == ["deprel"]:
        # Several words are attached by those whose heads lie outside them.
        words = [word for word in words if graph.head(word) not in (*words, None)]
    if is_of_head:
        words = list(dict.fromkeys(graph.primary[word].head for word in words))

    def value(word: int, name: str) -> str | None:
        return graph.label(word) if name == "deprel" else at.graph.node_feature(word, name)

    values = [next(filter(None, (value(word, name) for name in names)), None) for word in words]
    return " ".join(each or "_" for each in values) if any(values) else None


def _of_phrase(index: TreeIndex, address: int, key: str) -> str | None:
    node, parent = index.nodes[address], index.parents[address]
    if key == "parent":
        return None if parent < 0 else _label(index, parent) or None
    if key == "children":
        word = parse_empty_element(node.word)[0] if node.is_empty_element else node.word
        return " ".join(_label(index, child) for child in index.children[address]) or word
    if key == "functions":
        return "-".join(parse_label(node.label).functions if node.children else ()) or None
    is_cut = key == "category" and node.children
    return (parse_label(node.label).category if is_cut else _label(index, address)) or None


def _label(index: TreeIndex, address: int) -> str:
    """Without its indices, which would part `NP-SBJ-1` from `NP-SBJ-2`."""
    node = index.nodes[address]
    if not node.children:
        return node.label
    return str(parse_label(node.label)._replace(coindex=None, gap=None))


class OfferedKeys:
    """The keys to choose from, which include the features that the matches are seen to have."""

    def __init__(self, query: Query) -> None:
        self._query = query
        owners = query.pattern.node_names if query.pattern else []
        self._features: dict[str, set[str]] = {owner: set() for owner in owners or [""]}
        self._metadata: set[str] = set()

    def learn(self, sentence: Sentence, hits: Iterable[Hit]) -> None:
        self._metadata.update(map(comments.key, sentence.comments))
        for hit in hits:
            for owner, seen in self._features.items():
                for word in [hit.match.nodes[owner]] if hit.match and owner else hit.words:
                    token = sentence.token(word)
                    seen.update(items_of(token.feats), items_of(token.misc))

    def titles(self) -> dict[str, str]:
        """Each key with its name in plain words, the likeliest first."""
        pattern = self._query.pattern
        titles = dict(_OF_A_PHRASE) if self._query.kind == "tree" else {}
        edges = pattern.edge_names if pattern else {}
        titles |= {f"{edge}.label": f"Label of {ends}" for edge, ends in edges.items()}
        for owner in self._features:
            titles |= _owned(owner, owner, _OF_A_WORD)
        for edge, ends in edges.items():
            titles |= _owned(edge, ends, _OF_AN_EDGE)
        for owner, seen in self._features.items():
            names = sorted(filter(re.compile(r"[^\W_][^\s./]*").fullmatch, seen), key=str.lower)
            titles = (
                titles | _owned(owner, owner, {name: f"Feature {name}" for name in names}) | titles
            )
        own = (name for name in sorted(self._metadata) if name and not name.startswith(PREFIX))
        return titles | {f"{META}.{name}": f"Comment {name}" for name in own}


def _owned(owner: str, shown: str, titles: dict[str, str]) -> dict[str, str]:
    if not owner:
        return titles
    return {f"{owner}.{key}": f"{title} of {shown}" for key, title in titles.items()}
