"""An f-structure unfolded into the nested matrix that figures show, with re-entrancy tags."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from arcloom.model.fstructure import PRED, FStructure, Value, Violation

#: Nobody reads deeper than this at once, and it keeps drawing from recursing too far.
_MAX_DEPTH = 40
_MISSING = "missing"
_FIRST = (PRED, "SUBJ", "OBJ", "OBJ2", "OBL", "XCOMP", "COMP")

#: An attribute of an f-structure, and for a set the member concerned.
Feature = tuple[FStructure, str, FStructure | None]


@dataclass
class Matrix:
    structure: FStructure
    #: The number in the box that marks a re-entrancy; 0 if there is none.
    tag: int = 0
    #: True where only the tag stands, because the contents are shown elsewhere.
    is_reference: bool = False
    is_folded: bool = False
    #: Whether it is marked as a member of its set.
    is_marked: bool = False
    rows: list[Row] = field(default_factory=list)


@dataclass
class Row:
    attribute: str
    value: str | Matrix | list[Matrix]
    is_marked: bool = False
    #: If this function is missing, or is one too many.
    violation: Violation | None = None

    @property
    def name(self) -> str:
        return f"! {self.attribute} ({self.violation.kind})" if self.violation else self.attribute


def _rank(feature: tuple[str, Value]) -> tuple[int, bool, str]:
    """One order for every matrix, so that two can be read side by side."""
    attribute, value = feature
    place = _FIRST.index(attribute) if attribute in _FIRST else len(_FIRST)
    return place, isinstance(value, str), attribute


def unfold(
    root: FStructure,
    preds_only: bool = False,
    marked: Collection[Feature] = (),
    folded: Collection[FStructure] = (),
) -> Matrix:
    """Each f-structure is written out where it is least deep. Marked features always show."""
    uses = Counter(part for structure in root.walk() for _, part in structure.parts())
    uses[root] += 1
    tags: dict[FStructure, int] = {}
    written: set[FStructure] = set()
    queue: list[tuple[Matrix, int]] = []

    def place(structure: FStructure, depth: int, is_marked: bool = False) -> Matrix:
        tag = tags.setdefault(structure, len(tags) + 1) if uses[structure] > 1 else 0
        is_folded = structure in folded or depth > _MAX_DEPTH
        matrix = Matrix(structure, tag, structure in written, is_folded, is_marked)
        written.add(structure)
        if not (matrix.is_reference or is_folded):
            queue.append((matrix, depth))
        return matrix

    top = place(root, 0)
    for matrix, depth in queue:
        owner = matrix.structure
        has_content = owner.pred or any(owner.parts())
        violations = {each.function: each for each in owner.violations()}
        features = dict.fromkeys(violations, _MISSING) | owner.features
        for attribute, value in sorted(features.items(), key=_rank):
            is_marked = (owner, attribute, None) in marked
            if isinstance(value, list):
                members = [place(m, depth + 1, (owner, attribute, m) in marked) for m in value]
                matrix.rows.append(Row(attribute, members, is_marked))
            elif isinstance(value, FStructure):
                is_marked |= (owner, attribute, value) in marked
                matrix.rows.append(Row(attribute, place(value, depth + 1), is_marked))
            elif attribute == PRED:
                matrix.rows.append(Row(attribute, f"‘{owner.semantic_form}’", is_marked))
            elif is_marked or attribute in violations or not (preds_only and has_content):
                matrix.rows.append(Row(attribute, value, is_marked))
        for row in matrix.rows:
            row.violation = violations.get(row.attribute)
    return top
