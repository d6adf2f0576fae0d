"""Taking out the traces of phrases that no longer need them, before new brackets are sought."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from arcloom.conversion.fitting.present import Present
from arcloom.conversion.traces import RELINKED
from arcloom.model.draft_tree import Draft
from arcloom.model.graph import Graph
from arcloom.model.tree import Tree, parse_label

#: The traces that give a phrase its primary arc.
DISPLACING = (*RELINKED, "*EXP*")


def remove_traces(elements: Iterable[Draft]) -> bool:
    for element in elements:
        above = element.remove()
        only = above.children[0] if above and len(above.children) == 1 else None
        if above and only and only.children and only.label == above.category == "NP":
            # The trace was adjoined here.
            only.detach()
            for child in list(only.children):
                above.append(child)
    return True


def released_words(present: Present, given: Graph, wanted: Graph) -> set[int]:
    """The words that get another head, and those whose arcs cross no other any more."""
    freed = {arc.dependent for arc in given.non_projective()}
    freed -= {arc.dependent for arc in wanted.non_projective()}
    # A wh-phrase needs its trace whether or not its arc crosses.
    freed = {word for word in freed if not present.tops[word].category.startswith("WH")}
    return freed | {word for word, arc in wanted.primary.items() if arc.head != given.head(word)}


def without_traces_of(words: Collection[int], present: Present) -> Tree:
    phrases = (piece.source for word in words for piece in present.by_head.get(word, ()))
    indices = {parse_label(phrase.label).coindex for phrase in phrases if phrase} - {None}
    if not indices:
        return present.tree
    root = Draft.of(present.tree)
    remove_traces([e for e, kind, n in root.elements() if n in indices and kind in DISPLACING])
    return root.tree()
