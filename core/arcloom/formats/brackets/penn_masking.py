"""Hiding whatever in a tree file would mislead a count of its brackets.

That is the text between trees (comments, markup, a parser's scores or relations) and the brackets
inside words. Masked text is as long as the file's own, so a place in one is a place in the other.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

#: Stands for each character of text that belongs to no tree. It counts as white space.
HIDDEN = "\x1f"
#: These stand for brackets inside words. Unicode keeps both free for such internal use.
_OPENING, _CLOSING = "\ufdd0", "\ufdd1"
_IN_WORD = str.maketrans("()", _OPENING + _CLOSING)

#: Text is passed on in whole lines, unless one is longer than this.
LONG_LINE = 1 << 20

_LEAF = r"\([^\s()]+[ \t]+[^\s()]+[ \t]*\)"
_OPENER = r"\([^\s()]*+[ \t]*+"
#: What stands before a tree on its line: a score, an id, `0 |||`, `<s>` or `Parse:`.
_PREFIX = (
    r"(?:[^\s()][^()\n]*+(?:(?<=[\t>:\d])|(?<=[\t>:\d|] ))|(?=[^\s()]*[a-z])[^\s()]++ )"
    rf"(?=(?:{_OPENER}(?=\())+(?:{_LEAF}|\([A-Z][^\s()]*[ \t\r]*$)|\((?:ROOT|TOP|S1)[ \t\r]*$)"
)
_AT_MARGIN = re.compile(
    r"\n(?=[^\s(])("
    r"(?:[#%;]|\*x\*).*"
    r"|<[^\n()]*>[ \t\r]*$"
    r"|\ufeff+(?=\()"
    rf"|{_PREFIX})",
    re.MULTILINE,
)
#: CorpusSearch puts a sentence's text and its own remarks between such lines.
_REMARK_OPENS = re.compile(r"^/~?\*[ \t\r]*$", re.MULTILINE)
_REMARK_CLOSES = re.compile(r"\*~?/")
_prefix_at = re.compile(_PREFIX, re.MULTILINE).match
_has_part_of_tree = re.compile(rf"{_OPENER}{_LEAF}|{_LEAF} ?\)").search
#: `(p=0.2)`, `(See the note)` or `(a) An owl`.
_prose_at = re.compile(
    r"\((?:(?=[^\s()]*[a-z,])[^\s()]+\)"
    r"|[A-Z]?[a-z]+ [^\s()]+ [^()\n]+\)[ \t\r]*$"
    r"|[^()\n]+\)[ .,:;]*\w[^\s()]* \w)",
    re.MULTILINE,
).match

_BARE_OPENING = re.compile(r"\(((?:[^\s()]+|\()[ \t]+(?:[:;=][-'^]?|[^\s()]*\\)?\()\)")
_BARE_CLOSING = re.compile(
    r"\(((?:-RRB-|RRB|SYM|NFP|PUNCT|PU|CODE|[,.:]|\))[ \t]+\)|-RRB-[ \t]+\\\))\)"
)
_PAIRED = re.compile(r"\(([^\s()]+[ \t]+[^\s()]++(?:\([^\s()]*\)[^\s()]*)+)\)")
_has_opening_in_word = re.compile(r"\((?<=[^\s()]\()").search
#: `:-)`, `a\)` and `1)`, which may as well be a shorter word at the end of a phrase.
_MAY_END_IN_BRACKET = re.compile(
    r"\(([^\s()]+[ \t]+(?:[:;=8][-'^]|[^\s()]*\\)\)|[^\s():,.]+[ \t]+[:;=]\)|LS[ \t]+\w+\))\)"
)
_LINE_OF_CLOSINGS = re.compile(r"(?<=\n)\)[) \t]*(?=\s*\Z)")
_BRACKET = re.compile(r"[()]")
_visible = re.compile(r"\S").search
_NOT_BRACKETS = bytes(byte for byte in range(256) if byte not in b"()")


def depth_of(text: str) -> int:
    return text.count("(") - text.count(")")


def is_one_tree(text: str) -> bool:
    """A quick test that passes nearly every tree without a loop over its brackets."""
    brackets = text.encode("utf-8", "replace").translate(None, _NOT_BRACKETS)
    inner = brackets[1:-1]
    for _ in range(100):
        if b"()" not in inner:
            break
        inner = inner.replace(b"()", b"")
    return not inner and brackets[:1] + brackets[-1:] == b"()"


def is_only_a_tree(text: str) -> bool:
    return text.rstrip().endswith(")") and is_one_tree(text) and not _prose_at(text)


def cleaned(masked: str) -> str:
    """Masked text as it is parsed: without what is hidden, and with Penn's escapes in words."""
    text = masked.replace(HIDDEN, "")
    if not text.isascii():
        for mark, escape in ((_OPENING, "-LRB-"), (_CLOSING, "-RRB-")):
            text = text.replace("\\" + mark, escape).replace(mark, escape)
    return text


def masked_lines(chunks: Iterable[str]) -> Iterator[str]:
    """The text, with all hidden that can be told for what it is without counting brackets."""
    in_remark = False
    for text in _whole_lines(chunks):
        text = text.replace(HIDDEN, " ")
        if in_remark or "/*" in text or "/~*" in text:
            text, in_remark = _without_remarks(text, in_remark)
        text = _AT_MARGIN.sub(lambda match: "\n" + HIDDEN * len(match[1]), "\n" + text)[1:]
        if "()" in text:
            text = _BARE_OPENING.sub(_masked_leaf, text)
        if " ))" in text or "\\))" in text:
            text = _BARE_CLOSING.sub(_masked_leaf, text)
        yield _PAIRED.sub(_masked_leaf, text) if _has_opening_in_word(text) else text


def _whole_lines(chunks: Iterable[str]) -> Iterator[str]:
    pending: list[str] = []
    size = 0
    for chunk in chunks:
        end = chunk.rfind("\n") + 1
        size += len(chunk)
        if not end and size > LONG_LINE and ") (" in chunk:
            end = chunk.rindex(") (") + len(") ")
        if end:
            yield "".join(pending) + chunk[:end]
            pending, size = [], len(chunk) - end
        pending.append(chunk[end:])
    yield "".join(pending)


def _without_remarks(text: str, is_open: bool) -> tuple[str, bool]:
    """Also says whether the text ends inside a remark."""
    parts = []
    done = 0
    while (opening := None if is_open else _REMARK_OPENS.search(text, done)) or is_open:
        start = opening.start() if opening else 0
        closing = _REMARK_CLOSES.search(text, start)
        end = closing.end() if closing else len(text)
        parts += [text[done:start], re.sub(".", HIDDEN, text[start:end])]
        if not closing:
            return "".join(parts), True
        done, is_open = end, False
    return "".join(parts) + text[done:], False


def _masked_leaf(leaf: re.Match[str]) -> str:
    return f"({leaf[1].translate(_IN_WORD)})"


def with_closing_brackets_in_words(text: str) -> str:
    """A tree with too many `)`, if its words account for exactly those; else the text as it is."""
    masked, count = _MAY_END_IN_BRACKET.subn(_masked_leaf, text)
    return masked if count and is_one_tree("".join(without_stray_text(masked))) else text


def without_line_of_closings(text: str) -> str:
    """A last line of nothing but `)` does not spoil a tree that is whole without it."""
    line = _LINE_OF_CLOSINGS.search(text)
    if line and is_one_tree(text[: line.start()]):
        return text[: line.start()] + HIDDEN * len(line[0]) + text[line.end() :]
    return text


def without_stray_text(text: str) -> list[str]:
    """Text that begins with a tree, with all hidden that stands outside the brackets.

    It is cut wherever brackets follow a stray line. A line that may be the remains of a tree is
    not hidden, but begins a part of its own, so that it is reported and keeps its number.
    """
    parts: list[list[str]] = [[]]
    done = place = 0
    follows_stray_line = False
    while found := _visible(text, place):
        start = found.start()
        line_end = text.find("\n", start) if text[start] != "(" or _prose_at(text, start) else 0
        line_end = len(text) if line_end < 0 else line_end
        line_start = text.rfind("\n", place, start) + 1
        starts_line = bool(line_start) or not place
        end = _end_of_stray_text(text, start, line_end, starts_line) if line_end else start
        is_damaged = end == start and text[start] not in "()"
        if line_start and end < (line_end or len(text)) and (follows_stray_line or is_damaged):
            parts[-1].append(text[done:line_start])
            parts.append([])
            done = line_start
        if end > start:
            parts[-1] += [text[done:start], HIDDEN * (end - start)]
            done = place = end
        else:
            place = line_end if is_damaged else _end_of_brackets(text, start)
        follows_stray_line = starts_line and end == line_end > 0
    parts[-1].append(text[done:])
    return ["".join(part) for part in parts]


def _end_of_stray_text(text: str, start: int, line_end: int, starts_line: bool) -> int:
    """`start` itself, if the text there is not safe to pass over."""
    if text[start] == ")":
        return start
    if prefix := _prefix_at(text, start):
        return prefix.end()
    rest = text[start:line_end]
    closes_tree = depth_of(rest) < 0 and not starts_line and text[start - 1] != "\t"
    return start if closes_tree or _has_part_of_tree(rest) else line_end


def _end_of_brackets(text: str, start: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] == "(" else -1
        if depth <= 0:
            return bracket.end()
    return len(text)
