"""Lines of markup in a column file, such as `<s>` and `</doc>`. They belong to no sentence."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from arcloom.formats.blocks import Block, Source, split_paragraphs

#: What a list of losses calls them.
LINES = "lines of markup, such as <s>, and comments between sentences"

_TAG = r"<[/?!]?[A-Za-z-][^\t\n]*>"
_DIRECTIVE = r"# ?(?:begin|end) document\b[^\n]*"
_START, _END = r"^\ufeff?[ \t]*+", r"[ \t\r]*+$"

is_tag = re.compile(_START + _TAG + _END).match
_MARKUP = re.compile(rf"{_START}(?:{_TAG}|{_DIRECTIVE}){_END}", re.MULTILINE)
is_markup = _MARKUP.match
_parts_sentences = re.compile(r"\s*(?:</?(?:s|sent|sentence|doc|text)[\s>]|#)", re.IGNORECASE).match
_is_first_word = re.compile(r"\s*1[-\s]").match
_is_last_of_document = re.compile(r"\s*# ?end document").match
_is_keyed_comment = re.compile(r"# [^\t=]+ =").match
#: A row of these begins with its word, which may begin with `#`.
_UNNUMBERED = ("dp", "conll05")


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """Cut at blank lines, and where markup stands for one. A block of markup has the number 0."""
    number = 0
    for paragraph in split_paragraphs(chunks, source):
        text = paragraph.text
        if not ("<" in text or " document" in text) or not _MARKUP.search(text):
            number += 1
            yield paragraph if paragraph.number == number else paragraph._replace(number=number)
        elif _MARKUP.sub("", text).strip():
            lines = re.findall(r"[^\n]*\n|[^\n]+", text)
            for start, stop in pairwise([0, *_cuts(lines, source), len(lines)]):
                number += 1
                yield Block(source, number, paragraph.line + start, "".join(lines[start:stop]))
        else:
            yield paragraph._replace(number=0)


def _cuts(lines: list[str], source: Source) -> Iterator[int]:
    def is_comment(line: str) -> bool:
        return bool(_is_keyed_comment(line)) if source.format in _UNNUMBERED else line[0] == "#"

    rows = [n for n, x in enumerate(lines) if x.strip() and not (is_markup(x) or is_comment(x))]
    for above, below in pairwise(rows):
        between = range(above + 1, below)
        marks = [lines[n] for n in between if is_markup(lines[n])]
        if marks and (_is_first_word(lines[below]) or any(map(_parts_sentences, marks))):
            # Comments go with the sentence below them.
            opening = (
                n for n in between if not (is_tag(lines[n]) or _is_last_of_document(lines[n]))
            )
            yield next(opening, below)


def tags_in(text: str) -> int:
    return sum(1 for line in text.split("\n") if is_tag(line)) if "<" in text else 0


def with_tags_of(old: str, new: str) -> str:
    """A sentence that was written anew, between the tags that stood around its old text."""
    if not tags_in(old):
        return new
    lines = re.findall(r"[^\n]*\n|[^\n]+", old)
    own = [place for place, line in enumerate(lines) if line.strip() and not is_tag(line)]
    head, tail = "".join(lines[: own[0]]), "".join(lines[own[-1] + 1 :])
    if new and tail.strip():
        return head + new.rstrip("\r\n") + ("\r\n" if "\r" in tail else "\n") + tail
    return head + new + (tail if tail.strip() else "")
