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


def _is_only_a_handle(word: int, present: Present, wanted: Graph) -> bool:
    """In *(NP-1 the) … boat*, the bracket is there to carry an index, and for nothing else."""
    top, head = present.tops[word], wanted.head(word) or 0
    is_wrapped = len(top.children) == 1 and top.children[0].is_word and not top.empties
    return is_wrapped and word < head and present.leaves[head].category.startswith("NN")


def without_traces_of(words: Collection[int], present: Present, wanted: Graph) -> Tree:
    phrases = (piece.source for word in words for piece in present.by_head.get(word, ()))
    indices = {parse_label(phrase.label).coindex for phrase in phrases if phrase} - {None}
    if not indices:
        return present.tree
    root = Draft.of(present.tree)
    traces = {e: n for e, kind, n in root.elements() if n in indices and kind in DISPLACING}
    handles = [present.tops[w].source for w in words if _is_only_a_handle(w, present, wanted)]
    freed = {parse_label(top.label).coindex for top in handles if top}.intersection(traces.values())
    for node in [node for node in root.walk() if node.children and node.parts.coindex in freed]:
        if node.parent and len(node.children) == 1:
            node.parent.insert(node.parent.children.index(node), node.children[0])
            node.detach()
    remove_traces(traces)
    return root.tree()
