"""The heuristics of section 5. Each takes an argument's words so far and gives them anew."""

from __future__ import annotations

from arcloom.roles.context import RELATIVIZER_TAGS, Context

_CHAINED = ("verb-chain", "open-complement", "conjunction", "conjunct")
_PARTICIPLES = ("VBG", "VBN")


def modals(context: Context, words: set[int]) -> set[int]:
    """*They [will] stay*, *she [can or can not] swim*: modals only, without the verb below."""
    if context.role != "ARGM-MOD":
        return words
    kept = set(context.heads)
    for head in context.heads:
        for conjunction in context.dependents(head, "conjunction"):
            for modal in context.dependents(conjunction, "conjunct"):
                if context.tag(modal) == "MD" and context.predicate > modal:
                    adverbs = [w for w in context.graph.children(modal) if context.tag(w) == "RB"]
                    kept |= {conjunction, modal, *adverbs}
    return kept


def negations(context: Context, words: set[int]) -> set[int]:
    """*come but [not] stay*, *[no longer] sails*: the negation and adverbs that modify it."""
    if context.role != "ARGM-NEG" or context.governor is None:
        return words
    modifiers = [
        child
        for head in context.heads
        for child in context.graph.children(head)
        if context.tag(child).startswith("RB") and child not in context.path
    ]
    return {*context.heads, *modifiers}


def overlapping_arguments(context: Context, words: set[int]) -> set[int]:
    """*share [costs] [in the region]*: a word belongs to the nearest argument above it."""
    for other in context.others:
        if other in words and other not in context.heads:
            inner = context.graph.subtree(other)
            words = (words - inner) | (words & context.subtrees(*inner.intersection(context.heads)))
    return words


def _chain_top(context: Context) -> int:
    path = context.below_governor
    return next((w for w in path if not context.is_a(w, *_CHAINED)), path[-1])


def verb_chains(context: Context, words: set[int]) -> set[int]:
    """*[a part] that may be gone*: the predicate goes, with its auxiliaries and conjuncts."""
    if context.governor is None:
        return words
    return words - context.graph.subtree(_chain_top(context))


def object_complements(context: Context, words: set[int]) -> set[int]:
    """*[a storm] expected [to pass]*: the complement stays, unless it has a role of its own."""
    if context.governor is None or context.role in ("ARGM-MOD", "ARGM-NEG"):
        return words
    complements = context.dependents(context.predicate, "open-complement")
    is_object = context.tag(context.predicate) == "VBN" and context.role != "ARG0"
    free = [w for w in complements if context.graph.subtree(w).isdisjoint(context.others)]
    return words | context.subtrees(*free) if is_object else words


def relative_clauses(context: Context, words: set[int]) -> set[int]:
    """*[the cove in which] seals sleep*: the relativizer stays, with its preposition."""
    if context.governor is None or context.role in ("ARGM-MOD", "ARGM-NEG"):
        return words
    return words | relativizer(context, _chain_top(context))


def relativizer(context: Context, clause: int) -> set[int]:
    """The words of the phrase that opens a clause, if it holds a relative word."""
    graph = context.graph
    inside = sorted(word for word in graph.subtree(clause) if not context.is_punctuation(word))
    for word in inside:
        if word >= clause:
            break
        if context.tag(word) not in RELATIVIZER_TAGS:
            continue
        # With traces the phrase hangs where it is understood, so it is found from the word up.
        top = word
        while (head := graph.head(top)) and head < clause and context.is_a(top, "inside-phrase"):
            if head in context.path or head == word:
                break
            top = head
        phrase = {w for w in graph.subtree(top) if w < clause}
        return phrase if inside[0] in phrase and phrase.isdisjoint(context.others) else set()
    return set()


def gerunds_and_participles(context: Context, words: set[int]) -> set[int]:
    """*the old fishing [boat]*, *[a man] named Tom, who stayed*: no words beyond the verb."""
    verb, noun = context.predicate, context.governor
    if noun is None or context.tag(verb) not in _PARTICIPLES or _has_auxiliary(context):
        return words
    if noun > verb:
        return {word for word in words if word > verb}
    after = max(context.graph.subtree(verb)) + 1
    if after <= context.graph.size and context.tag(after) in (",", ":"):
        return {word for word in words if word < after}
    return words


def _has_auxiliary(context: Context) -> bool:
    verb = context.predicate
    return context.is_a(verb, "verb-chain") or bool(context.dependents(verb, "auxiliary"))


def punctuation(context: Context, words: set[int]) -> set[int]:
    """*“[Ahoy],” she said*: punctuation is no part of an argument."""
    return {word for word in words if not context.is_punctuation(word)}
