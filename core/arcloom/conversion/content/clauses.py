"""The parts of a clause: its main verb or predicate, its auxiliaries, subject and objects.

Function tags decide where a tree has them. Where it has none, the order of the phrases does.
"""

from __future__ import annotations

from collections import defaultdict
from math import inf
from typing import NamedTuple

from arcloom.conversion.heads import find_head
from arcloom.conversion.items import Item
from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import SENTENCES, STRUCTURAL, Symbol

CLAUSAL = ("VP", "SBAR", *SENTENCES)
#: What a copula's predicate is looked for among, the likeliest first.
_PREDICATES = (("ADJP", "NP", "UCP", "VP"), ("PP",), ("SBAR", *SENTENCES, "FRAG", "INTJ"))


class Parts(NamedTuple):
    head: Item
    reason: str
    roles: dict[Item, tuple[str, ...]]


def is_verb(node: Symbol) -> bool:
    return node.category.startswith("VB") or node.category in ("MD", "BES", "HVS")


def is_plain(node: Symbol) -> bool:
    """Whether no function tag says that the phrase is something else than a complement."""
    return STRUCTURAL.issuperset(tag for tag in node.functions if tag != "CLR")


def is_time(scheme: Scheme, node: Symbol) -> bool:
    return node.category == "NP" and node.word in scheme.listed("time-nouns")


def parts(scheme: Scheme, parent: Symbol, items: list[Item]) -> Parts | None:
    """None for a phrase that is left to the head rules."""
    words = [item for item in items if not item.symbol.is_punctuation]
    if "free-relative" in parent.marks and words:
        return Parts(words[0], "a wh-phrase heads a free relative", {})
    if parent.category not in ("VP", *SENTENCES) or len(words) < 2:
        return None
    if remnants := _remnants(scheme, parent, words):
        first = next((item for item in remnants if item.category == "NP"), remnants[0])
        reason = "gapping: the first remnant heads the others"
        return Parts(first, reason, dict.fromkeys(remnants, ("gapped",)))
    roles: defaultdict[Item, tuple[str, ...]] = defaultdict(tuple)
    verbs = [item for item in words if is_verb(item.symbol) or item.category == "TO"]
    if parent.category == "SINV" and not verbs:
        # The copula of *here is the oar* has a verb phrase to itself.
        verbs = [item for item in words if _is_lone_copula(scheme, item.symbol)]
    subject = _subject(scheme, parent, words, verbs)
    others = [item for item in words if item is not subject]
    found = _main_verb(scheme, others, verbs, roles) or _predicate(scheme, others, verbs, roles)
    head, reason = found or find_head(scheme, parent, others)
    if subject:
        roles[subject] += ("subject",)
    if is_verb(head.symbol):
        for item, own in _complements(scheme, head, [i for i in others if i.place > head.place]):
            roles[item] += own
    return Parts(head, reason, roles)


def _is_lone_copula(scheme: Scheme, node: Symbol) -> bool:
    is_copula = node.category == "VP" and node.word in scheme.listed("copulas")
    return is_copula and node.marks.isdisjoint(("copular", "has-subject", "auxiliated"))


def _remnants(scheme: Scheme, parent: Symbol, words: list[Item]) -> list[Item]:
    """*and Lee coffee*: phrases with gap indices, or those of a verb phrase that has no verb."""
    if scheme.switch("gapping") != "orphan":
        return []
    marked = [item for item in words if "gapped" in item.symbol.marks]
    verbs = [i for i in words if i.symbol.is_leaf or (i.category == "VP" and i not in marked)]
    if any(item.category not in ("RB", "CC") for item in verbs):
        return []
    phrases = [item for item in words if not item.symbol.is_leaf]
    return phrases if marked or (parent.category == "VP" and len(phrases) > 1) else []


def _subject(scheme: Scheme, parent: Symbol, words: list[Item], verbs: list[Item]) -> Item | None:
    words = [item for item in words if "raised" not in item.symbol.marks]
    if tagged := [item for item in words if "SBJ" in item.symbol.functions]:
        return tagged[-1]
    if parent.category in ("VP", "SBARQ"):
        return None
    plain = [item for item in words if is_plain(item.symbol) and "TPC" not in item.symbol.functions]
    phrases = [item for item in words if item.category == "VP"]
    is_inverted = parent.category != "S" and bool(verbs or phrases)
    if is_inverted:
        start = (verbs or phrases)[0].place
        later = [item for item in plain if item.category == "NP" and item.place > start]
        if later and (verbs or parent.category == "SINV"):
            return later[0]
    predicates = [item for item in words if item.category in ("NP", "ADJP", "PP", "ADVP", "UCP")]
    if not phrases and any(item.category in SENTENCES for item in words):
        return None
    end = (phrases[:1] or verbs[:1] or predicates[-1:] or words[:1])[0].place
    before = [item for item in plain if item.place < end]
    nouns = [item for item in before if item.category == "NP"]
    if nouns:
        return ([item for item in nouns if not is_time(scheme, item.symbol)] or nouns)[-1]
    is_finite = phrases and "finite" in phrases[0].symbol.marks
    clauses = [item for item in before if item.category in ("S", "SBAR", "UCP")]
    is_adjacent = clauses and clauses[-1].place >= end - 1
    return clauses[-1] if is_finite and is_adjacent else None


def _is_auxiliary(scheme: Scheme, item: Item) -> bool:
    is_listed = item.symbol.word in scheme.listed("auxiliaries")
    return item.category in ("MD", "TO", "BES", "HVS") or is_listed


def _main_verb(
    scheme: Scheme, words: list[Item], verbs: list[Item], roles: dict[Item, tuple[str, ...]]
) -> tuple[Item, str] | None:
    """*has [left]*."""
    if not verbs or not all(_is_auxiliary(scheme, verb) for verb in verbs):
        return None
    phrases = [item for item in words if item.category == "VP" and item not in verbs]
    phrases = [item for item in phrases if item.place > verbs[0].place] or phrases
    if not phrases or any("existential" in verb.symbol.marks for verb in verbs):
        return None
    head = phrases[0]
    is_participle = head.symbol.tag in ("VBN", "VBD") and head.symbol.marks.isdisjoint(
        ("passive", "copular", "auxiliated")
    )
    for verb in verbs:
        is_passive = is_participle and verb.symbol.word in scheme.listed("passive-auxiliaries")
        roles[verb] += ("auxiliary", "passive-auxiliary") if is_passive else ("auxiliary",)
    return head, "the main verb heads its auxiliaries (content-heads = yes)"


def _predicate(
    scheme: Scheme, words: list[Item], verbs: list[Item], roles: dict[Item, tuple[str, ...]]
) -> tuple[Item, str] | None:
    """*is [a pilot]*."""
    copula = verbs[-1].symbol if verbs else None
    if not copula or copula.word not in scheme.listed("copulas") or "existential" in copula.marks:
        return None
    found = [item for item in words if "PRD" in item.symbol.functions]
    plain = [i for i in words if is_plain(i.symbol) and "extraposed" not in i.symbol.marks]
    plain = [item for item in plain if item not in verbs]
    adverbs = [item for item in plain if item.category in ("ADVP", "PRT")]
    places = [item for item in adverbs if item.symbol.word in scheme.listed("place-adverbs")]
    times = [item for item in plain if is_time(scheme, item.symbol)]
    for categories in _PREDICATES:
        candidates = [item for item in plain if item.category in categories and item not in times]
        # In *is [itself] a cult*, the pronoun only adds emphasis.
        full = [item for item in candidates if item.symbol.tag != "PRP"]
        found = found or full or candidates or places
    if not (found := found or times or adverbs[::-1]):
        return None
    for verb in verbs:
        roles[verb] += ("copula",) if verb is verbs[-1] else ("auxiliary",)
    return found[0], "a predicate heads its copula (content-heads = yes)"


def _complements(
    scheme: Scheme, verb: Item, later: list[Item]
) -> list[tuple[Item, tuple[str, ...]]]:
    nouns = [item for item in later if item.category in ("NP", "UCP")]
    if "existential" in verb.symbol.marks:
        return [(item, ("subject",)) for item in nouns[:1]]
    nouns = [item for item in nouns if is_plain(item.symbol) or "raised" in item.symbol.marks]
    # A second object follows the first directly, unless it was fronted.
    others = [i.place for i in later if i not in nouns and i.category != "PRT"]
    stop = min((place for place in others if nouns and place > nouns[0].place), default=inf)
    nouns = [item for item in nouns if item.place < stop or "guessed" in item.symbol.marks]
    nouns = ([item for item in nouns if not is_time(scheme, item.symbol)] or nouns[:1])[:2]
    found: list[tuple[Item, tuple[str, ...]]] = [(item, ("object",)) for item in nouns]
    if len(nouns) > 1:
        found[0] = (nouns[0], ("object", "first-object"))
    return found
