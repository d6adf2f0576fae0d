"""Taking back the roles that gold data has lent to sentences that were then edited."""

from __future__ import annotations

from dataclasses import replace

from arcloom.corpus.document import Change, Snapshot
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.model.sentence import Sentence


def without_lent_roles(snapshot: Snapshot) -> tuple[Change, int]:
    """The change that removes them, and how many sentences keep roles that the user corrected.

    A sentence that was never edited needs no change: it takes its roles as it is read.
    """
    change: dict[int, tuple[Sentence, ...]] = {}
    kept = 0
    for block, sentences in snapshot.changes.items() if snapshot.intake.roles else ():
        if any(s.propositions for s in sentences) and not _file_has_roles(snapshot, block):
            kept += sum(map(_has_corrected_roles, sentences))
            bare = tuple(s if _has_corrected_roles(s) else _without_roles(s) for s in sentences)
            if bare != sentences:
                change[block] = bare
    return change, kept


def _file_has_roles(snapshot: Snapshot, block: int) -> bool:
    """In this block, or in those that were joined to it."""
    while True:
        parsed = try_parse(snapshot.blocks[block], ignore)
        if parsed and parsed.propositions:
            return True
        block += 1
        if snapshot.changes.get(block) != ():
            return False


def _has_corrected_roles(sentence: Sentence) -> bool:
    return bool(sentence.original and sentence.original.propositions != sentence.propositions)


def _without_roles(sentence: Sentence) -> Sentence:
    original, pristine = sentence.original, sentence.pristine
    return replace(
        sentence,
        propositions=(),
        original=original and original._replace(propositions=()),
        pristine=pristine and _without_roles(pristine),
    )
