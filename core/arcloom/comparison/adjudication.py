"""Disagreements among several annotators and our analysis, each with who chose what."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.choices.arcs import HEADS
from arcloom.comparison.choices.aspect import Aspect, Source, TakeChoice
from arcloom.comparison.choices.sources import ASPECTS, source_of
from arcloom.comparison.disagreement import Disagreement, Reading
from arcloom.model.decisions import Decide, Verdict
from arcloom.model.sentence import Sentence


def compare_annotators(sentence: Sentence, alignments: Sequence[Alignment]) -> list[Disagreement]:
    """One for each choice in which any annotator differs from us."""
    sources = sorted(map(source_of, alignments), key=lambda source: source.name)
    return [each for aspect in ASPECTS for each in _compare(aspect, sentence, sources)]


def _compare(
    aspect: Aspect[Any, Any], sentence: Sentence, sources: Sequence[Source]
) -> Iterator[Disagreement]:
    theirs = [
        (each, aspect.values(each.sentence)) for each in sources if aspect.needs in each.offers
    ]
    ours = aspect.values(sentence) if theirs else {}
    for where in sorted(set(ours).union(*(values for _, values in theirs))):
        groups: dict[Hashable, list[Source]] = {}
        for source, values in theirs:
            groups.setdefault(values.get(where, aspect.blank), []).append(source)
        if groups.keys() != {own := ours.get(where, aspect.blank)}:
            yield _record(aspect, sentence, where, own, groups)


def _record(
    aspect: Aspect[Any, Any],
    sentence: Sentence,
    where: Hashable,
    own: Hashable,
    groups: dict[Hashable, list[Source]],
) -> Disagreement:
    readings = tuple(
        Reading(
            tuple(source.name for source in group),
            aspect.show(group[0].sentence, where),
            None if value == own else TakeChoice(aspect, group[0], (where,)),
            aspect.arc(group[0].sentence, where),
        )
        for value, group in groups.items()
    )
    sides = [sentence, *(group[0].sentence for group in groups.values())]
    kind, subject, ours = aspect.kind, aspect.subject(sentence, where), aspect.show(sentence, where)
    arcs = [aspect.arc(side, where) for side in sides]
    if aspect is HEADS:
        heads = {arc and arc.head for arc in arcs}
        kind = "head" if len(heads) > 1 else "label"
    names = readings[0].annotators
    if len(readings) > 1:
        why = f"The annotators differ in {subject}."
    elif len(names) > 1:
        why = f"The annotators agree on {subject}, and we differ."
    else:
        why = f"Only {names[0]} has annotated {subject}, and we differ."
    words = {w for side in sides for w in aspect.words(side, where) if w > 0 or side is sentence}
    ghosts = (each.arc for each in readings if each.arc and each.arc not in sentence.graph.arcs)
    return Disagreement(
        aspect.layer,
        kind,
        next(filter(None, (aspect.label(side, where) for side in sides)), kind),
        tuple(sorted(words)),
        "; ".join(f"{', '.join(each.annotators)}: {each.value}" for each in readings),
        ours,
        # A decision is for one value, so that the question is open again if an edit changes that.
        f"{aspect.name(where)} = {ours}",
        readings[0].fix if len(readings) == 1 else None,
        arcs[0],
        next(ghosts, None),
        aspect.predicate(where),
        why,
        readings=readings,
    )


def is_unanimous(disagreement: Disagreement) -> bool:
    return len(disagreement.readings) == 1 and len(disagreement.readings[0].annotators) > 1


def decided_for(annotator: str, sentence: Sentence, found: Sequence[Disagreement]) -> Sentence:
    """Close those of these disagreements in which the sentence sides with an annotator."""
    for each in found:
        if (reading := each.reading_of(annotator)) and reading.fix is None:
            sentence = Decide(each.key, Verdict.GOLD_IS_WRONG).apply(sentence)
    return sentence
