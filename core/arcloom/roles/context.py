"""All that a boundary heuristic may look at: the graph, the predicate and the head words."""

from __future__ import annotations

from functools import cached_property

from arcloom.model.proposition import Proposition
from arcloom.model.punctuation import PUNCTUATION_TAGS
from arcloom.model.sentence import Sentence
from arcloom.roles.relations import Relations

RELATIVIZER_TAGS = frozenset({"WDT", "WP", "WP$", "WRB"})


def is_punctuation(sentence: Sentence, word: int) -> bool:
    token = sentence.token(word)
    return token.tag in PUNCTUATION_TAGS or token.upos == "PUNCT"


class Context:
    """One argument of one predicate. Gold spans are left behind, and so are secondary arcs."""

    def __init__(
        self, sentence: Sentence, proposition: Proposition, place: int, relations: Relations
    ) -> None:
        self._sentence, self._relations = sentence, relations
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

    def is_a(self, word: int, *kinds: str) -> bool:
        """Whether the word's label is of one of these `relations.KINDS`."""
        return self._relations.is_a(self.graph.label(word), *kinds)

    def dependents(self, word: int, *kinds: str) -> list[int]:
        return [child for child in self.graph.children(word) if self.is_a(child, *kinds)]

    def subtrees(self, *words: int) -> set[int]:
        return set().union(*map(self.graph.subtree, words))
