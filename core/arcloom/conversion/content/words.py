"""What the rules may know of a single word."""

from __future__ import annotations

import re
from functools import lru_cache

from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import Symbol, symbol
from arcloom.english.lemmas import is_adjective_in_name, is_ordinary_word, lemma
from arcloom.english.universal_tags import is_punctuation
from arcloom.model.punctuation import CONVERSION_PUNCTUATION, PUNCTUATION_TAGS
from arcloom.model.tree import parse_label, unescape

#: Words are remembered up to this number, which keeps memory flat on any corpus.
_MAX_REMEMBERED = 12_000
_is_year = re.compile(r"1[5-9]\d\d|20\d\d|'\d\d").fullmatch


class WordReader:
    def __init__(self, scheme: Scheme) -> None:
        self._vocabulary = scheme.vocabulary()
        self.read = lru_cache(_MAX_REMEMBERED)(self._read)

    def _read(self, label: str, spelling: str) -> Symbol:
        """A word is known by its lemma, so that a scheme need not list every form of a verb."""
        form, category = unescape(spelling), parse_label(label).category
        names = (lemma(form, category).lower(), form.lower().replace("’", "'"))
        word = next((name for name in names if name in self._vocabulary), "")
        tag, marks = category, []
        if is_punctuation(form, category):
            tag = category if category in CONVERSION_PUNCTUATION else ":"
        elif category in PUNCTUATION_TAGS:
            category = tag = "SYM"
        elif category.startswith("NNP") and is_ordinary_word(form):
            marks.append("common-noun")
        elif category == "CD" and _is_year(form):
            marks.append("year")
        if category == "NNP" and is_adjective_in_name(form):
            marks.append("adjective")
        return symbol(category, (), tag, word, marks, True)
