"""What the mappings need to know of an f-structure from its words and its tree nodes."""

from __future__ import annotations

from arcloom.lfg.analysis import Analysis
from arcloom.lfg.phrases import VERBS, Phrase
from arcloom.lfg.resolution import first_conjunct
from arcloom.model.fstructure import FStructure


class Categories:
    def __init__(self, analysis: Analysis) -> None:
        self.tokens = analysis.sentence.tokens
        self.tags = analysis.tags
        self.lists = analysis.annotation.rules.words
        self._phrases = analysis.annotation.phrases

    def form(self, structure: FStructure) -> str:
        return self.tokens[structure.head - 1].form if structure.head else ""

    def tag(self, structure: FStructure) -> str:
        """The tag of the head word; for a coordination, that of its first conjunct."""
        return self.tags[first_conjunct(structure).head]

    def phrases(self, structure: FStructure) -> list[Phrase]:
        """The overt nodes that project to it, the highest first."""
        return [self._phrases[node] for node in structure.nodes if self._phrases[node].is_overt]

    def has_node(self, structure: FStructure, *categories: str) -> bool:
        return any(phrase.category in categories for phrase in self.phrases(structure))

    def has_function(self, structure: FStructure, function: str) -> bool:
        return any(function in phrase.functions for phrase in self.phrases(structure))

    def is_verbal(self, structure: FStructure) -> bool:
        return self.tag(structure) in VERBS

    def is_clause(self, structure: FStructure) -> bool:
        """A verb's own phrase, unlike the participle in *the nesting swans*."""
        return self.is_verbal(structure) and self.has_node(structure, "VP", "S", "SQ", "SINV")

    def is_number(self, structure: FStructure) -> bool:
        return self.tag(structure) == "CD"

    def auxiliary_complement(self, structure: FStructure) -> FStructure | None:
        """*leaving*, for the f-structure of *is leaving* or *may be leaving*; not for *is to leave*."""
        below = structure.part("XCOMP")
        if below is None or "TO-INF" in below.features or "OBJ" in structure.features:
            return None
        if not self.is_verbal(below) or self.has_node(below, "S", "ADJP"):
            return None
        is_auxiliary = structure.pred in self.lists["auxiliaries"] or "MODAL" in structure.features
        return below if is_auxiliary else None

    def word_before(self, structure: FStructure) -> str:
        """The tag of what comes just before the f-structure's phrase."""
        phrases = self.phrases(structure)
        first = next((p.word for p in phrases[0].walk() if p.word), 1) if phrases else 1
        return self.tags[first - 1]

    def raised_subject(self, structure: FStructure) -> FStructure | None:
        """*the hinges* in *made the hinges stiff*: the own subject of an open complement."""
        below = structure.part("XCOMP")
        subject = below.part("SUBJ") if below else None
        if not (below and subject and subject.head) or "SUBORD-FORM" in below.features:
            return None
        is_own = subject is not structure.part("SUBJ") and "OBJ" not in structure.features
        is_open = is_own and self.is_verbal(structure) and structure.pred != "be"
        return subject if is_open and self.has_node(below, "S") else None
