"""What later conjuncts have in common with the first: its dependents, and its place."""

from __future__ import annotations

from arcloom.model.enhanced_arcs import CONTROLLED, relation
from arcloom.model.enhancing.draft import BasicTree, Draft, Enhancement, subject_label
from arcloom.model.feats import feature_values
from arcloom.model.graph import ROOT
from arcloom.model.ud_relations import SUBJECTS

#: Relations that place a word beside another, and give it no function that a conjunct could share.
_NOT_REPEATED = {
    "conj",
    "parataxis",
    "list",
    "discourse",
    "reparandum",
    "orphan",
    "dep",
    "punct",
    "fixed",
    "goeswith",
    "ref",
}


def share_dependents(draft: Draft, first: int, conjunct: int) -> None:
    """*She washed and dried the cups.* Only subjects and objects can be guessed with safety."""
    tree = draft.tree
    if tree.children(conjunct, "orphan"):
        # The word stands in for an elided predicate, and may itself be the subject.
        return
    _share_subject(draft, first, conjunct)
    if tree.token(conjunct).upos == "VERB" and not draft.below(conjunct, ("obj", "ccomp", "xcomp")):
        for word in tree.children(first, "obj"):
            if word > conjunct > first:
                draft.add(conjunct, word, tree.graph.label(word), Enhancement.SHARED)


def _share_subject(draft: Draft, first: int, conjunct: int) -> None:
    tree = draft.tree
    if draft.below(conjunct, (*SUBJECTS, "expl")) or _is_command(tree, conjunct):
        return
    for arc in draft.below(first, SUBJECTS):
        label = arc.label
        if ":outer" not in label:
            label = subject_label(tree, relation(label), conjunct)
            label += CONTROLLED if arc.label.endswith(CONTROLLED) else ""
        kind = Enhancement.CONTROL if label.endswith(CONTROLLED) else Enhancement.SHARED
        draft.add(conjunct, arc.dependent, label, kind)


def _is_command(tree: BasicTree, word: int) -> bool:
    """*It is late, so go.*"""
    verbs = (word, *tree.children(word, "aux", "cop"))
    return any("Imp" in feature_values(tree.token(verb), "Mood") for verb in verbs)


def repeat_arcs(draft: Draft, first: int, conjunct: int) -> None:
    """*Woods* is an oblique of *hunt* too, in *hunt in fields and woods*."""
    for head, label, kind in draft.above(first):
        if kind is Enhancement.RELATIVE and first < head < conjunct:
            # The clause is of the first alone: “the owl that hunts, and a bat”.
            continue
        if head != ROOT and relation(label) not in _NOT_REPEATED:
            bearers = draft.bearers(head, first)
            bearers = (conjunct, *bearers) if first in bearers else bearers
            draft.add(head, conjunct, label, Enhancement.CONJUNCT, bearers)
