"""Finding the conjuncts in the Penn Treebank's flat coordinations."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from arcloom.lfg.grammar.conditions import quotative
from arcloom.lfg.grammar.phrases import CLAUSES, NOUN_PHRASES, NOUNS, VERBS, Phrase
from arcloom.lfg.grammar.rules import english

CONJUNCTIONS = frozenset({"CC", "CONJP"})

_KINDS = {
    **dict.fromkeys(NOUN_PHRASES, "NP"),
    **dict.fromkeys([*NOUNS, "NML", "NX", "PRP", "FW"], "NN"),
    **dict.fromkeys([*CLAUSES, "FRAG"], "S"),
    **dict.fromkeys(VERBS, "VB"),
    **dict.fromkeys(["JJ", "JJR", "JJS", "ADJP"], "JJ"),
    **dict.fromkeys(["RB", "RBR", "RBS", "ADVP"], "RB"),
    **dict.fromkeys(["CD", "QP"], "CD"),
    "TO": "IN",
}
#: These stand beside conjuncts without being one.
_ASIDES = frozenset({"PRN", "INTJ", "EDITED", "LST", "REF", "POS", "UH"})
_DETERMINERS = frozenset({"DT", "PDT", "PRP$", "NP$"})
_PRECONJUNCTS = frozenset({"both", "either", "neither", "not only", "not just", "not"})

#: Brackets some sisters as a phrase of a category, and annotates inside it.
Bracket = Callable[[list[Phrase], str, "Coordination | None"], Phrase]


class Coordination(NamedTuple):
    conjunction: Phrase
    conjuncts: list[Phrase]


def _kind(phrase: Phrase) -> str:
    return _KINDS.get(phrase.category, phrase.category)


def _is_candidate(phrase: Phrase) -> bool:
    return (
        phrase.has_content
        and not phrase.is_displaced
        and phrase.category not in _ASIDES
        and phrase.category not in CONJUNCTIONS
    )


def is_preconjunct(phrase: Phrase) -> bool:
    return phrase.category in ("CC", "CONJP", "DT") and phrase.text in _PRECONJUNCTS


def find_coordination(mother: Phrase, bracket: Bracket) -> Coordination | None:
    """The coordination that the phrase is. One among some of its daughters is bracketed."""
    while (place := _conjunction(mother.children)) is not None:
        children = mother.children
        before = [child for child in children[:place] if _is_candidate(child)]
        after = [child for child in children[place + 1 :] if _is_candidate(child)]
        if conjuncts := _like_the_mother(mother, before, after):
            return Coordination(children[place], conjuncts)
        conjuncts = _neighbours(mother, before, after)
        if not conjuncts:
            return Coordination(children[place], _stretches(mother, bracket))
        found = Coordination(children[place], conjuncts)
        if len(conjuncts) == len(before) + len(after):
            return found
        start, stop = children.index(conjuncts[0]), children.index(conjuncts[-1]) + 1
        start -= start > 0 and is_preconjunct(children[start - 1])
        group = bracket(children[start:stop], conjuncts[-1].category, found)
        group.functions = conjuncts[0].functions
        mother.adopt([*children[:start], group, *children[stop:]])
    return _without_conjunction(mother)


def _conjunction(children: list[Phrase]) -> int | None:
    """The place of the last conjunction that has something to join on both sides."""
    found = waiting = None
    begun = False
    for place, child in enumerate(children):
        if child.category in CONJUNCTIONS:
            if begun and child.is_overt and waiting is None:
                waiting = place
        elif _is_candidate(child):
            found, waiting = found if waiting is None else waiting, None
            begun = True
    return found


def _like_the_mother(mother: Phrase, before: list[Phrase], after: list[Phrase]) -> list[Phrase]:
    """*scrubbed the deck and then coiled the ropes*: phrases of the mother's kind on both sides."""
    kind = _kind(mother)
    left, right = ([p for p in side if _kind(p) == kind and p.children] for side in (before, after))
    if not (left and right):
        return []
    # An adverbial clause beside conjoined clauses is none of them.
    tags = {left[-1].functions, right[0].functions, (), ("UNF",), ("IMP",)}
    return [phrase for phrase in left + right if phrase.functions in tags]


def _neighbours(mother: Phrase, before: list[Phrase], after: list[Phrase]) -> list[Phrase]:
    """*smokes and sells herring*, *red, green or blue sails*: the words next to the conjunction."""
    left, right = before[-1], after[0]
    if mother.category in NOUN_PHRASES:
        following = [p for p in after[1:] if p.category in NOUNS]
        if _kind(left) in ("NN", "NP"):
            # *oil and gas prices* has conjoined modifiers; *gulls and arctic terns* has none.
            alike = left.category == right.category or left.category in ("NNP", "NML")
            if not (following and alike and following[-1].category != left.category):
                return []
        elif not following and _kind(left) != _kind(right):
            return []
    elif _kind(left) != _kind(right) or mother.category == "UCP":
        return []
    conjuncts = [left, right]
    children = mother.children
    for earlier in reversed(before[:-1]):
        between = children[children.index(earlier) + 1 : children.index(conjuncts[0])]
        if _kind(earlier) != _kind(left) or not any(map(_separates, between)):
            break
        conjuncts.insert(0, earlier)
    return conjuncts


def _separates(phrase: Phrase) -> bool:
    return phrase.category in CONJUNCTIONS or phrase.lemma in (",", ";")


def _stretches(mother: Phrase, bracket: Bracket) -> list[Phrase]:
    """*the gulls and arctic terns*, *tired and in debt*: whatever lies between the separators."""
    stretches: list[list[Phrase]] = [[]]
    is_nominal = mother.category in NOUN_PHRASES
    for child in mother.children:
        if _separates(child):
            stretches += [[child], []]
        else:
            stretches[-1].append(child)
    children: list[Phrase] = []
    conjuncts: list[Phrase] = []
    for stretch in stretches:
        inner = [place for place, phrase in enumerate(stretch) if _is_candidate(phrase)]
        is_first = not conjuncts
        if is_nominal and is_first and inner[1:] and stretch[inner[0]].category in _DETERMINERS:
            inner = inner[1:]
        if not inner:
            children += stretch
            continue
        start, stop = inner[0], inner[-1] + 1
        category = "NP" if is_nominal else mother.category
        conjunct = bracket(stretch[start:stop], category, None) if inner[1:] else stretch[start]
        conjuncts.append(conjunct)
        children += [*stretch[:start], conjunct, *stretch[stop:]]
    mother.adopt(children)
    return conjuncts


def _without_conjunction(mother: Phrase) -> Coordination | None:
    """*The tide turned; we left*: clauses or verb phrases with only punctuation between them."""
    if mother.category not in ("S", "VP"):
        return None
    children = mother.children
    conjuncts = [
        child
        for child in children
        if _kind(child) == mother.category and child.is_overt and not child.functions
    ]
    if len(conjuncts) < 2 or any(_kind(c) in ("VP", "VB") for c in children if c not in conjuncts):
        return None
    last = conjuncts[-1]
    if last.lexical.lemma in english().words["reporting-verbs"] and quotative(last):
        return None
    between = children[children.index(conjuncts[0]) : children.index(conjuncts[-1])]
    mark = next((child for child in between if child.category in (",", ":")), None)
    return Coordination(mark, conjuncts) if mark else None
