"""What one sentence adds to each score, as counts of matched, proposed and gold items."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.annotations import Has
from arcloom.model.graph import Arc
from arcloom.model.punctuation import EVALB_PUNCTUATION, is_punctuation_form
from arcloom.model.tree import WRAPPERS, Tree, TreeIndex, parse_label

UAS, LAS = "UAS", "LAS"
SECONDARY, BRACKETS = "Secondary arcs, labelled", "Brackets, labelled"


class Counts(NamedTuple):
    """The items that match, those that the system proposed, and those in the gold data."""

    matched: int = 0
    system: int = 0
    gold: int = 0


def summed(*counts: Counts) -> Counts:
    return Counts(*map(sum, zip(*counts, strict=True)))


def overlap(ours: Iterable[Hashable], gold: Iterable[Hashable]) -> Counts:
    left, right = Counter(ours), Counter(gold)
    return Counts((left & right).total(), left.total(), right.total())


def attachment_counts(alignment: Alignment) -> Iterator[tuple[str, Counts]]:
    sentence = alignment.ours
    pairs = [
        (sentence.graph.primary.get(word), arc) for word, arc in alignment.graph.primary.items()
    ]
    words = [
        (ours, gold)
        for ours, gold in pairs
        if not is_punctuation_form(sentence.token(gold.dependent).form)
    ]
    tests: dict[str, Callable[[Arc, Arc], bool]] = {
        UAS: lambda ours, gold: ours.head == gold.head,
        LAS: lambda ours, gold: ours == gold,
    }
    for suffix, chosen in (("", pairs), (" without punctuation", words)):
        for name, test in tests.items():
            right = sum(1 for ours, gold in chosen if ours and test(ours, gold))
            yield name + suffix, Counts(right, len(chosen), len(chosen))
            kind = "labelled" if name == LAS else "unlabelled"
            exact = f"Exact match, {kind},{suffix}" if suffix else f"Exact match, {kind}"
            yield exact, Counts(int(right == len(chosen)), 1, 1)
    right = sum(
        1
        for ours, gold in pairs
        if ours and ours.head == gold.head and ours.label.split(":")[0] == gold.label.split(":")[0]
    )
    yield "LAS without subtypes", Counts(right, len(pairs), len(pairs))


def arc_counts(alignment: Alignment) -> Iterator[tuple[str, Counts]]:
    gold, judged = alignment.graph, alignment.judged_arcs
    groups = {"All arcs": (judged, gold.arcs)}
    if Has.SECONDARY_ARCS in alignment.offers:
        groups["Secondary arcs"] = ([arc for arc in judged if not arc.primary], gold.secondary)
    for name, (ours, wanted) in groups.items():
        labelled = overlap((a.labelled_ends for a in ours), (a.labelled_ends for a in wanted))
        yield f"{name}, labelled", labelled
        yield f"{name}, unlabelled", overlap((a.ends for a in ours), (a.ends for a in wanted))


def _brackets(tree: Tree, counted: Callable[[range], list[int]]) -> Iterator[tuple[int, int, str]]:
    index = TreeIndex(tree)
    for node, span in zip(index.nodes, index.spans, strict=True):
        category = parse_label(node.label).category
        if node.children and category not in WRAPPERS and (words := counted(span)):
            yield words[0], words[-1], "ADVP" if category == "PRT" else category


def bracket_counts(alignment: Alignment) -> Iterator[tuple[str, Counts]]:
    """By EVALB with Collins's parameters. Punctuation is what the gold tags say it is."""
    ours, gold = alignment.ours, alignment.gold
    assert gold.tree
    marks = tuple(w for w, token in enumerate(gold.tokens, 1) if token.tag in EVALB_PUNCTUATION)
    deleted = set(alignment.our_words(marks))

    def kept(words: Iterable[int]) -> list[int]:
        return [word for word in words if word not in deleted]

    proposed = list(_brackets(ours.tree, kept)) if ours.tree else []
    wanted = list(_brackets(gold.tree, lambda span: kept(alignment.our_words(tuple(span)))))
    yield BRACKETS, overlap(proposed, wanted)
    yield (
        "Brackets, unlabelled",
        overlap(
            ((first, last) for first, last, _ in proposed),
            ((first, last) for first, last, _ in wanted),
        ),
    )


def cohens_kappa(pairs: Counter[tuple[Hashable, Hashable]]) -> float | None:
    """Agreement beyond chance, from how often each pair of choices was made."""
    total = pairs.total()
    first: Counter[Hashable] = Counter()
    second: Counter[Hashable] = Counter()
    for (one, other), count in pairs.items():
        first[one] += count
        second[other] += count
    by_chance = sum(count * second[choice] for choice, count in first.items())
    agreed = sum(count for (one, other), count in pairs.items() if one == other)
    return (agreed * total - by_chance) / (total**2 - by_chance) if total**2 > by_chance else None
