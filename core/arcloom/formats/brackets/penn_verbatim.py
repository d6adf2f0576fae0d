"""Finding the file's own text of each tree.

Trees are cut from text that has lost its comment lines and stray byte-order marks, and whose bare
brackets are escaped. Saving needs all that back.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

COMMENT = r"(?:[#%;]|\*x\*)[^\n]*"

_comment_at = re.compile(rf"(?<=\n){COMMENT}").match
_gap_at = re.compile(rf"(?:\s|(?<=\n)\ufeff(?=\()|(?<=\n){COMMENT})*").match


class Recording:
    """Passes chunks on, and keeps those parts of them that have not been taken yet."""

    def __init__(self, chunks: Iterable[str]) -> None:
        self._chunks = chunks
        self._text = ""
        #: Where the latest tree begins, and how far it is known to reach.
        self._start = self._end = 0

    def __iter__(self) -> Iterator[str]:
        for chunk in self._chunks:
            self._text = self._text[self._start :] + chunk
            self._end -= self._start
            self._start = 0
            yield chunk

    def take_until(self, tree: str) -> str:
        """The file's text from where the latest tree began to where this one begins."""
        text, start = self._text, self._end
        if text.startswith(tree, start):
            end = start + len(tree)
        else:
            gap = _gap_at(text, start)
            assert gap
            start, end = gap.end(), _end_of(tree.strip(), text, gap.end())
        taken = text[self._start : start]
        self._start, self._end = start, end
        return taken

    def take_rest(self) -> str:
        return self._text[self._start :]


def _end_of(tree: str, text: str, place: int) -> int:
    """Where a tree ends, given where it begins in the text that it was cleaned from."""
    if text.startswith(tree, place):
        return place + len(tree)
    done = 0
    while done < len(tree) and place < len(text):
        if tree[done] == text[place] or (tree[done], text[place]) == (" ", "\t"):
            done += 1
        elif text[place] in "()" and tree.startswith(("-LRB-", "-RRB-"), done):
            done += len("-LRB-")
        elif comment := _comment_at(text, place):
            place = comment.end() - 1
        place += 1
    return place
