"""From what is known of a sentence to what its scenes draw."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from arcloom.comparison.arguments import Pair
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex
from arcloom.workbench.study import Overlay, Study
from arcloom.workbench.workbench import Workbench


@dataclass(frozen=True)
class GraphPicture:
    """A sentence, and the marks to put on it."""

    sentence: Sentence
    hidden: frozenset[Arc] = frozenset()
    #: Arcs that the sentence lacks and the gold data has.
    ghosts: tuple[Arc, ...] = ()
    wrong_arcs: frozenset[Arc] = frozenset()
    wrong_words: frozenset[int] = frozenset()
    doubtful: frozenset[Arc] = frozenset()
    predicate: int | None = None
    arguments: Sequence[Pair] = ()
    #: The roleset of every predicate.
    predicates: Mapping[int, str] = field(default_factory=dict)
    #: The CoNLL-U columns that the rows show besides the usual ones.
    columns: Collection[str] = ()
    #: Whose arcs the ghosts are.
    ghost_title: str = "Gold"
    #: The arcs in which the tree and the graph differ.
    contradictions: frozenset[Arc] = frozenset()
    #: False for a clean figure, without marks of editing and non-projectivity.
    marks: bool = True

    def clean(self) -> GraphPicture:
        none: frozenset[Arc] = frozenset()
        unmarked = replace(self, ghosts=(), wrong_arcs=none, wrong_words=frozenset(), doubtful=none)
        return replace(unmarked, contradictions=none, marks=False)


@dataclass(frozen=True)
class TreePicture:
    sentence: Sentence
    index: TreeIndex
    #: The head word of each node; empty if heads are not to be marked.
    heads: Sequence[int] = ()
    folded: frozenset[int] = frozenset()
    #: Lines to write under nodes, such as their equations.
    notes: Mapping[int, Sequence[str]] = field(default_factory=dict)
    wrong_words: frozenset[int] = frozenset()
    #: The nodes that the arcs attach otherwise.
    contradicted: frozenset[int] = frozenset()
    #: Whether the words stand on one line, each in the column that it has in the graph.
    aligned: bool = False
    #: Whether branches run straight to each child; None to do so if the tree is narrow.
    slanted: bool | None = None

    @property
    def top(self) -> int:
        """The first node inside any wrappers."""
        body = self.index.nodes[0].body
        return next(address for address, node in enumerate(self.index.nodes) if node is body)

    def is_head(self, address: int) -> bool:
        heads = self.heads
        return bool(heads) and 0 != heads[address] == heads[self.index.parents[address]]


class Pictures(NamedTuple):
    tree: TreePicture | None
    graph: GraphPicture


def pictures_of(
    study: Study,
    overlay: Overlay | None = None,
    predicate: int | None = None,
    hidden_kinds: Collection[str] = (),
) -> Pictures:
    """Marked with `overlay`, or else with the open disagreements."""
    sentence, overlay = study.sentence, overlay or study.gold_overlay
    graph = GraphPicture(
        sentence,
        overlay.hidden | study.secondary_arcs_of(hidden_kinds),
        overlay.ghosts,
        overlay.wrong_arcs,
        overlay.wrong_words,
        study.doubtful_arcs,
        predicate,
        study.arguments(predicate) if predicate else (),
        study.predicates if predicate else {},
        ghost_title=overlay.title,
        contradictions=study.contradictions,
    )
    if study.index is None:
        return Pictures(None, graph)
    tree = TreePicture(sentence, study.index, study.heads, wrong_words=overlay.wrong_words)
    return Pictures(replace(tree, contradicted=study.contradicting_nodes), graph)


def pictures_on(bench: Workbench, study: Study, offers: bool = False) -> Pictures:
    """With the user's folds, predicate and marks; with `offers`, the parser's changes too."""
    focus, preferences = bench.focus, bench.preferences
    predicate = focus.predicate if preferences.shows_roles else None
    overlay = focus.overlay if offers else focus.preview
    tree, graph = pictures_of(study, overlay, predicate, preferences.hidden_arcs)
    if tree:
        notes = study.equations if focus.shows_equations else {}
        tree = replace(tree, folded=focus.folded, notes=notes, slanted=preferences.slants_branches)
    return Pictures(tree, replace(graph, columns=preferences.columns))
