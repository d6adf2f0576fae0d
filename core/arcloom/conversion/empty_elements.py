"""Empty elements as nodes of the graph, for `keep-empty-elements = yes`.

The arcs between words stay as they are. Each element is added with the head and the label that a
word would have in its place.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.labels import structural_roles
from arcloom.conversion.nodes import Node
from arcloom.conversion.symbols import Symbol, symbol
from arcloom.english.guesses import without_guesses
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.graph import Arc, Graph
from arcloom.model.renumbering import over_empty_nodes, over_words
from arcloom.model.sentence import EmptyNode, Sentence, Token
from arcloom.model.tree import EMPTY_TAG, Tree

REASON = "an empty element depends on the head of the phrase around it (keep-empty-elements = yes)"


class Element(NamedTuple):
    leaf: Tree
    #: The number of words before it.
    after: int
    #: Its dependent is -1 for the first element of a tree, and so on.
    arc: Arc


def elements_of(tree: Tree, converter: Converter) -> list[Element]:
    working, _ = converter.surface(tree)
    leaves = [node for node in working.holder.walk() if not node.children]
    empty = [leaf for leaf in leaves if not leaf.word]
    numbers = {leaf: -number for number, leaf in enumerate(empty, 1)}
    found, after = [], 0
    for leaf in leaves if working.size else ():
        after = leaf.word or after
        if not leaf.word:
            head, label = _attachment(leaf, numbers, converter)
            found.append(Element(leaf.source, after, Arc(head, numbers[leaf], label, False)))
    return found


def _attachment(leaf: Node, numbers: dict[Node, int], converter: Converter) -> tuple[int, str]:
    """The last element heads a phrase that has no word, as the trace does in *(SBAR 0 *T*)*."""
    top = leaf
    while top.parent and not top.parent.word and top is top.parent.children[-1]:
        top = top.parent
    parent = top.parent
    assert parent
    sisters = parent.children
    place = next((n for n, s in enumerate(sisters) if s.word and s.word == parent.word), -1)
    head = sisters[place]
    symbols = [sister.symbol for sister in sisters]
    roles = structural_roles(converter.scheme, parent.symbol, symbols, place)
    own = roles.get(sisters.index(top), ())
    if sisters.index(top) < sisters.index(head):
        own += ("before-head",)
    label = converter.label_in(_as_if_overt(top.symbol), parent.symbol, head.symbol, *own)
    while not head.word and head.children:
        head = head.children[-1]
    return head.word or numbers[head], label


def _as_if_overt(empty: Symbol) -> Symbol:
    return symbol(empty.category, empty.functions, "NN")


def with_unmarked_arcs(sentence: Sentence, arcs: Sequence[Arc]) -> Sentence:
    """With more arcs, which do not count as corrections."""

    def extended(graph: Graph) -> Graph:
        needs_deps = graph.unlisted is None and not all(arc.primary for arc in arcs)
        return Graph(
            graph.size, (*graph.arcs, *arcs), frozenset() if needs_deps else graph.unlisted
        )

    original = sentence.original and sentence.original._replace(
        graph=extended(sentence.original.graph)
    )
    return replace(sentence, graph=extended(sentence.graph), original=original)


def with_element_nodes(sentence: Sentence, converter: Converter) -> Sentence:
    """With the empty nodes of CoNLL-U. A sentence that has some already is left as it is."""
    if sentence.tree is None or sentence.empty_nodes:
        return sentence
    if not (elements := elements_of(sentence.tree, converter)):
        return sentence
    so_far: Counter[int] = Counter()
    nodes = []
    for leaf, after, _ in elements:
        so_far[after] += 1
        nodes.append(EmptyNode(after, so_far[after], Token(leaf.word, EMPTY_TAG)))
    arcs = [element.arc for element in elements]
    return with_unmarked_arcs(replace(sentence, empty_nodes=tuple(nodes)), arcs)


def without_element_nodes(sentence: Sentence) -> Sentence:
    """Those that an export added go before a new conversion, unless the user has attached them."""
    if not (sentence.empty_nodes and sentence.scheme):
        return sentence
    return _without_nodes(sentence, lambda token: token.xpos == EMPTY_TAG)


def without_gap_nodes(sentence: Sentence) -> Sentence:
    """The same for UD's empty nodes, which an export makes anew from the `orphan` arcs."""
    if not (sentence.empty_nodes and is_ud(sentence.graph)):
        return sentence
    return _without_nodes(sentence, lambda token: token.xpos != EMPTY_TAG)


def _without_nodes(sentence: Sentence, is_added: Callable[[Token], bool]) -> Sentence:
    touched = {node for arc in sentence.edited_arcs() for node in arc.ends}
    nodes = [(-number, node) for number, node in enumerate(sentence.empty_nodes, 1)]
    kept = [(n, node) for n, node in nodes if not is_added(node.token) or n in touched]
    return sentence if kept == nodes else over_empty_nodes(sentence, kept)


def with_element_words(sentence: Sentence, converter: Converter) -> Sentence:
    """With the elements numbered among the words, for formats that have no empty nodes."""
    if sentence.tree is None or not (elements := elements_of(sentence.tree, converter)):
        return sentence
    # Once the tree is gone, a guessed universal tag would pass for one of the user's.
    pairs = zip(sentence.tokens, without_guesses(sentence).tokens, strict=True)
    tokens = [token._replace(upos=own.upos) for token, own in pairs]
    order = sorted(
        [((word, 0), word, token) for word, token in enumerate(tokens, 1)]
        + [
            ((after, -arc.dependent), arc.dependent, Token(leaf.word, EMPTY_TAG))
            for leaf, after, arc in elements
        ]
    )
    places = {node: place for place, (_, node, _) in enumerate(order, 1)}
    words = {node: place for node, place in places.items() if node > 0}
    longer = over_words(over_empty_nodes(sentence, []), words, [token for _, _, token in order])
    arcs = [Arc(places[arc.head], places[arc.dependent], arc.label) for _, _, arc in elements]
    return with_unmarked_arcs(replace(longer, tree=None, scheme=None), arcs)
