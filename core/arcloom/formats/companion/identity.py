"""What a sentence is called, whether its file names its sentences or only counts them."""

from __future__ import annotations

import re
from dataclasses import replace

from arcloom.formats.blocks import Block
from arcloom.formats.columns.tabular import comment_value
from arcloom.model.sentence import Sentence

#: The file's stem and a number, and after a split the number of a word.
_COUNTED = re.compile(r".*-\d+(\+\d+)*")


def own_id(block: Block, sentence: Sentence) -> str:
    """The id that the file spells out; empty if it is only the sentence's number."""
    return sentence.id if sentence.id != block.default_id or "sent_id" in block.text else ""


def words_of(sentence: Sentence) -> str:
    return " ".join(token.form for token in sentence.tokens)


def with_counted_id(sentence: Sentence, id: str) -> Sentence:
    """The sentence under the number that it has now, unless the user has given it a name."""
    if sentence.id == id or not _COUNTED.fullmatch(sentence.id):
        return sentence
    comments = tuple(
        f"# sent_id = {id}" if comment_value(comment, "sent_id") == sentence.id else comment
        for comment in sentence.comments
    )
    pristine = sentence.pristine and with_counted_id(sentence.pristine, id)
    return replace(sentence, id=id, comments=comments, pristine=pristine)
