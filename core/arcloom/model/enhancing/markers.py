"""The case marker or conjunction in an enhanced label: `obl:in`, `conj:and`, `nmod:na:acc`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from unicodedata import category, normalize

from arcloom.model.enhanced_arcs import MARKER_LETTERS, marker_kind
from arcloom.model.enhancing.draft import BasicTree, Enhancement
from arcloom.model.feats import feature_values

_NOMINAL = ("obl", "nmod")
_SPELT_OUT = {"vs": "versus", "vs.": "versus", "v.": "versus", "w/": "with", "w/o": "without"}
#: UD English takes these for adverbs, although they introduce a clause as *while* does.
_SUBORDINATING_ADVERBS = ("when", "where")
_INNER_BREAK = re.compile(r"(?<=\w)[-'’ ](?=\w)")


def marked(tree: BasicTree, label: str, word: int, bearers: Sequence[int]) -> str:
    """The label of an arc to a word, with the marker of the first of the bearers that has one."""
    if not (bearers and marker_kind(label) and Enhancement.MARKER in tree.conventions.kinds):
        return label
    relation = label.partition(":")[0]
    found = [_marking_word(tree, relation, bearer) for bearer in bearers]
    if word not in bearers and tree.token(bearers[0]).upos == "ADP":
        # A stranded preposition is its own marker.
        found.append(bearers[0])
    marker = next(filter(None, found), None)
    parts = [label, _spelling(tree, marker) if marker else ""]
    if relation in _NOMINAL and tree.conventions.has_case:
        parts.append(_case(tree, bearers[0]))
    return ":".join(filter(None, parts))


def _marking_word(tree: BasicTree, relation: str, word: int) -> int | None:
    if relation == "conj":
        return tree.conjunctions.get(word)
    found = [] if relation in _NOMINAL else tree.children(word, "mark")
    if relation == "advcl" and not found:
        found = [
            w for w in tree.children(word, "advmod") if tree.lemma(w) in _SUBORDINATING_ADVERBS
        ]
    found = found or tree.children(word, "case")
    # Of several, the innermost; but in “at Ann’s” the preposition counts, and not the clitic.
    before = [marker for marker in found if marker < word]
    return before[-1] if before else next(iter(found), None)


def _spelling(tree: BasicTree, marker: int) -> str:
    """Words that have frozen in one form keep it: *including*, *according to*."""
    fixed = tree.children(marker, "fixed")
    if tree.relations.get(marker) == "cc":
        fixed += tree.children(marker, "conj")  # and/or
    words = []
    for word in sorted([marker, *fixed]):
        token = tree.token(word)
        is_frozen = token.upos == "VERB" or (fixed and token.upos in ("NOUN", "ADJ"))
        words.append(_as_label(token.form.lower() if is_frozen else tree.lemma(word)))
    return "_".join(words) if all(words) else ""


@lru_cache(maxsize=1024)
def _as_label(word: str) -> str:
    """Empty if the word cannot stand in a label, as *&* and *4* cannot."""
    word = normalize("NFC", _SPELT_OUT.get(word, word)).removesuffix(".")
    parts = _INNER_BREAK.split(word)
    is_fit = all(category(letter) in MARKER_LETTERS for part in parts for letter in part)
    return "_".join(parts) if is_fit else ""


def _case(tree: BasicTree, word: int) -> str:
    cases = feature_values(tree.token(word), "Case")
    if len(cases) == 1 and cases[0].isascii() and cases[0].isalpha() and tree.has_case_on_nouns:
        return cases[0].lower()
    return ""
