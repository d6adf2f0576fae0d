"""Comparing a sentence's analysis with gold: a dependency bank's entry, or another tree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from arcloom.lfg import names, parc_mapping
from arcloom.lfg.analysis import Analysis, analyse
from arcloom.lfg.differences import (
    EXTRA,
    MISSING,
    WRONG_VALUE,
    Counts,
    Difference,
    tally,
    total,
    with_distinct_keys,
)
from arcloom.lfg.pairing import Pairs, pair_nodes
from arcloom.lfg.relation_matching import match_relations
from arcloom.lfg.triples import FORMS, features_of, from_triples, relation_name, without_spec
from arcloom.lfg.xle_mapping import from_xle
from arcloom.model.fstructure import PRED, FStructure
from arcloom.model.sentence import Sentence

__all__ = ["Counts", "Difference", "Match", "match", "total"]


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
        value = self.value if isinstance(self.value, str) else _name(self.value)
        return f"{self.relation}({_name(self.owner)}, {value})"


def _name(structure: FStructure) -> str:
    return structure.atom("PRON-FORM") or structure.atom("COORD-FORM") or structure.pred or "_"


def match(
    ours: Sentence, gold: Sentence, analysis: Analysis | None = None, gold_names: bool = False
) -> Match:
    """Raises ValueError unless ours has a tree, and the gold a tree or a bank's entry.

    With `gold_names`, multiword predicates are taken from the gold, as Cahill et al. do.
    """
    analysis = analysis or analyse(ours)
    result = Match()
    bank = gold.bank
    if bank and bank.relations:
        result.relations, differences = match_relations(analysis, bank.relations)
        result.relation_differences = with_distinct_keys(differences)
    if bank is None:
        result.ours, result.gold = without_spec(analysis.root), without_spec(analyse(gold).root)
        if [t.form for t in ours.tokens] != [t.form for t in gold.tokens]:
            for structure in result.gold.walk():
                structure.head = 0
    elif not bank.triples:
        return result
    elif bank.style == "dcu":
        result.ours, result.gold = without_spec(analysis.root), from_triples(bank.triples)
    else:
        result.gold = from_triples(bank.triples)
        if bank.style == "xle":
            result.gold = from_xle(result.gold)
        known = [s.pred for s in result.gold.walk() if " " in s.pred] if gold_names else None
        result.ours = parc_mapping.to_parc(analysis, known)
    is_parc = bank is not None and bank.style != "dcu"
    _compare(result, result.ours.walk(), result.gold.walk(), analysis, is_parc)
    return result


def _compare(
    result: Match, left: list[FStructure], right: list[FStructure], ours: Analysis, is_parc: bool
) -> None:
    same, similar = pair_nodes(left, right)
    result.pairs = same | similar
    _give_words(right, result.pairs, ours)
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
        rival = next((f for f in extra if _are_rivals(f, feature, result.pairs)), None)
        if rival:
            extra.remove(rival)
        found.append((rival, feature))
    found += [(feature, None) for feature in extra]
    back = {other: node for node, other in result.pairs.items()}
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
    return Difference(
        WRONG_VALUE if ours and gold else MISSING if gold else EXTRA,
        feature.relation,
        str(gold or ""),
        str(ours or ""),
        words,
        key.strip(),
        ours.owner if ours else back.get(feature.owner),
        gold.owner if gold else pairs.get(feature.owner),
        feature.attribute,
        ours.part if ours else None,
        gold.part if gold else None,
    )


def _give_words(gold: Sequence[FStructure], pairs: Pairs, ours: Analysis) -> None:
    """Point the gold nodes at our words and tree nodes, through their partners or by spelling."""
    partners = {other: node for node, other in pairs.items()}
    taken = {node.head for node in pairs}
    tokens = ours.sentence.tokens
    for structure in gold:
        if node := partners.get(structure):
            structure.head, structure.words, structure.nodes = node.head, node.words, node.nodes
            continue
        name = _name(structure).casefold()
        if " " in name:
            words = list(next(iter(names.find_spans(tokens, [name])), ()))
        else:
            leaves = ours.annotation.leaves[1:]
            spelled = (w for w in leaves if name in (w.lemma.casefold(), tokens[w.word - 1].form))
            words = [leaf.word for leaf in spelled if leaf.word not in taken][:1]
        structure.head, structure.words, structure.nodes = max(words, default=0), words, []
        taken.update(words)
