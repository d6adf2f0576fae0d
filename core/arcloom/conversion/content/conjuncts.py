"""Coordination as UD has it: the first conjunct heads the others."""

from __future__ import annotations

from arcloom.conversion.coordination import CONJUNCTIONS
from arcloom.conversion.items import Item, Workspace
from arcloom.conversion.symbols import NOMINAL, SENTENCES, Symbol

_REASON = "coordination: the first conjunct heads it"
#: So many like phrases are a coordination even without a conjunction.
_LISTS = {"NP": 3, "NML": 3, "VP": 2, "ADJP": 2, "PP": 2, "SBAR": 2, "ADVP": 2}
#: By phrase, the categories of its conjuncts; of the next kind if it has too few of the first.
_CONJUNCTS = {
    **dict.fromkeys(SENTENCES, ((*SENTENCES, "FRAG", "UCP"), ("VP",))),
    "VP": (("VP", "VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD"),),
    "PP": (("PP",), ("IN", "TO", "RB", "RP")),
    "SBAR": (("SBAR",), ("S",), ("IN", "WHADVP", "WHNP")),
    "NP": (("NP", "NX", "S", "SBAR"),),
}


def grouped(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """The items, with the first conjunct in the place of a whole coordination.

    What stands before the first conjunct or after the last is left to the phrase, so that
    *shares* in *buy and sell shares* is an object like any other.
    """
    while modifiers := _conjoined_modifiers(parent, items):
        category = "ADJP" if items[modifiers.start].category.startswith("JJ") else "NML"
        group = work.group(category, items[modifiers.start : modifiers.stop])
        items = [*items[: modifiers.start], group, *items[modifiers.stop :]]
    runs = _conjuncts(parent, items)
    if len(runs) < 2:
        return items
    category = "NML" if parent.category in NOMINAL else parent.category
    first, *later = (work.group(category, items[run.start : run.stop]) for run in runs)
    inside = {place for run in runs for place in run}
    for place in range(runs[0].stop, runs[-1].start):
        if place not in inside:
            item, following = items[place], next(c for c in later if c.place > items[place].place)
            if _is_conjunction(item) or item.symbol.is_punctuation:
                work.attach(item, first, parent, _REASON, *["conjunction"] * _is_conjunction(item))
            else:
                work.attach(item, following, parent, "it stands before a later conjunct")
    for conjunct in later:
        work.attach(conjunct, first, parent, _REASON, "conjunct")
    whole = Item(first.place, first.symbol.with_marks("coordinated"))
    return [*items[: runs[0].start], whole, *items[runs[-1].stop :]]


def _conjoined_modifiers(parent: Symbol, items: list[Item]) -> range | None:
    """*a [red, white and blue] buoy*: like words that a flat noun phrase leaves ungrouped."""
    is_flat = parent.category in NOMINAL and items[-1].category.startswith("NN")
    for place in range(1, len(items) - 2) if is_flat else ():
        tag = items[place + 1].category
        start = place - 1 - (items[place - 1].category == ",")
        is_word = items[place + 1].symbol.is_leaf and items[place + 2].symbol.is_leaf
        is_modifier = is_word and not items[place + 2].symbol.is_punctuation
        if items[place].category == "CC" and is_modifier and items[start].category == tag:
            while start > 1 and [i.category for i in items[start - 2 : start]] == [tag, ","]:
                start -= 2
            return range(max(start, 0), place + 2)
    return None


def _is_conjunction(item: Item) -> bool:
    return item.category in CONJUNCTIONS or (item.category == "SYM" and item.symbol.word == "/")


def _conjuncts(parent: Symbol, items: list[Item]) -> list[range]:
    """The places of the items of each conjunct."""
    if parent.category == "CONJP":
        return []
    segments: list[list[int]] = [[]]
    joints = []
    for place, item in enumerate(items):
        if _is_conjunction(item) or item.category in (",", ":"):
            segments.append([])
            joints += [place] * _is_conjunction(item)
        elif not item.symbol.is_punctuation:
            segments[-1].append(place)
    runs = [run for segment in segments if (run := _conjunct(parent, items, segment))]
    if len(runs) > 1 and any(runs[0].stop <= place < runs[-1].start for place in joints):
        last = max(place for place in joints if place < runs[-1].start)
        # What follows the conjunct after the last conjunction is said of them all.
        return runs[: next(n for n, run in enumerate(runs) if run.start > last) + 1]
    kinds = {items[run.start].category for run in runs if len(run) == 1}
    is_list = all(len(run) == 1 for run in runs) and len(kinds) == 1 and not _describe(items, runs)
    least = _LISTS.get(parent.category, len(runs) + 1)
    is_alike = kinds == {parent.category} or parent.category == "ADJP" or len(runs) > 2
    return runs if (is_list and is_alike and len(runs) >= least) or parent.category == "UCP" else []


def _describe(items: list[Item], runs: list[range]) -> bool:
    """*Ada Okoro, 47, harbour master*: what follows a name, and is none, is said of it."""
    first, *later = (items[run.start].symbol for run in runs)
    is_name = first.category == "NP" and first.tag.startswith("NNP")
    return is_name and not all(each.tag.startswith("NNP") for each in later)


def _conjunct(parent: Symbol, items: list[Item], segment: list[int]) -> range | None:
    for categories in _CONJUNCTS.get(parent.category, ()):
        alike = [n for n, item in enumerate(items) if item.category in categories]
        if len(alike) > 1:
            found = [place for place in segment if place in alike]
            if (
                not found
                and parent.category == "NP"
                and segment
                and items[segment[0]].symbol.is_leaf
            ):
                break
            return range(found[0], found[-1] + 1) if found else None
    if parent.category in (*SENTENCES, "VP"):
        return None
    own = [n for n in segment if items[n].category not in ("POS", "PRN", "LST")]
    if parent.category != "UCP":
        own = own[:1] + [n for n in own[1:] if items[n].category not in ("PP", "SBAR", "S")]
    return range(own[0], own[-1] + 1) if own else None
