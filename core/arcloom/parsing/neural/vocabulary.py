"""Words as the numbers that the encoder reads, and the names of what it predicts."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from arcloom.parsing.neural.pieces import Splitter

PADDING, UNKNOWN = 0, 1
#: Stand-ins for the root, which precedes the words, and for the end. No token holds a line break.
START, END = "\n<", "\n>"
#: Characters kept of a word, with its two boundaries. A longer word loses its middle.
SPELLING = 14
#: A word's row is its word, suffix and shape, and then its characters.
WHOLE_WORD_COLUMNS = 3
#: What a network may say of each word by itself.
WORD_CLASSES = ("tags", "universal_tags", "features", "predicates", "senses")
#: Begins the names of all that belongs to a model's second kind of graph.
SECOND = "second_"

_TYPOGRAPHY = str.maketrans(
    {"“": '"', "”": '"', "„": '"', "«": '"', "»": '"', "‘": "'", "’": "'", "`": "'"}
    | {"—": "--", "―": "--", "–": "-", "‐": "-", "‑": "-", "−": "-"}
)
_DIGITS = str.maketrans("123456789", "0" * 9)
_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "(", "-RCB-": ")"}
_BRACKETS |= {"{": "(", "}": ")", "''": '"'}
_RUN = re.compile(r"(.)\1{2,}")


def plainly(form: str) -> str:
    """One spelling for what differs only in typography, such as “ and ``."""
    plain = unicodedata.normalize("NFKC", form).translate(_TYPOGRAPHY)
    return _BRACKETS.get(plain, plain)


def normalize(form: str) -> str:
    """The same, and for 1987 and 2004 too."""
    return plainly(form).translate(_DIGITS)


def shape(word: str) -> str:
    """`Anglo-French` is `Xxx-Xxx`."""
    kinds = ("X" if c.isupper() else "x" if c.isalpha() else c for c in word[:30])
    return _RUN.sub(r"\1\1", "".join(kinds))


def word_key(word: str) -> str:
    return word.lower()


def suffix_key(word: str) -> str:
    return word[-3:].lower()


def frequent(items: Iterable[str], least: int) -> list[str]:
    """The items seen at least so often, commonest first."""
    return [item for item, count in Counter(items).most_common() if count >= least]


@dataclass(frozen=True)
class Vocabulary:
    words: list[str]
    suffixes: list[str]
    shapes: list[str]
    characters: list[str]
    tags: list[str]
    labels: list[str]
    secondary_labels: list[str]
    #: Unary chains of phrase labels with their function tags, such as `S-ADV VP`.
    phrases: list[str]
    universal_tags: list[str] = field(default_factory=list)
    #: Whole cells of FEATS.
    features: list[str] = field(default_factory=list)
    #: The labels seen on arcs from the root, and on others. The first release did not record them.
    root_labels: list[str] = field(default_factory=list)
    inner_labels: list[str] = field(default_factory=list)
    second_labels: list[str] = field(default_factory=list)
    second_secondary_labels: list[str] = field(default_factory=list)
    second_root_labels: list[str] = field(default_factory=list)
    second_inner_labels: list[str] = field(default_factory=list)
    predicates: list[str] = field(default_factory=list)
    senses: list[str] = field(default_factory=list)
    #: For each word in lower case, the senses that it was seen in.
    rolesets: dict[str, list[str]] = field(default_factory=dict)
    roles: list[str] = field(default_factory=list)
    #: A pretrained encoder's own vocabulary and settings.
    pieces: list[str] = field(default_factory=list)
    is_uncased: bool = False
    attention_heads: int = 0

    def classes(self, name: str) -> list[str]:
        found: list[str] = getattr(self, name)
        return found

    @cached_property
    def _splitter(self) -> tuple[Splitter, Callable[[str], list[int]]]:
        splitter = Splitter(self.pieces, self.is_uncased)
        return splitter, lru_cache(100_000)(lambda form: splitter.split(plainly(form)))

    def split(self, forms: Sequence[str]) -> tuple[list[int], list[tuple[int, int]]]:
        """As `Splitter.joined`."""
        splitter, split = self._splitter
        return splitter.joined(list(map(split, forms)))

    @cached_property
    def _numbers(self) -> list[dict[str, int]]:
        tables = self.words, self.suffixes, self.shapes, self.characters
        return [{item: n for n, item in enumerate(table, UNKNOWN + 1)} for table in tables]

    def row(self, form: str) -> list[int]:
        words, suffixes, shapes, characters = self._numbers
        word = normalize(form)
        half = SPELLING // 2 - 1
        kept = word if len(word) <= 2 * half else word[:half] + word[-half:]
        spelling = [characters.get(c, UNKNOWN) for c in (START, *kept, END)]
        return [
            words.get(word_key(word), UNKNOWN),
            suffixes.get(suffix_key(word), UNKNOWN),
            shapes.get(shape(word), UNKNOWN),
            *spelling,
            *[PADDING] * (SPELLING - len(spelling)),
        ]


def input_tables(sentences: Sequence[Sequence[str]]) -> list[list[str]]:
    """The words, suffixes, shapes and characters that are common enough to learn."""
    words = [normalize(form) for forms in sentences for form in (START, *forms, END)]
    return [
        frequent(map(word_key, words), 2),
        frequent(map(suffix_key, words), 10),
        frequent(map(shape, words), 10),
        [START, END, *frequent((c for word in words for c in word), 10)],
    ]
