"""Joining the children of one phrase, and what the finished phrase then is."""

from __future__ import annotations

from collections.abc import Mapping

from arcloom.conversion import coordination
from arcloom.conversion.content import clauses, conjuncts, names, numbers
from arcloom.conversion.heads import find_head
from arcloom.conversion.items import Item, Workspace
from arcloom.conversion.symbols import NOMINAL, Symbol, symbol

_FORMS = {
    **dict.fromkeys(("VBD", "VBP", "VBZ", "MD", "BES", "HVS"), "finite"),
    **dict.fromkeys(("VBG", "VBN"), "participle"),
    "TO": "infinitive",
}
#: What is true of a phrase because it is true of its head.
_OF_A_CLAUSE = {
    "clausal",
    "passive",
    "copular",
    "has-subject",
    "auxiliated",
    "subjectless",
    "nested",
    *_FORMS.values(),
}
_OF_ANY_PHRASE = {"expletive", "coordinated", "free-relative", "personal-name", "year", "time"}
_OF_THE_SAME_PHRASE = {"possessive", "relative"}
#: What a phrase is for having a child with this role.
_GIVEN_BY = {
    "subject": "has-subject",
    "copula": "copular",
    "auxiliary": "auxiliated",
    "passive-auxiliary": "passive",
}
_MARKERS = ("IN", "TO")


def join_content_words(work: Workspace, parent: Symbol, items: list[Item]) -> Item:
    """Attach items to one another. Gives their head, with the symbol of the whole."""
    items = numbers.grouped(work, parent, names.grouped(work, parent, items))
    if work.scheme.switch("coordination") == "universal":
        items = conjuncts.grouped(work, parent, items)
    elif len(items) > 1 and (first := coordination.join(work, parent, items)):
        return Item(first.place, _whole(parent, [first], first, {}))
    head, reason, roles = clauses.parts(work.scheme, parent, items) or (
        *find_head(work.scheme, parent, items),
        {},
    )
    whole = _whole(parent, items, head, roles)
    for item in items:
        if item is not head:
            work.attach(item, head, whole, reason, *roles.get(item, ()))
    return Item(head.place, whole)


def _whole(
    parent: Symbol, items: list[Item], head: Item, roles: Mapping[Item, tuple[str, ...]]
) -> Symbol:
    category, own = parent.category, head.symbol
    is_alone = "filled" in parent.marks or category == own.category
    marks = set(parent.marks - {"filled"}) | (own.marks & _OF_ANY_PHRASE)
    if is_alone or category not in NOMINAL:
        marks |= own.marks & _OF_A_CLAUSE
    if is_alone:
        marks |= own.marks & _OF_THE_SAME_PHRASE
    marks.update(_GIVEN_BY[r] for each in roles.values() for r in each if r in _GIVEN_BY)
    marker = own.marker if is_alone else ""
    before = [item for item in items if item.place < head.place]
    if "free-relative" in parent.marks:
        return symbol("NP", parent.functions, own.tag, own.word, marks)
    if category in clauses.CLAUSAL:
        marks.add("clausal")
        verbs = (item for item in [*before, head] if item.category in (*_FORMS, "VB"))
        if first := next(verbs, None):
            marks.difference_update(_FORMS.values())
            marks.add(_FORMS.get(first.category, "clausal"))
    has_verb = any(item.symbol.is_leaf or item.category == "VP" for item in items)
    if category == "VP" and ("gapped" in own.marks or not has_verb):
        marks.add("gapped")
    if category in ("PP", "WHPP", "SBAR"):
        words = [item for item in before if item.symbol.is_leaf and not item.symbol.is_punctuation]
        openers = [item for item in words if item.category in _MARKERS] or words
        questions = [item for item in before if item.category.startswith("WH")]
        marker = next((item.symbol.word for item in questions or openers), marker)
        marks.update(["relative"] * bool(questions))
    if any("copula" in each for each in roles.values()) and "clausal" in own.marks:
        marks.add("nested")
    if items[-1].category == "POS":
        marks.add("possessive")
    if any("LGS" in item.symbol.functions for item in items):
        marks.add("agent")
    # A phrase that has nothing but punctuation is punctuation itself.
    return symbol(category, parent.functions, own.tag, own.word, marks, own.is_punctuation, marker)
