"""Putting changed sentences back into the text of their file, and changing nothing else.

"".join(rewritten(b, changes[b]) if b in changes else b.verbatim for b in blocks)
"""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.formats.blocks import Block, Source
from arcloom.formats.brackets import penn_rewriting
from arcloom.formats.columns import block_rewriting, row_rewriting
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.model.sentence import Sentence


def can_rewrite(source: Source) -> bool:
    return source.format == "mrg" or source.format in row_rewriting.TABLES


def rewritten(block: Block, sentences: Sequence[Sentence], absorbed: Sequence[Block] = ()) -> str:
    """The text that stands in place of `block.verbatim` when these replace its sentence.

    After a join, `absorbed` may name the blocks that were emptied into this one, so that their
    layout and the columns that no sentence holds come along. A block without a sentence, such as
    markup or a malformed one, is never overwritten: any sentences go after it.
    """
    if not can_rewrite(block.source):
        raise ValueError(f"Files in the format {block.source.format} cannot be rewritten.")
    module = penn_rewriting if block.source.format == "mrg" else block_rewriting
    sentence = try_parse(block, ignore)
    if sentence is None:
        return str(module.appended(block, sentences)) if sentences else block.verbatim
    old = [(block, sentence)]
    for other in absorbed:
        is_alike = other.source.format == block.source.format
        is_alike &= other.source.columns == block.source.columns
        if is_alike and (sentence := try_parse(other, ignore)):
            old.append((other, sentence))
    return str(module.rewritten(old, sentences))
