"""Disagreements between two graphs over the same words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.model.edits import Attach, Compound, Detach, Edit, put_primary
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Sentence

WRONG_HEAD = "wrong head"
WRONG_LABEL = "wrong label"
MISSING_ARC = "missing arc"
EXTRA_ARC = "extra arc"
_UNLABELLED = "_"


def compare_graphs(sentence: Sentence, gold: Graph, secondary: bool = True) -> list[Disagreement]:
    """Where the sentence's arcs differ from `gold`. A word without a gold head is not judged."""
    found = list(_primary(sentence, gold))
    if secondary:
        found += _secondary(sentence, gold)
    return sorted(found, key=lambda disagreement: sentence.position(disagreement.words[0]))


def surplus_arcs(sentence: Sentence, gold: Graph, judged: Iterable[Arc]) -> list[Disagreement]:
    """Arcs into words that are meant to have no head, as most function words are in SDP."""
    surplus = (arc for arc in judged if arc.dependent > 0 and arc.dependent not in gold.primary)
    known = {arc.labelled_ends for arc in gold.arcs}
    return [_record(sentence, EXTRA_ARC, a, None) for a in surplus if a.labelled_ends not in known]


def _primary(sentence: Sentence, gold: Graph) -> Iterator[Disagreement]:
    for word, wanted in gold.primary.items():
        ours = sentence.graph.primary.get(word)
        if ours and wanted.label == _UNLABELLED:
            wanted = wanted._replace(label=ours.label)
        if ours is None:
            yield _record(sentence, MISSING_ARC, None, wanted)
        elif ours != wanted:
            kind = WRONG_LABEL if ours.head == wanted.head else WRONG_HEAD
            yield _record(sentence, kind, ours, wanted)


def _secondary(sentence: Sentence, gold: Graph) -> Iterator[Disagreement]:
    def lacking(graph: Graph, other: Graph) -> list[Arc]:
        # An arc that is primary on the other side is dealt with there.
        known = {arc.labelled_ends for arc in other.arcs}
        return [arc for arc in graph.secondary if arc.labelled_ends not in known]

    extra = lacking(sentence.graph, gold)
    for wanted in lacking(gold, sentence.graph):
        ours = next((arc for arc in extra if arc.ends == wanted.ends), None)
        if ours:
            extra.remove(ours)
        yield _record(sentence, WRONG_LABEL if ours else MISSING_ARC, ours, wanted)
    for ours in extra:
        if ours.dependent < 0 or ours.dependent in gold.primary:
            yield _record(sentence, EXTRA_ARC, ours, None)


def describe_arc(sentence: Sentence, arc: Arc | None) -> str:
    if arc is None:
        return "none"
    head, dependent = sentence.token(arc.head).form, sentence.token(arc.dependent).form
    return f"{head} → {dependent} ({arc.label}{'' if arc.primary else ', secondary'})"


def _record(sentence: Sentence, kind: str, ours: Arc | None, gold: Arc | None) -> Disagreement:
    arc = gold or ours
    assert arc
    return Disagreement(
        Layer.DEPENDENCIES,
        kind,
        arc.label,
        (arc.dependent,),
        describe_arc(sentence, gold),
        describe_arc(sentence, ours),
        f"{'arc' if gold else 'no arc'} #{arc.head} #{arc.dependent} {arc.label}",
        _accept(sentence, ours, gold) if gold else Detach(arc),
        ours,
        gold,
        why=_why(sentence, ours, gold),
    )


def _why(sentence: Sentence, ours: Arc | None, gold: Arc | None) -> str:
    def name(node: int) -> str:
        return f"“{sentence.token(node).form}”" if node else "the root"

    arc = gold or ours
    assert arc
    word, head = name(arc.dependent), name(arc.head)
    link = f"{word} to {head} as {arc.label}{'' if arc.primary else ' by a secondary arc'}"
    if ours is None:
        return f"Gold attaches {link}, and we have no such arc."
    if gold is None:
        said = f"We attach {link}, and gold has no such arc."
    elif ours.head == gold.head:
        said = f"Both attach {word} to {head}, but gold as {gold.label} and we as {ours.label}."
    else:
        said = f"Gold attaches {link}, and we to {name(ours.head)} as {ours.label}."
    return f"{said} Our arc {_source(sentence, ours)}."


def _source(sentence: Sentence, arc: Arc) -> str:
    if arc in sentence.edited_arcs():
        return "is your correction"
    if (probability := dict(sentence.probabilities).get(arc)) is not None:
        return f"comes from the parser, which is {probability:.0%} sure"
    return "was converted from the tree" if sentence.scheme else "comes from the file"


def _accept(sentence: Sentence, ours: Arc | None, gold: Arc) -> Edit:
    """The edit that puts a gold arc in and keeps the primary arcs a tree."""
    step = put_primary(sentence, gold) if gold.primary else Attach(gold, ours)
    return Compound("Accept Gold Arc", (step,))
