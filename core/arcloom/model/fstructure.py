"""F-structures, and the flat forms in which dependency banks hold them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

PRED = "PRED"

_NODE_NAME = re.compile(r"(.*)~(\d{1,9})", re.DOTALL)

#: The functions that a semantic form can list, in their usual order, under our names and PARC's.
ARGUMENTS = (
    *("SUBJ", "OBJ", "OBJ2", "OBJ-THETA", "OBL", "OBL2", "OBL-AG", "OBL-COMPAR"),
    *("COMP", "XCOMP", "PART"),
)
INCOMPLETE, INCOHERENT = "incomplete", "incoherent"


class Faults(NamedTuple):
    """What makes an f-structure incomplete, and what makes it incoherent."""

    missing: tuple[str, ...] = ()
    ungoverned: tuple[str, ...] = ()


class Violation(NamedTuple):
    #: `INCOMPLETE` or `INCOHERENT`.
    kind: str
    function: str
    message: str


_NO_FAULTS = Faults()


class FStructure:
    """An attribute-value matrix. A value is an atom, an f-structure, or a set of f-structures.

    A re-entrancy is one object reached by two paths. Paths may form cycles.
    """

    __slots__ = ("faults", "features", "head", "nodes", "words")

    def __init__(self, pred: str = "", head: int = 0) -> None:
        self.features: dict[str, Value] = {PRED: pred} if pred else {}
        #: The id of the word that gives the PRED, or the conjunction; 0 if there is none.
        self.head = head
        #: The ids of its own words: the head and function words, but not its parts' words.
        self.words: list[int] = [head] if head else []
        #: The `TreeIndex` addresses of the tree nodes that project to it.
        self.nodes: list[int] = []
        self.faults = _NO_FAULTS

    @property
    def pred(self) -> str:
        return self.atom(PRED)

    @property
    def semantic_form(self) -> str:
        """The predicate with the functions that it governs, such as `buy⟨SUBJ, OBJ⟩`."""
        missing, ungoverned = self.faults
        governed = [
            name
            for name in ARGUMENTS
            if name in missing or (self.members(name) and name not in ungoverned)
        ]
        # A conjunction only hands on what its conjuncts share.
        is_coordination = "COORD" in self.features or "CONJ" in self.features
        return (
            f"{self.pred}⟨{', '.join(governed)}⟩" if governed and not is_coordination else self.pred
        )

    def violations(self) -> list[Violation]:
        found = [
            Violation(INCOMPLETE, name, f"‘{self.semantic_form}’ has no phrase for its {name}.")
            for name in self.faults.missing
        ]
        for name in filter(self.members, self.faults.ungoverned):
            message = f"‘{self.semantic_form}’ has a function that it does not govern, {name}."
            if name not in ARGUMENTS:
                message = f"The {name} of ‘{self.pred}’ fills no function in its clause."
            found.append(Violation(INCOHERENT, name, message))
        return found

    def atom(self, attribute: str) -> str:
        value = self.features.get(attribute)
        return value if isinstance(value, str) else ""

    def part(self, attribute: str) -> FStructure | None:
        value = self.features.get(attribute)
        return value if isinstance(value, FStructure) else None

    def members(self, attribute: str) -> list[FStructure]:
        """The members of a set. A single f-structure counts as a set of one."""
        value = self.features.get(attribute, "")
        return [] if isinstance(value, str) else value if isinstance(value, list) else [value]

    def parts(self) -> Iterator[tuple[str, FStructure]]:
        """The f-structures directly inside, set members included, with their attributes."""
        for attribute, value in self.features.items():
            if isinstance(value, list):
                for member in value:
                    yield attribute, member
            elif not isinstance(value, str):
                yield attribute, value

    def walk(self) -> list[FStructure]:
        """This f-structure and all inside it, each once, the shallowest first."""
        found = [self]
        seen = {self}
        for structure in found:
            for _, part in structure.parts():
                if part not in seen:
                    seen.add(part)
                    found.append(part)
        return found

    def __repr__(self) -> str:
        return f"<FStructure {self.pred or ' '.join(self.features)}>"


Value = str | FStructure | list[FStructure]


class Triple(NamedTuple):
    """`subj(sign~0,U.N.~1)` or `tense(sign~0,present)`."""

    relation: str
    head: str
    value: str


def split_node_name(name: str) -> tuple[str, int | None]:
    """`sign~0` is predicate `sign` with index 0. An atom has no index."""
    match = _NODE_NAME.fullmatch(name)
    return (match[1], int(match[2])) if match else (name, None)


class Relation(NamedTuple):
    """The grammatical relation `(ncsubj sign U.N. _)` has a name and three slots."""

    name: str
    slots: tuple[str, ...]

    def __str__(self) -> str:
        return f"({' '.join((self.name, *self.slots))})"


class BankEntry(NamedTuple):
    """What a dependency bank says of one sentence, in the bank's own terms."""

    triples: tuple[Triple, ...] = ()
    relations: tuple[Relation, ...] = ()
    #: Whose analysis the triples follow: `parc`, `xle`, or `dcu` for Arcloom's own.
    style: str = "dcu"
