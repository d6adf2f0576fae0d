"""Taking a parser's analysis into a sentence that may carry the user's work."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from arcloom.model.sentence import Original, Sentence
from arcloom.roles.head_words import with_fresh_heads

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser


def parse_anew(parser: Parser, sentences: Sequence[Sentence]) -> list[Sentence]:
    """New graphs, and trees for the sentences that have none. Roles, notes and marks stay."""
    parsed: dict[int, Sentence] = {}
    for has_tree in (False, True):
        places = [n for n, sentence in enumerate(sentences) if bool(sentence.tree) == has_tree]
        results = parser.parse([sentences[n] for n in places], trees=not has_tree) if places else []
        parsed |= dict(zip(places, results, strict=True))
    return [with_fresh_heads(parsed[n]) for n in range(len(sentences))]


def parse_around_corrections(parser: Parser, sentence: Sentence) -> Sentence:
    """A new graph around the user's arcs, which stay marked as theirs. Raises ValueError."""
    own = sentence.edited_arcs()
    parsed = parser.parse_around(sentence, [arc for arc in own if min(arc[:2]) >= 0])
    if sentence.original is None:
        return with_fresh_heads(parsed)
    before, baseline = sentence.original, parsed.graph.without(own)
    for arc in own:
        if arc.primary and arc.dependent in before.graph.primary:
            baseline = baseline.adding(before.graph.primary[arc.dependent])
    marked = replace(parsed, original=Original(baseline, before.propositions))
    # That baseline only marks the arcs; Revert goes back to the sentence as it first was.
    return sentence.rewritten_as(with_fresh_heads(marked))


def adopt_alternative(sentence: Sentence, alternative: Sentence) -> Sentence:
    """Choosing another analysis is a correction of every arc in which it differs."""
    return replace(sentence.corrected(alternative.graph), probabilities=alternative.probabilities)
