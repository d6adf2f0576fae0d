"""Trees for sentences that have arcs: `arcloom trees`, and the second half of every parse."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import built_in_converter, universal_converter
from arcloom.conversion.fitting.fit import fit_tree
from arcloom.conversion.fitting.likeness import Beliefs
from arcloom.conversion.following import converter_for, converter_writing, with_fitted_tree
from arcloom.interruption import checkpoint
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import SchemeId, Sentence
from arcloom.parsing.base import Guess

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser

#: A label of which the parser is this sure stays, even if the tree cannot give it.
_SURE = 0.5
#: For arcs of no known scheme. It lets nouns and verbs head their phrases, as most do.
_NEAREST = SchemeId("lth2007")


def beliefs_of(guess: Guess) -> Beliefs:
    return Beliefs(guess.span_scores) if guess.span_scores else Beliefs()


def as_one_analysis(
    parsed: Sentence, guess: Guess, converter: Converter, head_chance: Callable[[Arc], float]
) -> Sentence:
    """The parser's tree fitted to its arcs, with the graph that this tree converts to."""
    checkpoint()
    chances = dict(parsed.probabilities)
    sureness = {word: chances[arc] for word, arc in parsed.graph.primary.items()}
    beliefs = beliefs_of(guess)._replace(sureness=sureness)
    tree, graph = fit_tree(guess.tree, parsed.graph, converter, beliefs=beliefs)
    for word, arc in parsed.graph.primary.items():
        # A tag may keep the tree from giving a label, and it is then more often the tag that errs.
        if (
            sureness[word] >= _SURE
            and graph.head(word) == arc.head != ROOT
            and graph.primary[word] != arc
        ):
            graph = graph.adding(arc)

    def chance(arc: Arc) -> float:
        """An arc that only the tree gives has at most what the parser's own left over."""
        if arc in chances:
            return chances[arc]
        if not arc.primary:
            return sureness[arc.dependent]
        own = sureness[arc.dependent] * (parsed.graph.head(arc.dependent) == arc.head)
        return round(min(max(head_chance(arc) - own, 0.0), 0.5), 4)

    probabilities = tuple((arc, chance(arc)) for arc in graph.arcs)
    return replace(
        parsed, tree=tree, graph=replace(graph, unlisted=frozenset()), probabilities=probabilities
    )


def with_trees(
    sentences: Sequence[Sentence], converter: Converter, parser: Parser
) -> list[Sentence]:
    """The arcs stay as they are. A sentence whose primary arcs are no tree is left as it is."""
    treeless = [s for s in sentences if s.tree is None and s.graph.is_tree()]
    guesses = iter(parser.guesses(treeless) if treeless else ())
    results = []
    for sentence in sentences:
        checkpoint()
        own = converter_for(sentence, converter) or converter_writing(sentence.graph, converter)
        if own is None:
            is_universal = is_ud(sentence.graph)
            own = universal_converter(converter) if is_universal else built_in_converter(_NEAREST)
        assert own
        if sentence.graph.is_tree() and sentence.tree:
            sentence = with_fitted_tree(sentence, own)
        elif sentence.graph.is_tree():
            guess = next(guesses)
            pairs = zip(sentence.tokens, guess.tokens, strict=True)
            tagged = replace(sentence, tokens=tuple(a._replace(xpos=b.xpos) for a, b in pairs))
            sentence = with_fitted_tree(tagged, own, guess.tree, beliefs_of(guess))
        results.append(sentence)
    return results
