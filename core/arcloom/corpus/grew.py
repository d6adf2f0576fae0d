"""Dependency patterns in a subset of Grew's syntax, which docs/search.md describes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from arcloom.corpus.expressions import Expression, PatternError
from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence, Token

__all__ = ["Match", "Pattern", "PatternError"]

_NAME = r"[A-Za-z_]\w*"
_STRING = r'"(?:[^"\\]|\\.)*"'
_VALUE = rf'(?:re{_STRING}|{_STRING}|[^\s|,;"\[\]{{}}]+)'
_VALUES = rf"{_VALUE}(?:\s*\|\s*{_VALUE})*"
_SECTION = re.compile(rf'\s*(pattern|without|global)\s*\{{((?:{_STRING}|[^{{}}"])*)\}}\s*')
_CLAUSE = re.compile(rf'(?:{_STRING}|\[(?:{_STRING}|[^\]"])*\]|[^;\n"\[])+|["\[]')
_NODE = re.compile(rf"({_NAME})\s*\[(.*)\]", re.DOTALL)
_EDGE = re.compile(rf"(?:({_NAME})\s*:\s*)?({_NAME}|\*)\s*(?:-\[(\^?)(.*)\])?->(>?)\s*({_NAME}|\*)")
_ORDER = re.compile(rf"({_NAME})\s*(<<|>>|<|>)\s*({_NAME})")
_EQUALITY = re.compile(rf"({_NAME})\.({_NAME})\s*(=|<>)\s*(?:({_NAME})\.({_NAME})|({_VALUES}))")
_FEATURE = re.compile(rf"\s*(!?)([\w\[\]]+)\s*(?:(=|<>)\s*({_VALUES}))?\s*(?:,|\Z)")
_COLUMNS = ("form", "lemma", "upos", "xpos", "tag")
_SECONDARY = "E:"

Binding = dict[str, int]
Test = Callable[[Sentence, Binding], bool]


class Match(NamedTuple):
    nodes: Binding
    #: By edge name; an edge without one is `1`, `2`… in the order of the pattern.
    arcs: dict[str, Arc]


class _Values:
    """`a|"b c"|re"d.*"`."""

    def __init__(self, text: str) -> None:
        if not re.fullmatch(_VALUES, text.strip()):
            raise PatternError(f"“{text}” is not a list of values such as nsubj|obj.")
        self.literals: set[str] = set()
        self.expressions: list[Expression] = []
        for value in re.findall(_VALUE, text):
            if value.startswith('re"'):
                self.expressions.append(Expression(value[3:-1], value, whole=True))
            else:
                self.literals.add(
                    re.sub(r"\\(.)", r"\1", value[1:-1]) if value[0] == '"' else value
                )

    def __contains__(self, value: str | None) -> bool:
        if value in self.literals or not self.expressions:
            return value in self.literals
        return value is not None and any(e.matches(value) for e in self.expressions)


def _feature(token: Token, name: str) -> str | None:
    if name in _COLUMNS:
        value: str = getattr(token, name)
        return None if value == "_" and name != "form" else value
    for item in f"{token.feats}|{token.misc}".split("|"):
        key, _, value = item.partition("=")
        if key == name:
            return value
    return None


class _Edge(NamedTuple):
    name: str
    head: str
    dependent: str
    labels: _Values | None
    negated: bool

    def accepts(self, arc: Arc) -> bool:
        if self.labels is None:
            return arc.primary
        if self.negated:
            return arc.primary and arc.label not in self.labels
        if arc.primary:
            return arc.label in self.labels
        # A regular expression asks for secondary arcs only if it says so.
        label = _SECONDARY + arc.label
        asked = (e for e in self.labels.expressions if e.text.startswith(_SECONDARY))
        return label in self.labels.literals or any(e.matches(label) for e in asked)


class _Constraint(NamedTuple):
    """A condition on two nodes, such as `A << B`."""

    first: str
    second: str
    test: Test

    def allows(self, sentence: Sentence, binding: Binding) -> bool:
        """True also while one of the nodes is still free."""
        is_bound = self.first in binding and self.second in binding
        return not is_bound or self.test(sentence, binding)


@dataclass
class _Section:
    nodes: dict[str, list[Callable[[Token], bool]]] = field(default_factory=dict)
    edges: list[_Edge] = field(default_factory=list)
    #: By the name of either node.
    constraints: dict[str, list[_Constraint]] = field(default_factory=dict)
    #: Sets of strings of which a matching sentence's text must hold one each.
    needles: list[set[str]] = field(default_factory=list)

    def add(self, clause: str) -> None:
        if match := _EDGE.fullmatch(clause):
            self._add_edge(*match.groups())
        elif match := _NODE.fullmatch(clause):
            self._add_features(match[1], match[2])
        elif match := _EQUALITY.fullmatch(clause):
            self._add_equality(*match.groups())
        elif match := _ORDER.fullmatch(clause):
            self._add_order(*match.groups())
        else:
            raise PatternError(f"“{clause}” is no node such as V [upos=VERB], edge or constraint.")

    def _add_test(self, test: Test, first: str, second: str) -> None:
        for name in (first, second):
            self.nodes.setdefault(name, [])
            self.constraints.setdefault(name, []).append(_Constraint(first, second, test))

    def _add_order(self, left: str, sign: str, right: str) -> None:
        if sign in (">", ">>"):
            left, right = right, left

        def precedes(sentence: Sentence, binding: Binding) -> bool:
            return sentence.position(binding[left]) < sentence.position(binding[right])

        def directly_precedes(sentence: Sentence, binding: Binding) -> bool:
            # Empty nodes have negative numbers, and are next to no word.
            return binding[right] > 0 and binding[left] + 1 == binding[right]

        self._add_test(precedes if sign in ("<<", ">>") else directly_precedes, left, right)

    def _add_edge(
        self, name: str, head: str, negated: str, labels: str | None, closure: str, dependent: str
    ) -> None:
        if closure:
            if labels or "*" in (head, dependent):
                raise PatternError("->> stands between two named nodes and takes no label.")
            self._add_test(lambda s, b: b[head] in s.graph.ancestors(b[dependent]), head, dependent)
            return
        values = None if labels is None else _Values(labels)
        self.edges.append(
            _Edge(name or str(len(self.edges) + 1), head, dependent, values, bool(negated))
        )
        for node in {head, dependent} - {"*"}:
            self.nodes.setdefault(node, [])
        if values and not (negated or values.expressions):
            self.needles.append({label.removeprefix(_SECONDARY) for label in values.literals})

    def _add_features(self, node: str, text: str) -> None:
        self.nodes.setdefault(node, [])
        position = 0
        while text[position:].strip():
            if not (match := _FEATURE.match(text, position)):
                raise PatternError(f"“{text[position:].strip()}” is no feature such as upos=VERB.")
            self._add_feature(node, *match.groups())
            position = match.end()

    def _add_feature(self, node: str, absent: str, name: str, sign: str, text: str | None) -> None:
        values = None if text is None or text == "*" else _Values(text)

        def holds(token: Token) -> bool:
            value = _feature(token, name)
            if values is None:
                return (value is None) == bool(absent)
            return value is not None and (value in values) == (sign == "=")

        self.nodes.setdefault(node, []).append(holds)
        if values and sign == "=" and not values.expressions:
            self.needles.append(values.literals)

    def _add_equality(
        self, node: str, name: str, sign: str, other: str, other_name: str, text: str
    ) -> None:
        if text:
            self._add_feature(node, "", name, sign, text)
            return

        def holds(sentence: Sentence, binding: Binding) -> bool:
            left = _feature(sentence.token(binding[node]), name)
            right = _feature(sentence.token(binding[other]), other_name)
            return None not in (left, right) and (left == right) == (sign == "=")

        self._add_test(holds, node, other)

    def _fits(self, sentence: Sentence, name: str, node: int) -> bool:
        tests = self.nodes[name]
        return all(node != ROOT and test(sentence.token(node)) for test in tests)

    def _allows(self, sentence: Sentence, binding: Binding, name: str) -> bool:
        """Whether the constraints between this node and the others that are bound hold."""
        if name not in self.constraints:
            return True
        checkpoint()
        return all(constraint.allows(sentence, binding) for constraint in self.constraints[name])

    def _bind(self, sentence: Sentence, binding: Binding, name: str, node: int) -> Binding | None:
        if name == "*" or binding.get(name) == node:
            return binding
        if name in binding or node in binding.values() or not self._fits(sentence, name, node):
            return None
        bound = {**binding, name: node}
        return bound if self._allows(sentence, bound, name) else None

    def matches(self, sentence: Sentence, given: Binding) -> Iterator[Match]:
        """Every way to extend `given`. Different names never stand for the same node."""
        for name in self.nodes:
            if name in given and not (
                self._fits(sentence, name, given[name]) and self._allows(sentence, given, name)
            ):
                return
        candidates: list[tuple[str, list[int]]] | None = None
        for match in self._bind_edges(sentence, Match(given, {}), self.edges):
            # Every match of the edges leaves the same nodes free.
            if candidates is None:
                free = [name for name in self.nodes if name not in match.nodes]
                candidates = [(name, self._candidates(sentence, name)) for name in free]
                if not all(nodes for _, nodes in candidates):
                    return
            for binding in self._bind_free(sentence, match.nodes, candidates):
                yield Match(binding, match.arcs)

    def _candidates(self, sentence: Sentence, name: str) -> list[int]:
        nodes = sentence.nodes()
        for test in self.nodes[name]:
            checkpoint()
            nodes = [node for node in nodes if test(sentence.token(node))]
        return nodes

    def _bind_edges(self, sentence: Sentence, match: Match, edges: list[_Edge]) -> Iterator[Match]:
        checkpoint()
        if not edges:
            yield match
            return
        edge = edges[0]
        head = match.nodes.get(edge.head)
        for arc in sentence.graph.arcs:
            if (head is not None and arc.head != head) or not edge.accepts(arc):
                continue
            bound = self._bind(sentence, match.nodes, edge.head, arc.head)
            if bound is not None:
                bound = self._bind(sentence, bound, edge.dependent, arc.dependent)
            if bound is not None:
                longer = Match(bound, {**match.arcs, edge.name: arc})
                yield from self._bind_edges(sentence, longer, edges[1:])

    def _bind_free(
        self, sentence: Sentence, binding: Binding, candidates: list[tuple[str, list[int]]]
    ) -> Iterator[Binding]:
        """Bind the nodes that are on no edge, each to one of the words that have its features."""
        checkpoint()
        if not candidates:
            yield binding
            return
        name, nodes = candidates[0]
        for node in nodes:
            bound = {**binding, name: node}
            if node not in binding.values() and self._allows(sentence, bound, name):
                yield from self._bind_free(sentence, bound, candidates[1:])


_GLOBALS: dict[str, Callable[[Sentence], bool]] = {
    "is_projective": lambda sentence: not sentence.graph.non_projective(),
    "is_not_projective": lambda sentence: bool(sentence.graph.non_projective()),
    "is_tree": lambda sentence: sentence.graph.is_tree(),
    "is_not_tree": lambda sentence: not sentence.graph.is_tree(),
}


class Pattern:
    def __init__(self, text: str) -> None:
        self._pattern = _Section()
        self._without: list[_Section] = []
        self._globals: list[Callable[[Sentence], bool]] = []
        if not re.match(r"\s*(pattern|without|global)\s*\{", text):
            text = f"pattern {{ {text} }}"
        position = 0
        while position < len(text):
            if not (section := _SECTION.match(text, position)):
                raise PatternError("Expected pattern { … }, without { … } or global { … }.")
            clauses = [clause.strip() for clause in _CLAUSE.findall(section[2]) if clause.strip()]
            self._add(section[1], clauses)
            position = section.end()
        if not (self._pattern.nodes or self._pattern.edges or self._globals or self._without):
            raise PatternError("The pattern is empty. Try V -[SBJ]-> S.")

    def _add(self, kind: str, clauses: list[str]) -> None:
        if kind == "without":
            self._without.append(_Section())
        for clause in clauses:
            if kind != "global":
                (self._pattern if kind == "pattern" else self._without[-1]).add(clause)
            elif clause in _GLOBALS:
                self._globals.append(_GLOBALS[clause])
            else:
                raise PatternError(f"“{clause}” is not one of {', '.join(_GLOBALS)}.")

    @property
    def needles(self) -> list[set[str]]:
        return self._pattern.needles

    @property
    def node_names(self) -> list[str]:
        return sorted(self._pattern.nodes)

    @property
    def edge_names(self) -> dict[str, str]:
        """Each edge's name, with how to show it."""
        return {edge.name: f"{edge.head} → {edge.dependent}" for edge in self._pattern.edges}

    def matches(self, sentence: Sentence) -> Iterator[Match]:
        if all(holds(sentence) for holds in self._globals):
            for match in self._pattern.matches(sentence, {}):
                if not any(next(s.matches(sentence, match.nodes), None) for s in self._without):
                    yield match
