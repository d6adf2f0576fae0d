"""Saying in words how an argument differs from gold, and which rule or arc made it so."""

from __future__ import annotations

from collections.abc import Iterable

from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import Boundary
from arcloom.roles.context import is_punctuation


def quote_words(sentence: Sentence, words: Iterable[int]) -> str:
    """Words in order, with … where some are skipped."""
    parts: list[str] = []
    previous = 0
    for word in sorted(words):
        if 0 < previous < word - 1:
            parts.append("…")
        parts.append(sentence.token(word).form)
        previous = word
    return " ".join(parts)


def with_inner_punctuation(sentence: Sentence, words: Iterable[int]) -> tuple[int, ...]:
    """The words, and the punctuation that alone stands between two of them."""
    found: list[int] = []
    for word in sorted(words):
        gap = range(found[-1] + 1, word) if found else ()
        found += [*gap, word] if all(is_punctuation(sentence, w) for w in gap) else [word]
    return tuple(found)


def quoted(sentence: Sentence, words: Iterable[int]) -> str:
    return f"“{quote_words(sentence, with_inner_punctuation(sentence, words))}”"


def explain_span(
    sentence: Sentence, ours: Boundary, missing: Iterable[int], surplus: Iterable[int]
) -> str:
    """One sentence for each cause of the words that our span lacks, or has too many."""
    causes: dict[tuple[str, str], list[int]] = {}
    for word in sorted(missing):
        causes.setdefault(("lacks {}", _why_missing(sentence, ours, word)), []).append(word)
    for word in sorted(surplus):
        causes.setdefault(("also has {}", _why_surplus(sentence, ours, word)), []).append(word)
    return " ".join(
        f"Our span {fault.format(quoted(sentence, words))}, {cause}."
        for (fault, cause), words in causes.items()
    )


def _why_missing(sentence: Sentence, ours: Boundary, word: int) -> str:
    if ours.argument.is_set:
        return "as it was set by hand"
    if rule := ours.decided_by.get(word):
        return f"which the rule for {rule} removed"
    return f"which the arcs do not put under the head word {quoted(sentence, ours.argument.heads)}"


def _why_surplus(sentence: Sentence, ours: Boundary, word: int) -> str:
    if ours.argument.is_set:
        return "as it was set by hand"
    if rule := ours.decided_by.get(word):
        return f"which the rule for {rule} added"
    if word in ours.argument.heads:
        return "where we have the head word"
    heads = quoted(sentence, ours.argument.heads)
    return f"which the arcs put under the head word {heads} and no rule removes"
