"""The arcs that no single phrase decides: fixed expressions, function words and punctuation."""

from __future__ import annotations

from functools import lru_cache

from arcloom.conversion.labels import Labeller
from arcloom.conversion.nodes import NOTHING, Node
from arcloom.conversion.scheme import Place, Scheme
from arcloom.conversion.universal_marks import mark_heads
from arcloom.model.graph import ROOT, Arc

_STANDS_FOR_IT = "the first word of a fixed expression stands for it"


class _Arcs:
    def __init__(self, arcs: list[Arc], tops: list[Node], labeller: Labeller) -> None:
        self.arcs, self.tops, self._labeller = arcs, tops, labeller
        self.leaves = {n.word: n for n in tops[0].walk() if n.word and not n.children}

    def head(self, word: int) -> int:
        return self.arcs[word - 1].head

    def roles(self, word: int) -> frozenset[str]:
        link = self.tops[word].link
        return link.roles if link else frozenset()

    def move(self, word: int, head: int, reason: str, role: str = "") -> None:
        """With a role, the word is labelled anew."""
        top = self.tops[word]
        assert top.link
        top.link = top.link._replace(head_reason=reason)
        if role:
            roles = frozenset({role})
            label, rule = self._labeller.label(Place(top.symbol, NOTHING, NOTHING, roles))
            top.link = top.link._replace(label=label, roles=roles, label_rule=rule)
        self.arcs[word - 1] = Arc(head, word, top.link.label)


def adjust(arcs: list[Arc], tops: list[Node], scheme: Scheme, labeller: Labeller) -> None:
    """Changes the arcs, and the links that explain them."""
    steps = (
        (_join_fixed_expressions, scheme.listed("fixed-expressions")),
        (_move_conjunctions, scheme.switch("coordination") == "universal"),
        (_lift_from_function_words, scheme.listed("childless-labels")),
        (_move_punctuation, scheme.switch("punctuation") == "universal"),
    )
    if arcs and (wanted := [step for step, is_wanted in steps if is_wanted]):
        work = _Arcs(arcs, tops, labeller)
        for step in wanted:
            step(work, scheme)


@lru_cache(8)
def _by_first_word(expressions: tuple[str, ...]) -> dict[str, list[list[str]]]:
    found: dict[str, list[list[str]]] = {}
    for words in sorted((each.split("_") for each in expressions), key=len, reverse=True):
        found.setdefault(words[0], []).append(words)
    return found


def _join_fixed_expressions(work: _Arcs, scheme: Scheme) -> None:
    """*[because of] rain*: the first word heads the others, if they only serve one phrase."""
    expressions = _by_first_word(scheme.listed("fixed-expressions"))
    forms = [work.leaves[word].source.word.lower() for word in sorted(work.leaves)]
    done = 0
    for first, form in enumerate(forms, 1):
        for parts in expressions.get(form, ()) if first > done else ():
            words = range(first, first + len(parts))
            if forms[first - 1 : words[-1]] == parts and _join(work, words):
                done = words[-1]
                break


def _join(work: _Arcs, words: range) -> bool:
    first = words[0]
    outward = [word for word in words if work.head(word) not in words]
    heads = {work.head(word) for word in outward}
    below = [a.dependent for a in work.arcs if a.head in words and a.dependent not in words]
    # In *so that is why*, *that* is a subject, and has nothing to do with *so*.
    has_argument = any(work.roles(word) & {"subject", "object"} for word in outward[1:])
    if len(heads) > 1 or ROOT in heads or has_argument:
        return False
    main = outward[-1]
    if main != first:
        if any(work.tops[word].category in ("NP", "S") for word in below):
            return False
        own, other = work.tops[first].link, work.tops[main].link
        assert own and other
        work.tops[first].link = other._replace(dependent=own.dependent, head=own.head)
        role = "idiom" if work.tops[main].category == "PP" and main == words[-1] else ""
        work.move(first, work.head(main), _STANDS_FOR_IT, role)
    for word in below:
        work.move(word, first, _STANDS_FOR_IT)
    for word in words[1:]:
        work.move(word, first, "the first word heads a fixed expression", "fixed")
    return True


def _move_conjunctions(work: _Arcs, scheme: Scheme) -> None:
    """*seals [and] gulls*."""
    for head, word, _, _ in work.arcs:
        if "conjunction" in work.roles(word):
            later = (a.dependent for a in work.arcs[word:] if a.head == head)
            if conjunct := next((w for w in later if "conjunct" in work.roles(w)), None):
                work.move(word, conjunct, "a conjunction depends on the conjunct after it")


def _lift_from_function_words(work: _Arcs, scheme: Scheme) -> None:
    """*but [also] gulls*. Only a conjunct, or more of the same word, stays below such a word."""
    childless = scheme.listed("childless-labels")
    for head, word, _, _ in work.arcs:
        if work.roles(word).isdisjoint(("conjunct", "fixed", "broken")):
            while head and work.arcs[head - 1].label.lower().partition(":")[0] in childless:
                head = work.head(head)
            if head not in (ROOT, work.head(word)):
                work.move(word, head, "a function word takes no dependent, so its head does")


def _move_punctuation(work: _Arcs, scheme: Scheme) -> None:
    marks = {w: n.category for w, n in sorted(work.leaves.items()) if n.symbol.is_punctuation}
    for word, head, reason in mark_heads(work.arcs, marks):
        work.move(word, head, reason)
