"""An f-structure of XLE's English grammar, in the shape and with the names of the PARC 700."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.lfg.banks.triples import add, features_of
from arcloom.lfg.grammar.extraction import PRO
from arcloom.model.fstructure import PRED, FStructure

#: All that `from_xle` leaves out, for the user to be told.
DROPPED = (
    "the grammar’s own CHECK features, features whose value is minus or null, and the features "
    "of the earlier parts of a name"
)

#: These only group other features, which the bank has directly.
_GROUPS = frozenset({"TNS-ASP", "SPEC", "NTYPE", "NSEM", "PROPER"})
_RENAMED = {
    "CLAUSE-TYPE": "STMT-TYPE",
    "COMP-FORM": "SUBORD-FORM",
    "DEGREE": "ADEGREE",
    "NAME-MOD": "MOD",
    "OBJ-TH": "OBJ-THETA",
    "XCOMP-PRED": "XCOMP",
}
_VALUES = {"decl": "declarative", "int": "interrogative", "imp": "imperative", "+_": "+"}


def from_xle(root: FStructure) -> FStructure:
    """An attribute that the PARC 700 lacks, such as CASE, keeps its name. Scores ignore it."""
    new = {old: FStructure(old.pred) for old in root.walk()}
    for old, structure in new.items():
        for attribute, value in _ungrouped(old):
            name = _RENAMED.get(attribute, attribute)
            if isinstance(value, str):
                if (attribute, value) == ("NSYN", "proper"):
                    structure.features["PROPER"] = "+"
                elif value not in ("-", "-_", "null"):
                    add(structure, name, _VALUES.get(value, value))
            elif attribute == "DET":
                structure.features["DET-FORM"] = value.pred
            elif attribute == "NAME-MOD":
                structure.features[PRED] = f"{value.pred} {structure.pred}"
            elif attribute != "CHECK":
                add(structure, name, new[value])
        if old.pred == "null_pro":
            structure.features[PRED] = PRO
        elif "PRON-TYPE" in old.features and old.pred not in ("", PRO):
            structure.features.update({PRED: PRO, "PRON-FORM": old.pred})
    return new[root]


def _ungrouped(structure: FStructure) -> Iterator[tuple[str, str | FStructure]]:
    """Its features, with those of its groups and of its determiner as its own."""
    pending, opened = list(features_of(structure)), {structure}
    for attribute, value in pending:
        if isinstance(value, str) or attribute not in _GROUPS:
            yield attribute, value
        is_opened = attribute in _GROUPS or attribute == "DET"
        if is_opened and isinstance(value, FStructure) and value not in opened:
            opened.add(value)
            pending += features_of(value)
