"""Aligning the words of two sentences that may be tokenized differently."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from arcloom.formats.brackets.penn import unescape
from arcloom.model.sentence import MASKED, Sentence

_SAME_CHARACTER = str.maketrans(
    dict.fromkeys("“”„‘’`'«»", '"') | dict.fromkeys("–—‐−", "-") | {" ": ""}
)
#: How much of two sentences must agree before their ids are believed.
_LEAST_SIMILARITY = 0.8


class Unit(NamedTuple):
    """The smallest stretch that both sides cut out alike: *well - known* and *well-known*."""

    ours: range
    gold: range


@lru_cache(maxsize=65536)
def _plain(form: str) -> str:
    text = unicodedata.normalize("NFKC", unescape(form)).casefold().translate(_SAME_CHARACTER)
    return text.replace('""', '"').replace("--", "-") or "_"


def letters(sentence: Sentence) -> str:
    """The sentence without what tokenizers and treebanks change: spaces, escapes, quote styles."""
    return "".join([_plain(token.form) for token in sentence.tokens])


def spellings(sentence: Sentence) -> tuple[str, ...]:
    """Its letters by its words, and by its surface tokens: *de le hibou* and *du hibou*."""
    if not sentence.multiword_tokens:
        return (letters(sentence),)
    return "".join(form for form, _ in _surface(sentence)), letters(sentence)


def _surface(sentence: Sentence) -> list[tuple[str, range]]:
    """The tokens as the text has them, each with its words."""
    starting = {each.first: each for each in sentence.multiword_tokens}
    found, word = [], 1
    while word <= len(sentence.tokens):
        whole = starting.get(word)
        token, stop = (whole.token, whole.last + 1) if whole else (sentence.token(word), word + 1)
        found.append((_plain(token.form), range(word, stop)))
        word = stop
    return found


def is_masked(sentence: Sentence) -> bool:
    """Whether the words are withheld, or absent as in a bare list of triples."""
    return all(token.form == MASKED for token in sentence.tokens)


def align_words(ours: Sentence, gold: Sentence) -> list[Unit] | None:
    """The units of two sentences, or None if they are not the same sentence."""
    if not (ours.tokens and gold.tokens):
        return [] if _vocabularies_agree(ours, gold) else None
    if is_masked(ours) or is_masked(gold):
        return _one_to_one(ours) if _tags_agree(ours, gold) else None
    left = [_plain(token.form) for token in ours.tokens]
    right = [_plain(token.form) for token in gold.tokens]
    if left == right:
        return _one_to_one(ours)
    if "".join(left) != "".join(right) and (ours.multiword_tokens or gold.multiword_tokens):
        return _by_surface(ours, gold) or _align(left, right)
    return _align(left, right)


def _by_surface(ours: Sentence, gold: Sentence) -> list[Unit] | None:
    """Inside the surface tokens that correspond, the words are paired if they can be."""
    (left, our_words), (right, gold_words) = (zip(*_surface(s), strict=True) for s in (ours, gold))
    units: list[Unit] = []
    for unit in _align(left, right) or ():
        own, other = (
            range(words[tokens[0] - 1].start, words[tokens[-1] - 1].stop)
            for words, tokens in ((our_words, unit.ours), (gold_words, unit.gold))
        )
        is_alike = len(own) == len(other) and len(unit.ours) == len(unit.gold) == 1
        pairs = zip(own, other, strict=False)
        paired = (Unit(range(i, i + 1), range(j, j + 1)) for i, j in pairs)
        units += paired if is_alike else [Unit(own, other)]
    return units


def _align(left: Sequence[str], right: Sequence[str]) -> list[Unit] | None:
    units = []
    for _, i, i_end, j, j_end in SequenceMatcher(None, left, right, autojunk=False).get_opcodes():
        units += _cut(left, right, range(i, i_end), range(j, j_end))
    same = sum(
        len(text)
        for unit in units
        if (text := _joined(left, unit.ours)) == _joined(right, unit.gold)
    )
    whole = max(sum(map(len, left)), sum(map(len, right)))
    if "".join(left) == "".join(right):
        return _cut(left, right, range(len(left)), range(len(right)))
    return units if same >= _LEAST_SIMILARITY * whole else None


def _joined(forms: Sequence[str], words: range) -> str:
    return "".join(forms[words.start - 1 : words.stop - 1])


def _cut(left: Sequence[str], right: Sequence[str], ours: range, gold: range) -> list[Unit]:
    """Cut two stretches wherever both have a word boundary after the same number of letters."""
    if not (ours and gold):
        return []
    if len(ours) == len(gold) and "".join(left[i] for i in ours) != "".join(right[j] for j in gold):
        return [
            Unit(range(i + 1, i + 2), range(j + 1, j + 2)) for i, j in zip(ours, gold, strict=True)
        ]
    units = []
    i = i_start = ours.start
    j = j_start = gold.start
    lead = 0
    while i < ours.stop or j < gold.stop:
        if j == gold.stop or (lead <= 0 and i < ours.stop):
            lead += len(left[i])
            i += 1
        else:
            lead -= len(right[j])
            j += 1
        if (lead == 0 or (i, j) == (ours.stop, gold.stop)) and i > i_start and j > j_start:
            units.append(Unit(range(i_start + 1, i + 1), range(j_start + 1, j + 1)))
            i_start, j_start = i, j
    return units


def _one_to_one(sentence: Sentence) -> list[Unit]:
    words = [range(word, word + 1) for word in range(1, len(sentence.tokens) + 1)]
    return [Unit(word, word) for word in words]


def _tags_agree(ours: Sentence, gold: Sentence) -> bool:
    if len(ours.tokens) != len(gold.tokens):
        return False
    pairs = [(a.tag, b.tag) for a, b in zip(ours.tokens, gold.tokens, strict=True)]
    known = [(a, b) for a, b in pairs if "_" not in (a, b)]
    if known:
        return sum(a == b for a, b in known) >= _LEAST_SIMILARITY * len(known)
    # A bare props file has neither words nor tags; its predicates must at least fall on verbs.
    tags = [ours.token(proposition.predicate).tag for proposition in gold.propositions]
    return all(tag.startswith(("V", "AUX", "_")) for tag in tags)


def _vocabulary(sentence: Sentence) -> set[str]:
    """How the words begin, which is all that lemmas and inflected forms reliably share."""
    words = [token.form for token in sentence.tokens]
    if sentence.bank and not words:
        words = [triple.head.partition("~")[0] for triple in sentence.bank.triples]
        words += [slot for relation in sentence.bank.relations for slot in relation.slots]
    return {word[:3].casefold() for word in words if word[:1].isalpha()}


def _vocabularies_agree(ours: Sentence, gold: Sentence) -> bool:
    left, right = _vocabulary(ours), _vocabulary(gold)
    return 2 * len(left & right) >= max(min(len(left), len(right)), 1)
