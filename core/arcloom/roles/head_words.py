"""Putting roles on head words (section 4)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from arcloom.model.graph import Graph
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.proposition import head_words as head_words
from arcloom.model.sentence import Sentence


def with_heads(graph: Graph, propositions: Iterable[Proposition]) -> tuple[Proposition, ...]:
    """The propositions with head words found anew for every argument that has a span."""
    return tuple(
        proposition._replace(
            arguments=tuple(
                argument._replace(heads=head_words(graph, argument.span))
                if argument.span
                else argument
                for argument in proposition.arguments
            )
        )
        for proposition in propositions
    )


def with_fresh_heads(sentence: Sentence) -> Sentence:
    """The sentence with its roles moved to the head words of a graph that is new."""
    if not sentence.propositions:
        return sentence
    graph, original = sentence.graph, sentence.original
    original = original and original._replace(propositions=with_heads(graph, original.propositions))
    return replace(
        sentence, propositions=with_heads(graph, sentence.propositions), original=original
    )


def with_roles_following(sentence: Sentence, former: Graph) -> Sentence:
    """After a correction of `former`: a role goes to a word that has risen above its head word."""
    graph = sentence.graph

    def risen(word: int, predicate: int) -> int:
        below = former.subtree(word) - {predicate}
        for above in graph.ancestors(word):
            if above not in below:
                break
            word = above
        return word

    def heads(argument: Argument, predicate: int) -> tuple[int, ...]:
        if argument.is_set and argument.span:
            return head_words(graph, argument.span)
        return tuple(sorted({risen(word, predicate) for word in argument.heads}))

    def moved(propositions: tuple[Proposition, ...]) -> tuple[Proposition, ...]:
        return tuple(
            p._replace(
                arguments=tuple(a._replace(heads=heads(a, p.predicate)) for a in p.arguments)
            )
            for p in propositions
        )

    if (propositions := moved(sentence.propositions)) == sentence.propositions:
        return sentence
    return sentence.corrected(propositions=propositions)
