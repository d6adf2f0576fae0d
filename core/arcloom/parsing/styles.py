"""Choosing, for each sentence, a parser whose arcs are in that sentence's own scheme."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import universal_converter
from arcloom.conversion.following import converter_for, converter_writing, with_fitted_tree
from arcloom.conversion.glossary import glossaries, glossary_for
from arcloom.interruption import checkpoint
from arcloom.model.enhanced_arcs import is_ud, relation
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence
from arcloom.parsing.base import Alternative, Guess, Parser, analysed
from arcloom.parsing.repair import check_fixed, connect
from arcloom.parsing.trees import beliefs_of
from arcloom.parsing.universal import UniversalParser

#: A parser must know this share of a sentence's labels, and a scheme that share of a parser's.
_KNOWN, _WRITABLE = 0.8, 0.95
#: They stand for a UD file that has no arcs yet.
_SOME_UD_LABELS = ("root", "nsubj")


class Styles:
    def __init__(self, parser: Parser, current: Converter, usual: Collection[str]) -> None:
        """`current` and `usual` are the corpus's scheme and labels, for a sentence without arcs."""
        self._parser, self._current, self._usual = parser, current, usual
        self._made: dict[Converter, Parser | None] = {}

    def _labels(self, sentence: Sentence) -> list[str]:
        own = [arc.label for arc in (sentence.original or sentence).graph.primary.values()]
        has_features = any(token.feats != "_" for token in sentence.tokens)
        is_like_ud = has_features and all(token.upos != "_" for token in sentence.tokens)
        return own or [*self._usual] or [*_SOME_UD_LABELS] * is_like_ud

    def nearest(self, sentence: Sentence) -> Parser:
        """For a parse that was asked for. Raises ValueError rather than put other labels in UD."""
        parser = self.parser_for(sentence)
        if parser is None and glossary_for(Counter(self._labels(sentence))) is glossaries()["ud"]:
            raise ValueError(
                "These sentences are in Universal Dependencies, which this model cannot give. "
                "Choose the model “English” in the Parser panel, or train one on a UD treebank."
            )
        return parser or self._parser

    def parser_for(self, sentence: Sentence) -> Parser | None:
        """None if the model cannot give such arcs."""
        labels = self._labels(sentence)
        example = Graph(len(labels), tuple(Arc(ROOT, n, x) for n, x in enumerate(labels, 1)))
        wanted = converter_for(sentence, self._current) if labels else self._current
        if wanted is None and is_ud(example):
            wanted = universal_converter(self._current)
        if wanted := wanted or converter_writing(example, self._current):
            return self.in_scheme(wanted)
        return self._knowing(labels)

    def in_scheme(self, wanted: Converter) -> Parser | None:
        if wanted not in self._made:
            self._made[wanted] = self._make(wanted)
        return self._made[wanted]

    def _make(self, wanted: Converter) -> Parser | None:
        parser, own = self._parser, self._parser.converter
        if wanted.scheme.is_universal:
            found = self._knowing(_SOME_UD_LABELS)
            if found is None and own and parser.makes_trees:
                found = _Converted(parser, own, wanted.primary_only)
            return found and UniversalParser(found, wanted.enhances)
        if own:
            return parser if own.id[:2] == wanted.id[:2] else _Converted(parser, own, wanted)
        writable = sum(map(wanted.may_write, parser.labels))
        return parser if writable >= _WRITABLE * len(parser.labels) else None

    def _knowing(self, labels: Sequence[str]) -> Parser | None:
        for each in filter(None, (self._parser, self._parser.second)):
            relations = set(map(relation, each.labels))
            if sum(relation(label) in relations for label in labels) >= _KNOWN * len(labels):
                return each
        return None


class _Converted(Parser):
    """A parser of trees in another scheme than it learnt: its trees are converted anew."""

    makes_trees = True

    def __init__(self, parser: Parser, own: Converter, wanted: Converter) -> None:
        self._parser, self._own, self._wanted = parser, own, wanted
        self.kind, self.system = parser.kind, parser.system

    def _restated(self, sentence: Sentence, parsed: Sentence) -> Sentence:
        """Each arc is as sure as the parser was of the same word's arc in its own scheme."""
        assert parsed.tree
        sureness = {arc.dependent: p for arc, p in parsed.probabilities if arc.primary}
        arcs = self._wanted.graph(parsed.tree).arcs
        return analysed(sentence, parsed.tokens, {a: sureness.get(a.dependent, 1) for a in arcs})

    def parse(
        self, sentences: Iterable[Sentence], beam: int | None = None, trees: bool = False
    ) -> list[Sentence]:
        given = list(sentences)
        return [
            self._restated(parsed if trees else sentence, parsed) if sentence.tokens else sentence
            for sentence, parsed in zip(given, self._parser.parse(given, beam, True), strict=True)
        ]

    def parse_trees(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        return self._parser.parse_trees(sentences)

    def alternatives(self, sentence: Sentence, count: int = 8) -> list[Alternative]:
        (guess,) = self._parser.guesses([sentence])
        distinct: dict[Graph, Alternative] = {}
        for analysis, score in self._parser.alternatives(sentence, count):
            restated = self._restated(sentence, _with_tree(analysis, guess, self._own))
            distinct.setdefault(restated.graph, Alternative(restated, score))
        return list(distinct.values())

    def parse_around(self, sentence: Sentence, fixed_arcs: Iterable[Arc]) -> Sentence:
        """What the arcs change in the tree is restated for the parser, which parses around that."""
        fixed = check_fixed(fixed_arcs, len(sentence.tokens))
        (guess,) = self._parser.guesses([sentence])
        free = _with_tree(self._parser.parse_around(sentence, ()), guess, self._own)
        if not fixed:
            return self._restated(sentence, free)
        steered = with_fitted_tree(self._holding(self._restated(free, free), fixed), self._wanted)
        assert free.tree and steered.tree
        before, after = (self._own.graph(tree).primary for tree in (free.tree, steered.tree))
        changed = [arc for word, arc in after.items() if arc != before[word]]
        again = _with_tree(self._parser.parse_around(sentence, changed), guess, self._own)
        return self._holding(self._restated(sentence, again), fixed)

    def _holding(self, parsed: Sentence, fixed: Sequence[Arc]) -> Sentence:
        labels = (
            parsed.graph.label(parsed.graph.children(ROOT)[0]),
            self._wanted.label_for("X", "X"),
        )
        arcs = connect(dict(parsed.probabilities), parsed.graph.size, labels, fixed)
        return analysed(parsed, parsed.tokens, arcs)


def _with_tree(parsed: Sentence, guess: Guess, converter: Converter) -> Sentence:
    checkpoint()
    return with_fitted_tree(replace(parsed, tree=None), converter, guess.tree, beliefs_of(guess))
