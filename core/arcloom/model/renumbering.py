"""Keeping every layer of a sentence consistent when its words or empty nodes change."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import EmptyNode, MultiwordToken, Original, Sentence, Token

_WORD_IN_KEY = re.compile(r"#(-?\d+)")
_TEXT_COMMENT = re.compile(r"#\s*text\s*=")


class Renumbering:
    """Old nodes to new ones. A node without an entry is deleted; two may become one."""

    def __init__(self, nodes: Mapping[int, int], size: int) -> None:
        self._nodes = {ROOT: ROOT, **nodes}
        self._size = size

    def words(self, words: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({self._nodes[word] for word in words if word in self._nodes}))

    def arc(self, arc: Arc) -> Arc | None:
        head, dependent = self._nodes.get(arc.head), self._nodes.get(arc.dependent)
        if head is None or dependent is None or head == dependent:
            return None
        return arc._replace(head=head, dependent=dependent)

    def graph(self, graph: Graph) -> Graph:
        primary: dict[int, Arc] = {}
        root = None
        # Largest subtrees first: of two merged words, the one above the other keeps its arc.
        for word in sorted(graph.primary, key=lambda word: -len(graph.subtree(word))):
            new = self._nodes.get(word)
            if new is None or new in primary:
                continue
            label = graph.label(word)
            above = graph.ancestors(word)
            if new in map(self._nodes.get, above) and word not in above:
                # It was merged with a headless word above it, and is headless too.
                continue
            heads = [self._nodes[w] for w in above if self._nodes.get(w, new) != new]
            if heads:
                primary[new] = Arc(heads[0], new, label)
            elif graph.head(word) == ROOT or (root is None and graph.head(above[-1]) == ROOT):
                # If the root is gone, the largest subtree that is left takes its place and label.
                primary[new] = Arc(ROOT, new, graph.label(above[-1]) if above else label)
                root = root or new
            elif root is not None:
                primary[new] = Arc(root, new, label)
        moved = (self.arc(arc) for arc in graph.secondary)
        secondary = dict.fromkeys(
            arc for arc in moved if arc and arc._replace(primary=True) != primary.get(arc.dependent)
        )
        unlisted = graph.unlisted and frozenset(self.words(graph.unlisted))
        arcs = (*(primary[word] for word in sorted(primary)), *secondary)
        return Graph(self._size, arcs, unlisted)

    def propositions(self, propositions: Iterable[Proposition]) -> tuple[Proposition, ...]:
        kept: dict[int, Proposition] = {}
        for predicate, roleset, arguments in propositions:
            moved = (
                Argument(r, self.words(heads), self.words(span)) for r, heads, span in arguments
            )
            for word in self.words([predicate]):
                left = tuple(argument for argument in moved if argument.heads or argument.span)
                kept.setdefault(word, Proposition(word, roleset, left))
        return tuple(kept.values())

    def key(self, key: str) -> str:
        return _WORD_IN_KEY.sub(lambda match: f"#{self._nodes.get(int(match[1]), '')}", key)

    def sentence(
        self, sentence: Sentence, tokens: Sequence[Token], empty_nodes: Sequence[EmptyNode]
    ) -> Sentence:
        """The sentence over new words and empty nodes. Its tree is left for the caller."""
        ranges = [
            MultiwordToken(words[0], words[-1], token)
            for first, last, token in sentence.multiword_tokens
            if len(words := self.words(range(first, last + 1))) > 1
        ]
        original = sentence.original
        return replace(
            sentence,
            tokens=tuple(tokens),
            graph=self.graph(sentence.graph),
            propositions=self.propositions(sentence.propositions),
            original=original
            and Original(self.graph(original.graph), self.propositions(original.propositions)),
            probabilities=tuple(
                (new, probability)
                for arc, probability in sentence.probabilities
                if (new := self.arc(arc))
            ),
            gold_is_wrong=frozenset(map(self.key, sentence.gold_is_wrong)),
            multiword_tokens=tuple(ranges),
            empty_nodes=tuple(empty_nodes),
        )


def in_sequence(empty_nodes: Iterable[EmptyNode]) -> list[EmptyNode]:
    """Empty nodes numbered 1, 2, 3… after each word."""
    numbered: list[EmptyNode] = []
    for node in empty_nodes:
        follows = numbered and numbered[-1].after == node.after
        numbered.append(node._replace(number=numbered[-1].number + 1 if follows else 1))
    return numbered


def over_words(sentence: Sentence, words: Mapping[int, int], tokens: Sequence[Token]) -> Sentence:
    """The sentence over new tokens, given where each old word went. Empty nodes all stay."""
    empty = {node: node for node in range(-len(sentence.empty_nodes), 0)}
    moved = (
        node._replace(
            after=max((new for old, new in words.items() if old <= node.after), default=0)
        )
        for node in sentence.empty_nodes
    )
    return Renumbering({**words, **empty}, len(tokens)).sentence(
        sentence, tokens, in_sequence(moved)
    )


def with_fresh_text(sentence: Sentence) -> Sentence:
    """The sentence with a `# text` comment that agrees with its words."""
    comments = tuple(
        f"# text = {sentence.text}" if _TEXT_COMMENT.match(comment) else comment
        for comment in sentence.comments
    )
    return replace(sentence, comments=comments)
