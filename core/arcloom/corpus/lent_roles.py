"""The roles that gold data lends to sentences, which stay in them once they are edited."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from arcloom.corpus.document import Change, Snapshot
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.model.sentence import Sentence


def as_its_own(snapshot: Snapshot, block: int) -> Sequence[Sentence]:
    """The sentences of a block without lent roles, unless the user has corrected those."""
    sentences = snapshot.at(block)
    if not any(s.propositions for s in sentences) or _file_has_roles(snapshot, block):
        return sentences
    return tuple(s if has_corrected_roles(s) else _without_roles(s) for s in sentences)


def without_lent_roles(snapshot: Snapshot) -> tuple[Change, int]:
    """The change that removes them, and how many sentences keep roles that the user corrected.

    A sentence that was never edited needs no change: it takes its roles as it is read.
    """
    change: dict[int, tuple[Sentence, ...]] = {}
    kept = 0
    if snapshot.intake.roles is None:
        return change, kept
    unlent = replace(snapshot, intake=replace(snapshot.intake, roles=None))
    saved = (n for n, block in enumerate(snapshot.blocks) if block.entry and block.entry.sentence)
    for block in {*snapshot.changes, *saved}:
        sentences = unlent.at(block)
        if not _file_has_roles(snapshot, block):
            kept += sum(map(has_corrected_roles, sentences))
        if (own := tuple(as_its_own(unlent, block))) != sentences:
            change[block] = own
    return change, kept


def _file_has_roles(snapshot: Snapshot, block: int) -> bool:
    """In this block, or in those that were joined to it."""
    while True:
        parsed = try_parse(snapshot.blocks[block].alone, ignore)
        if parsed and parsed.propositions:
            return True
        block += 1
        if snapshot.changes.get(block) != ():
            return False


def has_corrected_roles(sentence: Sentence) -> bool:
    return bool(sentence.original and sentence.original.propositions != sentence.propositions)


def _without_roles(sentence: Sentence) -> Sentence:
    original, pristine = sentence.original, sentence.pristine
    return replace(
        sentence,
        propositions=(),
        original=original and original._replace(propositions=()),
        pristine=pristine and _without_roles(pristine),
    )
