"""One kind of choice that an annotator makes, such as the head of a word."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from arcloom.comparison.annotations import Has
from arcloom.comparison.disagreement import Layer
from arcloom.conversion.converter import Converter
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence

Where = TypeVar("Where", bound=Hashable)
Value = TypeVar("Value", bound=Hashable)


@dataclass(frozen=True)
class Source:
    """Someone else's analysis, over our words."""

    sentence: Sentence
    #: What can be taken from it.
    offers: Has
    name: str = ""
    #: The corpus's, by which arcs follow a tree.
    converter: Converter | None = field(default=None, compare=False)


class Aspect(ABC, Generic[Where, Value]):
    """A sentence has a value at each of some places, and `blank` at all others."""

    layer: Layer
    #: The kind of disagreement.
    kind: str
    needs: Has
    blank: Value

    @abstractmethod
    def values(self, sentence: Sentence) -> Mapping[Where, Value]: ...

    @abstractmethod
    def take(self, sentence: Sentence, source: Source, where: Where) -> Sentence:
        """The sentence with the source's value at a place, and whatever that value needs."""

    @abstractmethod
    def words(self, sentence: Sentence, where: Where) -> tuple[int, ...]: ...

    @abstractmethod
    def show(self, sentence: Sentence, where: Where) -> str: ...

    @abstractmethod
    def subject(self, sentence: Sentence, where: Where) -> str:
        """What is chosen, as in *the head of “fish”*."""

    def label(self, sentence: Sentence, where: Where) -> str:
        """What the panel can filter by; empty if the sentence has no value there."""
        return ""

    def arc(self, sentence: Sentence, where: Where) -> Arc | None:
        return None

    def predicate(self, where: Where) -> int | None:
        return None

    def value(self, sentence: Sentence, where: Where) -> Value:
        return self.values(sentence).get(where, self.blank)

    def name(self, where: Where) -> str:
        """For a key, in which words are written like `#3`."""
        parts = where if isinstance(where, tuple) else (where,)
        return " ".join([self.kind, *(f"#{p}" if isinstance(p, int) else str(p) for p in parts)])


@dataclass(frozen=True)
class TakeChoice:
    aspect: Aspect[Any, Any]
    source: Source
    places: tuple[Hashable, ...]
    name: ClassVar[str] = "Accept Gold"

    def apply(self, sentence: Sentence) -> Sentence:
        for where in self.places:
            sentence = self.aspect.take(sentence, self.source, where)
        return sentence
