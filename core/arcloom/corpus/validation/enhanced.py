"""The enhanced graph, which DEPS holds."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.corpus.validation.findings import Finding, Fix, named
from arcloom.corpus.validation.function_words import attaching
from arcloom.corpus.validation.treebank import Treebank, has_enhanced_graph
from arcloom.model.edits import Detach
from arcloom.model.enhanced_arcs import reachable, uses_deps
from arcloom.model.enhanced_arcs import relation as base
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence


def enhanced_arcs(sentence: Sentence) -> list[Arc]:
    return list(sentence.graph.enhanced) if uses_deps(sentence.graph) else []


def orphans(sentence: Sentence) -> list[int]:
    """The words that are still orphans in the enhanced graph."""
    return sorted({arc.dependent for arc in enhanced_arcs(sentence) if base(arc.label) == "orphan"})


def check_enhanced(sentence: Sentence, treebank: Treebank) -> Iterator[Finding]:
    if treebank.is_conllu:
        yield from _like_the_rest(sentence, treebank)
    if not has_enhanced_graph(sentence):
        return
    for arc in sentence.graph.secondary:
        if arc.head == arc.dependent:
            message = f"{sentence.describe(arc.head)} is its own head in DEPS."
            fix = Fix("Delete that arc", (Detach(arc),))
            yield Finding("enhanced graph", (arc.head,), message, fix)
    yield from _connected(sentence)
    # A converted sentence gets its empty nodes only as it is exported.
    if treebank.has_empty_nodes and not sentence.scheme and (words := orphans(sentence)):
        message = (
            f"DEPS has orphan on {named(sentence, words)}, but this treebank gives an elided "
            "predicate an empty node, on which its dependents depend."
        )
        yield Finding("enhanced graph", tuple(words), message)


def _like_the_rest(sentence: Sentence, treebank: Treebank) -> Iterator[Finding]:
    """Either every sentence has an enhanced graph or none has, and the fewer are reported."""
    has_one = has_enhanced_graph(sentence)
    if sentence.graph.arcs and treebank.enhanced[not has_one] >= max(treebank.enhanced[has_one], 1):
        if has_one:
            message = "This sentence has enhanced arcs or empty nodes, but others have none."
        else:
            message = "This sentence has no enhanced arcs in DEPS, but others have."
        words = sorted({arc.dependent for arc in sentence.graph.secondary})
        rule = "A treebank has them everywhere or nowhere."
        yield Finding("enhanced graph", tuple(words), f"{message} {rule}")


def _connected(sentence: Sentence) -> Iterator[Finding]:
    """What hangs on a loose node is not reported as well."""
    graph, arcs = sentence.graph, enhanced_arcs(sentence)
    if not arcs:
        nodes = [node for node in sentence.nodes() if node < 0]
        message = f"DEPS is empty, so nothing joins {named(sentence, nodes)} to the sentence."
        yield Finding("enhanced graph", tuple(nodes), message)
        return
    joined = reachable(graph)
    lost = [node for node in sentence.nodes() if node not in joined]
    governed = {arc.dependent for arc in arcs if arc.head != arc.dependent}
    loose = [node for node in lost if node not in governed]
    for node in loose:
        # A word without any head has that finding already.
        if own := graph.primary.get(node):
            fix = own.head != node and attaching(sentence, own._replace(primary=False), own.head)
            copying = fix._replace(caption="Copy its basic arc to DEPS") if fix else None
            message = f"{sentence.describe(node)} has no head in DEPS."
            yield Finding("enhanced graph", (node,), message, copying)
        elif node < 0:
            message = f"The empty node {sentence.describe(node)} has no head in DEPS."
            yield Finding("enhanced graph", (node,), message)
    if lost and not loose and not graph.in_cycles():
        message = f"No path in DEPS leads from the root to {named(sentence, lost)}."
        yield Finding("enhanced graph", tuple(lost), message)
