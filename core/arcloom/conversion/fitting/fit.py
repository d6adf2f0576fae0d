"""Finding the tree that converts to some arcs, and is otherwise closest to the present one.

fit = fit_tree(sentence.tree, corrected_graph, converter)
fit.graph == corrected_graph  # unless no tree was found that gives all of it
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.assembly import assemble
from arcloom.conversion.fitting.chart import QUICK, THOROUGH
from arcloom.conversion.fitting.grammar import shipped_grammar
from arcloom.conversion.fitting.likeness import Beliefs, Likeness
from arcloom.conversion.fitting.present import Present
from arcloom.conversion.fitting.releasing import released_words, without_traces_of
from arcloom.conversion.fitting.spines import Spines
from arcloom.conversion.fitting.surface import Surface
from arcloom.conversion.fitting.traces import Tracer
from arcloom.model.draft_tree import Draft
from arcloom.model.graph import Arc, Graph
from arcloom.model.tree import Tree

#: The search takes seconds for a longer sentence, whose tree is therefore left as it is.
LONGEST = 300


class Fit(NamedTuple):
    tree: Tree
    #: What the tree converts to.
    graph: Graph


def fit_tree(
    tree: Tree,
    wanted: Graph,
    converter: Converter,
    unlabelled: Collection[int] = (),
    forbidden: Collection[Arc] = (),
    beliefs: Beliefs | None = None,
    first: Tree | None = None,
) -> Fit:
    """The primary arcs of `wanted` must be a tree. Secondary arcs that it lacks may come or go.

    The words in `unlabelled` get whichever label fits their place. `forbidden` has secondary arcs
    that are to go. With `beliefs`, the tree is a parser's guess, and has no empty elements yet.
    `first` is the tree before any correction.
    """
    grammar, given = shipped_grammar(), converter.graph(tree)
    if wanted.size > LONGEST or not tree.body.children:
        return Fit(tree, given)
    present = Present(tree, converter)
    released = without_traces_of(released_words(present, given, wanted), present, wanted)
    if released != tree:
        present = Present(released, converter)
    left = given if released == tree else converter.graph(released)
    surface = Surface(wanted, left, present, converter, unlabelled)
    likeness = Likeness(present, surface, beliefs, first)
    effort = QUICK if beliefs and beliefs.sureness else THOROUGH
    spines = Spines(surface, present, converter, grammar, likeness, effort)
    root, before = assemble(spines.best(), present, spines.functions), Draft.of(tree)
    if beliefs:
        for node in root.walk():
            node.is_new = True
    understood = "*PRO*" if "(-NONE- *PRO*" in str(tree) else "*"
    tracer = Tracer(root, converter, grammar, wanted, unlabelled, understood)
    tracer.release(given, before.carried())
    tracer.give_primary_arcs()
    tracer.give_subjects()
    tracer.give_secondary_arcs(wanted.secondary, forbidden)
    root.tidy(before.referred_to(), before.carried())
    fitted = root.tree()
    return Fit(tree if fitted == tree else fitted, tracer.graph)
