"""From the solver's cells to f-structures that know their words and tree nodes."""

from __future__ import annotations

from collections.abc import Iterable

from arcloom.lfg.grammar.annotation import Annotation
from arcloom.lfg.grammar.phrases import VERBS
from arcloom.lfg.grammar.solver import Cell, Solver
from arcloom.model.fstructure import PRED, FStructure

#: Holds whatever a clash or a deleted arc has left unattached. It gives no triples.
FRAGMENTS = "FRAGMENTS"
PRO = "pro"

#: Attributes are shown in this order, and the others after them.
_ORDER = "PRED TOPIC TOPICREL FOCUS SUBJ OBJ OBJ2 PART OBL OBL2 OBL-AG COMP XCOMP COORD SPEC POSS"
_RANKS = {name: rank for rank, name in enumerate([*_ORDER.split(), "ADJUNCT", "APP", "RELMOD"])}


def put_in_order(structure: FStructure) -> None:
    features = structure.features
    structure.features = {a: features[a] for a in sorted(features, key=lambda a: _RANKS.get(a, 99))}


def extract(
    solver: Solver, annotation: Annotation, markers: dict[int, int]
) -> dict[int, FStructure]:
    """The f-structure of each tree node that has one."""
    made: dict[Cell, FStructure] = {}
    pending: list[Cell] = []

    def structure(cell: Cell) -> FStructure:
        if cell.merged is not None:
            cell = cell.find()
        found = made.get(cell)
        if found is None:
            found = made[cell] = FStructure()
            pending.append(cell)
        return found

    solver.cell(annotation.root.address)
    cells, phrases = solver.cells, annotation.phrases
    of_node = {}
    for phrase in phrases:
        address = phrase.address
        if cell := cells.get(markers.get(address, address)):
            of_node[address] = found = structure(cell)
            found.nodes.append(address)
            if phrase.word:
                found.words.append(phrase.word)
    for cell in pending:
        found = made[cell]
        features = found.features
        for attribute, (value, source) in cell.features.items():
            if isinstance(value, Cell):
                features[attribute] = structure(value)
            elif isinstance(value, tuple):
                features[attribute] = list(dict.fromkeys(map(structure, value)))
            elif value[0] == "'":
                features[attribute] = value[1:-1]
                if len(source.equation.left.path) == 1:
                    found.head = phrases[source.down].lexical.word
            else:
                features[attribute] = value
    return of_node


def substitute(structures: Iterable[FStructure], old: FStructure, new: FStructure) -> None:
    """Put one f-structure wherever these have another."""
    for structure in structures:
        features = structure.features
        for attribute, value in features.items():
            if value is old:
                features[attribute] = new
            elif isinstance(value, list) and old in value:
                features[attribute] = list(dict.fromkeys(new if m is old else m for m in value))


def complete(structures: Iterable[FStructure], annotation: Annotation) -> None:
    """*to err is human*: an understood argument, and the subject of any verb phrase, is `pro`."""
    for structure in structures:
        if not structure.features:
            structure.features[PRED] = PRO
        elif structure.head and "SUBJ" not in structure.features:
            leaf = annotation.leaves[structure.head]
            if leaf.category in VERBS and leaf.parent and leaf.parent.category in ("VP", "PP"):
                structure.features["SUBJ"] = FStructure(PRO)
        if len(structure.features) > 1:
            put_in_order(structure)
