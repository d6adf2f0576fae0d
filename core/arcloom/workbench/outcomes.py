"""Saying what an edit has done."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from arcloom.comparison.disagreement import Disagreement
from arcloom.model.enhanced_arcs import twins
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence, Status
from arcloom.workbench.messages import counted

_CELLS = {
    "form": "spelling",
    "lemma": "lemma",
    "xpos": "tag",
    "upos": "UPOS",
    "feats": "features",
    "misc": "MISC",
}
_STATUSES = {Status.TO_DO: "still to do", Status.DONE: "marked as done", Status.FLAGGED: "flagged"}


def describe_edit(before: Sentence, after: Sentence, name: str) -> str:
    """`name` is the edit's own, which serves where no one change can be named."""
    if before.nodes() != after.nodes():
        return f"Done: {name}."
    new = set(after.graph.arcs).difference(before.graph.arcs)
    gone = set(before.graph.arcs).difference(after.graph.arcs)
    new, gone = _without_twins(new, after.graph), _without_twins(gone, before.graph)
    changed = max(len(new), len(gone))
    cells = _changed_cells(before, after)
    made = new if before.tree == after.tree else new & after.edited_arcs()
    if not cells and (made or before.tree == after.tree):
        primary = [arc for arc in made if arc.primary]
        main = [arc for arc in primary if arc.label != "punct"] or primary or [*made]
        if len(main) == 1:
            done, more = _describe_new_arc(after, main[0], gone), changed - 1
            return f"{done} With it, {counted(more, 'other arc')} changed." if more else done
        if len(gone) == 1 and not new:
            return f"Deleted the {min(gone).label} arc of {after.describe(min(gone).dependent)}."
    changes = cells or [*_changed_phrases(before, after), *_changed_marks(before, after)]
    done = changes[0] if len(changes) == 1 else f"Done: {name}."
    return f"{done} That changed {counted(changed, 'arc')}." if changed else done


def _without_twins(arcs: set[Arc], graph: Graph) -> set[Arc]:
    """To the user, `obl` and the `obl:in` that moves with it are one arc."""
    found = twins(graph).items() if graph.unlisted else ()
    return arcs - {twin for word, twin in found if not twin.primary and graph.primary[word] in arcs}


def _changed_phrases(before: Sentence, after: Sentence) -> list[str]:
    old, new = (
        Counter(node.label for node in s.tree.walk() if node.children) if s.tree else Counter()
        for s in (before, after)
    )
    gone, made = list((old - new).elements()), list((new - old).elements())
    if len(gone) == len(made) == 1:
        return [f"Relabelled {gone[0]} as {made[0]}."]
    added = [f"Added the phrase {label}." for label in made]
    return [*added, *(f"Removed the bracket of {label}." for label in gone)]


def _changed_marks(before: Sentence, after: Sentence) -> list[str]:
    if before.status != after.status:
        return [f"This sentence is now {_STATUSES[after.status]}."]
    if before.note != after.note:
        return ["Stored your note." if after.note else "Removed your note."]
    if before.gold_is_wrong != after.gold_is_wrong:
        verdict = "wrong" if after.gold_is_wrong > before.gold_is_wrong else "right after all"
        return [f"Noted that the gold data is {verdict}."]
    old, new = (
        {(each.predicate, *argument[:2]) for each in s.propositions for argument in each.arguments}
        for s in (before, after)
    )
    if made := new - old:
        return [
            f"{role} of {after.describe(predicate)} is now {after.describe(heads[0])}."
            for predicate, role, heads in made
            if heads
        ]
    return [f"Removed {role} of {after.describe(predicate)}." for predicate, role, _ in old - new]


def _changed_cells(before: Sentence, after: Sentence) -> list[str]:
    found = []
    for node in after.nodes():
        old, new = before.token(node), after.token(node)
        for column, name in _CELLS.items() if old != new else ():
            if (text := new._asdict()[column]) != old._asdict()[column]:
                found.append(f"Changed the {name} of {before.describe(node)} to {text}.")
    return found


def _describe_new_arc(sentence: Sentence, arc: Arc, gone: set[Arc]) -> str:
    word, head = sentence.describe(arc.dependent), sentence.describe(arc.head)
    if any(old._replace(label=arc.label) == arc for old in gone):
        return f"Relabelled {word} as {arc.label}."
    if not arc.primary:
        return f"Gave {word} a secondary {arc.label} arc from {head}."
    if arc.head == ROOT:
        return f"Made {word} the root."
    return f"Attached {word} to {head} as {arc.label}."


def describe_progress(before: Sequence[Disagreement], after: Sequence[Disagreement]) -> str:
    """How the open disagreements of a sentence have changed; empty if it had and has none."""
    if not (before or after):
        return ""
    old, new = ({each.key for each in found} for found in (before, after))
    resolved = counted(len(old - new), "disagreement") if old - new else "No disagreement"
    parts = [f"{resolved} resolved"]
    if new - old:
        parts.append(f"{len(new - old):,} new")
    return f"{', '.join(parts)}, {len(after) or 'none'} left in this sentence."
