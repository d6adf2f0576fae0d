"""What may follow `if` in a rule. Each test is of the phrase that is being annotated."""

from __future__ import annotations

from collections.abc import Callable

from arcloom.lfg.grammar.phrases import CLAUSES, NOUN_PHRASES, NOUNS, VERBS, Phrase

_FINITE = frozenset({"VBD", "VBP", "VBZ", "MD"})
_PASSIVE_AUXILIARIES = frozenset({"be", "get"})


def _first(phrase: Phrase) -> Phrase:
    """A coordination is judged by its first conjunct."""
    part: Phrase | None = phrase
    while part:
        if part.conjuncts:
            part = phrase = part.conjuncts[0]
        else:
            part = part.head
    return phrase


def finite(phrase: Phrase) -> bool:
    """*it rains*, but not *to rain*."""
    return _first(phrase).lexical.category in _FINITE


def infinitival(phrase: Phrase) -> bool:
    """*to rain*."""
    return "TO-INF" in phrase.claimed | _first(phrase).claimed


def empty(phrase: Phrase) -> bool:
    return not phrase.is_overt


def controlled(phrase: Phrase) -> bool:
    """*to leave*: a clause with no subject of its own, and no trace that says who it is."""
    return phrase.is_overt and "SUBJ" not in phrase.claimed | _first(phrase).claimed


def untagged_subject(phrase: Phrase) -> bool:
    """The noun phrase nearest to the head, in a clause where nothing is tagged as the subject."""
    assert phrase.parent and phrase.parent.head
    sisters = phrase.parent.children
    if phrase.parent.conjuncts or any("SBJ" in sister.functions for sister in sisters):
        return False
    nominals = [s for s in sisters if s.category in NOUN_PHRASES | NOUNS and not s.functions]
    before = [s for s in nominals if s.address < phrase.parent.head.address]
    return phrase in (before[-1:] or nominals[:1])


def _opening(phrase: Phrase) -> Phrase | None:
    while phrase.conjuncts:
        phrase = phrase.conjuncts[0]
    return next((c for c in phrase.children if not (c.is_overt and c.is_punctuation)), None)


def wh(phrase: Phrase) -> bool:
    """*who left*: a clause that begins with a wh-phrase, perhaps a silent one."""
    opening = _opening(phrase.antecedent or phrase)
    return opening is not None and opening.category.startswith("WH")


def bare(phrase: Phrase) -> bool:
    """*your uncle lost*: an SBAR that holds nothing but a clause."""
    opening = _opening(phrase.antecedent or phrase)
    return opening is not None and opening.category in CLAUSES


def subordinated(phrase: Phrase) -> bool:
    """*because it rained*: a clause that is the complement of a word with a meaning."""
    return _first(phrase.antecedent or phrase).lexical.category in ("IN", "RB", "TO")


def relative(phrase: Phrase) -> bool:
    """Whether the SBAR above is a relative clause: *the pilot who guided us*."""
    clause = phrase.parent
    while clause and clause.parent and clause.parent.category == "SBAR":
        clause = clause.parent
    if clause is None or clause.parent is None or clause.category != "SBAR":
        return False
    if phrase.lexical.lemma in ("which", "that") and len(phrase.children) == 1:
        return True
    if "NOM" in clause.functions or phrase.lexical.lemma in ("what", "how"):
        return False
    above = clause.parent
    is_cleft = above.parent is not None and "CLF" in above.parent.functions
    return above.category in NOUN_PHRASES or clause.is_displaced or is_cleft or empty(phrase)


def relative_clause(phrase: Phrase) -> bool:
    """*that moved the buoy* in a cleft, or *, which pleased us*."""
    return "TOPICREL" in phrase.claimed


def noun_sister(phrase: Phrase) -> bool:
    """*signs that prices fall*: the head beside it is a noun, not a noun phrase."""
    return bool(phrase.parent and phrase.parent.head and phrase.parent.head.category in NOUNS)


def agent(phrase: Phrase) -> bool:
    """*by a whaler*, where the object is tagged as the logical subject.

    In a tree without function tags, it is any *by* after a passive verb.
    """
    if any("LGS" in child.functions for child in (phrase, *phrase.children)):
        return True
    root = phrase.parent
    if not (phrase.lexical.lemma == "by" and root and root.lexical.category == "VBN"):
        return False
    # The phrases above have no heads yet, so `passive` cannot be asked.
    if root.parent and any(sister.lemma == "have" for sister in root.parent.children):
        return False
    while root.parent:
        root = root.parent
    return not any(part.functions for part in root.walk())


def heads(phrase: Phrase) -> bool:
    """*this* in *this is it*, but not in *this cove*."""
    mother = phrase.parent
    return mother is not None and mother.head is phrase and mother.category in NOUN_PHRASES


def after_comma(phrase: Phrase) -> bool:
    sisters = phrase.parent.children if phrase.parent else []
    return any(sister.category == "," for sister in sisters if sister.address < phrase.address)


def nominal_head(phrase: Phrase) -> bool:
    return phrase.parent is not None and phrase.parent.lexical.category not in VERBS


def passive(phrase: Phrase) -> bool:
    """*was drawn*, *boats built in winter*: a participle that heads a VP not under *have*."""
    if phrase.category not in ("VBN", "VBD"):
        return False
    above = phrase
    while above.parent and (above.parent.head is above or above in above.parent.conjuncts):
        above = above.parent
        if above.category in CLAUSES:
            return phrase.category == "VBN" and (controlled(above) or "ADV" in above.functions)
    if above.category == "PP":
        return phrase.category == "VBN"
    if above.category != "VP" or above.parent is None:
        return False
    governor = above.parent.lexical
    if phrase.category == "VBN":
        return governor.lemma != "have"
    # A participle is often tagged as a past tense.
    return governor.lemma in _PASSIVE_AUXILIARIES or above.parent.category in NOUN_PHRASES


def quotative(phrase: Phrase) -> bool:
    """*, she said,*: a parenthetical clause whose verb lacks its complement."""
    verb = phrase.lexical
    if verb.category not in _FINITE or verb.parent is None or verb.lemma in ("be", "do", "have"):
        return False
    complements = ("NP", "S", "SBAR", "VP", "ADJP")
    return not any(
        sister.is_overt and sister.category in complements and "SBJ" not in sister.functions
        for sister in verb.parent.children
    )


def reported(phrase: Phrase) -> bool:
    """*The wind will turn, she said*: a finite clause before a quotative one."""
    return finite(phrase) and phrase.parent is not None and quotative(phrase.parent)


_TESTS = (
    *(after_comma, agent, bare, controlled, empty, finite, heads, infinitival, nominal_head),
    *(noun_sister, passive, quotative, relative, reported, subordinated),
    *(relative_clause, untagged_subject, wh),
)
CONDITIONS: dict[str, Callable[[Phrase], bool]] = {
    test.__name__.replace("_", "-"): test for test in _TESTS
}
