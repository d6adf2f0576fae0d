"""The labels of basic and enhanced arcs: how they are spelt, and which one the root has."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import category, is_normalized, normalize

from arcloom.corpus.validation.findings import Finding, Fix, hint
from arcloom.corpus.validation.fixes import relabelling
from arcloom.corpus.validation.guidelines import RENAMED, is_relation
from arcloom.model.enhanced_arcs import MARKER_LETTERS
from arcloom.model.enhanced_arcs import relation as base
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence

_is_basic = re.compile(r"[a-z]+(:[a-z]+)?").fullmatch
#: A relation, its subtype, a case marker such as `in_front_of`, and a case. Here `é` stands for
#: any letter outside ASCII that is no capital.
_is_enhanced = re.compile(r"[a-z]+(:[a-z]+)?(:[a-zé]+(_[a-zé]+)*)?(:[a-z]+)?").fullmatch


def check_labels(sentence: Sentence) -> Iterator[Finding]:
    for arc in sentence.graph.arcs:
        if cause := _fault(arc.label, arc.primary):
            message = f"{_name(sentence, arc)} {cause}."
            if arc.label == "_":
                message = f"The arc of {sentence.describe(arc.dependent)} has no label."
            yield Finding("unknown label", (arc.dependent,), message, _respelling(arc))
        elif arc.head == ROOT and base(arc.label) != "root":
            message = f"{_name(sentence, arc)} comes from the root, and so must be root."
            yield Finding("root label", (arc.dependent,), message, relabelling(arc, "root"))
        elif arc.head != ROOT and base(arc.label) == "root":
            message = f"{_name(sentence, arc)} is for the root, but comes from a word."
            yield Finding("root label", (arc.dependent,), message)
        elif arc.primary and base(arc.label) == "ref":
            message = f"{_name(sentence, arc)} belongs in the enhanced graph only."
            yield hint("unknown label", [arc.dependent], message)


def _name(sentence: Sentence, arc: Arc) -> str:
    kind = "" if arc.primary else "The enhanced "
    return f"{kind}{arc.label} on {sentence.describe(arc.dependent)}"


@lru_cache(4096)
def _fault(label: str, is_basic: bool) -> str:
    if not is_relation(label):
        return "is no label of Universal Dependencies"
    if is_basic:
        return "" if _is_basic(label) else "may have one subtype, in the small letters a to z"
    shape = "".join("é" if not c.isascii() and category(c) in MARKER_LETTERS else c for c in label)
    if not _is_enhanced(shape):
        return "may have only a subtype, a case marker and a case, all in small letters"
    return "" if is_normalized("NFC", label) else "is not in Unicode’s composed form (NFC)"


def _respelling(arc: Arc) -> Fix | None:
    lowered = normalize("NFC", arc.label.lower().strip(":"))
    meant = "root" if arc.head == ROOT else RENAMED.get(lowered, lowered)
    is_sound = not _fault(meant, arc.primary) and (meant == "root") == (arc.head == ROOT)
    return relabelling(arc, meant) if is_sound else None
