"""What a phrase is worth for being in the present tree, or for a parser's belief in it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from arcloom.conversion.fitting.grammar import is_verbal
from arcloom.conversion.fitting.present import Piece, Present
from arcloom.conversion.fitting.surface import Surface
from arcloom.model.tree import Tree, TreeIndex, parse_label

#: Beside the grammar's log-probabilities: a bracket of a treebank, and one that a parser guessed.
_ANNOTATED, _GUESSED = 6.0, 3.0
#: Shares of that: for a bracket that has gained or lost words which the correction did not move,
#: for one that only wraps a phrase that has moved, and for one that an earlier correction made.
_STRETCHED, _BARE, _RECENT = 0.25, 0.1, 0.2
#: What it costs to have a new clause without a verb, or an NML in a tree that has none; to adjoin
#: to a phrase that could take the new part itself; and to keep a bracket that has lost its point.
_ODD, _SPARE, _IDLE = 6.0, 4.0, 2.0
#: The least log-probability of a phrase whose children are as the treebank has them.
_ATTESTED = -4.0
_OF_SOME_TREEBANKS = ("NML", "EDITED", "CIT", "TITLE", "HEADING", "CAPTION", "META", "REF")
#: What any new bracket costs in a treebank's tree.
_NEW = 1.5
#: The phrases that usually head another.
_HEADS = {
    "S": ("VP", "S", "SINV", "SQ", "SBARQ", "NP", "ADJP", "PP", "ADVP"),
    "SBAR": ("SBAR", "S", "SINV", "SQ"),
    "NP": ("NP", "NML", "NX", "QP", "ADJP"),
    "NML": ("NP", "NML", "QP"),
    "VP": ("VP",),
    "PP": ("PP",),
    "ADJP": ("ADJP", "QP"),
    "ADVP": ("ADVP",),
}
_CONTENT_HEADS = {
    **_HEADS,
    "VP": ("VP", "NP", "ADJP", "PP", "ADVP", "SBAR", "S", "UCP"),
    "PP": ("PP", "NP", "S", "SBAR", "ADJP", "ADVP"),
}
#: Log-odds below which a parser's opinion of a phrase is not tried, and no longer gets worse.
_UNLIKELY, _HOPELESS = -3.0, -8.0
#: The share of a fault's cost that remains for an arc in which a parser has no trust.
_LEAST_WEIGHT = 0.1


class Beliefs(NamedTuple):
    """What a parser thinks, if the present tree is only its guess."""

    #: The log-odds that the words from one up to another are a phrase.
    span: Callable[[int, int], float] = lambda start, stop: 0.0
    #: The probability of each word's arc, if the arcs are the parser's too.
    sureness: Mapping[int, float] | None = None


def _bits(start: int, stop: int) -> int:
    return (1 << stop) - (1 << start)


def _brackets(tree: Tree) -> set[tuple[str, int, int]]:
    index = TreeIndex(tree)
    nodes = zip(index.nodes, index.spans, strict=True)
    return {(parse_label(n.label).category, s.start, s.stop) for n, s in nodes if n.children}


class Likeness:
    def __init__(
        self, present: Present, surface: Surface, beliefs: Beliefs | None, first: Tree | None
    ) -> None:
        """`first` is the tree before any correction."""
        self._present, self._surface, self._beliefs = present, surface, beliefs
        self._heads = _CONTENT_HEADS if surface.has_content_heads else _HEADS
        self._first = _brackets(first) if first and first != present.tree else None
        self._categories = {old.category for old in present.phrases}
        #: As bits, the words that a phrase may gain or lose and still be the same one.
        self._loose = 0
        for word in surface.moved:
            start, stop = surface.spans[word]
            self._loose |= _bits(start - self._is_mark(start - 1), stop + self._is_mark(stop))
        self._vacated = set() if beliefs else set(filter(self._is_vacated, present.phrases))

    def _is_vacated(self, old: Piece) -> bool:
        """Whether it only adjoined phrases, all of which have moved away."""
        (head,) = (child for child in old.children if child.head == old.head)
        others = [c.head for c in old.children if c is not head and not c.symbol.is_punctuation]
        is_adjunction = head.category == old.category and others and not old.empties
        heads = self._surface.heads
        return bool(is_adjunction) and all(
            word in self._surface.moved and heads[word] != old.head for word in others
        )

    def _is_mark(self, word: int) -> bool:
        return word in self._present.leaves and self._present.leaves[word].symbol.is_punctuation

    def _worth(self, old: Piece) -> float:
        if self._beliefs:
            return _GUESSED
        is_recent = self._first and (old.category, old.start, old.stop) not in self._first
        return _ANNOTATED * _RECENT if is_recent else _ANNOTATED

    def of(
        self,
        category: str,
        span: tuple[int, int],
        head: Piece,
        used: Collection[Piece],
        dependents: Collection[int],
    ) -> tuple[float, Piece | None]:
        """Its worth, and the old phrase that it continues, which is none of those `used`."""
        present, is_unary = self._present, (head.start, head.stop) == span
        score, used = 0.0, (*used, *self._vacated)
        if self._beliefs and (head.is_word or not is_unary):
            score = max(self._beliefs.span(*span), _HOPELESS)
        for old in present.by_span.get(span, ()):
            if old.category == category and old not in used:
                is_bare = old.head in self._surface.moved and len(old.children) == 1
                return score + self._worth(old) * (_BARE if is_bare else 1), old
        if self._is_nested_conjunct(head.head, dependents):
            score -= _ODD
        spine = present.by_head.get(head.head, ())
        if not (alike := [old for old in spine if old.category == category and old not in used]):
            return score - self._cost_of_new(category, head, is_unary, dependents), None
        old = min(alike, key=lambda p: abs(p.start - span[0]) + abs(p.stop - span[1]))
        if is_unary and len(old.children) > 1 and not (old.empties and category != head.category):
            return score - _IDLE, old
        is_stretched = (_bits(old.start, old.stop) ^ _bits(*span)) & ~self._loose
        return score + self._worth(old) * (_STRETCHED if is_stretched else 1), old

    def forgiven(self, usual: float, children: Sequence[str], old: Piece | None) -> float:
        """The grammar's score, unless the treebank has just this phrase, away from any change."""
        if self._beliefs or old is None or [child.kind for child in old.children] != [*children]:
            return usual
        return usual if _bits(old.start - 1, old.stop + 1) & self._loose else max(usual, _ATTESTED)

    def _cost_of_new(
        self, category: str, head: Piece, is_unary: bool, dependents: Collection[int]
    ) -> float:
        """What the grammar cannot see: it knows neither heads nor empty elements."""
        if category == "PRN":
            return -_ODD if head.head in self._surface.parenthetical else _ODD
        has_verb = is_verbal(self._present.leaves[head.head].kind) or "copular" in head.symbol.marks
        is_verbless = category == "S" and not has_verb
        is_foreign = category in _OF_SOME_TREEBANKS and category not in self._categories
        is_misheaded = not head.is_word and head.category not in self._heads.get(
            category, [head.category]
        )
        cost = _ODD * (is_verbless or is_foreign) + 2 * _ODD * is_misheaded
        if self._beliefs:
            return cost
        lacks_marker = category == "SBAR" and is_unary and head.kind != "S^finite"
        # A preposition whose object has left does not become a clause with an elided verb.
        cost += 2 * _ODD * (category == "VP" and is_unary and head.kind == "TO")
        is_spare = category == head.category and self._could_take(head, dependents)
        return cost + _NEW + _ODD * lacks_marker + _SPARE * is_spare

    def _is_nested_conjunct(self, word: int, dependents: Collection[int]) -> bool:
        """In *A, B and C* the three are sisters, although the arcs make a chain of them."""
        conjoined = self._surface.conjoined
        is_conjunct = word in conjoined and self._present.leaves[word].kind != "CC"
        return is_conjunct and not self._beliefs and not conjoined.isdisjoint(dependents)

    def _could_take(self, phrase: Piece, dependents: Collection[int]) -> bool:
        """Penn adjoins to a simple or coordinated noun phrase, and to make a coordination."""
        if phrase.kind == "NP^base":
            return False
        is_coordination = phrase.category == "NP" and any(c.kind == "CC" for c in phrase.children)
        return not is_coordination and self._surface.conjoined.isdisjoint(dependents)

    def is_likely(self, word: int, span: tuple[int, int]) -> bool:
        """Whether a parser believes in a phrase, or its edges are old ones or at a change."""
        present, surface = self._present, self._surface
        if span in present.by_span:
            return True
        if self._beliefs:
            return self._beliefs.span(*span) > _UNLIKELY
        edges = {word, word + 1, *surface.spans[word]}
        for old in present.by_head.get(word, ()):
            edges |= {old.start, old.stop}
        for each in surface.dependents[word]:
            top = present.tops[each]
            has_changed = each in surface.moved or (top.start, top.stop) != surface.spans[each]
            if has_changed or self._is_mark(each):
                edges.update(surface.spans[each])
        return edges.issuperset(span)

    def weight(self, word: int) -> float:
        """How much a word's arc counts. A parser's doubtful one may give way to its tree."""
        if self._beliefs is None or self._beliefs.sureness is None:
            return 1.0
        return _LEAST_WEIGHT + (1 - _LEAST_WEIGHT) * self._beliefs.sureness[word] ** 2
