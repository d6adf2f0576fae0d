"""Penn Treebank bracketing."""

from __future__ import annotations

import re
import unicodedata

from arcloom.formats.blocks import Block
from arcloom.formats.brackets import dialects, other_formats
from arcloom.formats.brackets.dialects import HISTORICAL, MARKUP
from arcloom.formats.brackets.penn_blocks import split
from arcloom.formats.brackets.stray_lines import check_header
from arcloom.formats.problems import FormatError, Report, ignore, quoted
from arcloom.model.graph import Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token
from arcloom.model.tree import DISFLUENCY, EMPTY_TAG, MAX_DEPTH, Tree, unescape

__all__ = ["holds_sentence", "parse", "parse_tree", "split", "unescape", "write"]

_MARKUP_PHRASE = re.compile(r"(?:[\s(]|ROOT|TOP|S1)*+(?:CODE|VERSION)\s")
_OVERT_LEAF = re.compile(r"\(\s*+(?!-NONE-\s|CODE\s|-DFL-\s)[^\s()]+\s+[^\s()]")
#: A word in a historical corpus, but for the few that could be something else.
_SURE_WORD = re.compile(r"\((?!-|COD|LB|ID|AUTHOR|RECIPIENT|LETTER)[^\s()]+\s+[^\s()*0]")
_DISFLUENCY_MARK = re.compile(rf"\({DISFLUENCY} \({EMPTY_TAG} ([^()]+)\)\)")
_LEAF = re.compile(r"\(([^\s()]+) ([^()]+)\)")
_has_space = re.compile(r"\s").search
_IN_WORD = "A bracket inside a word is written -LRB- or -RRB-."


def parse(block: Block, report: Report) -> Sentence | None:
    """The sentence of one tree; None for a header, for markup, and where no word is overt."""
    if block.number == 0:
        check_header(block, report)
        return None
    other_formats.check_tree(block)
    tree, words = parse_tree(block, report)
    if not dialects.is_plain(block):
        return _in_dialect(block, tree)
    if not words or _is_markup(tree, words):
        return None
    if "B-" in block.text or "\\" in block.text:
        tokens = tuple([Token(unescape(leaf.word), leaf.label) for leaf in words])
    else:
        tokens = tuple([Token(leaf.word, leaf.label) for leaf in words])
    return Sentence(block.default_id, tokens, Graph(len(tokens)), tree)


def _in_dialect(block: Block, tree: Tree) -> Sentence | None:
    reading = dialects.read(tree, block.source)
    tree, tokens = reading.tree, reading.tokens
    if _is_markup(tree, tree.words()):
        return None
    notes = (node for node in (*reading.before, *reading.after) if node.label != dialects.ID)
    comments = tuple(f"# metadata = {node}" for node in notes)
    id = reading.id or block.default_id
    return Sentence(id, tokens, Graph(len(tokens)), tree, comments=comments)


def holds_sentence(block: Block) -> bool:
    """As `parse` would say, mostly without parsing. A malformed tree counts, to be shown."""
    text = block.text
    word = _SURE_WORD if HISTORICAL in block.source.columns else _OVERT_LEAF
    if block.number and word.search(text) and not _MARKUP_PHRASE.match(text):
        return True
    try:
        return parse(block, ignore) is not None
    except FormatError:
        return True


def write(sentence: Sentence) -> str:
    text = f"{sentence.tree}\n" if sentence.tree else ""
    if _has_space("".join([token.form for token in sentence.tokens])):
        # Other programs would take the parts of such a word for two.
        text = _LEAF.sub(lambda leaf: f"({leaf[1]} {'_'.join(leaf[2].split())})", text)
    return _DISFLUENCY_MARK.sub(rf"({DISFLUENCY} \1)", text) if DISFLUENCY in text else text


def _is_markup(tree: Tree, words: list[Tree]) -> bool:
    return tree.body.label == MARKUP or all(leaf.label == MARKUP for leaf in words)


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
                raise _error(block, parts, place, cause, f"Write it as (TAG word). {_IN_WORD}")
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
                remedy = f"Remove the extra “)” here or earlier in the tree. {_IN_WORD}"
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
        raise _error(
            block, parts, place, cause, f"Write it as (TAG word), or remove it. {_IN_WORD}"
        )
    word = " ".join(fields[1:])
    cause = f"{quoted(word)} stands under one tag and was read as one word."
    remedy = "Give each word its own tag if they are separate."
    report(_error(block, parts, place, cause, remedy).problem._replace(is_warning=True))
    return [fields[0], word]


def _stray_text(block: Block, parts: list[str], place: int, text: str) -> FormatError:
    cause = f"{quoted(text.strip())} stands outside any (TAG word) bracket."
    before = parts[place].rfind(text.split()[0])
    offset = "".join(parts[:place]).count("\n") + parts[place].count("\n", 0, before)
    return block.error(offset, cause, f"Give it a tag, or remove it. {_IN_WORD}")


def _error(block: Block, parts: list[str], place: int, cause: str, remedy: str) -> FormatError:
    return block.error("".join(parts[:place]).count("\n"), cause, remedy)
