"""The comments that CoNLL-U defines: ids, and the beginnings of documents and paragraphs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from unicodedata import is_normalized, normalize

from arcloom.corpus.validation.findings import HAS_LOST_LETTER, LOST_LETTER, Finding, hint
from arcloom.corpus.validation.fixes import commenting, replacing_comment, without_repetition
from arcloom.corpus.validation.text import unspaced_end
from arcloom.model import comments
from arcloom.model.sentence import Sentence

_SENT_ID = re.compile(r"#\s*sent_id\s*=\s*(\S+)")
#: The corpus and the sentence, then which translation it is, and which part of that.
_PARALLEL_ID = re.compile(
    r"#\s*parallel_id\s*=\s*([a-z]+/[-0-9a-z]+)(?:/(?=.)(?:alt([1-9]\d{0,8}))?(?:part([1-9]\d{0,8}))?)?"
)
_OPENING = re.compile(r"#\s*(newdoc|newpar)(\s+id\s*=.*|\s+\S+)?")
_UNITS = {"newdoc": "document", "newpar": "paragraph"}


def check_metadata(
    sentence: Sentence, is_required: bool, following: Sentence | None
) -> Iterator[Finding]:
    for line in dict.fromkeys(sentence.comments):
        if LOST_LETTER in line:
            yield Finding("Unicode", (), f"The comment “{line[:30]}” {HAS_LOST_LETTER}")
        if not is_normalized("NFC", line):
            fix = replacing_comment(sentence, "Compose the letters", line, normalize("NFC", line))
            message = f"The comment “{line[:30]}” is not in Unicode’s composed form (NFC)."
            yield Finding("Unicode", (), message, fix)
    if is_required:
        yield from _sentence_id(sentence)
    yield from _parallel_id(sentence)
    yield from _openings(sentence, following)


def _beginning_with(sentence: Sentence, key: str) -> list[str]:
    return [line for line in sentence.comments if line.startswith((f"# {key}", f"#{key}"))]


def _sentence_id(sentence: Sentence) -> Iterator[Finding]:
    sound = [line for line in sentence.comments if _SENT_ID.fullmatch(line)]
    faulty = [line for line in _beginning_with(sentence, "sent_id") if line not in sound]
    usual = f"# sent_id = {'_'.join(sentence.id.split())}"
    for line in faulty:
        is_meant = len(faulty) == 1 and not sound and comments.key(line) == "sent_id"
        fix = replacing_comment(sentence, f"Write {usual}", line, usual) if is_meant else None
        message = f"“{line}” should be “# sent_id =” and an id without spaces."
        yield Finding("sentence id", (), message, fix)
    if len(sound) > 1:
        message = "The sentence has more than one sent_id."
        yield Finding("sentence id", (), message, without_repetition(sentence, sound))
    elif sound and "/" in comments.value(sound[0]):
        message = "A “/” in sent_id is kept for treebanks that hold several languages in parallel."
        yield Finding("sentence id", (), message)
    elif not (sound or faulty):
        texts = (n for n, line in enumerate(sentence.comments) if comments.key(line) == "text")
        at = next(texts, len(sentence.comments))
        fix = commenting(f"Add {usual}", (*sentence.comments[:at], usual, *sentence.comments[at:]))
        yield Finding("sentence id", (), "The sentence has no sent_id comment.", fix)


def _parallel_id(sentence: Sentence) -> Iterator[Finding]:
    lines = _beginning_with(sentence, "parallel_id")
    for line in lines:
        if not _PARALLEL_ID.fullmatch(line):
            message = f"“{line}” should be like “# parallel_id = corpus/12” or “…/12/alt1part2”."
            yield Finding("parallel id", (), message)
    if len(lines) > 1:
        message = "The sentence has more than one parallel_id."
        yield Finding("parallel id", (), message, without_repetition(sentence, lines))


def _opening_lines(sentence: Sentence, key: str) -> list[str]:
    return [line for line in _beginning_with(sentence, key) if _OPENING.fullmatch(line)]


def _openings(sentence: Sentence, following: Sentence | None) -> Iterator[Finding]:
    """UD's validator overlooks an opening that has an id, so there these are only hints."""
    for key, unit in _UNITS.items():
        if len(lines := _opening_lines(sentence, key)) > 1:
            message = f"The sentence begins a {unit} more than once."
            make = Finding if sum("=" not in line for line in lines) > 1 else hint
            yield make("comments", (), message, without_repetition(sentence, lines))
    lines = [line for key in _UNITS for line in _opening_lines(following, key)] if following else []
    if lines and (end := unspaced_end(sentence)):
        last, fix = end
        message = f"{last.name(sentence)} has SpaceAfter=No, but its paragraph ends there."
        make = Finding if any("=" not in line for line in lines) else hint
        yield make("spacing", last.words, message, fix)


class ParallelIds:
    """The translations and parts of one sentence are numbered in the order of the treebank."""

    def __init__(self) -> None:
        self._last: dict[str, tuple[int, int]] = {}

    def check(self, sentence: Sentence) -> Iterator[Finding]:
        """To be called for each sentence in turn."""
        matches = map(_PARALLEL_ID.fullmatch, _beginning_with(sentence, "parallel_id"))
        if (match := next(filter(None, matches), None)) is None:
            return
        name, numbers = match[1], (int(match[2] or 0), int(match[3] or 0))
        before = self._last.get(name)
        self._last[name] = numbers
        if before == numbers:
            yield Finding(
                "parallel id", (), f"An earlier sentence has the same parallel_id, {name}."
            )
            return
        for place, series in enumerate(("alt", "part")):
            due = (0, 1) if before is None else (before[place] and before[place] + 1,)
            if numbers[place] not in due:
                rule = f"must have {series}1, {series}2… in turn, or else no {series}"
                yield Finding("parallel id", (), f"The sentences of {name} {rule}.")
