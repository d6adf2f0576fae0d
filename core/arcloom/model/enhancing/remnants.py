"""The function of each remnant of a gapped clause, by its counterpart in the whole clause."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from arcloom.model.enhancing.draft import BasicTree
from arcloom.model.feats import feature_values

_CONTRASTING = ("nsubj", "csubj", "obj", "iobj", "obl", "advmod", "advcl", "xcomp", "ccomp")
_NOMINAL_TAGS = ("NOUN", "PROPN", "PRON", "NUM", "SYM", "DET", "X", "_")
#: Beyond this many, trying every pairing would be slow, and no real clause has more.
_MOST_PAIRED = 8


class Remnant(NamedTuple):
    word: int
    label: str
    #: The word whose copy it depends on.
    predicate: int | None
    #: Whether it stands before the predicate.
    precedes: bool


def remnants_of(tree: BasicTree, words: Sequence[int], predicate: int | None) -> list[Remnant]:
    counterparts = _counterparts(tree, words, predicate) if predicate else {}
    remnants: list[Remnant] = []
    for word in words:
        if predicate and (other := counterparts.get(word)):
            head, _, label, _ = tree.graph.primary[other]
            remnants.append(Remnant(word, label, head, other < predicate))
        else:
            taken = [tree.graph.label(other) for other in counterparts.values()]
            label = _by_form(tree, word, taken + [remnant.label for remnant in remnants])
            remnants.append(Remnant(word, label, predicate, label == "nsubj"))
    return remnants


def _counterparts(tree: BasicTree, words: Sequence[int], predicate: int) -> dict[int, int]:
    """Remnants follow the order of their counterparts. Of equal pairings, the last is likeliest."""
    heads = [predicate]
    for head in heads:
        heads += (w for w in tree.children(head, "xcomp") if tree.token(w).upos == "VERB")
    inside = {w for word in words for w in (word, *tree.graph.ancestors(word))}
    others = sorted(w for h in heads for w in tree.children(h, *_CONTRASTING) if w not in inside)
    words, others = words[:_MOST_PAIRED], others[-_MOST_PAIRED:]
    likeness = {(word, other): _likeness(tree, word, other) for word in words for other in others}
    pairings = (
        list(zip(left, right, strict=True))
        for size in range(1, min(len(words), len(others)) + 1)
        for left in combinations(words, size)
        for right in reversed(list(combinations(others, size)))
    )
    alike = (pairs for pairs in pairings if all(map(likeness.get, pairs)))
    return dict(max(alike, key=lambda pairs: sum(likeness[pair] for pair in pairs), default=[]))


def _likeness(tree: BasicTree, word: int, other: int) -> int:
    """Zero for words that cannot have the same function."""
    markers = [[tree.lemma(w) for w in tree.children(one, "case")] for one in (word, other)]
    tokens = [tree.token(one) for one in (word, other)]
    tags = ["NOUN" if token.upos in _NOMINAL_TAGS else token.upos for token in tokens]
    if bool(markers[0]) != bool(markers[1]) or tags[0] != tags[1]:
        return 0
    cases = [feature_values(token, "Case") for token in tokens]
    signs = (markers[0] == markers[1], cases[0] == cases[1], tokens[0].upos == tokens[1].upos)
    return 4 + sum(signs)


def _by_form(tree: BasicTree, word: int, taken: Sequence[str]) -> str:
    """For a remnant that contrasts with nothing."""
    tag = tree.token(word).upos
    if tree.children(word, "case"):
        return "obl"
    if tag in ("ADV", "PART"):
        return "advmod"
    if tag in ("VERB", "ADJ"):
        return "advcl" if tag == "VERB" and tree.children(word, "mark") else "xcomp"
    if tag not in _NOMINAL_TAGS:
        return "dep"
    if not taken:
        return "nsubj"
    return "obl" if "obj" in taken else "obj"
