"""Dependency patterns in a subset of Grew's syntax, which docs/search.md describes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence, Token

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


class PatternError(ValueError):
    """The pattern cannot be understood. The message is written for the user."""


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
        self.expressions: list[re.Pattern[str]] = []
        for value in re.findall(_VALUE, text):
            if value.startswith('re"'):
                try:
                    self.expressions.append(re.compile(value[3:-1]))
                except re.error as error:
                    raise PatternError(f"{value} is no regular expression: {error}.") from None
            else:
                self.literals.add(
                    re.sub(r"\\(.)", r"\1", value[1:-1]) if value[0] == '"' else value
                )

    def __contains__(self, value: str | None) -> bool:
        if value in self.literals or not self.expressions:
            return value in self.literals
        return value is not None and any(e.fullmatch(value) for e in self.expressions)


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
        asked = (e for e in self.labels.expressions if e.pattern.startswith(_SECONDARY))
        return label in self.labels.literals or any(e.fullmatch(label) for e in asked)


@dataclass
class _Section:
    nodes: dict[str, list[Callable[[Token], bool]]] = field(default_factory=dict)
    edges: list[_Edge] = field(default_factory=list)
    tests: list[Test] = field(default_factory=list)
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
            left, sign, right = match.groups()
            left, right = (left, right) if "<" in sign else (right, left)
            self._add_test(
                lambda s, b: (
                    s.position(b[left]) < s.position(b[right])
                    if len(sign) == 2
                    else b[left] + 1 == b[right] > 0
                ),
                left,
                right,
            )
        else:
            raise PatternError(f"“{clause}” is no node such as V [upos=VERB], edge or constraint.")

    def _add_test(self, test: Test, *names: str) -> None:
        self.tests.append(test)
        for name in names:
            self.nodes.setdefault(name, [])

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

    def _bind(self, sentence: Sentence, binding: Binding, name: str, node: int) -> Binding | None:
        if name == "*" or binding.get(name) == node:
            return binding
        if name in binding or node in binding.values() or not self._fits(sentence, name, node):
            return None
        return {**binding, name: node}

    def matches(self, sentence: Sentence, given: Binding) -> Iterator[Match]:
        """Every way to extend `given`. Different names never stand for the same node."""
        if all(self._fits(sentence, name, given[name]) for name in self.nodes if name in given):
            yield from self._extend(sentence, Match(given, {}), self.edges)

    def _extend(self, sentence: Sentence, match: Match, edges: list[_Edge]) -> Iterator[Match]:
        if edges:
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
                    yield from self._extend(sentence, longer, edges[1:])
        elif free := [name for name in self.nodes if name not in match.nodes]:
            for node in sentence.nodes():
                if (bound := self._bind(sentence, match.nodes, free[0], node)) is not None:
                    yield from self._extend(sentence, Match(bound, match.arcs), edges)
        elif all(test(sentence, match.nodes) for test in self.tests):
            yield match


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
