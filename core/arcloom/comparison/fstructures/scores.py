"""F-structure disagreements and scores, from the matches that `lfg.matching` makes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import TYPE_CHECKING, ClassVar

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.comparison.measures import Counts, summed
from arcloom.comparison.tables import PRECISION_COLUMNS, Cell, Table, precision_row
from arcloom.model.edits import EditError, draw_arc
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence

if TYPE_CHECKING:
    from arcloom.comparison.fstructures.matching import Difference, Match

ALL_FEATURES, PREDS_ONLY = "F-structures, all features", "F-structures, preds only"
RELATIONS = "Grammatical relations"
_MODIFIERS = ("ADV", "NMOD", "AMOD")
_LIKELY_LABELS = {
    **dict.fromkeys(("subj", "ncsubj"), ("SBJ",)),
    **dict.fromkeys(("obj", "dobj"), ("OBJ", "PMOD")),
    **dict.fromkeys(("obl", "iobj"), ("CLR",)),
    **dict.fromkeys(("comp", "ccomp"), ("OBJ",)),
    **dict.fromkeys(("adjunct", "mod", "ncmod", "xmod", "cmod", "relmod"), _MODIFIERS),
    "xcomp": ("OPRD", "PRD"),
    "obl_ag": ("LGS",),
    "conj": ("CONJ", "COORD"),
}


def match_fstructures(
    sentence: Sentence,
    alignments: Sequence[Alignment],
    from_trees: bool = False,
    gold_names: bool = False,
) -> Match | None:
    """Against attached gold, or else against the bank entry that a parsed sentence came from.

    A sentence with a bank entry and no tree may not be comparable, which raises ValueError.
    """
    candidates = [
        found.gold for found in alignments if found.gold.bank or (from_trees and found.gold.tree)
    ]
    candidates += [sentence] if sentence.bank and sentence.tree else []
    if not candidates or not (sentence.tree or sentence.bank):
        return None
    from arcloom.comparison.fstructures.matching import match

    return match(sentence, candidates[0], gold_names=gold_names)


def _differences(match: Match | None) -> Sequence[Difference]:
    """A bank that has both triples and relations says the same twice; the triples are taken."""
    return () if match is None else match.differences if match.gold else match.relation_differences


@dataclass(frozen=True)
class SupplyRelation:
    """Find the arc that gives a missing relation, by trying the likely ones.

    Arcs and f-structures have different heads (*to* heads *to swamp*), so no table could say.
    """

    key: str
    relation: str
    words: tuple[int, ...]
    alignments: Sequence[Alignment] = field(compare=False)
    name: ClassVar[str] = "Accept Gold Relation"

    def _wrong(self, sentence: Sentence) -> set[str]:
        found = _differences(match_fstructures(sentence, self.alignments))
        return {difference.key for difference in found if difference.is_pred}

    def apply(self, sentence: Sentence) -> Sentence:
        graph, (head, word), before = sentence.graph, self.words, self._wrong(sentence)
        above = [w for w in graph.ancestors(word)[:2] if head not in graph.subtree(w)]
        for primary, dependent in product((True, False), (word, *above)):
            for label in _LIKELY_LABELS.get(
                self.relation.lower(), (graph.label(dependent) or "DEP",)
            ):
                with suppress(EditError):
                    arc = Arc(head, dependent, label, primary)
                    tried = draw_arc(sentence, arc).apply(sentence)
                    if self.key not in (after := self._wrong(tried)) and len(after) < len(before):
                        return tried
        raise EditError(
            "No single arc gives that relation. Correct the arcs or the tree around it."
        )


def fstructure_disagreements(
    sentence: Sentence, match: Match, alignments: Sequence[Alignment]
) -> list[Disagreement]:
    found = [_disagreement(sentence, difference, alignments) for difference in _differences(match)]
    return sorted(found, key=lambda d: (d.kind.endswith("feature"), d.words[::-1]))


def _disagreement(
    sentence: Sentence, difference: Difference, alignments: Sequence[Alignment]
) -> Disagreement:
    words = tuple(word for word in difference.words if 0 < word <= len(sentence.tokens))
    our_arc = gold_arc = None
    if difference.is_pred and len(set(words)) == 2:
        if difference.kind == "missing":
            gold_arc = Arc(words[0], words[1], difference.relation, primary=False)
        else:
            joining = (arc for arc in sentence.graph.arcs if arc[:2] == words)
            our_arc = next(joining, None)
    thing = "relation" if difference.is_pred else "feature"
    return Disagreement(
        Layer.F_STRUCTURE,
        f"wrong-valued {thing}"
        if difference.kind == "wrong value"
        else f"{difference.kind} {thing}",
        difference.relation,
        words,
        difference.gold or "none",
        difference.ours or "none",
        f"f-structure {difference.key}",
        gold_arc and SupplyRelation(difference.key, difference.relation, words, alignments),
        our_arc,
        gold_arc,
    )


class FStructureScores:
    MAIN = (ALL_FEATURES, PREDS_ONLY, RELATIONS)

    def __init__(self, from_trees: bool, gold_names: bool) -> None:
        self._from_trees, self._gold_names = from_trees, gold_names
        #: Why some f-structures could not be scored.
        self.refusal = ""
        self._counts: dict[str, dict[str, Counts]] = defaultdict(dict)
        self._cases: dict[tuple[str, str], list[Hashable]] = defaultdict(list)

    def add(
        self, case: Hashable, sentence: Sentence, alignments: Sequence[Alignment]
    ) -> Iterator[tuple[str, Counts]]:
        try:
            match = match_fstructures(sentence, alignments, self._from_trees, self._gold_names)
        except ValueError as error:
            self.refusal, match = str(error), None
        if match and match.all_features:
            self._tally("By feature", case, match.all_features)
            yield ALL_FEATURES, summed(*match.all_features.values())
            yield PREDS_ONLY, summed(*match.preds_only.values())
        if match and match.relations:
            self._tally("By grammatical relation", case, match.relations)
            yield RELATIONS, match.relations.get("dependent", (0, 0, 0))

    def _tally(self, title: str, case: Hashable, found: Mapping[str, Counts]) -> None:
        totals = self._counts[title]
        for name, counts in found.items():
            totals[name] = summed(totals.get(name, (0, 0, 0)), counts)
            if len(set(counts)) > 1:
                self._cases[title, name].append(case)

    def tables(self) -> Iterator[Table]:
        for title, totals in self._counts.items():
            ranked = sorted(totals.items(), key=lambda item: (-item[1][2], item[0]))
            rows: list[list[Cell]] = [precision_row(name, counts) for name, counts in ranked]
            note = "A general relation, such as subj, includes those below it." * (
                "relation" in title
            )
            cases: dict[tuple[int, int | None], list[Hashable]] = {
                (n, None): self._cases[title, name] for n, (name, _) in enumerate(ranked)
            }
            yield Table(title, ("Name", *PRECISION_COLUMNS), rows, note, cases)
