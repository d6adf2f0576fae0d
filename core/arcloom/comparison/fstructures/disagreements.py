"""The differences of a match as disagreements, and the edit that supplies a missing relation."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import TYPE_CHECKING, ClassVar

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.comparison.fstructures.counterpart import match_fstructures
from arcloom.comparison.fstructures.differences import MISSING, WRONG_VALUE, Difference
from arcloom.comparison.fstructures.wording import in_words
from arcloom.model.edits import EditError, draw_arc
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence

if TYPE_CHECKING:
    from arcloom.comparison.fstructures.matching import Match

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


def differences_of(match: Match | None) -> Sequence[Difference]:
    """A bank that has both triples and relations says the same twice; the triples are taken."""
    if match is None:
        return ()
    return match.differences if match.gold else match.relation_differences


def key_of(difference: Difference) -> str:
    return f"f-structure {difference.key}"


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
        found = differences_of(match_fstructures(sentence, self.alignments))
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
    found = [
        _disagreement(sentence, difference, alignments) for difference in differences_of(match)
    ]
    return sorted(found, key=lambda d: (d.kind.endswith("feature"), d.words[::-1]))


def _disagreement(
    sentence: Sentence, difference: Difference, alignments: Sequence[Alignment]
) -> Disagreement:
    words = tuple(word for word in difference.words if 0 < word <= len(sentence.tokens))
    our_arc = gold_arc = None
    if difference.is_pred and len(set(words)) == 2:
        if difference.kind == MISSING:
            gold_arc = Arc(words[0], words[1], difference.relation, primary=False)
        else:
            joining = (arc for arc in sentence.graph.arcs if arc.ends == words)
            our_arc = next(joining, None)
    thing = "relation" if difference.is_pred else "feature"
    kind = "wrong-valued" if difference.kind == WRONG_VALUE else difference.kind
    return Disagreement(
        Layer.F_STRUCTURE,
        f"{kind} {thing}",
        difference.relation,
        words,
        difference.gold or "none",
        difference.ours or "none",
        key_of(difference),
        gold_arc and SupplyRelation(difference.key, difference.relation, words, alignments),
        our_arc,
        gold_arc,
        why=in_words(difference, sentence),
    )
