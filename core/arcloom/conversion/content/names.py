"""The groups within a flat phrase: broken and hyphenated words, names and titles."""

from __future__ import annotations

from itertools import groupby

from arcloom.conversion.items import Item, Workspace
from arcloom.conversion.symbols import NOMINAL, Symbol

_PROPER = ("NNP", "NNPS")


def grouped(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    items = _with_broken_words(work, parent, items)
    if parent.category not in NOMINAL or len(items) < 2:
        return items
    if work.scheme.has("names"):
        items = _with_names(work, parent, items)
    if work.scheme.has("deepen-noun-phrases"):
        items = _with_compounds(work, items)
    return items


def _with_broken_words(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*[any] one*: Penn has the tag of the whole on the last piece, and GW on the others."""
    result: list[Item] = []
    pieces: list[Item] = []
    for item in items:
        if item.category == "GW":
            pieces.append(item)
            continue
        if pieces and item.symbol.is_leaf and not item.symbol.is_punctuation:
            # More pieces than two are mostly the name of a file.
            role = "broken" if len(pieces) == 1 else "name"
            for piece in [*pieces[1:], item]:
                work.attach(piece, pieces[0], parent, "the first piece heads a broken word", role)
            result.append(Item(pieces[0].place, item.symbol))
        else:
            result += [*pieces, item]
        pieces = []
    return [*result, *pieces]


def _with_compounds(work: Workspace, items: list[Item]) -> list[Item]:
    """*a [very old] [long - haul] ferry*."""
    n = 0
    while n < len(items) - 2:
        left, middle, right = items[n : n + 3]
        is_part = len(items) > 3
        if middle.category == "HYPH" and is_part and left.symbol.is_leaf and right.symbol.is_leaf:
            category = "NML" if right.category.startswith(("NN", "CD")) else "ADJP"
            items = [*items[:n], work.group(category, [left, middle, right]), *items[n + 3 :]]
        elif left.category in ("RB", "RBR", "RBS") and middle.category in ("JJ", "VBN"):
            items = [*items[:n], work.group("ADJP", [left, middle]), *items[n + 2 :]]
        else:
            n += 1
    return items


def _with_names(work: Workspace, parent: Symbol, items: list[Item]) -> list[Item]:
    """*Dr. [Ada] Park*: its first word heads the name of a person."""
    result: list[Item] = []
    for is_name, found in groupby(items, _is_in_name):
        run = list(found)
        tail = []
        while run and run[-1].category == "HYPH":
            tail.append(run.pop())
        words = [item for item in run if item.category != "HYPH"]
        is_whole = is_name and len(words) > 1 and run[0] is words[0]
        result += [*(_name(work, parent, run, words) if is_whole else run), *tail[::-1]]
    return result


def _is_in_name(item: Item) -> bool:
    return item.symbol.is_leaf and item.category in (*_PROPER, "HYPH")


def _name(work: Workspace, parent: Symbol, run: list[Item], words: list[Item]) -> list[Item]:
    listed = work.scheme.listed
    titles = [n for n, item in enumerate(words[:-1]) if item.symbol.word in listed("titles")]
    given = [n for n, item in enumerate(words[:-1]) if item.symbol.word in listed("given-names")]
    last = words[-1]
    if last.symbol.word in listed("name-endings"):
        return run
    if titles and not (given and given[0] < titles[-1]):
        start = titles[-1] + 1
    elif given:
        start = given[0]
    elif any(item.symbol.marks for item in (words[0], last)):
        return run
    else:
        start = 0
    head = words[start]
    before = run[: run.index(head)]
    if before:
        title = work.group("NML", before)
        work.attach(title, head, parent, "a name heads its title", "title")
    for item in run[len(before) + 1 :]:
        is_honorific = item is last and item.symbol.word in listed("post-honorifics")
        role = "post-honorific" if is_honorific else "name"
        work.attach(item, head, parent, "the first word of a name heads the others", role)
    return [Item(head.place, head.symbol.with_marks(*["personal-name"] * bool(titles or given)))]
