"""Holding a sentence's predicates to the PropBank frame files."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.corpus.validation.findings import Finding
from arcloom.formats.banks.frames import Roleset
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.frames import Frames, base_role, is_numbered, lacks, named_role


def why_lacking(roleset: Roleset, role: str) -> str:
    """Why the roleset does not allow a role; empty if it does."""
    if not lacks(roleset, role):
        return ""
    own = "; ".join(named_role(roleset, each) for each in roleset.roles if is_numbered(each))
    instead = f"Its roles are {own.rstrip('.')}." if own else "It has no numbered roles."
    return f"{roleset.id} has no {base_role(role)}. {instead}"


def _check(sentence: Sentence, proposition: Proposition, frames: Frames) -> Iterator[Finding]:
    predicate, name, arguments = proposition
    word = sentence.describe(predicate)
    if frames.is_unknown(name):
        message = f"{word} has the roleset {name}, which is not in the frame files."
        yield Finding("unknown roleset", (predicate,), message)
    elif roleset := frames.roleset(name):
        for role, heads, span in arguments:
            if why := why_lacking(roleset, role):
                words = heads or span
                bearer = f" on {sentence.describe(words[0])}" if words else ""
                message = f"{word} has {role}{bearer}, but {why}"
                yield Finding("role not in roleset", (*words, predicate), message)


def check_frames(sentence: Sentence, frames: Frames | None) -> list[Finding]:
    """The last word of each finding is its predicate."""
    if frames is None:
        return []
    return [f for each in sentence.propositions for f in _check(sentence, each, frames)]
