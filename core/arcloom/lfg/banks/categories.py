"""What the mappings need to know of an f-structure from its words and its tree nodes."""

from __future__ import annotations

from arcloom.lfg.analysis import LfgAnalysis
from arcloom.lfg.grammar.phrases import VERBS, Phrase
from arcloom.lfg.grammar.resolution import auxiliary_complement, first_conjunct
from arcloom.model.fstructure import FStructure


def _looks_proper(form: str, tag: str, tag_before: str) -> bool:
    """Capitals show a name better than a tagger does, except where a sentence begins."""
    if form.isupper() and form.isalpha() and len(form) > 1:
        return tag in ("NN", "JJ")
    return tag in ("NN", "NNS") and form[0].isupper() and tag_before not in ("", "``", ":")


class Categories:
    def __init__(self, analysis: LfgAnalysis) -> None:
        self.tokens = analysis.sentence.tokens
        self.tags = [*analysis.tags]
        if any(token.form.islower() for token in self.tokens):
            for word, token in enumerate(self.tokens, 1):
                if _looks_proper(token.form, self.tags[word], self.tags[word - 1]):
                    self.tags[word] = "NNP"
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
        return self.is_verbal(structure) and self.has_node(structure, "VP", "S", "SQ", "SINV", "PP")

    def is_number(self, structure: FStructure) -> bool:
        return self.tag(structure) == "CD"

    def auxiliary_complement(self, structure: FStructure) -> FStructure | None:
        below = auxiliary_complement(structure, self.tags)
        return below if below and not self.has_node(below, "S", "ADJP") else None

    def word_before(self, structure: FStructure) -> str:
        """The tag of what comes just before the f-structure's phrase."""
        phrases = self.phrases(structure)
        first = next((p.word for p in phrases[0].walk() if p.word), 1) if phrases else 1
        return self.tags[first - 1]

    def tag_after(self, structure: FStructure) -> str:
        """The tag of the word that follows its head."""
        return self.tags[structure.head + 1] if structure.head < len(self.tokens) else ""

    def raised_subject(self, structure: FStructure) -> FStructure | None:
        """*the hinges* in *made the hinges stiff*: the own subject of an open complement."""
        below = structure.part("XCOMP")
        subject = below.part("SUBJ") if below else None
        if not (below and subject and subject.head) or "SUBORD-FORM" in below.features:
            return None
        is_own = subject is not structure.part("SUBJ") and "OBJ" not in structure.features
        is_open = is_own and self.is_verbal(structure) and structure.pred != "be"
        return subject if is_open and self.has_node(below, "S") else None
