"""F-structures as dependency triples (Crouch et al. 2002), and back."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from arcloom.lfg.grammar.extraction import FRAGMENTS
from arcloom.model.fstructure import PRED, FStructure, Triple, split_node_name

#: The features of the PARC 700 that Cahill et al. count as preds-only, although they are atomic.
FORMS = frozenset({"COORD-FORM", "DET-FORM", "PRT-FORM"})
#: Marks a further value of an attribute, which a bank may give but a matrix cannot hold.
_AGAIN = "′"
_SETS = frozenset({"ADJUNCT", "APP", "CONJ", "COORD", "MOD", "AQUANT", "NAME-MOD"})


def relation_name(attribute: str) -> str:
    return attribute.rstrip(_AGAIN).lower().replace("-", "_")


def copy(root: FStructure) -> FStructure:
    copies = {old: FStructure() for old in root.walk()}
    for old, new in copies.items():
        new.head, new.words, new.nodes = old.head, [*old.words], [*old.nodes]
        new.faults = old.faults
        for attribute, value in old.features.items():
            if isinstance(value, list):
                new.features[attribute] = [copies[member] for member in value]
            else:
                new.features[attribute] = value if isinstance(value, str) else copies[value]
    return copies[root]


def add(structure: FStructure, attribute: str, value: str | FStructure) -> None:
    """Give an attribute a value, beside any that it has."""
    while isinstance(value, str) and structure.features.get(attribute, value) != value:
        attribute += _AGAIN
    old = structure.features.get(attribute)
    if isinstance(value, str):
        structure.features[attribute] = value
    elif isinstance(old, str):
        add(structure, attribute + _AGAIN, value)
    elif old is None and attribute not in _SETS:
        structure.features[attribute] = value
    elif value not in (members := structure.members(attribute)):
        structure.features[attribute] = [*members, value]


def without_spec(root: FStructure) -> FStructure:
    """A copy as triples see it: SPEC has no predicate to name it, so DET and QUANT move up."""
    root = copy(root)
    for structure in root.walk():
        if spec := structure.part("SPEC"):
            del structure.features["SPEC"]
            structure.features.update(spec.features)
    return root


def preds_only(root: FStructure) -> FStructure:
    """A copy with only the paths that end in a PRED."""
    root = copy(root)
    for structure in root.walk():
        structure.features = {
            attribute: value
            for attribute, value in structure.features.items()
            if attribute == PRED or attribute in FORMS or not isinstance(value, str)
        }
    return root


def features_of(structure: FStructure) -> Iterator[tuple[str, str | FStructure]]:
    """What gives a triple each: atomic features, functions, and the members of sets."""
    for attribute, value in structure.features.items():
        if attribute != PRED and attribute != FRAGMENTS:
            if isinstance(value, list):
                yield from ((attribute, member) for member in value)
            else:
                yield attribute, value


def to_triples(root: FStructure) -> tuple[Triple, ...]:
    names = {part: f"{part.pred or '_'}~{index}" for index, part in enumerate(root.walk())}
    return tuple(
        Triple(relation_name(attribute), name, value if isinstance(value, str) else names[value])
        for structure, name in names.items()
        for attribute, value in features_of(structure)
    )


def from_triples(triples: Iterable[Triple], unnamed: Collection[str] = ("_",)) -> FStructure:
    """The f-structure with index 0, or else the outermost, with the unconnected as fragments."""
    structures: dict[str, FStructure] = {}
    embedded = set()

    def structure(name: str) -> FStructure:
        if name not in structures:
            pred, _ = split_node_name(name)
            structures[name] = FStructure("" if pred in unnamed else pred)
        return structures[name]

    for relation, head, value in triples:
        attribute = relation.upper().replace("_", "-")
        _, index = split_node_name(value)
        if index is None:
            add(structure(head), attribute, value)
        else:
            add(structure(head), attribute, structure(value))
            embedded.add(value)
    names = sorted(structures, key=lambda name: (not name.endswith("~0"), name in embedded))
    root = structures[names[0]] if names else FStructure()
    seen = set(root.walk())
    for name in names:
        if structures[name] not in seen:
            seen.update(structures[name].walk())
            root.features[FRAGMENTS] = [*root.members(FRAGMENTS), structures[name]]
    return root
