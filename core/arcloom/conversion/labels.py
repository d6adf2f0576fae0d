"""Labelling arcs with a scheme's ordered rules (section 3.3)."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.conversion.scheme import FUNCTION_TAGS, LabelRule, Scheme
from arcloom.conversion.symbols import STRUCTURAL, Symbol


class Labeller:
    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self._known: dict[tuple[object, ...], tuple[str, LabelRule]] = {}

    def label(
        self, child: Symbol, parent: Symbol, head: Symbol, roles: frozenset[str]
    ) -> tuple[str, LabelRule]:
        """The label of a child's arc, and the first rule that applies to it."""
        key = (
            child,
            parent.category,
            parent.functions,
            head.category,
            head.functions,
            head.word,
            roles,
        )
        if key not in self._known:
            self._known[key] = self._apply_rules(child, parent, head, roles)
        return self._known[key]

    def _apply_rules(
        self, child: Symbol, parent: Symbol, head: Symbol, roles: frozenset[str]
    ) -> tuple[str, LabelRule]:
        kept = self._scheme.listed("function-tags")
        tags = "-".join(sorted(tag for tag in child.functions if tag in kept))
        rule = next(
            rule
            for rule in self._scheme.labels
            if (tags or FUNCTION_TAGS not in rule.label)
            and all(condition.holds(child, parent, head, roles) for condition in rule.conditions)
        )
        return rule.label.replace(FUNCTION_TAGS, tags), rule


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
