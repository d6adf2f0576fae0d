"""Multiword names and fixed expressions, which are single predicates in the PARC 700."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from arcloom.lfg.banks.categories import Categories
from arcloom.lfg.banks.triples import add
from arcloom.lfg.grammar.extraction import substitute
from arcloom.model.fstructure import PRED, FStructure
from arcloom.model.sentence import Token

_PROPER = ("NNP", "NNPS")
_COMPANY_ENDINGS = ("inc.", "inc", "ltd.", "corp.", "co.", "jr.", "sr.")


def _letters(text: str) -> str:
    return "".join(text.split()).casefold().rstrip(".")


def find_spans(tokens: Sequence[Token], expressions: Iterable[str]) -> dict[range, str]:
    """Where these expressions stand, however they are tokenized. The longest come first."""
    wanted = {_letters(text): text for text in expressions}
    longest = max(map(len, wanted), default=0)
    found = {}
    for start in range(len(tokens)):
        text = ""
        for stop in range(start, len(tokens)):
            text += tokens[stop].form.casefold()
            if len(text) > longest + 1:
                break
            if stop > start and tokens[stop].form != "." and text.rstrip(".") in wanted:
                found[range(start + 1, stop + 2)] = wanted[text.rstrip(".")]
    return {span: found[span] for span in sorted(found, key=len, reverse=True)}


def guess_names(words: Categories) -> dict[range, str]:
    """Runs of proper nouns: *Dr. Ilse Varga*, *Hull & Sons*, *Bank of Orkney*, *Keel, Inc.*"""
    forms = ["", *(token.form for token in words.tokens), ""]
    tags = [*words.tags, ""]

    def is_name(word: int) -> bool:
        # A capital that begins a sentence counts if a name follows: *Hurricane Ada*.
        opens = word == 1 and tags[1] == "NN" and forms[1].istitle()
        return (opens or tags[word] in _PROPER) and not month(forms[word], words)

    def joins(word: int) -> bool:
        if forms[word] == "of":
            return forms[word - 1].lower() in words.lists["institutions"]
        is_ending = forms[word] == "," and forms[word + 1].lower() in _COMPANY_ENDINGS
        return forms[word] == "&" or tags[word] == "HYPH" or is_ending

    found = {}
    start = 1
    while start <= len(words.tokens):
        stop = start + 1
        while is_name(start) and stop <= len(words.tokens):
            if is_name(stop):
                stop += 1
            elif joins(stop) and is_name(stop + 1):
                stop += 2
            else:
                break
        if stop - start > 1:
            text = " ".join(forms[start:stop])
            found[range(start, stop)] = re.sub(r" (?=,)| (?=- )|(?<= -) ", "", text)
        start = stop
    return found


def month(form: str, words: Categories) -> str:
    """`Oct.` is October."""
    stem = form.lower().removesuffix(".")
    if len(stem) < 3 or not (form.endswith(".") or stem in words.lists["months"]):
        return ""
    return next((name.title() for name in words.lists["months"] if name.startswith(stem)), "")


def merge(root: FStructure, span: range, pred: str) -> FStructure | None:
    """Make the words of a span one predicate, which takes over their other dependents."""
    structures = root.walk()
    inside = [structure for structure in structures if structure.head in span]
    if not inside:
        return None
    whole = inside[0]
    for structure in inside:
        features, structure.features = structure.features, {}
        for attribute, value in features.items():
            if isinstance(value, str):
                if structure is whole:
                    whole.features[attribute] = value
                continue
            for part in value if isinstance(value, list) else [value]:
                if part not in inside:
                    is_free = attribute != "COORD" and attribute not in whole.features
                    add(whole, attribute if is_free or attribute == "APP" else "ADJUNCT", part)
        if structure is not whole:
            whole.words = sorted({*whole.words, *structure.words})
    # A part of the name that the tree has put elsewhere leaves no trace there.
    for structure in structures:
        for attribute, part in list(structure.parts()):
            if part in inside[1:]:
                rest = [m for m in structure.members(attribute) if m is not part]
                if rest:
                    structure.features[attribute] = rest
                elif attribute in ("ADJUNCT", "APP"):
                    del structure.features[attribute]
                else:
                    substitute([structure], part, whole)
    whole.features[PRED] = pred
    return whole
