"""Labelling arcs with a scheme's ordered rules (section 3.3)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from arcloom.conversion.scheme import FUNCTION_TAGS, Condition, LabelRule, Place, Scheme
from arcloom.conversion.symbols import STRUCTURAL, Symbol, symbol

_ABOUT_THE_PHRASES = ("phrase", "parent", "function", "role")


class Labeller:
    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self._candidates = lru_cache(8192)(self._rules_for)
        self._tag_tests = [
            c for rule in scheme.labels for c in rule.conditions if c.subject.endswith("tag")
        ]
        self._representatives: dict[tuple[bool, ...], str] = {}
        self.representative = lru_cache(1024)(self._representative)

    def _representative(self, tag: str) -> str:
        """One tag for all that no rule tells apart, so that fewer productions are distinct."""
        word = symbol(tag, (), tag)
        answers = tuple(
            test.holds(Place(word, word, word, frozenset())) for test in self._tag_tests
        )
        return self._representatives.setdefault(answers, tag)

    def label(self, place: Place) -> tuple[str, LabelRule]:
        """The label of a child's arc, and the first rule that applies to it."""
        child, parent, roles = place.child, place.parent, place.roles
        key = (child.category, child.functions, parent.category, parent.functions, roles)
        for label, rule, remaining in self._candidates(*key):
            if all(condition.holds(place) for condition in remaining):
                return label, rule
        raise AssertionError("A scheme's last label rule always applies.")

    def _rules_for(
        self,
        category: str,
        functions: tuple[str, ...],
        parent_category: str,
        parent_functions: tuple[str, ...],
        roles: frozenset[str],
    ) -> list[tuple[str, LabelRule, list[Condition]]]:
        """The rules that this much leaves possible, each with its conditions still open."""
        child, parent = symbol(category, functions), symbol(parent_category, parent_functions)
        kept = self._scheme.listed("function-tags")
        tags = "-".join(sorted(tag for tag in functions if tag in kept))
        candidates = []
        for rule in self._scheme.labels:
            remaining = []
            for condition in rule.conditions:
                if condition.subject not in _ABOUT_THE_PHRASES:
                    remaining.append(condition)
                elif not condition.holds(Place(child, parent, parent, roles)):
                    break
            else:
                if tags or FUNCTION_TAGS not in rule.label:
                    candidates.append((rule.label.replace(FUNCTION_TAGS, tags), rule, remaining))
                    if not remaining:
                        break
        return candidates


def structural_roles(
    scheme: Scheme, parent: Symbol, children: Sequence[Symbol], head: int
) -> dict[int, tuple[str, ...]]:
    """The objects among the children of a verb phrase, by place. Empty ones count too."""
    if parent.category != "VP":
        return {}
    objects = [n for n, child in enumerate(children) if n != head and _is_object(scheme, child)]
    # A clause after a predicate is no object: *it is clear [that she left]*.
    predicates = [n for n, child in enumerate(children) if "PRD" in child.functions]
    if predicates:
        objects = [n for n in objects if n < predicates[0] or children[n].category != "SBAR"]
    roles: dict[int, tuple[str, ...]] = dict.fromkeys(objects, ("object",))
    if len(objects) > 1:
        roles[objects[0]] = ("object", "first-object")
    return roles


def _is_object(scheme: Scheme, child: Symbol) -> bool:
    if not STRUCTURAL.issuperset(child.functions):
        return False
    if child.category == "SBAR":
        return child.word not in scheme.listed("adverbial-subordinators")
    return child.category in ("NP", "S", "SQ", "SINV", "SBARQ")
