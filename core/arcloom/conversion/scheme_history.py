"""What a sentence remembers of its corrections under other schemes.

Restating a correction can lose a distinction: *in* and *harbour* head two phrases under one scheme
and one under another, and some schemes have no secondary arc to delete. So the corrections are
kept as each scheme had them, and the way back is looked up instead of worked out.
"""

from __future__ import annotations

import json
from dataclasses import dataclass
from zlib import crc32

from arcloom.conversion.carrying import ArcCorrections
from arcloom.model.graph import Arc
from arcloom.model.sentence import SCHEMES_MEMO, SchemeId, Sentence
from arcloom.model.tree import TreeIndex


@dataclass(frozen=True)
class SchemeHistory:
    corrections: dict[SchemeId, ArcCorrections]
    #: The scheme in which all the corrections were made, if they were all made in one.
    home: SchemeId | None


def _shape(sentence: Sentence) -> int:
    """A checksum of the nodes and phrases, without which remembered arcs mean nothing."""
    spans = TreeIndex(sentence.tree).spans if sentence.tree else []
    ends = [(span.start, span.stop) for span in spans]
    return crc32(json.dumps([sentence.nodes(), ends]).encode())


def with_history(sentence: Sentence, history: SchemeHistory) -> Sentence:
    entries = [
        {"scheme": scheme, "own": sorted(own), "removed": sorted(removed)}
        for scheme, (own, removed) in sorted(history.corrections.items())
    ]
    memo = {"shape": _shape(sentence), "home": history.home, "corrections": entries}
    return sentence.with_memo(SCHEMES_MEMO, json.dumps(memo))


def history_of(sentence: Sentence) -> SchemeHistory | None:
    """None if there is none, or if it no longer fits. The arcs that are shown never need it."""
    if not (text := sentence.memo(SCHEMES_MEMO)):
        return None
    try:
        memo = json.loads(text)
        corrections = {
            SchemeId(*entry["scheme"]): ArcCorrections(
                _arcs(sentence, entry["own"]), _arcs(sentence, entry["removed"])
            )
            for entry in memo["corrections"]
        }
        if memo["shape"] != _shape(sentence) or sentence.scheme not in corrections:
            return None
        return SchemeHistory(corrections, SchemeId(*memo["home"]) if memo["home"] else None)
    except (ValueError, TypeError, LookupError):
        return None


def _arcs(sentence: Sentence, rows: list[tuple[int, int, str, bool]]) -> frozenset[Arc]:
    arcs = frozenset(Arc(*row) for row in rows)
    nodes = set(sentence.nodes())
    if not all(arc.dependent in nodes and (arc.head in nodes or arc.head == 0) for arc in arcs):
        raise ValueError(rows)
    return arcs
