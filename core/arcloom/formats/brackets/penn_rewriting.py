"""Writing changed trees back into a Penn file, in that file's own layout."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from arcloom.formats.blocks import Block
from arcloom.formats.brackets import dialects, penn
from arcloom.formats.brackets.dialect_writing import in_dialect
from arcloom.formats.brackets.penn_blocks import hidden_text
from arcloom.formats.brackets.penn_layout import (
    NodeText,
    Style,
    TreeText,
    column_after,
    follows,
    style_of,
    take_apart,
)
from arcloom.formats.brackets.tree_matching import Node, TreeMatch
from arcloom.formats.habits import Habit
from arcloom.formats.problems import FormatError, ignore
from arcloom.model.sentence import Sentence
from arcloom.model.tree import WRAPPERS, Tree, TreeIndex, escape

_MARK = "\ufeff"


def tree_to_write(sentence: Sentence, old: Sentence | None) -> Tree:
    """The tree that the file gets for a sentence, in the wrappers of the one that it had."""
    tree = sentence.tree
    if tree is None:
        leaves = [Tree(escape(token.tag), (), escape(token.form)) for token in sentence.tokens]
        words = [(token.form, token.tag) for token in sentence.tokens]
        if old and old.tree and words == [(token.form, token.tag) for token in old.tokens]:
            return old.tree
        tree = Tree("X", leaves)
    if old is None or old.tree is None:
        return tree
    wrappers, _ = _unwrapped(old.tree)
    _, inside = _unwrapped(tree)
    for label in reversed(wrappers):
        inside = [Tree(label, inside)]
    return inside[0] if len(inside) == 1 else tree


def _unwrapped(tree: Tree) -> tuple[list[str], Sequence[Tree]]:
    wrappers = []
    inside: Sequence[Tree] = [tree]
    while len(inside) == 1 and inside[0].label in WRAPPERS and inside[0].children:
        wrappers.append(inside[0].label)
        inside = inside[0].children
    return wrappers, inside


def rewritten(old: Sequence[tuple[Block, Sentence]], sentences: Sequence[Sentence]) -> str:
    """The text for the first of some blocks, when these sentences replace those of all."""
    block, before = old[0]
    trees = [tree_to_write(sentence, before) for sentence in sentences]
    blocks = [each for each, _ in old]
    in_file = [penn.parse_tree(each, ignore)[0] for each in blocks]
    if not all(map(dialects.is_plain, blocks)):
        readings = [dialects.read(tree, block.source) for tree in in_file]
        trees = in_dialect(trees, sentences, readings, block.source)
    if trees == in_file[:1]:
        return block.verbatim
    texts = list(map(take_apart, blocks, in_file))
    head, tail = texts[0].head, texts[0].tail
    style = style_of(block, texts)
    match = TreeMatch([text.parsed for text in texts], [TreeIndex(tree) for tree in trees])
    written = [
        _laid_out(block, index, match.origins(number, loosely=True), texts, style)
        for number, index in enumerate(match.new)
    ]
    body = _separator(block, tail, style).join(written)
    inside = range(len(head), len(block.verbatim) - len(tail))
    hidden = (line for place, line in hidden_text(block) if place in inside)
    if lost := [line for line in hidden if "\n" + line not in body and line != _MARK]:
        comments = "".join(style.newline + line.strip("\r\n") for line in lost)
        tail = comments + (tail if tail.startswith(style.newline) else style.newline + tail)
    return head + body + tail if trees else _without_tree(block, head, tail)


def appended(block: Block, sentences: Sequence[Sentence]) -> str:
    """A block that holds no sentence, with some after it."""
    newline = style_of(block, []).newline
    text = block.verbatim
    if text and not text.endswith("\n"):
        text += newline
    trees = [tree_to_write(sentence, None) for sentence in sentences]
    return text + "".join(f"{t}{newline}" for t in in_dialect(trees, sentences, [], block.source))


def _without_tree(block: Block, head: str, tail: str) -> str:
    """What stays when a tree goes: other text, and the end of a line that it shared."""
    head = head.replace(_MARK, "")
    if head.strip() or tail.partition("\n")[0].strip():
        return head + tail
    if "\n" not in tail:
        return head
    if not block.starts_line:
        return head + tail
    return head.rstrip(" \t") + re.sub(r"\A\s*\n", "", tail)


def _separator(block: Block, tail: str, style: Style) -> str:
    """What goes between the two halves of a split."""
    space = tail[: len(tail) - len(tail.lstrip())]
    is_last = space in ("", style.newline)
    if is_last and Habit.BLANK_LINES in block.source.habits:
        return style.newline + style.newline
    return space or style.newline


def _laid_out(
    block: Block,
    index: TreeIndex,
    origins: Mapping[int, Node],
    texts: Sequence[TreeText],
    style: Style,
) -> str:
    text = _Writer(index, origins, texts, style).write()
    # Without indentation, a new line can look like the start of another tree.
    first, *others = penn.split([text], block.source)
    try:
        words = [penn.unescape(leaf.word) for leaf in penn.parse_tree(first, ignore)[0].leaves()]
    except FormatError:
        words = []
    is_readable = not others and words == [penn.unescape(n.word) for n in index.nodes[0].leaves()]
    return text if is_readable else str(index.nodes[0])


def _ends_in_phrase(phrase: Tree) -> bool:
    return bool(phrase.children[-1].children)


class _Writer:
    """Writes one tree. A node that the file had keeps its text as far as its new place allows."""

    def __init__(
        self, index: TreeIndex, origins: Mapping[int, Node], texts: Sequence[TreeText], style: Style
    ) -> None:
        self._index = index
        self._origins = origins
        self._texts = texts
        self._style = style
        self._parts: list[str] = []
        self._column = texts[0].nodes[0].column
        self._columns: dict[int, int] = {}
        #: The nodes that have the very ancestors they had, and so keep their indentation.
        self._settled: set[int] = set()
        for address, parent in enumerate(index.parents):
            if self._has_same_parent(address) and (parent < 0 or parent in self._settled):
                self._settled.add(address)

    def write(self) -> str:
        unclosed: list[int] = []
        for address, node in enumerate(self._index.nodes):
            while unclosed and unclosed[-1] != self._index.parents[address]:
                self._close(unclosed.pop())
            if address:
                self._put(self._gap(address))
            self._columns[address] = self._column
            self._open(address)
            if node.children:
                unclosed.append(address)
        while unclosed:
            self._close(unclosed.pop())
        return "".join(self._parts)

    def _put(self, text: str) -> None:
        self._parts.append(text)
        self._column = column_after(text, self._column)

    def _old(self, address: int) -> tuple[Tree, NodeText] | None:
        if (origin := self._origins.get(address)) is None:
            return None
        text = self._texts[origin.tree]
        return text.parsed.nodes[origin.address], text.nodes[origin.address]

    def _has_same_parent(self, address: int) -> bool:
        if (origin := self._origins.get(address)) is None:
            return False
        parent = self._index.parents[address]
        old_parent = self._texts[origin.tree].parsed.parents[origin.address]
        if parent < 0 or old_parent < 0:
            return parent == old_parent
        return self._origins.get(parent) == Node(origin.tree, old_parent)

    def _open(self, address: int) -> None:
        node = self._index.nodes[address]
        old, text = self._old(address) or (Tree(""), NodeText("", "", "", 0, " "))
        label = text.label if node.label == old.label else node.label
        if node.children:
            self._put(f"({text.space}{label}")
            return
        word = node.word if node.is_empty_element else self._escaped(node.word)
        # A bare bracket is known for a word only under certain tags.
        may_keep = node.label == old.label or escape(text.word) == text.word
        if may_keep and penn.unescape(node.word) == penn.unescape(old.word):
            word = text.word
        self._put(f"({text.space}{label}{text.between}{word}{text.closing})")

    def _escaped(self, word: str) -> str:
        escapes = self._style.escapes
        return word if "\\/" in word else word.translate(escapes)

    def _close(self, address: int) -> None:
        node, style = self._index.nodes[address], self._style
        gap = style.closing_after_phrase if _ends_in_phrase(node) else style.closing_after_leaf
        is_kept = False
        if old := self._old(address):
            phrase, text = old
            if is_kept := _ends_in_phrase(phrase) == _ends_in_phrase(node):
                gap = text.closing
        if "\n" in gap and not (is_kept and address in self._settled):
            gap = self._indented(gap, self._columns[address])
        self._put(gap + ")")

    def _gap(self, address: int) -> str:
        """The white space before a node."""
        gap = self._usual_gap(address)
        origin = self._origins.get(address)
        if origin and origin.address:
            text = self._texts[origin.tree]
            old_gap = text.nodes[origin.address].before
            is_in_place = follows(self._index, address) == follows(text.parsed, origin.address)
            still_breaks = "\n" in gap and "\n" in old_gap
            if is_in_place and (still_breaks or self._has_same_parent(address)):
                gap = old_gap
        if "\n" not in gap:
            return gap
        return gap[: gap.rindex("\n") + 1] + self._indentation(address)

    def _usual_gap(self, address: int) -> str:
        style, index = self._style, self._index
        if address == 1 and index.nodes[0].label in WRAPPERS and len(self._texts[0].nodes) > 1:
            first = self._texts[0].nodes[1].before
            return style.line_break if "\n" in first else first
        before = follows(index, address)
        if before == "phrase":
            return style.line_break_after_phrase or style.space
        may_break = before == "leaf" or style.step is not None
        if may_break and index.children[address]:
            return style.line_break or style.space
        return style.space

    def _indentation(self, address: int) -> str:
        parent = self._index.parents[address]
        for sister in (address, *self._index.children[parent]):
            old = self._old(sister)
            if old and sister in self._settled and "\n" in old[1].before:
                return old[1].before.rpartition("\n")[2]
        step = self._style.step
        if step is None and address != parent + 1:
            column = self._columns[parent + 1]
        else:
            column = self._columns[parent] + (2 if step is None else step)
        old = self._old(address)
        if old and old[1].column == column and "\n" in old[1].before:
            return old[1].before.rpartition("\n")[2]
        return self._style.indentation(column)

    def _indented(self, gap: str, column: int) -> str:
        return gap[: gap.rindex("\n") + 1] + self._style.indentation(column)
