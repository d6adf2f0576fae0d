"""The kinds of annotation that can be scored, and which of them a sentence has.

A corpus has a kind if any of its sentences does. A sentence that then lacks it is blank, which is
an answer like any other: it has no predicates, or its parser has failed.
"""

from __future__ import annotations

import re
from enum import Flag, auto

from arcloom.formats.columns.sdp import TOP
from arcloom.model.graph import ROOT
from arcloom.model.sentence import Sentence
from arcloom.model.tree import EMPTY_TAG

_find_function_tag = re.compile(r"\([A-Z]+-[A-Z]").search


class Has(Flag):
    ARCS = auto()
    LABELS = auto()
    SECONDARY_ARCS = auto()
    #: As in SDP, a word without a head is meant to have none, and is not left unannotated.
    WHOLE_GRAPHS = auto()
    TREE = auto()
    ROLES = auto()
    UPOS = auto()
    XPOS = auto()
    LEMMAS = auto()
    FEATURES = auto()
    FUNCTION_TAGS = auto()
    EMPTY_ELEMENTS = auto()


#: What the conversion gives a tree.
CONVERTED = Has.ARCS | Has.LABELS | Has.SECONDARY_ARCS
SDP = CONVERTED | Has.WHOLE_GRAPHS


def annotations_of(sentence: Sentence) -> Has:
    tokens, arcs = sentence.tokens, sentence.graph.arcs
    tree = str(sentence.tree or "")
    found = {
        Has.ARCS: arcs,
        Has.LABELS: any(arc.label != "_" for arc in arcs),
        Has.SECONDARY_ARCS: sentence.graph.secondary,
        SDP: any((arc.head, arc.label) == (ROOT, TOP) for arc in arcs),
        Has.TREE: sentence.tree,
        Has.FUNCTION_TAGS: _find_function_tag(tree),
        Has.EMPTY_ELEMENTS: EMPTY_TAG in tree,
        Has.ROLES: sentence.propositions,
        Has.UPOS: any(token.upos != "_" for token in tokens),
        Has.XPOS: any(token.xpos != "_" for token in tokens),
        # Role files give the lemmas of predicates alone.
        Has.LEMMAS: 2 * sum(token.lemma != "_" for token in tokens) > max(len(tokens), 2),
        Has.FEATURES: any(token.feats != "_" for token in tokens),
    }
    kinds = Has(0)
    for kind, is_there in found.items():
        if is_there:
            kinds |= kind
    return kinds
