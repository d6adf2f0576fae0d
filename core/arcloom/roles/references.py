"""The relative words of arguments, which the CoNLL tasks give roles of their own: `R-A0`."""

from __future__ import annotations

from dataclasses import replace

from arcloom.model.proposition import Piece, Proposition, head_words
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import retrieve
from arcloom.roles.context import RELATIVIZER_TAGS, Context
from arcloom.roles.relations import relations_of


def with_references(sentence: Sentence) -> Sentence:
    """*[the man] [who] left*: the relative word becomes a second head word, marked `R-`."""
    propositions, pieces = [], list(sentence.pieces)
    for proposition in sentence.propositions:
        for place in range(len(proposition.arguments)):
            if words := _reference(sentence, proposition, place):
                argument = proposition.arguments[place]
                arguments = list(proposition.arguments)
                arguments[place] = argument._replace(heads=tuple(sorted({*argument.heads, *words})))
                marked = proposition._replace(arguments=tuple(arguments))
                if _spans(sentence, marked) == _spans(sentence, proposition):
                    proposition = marked
                    pieces.append(Piece(proposition.predicate, "R-", argument.role, words))
        propositions.append(proposition)
    return replace(sentence, propositions=tuple(propositions), pieces=tuple(dict.fromkeys(pieces)))


def _spans(sentence: Sentence, proposition: Proposition) -> list[frozenset[int]]:
    return [boundary.words for boundary in retrieve(sentence, proposition)]


def _reference(sentence: Sentence, proposition: Proposition, place: int) -> tuple[int, ...]:
    """The head words of what an argument keeps of the relative clause that its predicate is in."""
    context = Context(sentence, proposition, place, relations_of(sentence))
    if context.governor is None:
        return ()
    kept = _spans(sentence, proposition)[place] & context.subtrees(context.below_governor[-1])
    opening = [word for word in kept if context.governor < word < context.predicate]
    is_relative = any(context.tag(word) in RELATIVIZER_TAGS for word in opening)
    return head_words(sentence.graph, opening) if is_relative else ()
