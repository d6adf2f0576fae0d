"""The tree that a sentence has now, as the search for a better fitting one sees it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.grammar import Functions, kind_of, kind_of_word
from arcloom.conversion.nodes import Node
from arcloom.conversion.symbols import Symbol
from arcloom.model.tree import Tree, parse_label


@dataclass(eq=False, slots=True)
class Piece:
    """A word or a phrase over the words from `start` up to but not including `stop`."""

    category: str
    kind: str
    #: What the conversion knows of it.
    symbol: Symbol
    head: int
    start: int
    stop: int
    children: tuple[Piece, ...] = ()
    functions: Functions = ()
    #: For a piece of the present tree, its node. It is taken over whole, with all inside it.
    source: Tree | None = None
    #: For a new phrase, the one in the present tree that it continues.
    continues: Piece | None = None
    #: For a piece of the present tree: its empty children, each with the word that it precedes.
    empties: list[tuple[int, Node]] = field(default_factory=list)
    parent: Piece | None = None

    @property
    def is_word(self) -> bool:
        return not self.children


def with_functions(piece: Piece, functions: Functions) -> Piece:
    if functions == piece.functions:
        return piece
    old = piece.symbol
    kept = old.functions if "verbless" in old.marks and not functions else functions
    return replace(
        piece,
        functions=functions,
        symbol=old.with_functions(kept),
        source=None,
        continues=piece if piece.source else piece.continues,
    )


class Present:
    def __init__(self, tree: Tree, converter: Converter) -> None:
        self.tree = tree
        working, self.arcs = converter.surface(tree)
        self.leaves: dict[int, Piece] = {}
        #: The highest piece that each word heads.
        self.tops: dict[int, Piece] = {}
        self.phrases: list[Piece] = []
        self.by_span: dict[tuple[int, int], list[Piece]] = {}
        self.by_head: dict[int, list[Piece]] = {}
        pieces: dict[Node, Piece] = {}
        for node in reversed(list(working.holder.children[0].walk())):
            if node.word:
                pieces[node] = self.tops[node.word] = self._piece(node, pieces)
        self.root = pieces[working.holder.children[0]]

    def _piece(self, node: Node, pieces: dict[Node, Piece]) -> Piece:
        label, word = parse_label(node.source.label), node.word
        if not node.children:
            tag, kind = node.source.label, kind_of_word(label.category, node.source.word)
            self.leaves[word] = Piece(tag, kind, node.symbol, word, word, word + 1)
            self.leaves[word].source = node.source
            return self.leaves[word]
        children = tuple(pieces[child] for child in node.children if child.word)
        kind = kind_of(label.category, tuple(child.kind for child in children))
        start, stop = children[0].start, children[-1].stop
        piece = Piece(
            label.category,
            kind,
            node.symbol,
            word,
            start,
            stop,
            children,
            label.functions,
            node.source,
        )
        place = start
        for child in node.children:
            if child.word:
                place, pieces[child].parent = pieces[child].stop, piece
            else:
                piece.empties.append((place, child))
        self.phrases.append(piece)
        self.by_span.setdefault((start, stop), []).append(piece)
        self.by_head.setdefault(word, []).append(piece)
        return piece

    def covering(self, start: int, stop: int, head: int) -> tuple[Piece, ...] | None:
        """The sisters that are made of just these words, if there are such."""
        top = self.tops[head]
        if (top.start, top.stop) == (start, stop):
            return (top,)
        sisters = top.parent.children if top.parent else ()
        inside = tuple(piece for piece in sisters if start <= piece.start and piece.stop <= stop)
        return inside if inside and (inside[0].start, inside[-1].stop) == (start, stop) else None
