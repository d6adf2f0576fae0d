"""The understood subject of an open complement: *she* in *she tried to leave*."""

from __future__ import annotations

from arcloom.model.enhanced_arcs import CONTROLLED, relation
from arcloom.model.enhancing.draft import Draft, Enhancement, subject_label
from arcloom.model.ud_relations import SUBJECTS

#: English verbs whose subject is the controller although they have an object.
_SUBJECT_CONTROL = {"promise", "strike", "threaten", "vow"}


def add_subject(draft: Draft, head: int, complement: int) -> None:
    """The object controls if there is one (*asked her to leave*), and else the subject."""
    tree = draft.tree
    if draft.below(complement, SUBJECTS):
        return
    objects = draft.below(head, ("iobj",)) or draft.below(head, ("obj",))
    if tree.lemma(head) in _SUBJECT_CONTROL:
        objects = []
    for arc in objects or draft.subjects(head):
        kind = "csubj" if relation(arc.label) == "csubj" else "nsubj"
        label = subject_label(tree, kind, complement) + CONTROLLED
        draft.add(complement, arc.dependent, label, Enhancement.CONTROL)
