"""Attachments on which treebank and PropBank disagree, and the arcs that would settle them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import head_words

_FUNCTION_TAGS = ("LOC", "TMP", "MNR", "DIR", "PRP", "EXT")


class Reattachment(NamedTuple):
    argument: Argument
    old: Arc
    new: Arc


def reattachments(sentence: Sentence, gold: Proposition) -> Iterator[Reattachment]:
    graph = sentence.graph
    above = {gold.predicate, *graph.ancestors(gold.predicate)}
    for argument in gold.arguments:
        heads = [head for head in head_words(graph, argument.span) if head in graph.primary]
        yield from _out_of_another_argument(sentence, gold, argument, heads, above)
        yield from _into_the_noun(sentence, gold.predicate, argument, heads)


def _out_of_another_argument(
    sentence: Sentence, gold: Proposition, argument: Argument, heads: list[int], above: set[int]
) -> Iterator[Reattachment]:
    """*watch whales [through a glass]* hangs on the noun, but has its own role (Fig. 11)."""
    function = argument.role.removeprefix("ARGM-")
    label = function if function in _FUNCTION_TAGS else "ADV"
    for head in heads:
        old = sentence.graph.primary[head]
        inside = any(old.head in other.span for other in gold.arguments if other is not argument)
        if inside and above.isdisjoint((head, old.head)) and old.head < head:
            yield Reattachment(argument, old, Arc(gold.predicate, head, label))


def _into_the_noun(
    sentence: Sentence, predicate: int, argument: Argument, heads: list[int]
) -> Iterator[Reattachment]:
    """*raise a chest [of spoons]* hangs on the verb, but is part of the noun's role (Fig. 21)."""
    graph = sentence.graph
    noun = next((head for head in heads if sentence.token(head).tag.startswith("NN")), None)
    if noun is None or graph.label(noun) == "SBJ":
        return
    for word in graph.children(predicate):
        is_phrase = sentence.token(word).tag == "IN" and graph.children(word)
        follows = (
            word > max(noun, predicate)
            and word in argument.span
            and noun not in graph.subtree(word)
        )
        if is_phrase and follows and min(graph.subtree(word)) == word:
            yield Reattachment(argument, graph.primary[word], Arc(noun, word, "NMOD"))
