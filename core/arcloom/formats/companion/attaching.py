"""Giving each sentence of a file its entry, and saying where that is in doubt."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from arcloom.formats.blocks import Block
from arcloom.formats.companion.entries import Entry, combined_marks, companion_name
from arcloom.formats.companion.matching import find_again
from arcloom.formats.problems import Problem, Report, quoted
from arcloom.model.sentence import Sentence


def attach(
    entries: Sequence[Entry],
    main: Path,
    blocks: Callable[[], Iterable[Block]],
    parse: Callable[[Block], Sentence | None],
    report: Report,
) -> tuple[dict[int, Entry], list[Entry]]:
    """The entries by the place of their sentences, from 1, and those that are not used."""

    def warn(entry: Entry, cause: str, remedy: str) -> None:
        cause = cause.format(sentence=quoted(entry.anchor.words), file=main.name)
        report(Problem(companion_name(str(main)), entry.line, cause, remedy, is_warning=True))

    entries, unused = _without_repeats(entries)
    for entry in unused:
        cause = "An earlier line corrects {sentence} in another way, and is the one that is shown."
        warn(entry, cause, "Remove the line that you do not want.")
    found = find_again([entry.anchor for entry in entries], blocks, parse) if entries else {}
    matched = {}
    for index, entry in enumerate(entries):
        if (place := found.get(index)) is None:
            unused.append(entry)
            remedy = "Its marks are kept on this line, in case it comes back. You may remove it."
            warn(entry, "The sentence {sentence} is no longer in {file}.", remedy)
            continue
        matched[place.number] = entry._replace(is_outdated=not place.is_unchanged)
        if not place.has_same_words:
            remedy = f"Its marks are shown on sentence {place.number:,} of that file; check them."
            warn(entry, "Someone has changed the words of {sentence} in {file}.", remedy)
    return matched, unused


def _without_repeats(entries: Sequence[Entry]) -> tuple[list[Entry], list[Entry]]:
    """A merge may leave two people's lines for one sentence. Those that conflict come second."""
    first: dict[object, Entry] = {}
    conflicting = []
    for entry in entries:
        key = (entry.anchor.fingerprint, entry.anchor.number)
        earlier = first.setdefault(key, entry)
        if earlier.sentence and entry.sentence and earlier.sentence != entry.sentence:
            conflicting.append(entry)
        elif earlier is not entry:
            marks = combined_marks({}, earlier.marks, entry.marks)
            first[key] = (earlier if earlier.sentence else entry)._replace(marks=marks)
    return list(first.values()), conflicting
