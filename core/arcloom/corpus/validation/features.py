"""FEATS: its syntax, its order, and the features that some words are expected to have."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from arcloom.corpus.validation.feature_order import in_order
from arcloom.corpus.validation.findings import Finding, hint
from arcloom.corpus.validation.fixes import row_of
from arcloom.model.feats import feature
from arcloom.model.sentence import Sentence

_VALUE = r"[A-Z0-9][A-Za-z0-9]*"
#: `Case=Acc,Dat`, or with a layer, `Number[psor]=Plur`.
_is_feature = re.compile(rf"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?={_VALUE}(,{_VALUE})*").fullmatch
_INITIAL = re.compile(r"(?:^|(?<=[=,]))[a-z]")


def check_features(sentence: Sentence, are_expected: bool) -> Iterator[Finding]:
    """A treebank may do without features altogether, and then none `are_expected`."""
    for node in sentence.nodes():
        if fault := _fault(sentence.token(node).feats):
            kind, cause, mended = fault
            caption = (
                "Put the features in order" if kind == "feature order" else "Mend the features"
            )
            if mended.count("|") < 2 and mended:
                caption = f"Write {mended}"
            fix = row_of(sentence, node).fix(caption, feats=mended) if mended else None
            yield Finding(kind, (node,), f"FEATS of {sentence.describe(node)} {cause}.", fix)
        if node > 0 and are_expected:
            yield from _expected(sentence, node)


@lru_cache(4096)
def _fault(feats: str) -> tuple[str, str, str] | None:
    """Its kind, its cause, and the cell without it if that is evident."""
    if feats == "_":
        return None
    items = feats.split("|")
    mended = in_order(
        _INITIAL.sub(lambda initial: initial[0].upper(), "".join(item.split()))
        for item in items
        if item not in ("", "_")
    )
    is_sound = all(map(_is_feature, mended)) and not _repeated(mended)
    remedy = "|".join(mended) or "_" if is_sound else ""
    if (odd := next((item for item in items if not _is_feature(item)), None)) is not None:
        cause = f"has “{odd}”, but a feature is written Name=Value, with capitals"
        return "feature syntax", cause if odd else "has an empty item", remedy
    if name := _repeated(items):
        return "repeated feature", f"has {name} more than once", remedy
    for item in items:
        name, _, values = item.partition("=")
        if _repeated(values.split(",")):
            return "repeated feature", f"has a value of {name} more than once", remedy
        if pair := _misordered(values.split(",")):
            return "feature order", f"has {pair} in {name}, against the alphabet", remedy
    if pair := _misordered(items):
        return "feature order", f"has {pair}, against the alphabet", remedy
    return None


def _repeated(items: list[str]) -> str:
    names = Counter(item.partition("=")[0] for item in items)
    return next((name for name, count in names.items() if count > 1), "")


def _misordered(items: list[str]) -> str:
    return next((f"{a} before {b}" for a, b in pairwise(items) if a.lower() > b.lower()), "")


def _expected(sentence: Sentence, word: int) -> Iterator[Finding]:
    token = sentence.token(word)
    if token.upos in ("PRON", "DET") and not feature(token, "PronType"):
        message = f"{sentence.describe(word)} is {token.upos}, but has no PronType."
        yield hint("missing feature", [word], message)
    if feature(token, "VerbForm") == "Fin" and not feature(token, "Mood"):
        message = f"{sentence.describe(word)} is finite, but has no Mood."
        yield hint("missing feature", [word], message)
