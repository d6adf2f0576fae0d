"""Words that act as one: `goeswith`, `fixed` and `flat:foreign`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from arcloom.corpus.validation.findings import Finding, Fix, hint, named
from arcloom.corpus.validation.fixes import adding_feature, row_of
from arcloom.corpus.validation.guidelines import dependents, relation
from arcloom.model.edits import Attach, Detach, Edit
from arcloom.model.feats import feature
from arcloom.model.sentence import Sentence


def check_expressions(sentence: Sentence, expects_features: bool) -> Iterator[Finding]:
    graph = sentence.graph
    for head in sorted({arc.head for arc in graph.primary.values() if arc.head}):
        if parts := dependents(graph, head, "goeswith"):
            yield from _split_word(sentence, head, parts, expects_features)
            for part in parts:
                yield from _later_part(sentence, part)
                yield from _enhanced_part(sentence, part)
        if parts := dependents(graph, head, "fixed"):
            yield from _fixed(sentence, head, parts)
        if parts := [w for w in graph.children(head) if graph.label(w) == "flat:foreign"]:
            yield from _foreign(sentence, [head, *parts])


def _split_word(
    sentence: Sentence, head: int, parts: list[int], expects_features: bool
) -> Iterator[Finding]:
    """*with out*, written for *without*."""
    words = sorted([head, *parts])
    names = named(sentence, words)
    if any(right - left > 1 for left, right in pairwise(words)):
        message = f"{names} are parts of one word by goeswith, but other words stand between them."
        yield Finding("goeswith", tuple(words), message)
    elif not all(sentence.token(word).space_after for word in words[:-1]):
        message = f"{names} are joined by goeswith, which is for parts with a space between them."
        yield Finding("goeswith", tuple(words), message)
    if expects_features and feature(sentence.token(head), "Typo") != "Yes":
        message = (
            f"{sentence.describe(head)} heads a word that is wrongly split, but lacks Typo=Yes."
        )
        yield Finding("goeswith", (head,), message, adding_feature(sentence, head, "Typo=Yes"))


def _later_part(sentence: Sentence, word: int) -> Iterator[Finding]:
    row = row_of(sentence, word)
    if (row.token.lemma, row.token.upos, row.token.feats) != ("_", "X", "_"):
        message = (
            f"{sentence.describe(word)} is goeswith, so it is X and leaves the lemma and the "
            "features to the first part of the word."
        )
        fix = row.fix("Tag as X, without lemma and features", lemma="_", upos="X", feats="_")
        yield Finding("goeswith", (word,), message, fix)


def _enhanced_part(sentence: Sentence, word: int) -> Iterator[Finding]:
    graph = sentence.graph
    own = graph.primary[word]
    others = [arc for arc in graph.secondary if arc.dependent == word]
    if others:
        edits: tuple[Edit, ...] = (Attach(own._replace(primary=False)), *map(Detach, others))
        message = f"{sentence.describe(word)} is goeswith, and can have no other enhanced arc."
        yield Finding("goeswith", (word,), message, Fix("Keep only goeswith in DEPS", edits))


def _fixed(sentence: Sentence, head: int, parts: list[int]) -> Iterator[Finding]:
    words = sorted([head, *parts])
    for word in words:
        token = sentence.token(word)
        if (feature(token, "ExtPos") or token.upos) == "PROPN":
            message = (
                f"{sentence.describe(word)} is PROPN, but fixed is for grammatical expressions. "
                "The parts of a name are flat."
            )
            yield Finding("tag and relation", (word,), message)
    between = [w for w in range(words[0], words[-1]) if w not in words]
    if between := [word for word in between if relation(sentence.graph, word) != "punct"]:
        message = f"{named(sentence, between)} interrupts the fixed {named(sentence, words)}."
        yield hint("fixed", words, message)
    if not feature(sentence.token(head), "ExtPos"):
        message = f"{sentence.describe(head)} heads a fixed expression, but has no ExtPos for it."
        yield hint("missing feature", [head], message)


def _foreign(sentence: Sentence, words: list[int]) -> Iterator[Finding]:
    for word in words:
        row = row_of(sentence, word)
        if (row.token.upos, row.token.feats) != ("X", "Foreign=Yes"):
            message = (
                f"{sentence.describe(word)} is in a flat:foreign phrase, whose words are not "
                "analysed: they are X, with Foreign=Yes alone."
            )
            fix = row.fix("Tag as X with Foreign=Yes", upos="X", feats="Foreign=Yes")
            yield hint("foreign phrase", [word], message, fix)
