"""Finding where each tree of a Penn file begins, even after a tree whose brackets do not match."""

from __future__ import annotations

import itertools
import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from arcloom.formats.blocks import Block, Source
from arcloom.formats.brackets.dialects import with_dialect
from arcloom.formats.brackets.penn_masking import (
    HIDDEN,
    LONG_LINE,
    cleaned,
    depth_of,
    is_one_tree,
    is_only_a_tree,
    masked_lines,
    with_closing_brackets_in_words,
    without_line_of_closings,
    without_stray_text,
)
from arcloom.formats.problems import FormatError
from arcloom.model.tree import MAX_DEPTH

_MAX_UNINDENTED_LINES = 5000

_WRAPPER = r"\s*+\(\s*+(?:ROOT|TOP|S1)?\s*+\("
_starts_wrapped = re.compile(_WRAPPER).match
_split_at_wrappers = re.compile(rf"(?<=\))(?={_WRAPPER})").split
_split_at_margin = re.compile(rf"\n(?={HIDDEN}*+\()").split
_starts_at_margin = re.compile(rf"{HIDDEN}*+\(").match
_ends_as_sentence = re.compile(r"\(\. \S+?\)\s*\)\s*$").search
_BLANK_LINES = re.compile(r"\n\s*\n")
_BRACKET = re.compile(r"[()]")
_HIDDEN_RUN = re.compile(f"{HIDDEN}+")
_FIRST_TREE = re.compile(
    rf"^[ \t]*+({HIDDEN}*+\()[^\s()]*+(?:\s*+\(|[ \t]+[^\s()]+\)[^\S\n]*$|\s*+\Z)", re.MULTILINE
)


def has_tree(text: str) -> bool:
    return bool(_FIRST_TREE.search("".join(masked_lines([text]))))


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """One block for each tree, well formed or not, with what follows it. A header is block 0."""
    chunks = iter(chunks)
    first = next(chunks, "")
    source = with_dialect(source, first)
    recording = _Recording(itertools.chain([first], chunks))
    parts = _header_and_trees(recording)
    # A tree is held back until the next one shows where its text in the file ends.
    held: Block | None = None
    number, line = 0, 1
    try:
        header = recording.take(len(next(parts)))
        if header.strip():
            held = Block(source, 0, 1, header)
        before = "" if held else header
        line += header.count("\n")
        starts_line = not held or header.endswith("\n")
        for masked in parts:
            text, verbatim = cleaned(masked), recording.take(len(masked))
            if not text or text.isspace():
                before += verbatim
            else:
                if held:
                    yield _followed_by(held, before)
                    before = ""
                number += 1
                uncleaned = None if before + verbatim == text else before + verbatim
                held, before = Block(source, number, line, text, uncleaned, starts_line), ""
            line += verbatim.count("\n")
            starts_line = verbatim.endswith("\n")
    except FormatError:
        # A file that is cut short still gives every tree that was whole.
        if held:
            yield held
        raise
    if held:
        yield _followed_by(held, before)
    elif before.strip():
        yield Block(source, 0, 1, before)


def _followed_by(block: Block, text: str) -> Block:
    return block._replace(uncleaned=block.verbatim + text) if text else block


def masked_text(block: Block) -> str:
    """The file's text of a tree, in which every bracket that is left is one of the tree's."""
    return "".join(_header_and_trees([block.verbatim]))


def hidden_text(block: Block) -> Iterator[tuple[int, str]]:
    """Each stretch of a block's text that is no part of its tree, with its place."""
    if block.uncleaned is not None:
        for run in _HIDDEN_RUN.finditer(masked_text(block)):
            yield run.start(), block.uncleaned[run.start() : run.end()]


class _Recording:
    """Passes chunks on, and keeps those parts of them that have not been taken yet."""

    def __init__(self, chunks: Iterable[str]) -> None:
        self._chunks = chunks
        self._text, self._start = "", 0
        self._later: list[str] = []

    def __iter__(self) -> Iterator[str]:
        for chunk in self._chunks:
            self._later.append(chunk)
            yield chunk

    def take(self, length: int) -> str:
        if self._start + length > len(self._text):
            self._text, self._start = self._text[self._start :] + "".join(self._later), 0
            self._later = []
        self._start += length
        return self._text[self._start - length : self._start]


def _header_and_trees(chunks: Iterable[str]) -> Iterator[str]:
    """The whole text, masked and cut."""
    pieces = _pieces(masked_lines(chunks))
    yield next(pieces)
    ahead: deque[_Ahead] = deque()
    while piece := ahead.popleft().text if ahead else next(pieces, ""):
        if is_only_a_tree(piece):
            yield piece
            continue
        if _depth_of_trees(piece) > 0:
            piece = _continued(piece, ahead, pieces)
        parts = without_stray_text(with_closing_brackets_in_words(piece))
        for part in map(without_line_of_closings, parts):
            is_whole = is_one_tree(part) or not part.lstrip().startswith("(")
            yield from [part] if is_whole else _separate(part)


def _pieces(texts: Iterable[str]) -> Iterator[str]:
    """The header, then the text cut before each bracket in the left margin."""
    pending: list[str] = []
    in_header = True
    for text in filter(None, texts):
        if in_header:
            if not (first := _FIRST_TREE.search(text)):
                pending.append(text)
                continue
            yield "".join(pending) + text[: first.start(1)]
            pending, text, in_header = [], text[first.start(1) :], False
        if pending and pending[-1].endswith("\n") and _starts_at_margin(text):
            yield "".join(pending)
            pending = []
        *whole, last = _split_at_margin(text)
        for piece in whole:
            yield "".join(pending) + piece + "\n"
            pending = []
        pending.append(last)
        if ")" in last and sum(map(len, pending)) > LONG_LINE:
            # Trees that are all indented, or on one line, must not pile up in memory.
            *whole, last = without_stray_text("".join(pending))
            *trees, last = _separate(last)
            yield from (*whole, *trees)
            pending = [last]
    yield "".join(pending)


def _depth_of_trees(piece: str) -> int:
    """Not counting the brackets of a stray line, such as `:-(`."""
    is_one_line = "\n" not in piece.rstrip() and piece.rstrip().endswith(")")
    return depth_of(piece if is_one_line else "".join(without_stray_text(piece)))


class _Ahead(NamedTuple):
    """A piece that was looked at because it might close an earlier one."""

    text: str
    depth: int
    is_new_tree: bool

    @staticmethod
    def of(text: str) -> _Ahead:
        depth = _depth_of_trees(text)
        is_new_tree = _starts_wrapped(text) or (not depth and _ends_as_sentence(text))
        return _Ahead(text, depth, bool(is_new_tree))


def _continued(piece: str, ahead: deque[_Ahead], pieces: Iterator[str]) -> str:
    """An open piece with the unindented lines that close it, or alone if none do."""
    depth = depth_of(piece)
    for taken in range(_MAX_UNINDENTED_LINES):
        if taken == len(ahead):
            ahead.append(_Ahead.of(next(pieces, "")))
        following, change, is_new_tree = ahead[taken]
        only_wrapper_is_open = taken == 0 and piece.count("(") == 1
        if not following or depth > MAX_DEPTH or (is_new_tree and not only_wrapper_is_open):
            break
        depth += change
        if depth <= 0:
            return piece + "".join(ahead.popleft().text for _ in range(taken + 1))
    return piece


def _separate(text: str) -> list[str]:
    """Cut text that holds several trees, or a malformed one, into trees."""
    trees, sound = _cut_at_depth_zero(text)
    if sound:
        return trees
    if _starts_wrapped(text):
        # Wrappers show where trees begin, whatever the brackets between them say.
        trees = _split_at_wrappers(text)
    elif "\n" in text.strip() and len(text.strip()) < LONG_LINE:
        trees = [text]
    return [part for tree in trees for part in _cut_after_whole_trees(tree)]


def _cut_after_whole_trees(text: str) -> Iterator[str]:
    """A tree that is complete at a blank line is not spoilt by whatever follows it."""
    start = counted = depth = 0
    for blank in _BLANK_LINES.finditer(text):
        depth += depth_of(text[counted : blank.end()])
        counted = blank.end()
        if not depth and counted < len(text) and is_one_tree(text[start:counted]):
            yield text[start:counted]
            start = counted
    yield text[start:]


def _cut_at_depth_zero(text: str) -> tuple[list[str], bool]:
    starts = []
    depth = 0
    sound = True
    for match in _BRACKET.finditer(text):
        if match[0] == "(":
            if depth == 0:
                starts.append(match.start())
            depth += 1
        elif depth:
            depth -= 1
        else:
            sound = False
    cuts = [0, *starts[1:], len(text)]
    trees = [text[cuts[n] : cuts[n + 1]] for n in range(len(cuts) - 1)]
    return trees, sound and depth == 0
