"""The user's decisions about disagreements, as a table for the maintainers of the gold data."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from arcloom.comparison.disagreement import Disagreement
from arcloom.comparison.tables import Cell, Table
from arcloom.comparison.wording import quote_words
from arcloom.model.decisions import Verdict, note_on, verdict_on
from arcloom.model.sentence import Sentence

COLUMNS = ("File", "Sentence", "Layer", "Kind", "Words", "Gold", "Ours", "Decision", "Note", "Text")
CORRECTED = "gold is right; our analysis was corrected"
SPAN_TAKEN = "gold is right; its span was taken"
UNDECIDED = "not decided"
Compare = Callable[[Sentence], Sequence[Disagreement]]


def decision_on(sentence: Sentence, disagreement: Disagreement) -> str:
    """Empty while it is open."""
    verdict = verdict_on(sentence, disagreement.key)
    if not (disagreement.readings and verdict is Verdict.GOLD_IS_WRONG):
        return verdict.value
    chosen = next((each.annotators for each in disagreement.readings if each.fix is None), None)
    return f"decided for {', '.join(chosen)}" if chosen else "decided for our own reading"


def _has_taken_span(sentence: Sentence, settled: Disagreement) -> bool:
    proposition = sentence.proposition(settled.predicate or 0)
    arguments = proposition.arguments if proposition and settled.span_fix else ()
    return any(argument.is_set and argument.role == settled.label for argument in arguments)


def _question(disagreement: Disagreement) -> str:
    """Between annotators, the key also has our answer."""
    answer = f" = {disagreement.ours}" if disagreement.readings else ""
    return disagreement.key.removesuffix(answer)


def _decided(sentence: Sentence, compare: Compare) -> Iterator[tuple[Sentence, Disagreement, str]]:
    """A correction needs no record: it settled the disagreements that Revert would bring back."""
    now = compare(sentence)
    for each in now:
        if verdict_on(sentence, each.key) is not Verdict.OPEN or note_on(sentence, each.key):
            yield sentence, each, decision_on(sentence, each) or UNDECIDED
    first = sentence.reverted()
    if sentence.is_corrected and len(first.tokens) == len(sentence.tokens):
        left = {_question(each) for each in now}
        for each in compare(first):
            if _question(each) not in left:
                yield first, each, SPAN_TAKEN if _has_taken_span(sentence, each) else CORRECTED


def decisions_table(sentences: Iterable[tuple[str, Sentence]], compare: Compare) -> Table:
    """Each sentence comes with the name of its file."""
    rows: list[list[Cell]] = []
    for file, sentence in sentences:
        if not (sentence.is_corrected or sentence.has_decisions):
            continue
        for state, each, decision in _decided(sentence, compare):
            words = quote_words(state, each.words)
            if numbers := " ".join(map(state.address, each.words)):
                words += f" ({numbers})"
            note = note_on(sentence, each.key) or sentence.note
            what = each.layer.value, each.kind, words, each.gold, each.ours
            rows.append([file, sentence.id, *what, decision, note, sentence.text])
    return Table("Decisions", COLUMNS, rows)
