"""Penn Treebank bracketing."""

from __future__ import annotations

import re
import unicodedata

from arcloom.formats.blocks import Block
from arcloom.formats.brackets.penn_blocks import split
from arcloom.formats.problems import FormatError, Report, ignore, quoted
from arcloom.model.graph import Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token
from arcloom.model.tree import EMPTY_TAG, MAX_DEPTH, Tree

__all__ = ["holds_sentence", "parse", "parse_tree", "split", "unescape", "write"]

MARKUP = "CODE"

_ESCAPES = {
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
    "\\/": "/",
    "\\*": "*",
}
_MARKUP_PHRASE = re.compile(r"(?:[\s(]|ROOT|TOP)*CODE\s")
_OVERT_LEAF = re.compile(r"\(\s*(?!-NONE-\s|CODE\s)[^\s()]+\s+[^\s()]")
_ESCAPE = re.compile("|".join(map(re.escape, _ESCAPES)))


def unescape(word: str) -> str:
    """`-LRB-` and `3\\/4` as the characters they stand for."""
    return _ESCAPE.sub(lambda match: _ESCAPES[match[0]], word)


def parse(block: Block, report: Report) -> Sentence | None:
    """The sentence of one tree; None for a header, for markup, and where no word is overt."""
    if block.number == 0:
        _check_header(block, report)
        return None
    tree, words = parse_tree(block, report)
    if not words or _is_markup(tree, words):
        return None
    if "B-" in block.text or "\\" in block.text:
        tokens = tuple([Token(unescape(leaf.word), leaf.label) for leaf in words])
    else:
        tokens = tuple([Token(leaf.word, leaf.label) for leaf in words])
    return Sentence(block.default_id, tokens, Graph(len(tokens)), tree)


def holds_sentence(block: Block) -> bool:
    """As `parse` would say, mostly without parsing. A malformed tree counts, to be shown."""
    text = block.text
    if block.number and _OVERT_LEAF.search(text) and not _MARKUP_PHRASE.match(text):
        return True
    try:
        return parse(block, ignore) is not None
    except FormatError:
        return True


def write(sentence: Sentence) -> str:
    return f"{sentence.tree}\n" if sentence.tree else ""


def _is_markup(tree: Tree, words: list[Tree]) -> bool:
    return tree.body.label == MARKUP or all(leaf.label == MARKUP for leaf in words)


def _check_header(block: Block, report: Report) -> None:
    # Comment marks and the Treebank's copyright banner say for themselves that they are no data.
    for offset, line in enumerate(block.text.split("\n")):
        if line.strip() and not line.lstrip().startswith(("#", "%", ";", "*", "//", "<")):
            cause = f"The text above the first tree, from {quoted(line)}, was passed over."
            damaged = block.text.count(")") > block.text.count("(") or "))" in block.text
            remedy = "If it is a tree, restore its opening brackets."
            report(block.problem(offset, cause, remedy, is_warning=not damaged))
            return


def parse_tree(block: Block, report: Report) -> tuple[Tree, list[Tree]]:
    """A tree and its overt leaves. Splitting at `(` gives one step a node, which is fast."""
    text = block.text
    if not text.isascii():
        # CoNLL-U allows only composed characters.
        text = unicodedata.normalize("NFC", text)
    parts = text.split("(")
    if parts[0].strip():
        raise _stray_text(block, parts, 0, parts[0])
    top: list[Tree] = []
    siblings = top
    stack: list[list[Tree]] = []
    words = []
    for place in range(1, len(parts)):
        inside, closed, after = parts[place].partition(")")
        fields = inside.split()
        if not closed:
            if len(fields) > 1:
                cause = f"The word {quoted(fields[1])} has no tag of its own."
                raise _error(block, parts, place, cause, "Write each word as (TAG word).")
            if len(stack) >= MAX_DEPTH:
                cause = f"The tree is nested more than {MAX_DEPTH:,} levels deep."
                raise block.error(0, cause, "Check it for missing closing brackets.")
            children: list[Tree] = []
            siblings.append(Tree(fields[0] if fields else "", children))
            stack.append(siblings)
            siblings = children
            continue
        if len(fields) != 2:
            fields = _unusual_leaf(block, parts, place, fields, report)
        leaf = Tree(fields[0], (), fields[1])
        siblings.append(leaf)
        if fields[0] != EMPTY_TAG:
            words.append(leaf)
        if after.strip(") \t\r\n") and after.replace(")", "").strip():
            raise _stray_text(block, parts, place, after.replace(")", " "))
        if closing := after.count(")"):
            if closing > len(stack):
                cause = "The tree has more closing brackets than opening ones."
                remedy = "Remove the extra “)” here or earlier in the tree."
                raise _error(block, parts, place, cause, remedy)
            siblings = stack[-closing]
            del stack[-closing:]
    if stack:
        cause = f"The tree that begins here is never closed: it lacks {len(stack)} “)”."
        raise _error(block, parts, 1, cause, "Add the missing closing brackets.")
    if len(top) != 1:
        raise block.error(0, "Expected exactly one tree.", "Put brackets around the whole tree.")
    if len(words) > MAX_WORDS:
        cause = f"The tree has more than {MAX_WORDS:,} words."
        raise block.error(0, cause, "Split it into sentences.")
    bracketed = " ".join(text.replace("(", " (").split()).replace(" )", ")")
    return Tree(top[0].label, top[0].children, top[0].word, bracketed), words


def _unusual_leaf(
    block: Block, parts: list[str], place: int, fields: list[str], report: Report
) -> list[str]:
    if len(fields) < 2:
        cause = f"The bracket {quoted('(' + ''.join(fields) + ')')} lacks a tag or a word."
        raise _error(block, parts, place, cause, "Write it as (TAG word), or remove it.")
    word = " ".join(fields[1:])
    cause = f"{quoted(word)} stands under one tag and was read as one word."
    remedy = "Give each word its own tag if they are separate."
    report(_error(block, parts, place, cause, remedy).problem._replace(is_warning=True))
    return [fields[0], word]


def _stray_text(block: Block, parts: list[str], place: int, text: str) -> FormatError:
    cause = f"{quoted(text.strip())} stands outside any (TAG word) bracket."
    before = parts[place].rfind(text.split()[0])
    offset = "".join(parts[:place]).count("\n") + parts[place].count("\n", 0, before)
    return block.error(offset, cause, "Give it a tag, or remove it.")


def _error(block: Block, parts: list[str], place: int, cause: str, remedy: str) -> FormatError:
    return block.error("".join(parts[:place]).count("\n"), cause, remedy)
