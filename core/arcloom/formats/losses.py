"""What an export would drop or change."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache

from arcloom.english.guesses import has_guessed_features, without_guesses
from arcloom.formats.blocks import Block
from arcloom.formats.changes import changes
from arcloom.formats.columns import markup
from arcloom.formats.columns.comment_layers import TREE_KEY
from arcloom.formats.columns.conllx import PROJECTIVE_KEYS
from arcloom.formats.columns.tabular import comment_value
from arcloom.formats.problems import FormatError
from arcloom.formats.registry import FORMATS, Format, Holds
from arcloom.model.sentence import Sentence

NO_TREE = "whole sentences that have no tree"
IDS = "sentence ids"


def _own_comments(sentence: Sentence) -> int:
    """Those that do not merely restate the id, the words or the tree."""

    def is_derived(comment: str) -> bool:
        if (text := comment_value(comment, "text")) is not None:
            return text == sentence.text.strip()
        if comment_value(comment, TREE_KEY) is not None:
            return sentence.tree is not None
        return comment_value(comment, "sent_id") is not None

    return sum(not is_derived(comment) for comment in sentence.comments)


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
    Holds.IDS: (IDS, lambda s: 1),
    Holds.PROBABILITIES: ("the parser’s probabilities of arcs", lambda s: len(s.probabilities)),
    Holds.BANK: ("gold f-structures", lambda s: s.bank is not None),
    Holds.MARKS: (
        "review marks of sentences, such as done, flagged or a note (your corrections are kept)",
        lambda s: bool(s.marks or s.note or s.has_decisions),
    ),
}


#: Columns of a format that the model keeps in MISC, and that are written back.
_KEPT_IN_MISC = {"conllx": PROJECTIVE_KEYS, "sdp": ("Frame",)}


def _has_only(misc: str, keys: tuple[str, ...]) -> bool:
    return misc != "_" and all(item.partition("=")[0] in keys for item in misc.split("|"))


def losses(sentence: Sentence, target: Format) -> Counter[str]:
    """How many of each kind of thing in the sentence the format has no place for."""
    # Guessed lemmas, tags and features are nobody's work, so leaving them out loses nothing.
    has_own_features, sentence = not has_guessed_features(sentence), without_guesses(sentence)
    if not has_own_features:
        sentence = replace(sentence, tokens=tuple(t._replace(feats="_") for t in sentence.tokens))
    holds = target.holds or Holds(0)
    if holds == Holds.TREE and sentence.tree is None:
        return Counter({NO_TREE: 1})
    whole = sentence
    if own_keys := _KEPT_IN_MISC.get(target.name):
        tokens = (
            t._replace(misc="_") if _has_only(t.misc, own_keys) else t for t in sentence.tokens
        )
        sentence = replace(sentence, tokens=tuple(tokens))
    lost = Counter({name: int(count(sentence)) for name, count in _lacking(holds)})
    has_other_rows = sentence.source_rows and sentence.source_rows[0].format != target.name
    if has_other_rows and Holds.SOURCE_ROWS not in holds:
        from arcloom.formats.columns.source_rows import own_values

        lost.update({f"values in the column {c}": n for c, n in own_values(whole).items()})
    lost.update(changes(whole, target))
    return +lost


@cache
def _lacking(holds: Holds) -> list[tuple[str, Callable[[Sentence], int]]]:
    return [_KINDS[kind] for kind in ~holds if kind in _KINDS]


def left_out(block: Block, has_sentence: bool) -> Counter[str]:
    """What a block of a column file has beside its sentence, and so no export has."""
    source = FORMATS[block.source.format]
    if not source.module.startswith("columns.") or source.name == "dtag":
        return Counter()
    if source.holds_sentence(block):
        with suppress(FormatError):
            tags = [markup.LINES] * markup.tags_in(block.text)
            return Counter([*source.unread(block), *tags] if has_sentence else [])
        return Counter()
    lines = [line for line in block.text.split("\n") if line.strip()]
    # The headings of these formats say nothing about the sentences.
    return Counter(
        markup.LINES for line in lines if not line.startswith(("#SDP", "# global.columns"))
    )


def describe(lost: Counter[str]) -> list[str]:
    return [f"{kind}: {count:,}" for kind, count in lost.items()]
