"""Coordinated phrases: the first conjunct heads them (section 3.2), or else the conjunction."""

from __future__ import annotations

from arcloom.conversion.heads import find_head
from arcloom.conversion.items import Item, Workspace
from arcloom.conversion.symbols import NOMINAL, SENTENCES, STRUCTURAL, Symbol

CONJUNCTIONS = ("CC", "CONJP")
_REASON = "coordination: the first conjunct heads it"
_PRAGUE_REASON = "the conjunction heads a coordination (coordination = prague)"
#: Beside conjuncts, these are complements and modifiers of the whole: *buy and sell [shares]*.
_SHARED = {
    "VP": ("NP", "PP", "ADVP", "SBAR", "S", "SQ", "SBARQ", "PRT", "ADJP"),
    "NP": ("PP", "SBAR", "POS"),
    "NML": ("PP", "SBAR", "POS"),
    "PP": ("NP",),
    "S": ("PP", "ADVP", "SBAR", "RB"),
}


def join(work: Workspace, parent: Symbol, items: list[Item]) -> Item | None:
    """Attach the items as a coordination and give its head; None if they are none."""
    style = work.scheme.switch("coordination")
    if style == "head-table" or not _is_coordinated(parent, items):
        return None
    segments = _segments(items)
    if not segments:
        return None
    flat = parent.category in NOMINAL and all(item.symbol.is_leaf for item in items)
    if flat and any(len([i for i in segment if i.category != "POS"]) > 1 for segment in segments):
        if style == "prague" and all(_ends_in_noun(segment) for segment in segments):
            return join(work, parent, _with_segments_grouped(work, items, segments))
        # *the opinion and court orders* shows no conjuncts, so its last noun heads it.
        first, reason = find_head(work.scheme, parent, items)
    else:
        opening = next((s for s in segments if any(_may_open(parent, i) for i in s)), segments[0])
        first, _ = find_head(work.scheme, parent, opening)
        reason = _REASON
    start = items.index(first)
    if style == "prague" and (head := _attach_to_conjunction(work, parent, items, first)):
        return head
    for item in items[:start]:
        inside = reason != _REASON and item is not items[0] and not item.symbol.is_punctuation
        work.attach(item, first, parent, reason, *(("conjunct",) if inside else ()))
    _attach_later(work, parent, first, items[start + 1 :], style == "chain")
    return first


def _ends_in_noun(segment: list[Item]) -> bool:
    return segment[-1].category.startswith("NN")


def _with_segments_grouped(
    work: Workspace, items: list[Item], segments: list[list[Item]]
) -> list[Item]:
    """*[the harbour master] and [his crew]*: a conjunction can head only whole conjuncts."""
    inside = [item for segment in segments for item in segment]
    groups = [work.group("NP", segment) for segment in segments]
    return sorted([*groups, *(item for item in items if item not in inside)], key=lambda i: i.place)


def _attach_to_conjunction(
    work: Workspace, parent: Symbol, items: list[Item], first: Item
) -> Item | None:
    """The last conjunction heads all else; in *rain, sleet, snow* the last comma does."""
    later = items[items.index(first) + 1 :]
    members = [item for item in later if _can_be_conjunct(parent, item)]
    conjunctions = [item for item in members if item.category in CONJUNCTIONS]
    last = members[-1].place if members else first.place
    marks = [item for item in later if item.category in (",", ":") and item.place < last]
    if not (conjunctions or marks):
        return None
    place = (conjunctions or marks)[-1].place
    # To the rules above and around it, the whole is what its first conjunct is.
    head = Item(place, first.symbol)
    work.first_conjuncts[place] = work.first_conjuncts.get(first.place, first.place)
    for item in items:
        roles: tuple[str, ...] = ()
        if item is first:
            roles = ("conjunct", "first-conjunct")
        elif item in members:
            roles = ("conjunction",) if item in conjunctions else ("conjunct",)
        if item.place != place:
            work.attach(item, head, parent, _PRAGUE_REASON, *roles)
    return head


def _attach_later(
    work: Workspace, parent: Symbol, first: Item, later: list[Item], chained: bool
) -> None:
    members = [item for item in later if _can_be_conjunct(parent, item)]
    linked = [item for item in later if item in members or "gapped" in item.symbol.marks]
    anchor = first
    for item in later:
        if item in members:
            role = "conjunction" if item.category in CONJUNCTIONS else "conjunct"
            after = anchor.category in CONJUNCTIONS and role == "conjunct" and anchor is not first
            roles = (role, "after-conjunction") if after else (role,)
            work.attach(item, anchor, parent, _REASON, *roles)
            anchor = item if chained else first
        elif "gapped" in item.symbol.marks:
            work.attach(item, anchor, parent, "gapping: a remnant depends on the conjunction")
        elif item.symbol.is_punctuation and linked and item.place < linked[-1].place:
            work.attach(item, anchor, parent, _REASON)
        else:
            work.attach(item, first, parent, _REASON)


def _may_open(parent: Symbol, item: Item) -> bool:
    """Whether an item can be the first conjunct, unlike *in May* in *In May, S and S*."""
    adverbial = parent.category == "S" and not STRUCTURAL.issuperset(item.symbol.functions)
    return not (adverbial and item.category != "S") and item.category not in ('"', "LST")


def _can_be_conjunct(parent: Symbol, item: Item) -> bool:
    node = item.symbol
    if node.is_punctuation or node.category == "PRN" or node.marks & {"gapped", "raised"}:
        return False
    if parent.category == "UCP":
        return True
    same_function = node.functions == parent.functions and node.category == parent.category
    if not (STRUCTURAL.issuperset(node.functions) or same_function):
        return False
    is_nominal = "NOM" in node.functions and parent.category == "NP"
    return is_nominal or node.category not in _SHARED.get(parent.category, ())


def _segments(items: list[Item]) -> list[list[Item]]:
    """The stretches between conjunctions, commas and colons."""
    segments: list[list[Item]] = [[]]
    for item in items:
        opens_with_not_only = item is items[0] and item.category == "CONJP"
        if item.category in (",", ":", *CONJUNCTIONS) and not opens_with_not_only:
            segments.append([])
        elif not item.symbol.is_punctuation:
            segments[-1].append(item)
    return [segment for segment in segments if segment]


def _is_coordinated(parent: Symbol, items: list[Item]) -> bool:
    if parent.category == "UCP":
        return True
    words = [item for item in items if not item.symbol.is_punctuation and item.category != '"']
    if parent.category != "CONJP" and any(item.category in CONJUNCTIONS for item in words[1:]):
        return True
    phrases = [i.symbol for i in words if not i.symbol.is_leaf and i.category not in ("PRN", "LST")]
    if parent.category in ("NP", "NML"):
        # Two noun phrases are an apposition, and so is a name with an age: *Kim, 45, a linguist*.
        plain = [p for p in phrases if p.category in NOMINAL and STRUCTURAL.issuperset(p.functions)]
        commas = sum(item.category == "," for item in items)
        return len(plain) > 2 and commas > 1 and not any("number" in p.marks for p in plain)
    kinds = {"S" if phrase.category in SENTENCES else phrase.category for phrase in phrases}
    if len(phrases) < 2 or len(kinds) > 1:
        return False
    own = "S" if parent.category in SENTENCES else parent.category
    return (own in kinds or own in ("FRAG", "PRN")) and any(
        item.category in (",", ":") for item in items[1:-1]
    )
