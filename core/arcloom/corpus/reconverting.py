"""Switching the scheme of a sentence that may have roles."""

from __future__ import annotations

from dataclasses import replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import reconvert
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import with_fresh_heads


def converted(sentence: Sentence, converter: Converter, keep: bool = True) -> Sentence:
    """The sentence converted anew, with its roles on the new head words, also after a Revert."""
    return _with_heads(reconvert(sentence, converter, keep)) if sentence.tree else sentence


def _with_heads(sentence: Sentence) -> Sentence:
    if sentence.pristine and sentence.pristine.tree:
        sentence = replace(sentence, pristine=_with_heads(sentence.pristine))
    return with_fresh_heads(sentence)
