"""Level VII: heuristics beyond the paper, for the errors that its Model VI leaves."""

from __future__ import annotations

from arcloom.roles.content_heads import copulas, linking_words
from arcloom.roles.context import Context
from arcloom.roles.heuristics import relativizer


def _modified_noun(context: Context) -> int | None:
    """The head word, if the predicate stands in something that modifies it."""
    is_copula = context.below_governor == [context.predicate] and context.is_a(
        context.predicate, "copula", "auxiliary"
    )
    return None if is_copula or context.role in ("ARGM-MOD", "ARGM-NEG") else context.governor


def outer_clauses(context: Context, words: set[int]) -> set[int]:
    """*[the boat that] we think they sold*: the whole clause around the predicate goes."""
    if _modified_noun(context) is None:
        return words
    clause = context.below_governor[-1]
    outer = context.graph.subtree(clause) - context.graph.subtree(context.predicate)
    return (words - outer) | relativizer(context, clause)


def after_the_clause(context: Context, words: set[int]) -> set[int]:
    """*[the boats that] sank and the rest*: what follows the clause is outside its antecedent."""
    noun = _modified_noun(context)
    if noun is None or noun > context.predicate:
        return words
    clause = context.below_governor[-1]
    later = [word for word in context.graph.children(noun) if word > clause]
    if context.is_a(clause, "apposition"):
        # A phrase after a bare participle still belongs to the noun (Figure 19).
        later = [word for word in later if context.tag(word) != "IN"]
    return words - context.subtrees(*later)


def after_the_noun(context: Context, words: set[int]) -> set[int]:
    """*salted [cod] and fresh bread*: a participle reaches no conjunct, apposition or *'s*."""
    noun = _modified_noun(context)
    if noun is None or noun < context.predicate:
        return words
    later = context.dependents(noun, "conjunction", "conjunct", "apposition", "possessive-ending")
    return words - context.subtrees(*(word for word in later if word > noun))


def stranded_prepositions(context: Context, words: set[int]) -> set[int]:
    """*[the reef that] we spoke [of]*: a preposition with no object joins its antecedent."""
    if _modified_noun(context) is None:
        return words
    graph = context.graph
    return words | {
        word
        for word in graph.children(context.predicate)
        if word > context.predicate
        and context.tag(word) in ("IN", "TO")
        and not context.is_a(word, "particle", "open-complement")
        and word not in context.others
        and all(child < context.predicate for child in graph.children(word))
    }


def light_verbs(context: Context, words: set[int]) -> set[int]:
    """*we [took] a short [walk]*: each is an argument of the other, and stands alone."""
    return set(context.heads) if context.role in ("ARGM-LVB", "ARGM-PRR") else words


ALL = (
    outer_clauses,
    after_the_clause,
    after_the_noun,
    stranded_prepositions,
    copulas,
    linking_words,
    light_verbs,
)
