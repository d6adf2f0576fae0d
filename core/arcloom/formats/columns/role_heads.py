"""Which words bear an argument's role where a format has roles on head words, and how."""

from __future__ import annotations

import re
from collections.abc import Sequence

from arcloom.model.proposition import Argument, Piece, Proposition, head_words
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

_FUNCTION_TAGS = "ADV|CAU|DIR|DIS|EXT|LOC|MNR|MOD|NEG|PNC|PRD|PRP|REC|TMP"
#: PropBank I adds a preposition or a function tag to a role, and NomBank a hyphenated part.
_SUFFIXED = re.compile(
    rf"(ARG[0-9A])(?:-(?:[a-z][^-]*|{_FUNCTION_TAGS}|H[0-9]))+"
    r"|(ARGM(?:-[A-Z]{3})?)(?:-(?:[a-z][^-]*|H[0-9]))+"
)
_WH_TAGS = ("WDT", "WP", "WP$", "WRB")
_NOMINAL_TAGS = ("NN", "PRP", "CD", "$")


def plain_role(role: str) -> str:
    """`ARG2-on` as `ARG2`, which is all that the CoNLL tasks have. Unknown suffixes stay."""
    match = _SUFFIXED.fullmatch(role)
    return match[1] or match[2] if match else role


def prefixed_heads(
    sentence: Sentence, proposition: Proposition, argument: Argument
) -> list[tuple[int, str]]:
    """The head word of each piece of an argument, with `R-`, `C-` or no prefix."""
    if len(argument.heads) == 1 and not (argument.span or sentence.pieces):
        return [(argument.heads[0], "")]
    words = {*argument.heads, *argument.span}
    pieces = [(p.prefix, p.words) for p in sentence.pieces if _is_of(p, proposition, argument)]
    found = []
    for prefix, marked in pieces or _relative_pronouns(sentence, argument.span):
        own = sorted(words.intersection(marked))
        words.difference_update(own)
        for place, head in enumerate(_heads(sentence, argument, own)):
            found.append((head, "C-" + prefix.removeprefix("C-") if place else prefix))
    for place, head in enumerate(_heads(sentence, argument, sorted(words))):
        found.append((head, "C-" if place else ""))
    return sorted(found)


def _is_of(piece: Piece, proposition: Proposition, argument: Argument) -> bool:
    """Whether a piece that the file marked is still a part of an argument, after any edits."""
    if piece.predicate != proposition.predicate:
        return False
    owners = [a for a in proposition.arguments if not {*a.heads, *a.span}.isdisjoint(piece.words)]
    if argument not in ([a for a in owners if a.role == piece.role] or owners):
        return False
    if not set(piece.words).issuperset((*argument.heads, *argument.span)):
        return True
    # A piece on its own would be read as a part of any other argument that has its role.
    return [a for a in proposition.arguments if a.role == piece.role] == [argument]


def has_guessed_heads(sentence: Sentence, argument: Argument) -> bool:
    """Whether there are no arcs to say which word of a span is its head."""
    return len(argument.span) > 1 and sentence.graph.primary.keys().isdisjoint(argument.span)


def _heads(sentence: Sentence, argument: Argument, words: Sequence[int]) -> Sequence[int]:
    """The head words among some words of an argument."""
    known = [head for head in argument.heads if head in words]
    if len(words) < 2:
        return words
    if has_guessed_heads(sentence, argument) and len(known) in (0, len(words)):
        return [_likely_head(sentence, words)]
    return known or head_words(sentence.graph, words)


def _likely_head(sentence: Sentence, words: Sequence[int]) -> int:
    """By tags alone: *IN the barn*, *mice HIDE*, *the barn OWL of Kent*; else the last word."""
    noun = None
    for word in words:
        tag = sentence.token(word).tag
        if tag in ("MD", "VBD", "VBP", "VBZ") or (word == words[0] and tag in ("IN", "TO")):
            return word
        if word == words[0] and tag.startswith("VB"):
            return word
        if tag.startswith(_NOMINAL_TAGS):
            noun = word
        elif noun and tag in ("IN", "TO", "CC", ",", "VBG", "VBN", *_WH_TAGS):
            break
    return noun or words[-1]


def _relative_pronouns(
    sentence: Sentence, span: Sequence[int]
) -> list[tuple[str, tuple[int, ...]]]:
    """*the man WHO left*: a wh-phrase that follows its antecedent in a span, without its clause."""
    tags = (sentence.token(word).tag for word in span[1:])
    if sentence.tree is None or not any(tag in (*_WH_TAGS, "IN", "DT") for tag in tags):
        return []
    index, inside = TreeIndex(sentence.tree), set(span)
    return [
        ("R-", tuple(words))
        for node, words, parent in zip(index.nodes, index.spans, index.parents, strict=True)
        if node.label.startswith("WH")
        and words
        and words[0] > span[0]
        and inside.issuperset(words)
        and index.nodes[parent].label.startswith("SBAR")
        and not inside.issuperset(index.spans[parent])
    ]
