"""Tree patterns in the syntax of tgrep2, which docs/tree-patterns.md describes.

nltk decides what each relation, such as `<<` or `$..`, means. The pattern around the relations is
read here, because nltk cannot be stopped within a pattern, fails on most node labels, and tries
only the first node for the rest.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from typing import Any, NamedTuple

from arcloom.corpus.expressions import Expression, PatternError
from arcloom.formats.problems import quoted
from arcloom.interruption import checkpoint
from arcloom.model.tree import TreeIndex

_NAME = r"[^][ \t\r\n;:.,&|<>()$!@%'^=]+"
_TOKEN = re.compile(
    rf"""(?P<blank>[ \t\r\n]+|\#.*)
    |(?P<relation>[$%,.<>][-%,.<>0-9':]*)
    |(?P<label>=[A-Za-z0-9]+)
    |(?P<definition>@\s+{_NAME})
    |(?P<macro>@{_NAME})
    |(?P<position>N\([0-9,\s]*\))
    |(?P<string>(?:i@)?"(?:[^"\\\n\r]|\\.)*")
    |(?P<expression>(?:i@)?/(?:[^/\\\n\r]|\\.)*/)
    |(?P<name>(?!"){_NAME})
    |(?P<mark>.)""",
    re.VERBOSE,
)
_NODE_KINDS = ("label", "macro", "position", "string", "expression", "name")

#: An `nltk.ParentedTree`, or a `_Word`.
Node = Any
Labels = dict[str, Node]
#: Given a node and the labels so far: the labels afterwards, for each way in which it fits.
Test = Callable[[Node, Labels], Iterable[Labels]]


class _Word(str):
    """A word that is an object of its own, so that a label tells it from an equal word."""


class _Token(NamedTuple):
    #: The name of a group of `_TOKEN`, "end", or for a mark such as `(` the mark itself.
    kind: str
    text: str


class TreePattern:
    def __init__(self, text: str) -> None:
        self._test = _Reader(text).patterns()

    def matches(self, index: TreeIndex) -> Iterator[int]:
        """The address of each node that fits. A word has the address of its tag."""
        from nltk.tree import ParentedTree

        nodes: dict[int, Node] = {}
        for address, node in reversed(list(enumerate(index.nodes))):
            children = [nodes[child] for child in index.children[address]]
            nodes[address] = ParentedTree(node.label, children or [_Word(node.word)])
        for address, children in enumerate(index.children):
            if _fits(self._test, nodes[address], {}):
                yield address
            if not children and _fits(self._test, nodes[address][0], {}):
                yield address


class _Reader:
    """Reads a pattern into a `Test`, with one method for each part of the grammar."""

    def __init__(self, text: str) -> None:
        tokens = [
            _Token(found[0] if found.lastgroup == "mark" else str(found.lastgroup), found[0])
            for found in _TOKEN.finditer(text)
            if found.lastgroup != "blank"
        ]
        self._tokens = [*tokens, _Token("end", "")]
        self._place = 0
        self._macros: dict[str, Test] = {}
        self._labels_of_macros: dict[str, list[str]] = {}
        #: The labels that may be referred to from here on.
        self._labels: list[str] = []

    def _sees(self, *kinds: str, ahead: int = 0) -> bool:
        return self._tokens[self._place + ahead].kind in kinds

    def _take(self, *kinds: str) -> str:
        """The text of the next token, if it is of one of these kinds; else nothing is taken."""
        if not self._sees(*kinds):
            return ""
        self._place += 1
        return self._tokens[self._place - 1].text

    def _expect(self, wanted: str, *kinds: str) -> str:
        if not self._sees(*kinds):
            found = "the end" if self._sees("end") else quoted(self._tokens[self._place].text)
            raise _mistake(f"expected {wanted}, found {found}")
        return self._take(*kinds)

    def patterns(self) -> Test:
        """`@ N /^NN/; NP < @N; VP < @N`: any of the patterns may fit."""
        tests = []
        while not self._sees("end"):
            self._labels = []
            if definition := self._take("definition"):
                macro = "@" + definition[1:].strip()
                self._macros[macro] = self._segments()
                self._labels_of_macros[macro] = self._labels
            elif not self._sees(";"):
                tests.append(self._segments())
            if not self._sees("end"):
                self._expect("a relation such as <", ";")
        for kind, text in self._tokens:
            if kind == "macro" and text not in self._macros:
                raise _mistake(f"the macro {text} is not defined")
        if not tests:
            raise _mistake("there is no node to find")
        return _any_of(tests)

    def _segments(self) -> Test:
        """`S < NP=a : =a < DT`."""
        tests = [self._node_with_relations()]
        while self._take(":"):
            label = self._known(self._expect("a label such as =a after the colon", "label"))
            tests.append(_at_label(label, self._alternatives() if self._sees_relation() else None))
        return _all_of(tests)

    def _node_with_relations(self) -> Test:
        """`NP < DT`."""
        node = self._node()
        return _all_of([node, self._alternatives()]) if self._sees_relation() else node

    def _node(self) -> Test:
        """`(NP < DT)`, or `NP|/^S/=a`."""
        if self._take("("):
            test = self._node_with_relations()
            self._expect("“)”", ")")
            return test
        # tgrep2 marks what to print with an apostrophe. Here a match is always the first node.
        self._take("'")
        names = [self._name()]
        label = self._take("label")
        while self._sees("|") and self._sees(*_NODE_KINDS, ahead=1):
            self._take("|")
            names.append(self._name())
            label = label or self._take("label")
        if not label:
            return _any_of(names)
        self._labels.append(label)
        return _all_of([_any_of(names), lambda node, labels: [{**labels, label: node}]])

    def _name(self) -> Test:
        kind = self._tokens[self._place].kind
        text = self._expect("a node such as NP", *_NODE_KINDS)
        if kind == "macro":
            self._labels += self._labels_of_macros.get(text, [])
            return partial(self._run_macro, text)
        if kind == "label":
            self._known(text)
            return lambda node, labels: [labels] if labels.get(text) is node else []
        holds = _compile_with_nltk(text) if kind == "position" else _name_test(kind, text)
        return lambda node, labels: [labels] if holds(node) else []

    def _run_macro(self, macro: str, node: Node, labels: Labels) -> Iterable[Labels]:
        """A macro is looked up only now, because it may be defined after its use."""
        checkpoint()
        return self._macros[macro](node, labels)

    def _known(self, label: str) -> str:
        if label not in self._labels:
            raise PatternError(
                f"No node has the label {label} where it is used. Give it earlier in the pattern, "
                f"and not after a “!”, as in S < NP{label} : {label} < DT."
            )
        return label

    def _sees_relation(self) -> bool:
        return self._sees("relation", "!", "[")

    def _alternatives(self) -> Test:
        """`< DT < NN | < PRP`."""
        tests = [self._conjunction()]
        while self._take("|"):
            tests.append(self._conjunction())
        return _any_of(tests)

    def _conjunction(self) -> Test:
        """`< DT & < NN`, where `&` may be left out."""
        tests = [self._relation()]
        while self._take("&") or self._sees_relation():
            tests.append(self._relation())
        return _all_of(tests)

    def _relation(self) -> Test:
        """`< DT`, `!< DT` or `[< DT | < CD]`."""
        labels_before = len(self._labels)
        if self._take("!"):
            negated = self._relation()
            del self._labels[labels_before:]
            return lambda node, labels: [] if _fits(negated, node, labels) else [labels]
        if self._take("["):
            test = self._alternatives()
            self._expect("“]”", "]")
            return test
        operator = self._expect("a relation such as <", "relation")
        target = self._node()
        return _related(operator, target, gives_labels=len(self._labels) > labels_before)


def _mistake(why: str) -> PatternError:
    return PatternError(f"That is no tgrep pattern ({why}). Try NP < PP.")


@lru_cache(maxsize=128)
def _compile_with_nltk(text: str) -> Callable[..., object]:
    from nltk import tgrep
    from pyparsing import ParseBaseException

    try:
        predicate: Callable[..., object] = tgrep.tgrep_compile(text)
    except (ParseBaseException, tgrep.TgrepException, ValueError) as error:
        raise _mistake(str(error)) from None
    return predicate


def _text_of(node: Node) -> str:
    text: str = node if isinstance(node, str) else node.label()
    return text


def _name_test(kind: str, text: str) -> Callable[[Node], bool]:
    if text in ("*", "__"):
        return lambda node: True
    if kind == "name":
        return lambda node: _text_of(node) == text
    ignore_case = text.startswith("i@")
    inside = text.removeprefix("i@")[1:-1]
    if kind == "expression":
        expression = Expression(inside, text, whole=False, ignore_case=ignore_case)
        return lambda node: expression.matches(_text_of(node))
    string = inside.replace('\\"', '"').replace("\\\\", "\\")
    if ignore_case:
        return lambda node: _text_of(node).lower() == string.lower()
    return lambda node: _text_of(node) == string


def _fits(test: Test, node: Node, labels: Labels) -> bool:
    checkpoint()
    for _ in test(node, labels):
        return True
    return False


def _any_of(tests: list[Test]) -> Test:
    if len(tests) == 1:
        return tests[0]
    return lambda node, labels: (after for test in tests for after in test(node, labels))


def _all_of(tests: list[Test]) -> Test:
    if len(tests) == 1:
        return tests[0]
    first, rest = tests[0], _all_of(tests[1:])

    def test(node: Node, labels: Labels) -> Iterator[Labels]:
        for after in first(node, labels):
            checkpoint()
            yield from rest(node, after)

    return test


def _at_label(label: str, relations: Test | None) -> Test:
    def test(node: Node, labels: Labels) -> Iterable[Labels]:
        # A label in an alternative that was not taken stands for no node.
        if label not in labels:
            return []
        return relations(labels[label], labels) if relations else [labels]

    return test


def _related(operator: str, target: Test, gives_labels: bool) -> Test:
    # nltk's predicates take the macros as an argument, through which any function can be given.
    predicate = _compile_with_nltk(f"@ other *; * {operator} @other")

    def has_relative(node: Node, accepts: Callable[[Node], object]) -> bool:
        return bool(predicate(node, {"other": lambda other, *_: accepts(other)}))

    def is_related(node: Node, relative: Node) -> bool:
        checkpoint()
        return has_relative(node, lambda other: other is relative)

    def any_way(node: Node, labels: Labels) -> list[Labels]:
        return [labels] if has_relative(node, lambda other: _fits(target, other, labels)) else []

    def each_way(node: Node, labels: Labels) -> Iterator[Labels]:
        # By accepting none, we are shown all. For `>>,` some of them are not related after all.
        candidates: list[Node] = []
        has_relative(node, candidates.append)
        for other in candidates:
            checkpoint()
            for after in target(other, labels):
                if is_related(node, other):
                    yield after

    return each_way if gives_labels else any_way
