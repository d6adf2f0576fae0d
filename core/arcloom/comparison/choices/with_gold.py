"""Disagreements with one gold file about tags, lemmas, features, brackets and the rest of DEPS."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from arcloom.comparison.alignment import Alignment, gold_for
from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.arcs import EMPTY_NODES, SECONDARY
from arcloom.comparison.choices.aspect import Aspect, Source, TakeChoice
from arcloom.comparison.choices.bracketing import Empty, Run
from arcloom.comparison.choices.brackets import BRACKETS, EMPTIES, trees_of
from arcloom.comparison.choices.columns import COLUMNS, FEATURES, Column
from arcloom.comparison.choices.sources import source_of
from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.conversion.following import contradictions
from arcloom.english.guesses import guessed, has_guessed_features
from arcloom.model.edits import Compound
from arcloom.model.sentence import Sentence
from arcloom.model.tree import parse_label

_INDEX = re.compile(r"[-=]\d+")


def _differing(aspect: Aspect[Any, Any], ours: Sentence, theirs: Sentence) -> list[Any]:
    own, other, blank = aspect.values(ours), aspect.values(theirs), aspect.blank
    return sorted(w for w in {*own, *other} if own.get(w, blank) != other.get(w, blank))


def _record(
    aspect: Aspect[Any, Any], sentence: Sentence, source: Source, where: Hashable
) -> Disagreement:
    theirs = source.sentence
    gold, ours = aspect.show(theirs, where), aspect.show(sentence, where)
    lacks = [aspect.value(side, where) == aspect.blank for side in (sentence, theirs)]
    fault = "missing" if lacks[0] else "extra" if lacks[1] else "wrong"
    return Disagreement(
        aspect.layer,
        f"{'wrong' if aspect.layer is Layer.WORDS else fault} {aspect.kind}",
        aspect.label(theirs, where) or aspect.label(sentence, where) or aspect.kind,
        aspect.words(sentence, where),
        gold,
        ours,
        f"{aspect.name(where)} {gold}",
        TakeChoice(aspect, source, (where,)),
        why=f"We differ from gold in {aspect.subject(sentence, where)}.",
    )


def _unchosen(sentence: Sentence, column: Column) -> set[int]:
    """The words whose value in a column nobody has chosen: it is guessed, or all are blank."""
    values = column.values(sentence)
    if set(values.values()) == {column.blank}:
        return set(values)
    if column is FEATURES:
        return set(values) if has_guessed_features(sentence) else set()
    guesses = guessed(sentence) if sentence.scheme and column.field != "xpos" else None
    return {
        w for w, guess in enumerate(guesses or (), 1) if getattr(guess, column.field) == values[w]
    }


def compare_columns(sentence: Sentence, alignments: Sequence[Alignment]) -> Iterator[Disagreement]:
    """The values that nobody chose make one disagreement, so that they cannot flood the rest."""
    unchosen: list[tuple[Column, Source, list[int]]] = []
    for column in COLUMNS:
        if (alignment := gold_for(alignments, column.needs)) is None:
            continue
        if alignment.is_identity and alignment.gold.tokens == sentence.tokens:
            continue
        source = source_of(alignment)
        if words := _differing(column, sentence, source.sentence):
            ours = _unchosen(sentence, column)
            yield from (_record(column, sentence, source, w) for w in words if w not in ours)
            theirs = _unchosen(alignment.gold, column) if alignment.gold.scheme else ()
            if rest := [word for word in words if word in ours and word not in theirs]:
                unchosen.append((column, source, rest))
    if unchosen:
        yield _record_unchosen(sentence, unchosen)


def _record_unchosen(
    sentence: Sentence, found: Sequence[tuple[Column, Source, list[int]]]
) -> Disagreement:
    cells = [(column, source, word) for column, source, words in found for word in words]

    def listed(is_gold: bool) -> str:
        shown = (
            f"{sentence.token(w).form}: {column.show(source.sentence if is_gold else sentence, w)}"
            for column, source, w in cells[:3]
        )
        return ", ".join(shown) + (f", and {len(cells) - 3} more" if len(cells) > 3 else "")

    columns = ", ".join(column.field.upper() for column, _, _ in found)
    edits = tuple(TakeChoice(column, source, tuple(words)) for column, source, words in found)
    return Disagreement(
        Layer.WORDS,
        "guessed or blank columns",
        "columns",
        (),
        listed(is_gold=True),
        listed(is_gold=False),
        "guessed columns",
        Compound("Accept Gold Columns", edits),
        why=f"Gold differs in {columns}, where our values are only guessed or are blank.",
    )


def compare_brackets(sentence: Sentence, alignment: Alignment) -> Iterator[Disagreement]:
    """Function tags, indices and empty elements count only if the gold data has such."""
    gold, offers = alignment.gold, alignment.offers
    if not (sentence.tree and gold.tree and alignment.is_identity) or gold.tree == sentence.tree:
        return
    if gold.original and any(arc.primary for arc in contradictions(gold)):
        # Its arcs were corrected and its tree was not, so the tree is not what it stands for.
        return
    source = source_of(alignment)

    def judged(side: Sentence, run: Run) -> Sequence[object]:
        labels = BRACKETS.value(side, run)
        return [parse_label(label)[: 2 if Has.FUNCTION_TAGS in offers else 1] for label in labels]

    differing = _differing(BRACKETS, sentence, gold)
    runs = [run for run in differing if judged(sentence, run) != judged(gold, run)]
    found = [_record(BRACKETS, sentence, source, run) for run in runs]
    gaps = _differing(EMPTIES, sentence, gold) if Has.EMPTY_ELEMENTS in offers else []
    for after in gaps:
        ours, theirs = (EMPTIES.value(side, after) for side in (sentence, gold))
        is_moved = [each[1:] for each in ours] != [each[1:] for each in theirs]
        # One that is merely in another phrase moves when that phrase is accepted.
        is_due_to_phrase = any(each.parent in runs for each in (*ours, *theirs))
        if _unindexed(ours) != _unindexed(theirs) or (is_moved and not is_due_to_phrase):
            found.append(_record(EMPTIES, sentence, source, after))
    if not found and (differing or gaps) and Has.EMPTY_ELEMENTS in offers:
        found.append(_record_indices(sentence, source, differing, gaps))
    yield from found


def _unindexed(empties: tuple[Empty, ...]) -> list[str]:
    return [_INDEX.sub("", str(tree)) for tree in trees_of(empties)]


def _record_indices(
    sentence: Sentence, source: Source, runs: Sequence[Run], gaps: Sequence[int]
) -> Disagreement:
    """An index means something only together with the others, so all make one disagreement."""

    def listed(side: Sentence) -> str:
        empties = (tree for after in gaps for tree in trees_of(EMPTIES.value(side, after)))
        return ", ".join([*(BRACKETS.show(side, run) for run in runs), *map(str, empties)])

    edits = TakeChoice(BRACKETS, source, tuple(runs)), TakeChoice(EMPTIES, source, tuple(gaps))
    return Disagreement(
        Layer.TREE,
        "other indices",
        "indices",
        tuple(sorted({*(first for first, _ in runs), *(max(after, 1) for after in gaps)})),
        listed(source.sentence),
        listed(sentence),
        "indices",
        Compound("Accept Gold Indices", edits),
        why="The trees are the same but for the indices that tie traces to their antecedents.",
    )


def compare_empty_nodes(sentence: Sentence, alignment: Alignment) -> Iterator[Disagreement]:
    if alignment.is_identity and sentence.empty_nodes != alignment.gold.empty_nodes:
        yield _record(EMPTY_NODES, sentence, source_of(alignment), ())


def compare_listing(sentence: Sentence, alignment: Alignment) -> Iterator[Disagreement]:
    """Where the arcs are the same, DEPS may still differ in whether it has the primary one."""
    if alignment.is_identity and sentence.graph != alignment.gold.graph:
        source = source_of(alignment)
        places = _differing(SECONDARY, sentence, source.sentence)
        yield from (_record(SECONDARY, sentence, source, where) for where in places)
