"""Finding where each tree of a Penn file begins, even after a tree whose brackets do not match."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable, Iterator

from arcloom.formats.blocks import Block, Source
from arcloom.formats.brackets.penn_verbatim import COMMENT, Recording
from arcloom.formats.problems import FormatError
from arcloom.model.tree import MAX_DEPTH

_LONG_LINE = 1 << 20
_MAX_UNINDENTED_LINES = 5000

_WRAPPER = r"\(\s*(?:ROOT|TOP)?\s*\("
_starts_wrapped = re.compile(_WRAPPER).match
_split_at_wrappers = re.compile(rf"(?<=\))(?=\s*{_WRAPPER})").split
_split_at_margin = re.compile(r"\n\ufeff?(?=\()").split
_ends_as_sentence = re.compile(r"\(\. \S+?\)\s*\)\s*$").search
_BLANK_LINES = re.compile(r"\n\s*\n")
_BRACKET = re.compile(r"[()]")
_NOT_BRACKETS = bytes(byte for byte in range(256) if byte not in b"()")
BARE_OPENING = re.compile(r"\((?:([^\s()]+)|\()[ \t]+\(\)")
BARE_CLOSING = re.compile(r"\((?:(-RRB-|RRB|SYM|NFP|PUNCT|PU|CODE|[,.:])|\))[ \t]+\)\)")
COMMENT_LINE = re.compile(rf"\n{COMMENT}")
_FIRST_TREE = re.compile(r"^[ \t]*\([^\s()]*(?:\s*\(|[ \t]+[^\s()]+\)\s*$|\s*\Z)", re.MULTILINE)


def find_first_tree(text: str) -> int | None:
    """Where the header above the first tree ends."""
    match = _FIRST_TREE.search(text)
    return match.start() if match else None


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """One block for each tree, well formed or not. A header is block 0."""
    recording = Recording(chunks)
    # A tree is held back until the next one shows where its text in the file ends.
    held: Block | None = None
    blank_lines = ""
    line = 1
    try:
        for number, text in enumerate(_trees(recording)):
            if number or text.strip():
                passed = recording.take_until(text)
                if held:
                    yield _with_verbatim(held, blank_lines + passed)
                blank_lines = "" if held else passed
                held = Block(source, number, line, text, None, not held or passed.endswith("\n"))
            line += text.count("\n")
    except FormatError:
        # A file that is cut short still gives every tree that was whole.
        if held:
            yield held
        raise
    if held:
        yield _with_verbatim(held, blank_lines + recording.take_rest())


def _with_verbatim(block: Block, verbatim: str) -> Block:
    return block if verbatim == block.text else block._replace(uncleaned=verbatim)


def _trees(chunks: Iterable[str]) -> Iterator[str]:
    pieces = _pieces(chunks)
    yield next(pieces)
    ahead: deque[str] = deque()
    while piece := ahead.popleft() if ahead else next(pieces, ""):
        if _depth(piece) > 0:
            piece = _continued(piece, ahead, pieces)
        if _is_one_tree(piece):
            yield piece
        elif not piece.isspace():
            yield from _separate(piece)


def _pieces(chunks: Iterable[str]) -> Iterator[str]:
    """The header, then the text cut before each bracket in the left margin."""
    pending = ""
    in_header = True
    for chunk in chunks:
        pending += chunk
        if in_header:
            if (start := find_first_tree(pending)) is None:
                continue
            yield pending[:start]
            pending, in_header = pending[start:].lstrip(" \t"), False
        *whole, pending = _split_at_margin(pending)
        for piece in whole:
            yield _cleaned(piece + "\n")
        if len(pending) > _LONG_LINE:
            *whole, pending = _separate(_escape_bare_brackets(pending))
            yield from map(_cleaned, whole)
    yield pending if in_header else _cleaned(pending)


def _cleaned(piece: str) -> str:
    return _escape_bare_brackets(COMMENT_LINE.sub("\n", piece))


def _escape_bare_brackets(text: str) -> str:
    """`(-LRB- ()` and `(-RRB- ))`, as some parsers write them."""
    if "()" in text:
        text = BARE_OPENING.sub(lambda match: f"({match[1] or '-LRB-'} -LRB-)", text)
    if " ))" in text:
        text = BARE_CLOSING.sub(lambda match: f"({match[1] or '-RRB-'} -RRB-)", text)
    return text


def _depth(text: str) -> int:
    return text.count("(") - text.count(")")


def _continued(piece: str, ahead: deque[str], pieces: Iterator[str]) -> str:
    """An open piece with the unindented lines that close it, or alone if none do."""
    depth = _depth(piece)
    for taken in range(_MAX_UNINDENTED_LINES):
        if taken == len(ahead):
            ahead.append(next(pieces, ""))
        following = ahead[taken]
        change = _depth(following)
        is_new_tree = _starts_wrapped(following) or (not change and _ends_as_sentence(following))
        only_wrapper_is_open = taken == 0 and piece.count("(") == 1
        if not following or depth > MAX_DEPTH or (is_new_tree and not only_wrapper_is_open):
            break
        depth += change
        if depth <= 0:
            return piece + "".join(ahead.popleft() for _ in range(taken + 1))
    return piece


def _is_one_tree(text: str) -> bool:
    """A quick test that passes nearly every tree without a loop over its brackets."""
    brackets = text.encode("utf-8", "replace").translate(None, _NOT_BRACKETS)
    inner = brackets[1:-1]
    for _ in range(100):
        if b"()" not in inner:
            break
        inner = inner.replace(b"()", b"")
    return not inner and brackets[:1] + brackets[-1:] == b"()"


def _separate(text: str) -> list[str]:
    """Cut text that holds several trees, or a malformed one, into trees."""
    trees, sound = _cut_at_depth_zero(text)
    if sound:
        return trees
    if _starts_wrapped(text.lstrip()):
        # Wrappers show where trees begin, whatever the brackets between them say.
        trees = _split_at_wrappers(text)
    elif "\n" in text.strip() and len(text) < _LONG_LINE:
        trees = [text]
    return [part for tree in trees for part in _cut_after_whole_trees(tree)]


def _cut_after_whole_trees(text: str) -> Iterator[str]:
    """A tree that is complete at a blank line is not spoilt by whatever follows it."""
    start = 0
    for blank in _BLANK_LINES.finditer(text):
        if blank.end() < len(text) and _is_one_tree(text[start : blank.end()]):
            yield text[start : blank.end()]
            start = blank.end()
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
