"""How a tree is laid out in its file: the text of each node, and the style that they share."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn_blocks import masked_text
from arcloom.formats.habits import Habit, habits_of
from arcloom.model.tree import Tree, TreeIndex

TAB_WIDTH = 8

_BRACKET = re.compile(
    r"\((?P<space>\s*)(?P<label>[^\s()]+)(?P<between>\s+)"
    r"(?P<word>[^\s()]++(?:\s++[^\s()]++)*+)(?P<end>\s*)\)"
    r"|\((?:(?P<phrase_space>\s*)(?P<phrase>[^\s()]+))?"
    r"|\)"
)
_ESCAPES = {
    Habit.ESCAPED_SLASHES: {"/": "\\/"},
    Habit.ESCAPED_BRACES: {"{": "-LCB-", "}": "-RCB-"},
    Habit.ESCAPED_SQUARE_BRACKETS: {"[": "-LSB-", "]": "-RSB-"},
}

_Value = TypeVar("_Value")


@dataclass
class NodeText:
    """A node reads `{before}({space}{label}{between}{word or children}{closing})`."""

    before: str
    space: str
    label: str
    #: Where its opening bracket stands.
    column: int
    between: str = ""
    word: str = ""
    closing: str = ""


class TreeText(NamedTuple):
    """A block taken apart. `nodes` goes by the addresses of `parsed`."""

    parsed: TreeIndex
    head: str
    nodes: list[NodeText]
    tail: str


def column_after(text: str, column: int = 0) -> int:
    """The column that is reached by writing text from some column on."""
    _, newline, line = text.rpartition("\n")
    start = "" if newline else " " * (column % TAB_WIDTH)
    passed = 0 if newline else column - len(start)
    return passed + len((start + line).expandtabs(TAB_WIDTH))


def take_apart(block: Block, tree: Tree) -> TreeText:
    text = block.verbatim
    nodes: list[NodeText] = []
    unclosed: list[NodeText] = []
    done = column = 0
    for match in _BRACKET.finditer(masked_text(block)):
        gap = text[done : match.start()]
        column = column_after(gap, column)
        part = {name: text[slice(*match.span(name))] for name in _BRACKET.groupindex}
        if match[0] == ")":
            unclosed.pop().closing = gap
        elif match["word"]:
            leaf = (part["between"], part["word"], part["end"])
            nodes.append(NodeText(gap, part["space"], part["label"], column, *leaf))
        else:
            nodes.append(NodeText(gap, part["phrase_space"], part["phrase"], column))
            unclosed.append(nodes[-1])
        column = column_after(text[match.start() : match.end()], column)
        done = match.end()
    return TreeText(TreeIndex(tree), nodes[0].before, nodes, text[done:])


class Style(NamedTuple):
    """How to lay out what is new in a tree."""

    newline: str
    #: What ends a line inside a tree, trailing spaces included. Empty if a tree is one line.
    line_break: str
    line_break_after_phrase: str
    #: How far children are indented. None if they line up under the first, beside the label.
    step: int | None
    has_tabs: bool
    #: Between nodes on one line.
    space: str
    #: Before the closing bracket of a phrase that ends in a word, and of one that does not.
    closing_after_leaf: str
    closing_after_phrase: str
    escapes: dict[int, str]

    def indentation(self, column: int) -> str:
        tabs, spaces = divmod(column, TAB_WIDTH) if self.has_tabs else (0, column)
        return "\t" * tabs + " " * spaces


def follows(index: TreeIndex, address: int) -> Literal["label", "leaf", "phrase"]:
    """What stands before a node in its phrase."""
    sisters = index.children[index.parents[address]]
    place = sisters.index(address)
    if place == 0:
        return "label"
    return "phrase" if index.children[sisters[place - 1]] else "leaf"


def _commonest(values: Iterable[_Value], default: _Value) -> _Value:
    counts = Counter(values)
    return max(counts, key=counts.__getitem__, default=default)


def style_of(block: Block, trees: Sequence[TreeText]) -> Style:
    """The style of some trees, and of their file in whatever they are too small to show."""
    habits = block.source.habits | habits_of(block.verbatim, "mrg")
    has_crlf = "\r\n" in block.verbatim if "\n" in block.verbatim else Habit.CRLF in habits
    newline = "\r\n" if has_crlf else "\n"
    gaps = [node.before for tree in trees for node in tree.nodes[1:]]
    closings = [
        (bool(phrase.children[-1].children), _without_comments(node.closing))
        for tree in trees
        for phrase, node in zip(tree.parsed.nodes[1:], tree.nodes[1:], strict=True)
        if phrase.children
    ]
    after_leaf = _commonest((gap for after_phrase, gap in closings if not after_phrase), "")
    # The Treebank has a space after a word wherever it goes on, at the end of a line too.
    usual_break = after_leaf.strip("\r\n\t")[:1] + newline
    breaks = [
        (follows(tree.parsed, address) == "phrase", node.before[: node.before.index("\n") + 1])
        for tree in trees
        for address, node in enumerate(tree.nodes)
        if address and "\n" in node.before
    ]
    is_multi_line = bool(breaks) or _is_multi_line(trees, habits)
    line_break = _commonest((end for after_phrase, end in breaks if not after_phrase), usual_break)
    phrase_break = _commonest((end for after_phrase, end in breaks if after_phrase), newline)
    return Style(
        newline,
        line_break if is_multi_line else "",
        phrase_break if is_multi_line else "",
        _step(trees, habits),
        Habit.TABS in habits,
        _commonest((gap for gap in gaps if "\n" not in gap), " "),
        after_leaf,
        _commonest((gap for after_phrase, gap in closings if after_phrase), ""),
        {
            ord(character): escape
            for habit in habits
            for character, escape in _ESCAPES.get(habit, {}).items()
        },
    )


def _without_comments(gap: str) -> str:
    return re.sub(r"(?<=\n)\S[^\n]*\n", "", gap)


def _is_multi_line(trees: Sequence[TreeText], habits: Collection[Habit]) -> bool:
    """For trees that are on one line: whether that is only because they are so simple."""
    has_phrase_beside_sister = any(
        len(node.children) > 1 and any(child.children for child in node.children)
        for tree in trees
        for node in tree.parsed.nodes
    )
    return Habit.INDENTATION in habits and not has_phrase_beside_sister


def _step(trees: Sequence[TreeText], habits: Collection[Habit]) -> int | None:
    steps: list[int | None] = []
    for index, _, nodes, _ in trees:
        for address, parent in enumerate(index.parents):
            if parent < 0 or "\n" not in nodes[address].before:
                continue
            node, first = nodes[address], nodes[parent + 1]
            lines_up = "\n" not in first.before and node.column >= first.column
            steps.append(None if lines_up else max(node.column - nodes[parent].column, 0))
    return _commonest(steps, 2 if Habit.LABEL_ENDS_LINE in habits else None)
