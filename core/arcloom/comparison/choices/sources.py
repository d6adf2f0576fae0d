"""Someone's analysis as a source of choices, and taking all of them at once."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.arcs import EMPTY_NODES, HEADS, SECONDARY
from arcloom.comparison.choices.aspect import Aspect, Source
from arcloom.comparison.choices.brackets import BRACKETS, EMPTIES, with_tree_of
from arcloom.comparison.choices.columns import COLUMNS, FEATURES
from arcloom.comparison.choices.roles import ROLES, SENSES
from arcloom.english.guesses import ALL_COLUMNS, renewed_tokens
from arcloom.model.edits import ReplaceArcs
from arcloom.model.graph import Graph
from arcloom.model.proposition import Proposition, SetArgument, head_words
from arcloom.model.sentence import Sentence, Token

#: Taking a choice may change those of a later aspect, which follow from it.
ASPECTS: tuple[Aspect[Any, Any], ...] = (
    *(COLUMNS[0], BRACKETS, EMPTIES, HEADS, *COLUMNS[1:]),
    *(EMPTY_NODES, SECONDARY, SENSES, ROLES),
)


def source_of(alignment: Alignment) -> Source:
    """Where the two sides cut the words differently, ours stands in for what cannot be said."""
    ours, gold, offers = alignment.ours, alignment.gold, alignment.offers
    if alignment.is_identity:
        graph, empty_nodes = gold.graph, gold.empty_nodes
    else:
        unjudged = (a for w, a in ours.graph.primary.items() if w not in alignment.graph.primary)
        graph, empty_nodes = reduce(Graph.adding, unjudged, alignment.graph), ours.empty_nodes
    if Has.LABELS not in offers:
        arcs = (a._replace(label=ours.graph.label(a.dependent) or a.label) for a in graph.arcs)
        graph = replace(graph, arcs=tuple(arcs))
    tree = gold.tree if alignment.is_identity else None
    if tree is None:
        offers &= ~(Has.TREE | Has.EMPTY_ELEMENTS)
    if not graph.arcs:
        offers &= ~(Has.ARCS | Has.SECONDARY_ARCS)
    heading = graph if Has.ARCS in offers else ours.graph
    roles = tuple(_with_heads(heading, each) for each in alignment.propositions)
    theirs = Sentence(ours.id, _tokens(alignment), graph, tree, roles, empty_nodes=empty_nodes)
    return Source(theirs, offers, alignment.annotator, alignment.converter)


def _with_heads(graph: Graph, proposition: Proposition) -> Proposition:
    """A span without head words is the annotator's own choice, and not the heuristics'."""
    arguments = (
        a if a.heads else SetArgument(a.role, head_words(graph, a.span), a.span)
        for a in proposition.arguments
    )
    return proposition._replace(arguments=tuple(arguments))


def _tokens(alignment: Alignment) -> tuple[Token, ...]:
    """A blank tag or lemma is none that was chosen, but most words have no features."""
    tokens = list(alignment.ours.tokens)
    columns = [column for column in COLUMNS if column.needs in alignment.offers]
    for own, other in alignment.units if columns else ():
        if len(own) == len(other) == 1:
            token = alignment.gold.token(other[0])
            cells = ((column, getattr(token, column.field)) for column in columns)
            chosen = {c.field: cell for c, cell in cells if cell != c.blank or c is FEATURES}
            tokens[own[0] - 1] = tokens[own[0] - 1]._replace(**chosen)
    return tuple(tokens)


@dataclass(frozen=True)
class TakeEverything:
    """Every layer that the source has, exactly as it has it. Nothing follows from it."""

    source: Source
    name: str = "Accept Everything"

    def apply(self, sentence: Sentence) -> Sentence:
        source, theirs, offers = self.source, self.source.sentence, self.source.offers
        after = sentence
        for column in COLUMNS:
            for word, token in enumerate(theirs.tokens if column.needs in offers else (), 1):
                if getattr(token, column.field) != getattr(after.token(word), column.field):
                    after = column.take(after, source, word)
        if Has.TREE in offers:
            after = with_tree_of(after, source)
        if Has.SECONDARY_ARCS in offers:
            after = EMPTY_NODES.take(after, source, ())
            after = after if after.graph == theirs.graph else after.corrected(theirs.graph)
        elif Has.ARCS in offers and after.graph.primary != theirs.graph.primary:
            old, new = (frozenset(each.graph.primary.values()) for each in (after, theirs))
            after = ReplaceArcs(old - new, new - old).apply(after)
        if Has.ROLES in offers and after.propositions != theirs.propositions:
            after = after.corrected(propositions=theirs.propositions)
        if sentence.scheme and after != sentence:
            taken = {column.field for column in COLUMNS if column.needs in offers}
            tokens = renewed_tokens(sentence, after, set(ALL_COLUMNS) - taken)
            if tokens != after.tokens:
                after = sentence.rewritten_as(replace(after, tokens=tokens))
        return after
