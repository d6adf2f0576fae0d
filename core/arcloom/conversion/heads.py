"""Finding the head among the children of a phrase (section 3.2)."""

from __future__ import annotations

from arcloom.conversion.items import Item, Workspace
from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import Symbol, matches, symbol

#: The rule for categories that the head table does not list.
OTHER = "*"
_PREPOSITIONAL = ("PP", "WHPP")
_NEVER_HEADS = frozenset({"cleft", "extraposed", "gapped", "raised"})


def find_head(scheme: Scheme, parent: Symbol, items: list[Item]) -> tuple[Item, str]:
    """The head, and in words the rule that chose it."""
    candidates = [item for item in items if not item.symbol.is_punctuation] or items
    candidates = [i for i in candidates if not i.symbol.marks & _NEVER_HEADS] or candidates
    if found := _head_by_switch(scheme, parent, candidates):
        return found
    rule = scheme.heads.get(parent.category) or scheme.heads.get(OTHER)
    if rule is None:
        return candidates[0], f"{parent.category} has no head rule, so its first child heads it"
    named = f"the scheme’s rule “{rule.text}” (line {rule.line})"
    for pattern, from_right in rule.priorities:
        for item in reversed(candidates) if from_right else candidates:
            if matches(pattern, item.symbol.category, item.symbol.functions):
                return item, f"{item.category} is the head by {named}"
    side, item = ("last", candidates[-1]) if rule.from_right else ("first", candidates[0])
    return item, f"the {side} child is the head, as nothing in {named} matches"


def is_wh_head(scheme: Scheme, parent: Symbol, item: Item) -> bool:
    """Whether an item is *who* in *the pilot who left*, and the scheme makes that the head."""
    is_wh_phrase = parent.category == "SBAR" and item.category.startswith("WH")
    return is_wh_phrase and scheme.has("wh-word-heads")


def _head_by_switch(scheme: Scheme, parent: Symbol, items: list[Item]) -> tuple[Item, str] | None:
    if found := next((item for item in items if is_wh_head(scheme, parent, item)), None):
        return found, "a wh-word heads its clause (wh-word-heads = yes)"
    if parent.category == "WHNP" and scheme.has("wh-determiner-heads"):
        found = _first_of(items, ("WDT", "WP", "WP$", "WHADJP"))
        return found and (found, "a wh-determiner heads its phrase (wh-determiner-heads = yes)")
    if parent.category in _PREPOSITIONAL and not scheme.has("preposition-heads"):
        phrases = [item for item in items if not item.symbol.is_leaf and item.category != "PRN"]
        if phrases and any(item.symbol.is_leaf for item in items[: items.index(phrases[-1])]):
            return phrases[-1], "the object of a preposition heads it (preposition-heads = no)"
    elif parent.category == "SBAR" and scheme.has("subordinator-heads"):
        if found := _first_of(items, ("IN", "DT")) or _first_of(items, ("RB",)):
            return found, "a subordinator heads its clause (subordinator-heads = yes)"
    elif parent.category == "VP" and scheme.has("infinitive-marker-heads"):
        found = _first_of(items, ("TO",))
        return found and (found, "“to” heads its infinitive (infinitive-marker-heads = yes)")
    return None


def _first_of(items: list[Item], tags: tuple[str, ...]) -> Item | None:
    return next((item for item in items if item.category in tags), None)


def join_linking_words(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*[instead of] rice*, *[even though] it rained*: several words act as one preposition."""
    if parent.category not in (*_PREPOSITIONAL, "SBAR") or _first_of(items, ("CC", "CONJP")):
        return items
    main = _first_of(items, ("IN", "TO"))
    parts = [i for i in items if i is not main and i.category in ("IN", "TO", "RB", "JJ")]
    if main is None or not work.scheme.has("join-linking-words"):
        return items
    for part in parts:
        work.attach(part, main, symbol("X"), "the first preposition heads a complex linking word")
    return [item for item in items if item not in parts]
