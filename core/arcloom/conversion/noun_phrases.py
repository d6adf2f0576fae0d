"""Structure for flat noun phrases (section 3.1), names and appositions."""

from __future__ import annotations

from arcloom.conversion.items import Item, Workspace
from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import Symbol, symbol

_PROPER = ("NNP", "NNPS")


def deepen(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    if work.scheme.has("deepen-noun-phrases"):
        items = _join_degree_adverbs(work, items)
        items = _join_like_tags(work, items)
    if work.scheme.has("names"):
        items = _join_dates(work, items)
        items = _join_post_honorific(work, parent, items)
        items = _join_town_and_state(work, parent, items)
    return items


def join_possessor(work: Workspace, parent: Symbol, items: list[Item]) -> Item | None:
    """*[the old pilot] 's*: gives the possessive ending, if the scheme makes it the head."""
    *possessor, ending = items
    if ending.category != "POS" or not work.scheme.has("possessive-heads"):
        return None
    reason = "the possessive ending heads its phrase (possessive-heads = yes)"
    work.attach(work.group(parent.category, possessor), ending, parent, reason)
    return ending


def _join_degree_adverbs(work: Workspace, items: list[Item]) -> list[Item]:
    """*a [very old] house*."""
    for n in reversed(range(len(items) - 1)):
        is_degree = items[n].symbol.word in work.scheme.listed("degree-adverbs")
        if is_degree and items[n].symbol.is_leaf and items[n + 1].category == "JJ":
            items = [*items[:n], work.group("ADJP", items[n : n + 2]), *items[n + 2 :]]
    return items


def _join_like_tags(work: Workspace, items: list[Item]) -> list[Item]:
    """*a [small and venomous] snake*, and *the [Harper & Sons] bakery*."""
    # A bare list is a coordination as it stands: *age, income and geography*.
    if len(items) % 2 and all(item.category in (",", "CC") for item in items[1::2]):
        return items
    n = 1
    while n < len(items) - 1:
        tag, after = items[n - 1].category, items[n + 1]
        alike = tag == after.category or after.symbol.word in work.scheme.listed("company-endings")
        if alike and items[n - 1].symbol.is_leaf and items[n].category == "CC":
            head = work.group("NX", items[n - 1 : n + 2])
            # The group ranks in the head table as one of its words would.
            items = [*items[: n - 1], Item(head.place, symbol(tag, (), tag)), *items[n + 2 :]]
            continue
        n += 1
    return items


def _join_dates(work: Workspace, items: list[Item]) -> list[Item]:
    """*the [May 9] meeting*."""
    for n in reversed(range(len(items) - 2)):
        if items[n].symbol.word in work.scheme.listed("months") and items[n + 1].category == "CD":
            date = Item(work.group("NP", items[n : n + 2]).place, symbol("NP", ("TMP",), "NNP"))
            items = [*items[:n], date, *items[n + 2 :]]
    return items


def _join_post_honorific(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*Ada [Park Jr.]*: the name heads the honorific."""
    words = [item for item in items if item.category != ","]
    if len(words) < 2 or words[-1].symbol.word not in work.scheme.listed("post-honorifics"):
        return items
    if not words[-1].symbol.is_leaf or words[-2].category not in (*_PROPER, "NML"):
        return items
    work.attach(words[-1], words[-2], parent, "a name heads its honorific", "post-honorific")
    return [item for item in items if item is not words[-1]]


def _join_town_and_state(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*the [Dayton, Ohio,] firm*: the town heads the state."""
    if parent.category != "NAC" or [item.category for item in items[:3]] != ["NNP", ",", "NNP"]:
        return items
    town, comma, state, *rest = items
    work.attach(state, town, parent, "a town heads its state", "apposition")
    return [town, comma, *rest]


def roles(scheme: Scheme, items: list[Item], item: Item, head: Item) -> tuple[str, ...]:
    """What a child of a noun phrase is to its head: part of a name, a title or an apposition."""
    if item.symbol.is_leaf and item.category in _PROPER and head.category in _PROPER:
        is_title = item is items[0] and item.symbol.word in scheme.listed("titles")
        return ("title",) if is_title else ("name",)
    if item.place < head.place:
        return ()
    follows_phrase = any(i.category in ("NP", "NML") for i in items if i.place < item.place)
    return ("apposition",) if follows_phrase and item.category in ("NP", "VP", "ADJP") else ()
