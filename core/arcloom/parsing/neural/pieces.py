"""Words as the pieces that a BERT-style encoder knows: *unloading* is `un`, `##loading`.

The `tokenizers` library does this too, but would bring a download client to every user.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import regex

FIRST, LAST, HIDDEN, UNKNOWN = "[CLS]", "[SEP]", "[MASK]", "[UNK]"
#: A longer word, such as a web address, loses its middle.
_MOST_PIECES = 5
#: The encoder reads so many words at once, whose pieces fit its 512 places.
WINDOW = 100
_LONGEST_WORD = 100
_MARK = r"\p{P}\p{Han}!-/:-@\[-`{-~"
_PARTS = regex.compile(rf"[{_MARK}]|[^{_MARK}\s]+")
_ACCENTS, _CONTROLS = regex.compile(r"\p{Mn}"), regex.compile(r"[\p{C}\ufffd]")


class Splitter:
    def __init__(self, pieces: Sequence[str], is_uncased: bool) -> None:
        self.numbers = {piece: number for number, piece in enumerate(pieces)}
        self._is_uncased = is_uncased

    def split(self, word: str) -> list[int]:
        if self._is_uncased:
            word = _ACCENTS.sub("", unicodedata.normalize("NFD", word.lower()))
        parts = _PARTS.findall(_CONTROLS.sub("", word))
        found = [number for part in parts for number in self._longest_first(part)]
        if len(found) > _MOST_PIECES:
            del found[_MOST_PIECES - 2 : -2]
        return found or [self.numbers[UNKNOWN]]

    def _longest_first(self, part: str) -> list[int]:
        found, start = [], 0
        while start < len(part) <= _LONGEST_WORD:
            for stop in range(len(part), start, -1):
                number = self.numbers.get("##" * bool(start) + part[start:stop])
                if number is not None:
                    found.append(number)
                    start = stop
                    break
            else:
                return [self.numbers[UNKNOWN]]
        return found or [self.numbers[UNKNOWN]]

    def joined(self, words: Sequence[list[int]]) -> tuple[list[int], list[tuple[int, int]]]:
        """The pieces in a row, and the first and last place of the start, each word and the end."""
        units = [[self.numbers[FIRST]], *words, [self.numbers[LAST]]]
        edges = pairwise(accumulate(map(len, units), initial=0))
        return [n for unit in units for n in unit], [(start, stop - 1) for start, stop in edges]


def windows(size: int) -> Iterator[slice]:
    """A sentence's words in as few and as even stretches as the encoder can read."""
    count = -(-size // WINDOW)
    return (slice(size * n // count, size * (n + 1) // count) for n in range(count))
