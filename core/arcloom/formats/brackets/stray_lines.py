"""Telling the user of the text in a tree file that is no tree."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from arcloom.formats.blocks import Block
from arcloom.formats.brackets import other_formats
from arcloom.formats.brackets.penn_blocks import hidden_text
from arcloom.formats.brackets.penn_masking import depth_of, masked_lines
from arcloom.formats.problems import Problem, Report, quoted

#: Comments, markup and the Treebank's copyright banner say for themselves that they are no data.
_SELF_EVIDENT = ("#", "%", ";", "*", "//", "<", "\ufeff")


def _is_stray(line: str) -> bool:
    return bool(line.strip()) and not line.lstrip().startswith(_SELF_EVIDENT)


def check_header(block: Block, report: Report) -> None:
    if refusal := other_formats.refusal(block.text):
        raise block.error(0, *refusal)
    for offset, line in enumerate(block.text.split("\n")):
        if _is_stray(line):
            cause = f"The text above the first tree, from {quoted(line)}, was passed over."
            text = "".join(masked_lines([block.text]))
            damaged = depth_of(text) < 0 or "))" in text
            remedy = "If it is a tree, restore its opening brackets."
            report(block.problem(offset, cause, remedy, is_warning=not damaged))
            return


def with_stray_lines_reported(blocks: Iterable[Block], report: Report) -> Iterator[Block]:
    """The blocks of one file. A parser may write a line after each tree, so all get one warning."""
    first: Problem | None = None
    count = 0
    for block in blocks:
        for place, text in hidden_text(block):
            if not _is_stray(text):
                continue
            count += 1
            if first is None:
                offset = block.verbatim[:place].lstrip().count("\n")
                cause = f"{quoted(text)} is no part of a tree, and was passed over"
                remedy = "If it belongs to a tree, put it inside the brackets, as (TAG word)."
                first = block.problem(offset, cause, remedy, is_warning=True)
        yield block
    if first:
        others = f" (the first of {count:,} such pieces of text)" if count > 1 else ""
        report(first._replace(cause=f"{first.cause}{others}."))
