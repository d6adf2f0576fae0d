"""What one sentence adds to each score, as counts of matched, proposed and gold items."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator

from arcloom.comparison.alignment import Alignment
from arcloom.model.graph import Arc
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence
from arcloom.model.tree import WRAPPERS, Tree, TreeIndex, parse_label
from arcloom.roles.head_words import head_words, with_heads

#: For one sentence: items that match, items that the system proposed, items in the gold data.
Counts = tuple[int, int, int]

UAS, LAS = "UAS", "LAS"
SECONDARY, BRACKETS = "Secondary arcs, labelled", "Brackets, labelled"
ROLES = "Roles on head words"
_EVALB_DELETED = frozenset({",", ":", "``", "''", "."})


def summed(*counts: Counts) -> Counts:
    matched, system, gold = map(sum, zip((0, 0, 0), *counts, strict=True))
    return matched, system, gold


def overlap(ours: Iterable[Hashable], gold: Iterable[Hashable]) -> Counts:
    left, right = Counter(ours), Counter(gold)
    return (left & right).total(), left.total(), right.total()


def is_punctuation(form: str) -> bool:
    """As in the CoNLL-X task, by its characters; the Treebank's `` counts too."""
    return all(unicodedata.category(character)[0] == "P" or character == "`" for character in form)


def attachment_counts(alignment: Alignment) -> Iterator[tuple[str, Counts]]:
    sentence = alignment.ours
    pairs = [
        (sentence.graph.primary.get(word), arc) for word, arc in alignment.graph.primary.items()
    ]
    words = [pair for pair in pairs if not is_punctuation(sentence.token(pair[1].dependent).form)]
    tests: dict[str, Callable[[Arc, Arc], bool]] = {
        UAS: lambda ours, gold: ours.head == gold.head,
        LAS: lambda ours, gold: ours == gold,
    }
    for suffix, chosen in (("", pairs), (" without punctuation", words)):
        for name, test in tests.items():
            right = sum(1 for ours, gold in chosen if ours and test(ours, gold))
            yield name + suffix, (right, len(chosen), len(chosen))
            kind = "labelled" if name == LAS else "unlabelled"
            exact = f"Exact match, {kind}{suffix and ','}{suffix}"
            yield exact, (int(right == len(chosen)), 1, 1)
    right = sum(
        1
        for ours, gold in pairs
        if ours and ours.head == gold.head and ours.label.split(":")[0] == gold.label.split(":")[0]
    )
    yield "LAS without subtypes", (right, len(pairs), len(pairs))


def arc_counts(alignment: Alignment) -> Iterator[tuple[str, Counts]]:
    gold = alignment.graph
    judged = [
        a for a in alignment.ours.graph.arcs if a.dependent < 0 or a.dependent in gold.primary
    ]
    groups = {"All arcs": (judged, gold.arcs)}
    if alignment.has_secondary:
        groups["Secondary arcs"] = ([arc for arc in judged if not arc.primary], gold.secondary)
    else:
        groups["All arcs"] = ([arc for arc in judged if arc.primary], gold.arcs)
    for name, (ours, wanted) in groups.items():
        for kind, width in (("labelled", 3), ("unlabelled", 2)):
            yield f"{name}, {kind}", overlap((a[:width] for a in ours), (a[:width] for a in wanted))


def _brackets(tree: Tree, counted: Callable[[range], list[int]]) -> Iterator[tuple[int, int, str]]:
    index = TreeIndex(tree)
    for node, span in zip(index.nodes, index.spans, strict=True):
        category = parse_label(node.label).category
        if node.children and category not in WRAPPERS and (words := counted(span)):
            yield words[0], words[-1], "ADVP" if category == "PRT" else category


def bracket_counts(alignment: Alignment) -> Iterator[tuple[str, Counts]]:
    """By EVALB with Collins's parameters. Punctuation is what the gold tags say it is."""
    ours, gold = alignment.ours, alignment.gold
    assert ours.tree and gold.tree
    marks = tuple(w for w, token in enumerate(gold.tokens, 1) if token.tag in _EVALB_DELETED)
    deleted = set(alignment.our_words(marks))

    def kept(words: Iterable[int]) -> list[int]:
        return [word for word in words if word not in deleted]

    proposed = list(_brackets(ours.tree, kept))
    wanted = list(_brackets(gold.tree, lambda span: kept(alignment.our_words(tuple(span)))))
    yield BRACKETS, overlap(proposed, wanted)
    yield "Brackets, unlabelled", overlap((b[:2] for b in proposed), (b[:2] for b in wanted))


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


def role_counts(sentence: Sentence, gold: Iterable[Proposition]) -> Iterator[tuple[str, Counts]]:
    """A role is right if predicate, label and head words are; spans count by their head words."""
    on_our_graph = with_heads(sentence.graph, gold)
    ours, wanted = (
        [
            (p.predicate, a.role, a.heads or head_words(sentence.graph, a.span))
            for p in side
            for a in p.arguments
        ]
        for side in (sentence.propositions, on_our_graph)
    )
    yield ROLES, overlap(ours, wanted)
