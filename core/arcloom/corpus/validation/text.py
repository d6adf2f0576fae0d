"""`# text`, which the forms and `SpaceAfter=No` must spell out."""

from __future__ import annotations

from collections.abc import Iterator
from unicodedata import normalize

from arcloom.corpus.validation.findings import Finding, Fix
from arcloom.corpus.validation.fixes import (
    Row,
    commenting,
    keeping_text,
    replacing_comment,
    rows,
    surface_rows,
    without_repetition,
)
from arcloom.model import comments, misc, spacing
from arcloom.model.edits import Edit
from arcloom.model.sentence import Sentence

_SHOWN = 20


def check_text(sentence: Sentence, is_required: bool) -> Iterator[Finding]:
    yield from _spacing_of_hidden_rows(sentence)
    lines = [line for line in sentence.comments if comments.key(line) == "text"]
    fresh = f"# text = {sentence.text}"
    if not lines:
        if is_required:
            last = max((n for n, c in enumerate(sentence.comments, 1) if "sent_id" in c), default=0)
            added = (*sentence.comments[:last], fresh, *sentence.comments[last:])
            fix = commenting("Write # text from the words", added)
            yield Finding("text", (), "The sentence has no # text comment.", fix)
    elif len(lines) > 1:
        message = "The sentence has more than one # text comment."
        yield Finding("text", (), message, without_repetition(sentence, lines))
    else:
        (line,) = lines
        if line != line.rstrip() and comments.value(line):
            fix = replacing_comment(sentence, "Remove the space", line, line.rstrip())
            yield Finding("text", (), "# text ends with a space.", fix)
        rewriting = replacing_comment(sentence, "Write # text from the words", line, fresh)
        yield from _spelt_out(sentence, comments.value(line), rewriting)


def _spelt_out(sentence: Sentence, text: str, rewriting: Fix) -> Iterator[Finding]:
    """Where only the spaces differ, the text is right, since it is what the author wrote."""
    # Letters that are not composed, and spaces at the edge of a form, have findings of their own.
    text, at = normalize("NFC", text), 0
    misspaced: list[Row] = []
    for row in surface_rows(sentence):
        form = normalize("NFC", row.token.form).strip()
        if not text.startswith(form, at):
            there = f"has “{text[at : at + _SHOWN]}”" if text[at:] else "has ended"
            message = f"# text {there} where the words have {row.name(sentence)}."
            yield Finding("text", row.words, message, rewriting)
            return
        end = at + len(form)
        at = len(text) - len(text[end:].lstrip())
        if end < len(text) and (at > end) != row.token.space_after:
            misspaced.append(row)
    if text[at:]:
        message = f"# text goes on after the last word, with “{text[at : at + _SHOWN]}”."
        yield Finding("text", (len(sentence.tokens),), message, rewriting)
        return
    for row in misspaced:
        if row.token.space_after:
            caption, cause = "Add SpaceAfter=No", "no space after {}, which lacks SpaceAfter=No"
        else:
            caption, cause = "Remove SpaceAfter=No", "a space after {}, which has SpaceAfter=No"
        fix = keeping_text(sentence, caption, [_respacing(row)])
        yield Finding("spacing", row.words, f"# text has {cause.format(row.name(sentence))}.", fix)


def _respacing(row: Row) -> Edit:
    """Unlike a change of the text, this leaves `CorrectSpaceAfter` and the like."""
    bare = misc.without(row.token, ["SpaceAfter"])
    token = misc.with_value(bare, "SpaceAfter", "No") if row.token.space_after else bare
    return row.edit(misc=token.misc)


def _spacing_of_hidden_rows(sentence: Sentence) -> Iterator[Finding]:
    for row in rows(sentence) if sentence.multiword_tokens or sentence.empty_nodes else ():
        node = row.words[0]
        if row.is_multiword or row.token.space_after:
            continue
        if node < 0 or spacing.multiword_token_at(sentence, node):
            why = (
                "an empty node is not in the text" if node < 0 else "its multiword token says that"
            )
            message = f"{row.name(sentence)} has SpaceAfter=No, but {why}."
            fix = keeping_text(sentence, "Remove SpaceAfter=No", [_respacing(row)])
            yield Finding("spacing", row.words, message, fix)


def unspaced_end(sentence: Sentence) -> tuple[Row, Fix] | None:
    """The last token if no space follows it, and the fix that gives it one."""
    last = surface_rows(sentence)[-1]
    if last.token.space_after:
        return None
    return last, keeping_text(sentence, "Remove SpaceAfter=No", [_respacing(last)])
