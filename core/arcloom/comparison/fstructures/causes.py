"""Grouping a sentence's f-structure differences under the edits that would remove them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.compare import compare
from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.comparison.fstructures.candidates import candidates
from arcloom.comparison.fstructures.counterpart import match_fstructures
from arcloom.comparison.fstructures.disagreements import differences_of, key_of
from arcloom.comparison.fstructures.matching import Match
from arcloom.comparison.measures import summed
from arcloom.conversion.converter import Converter
from arcloom.conversion.following import Followed, converter_for
from arcloom.interruption import checkpoint
from arcloom.model.edits import Edit, EditError
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import BEST_LEVEL


class Offer(NamedTuple):
    """An edit that was tried, and what it did to the disagreements of every layer."""

    edit: Edit
    action: str
    #: The keys of those that it removes.
    resolved: frozenset[str]
    added: int
    #: How many fewer triples are wrong or missing. A wrong predicate loses all its triples.
    triples: int

    @property
    def gain(self) -> int:
        return len(self.resolved) - self.added

    @property
    def caption(self) -> str:
        cost = f", but adds {self.added}" if self.added else ""
        return f"{self.action}: resolves {len(self.resolved)}{cost}"


def _faults(match: Match) -> int:
    counts = summed(*(match.all_features or match.relations).values())
    right, system, gold = counts
    return system + gold - 2 * right


@dataclass(frozen=True)
class CauseSearch:
    """All that decides what an edit does to the disagreements of one sentence."""

    sentence: Sentence
    alignments: Sequence[Alignment]
    converter: Converter
    moves_tree: bool = True
    level: int = BEST_LEVEL

    def _compared(self, sentence: Sentence) -> tuple[Match, dict[str, Disagreement]]:
        match = match_fstructures(sentence, self.alignments) or Match()
        return match, {d.key: d for d in compare(sentence, self.alignments, self.level, match)}

    def offers(self, likely: Mapping[Arc, float]) -> Iterator[Offer]:
        """Each edit that does more good than harm. `likely` has the parser's arcs."""
        sentence, marked = self.sentence, self.sentence.gold_is_wrong
        match, before = self._compared(sentence)
        faults = _faults(match)
        unsettled = [d for d in differences_of(match) if key_of(d) not in marked]
        converter = converter_for(sentence, self.converter) or self.converter
        # An arc that another layer of gold shows goes before the parser's, whose label may differ.
        shown = (d.gold_arc for d in before.values() if d.layer is not Layer.F_STRUCTURE)
        likely = {**likely, **{arc: inf for arc in shown if arc and arc.primary and arc.label}}
        for edit, action in candidates(sentence, unsettled, likely, converter):
            checkpoint()
            try:
                tried = Followed(edit, self.converter, (), self.moves_tree).apply(sentence)
            except EditError:
                continue
            new_match, after = self._compared(tried)
            resolved = frozenset(before.keys() - after.keys())
            added, triples = len(after.keys() - before.keys()), faults - _faults(new_match)
            offer = Offer(edit, action, resolved, added, triples)
            is_relevant = any(before[key].layer is Layer.F_STRUCTURE for key in resolved)
            # Where the user has said that gold is wrong, agreeing with it would undo their work.
            if is_relevant and offer.gain > 0 and triples >= 0 and resolved.isdisjoint(marked):
                yield offer


def best_offers(offers: Iterable[Offer]) -> list[Offer]:
    """The best, then the best of those that resolve only other differences, and so on."""
    chosen: list[Offer] = []
    taken: set[str] = set()
    for offer in sorted(offers, key=lambda o: (-o.gain, o.added, -o.triples)):
        if taken.isdisjoint(offer.resolved):
            chosen.append(offer)
            taken |= offer.resolved
    return sorted(chosen, key=lambda offer: -len(offer.resolved))
