"""An f-structure of XLE's English grammar, cut down to the features of the PARC 700."""

from __future__ import annotations

from arcloom.lfg.banks.parc_mapping import FEATURES
from arcloom.lfg.banks.triples import add, features_of, relation_name
from arcloom.lfg.grammar.extraction import PRO
from arcloom.model.fstructure import PRED, FStructure

#: These only group other features, which the bank has directly.
_GROUPS = frozenset({"TNS-ASP", "SPEC", "NTYPE"})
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
    new = {old: FStructure(old.pred) for old in root.walk()}
    for old, structure in new.items():
        pending = list(features_of(old))
        for attribute, value in pending:
            name = _RENAMED.get(attribute, attribute)
            if isinstance(value, FStructure) and attribute in _GROUPS:
                pending += [
                    (inner, part) for inner, part in features_of(value) if inner not in _GROUPS
                ]
            elif isinstance(value, FStructure) and attribute == "DET":
                structure.features["DET-FORM"] = value.pred
            elif (attribute, value) == ("NSYN", "proper"):
                structure.features["PROPER"] = "+"
            elif isinstance(value, FStructure) and attribute == "NAME-MOD":
                structure.features[PRED] = f"{value.pred} {structure.pred}"
            elif relation_name(name) in FEATURES and value not in ("-", "-_", "null"):
                add(
                    structure,
                    name,
                    _VALUES.get(value, value) if isinstance(value, str) else new[value],
                )
        if old.pred == "null_pro":
            structure.features[PRED] = PRO
        elif "PRON-TYPE" in old.features and old.pred not in ("", PRO):
            structure.features.update({PRED: PRO, "PRON-FORM": old.pred})
    return new[root]
