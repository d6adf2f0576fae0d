"""Roles that are on head words alone, restated for other arcs over the same words."""

from __future__ import annotations

from arcloom.model.graph import Graph
from arcloom.model.proposition import Argument, Proposition, head_words
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import retrieve
from arcloom.roles.relations import relations_of

#: The words about whose place the schemes disagree.
_FUNCTION_TAGS = frozenset({"IN", "TO", "CC", "MD", "POS"})


def heads_alike(one: Sentence, other: Sentence) -> bool:
    """Whether two analyses of the same words choose their head words in the same manner."""

    def sides(graph: Graph, word: int) -> set[bool]:
        return {child < word for child in graph.children(word)}

    return relations_of(one) == relations_of(other) and all(
        sides(one.graph, word) == sides(other.graph, word)
        for word, token in enumerate(one.tokens, 1)
        if token.tag in _FUNCTION_TAGS
    )


def carried_roles(sentence: Sentence, graph: Graph) -> tuple[Proposition, ...]:
    """Each span is retrieved from the sentence's own arcs, and gets its head words in `graph`."""
    return tuple(p._replace(arguments=_carried(sentence, p, graph)) for p in sentence.propositions)


def _carried(sentence: Sentence, proposition: Proposition, graph: Graph) -> tuple[Argument, ...]:
    arguments, taken = [], {proposition.predicate}
    for boundary in retrieve(sentence, proposition):
        argument = boundary.argument
        if heads := head_words(graph, (boundary.words or set(argument.heads)) - taken):
            arguments.append(argument._replace(heads=heads))
            taken.update(heads)
    return tuple(arguments)
