"""The one record that every comparison yields."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from arcloom.model.edits import Edit
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument


class Layer(Enum):
    DEPENDENCIES = "Dependencies"
    ROLES = "PropBank"
    F_STRUCTURE = "F-structure"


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
