"""The groups that numbers form: dates, times of day, amounts and ranges."""

from __future__ import annotations

from arcloom.conversion.items import Item, Workspace
from arcloom.conversion.symbols import NOMINAL, Symbol, symbol

_NUMBERS = ("CD", "QP", "$")


def grouped(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    if len(items) < 2 or not work.scheme.has("names"):
        return items
    if parent.category in NOMINAL:
        items = _with_times(work, parent, _with_dates(work, parent, items))
    if parent.category in (*NOMINAL, "QP", "ADJP"):
        items = _with_range(work, parent, _with_amounts(work, parent, items))
    return items


def _with_dates(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*May [9], 1987*: the day heads a date, and failing that the month."""
    months = work.scheme.listed("months")
    month = next((i for i in items if i.symbol.is_leaf and i.symbol.word in months), None)
    if month is None:
        return items
    start = stop = items.index(month)
    start -= start > 0 and items[start - 1].category == "CD"
    for n in range(stop + 1, len(items)):
        if items[n].category == "CD" or (n == len(items) - 1 and items[n].category in ("JJ", "NN")):
            stop = n
        elif items[n].category != ",":
            break
    date = items[start : stop + 1]
    days = [
        i for i in date if i is not month and i.category != "," and "year" not in i.symbol.marks
    ]
    head = days[0] if days else month
    for item in date:
        if item is not head:
            work.attach(item, head, parent, "the day heads a date, or else the month", "date")
    return [*items[:start], head, *items[stop + 1 :]]


def _with_times(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*[9:30] a.m.*"""
    kept: list[Item] = []
    for item in items:
        is_clock = item.symbol.is_leaf and item.symbol.word in work.scheme.listed("clock-words")
        if is_clock and kept and kept[-1].category in ("CD", "QP"):
            work.attach(item, kept[-1], parent, "the number heads a time of day", "date")
            kept[-1] = Item(kept[-1].place, kept[-1].symbol.with_marks("time"))
        else:
            kept.append(item)
    return kept


def _with_amounts(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*[at least] [$ [3 billion]]*."""
    items = list(items)
    for n in reversed(range(len(items) - 1)):
        left, right = items[n : n + 2]
        if len(items) == 2:
            break
        if (left.category == right.category == "CD" and parent.category == "QP") or (
            left.category == "$" and right.category in ("CD", "QP")
        ):
            items[n : n + 2] = [work.group("QP", [left, right])]
        elif left.symbol.word == "at" and right.category in ("JJS", "RBS"):
            items[n : n + 2] = [work.group("ADVP", [left, right])]
    return items


def _with_range(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*[10] to 15*."""
    for n in range(1, len(items) - 1):
        low, link, high = items[n - 1 : n + 2]
        is_link = link.category in ("TO", "SYM") or link.symbol.word == "to"
        if is_link and low.category in _NUMBERS and high.category in _NUMBERS:
            reason = "the lower end heads a range"
            work.attach(link, high, symbol("PP"), reason)
            work.attach(high, low, parent, reason, "range")
            return [*items[:n], *items[n + 2 :]]
    return items
