"""Comparing a sentence's analysis with gold: a dependency bank's entry, or another tree."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from arcloom.comparison.fstructures.differences import (
    EXTRA,
    MISSING,
    WRONG_VALUE,
    Difference,
    tally,
    with_distinct_keys,
)
from arcloom.comparison.fstructures.pairing import Pairs, pair_nodes
from arcloom.comparison.fstructures.relation_matching import match_relations
from arcloom.comparison.fstructures.words import Words, name_of
from arcloom.comparison.measures import Counts
from arcloom.interruption import checkpoint
from arcloom.lfg.analysis import LfgAnalysis, analyse
from arcloom.lfg.banks import parc_mapping
from arcloom.lfg.banks.grammatical_relations import to_links, to_relations
from arcloom.lfg.banks.triples import FORMS, features_of, from_triples, relation_name, without_spec
from arcloom.lfg.banks.xle_mapping import from_xle
from arcloom.model.fstructure import PRED, BankEntry, FStructure
from arcloom.model.sentence import Sentence


@dataclass
class Match:
    #: Both sides in the gold's terms, for drawing. None if the gold has only relations.
    ours: FStructure | None = None
    gold: FStructure | None = None
    #: The gold counterpart of each of our nodes that has one.
    pairs: Pairs = field(default_factory=dict)
    differences: list[Difference] = field(default_factory=list)
    all_features: dict[str, Counts] = field(default_factory=dict)
    preds_only: dict[str, Counts] = field(default_factory=dict)
    #: With the classes of the hierarchy, and the total as `dependent`.
    relations: dict[str, Counts] = field(default_factory=dict)
    relation_differences: list[Difference] = field(default_factory=list)


class _Feature(NamedTuple):
    owner: FStructure
    attribute: str
    value: str | FStructure

    @property
    def relation(self) -> str:
        return relation_name(self.attribute)

    @property
    def part(self) -> FStructure | None:
        return None if isinstance(self.value, str) else self.value

    def __str__(self) -> str:
        value = self.value if isinstance(self.value, str) else name_of(self.value)
        return f"{self.relation}({name_of(self.owner)}, {value})"


def match(
    ours: Sentence, gold: Sentence, analysis: LfgAnalysis | None = None, gold_names: bool = False
) -> Match:
    """Each side needs a tree or a bank's entry; of both, ours uses the tree and gold the entry.

    With `gold_names`, multiword predicates are taken from the gold, as Cahill et al. do.
    Raises ValueError if the two cannot be compared.
    """
    own = None if ours.tree else ours.bank
    checkpoint()
    left = own or analysis or analyse(ours)
    right = gold.bank or analyse(gold)
    banks = [side for side in (right, left) if isinstance(side, BankEntry)]
    words = Words.of(ours, left if isinstance(left, LfgAnalysis) else None)
    result = Match()
    if banks and all(bank.relations for bank in banks):
        wanted = right.relations if isinstance(right, BankEntry) else to_relations(right)
        given = left.relations if isinstance(left, BankEntry) else to_links(left)
        result.relations, differences = match_relations(given, wanted, words)
        result.relation_differences = with_distinct_keys(differences)
    if not all(bank.triples for bank in banks):
        return result
    styles = {bank.style != "dcu" for bank in banks}
    if len(styles) > 1:
        raise ValueError(
            "One side has PARC 700 features and the other has Arcloom's own. "
            "Write ours with --to parc, or compare its trees."
        )
    is_parc = True in styles
    result.gold = _structure(right, is_parc)
    known = [s.pred for s in result.gold.walk() if " " in s.pred] if gold_names else None
    result.ours = _structure(left, is_parc, known)
    if own:
        words.place(result.ours.walk())
    if [token.form for token in gold.tokens] != words.forms:
        for structure in result.gold.walk():
            structure.head = 0
    _compare(result, result.ours.walk(), result.gold.walk(), words, is_parc)
    return result


def _structure(
    side: LfgAnalysis | BankEntry, is_parc: bool, known_names: list[str] | None = None
) -> FStructure:
    if isinstance(side, LfgAnalysis):
        return parc_mapping.to_parc(side, known_names) if is_parc else without_spec(side.root)
    root = from_triples(side.triples)
    return from_xle(root) if side.style == "xle" else root


def _compare(
    result: Match, left: list[FStructure], right: list[FStructure], words: Words, is_parc: bool
) -> None:
    same, similar = pair_nodes(left, right)
    result.pairs = same | similar
    back = {other: node for node, other in result.pairs.items()}
    for other, node in back.items():
        other.head, other.words, other.nodes = node.head, node.words, node.nodes
    words.place([other for other in right if other not in back], {node.head for node in back})
    system, gold = (
        [
            _Feature(structure, attribute, value)
            for structure in side
            for attribute, value in features_of(structure)
            if not is_parc or relation_name(attribute) in parc_mapping.FEATURES
        ]
        for side in (left, right)
    )

    def is_pred(feature: _Feature) -> bool:
        is_form = feature.attribute in FORMS or feature.attribute == "SUBORD-FORM"
        return feature.part is not None or (is_parc and is_form)

    def in_gold(feature: _Feature, pairs: Pairs) -> tuple[object, str, object]:
        value = pairs.get(feature.part) if feature.part else feature.value
        return pairs.get(feature.owner), feature.relation, value

    wanted = {(f.owner, f.relation, f.value) for f in gold}
    sides = ([f for f in system if in_gold(f, same) in wanted], system, gold)
    result.all_features = tally(*([f.relation for f in side] for side in sides))
    result.preds_only = tally(*([f.relation for f in side if is_pred(f)] for side in sides))

    # A wrong predicate loses all its triples in the counts, but is shown as one difference.
    given = {in_gold(feature, result.pairs) for feature in system}
    extra = [f for f in system if in_gold(f, result.pairs) not in wanted]
    missing = [f for f in gold if (f.owner, f.relation, f.value) not in given]
    found: list[tuple[_Feature | None, _Feature | None]] = [
        (_Feature(node, PRED, node.pred), _Feature(other, PRED, other.pred))
        for node, other in similar.items()
    ]
    for feature in missing:
        checkpoint()
        rival = next((f for f in extra if _are_rivals(f, feature, result.pairs)), None)
        if rival:
            extra.remove(rival)
        found.append((rival, feature))
    found += [(feature, None) for feature in extra]
    result.differences = with_distinct_keys(
        _difference(own, other, result.pairs, back)._replace(
            is_pred=any(f.attribute == PRED or is_pred(f) for f in (own, other) if f)
        )
        for own, other in found
    )


def _are_rivals(ours: _Feature, gold: _Feature, pairs: Pairs) -> bool:
    """Two values for one attribute. Members of a set do not compete."""
    is_single = not any(isinstance(f.owner.features[f.attribute], list) for f in (ours, gold))
    return is_single and ours.relation == gold.relation and pairs.get(ours.owner) is gold.owner


def _difference(
    ours: _Feature | None, gold: _Feature | None, pairs: Pairs, back: Pairs
) -> Difference:
    feature = gold or ours
    assert feature
    nodes = (feature.owner, feature.part, ours.part if ours else None)
    words = tuple(dict.fromkeys(node.head for node in nodes if node and node.head))
    # The gold's words follow our analysis where they repeat, so its keys go by predicates alone.
    key = f"f {gold}" if gold else f"f extra {ours} " + " ".join(f"#{word}" for word in words)
    text = str(ours or "")
    if gold and text == str(gold):
        text = f"{gold.relation}({name_of(gold.owner)}, another {name_of(gold.part or gold.owner)})"
    return Difference(
        WRONG_VALUE if ours and gold else MISSING if gold else EXTRA,
        feature.relation,
        str(gold or ""),
        text,
        words,
        key.strip(),
        ours.owner if ours else back.get(feature.owner),
        gold.owner if gold else pairs.get(feature.owner),
        feature.attribute,
        ours.part if ours else None,
        gold.part if gold else None,
    )
