"""A model's roles in an open corpus, whose sentences may have roles already."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from arcloom.comparison.wording import quote_words
from arcloom.corpus.document import Place, Snapshot
from arcloom.corpus.lent_roles import as_its_own, has_corrected_roles
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence


def has_own_roles(snapshot: Snapshot, place: Place) -> bool:
    """Whether a sentence's roles are its file's or the user's, and not merely lent by gold data."""
    sentence = as_its_own(snapshot, place.block)[place.part]
    return bool(sentence.propositions) or has_corrected_roles(sentence)


def with_found_roles(old: Sentence, found: Sentence, is_lent: bool) -> Sentence:
    """As a correction, so that the roles are saved, and Revert brings back what was there.

    Lent roles are forgotten, since the gold data lends them again after a Revert. Only where the
    model finds nothing are they remembered: that is what keeps them from being lent at once.
    """
    if is_lent and found.propositions:
        original = old.original and old.original._replace(propositions=())
        old = replace(old, propositions=(), original=original)
    pieces = tuple(dict.fromkeys((*old.pieces, *found.pieces)))
    return replace(old.corrected(propositions=found.propositions), pieces=pieces)


def differences(old: Sentence, new: Sentence) -> Iterator[tuple[str, str, str]]:
    """Each predicate that differs, with its sense and head words before and after."""

    def described(proposition: Proposition | None) -> str:
        if proposition is None:
            return "none"
        arguments = sorted(proposition.arguments, key=lambda a: a.heads or a.span)
        roles = (f"{a.role} [{quote_words(old, a.heads or a.span)}]" for a in arguments)
        return ", ".join((proposition.roleset, *roles))

    for word in sorted({p.predicate for p in (*old.propositions, *new.propositions)}):
        before, after = described(old.proposition(word)), described(new.proposition(word))
        if before != after:
            yield old.token(word).form, before, after
