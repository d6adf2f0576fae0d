"""What an export would drop."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from arcloom.formats.columns.comment_layers import TREE_KEY
from arcloom.formats.columns.conllx import PROJECTIVE_KEYS
from arcloom.formats.columns.tabular import comment_value
from arcloom.formats.registry import Format, Holds
from arcloom.model.sentence import Sentence

NO_TREE = "whole sentences that have no tree"


def _own_comments(sentence: Sentence) -> int:
    derived = ("sent_id", "text", TREE_KEY)
    return sum(all(comment_value(c, key) is None for key in derived) for c in sentence.comments)


_KINDS: dict[Holds, tuple[str, Callable[[Sentence], int]]] = {
    Holds.PRIMARY_ARCS: ("primary arcs", lambda s: len(s.graph.primary)),
    Holds.SECONDARY_ARCS: ("secondary arcs", lambda s: len(s.graph.secondary)),
    Holds.TREE: ("constituent trees", lambda s: s.tree is not None),
    Holds.ROLES: ("predicates with their roles", lambda s: len(s.propositions)),
    Holds.SPANS: (
        "argument spans",
        lambda s: sum(bool(a.span) for p in s.propositions for a in p.arguments),
    ),
    Holds.LEMMAS: ("lemmas", lambda s: sum(t.lemma != "_" for t in s.tokens)),
    Holds.UNIVERSAL_TAGS: (
        "coarse or universal tags",
        lambda s: sum(t.upos not in ("_", t.tag) for t in s.tokens),
    ),
    Holds.FEATURES: ("feature lists", lambda s: sum(t.feats != "_" for t in s.tokens)),
    Holds.MISC: ("MISC values", lambda s: sum(t.misc != "_" for t in s.tokens)),
    Holds.MULTIWORD_TOKENS: ("multiword tokens", lambda s: len(s.multiword_tokens)),
    Holds.EMPTY_NODES: ("empty nodes", lambda s: len(s.empty_nodes)),
    Holds.COMMENTS: ("comment lines", _own_comments),
    Holds.IDS: ("sentence ids", lambda s: 1),
    Holds.BANK: ("gold f-structures", lambda s: s.bank is not None),
    Holds.MARKS: (
        "review marks of sentences, such as done, flagged or a note (your corrections are kept)",
        lambda s: bool(s.marks or s.note or s.gold_is_wrong or s.probabilities),
    ),
}


#: Columns of a format that the model keeps in MISC, and that are written back.
_KEPT_IN_MISC = {"conllx": PROJECTIVE_KEYS, "sdp": ("Frame",)}


def _has_only(misc: str, keys: tuple[str, ...]) -> bool:
    return misc != "_" and all(item.partition("=")[0] in keys for item in misc.split("|"))


def losses(sentence: Sentence, target: Format) -> Counter[str]:
    """How many of each kind of thing in the sentence the format has no place for."""
    holds = target.holds or Holds(0)
    if holds == Holds.TREE and sentence.tree is None:
        return Counter({NO_TREE: 1})
    if own_keys := _KEPT_IN_MISC.get(target.name):
        tokens = (
            t._replace(misc="_") if _has_only(t.misc, own_keys) else t for t in sentence.tokens
        )
        sentence = replace(sentence, tokens=tuple(tokens))
    return +Counter({_KINDS[kind][0]: int(_KINDS[kind][1](sentence)) for kind in ~holds})


def describe(lost: Counter[str]) -> list[str]:
    return [f"{kind}: {count:,}" for kind, count in lost.items()]
