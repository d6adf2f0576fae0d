"""What must be known from above, before heads are found from the bottom up."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.conversion.content.clauses import is_plain, is_verb
from arcloom.conversion.nodes import Node, WorkingTree
from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import CLAUSES


def child_of(node: Node, *categories: str) -> Node | None:
    """The first overt child that has one of these categories."""
    return next((c for c in node.children if c.category in categories and c.has_words()), None)


def verb_of(phrase: Node) -> Node | None:
    return next((child for child in phrase.children if is_verb(child.symbol)), None)


def verb_phrases(clause: Node) -> Iterator[Node]:
    """A clause, and the phrases below it that share its subject: *[may [seem [to [be]]]]*."""
    node: Node | None = clause
    while node:
        yield node
        inner = child_of(node, "S") if node.category == "VP" else None
        is_raising = inner and is_plain(inner.symbol) and not child_of(inner, "NP")
        is_raising = is_raising and not child_of(node, "NP", "ADJP")
        node = child_of(node, "VP") or (inner if is_raising else None)


def mark_expletives(tree: WorkingTree, scheme: Scheme) -> None:
    """*[There] [is] rain*, and *[it] is clear [that she left]*."""
    for phrase in tree.phrases:
        first, subject = phrase.children[0], phrase
        is_it = first.source.word.lower() == "it" and len(phrase.children) == 1
        if phrase.category != "NP" or not (is_it or first.category == "EX"):
            continue
        if phrase.parent and phrase.parent.category == "NP" and is_it:
            subject = phrase.parent
        if subject.parent is None or subject.parent.category not in CLAUSES:
            continue
        *_, last = verb_phrases(subject.parent)
        if not is_it:
            first.mark("expletive")
            if verb := verb_of(last):
                verb.mark("existential")
        elif any(node.source.word.startswith("*EXP*") for node in subject.walk()):
            first.mark("expletive")
        elif scheme.has("guess-traces") and subject.children == [phrase]:
            # The second bracket is what remains when *EXP* is taken out of a tree.
            first.mark("expletive")
            if clause := child_of(last, "S", "SBAR"):
                clause.mark("extraposed")
        elif subject is phrase and _is_impersonal(last, scheme):
            first.mark("expletive")


def _is_impersonal(phrase: Node, scheme: Scheme) -> bool:
    """*It seems that she left.*"""
    verb = verb_of(phrase)
    is_listed = verb is not None and verb.symbol.word in scheme.listed("impersonal-verbs")
    return is_listed and child_of(phrase, "SBAR") is not None


def mark_free_relatives(tree: WorkingTree, scheme: Scheme) -> None:
    """*[What she said] is true*: a clause that stands for a noun phrase."""
    for clause in tree.phrases:
        opener, parent = clause.children[0], clause.parent
        if clause.category != "SBAR" or not opener.category.startswith("WH") or parent is None:
            continue
        is_free = "NOM" in clause.symbol.functions or _looks_free(clause, parent, scheme)
        if is_free and opener.has_words():
            clause.mark("free-relative")


def _looks_free(clause: Node, parent: Node, scheme: Scheme) -> bool:
    opener, verb = clause.children[0], verb_of(parent)
    word = next((node.source.word.lower() for node in opener.walk() if node.word), "")
    if len(opener.children) > 1 or not set(clause.symbol.functions) <= {"PRD"}:
        return False
    is_copular = verb is not None and verb.symbol.word in scheme.listed("copulas")
    if is_copular and not child_of(parent, "ADJP", "NP", "PP", "VP"):
        return True
    if opener.source.label != opener.category:
        # A tree that has traces has the tag NOM too.
        return False
    is_question = verb and verb.symbol.word in scheme.listed("question-verbs")
    is_nominal = word in ("what", "whatever", "whoever", "whichever")
    return is_nominal and parent.category != "ADJP" and not is_question
