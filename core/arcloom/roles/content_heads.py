"""Heuristics of level VII for schemes such as UD, in which content words head function words."""

from __future__ import annotations

from arcloom.roles.context import Context


def copulas(context: Context, words: set[int]) -> set[int]:
    """*but she was [a pilot], and left*: the predicate of a copula, without the clause it heads."""
    for head in context.heads:
        found = context.dependents(head, "copula")
        if found and head in context.path:
            outside = [w for w in context.graph.children(head) if _is_of_clause(context, w, found)]
            if context.predicate == found[0] and (found[1:] or _is_verb(context, head)):
                # In *the snag is [that it leaks]*, the predicate is a clause of its own.
                outside = [w for w in outside if w <= found[0] or w > head]
            kept = context.subtrees(*(w for w in context.heads if w != head))
            words = words - (context.subtrees(*outside) - kept)
    return words


def _is_of_clause(context: Context, word: int, copulas: list[int]) -> bool:
    head = context.graph.head(word) or word
    if word in context.path[:-1] and word not in copulas and head == context.governor:
        # The predicate's own clause is left to the other heuristics, which keep its relative word.
        return False
    if word <= copulas[-1] < head or context.is_a(word, "copula", "clause-part"):
        return True
    return context.is_a(word, "conjunct") and _is_clause(context, word)


def _is_verb(context: Context, word: int) -> bool:
    return context.tag(word).startswith(("VB", "MD", "VERB"))


def _is_clause(context: Context, word: int) -> bool:
    """A bare participle may be a second predicate, as in *was wet and tired*."""
    is_verb = _is_verb(context, word) and context.tag(word) != "VBN"
    return is_verb or bool(context.dependents(word, "copula", "clause-part"))


def linking_words(context: Context, words: set[int]) -> set[int]:
    """*with [the oar that] I carved*: what introduces a noun is no part of it for its modifier."""
    noun = context.governor
    if noun is None:
        return words
    linkers = [word for word in context.dependents(noun, "linker") if word < noun]
    if (
        context.is_a(context.predicate, "copula", "auxiliary")
        and context.graph.head(context.predicate) == noun
    ):
        # In *she is [in port]*, the preposition belongs to the predicate.
        linkers = [word for word in linkers if word < context.predicate < noun]
    before = [w for w in context.graph.children(noun) if linkers and w <= linkers[-1]]
    return words - context.subtrees(*before)
