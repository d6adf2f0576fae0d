"""Everything that is derived from one sentence, each part when first asked for."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.arguments import Pair, pair_arguments
from arcloom.comparison.disagreement import Disagreement
from arcloom.comparison.gold import Gold, gold_propositions
from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import converter_of
from arcloom.conversion.explanation import Explanation, Reason, head_words
from arcloom.conversion.following import contradictions
from arcloom.formats.problems import Problem
from arcloom.model.decisions import is_open
from arcloom.model.fstructure import FStructure
from arcloom.model.graph import Arc
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

if TYPE_CHECKING:
    from arcloom.comparison.fstructures.matching import Match
    from arcloom.formats.figures.matrix import Matrix
    from arcloom.lfg.analysis import LfgAnalysis

#: An arc that the parser is less sure of than this is marked.
DOUBT = 0.8
#: The kind of a secondary arc that no trace explains.
OTHER_KIND = "OTHER"


@dataclass(frozen=True)
class Overlay:
    """Marks on the current sentence that show how it differs from something else."""

    ghosts: tuple[Arc, ...] = ()
    wrong_arcs: frozenset[Arc] = frozenset()
    wrong_words: frozenset[int] = frozenset()
    hidden: frozenset[Arc] = frozenset()
    #: Whose arcs the ghosts are.
    title: str = "Gold"

    @staticmethod
    def of(found: Sequence[Disagreement], title: str = "Gold") -> Overlay:
        return Overlay(
            tuple(dict.fromkeys(arc for d in found for arc in d.ghosts)),
            frozenset(d.our_arc for d in found if d.our_arc),
            frozenset(word for d in found for word in d.words),
            title=title,
        )


class Study:
    def __init__(
        self, sentence: Sentence, converter: Converter, gold: Gold | None, level: int
    ) -> None:
        self.sentence = sentence
        self.level = level
        self.gold = gold
        #: Why gold data for this sentence could not be used.
        self.misfits: list[Problem] = []
        self._converter = converter

    @cached_property
    def index(self) -> TreeIndex | None:
        return TreeIndex(self.sentence.tree) if self.sentence.tree else None

    @cached_property
    def heads(self) -> list[int]:
        converter = converter_of(self.sentence, self._converter) or self._converter
        return head_words(self.index, converter) if self.index else []

    @cached_property
    def reasons(self) -> dict[Arc, Reason]:
        converter = converter_of(self.sentence, self._converter)
        return Explanation(converter, self.index).reasons if converter and self.index else {}

    @cached_property
    def contradictions(self) -> frozenset[Arc]:
        """The arcs in which the tree and the graph differ."""
        return contradictions(self.sentence, self._converter)

    @property
    def contradicting_nodes(self) -> frozenset[int]:
        """The highest node of each word that the tree attaches otherwise than the arcs do."""
        words = {arc.dependent for arc in self.contradictions}
        return frozenset(self.heads.index(word) for word in words if word in self.heads)

    @cached_property
    def probabilities(self) -> dict[Arc, float]:
        arcs = set(self.sentence.graph.arcs) - self.sentence.edited_arcs()
        return {arc: p for arc, p in self.sentence.probabilities if arc in arcs}

    @cached_property
    def alignments(self) -> list[Alignment]:
        gold = self.gold
        return gold.align(self.sentence, self._converter, self.misfits.append) if gold else []

    @cached_property
    def disagreements(self) -> list[Disagreement]:
        if not (self.alignments or self.sentence.bank):
            return []
        from arcloom.comparison.compare import compare

        return compare(self.sentence, self.alignments, self.level, self.match)

    @cached_property
    def analysis(self) -> LfgAnalysis | None:
        from arcloom.lfg.analysis import analyse

        return analyse(self.sentence) if self.sentence.tree else None

    @property
    def equations(self) -> Mapping[int, Sequence[str]]:
        return self.analysis.equations if self.analysis else {}

    @cached_property
    def match(self) -> Match | None:
        from arcloom.comparison.fstructures.counterpart import match_fstructures

        return match_fstructures(self.sentence, self.alignments) if self.sentence.tree else None

    def fstructure(self, gold: bool = False) -> FStructure | None:
        """With gold to compare with, ours is restated in its terms."""
        if self.match and self.match.gold:
            return self.match.gold if gold else self.match.ours
        return self.analysis.root if self.analysis and not gold else None

    def matrix(
        self, preds_only: bool, marks: bool, gold: bool = False, folded: Collection[FStructure] = ()
    ) -> Matrix:
        from arcloom.formats.figures.matrix import unfold

        root = self.fstructure(gold) if marks else self.analysis and self.analysis.root
        assert isinstance(root, FStructure)
        differences = self.match.differences if self.match and marks else []
        sides = (
            (d.gold_node, d.attribute, d.gold_value)
            if gold
            else (d.our_node, d.attribute, d.our_value)
            for d in differences
            if d.kind != ("extra" if gold else "missing")
        )
        marked = {(owner, attribute, value) for owner, attribute, value in sides if owner}
        return unfold(root, preds_only, marked, folded)

    @cached_property
    def gold_propositions(self) -> dict[int, Proposition]:
        """From the attached gold data, or else the spans that were saved with the roles."""
        saved = (self.sentence.original or self.sentence).propositions
        with_spans = [p for p in saved if any(a.span and not a.is_set for a in p.arguments)]
        return {p.predicate: p for p in gold_propositions(self.alignments) or with_spans}

    @property
    def predicates(self) -> dict[int, str]:
        """The roleset of each predicate, ours or gold."""
        propositions = (*self.gold_propositions.values(), *self.sentence.propositions)
        return dict(sorted({p.predicate: p.roleset for p in propositions}.items()))

    @property
    def first_predicate(self) -> int | None:
        """An auxiliary is a predicate without roles, and would show nothing."""
        propositions = (*self.gold_propositions.values(), *self.sentence.propositions)
        with_roles = [p.predicate for p in propositions if p.arguments]
        return min(with_roles or self.predicates, default=None)

    def arguments(self, predicate: int) -> list[Pair]:
        gold = self.gold_propositions.get(predicate)
        return pair_arguments(self.sentence, predicate, gold, self.level)

    @property
    def doubtful_arcs(self) -> frozenset[Arc]:
        return frozenset(arc for arc, p in self.probabilities.items() if p < DOUBT)

    @property
    def gold_overlay(self) -> Overlay:
        """The marks of the disagreements that are still open."""
        return Overlay.of([d for d in self.disagreements if is_open(self.sentence, d.key)])

    def secondary_arcs_of(self, kinds: Collection[str]) -> frozenset[Arc]:
        """The arcs to hide for these kinds. One that the user has drawn must not vanish."""
        secondary = self.sentence.graph.secondary if kinds else ()
        arcs = frozenset(arc for arc in secondary if self._kind_of(arc) in kinds)
        return arcs - self.sentence.edited_arcs()

    def _kind_of(self, arc: Arc) -> str:
        reason = self.reasons.get(arc)
        return reason.kind.name if reason and reason.kind else OTHER_KIND

    def describe(self, arc: Arc, gloss: str, ghosts_of: str) -> str:
        """In one line, and without the rules that `explain` gives."""
        sentence = self.sentence
        label = f"{arc.label} ({gloss})" if gloss else arc.label
        relation = f"{sentence.describe(arc.dependent)} to {sentence.describe(arc.head)} as {label}"
        if arc not in sentence.graph.arcs:
            return f"{ghosts_of} attaches {relation}."
        if arc in sentence.edited_arcs():
            return f"You attached {relation}."
        if arc in self.probabilities:
            return f"The parser attached {relation}, and is {self.probabilities[arc]:.0%} sure."
        if arc in self.reasons:
            return f"The tree attaches {relation}. The Conversion panel says why."
        return f"The file attaches {relation}."

    def explain(self, arc: Arc) -> list[tuple[str, str]]:
        """Why this arc? As pairs of a heading and a line."""
        sentence = self.sentence
        if arc not in sentence.graph.arcs:
            lines = [("Source", "the gold data or the other analysis; ours lacks this arc")]
        elif arc in sentence.edited_arcs():
            lines = [("Source", "your correction")]
        elif arc in self.probabilities:
            lines = [("Source", f"the parser, with probability {self.probabilities[arc]:.2f}")]
        elif reason := self.reasons.get(arc):
            lines = [
                ("Head", reason.head_rule),
                ("Label", reason.label_rule),
                ("Trace", reason.trace),
            ]
        else:
            lines = [("Source", "the file")]
        if arc in sentence.graph.non_projective():
            lines.append(("Non-projective", "it passes over words that do not depend on its head"))
        return [(heading, text) for heading, text in lines if text]
