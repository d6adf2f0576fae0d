"""A PCFG as a parser: the grammar finds the tree, and conversion gives the graph."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import DEFAULT, load_scheme
from arcloom.interruption import checkpoint
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.parsing.base import Alternative, Parser, analysed, with_tags
from arcloom.parsing.pcfg.grammar import load_pcfg
from arcloom.parsing.repair import check_fixed, connect


class GrammarParser(Parser):
    """It finds one tree for a sentence, and gives arcs no probabilities."""

    kind = "pcfg"
    makes_trees = True
    scheme = DEFAULT

    def __init__(self, path: Path) -> None:
        self._grammar = load_pcfg(path)
        self._converter = Converter(load_scheme(DEFAULT))

    def parse(
        self, sentences: Iterable[Sentence], beam: int | None = None, trees: bool = False
    ) -> list[Sentence]:
        given = list(sentences)
        results = []
        for sentence, parsed in zip(given, self.parse_trees(given), strict=True):
            checkpoint()
            converted = replace(self._converter.convert(parsed), empty_nodes=())
            results.append(
                converted if trees else replace(converted, tree=sentence.tree, scheme=None)
            )
        return results

    def parse_trees(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        given = list(sentences)
        return [
            replace(
                sentence,
                tokens=with_tags(sentence.tokens, [token.xpos for token in parsed.tokens]),
                tree=parsed.tree,
                scheme=None,
            )
            for sentence, parsed in zip(given, self._grammar.parse_trees(given), strict=True)
        ]

    def alternatives(self, sentence: Sentence, count: int = 8) -> list[Alternative]:
        return [Alternative(self.parse([sentence])[0], 0.0)]

    def parse_around(self, sentence: Sentence, fixed_arcs: Iterable[Arc]) -> Sentence:
        """A grammar cannot be steered by arcs, so they are put into its analysis afterwards."""
        size = len(sentence.tokens)
        fixed = check_fixed(fixed_arcs, size)
        (parsed,) = self.parse([sentence])
        arcs = connect(dict.fromkeys(parsed.graph.arcs, 1.0), size, ("ROOT", "DEP"), fixed)
        return replace(analysed(parsed, parsed.tokens, arcs), probabilities=())
