"""Gapping: an empty node for the elided predicate of *Ana rows a skiff and Bo a punt*."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from arcloom.model.enhanced_arcs import CONTROLLED, reconnected, relation
from arcloom.model.enhancing.draft import BasicTree
from arcloom.model.enhancing.markers import marked
from arcloom.model.enhancing.remnants import Remnant, remnants_of
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.renumbering import over_empty_nodes
from arcloom.model.sentence import EmptyNode, Sentence, Token
from arcloom.model.ud_relations import SUBJECTS

#: These belong to the clause, and hang on a remnant only for want of a predicate.
_OF_THE_CLAUSE = ("cc", "mark", "aux", "nsubj", "csubj", "expl")


def with_gaps_filled(sentence: Sentence) -> Sentence:
    """The sentence with an empty node, and fitting relations, for its enhanced `orphan` arcs."""
    while orphans := [arc for arc in sentence.graph.enhanced if relation(arc.label) == "orphan"]:
        # From the top down, so that a gap finds the subject of the gap above it.
        graph = sentence.graph
        head = min((arc.head for arc in orphans), key=lambda w: (len(graph.ancestors(w)), w))
        sentence = _filled(sentence, head, [arc for arc in orphans if arc.head == head])
    return sentence


def _filled(sentence: Sentence, head: int, orphans: list[Arc]) -> Sentence:
    tree = BasicTree(sentence.tokens, sentence.graph)
    words = [arc.dependent for arc in orphans if sentence.graph.head(arc.dependent) == head > ROOT]
    if not words:
        # These repeat an orphan's arc for a conjunct or the like, and say nothing of a gap.
        return _with_arcs(sentence, orphans, [arc._replace(label="dep") for arc in orphans])
    predicate = _elided_predicate(tree, head)
    remnants = remnants_of(tree, sorted([head, *words]), predicate)
    copied = _copied_words(tree, predicate, remnants)
    after = _place(tree, remnants)
    old_nodes = sentence.empty_nodes
    nodes: list[tuple[int | None, EmptyNode]] = [(-n, node) for n, node in enumerate(old_nodes, 1)]
    nodes += [(None, EmptyNode(after, 0, copy_of(tree.tokens, word))) for word in copied]
    nodes.sort(key=lambda pair: pair[1].after)
    numbers = [-n for n, (old, _) in enumerate(nodes, 1) if old is None]
    sentence = over_empty_nodes(sentence, nodes)
    copies = dict(zip(copied, numbers, strict=True))
    gone, new = _clause_arcs(sentence.graph, tree, head, numbers[0], remnants)
    gone += (arc for arc in sentence.graph.enhanced if arc.head == head and arc.dependent in words)
    new += _remnant_arcs(tree, remnants, copies)
    new += _subject_arcs(sentence.graph, predicate, numbers, new)
    return _with_arcs(sentence, gone, new)


def _elided_predicate(tree: BasicTree, head: int) -> int | None:
    """The nearest word above that heads a whole clause. A gap at the root has none."""
    return next((w for w in tree.graph.ancestors(head) if not tree.children(w, "orphan")), None)


def _copied_words(
    tree: BasicTree, predicate: int | None, remnants: list[Remnant]
) -> list[int | None]:
    """The predicate, and its complements too in *Ana wants to buy a skiff and Bo a punt*."""
    heads = {remnant.predicate for remnant in remnants} - {None, predicate}
    above = {word for head in heads if head for word in (head, *tree.graph.ancestors(head))}
    below = tree.graph.subtree(predicate) - {predicate} if predicate else set()
    return [predicate, *sorted(above & below)]


def copy_of(tokens: Sequence[Token], word: int | None) -> Token:
    """The token of an empty node that stands for a word, or for a verb that is not there."""
    if word is None:
        return Token("_", upos="VERB")
    return tokens[word - 1]._replace(misc=f"CopyOf={word}", loose_label="_")


def _place(tree: BasicTree, remnants: list[Remnant]) -> int:
    """The word after which the empty node stands, in the word order of the whole clause."""
    words = [remnant.word for remnant in remnants]
    phrases = {word: _phrase(tree, word, words) for word in words}
    before = [r.word for r in remnants if r.precedes]
    return max(phrases[before[-1]]) if before else min(phrases[words[0]]) - 1


def _phrase(tree: BasicTree, word: int, remnants: list[int]) -> set[int]:
    phrase = {word}
    for child in tree.graph.children(word):
        if child not in remnants and tree.relations[child] not in (
            *_OF_THE_CLAUSE,
            "punct",
            "conj",
        ):
            phrase |= tree.graph.subtree(child)
    return phrase


def _clause_arcs(
    graph: Graph, tree: BasicTree, head: int, node: int, remnants: list[Remnant]
) -> tuple[list[Arc], list[Arc]]:
    """The arcs that the promoted remnant had as the head of a clause, and the same at the node."""
    phrase = _phrase(tree, head, [remnant.word for remnant in remnants])
    clause = graph.subtree(head)
    gone, new = [], []
    for arc in graph.enhanced:
        kind, word = relation(arc.label), arc.dependent
        is_outside = word < min(phrase) or word > max(phrase)
        is_next_clause = kind in ("conj", "parataxis") and word > remnants[-1].word
        if word == head and arc.head not in clause:
            new.append(arc._replace(dependent=node))
        elif arc.head == head and (
            kind in _OF_THE_CLAUSE or is_next_clause or (kind == "punct" and is_outside)
        ):
            new.append(arc._replace(head=node))
        else:
            continue
        gone.append(arc)
    return gone, new


def _remnant_arcs(
    tree: BasicTree, remnants: list[Remnant], copies: dict[int | None, int]
) -> list[Arc]:
    arcs = [
        Arc(copies[tree.graph.head(word)], node, "xcomp")
        for word, node in list(copies.items())[1:]
        if word
    ]
    last = remnants[-1].word
    for word, label, predicate, _ in remnants:
        conjuncts = [w for w in tree.children(word, "conj") if w < last or word == last]
        for other in (word, *conjuncts):
            arcs.append(Arc(copies[predicate], other, marked(tree, label, other, (other, word))))
    return arcs


def _subject_arcs(
    graph: Graph, predicate: int | None, nodes: list[int], new: list[Arc]
) -> list[Arc]:
    """*Ana gave Bo a skiff and Cy a punt* shares its subject; a copied complement is controlled."""
    own = [arc for arc in new if arc.head == nodes[0] and relation(arc.label) in SUBJECTS]
    shared = [
        arc._replace(head=nodes[0])
        for arc in graph.enhanced
        if not own and arc.head == predicate and relation(arc.label) in SUBJECTS
    ]
    controlled = [
        Arc(node, arc.dependent, relation(arc.label) + CONTROLLED)
        for node in nodes[1:]
        for arc in own or shared
    ]
    return shared + controlled


def _with_arcs(sentence: Sentence, gone: list[Arc], new: list[Arc]) -> Sentence:
    """The layers from before any correction change alike, so that nothing counts as the user's."""
    original = sentence.original and sentence.original._replace(
        graph=sentence.original.graph.with_enhanced(gone, new)
    )
    graph = reconnected(sentence.graph.with_enhanced(gone, new), sentence.nodes())
    return replace(sentence, graph=graph, original=original)
