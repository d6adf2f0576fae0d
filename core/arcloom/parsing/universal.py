"""Parsing to Universal Dependencies: a model's basic tree, made into a whole and valid sentence."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from arcloom.english.guesses import with_universal_columns
from arcloom.english.universal_columns import with_clitics_joined
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.enhancing import enhancements, with_gaps_filled
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Sentence
from arcloom.parsing.base import Alternative, Parser
from arcloom.parsing.universal_repair import with_sound_arcs


class UniversalParser(Parser):
    """It makes no constituent trees, which a UD treebank has no place for."""

    def __init__(self, parser: Parser, enhances: bool) -> None:
        self._parser, self._enhances = parser, enhances
        self.kind, self.system, self.labels = parser.kind, parser.system, parser.labels

    def parse(
        self, sentences: Iterable[Sentence], beam: int | None = None, trees: bool = False
    ) -> list[Sentence]:
        given = list(sentences)
        pairs = zip(given, self._parser.parse(given, beam), strict=True)
        return [self._whole(old, new) if old.tokens else old for old, new in pairs]

    def _whole(self, given: Sentence, parsed: Sentence) -> Sentence:
        parsed = with_universal_columns(with_sound_arcs(parsed), given.tokens)
        if all(token.upos == "_" for token in given.tokens) and not is_ud(given.graph):
            parsed = with_clitics_joined(parsed)
        if not self._enhances:
            return parsed
        graph, _ = enhancements(parsed.tokens, parsed.graph)
        return with_gaps_filled(replace(parsed, graph=graph))

    def alternatives(self, sentence: Sentence, count: int = 8) -> list[Alternative]:
        found = self._parser.alternatives(sentence, count)
        distinct: dict[Graph, Alternative] = {}
        for analysis, score in found:
            sound = with_sound_arcs(analysis)
            distinct.setdefault(sound.graph, Alternative(sound, score))
        return list(distinct.values())

    def likeliest_heads(self, sentence: Sentence) -> dict[Arc, float]:
        return self._parser.likeliest_heads(sentence)

    def parse_around(self, sentence: Sentence, fixed_arcs: Iterable[Arc]) -> Sentence:
        fixed = list(fixed_arcs)
        return with_sound_arcs(self._parser.parse_around(sentence, fixed), fixed)
