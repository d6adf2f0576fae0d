"""Keeping every layer of a sentence consistent when its words or empty nodes change."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from arcloom.model import enhanced_arcs, mentions, misc
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.proposition import Piece, Proposition
from arcloom.model.sentence import EmptyNode, MultiwordToken, Original, Sentence, Token

_WORD_IN_KEY = re.compile(r"#(-?\d+)")


class Renumbering:
    """Old nodes to new ones. A node without an entry is deleted; two may become one.

    `offshoots` gives the second part of a word that is split. `is_half` says that the nodes
    without an entry live on in another sentence.
    """

    def __init__(
        self,
        nodes: Mapping[int, int],
        size: int,
        offshoots: Mapping[int, int] | None = None,
        is_half: bool = False,
    ) -> None:
        self._nodes = {ROOT: ROOT, **nodes}
        self._size = size
        self._is_half = is_half
        #: All the new nodes that each old one is in.
        self._parts = {old: [new] for old, new in nodes.items()}
        for old, new in (offshoots or {}).items():
            self._parts[old].append(new)

    def span(self, words: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({new for word in words for new in self._parts.get(word, ())}))

    def words(self, words: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({self._nodes[word] for word in words if word in self._nodes}))

    def arc(self, arc: Arc) -> Arc | None:
        head, dependent = self._nodes.get(arc.head), self._nodes.get(arc.dependent)
        if head is None or dependent is None or head == dependent:
            return None
        return arc._replace(head=head, dependent=dependent)

    def _primary_arcs(self, graph: Graph) -> tuple[dict[int, Arc], dict[int, int]]:
        """By new word: its arc, and the old word that it has the arc from."""
        primary: dict[int, Arc] = {}
        sources: dict[int, int] = {}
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
            sources[new] = word
        return primary, sources

    def graph(self, graph: Graph) -> Graph:
        primary, sources = self._primary_arcs(graph)
        arcs = dict.fromkeys(primary[word] for word in sorted(primary))
        unlisted = {word for word in primary if sources[word] in (graph.unlisted or ())}
        twins = enhanced_arcs.twins(graph)
        for old in graph.secondary:
            if old == twins.get(old.dependent):
                arc = None
                word = self._nodes.get(old.dependent, ROOT)
                if word in primary and sources[word] == old.dependent:
                    own = graph.primary[old.dependent]
                    label = enhanced_arcs.marked_label(primary[word].label, own, old)
                    arc = Arc(primary[word].head, word, label, primary=False)
            else:
                arc = self.arc(self._with_living_head(graph, old) if old.dependent < 0 else old)
            if arc and arc._replace(primary=True) in arcs:
                unlisted.discard(arc.dependent)
            elif arc:
                arcs[arc] = None
        moved = Graph(self._size, tuple(arcs), None)
        if graph.unlisted is not None:
            moved = replace(moved, unlisted=frozenset(unlisted))
        joined = self.words(enhanced_arcs.reachable(graph))
        return enhanced_arcs.as_written(enhanced_arcs.reconnected(moved, joined))

    def _with_living_head(self, graph: Graph, arc: Arc) -> Arc:
        """An empty node has no primary arc to fall back on, so it goes to its head's head."""
        heads = (word for word in (arc.head, *graph.ancestors(arc.head)) if word in self._nodes)
        return arc._replace(head=next(heads, arc.head))

    def propositions(self, propositions: Iterable[Proposition]) -> tuple[Proposition, ...]:
        kept: dict[int, Proposition] = {}
        for predicate, roleset, arguments in propositions:
            moved = (
                a._replace(heads=self.words(a.heads), span=self.span(a.span)) for a in arguments
            )
            for word in self.words([predicate]):
                left = tuple(argument for argument in moved if argument.heads or argument.span)
                kept.setdefault(word, Proposition(word, roleset, left))
        return tuple(kept.values())

    def pieces(self, pieces: Iterable[Piece]) -> tuple[Piece, ...]:
        return tuple(
            Piece(word, prefix, role, moved)
            for predicate, prefix, role, words in pieces
            for word in self.words([predicate])
            if (moved := self.span(words))
        )

    def key(self, key: str) -> str:
        return _WORD_IN_KEY.sub(lambda match: f"#{self._nodes.get(int(match[1]), '')}", key)

    def sentence(
        self, sentence: Sentence, tokens: Sequence[Token], empty_nodes: Sequence[EmptyNode]
    ) -> Sentence:
        """The sentence over new words and empty nodes. Its tree is left for the caller."""
        ranges = [
            MultiwordToken(words[0], words[-1], token)
            for first, last, token in sentence.multiword_tokens
            if len(words := self.span(range(first, last + 1))) > 1
        ]
        original = sentence.original
        moved = replace(
            sentence,
            tokens=tuple(tokens),
            graph=self.graph(sentence.graph),
            propositions=self.propositions(sentence.propositions),
            pieces=self.pieces(sentence.pieces),
            original=original
            and Original(self.graph(original.graph), self.propositions(original.propositions)),
            probabilities=tuple(
                (new, probability)
                for arc, probability in sentence.probabilities
                if (new := self.arc(arc))
            ),
            gold_is_wrong=frozenset(map(self.key, sentence.gold_is_wrong)),
            gold_is_right=frozenset(map(self.key, sentence.gold_is_right)),
            gold_notes=frozenset((self.key(key), note) for key, note in sentence.gold_notes),
            multiword_tokens=tuple(ranges),
            empty_nodes=tuple(empty_nodes),
        )
        return self._with_misc(sentence, moved)

    def _with_misc(self, before: Sentence, after: Sentence) -> Sentence:
        """`after`, with the ids and the mention brackets in MISC brought up to date."""
        addresses = {
            before.address(old): after.address(self._nodes[old]) if old in self._nodes else None
            for old in before.nodes()
        }
        kept = self.span(before.nodes())
        after = after.with_tokens({n: misc.renumbered(after.token(n), addresses) for n in kept})
        return after.with_tokens(mentions.carried(before, after, self._parts, self._is_half))


def in_sequence(empty_nodes: Iterable[EmptyNode]) -> list[EmptyNode]:
    """Empty nodes numbered 1, 2, 3… after each word."""
    numbered: list[EmptyNode] = []
    for node in empty_nodes:
        follows = numbered and numbered[-1].after == node.after
        numbered.append(node._replace(number=numbered[-1].number + 1 if follows else 1))
    return numbered


def over_words(
    sentence: Sentence,
    words: Mapping[int, int],
    tokens: Sequence[Token],
    offshoots: Mapping[int, int] | None = None,
) -> Sentence:
    """The sentence over new tokens, given where each old word went. Empty nodes all stay."""
    empty = {node: node for node in range(-len(sentence.empty_nodes), 0)}
    ends = {**words, **(offshoots or {})}
    moved = (
        node._replace(after=max((new for old, new in ends.items() if old <= node.after), default=0))
        for node in sentence.empty_nodes
    )
    return Renumbering({**words, **empty}, len(tokens), offshoots).sentence(
        sentence, tokens, in_sequence(moved)
    )


def over_empty_nodes(sentence: Sentence, nodes: Sequence[tuple[int | None, EmptyNode]]) -> Sentence:
    """The sentence with these empty nodes, each given with its old number if it had one."""
    words = {word: word for word in range(1, len(sentence.tokens) + 1)}
    moved = {old: -number for number, (old, _) in enumerate(nodes, 1) if old is not None}
    empty_nodes = in_sequence(node for _, node in nodes)
    return Renumbering(words | moved, len(words)).sentence(sentence, sentence.tokens, empty_nodes)
