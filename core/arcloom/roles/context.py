"""All that a boundary heuristic may look at: the graph, the predicate and the head words."""

from __future__ import annotations

from functools import cached_property

from arcloom.model.proposition import Proposition
from arcloom.model.punctuation import PUNCTUATION_TAGS
from arcloom.model.sentence import Sentence

RELATIVIZER_TAGS = frozenset({"WDT", "WP", "WP$", "WRB"})


def is_punctuation(sentence: Sentence, word: int) -> bool:
    token = sentence.token(word)
    return token.tag in PUNCTUATION_TAGS or token.upos == "PUNCT"


class Context:
    """One argument of one predicate. Gold spans are left behind, and so are secondary arcs."""

    def __init__(self, sentence: Sentence, proposition: Proposition, place: int) -> None:
        self._sentence = sentence
        self.graph = sentence.graph
        self.predicate = proposition.predicate
        self.role = proposition.arguments[place].role
        self.heads = proposition.arguments[place].heads
        #: The head words of the predicate's other arguments, with their roles.
        self.others = {
            head: argument.role
            for other, argument in enumerate(proposition.arguments)
            for head in argument.heads
            if other != place
        }

    def tag(self, word: int) -> str:
        return self._sentence.token(word).tag

    def form(self, word: int) -> str:
        return self._sentence.token(word).form.lower()

    def is_punctuation(self, word: int) -> bool:
        return is_punctuation(self._sentence, word)

    @cached_property
    def path(self) -> list[int]:
        """The predicate, then the words above it."""
        return [self.predicate, *self.graph.ancestors(self.predicate)]

    @cached_property
    def governor(self) -> int | None:
        """The head word that the predicate itself depends on, directly or not."""
        return next((word for word in self.path[1:] if word in self.heads), None)

    @cached_property
    def below_governor(self) -> list[int]:
        """The path from the predicate up to a dependent of the governor."""
        return self.path[: self.path.index(self.governor, 1)] if self.governor else []

    def dependents(self, word: int, *labels: str) -> list[int]:
        return [child for child in self.graph.children(word) if self.graph.label(child) in labels]

    def subtrees(self, *words: int) -> set[int]:
        return set().union(*map(self.graph.subtree, words))
