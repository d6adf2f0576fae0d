"""The one record that every comparison yields."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from arcloom.model.edits import Edit
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument


class Layer(Enum):
    DEPENDENCIES = "Dependencies"
    ROLES = "PropBank"
    F_STRUCTURE = "F-structure"
    WORDS = "Words"
    TREE = "Tree"


class Reading(NamedTuple):
    """What some annotators chose."""

    annotators: tuple[str, ...]
    value: str
    #: None if we have this reading already.
    fix: Edit | None
    arc: Arc | None = None


@dataclass(frozen=True)
class Disagreement:
    layer: Layer
    kind: str
    #: The arc label, role or feature concerned.
    label: str
    words: tuple[int, ...]
    gold: str
    ours: str
    #: Names it within its sentence, and stays the same while the gold side does. A word
    #: is written like `#3`, so that the key can follow it when words are added or removed.
    key: str
    fix: Edit | None = None
    our_arc: Arc | None = None
    #: Drawn as a ghost.
    gold_arc: Arc | None = None
    predicate: int | None = None
    #: In words, what differs and why.
    why: str = ""
    #: What `fix` does, if it settles other disagreements too. Those have the same cause.
    cause: str = ""
    #: Gives our role the gold span, and leaves the arcs as they are.
    span_fix: Edit | None = None
    #: Our role that is concerned.
    argument: Argument | None = None
    #: Who chose what, if several annotators' files are attached.
    readings: tuple[Reading, ...] = ()

    @property
    def ghosts(self) -> list[Arc]:
        """The arcs of others, to draw beside ours."""
        others = (each.arc for each in self.readings if each.arc != self.our_arc)
        return [arc for arc in (self.gold_arc, *others) if arc]

    def reading_of(self, annotator: str) -> Reading | None:
        return next((each for each in self.readings if annotator in each.annotators), None)
