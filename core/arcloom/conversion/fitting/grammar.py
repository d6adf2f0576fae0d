"""How usual a phrase is in Penn treebanks. It decides among the trees that give the same arcs.

It knows nothing of any scheme, so it serves them all.
"""

from __future__ import annotations

import gzip
import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from math import log

from arcloom.model.tree import Tree, TreeIndex, parse_label
from arcloom_resources import resource

FORMAT_VERSION = 1
SHIPPED = resource("models", "phrases.json.gz")
#: Stands before the first child of a phrase and after the last.
_EDGE = "|"
_VERB_FORMS = {
    **dict.fromkeys(("VBD", "VBP", "VBZ", "MD"), "finite"),
    **{tag: tag for tag in ("TO", "VB", "VBG", "VBN")},
}
_POSTMODIFIERS = frozenset({"NP", "PP", "SBAR", "S", "VP", "PRN", "RRC"})
_KINDS_OF_WORD = {
    **{("RB", word): "RB^not" for word in ("not", "n't", "n’t")},
    **{
        ("IN", word): "IN^that"
        for word in ("that", "whether", "if", "because", "while", "although", "though", "unless")
    },
}
_KINDS_OF_CHILD = 120
_RAREST_WORD = 8

Functions = tuple[str, ...]


def category_of(kind: str) -> str:
    return kind.partition("^")[0]


def kind_of_word(tag: str, word: str) -> str:
    """A tag, refined for the words that stand in other places than the rest."""
    return _KINDS_OF_WORD.get((tag, word.lower()), tag)


@lru_cache(maxsize=50_000)
def kind_of(category: str, children: tuple[str, ...]) -> str:
    """A category, refined by what its children show: `VP^TO`, `S^finite`, `NP^base`."""
    if category in ("VP", "S"):
        for child in children:
            inner, _, form = child.partition("^")
            if form := _VERB_FORMS.get(inner, "") or (form if inner in ("VP", category) else ""):
                return f"{category}^{form}"
    elif category == "NP":
        if children[-1] == "POS":
            return "NP^POS"
        if all(child == "NP^POS" or category_of(child) not in _POSTMODIFIERS for child in children):
            return "NP^base"
    return category


def _context(parent: str, child: str, precedes_verb: bool) -> str:
    return f"{parent} {child} {'<' if precedes_verb else '>'}"


def is_verbal(kind: str) -> bool:
    return kind.startswith("VP") or kind in _VERB_FORMS


def count_phrases(trees: Iterable[Tree]) -> bytes:
    """The contents of a grammar's file."""
    following: defaultdict[str, Counter[str]] = defaultdict(Counter)
    functions: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for tree in trees:
        index = TreeIndex(tree.body)
        kinds = [kind_of_word(parse_label(n.label).category, n.word) for n in index.nodes]
        for address in reversed(range(len(kinds))):
            children = [child for child in index.children[address] if index.spans[child]]
            if not children:
                continue
            category, below = kinds[address], tuple(kinds[child] for child in children)
            kinds[address] = kind = kind_of(category, below)
            if below == (kind,):
                continue
            sequence = (_EDGE, _EDGE, *below, _EDGE)
            for first, second, third in zip(sequence, sequence[1:], sequence[2:], strict=False):
                for history in (kind, f"{kind} {second}", f"{kind} {first} {second}"):
                    following[history][third] += 1
            for place, child in enumerate(children):
                if index.children[child]:
                    tags = "-".join(parse_label(index.nodes[child].label).functions)
                    context = _context(
                        category, kinds[child], any(map(is_verbal, below[place + 1 :]))
                    )
                    word = index.nodes[index.words[index.spans[child].start - 1]].word.lower()
                    functions[context][tags] += 1
                    functions[f"{context} {word}"][tags] += 1
        following[""][kinds[0]] += 1
    tables = {
        "format": FORMAT_VERSION,
        "following": {key: counts for key, counts in following.items() if counts.total() > 2},
        "functions": {
            key: counts for key, counts in functions.items() if counts.total() >= _RAREST_WORD
        },
    }
    return gzip.compress(json.dumps(tables, sort_keys=True).encode(), mtime=0)


class PhraseGrammar:
    """All its scores are natural logarithms of probabilities."""

    def __init__(self, data: bytes) -> None:
        tables = json.loads(gzip.decompress(data))
        self._following: dict[str, dict[str, int]] = tables["following"]
        self._functions: dict[str, dict[str, int]] = tables["functions"]
        self._parents: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for kind, counts in self._following.items():
            for child, count in counts.items() if kind and " " not in kind else ():
                self._parents[child][category_of(kind)] += count
        self.rule = lru_cache(50_000)(self._rule)
        self.next_child = lru_cache(50_000)(self._next_child)
        self.parents = lru_cache(1024)(self._likeliest_parents)
        self.functions = lru_cache(10_000)(self._function_scores)

    def _smoothed(self, history: str, child: str, fallback: float) -> float:
        """Witten and Bell's: the more kinds of child a history has had, the less it is trusted."""
        counts = self._following.get(history)
        if not counts:
            return fallback
        return (counts.get(child, 0) + len(counts) * fallback) / (
            sum(counts.values()) + len(counts)
        )

    def _next_child(self, kind: str, first: str, second: str, child: str) -> float:
        chance = 1 / _KINDS_OF_CHILD
        for history in (kind, f"{kind} {second}", f"{kind} {first} {second}"):
            chance = self._smoothed(history, child, chance)
        return log(chance)

    def _rule(self, category: str, children: tuple[str, ...]) -> tuple[str, float]:
        """The kind of a phrase with these children, and their score given that kind."""
        kind, sequence = kind_of(category, children), (_EDGE, _EDGE, *children, _EDGE)
        steps = zip(sequence, sequence[1:], sequence[2:], strict=False)
        return kind, sum(self.next_child(kind, *step) for step in steps)

    def top(self, kind: str) -> float:
        return log(self._smoothed("", kind, 1 / _KINDS_OF_CHILD))

    def _likeliest_parents(self, child: str) -> tuple[str, ...]:
        counts = self._parents.get(child) or Counter({"NP": 1, "X": 1})
        least = counts.total() / 300
        return tuple(category for category, count in counts.most_common(8) if count >= least)

    @lru_cache(maxsize=10_000)  # noqa: B019 (there is one grammar, and it stays)
    def among(self, category: str, child: str) -> float:
        """The score of a child somewhere in a phrase, whatever its sisters are."""
        total = sum(counts[category] for counts in self._parents.values())
        return log((self._parents.get(child, Counter())[category] + 0.3) / (total + 30))

    @lru_cache(maxsize=1024)  # noqa: B019
    def prior(self, kind: str) -> float:
        total = sum(counts.total() for counts in self._parents.values())
        return log((self._parents.get(kind, Counter()).total() + 1) / total)

    def _function_scores(
        self, parent: str, child: str, precedes_verb: bool, first_word: str = ""
    ) -> dict[Functions, float]:
        """The function tags that such a child is seen with, the likeliest first."""
        context = _context(parent, child, precedes_verb)
        general = self._functions.get(context) or {"": 1}
        own = self._functions.get(f"{context} {first_word}", {})
        total, weight = sum(general.values()), sum(own.values()) + 4
        chances = {tags: (own.get(tags, 0) + 4 * n / total) / weight for tags, n in general.items()}
        ranked = sorted(chances.items(), key=lambda each: -each[1])
        return {tuple(filter(None, tags.split("-"))): log(chance) for tags, chance in ranked}


@cache
def shipped_grammar() -> PhraseGrammar:
    return PhraseGrammar(SHIPPED.read_bytes())
