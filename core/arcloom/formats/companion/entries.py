"""The lines of a companion file. docs/saving.md specifies them.

Each line is one JSON object, so that git merges two people's files line by line, and a damaged
line costs only itself.
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from arcloom.formats.decoding import TextStream
from arcloom.formats.drafts import shortened_name
from arcloom.formats.problems import FormatError, Problem, Report

FORMAT_VERSION = 1
EXTENSION = ".arcloom"
_LONGEST_NAME = 255

#: The lines from one number up to another, counted from 0, and those that stand in their place.
Replacement = tuple[int, int, Sequence[str]]


class Anchor(NamedTuple):
    """What a sentence is found again by, from the surest sign to the vaguest."""

    #: The fingerprints of its text in the main file, and of the sentences that it stands between.
    fingerprint: str
    after: str
    before: str
    #: Its `sent_id`, if the main file gives it one.
    id: str
    words: str
    #: Its place among the file's sentences, from 1.
    number: int


class Entry(NamedTuple):
    anchor: Anchor
    #: Status, note and the like, as the `arcloom_` comments of those names would hold them.
    marks: Mapping[str, Any]
    #: The whole sentence as CoNLL-U, if the main file cannot give it back.
    sentence: str = ""
    #: What turns that text into the sentence as it was before its words or its tree were changed.
    past: Sequence[Replacement] | None = None
    #: Its text in the main file before any correction, if Revert could not otherwise give that.
    first_text: str = ""
    #: Whether its tree is that of a twin file.
    has_twin: bool = False
    #: Where the companion file has it.
    line: int = 0
    #: Whether the sentence in the main file is no longer as it was saved.
    is_outdated: bool = False


class SchemeSetting(NamedTuple):
    """The scheme by which the main file's trees were converted."""

    source: str
    traces: bool


class Companion(NamedTuple):
    entries: Sequence[Entry] = ()
    scheme: SchemeSetting | None = None
    #: Lines that could not be read. They are written back as they are.
    damaged: Sequence[str] = ()
    #: False if it exists but cannot be used. It is then never written.
    is_usable: bool = True


def companion_path(main: Path) -> Path:
    """Beside the real file, if this is a link to it."""
    if os.path.islink(main):  # noqa: PTH114 (it never raises)
        main = main.resolve()
    name = main.name + EXTENSION
    if len(os.fsencode(name)) > _LONGEST_NAME:
        # The fingerprint keeps apart two long names that differ only in what is cut off.
        ending = f"-{fingerprint(main.name)}{EXTENSION}"
        name = shortened_name(main.name, _LONGEST_NAME - len(ending)).lstrip(".") + ending
    return main.with_name(name)


def companion_name(main: str) -> str:
    return str(companion_path(Path(main)))


def fingerprint(text: str) -> str:
    """Of a sentence's text, whatever its line ends and indentation."""
    from hashlib import blake2b

    return blake2b("".join(text.split()).encode("utf-8", "replace"), digest_size=6).hexdigest()


def combined_marks(
    first: Mapping[str, Any], ours: Mapping[str, Any], theirs: Mapping[str, Any]
) -> dict[str, Any]:
    """Two people's changes to the same marks. If both wrote a note, it has both."""
    marks = {}
    for key in {**ours, **theirs}:
        own, other = ours.get(key), theirs.get(key)
        if own == first.get(key) or other in (own, first.get(key)):
            marks[key] = other if own == first.get(key) else own
        elif isinstance(own, str) and isinstance(other, str) and key == "note":
            marks[key] = f"{own}\n{other}"
        elif isinstance(own, list) and isinstance(other, list):
            marks[key] = [*own, *(item for item in other if item not in own)]
        else:
            marks[key] = own or other
    return {key: value for key, value in marks.items() if value}


def read_companion(path: Path, report: Report) -> Companion:
    try:
        with path.open("rb") as binary:
            text = "".join(TextStream(binary, str(path), report))
    except FormatError as error:
        report(error.problem)
        return Companion(is_usable=False)
    except OSError as error:
        cause = f"The notes and marks in this file cannot be read ({error.strerror or error})."
        report(
            Problem(str(path), 0, cause, "Check that you may read it, then open the corpus again.")
        )
        return Companion(is_usable=False)
    entries, damaged, scheme = [], [], None
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        try:
            fields = json.loads(line)
            if "arcloom_format" not in fields:
                entries.append(_entry(fields, number))
            elif fields["arcloom_format"] != FORMAT_VERSION:
                cause = "This file was written by a newer Arcloom, so its marks are not shown."
                report(Problem(str(path), number, cause, "Upgrade Arcloom to use it."))
                return Companion(is_usable=False)
            elif "scheme" in fields:
                scheme = SchemeSetting(_of(str, fields["scheme"]), _of(bool, fields["traces"]))
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            cause = "This line is damaged, so the marks on it are not shown."
            remedy = "If it is left from a merge, remove it. Until then it is kept as it is."
            report(Problem(str(path), number, cause, remedy))
            damaged.append(line)
    return Companion(entries, scheme, damaged)


def _of(kind: type, value: Any) -> Any:
    if type(value) is not kind:
        raise TypeError(value)
    return value


def _entry(fields: dict[str, Any], line: int) -> Entry:
    anchor = Anchor(
        _of(str, fields.pop("fingerprint")),
        _of(str, fields.pop("after")),
        _of(str, fields.pop("before")),
        _of(str, fields.pop("id", "")),
        _of(str, fields.pop("words")),
        _of(int, fields.pop("number")),
    )
    sentence, past = _of(str, fields.pop("sentence", "")), fields.pop("past", None)
    if past is not None:
        past = [
            (_of(int, start), _of(int, end), [_of(str, text) for text in lines])
            for start, end, lines in past
        ]
    first_text, has_twin = (
        _of(str, fields.pop("first_text", "")),
        _of(bool, fields.pop("twin", False)),
    )
    return Entry(anchor, fields, sentence, past, first_text, has_twin, line)


def write_companion(
    entries: Iterable[Entry], scheme: SchemeSetting | None, damaged: Iterable[str]
) -> bytes:
    header: dict[str, object] = {"arcloom_format": FORMAT_VERSION}
    if scheme:
        header |= {"scheme": scheme.source, "traces": scheme.traces}
    objects = [header, *map(_fields, sorted(entries, key=lambda entry: entry.anchor.number))]
    lines = [*(json.dumps(fields, ensure_ascii=False) for fields in objects), *damaged]
    return "".join(f"{line}\n" for line in lines).encode("utf-8", "surrogateescape")


def _fields(entry: Entry) -> dict[str, object]:
    """What a person would look for comes first."""
    anchor = entry.anchor
    fields: dict[str, object] = {"number": anchor.number}
    if anchor.id:
        fields["id"] = anchor.id
    fields |= {**entry.marks, "words": anchor.words}
    fields |= {"fingerprint": anchor.fingerprint, "after": anchor.after, "before": anchor.before}
    if entry.sentence:
        fields["sentence"] = entry.sentence
    if entry.past is not None:
        fields["past"] = entry.past
    if entry.first_text:
        fields["first_text"] = entry.first_text
    if entry.has_twin:
        fields["twin"] = True
    return fields
