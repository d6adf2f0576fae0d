"""Keeping guessed lemmas, tags and features up to date as a sentence is corrected."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from arcloom.english.guesses import ALL_COLUMNS, renewed_tokens
from arcloom.formats.blocks import Block
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.sentence import Sentence


def with_guesses_renewed(
    block: Block, old: Sentence, successors: Sequence[Sentence]
) -> Sequence[Sentence]:
    """What is to stand in the place of `old`, a sentence of this block."""
    was_converted = old.scheme or old.reverted().scheme
    if not was_converted or list(successors) == [old.reverted()]:
        return successors
    return [_renewed(block, old, new, len(successors) == 1) for new in successors]


def _renewed(block: Block, old: Sentence, new: Sentence, is_only: bool) -> Sentence:
    # Only under UD do the guesses depend on the arcs.
    has_other_arcs = new.graph.primary != old.graph.primary and is_ud(new.graph)
    if (new.tokens, new.tree) == (old.tokens, old.tree) and not has_other_arcs:
        return new
    tokens = renewed_tokens(old, new, _guessed_columns(block))
    if tokens == new.tokens:
        return new
    if is_only and new.pristine != replace(new, pristine=None):
        # With the guesses as they first were, the edit may turn out to have undone an earlier one.
        undone = old.rewritten_as(replace(new, tokens=tokens, pristine=old.pristine))
        if undone in (old, old.reverted()):
            return undone
    # Revert must bring the first guesses back with the first arcs.
    return replace(new, tokens=tokens, pristine=new.pristine or old.reverted().as_pristine())


def _guessed_columns(block: Block) -> list[str]:
    """A column that a treebank brings is its annotators' work, even where we would agree."""
    own = try_parse(block.alone, ignore)
    if own is None or own.scheme:
        return list(ALL_COLUMNS)
    return [c for c in ALL_COLUMNS if all(getattr(token, c) == "_" for token in own.tokens)]
