"""Giving a whole sentence the arcs of a scheme, with its roles on the new head words."""

from __future__ import annotations

from dataclasses import replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import reconvert
from arcloom.english.guesses import with_guesses
from arcloom.model.sentence import Reconversion, Sentence
from arcloom.roles.carrying import carried_roles, heads_alike
from arcloom.roles.head_words import with_fresh_heads
from arcloom.roles.references import with_references


def with_graph(sentence: Sentence, converter: Converter) -> Sentence:
    """The sentence converted, if it is a tree that has never had arcs.

    Corrected arcs from beside a tree file are carried over, so that one corpus has one scheme.
    """
    if (reconversion := sentence.reconversion) is not Reconversion.NOT_DUE:
        sentence = with_guesses(replace(sentence, reconversion=Reconversion.NOT_DUE))
        is_due = reconversion is Reconversion.DUE or sentence.scheme != converter.id
        return converted(sentence, converter) if is_due else sentence
    is_bare = not (sentence.graph.arcs or sentence.original or sentence.scheme)
    return converter.convert(sentence) if is_bare else sentence


def converted(sentence: Sentence, converter: Converter, keep: bool = True) -> Sentence:
    """The sentence converted anew, with its roles on the new head words, also after a Revert."""
    if sentence.tree is None:
        return sentence
    if sentence.reconversion is not Reconversion.NOT_DUE:
        sentence = with_guesses(replace(sentence, reconversion=Reconversion.NOT_DUE))
    return _with_heads(_with_roles_carried(sentence, reconvert(sentence, converter, keep)))


def _with_roles_carried(old: Sentence, new: Sentence) -> Sentence:
    """Roles that have no span, such as a model's, get one from the arcs that they were on."""
    spanless = (a for p in old.propositions for a in p.arguments if not a.span)
    if not (any(spanless) and old.graph.arcs) or heads_alike(old, new):
        return new
    original = new.original
    if original:
        first = replace(old, propositions=original.propositions)
        original = original._replace(propositions=carried_roles(first, new.graph))
    carried = replace(new, propositions=carried_roles(old, new.graph), original=original)
    return with_references(carried) if old.pieces else carried


def _with_heads(sentence: Sentence) -> Sentence:
    if sentence.pristine and sentence.pristine.tree:
        sentence = replace(sentence, pristine=_with_heads(sentence.pristine))
    return with_fresh_heads(sentence)
