"""The classes of words and relations that the UD v2 guidelines speak of."""

from __future__ import annotations

from arcloom.conversion.glossary import glossaries
from arcloom.model.enhanced_arcs import relation as base
from arcloom.model.graph import Graph

NOMINALS = ("NOUN", "PROPN", "PRON")
#: What version 2 only renamed.
RENAMED = {
    "CONJ": "CCONJ",
    "auxpass": "aux:pass",
    "csubjpass": "csubj:pass",
    "dobj": "obj",
    "foreign": "flat:foreign",
    "mwe": "fixed",
    "name": "flat:name",
    "nsubjpass": "nsubj:pass",
}


def is_tag(upos: str) -> bool:
    return upos in glossaries()["upos"].glosses


def is_relation(label: str) -> bool:
    return base(label) in glossaries()["ud"].glosses


def relation(graph: Graph, word: int) -> str:
    return base(graph.label(word))


def dependents(graph: Graph, word: int, *relations: str) -> list[int]:
    return [child for child in graph.children(word) if relation(graph, child) in relations]
