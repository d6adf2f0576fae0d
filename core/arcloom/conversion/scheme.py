"""Schemes: the head table, label rules, word lists and switches that steer the one engine."""

from __future__ import annotations

import difflib
import re
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from io import BytesIO
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from arcloom.conversion.switches import SWITCHES, joined, parted
from arcloom.conversion.symbols import ROLES, Symbol, matches
from arcloom.formats.decoding import TextStream
from arcloom.formats.problems import FormatError, Problem, ignore, quoted
from arcloom.formats.reading import unreadable
from arcloom.roles import relations
from arcloom_resources import resource

BUILT_IN = ("conll2008", "lth2007", "penn2malt", "ud")
DEFAULT, UNIVERSAL = "conll2008", "ud"
FORMAT_VERSION = "1"
#: As a label, this stands for the function tags of the phrase.
FUNCTION_TAGS = "@"

WORD_LISTS = (
    "function-tags",
    "degree-adverbs",
    "company-endings",
    "adverbial-subordinators",
    "months",
    "titles",
    "post-honorifics",
    "auxiliaries",
    "passive-auxiliaries",
    "copulas",
    "time-nouns",
    "question-verbs",
    "impersonal-verbs",
    "place-adverbs",
    "clock-words",
    "given-names",
    "name-endings",
    "fixed-expressions",
    "childless-labels",
)
#: In a condition, this stands before the name of a list of words.
_LIST = "@"
_DIRECTIONS = {"→": False, "->": False, "←": True, "<-": True}


class HeadRule(NamedTuple):
    line: int
    text: str
    #: The side from which the head is taken if no pattern matches.
    from_right: bool
    #: Each pattern, with the side from which it is looked for.
    priorities: tuple[tuple[str, bool], ...]


class Place(NamedTuple):
    """A phrase where it stands: all that a label rule can ask about."""

    child: Symbol
    parent: Symbol
    head: Symbol
    roles: frozenset[str]
    #: Its overt sisters on either side.
    before: Sequence[Symbol] = ()
    after: Sequence[Symbol] = ()


_WORDS_AND_TAGS: dict[str, Callable[[Place], str]] = {
    "word": attrgetter("child.word"),
    "head-word": attrgetter("head.word"),
    "marker-word": attrgetter("child.marker"),
    "tag": attrgetter("child.tag"),
    "head-tag": attrgetter("head.tag"),
}
_SETS: dict[str, Callable[[Place], Iterable[str]]] = {
    "role": attrgetter("roles"),
    "head-role": attrgetter("head.marks"),
    "parent-role": attrgetter("parent.marks"),
    "function": attrgetter("child.functions"),
}
_NODES: dict[str, Callable[[Place], Sequence[Symbol]]] = {
    "phrase": lambda place: (place.child,),
    "parent": lambda place: (place.parent,),
    "head": lambda place: (place.head,),
    "previous": lambda place: place.before[-1:],
    "next": lambda place: place.after[:1],
    "sister": lambda place: (*place.before, *place.after),
}
_SUBJECTS = (*_NODES, *_WORDS_AND_TAGS, *_SETS)


class Condition(NamedTuple):
    subject: str
    negated: bool
    values: tuple[str, ...]

    def holds(self, place: Place) -> bool:
        subject, values = self.subject, self.values
        if subject in _SETS:
            found = any(each in values for each in _SETS[subject](place))
        elif subject in _NODES:
            pattern = "|".join(values)
            found = any(matches(pattern, n.category, n.functions) for n in _NODES[subject](place))
        elif subject.endswith("word"):
            found = _WORDS_AND_TAGS[subject](place) in values
        else:
            found = matches("|".join(values), _WORDS_AND_TAGS[subject](place))
        return found != self.negated


class LabelRule(NamedTuple):
    line: int
    text: str
    label: str
    conditions: tuple[Condition, ...]


@dataclass
class Scheme:
    #: A built-in scheme's name; for any other, the file's stem and a checksum of its text. Any
    #: switches that were set otherwise than in the file follow it.
    name: str
    path: Path
    switches: dict[str, str] = field(default_factory=dict)
    words: dict[str, tuple[str, ...]] = field(default_factory=dict)
    heads: dict[str, HeadRule] = field(default_factory=dict)
    labels: list[LabelRule] = field(default_factory=list)
    glosses: dict[str, str] = field(default_factory=dict)
    #: For the boundary heuristics, the labels of each kind.
    relations: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def source(self) -> str:
        """What `load_scheme` takes to load this scheme again."""
        base, settings = parted(self.name)
        return joined(base if base in BUILT_IN else str(self.path), settings)

    @property
    def is_universal(self) -> bool:
        """Whether it writes Universal Dependencies, as `ud` and any copy of it do."""
        return self.has("content-heads") and self.labels[-1].label == "dep"

    def switch(self, name: str) -> str:
        return self.switches.get(name) or next(iter(SWITCHES[name].values))

    def has(self, name: str) -> bool:
        return self.switch(name) == "yes"

    def listed(self, name: str) -> tuple[str, ...]:
        if name == "function-tags" and self.has("ignore-function-tags"):
            return ()
        return self.words.get(name, ())

    def vocabulary(self) -> frozenset[str]:
        """Every word that some rule asks about."""
        conditions = (c for rule in self.labels for c in rule.conditions if "word" in c.subject)
        return frozenset().union(*self.words.values(), *(c.values for c in conditions))


def load_scheme(name: str | Path = DEFAULT) -> Scheme:
    """A built-in scheme by name, or a scheme file, either perhaps followed by `+switch=value`.

    A mistake raises FormatError.
    """
    base, settings = parted(name) if isinstance(name, str) else (name, {})
    scheme = _built_in(base) if base in BUILT_IN else _read(Path(base), None)
    for switch, value in settings.items():
        if mistake := mistake_in_setting(switch, value):
            raise FormatError(Problem(str(name), 0, *mistake))
    changed = {switch: v for switch, v in settings.items() if v != scheme.switch(switch)}
    if not changed:
        return scheme
    return replace(scheme, name=joined(scheme.name, changed), switches=scheme.switches | changed)


def mistake_in_setting(switch: str, value: str) -> tuple[str, str] | None:
    """A cause and a remedy, unless the switch exists and has this value."""
    try:
        _checked_value(switch, value)
    except _MistakeError as mistake:
        cause, remedy = mistake.args
        return cause, remedy
    return None


def with_settings(rules: bytes, settings: Mapping[str, str]) -> bytes:
    """The text of a scheme file, in UTF-8, with these switches set in it."""
    text = "".join(TextStream(BytesIO(rules), "", ignore))
    for switch, value in settings.items():
        line = f"{switch} = {value}"
        text, count = re.subn(rf"(?m)^[ \t]*{switch}[ \t]*=[^\r\n]*", line, text)
        if not count:
            text, count = re.subn(r"(?m)^\[switches\]", rf"\g<0>\n{line}", text, count=1)
        if not count:
            text += f"\n[switches]\n{line}\n"
    return text.encode("utf-8", "replace")


def _checked_value(switch: str, value: str) -> str:
    return _one_of(value, SWITCHES[_one_of(switch, SWITCHES, "switch")].values, "value")


@cache
def _built_in(name: str) -> Scheme:
    return _read(resource("schemes", f"{name}.scheme"), name)


def _read(path: Path, name: str | None) -> Scheme:
    try:
        with path.open("rb") as stream:
            text = "".join(TextStream(stream, str(path), ignore))
    except OSError as error:
        raise FormatError(unreadable(path, error)) from error
    checksum = zlib.crc32(text.encode("utf-8", "replace"))
    scheme = Scheme(name or f"{'_'.join(path.stem.split())}@{checksum:08x}", path)
    section = ""
    for number, line in enumerate(text.split("\n"), 1):
        line = " ".join(line.split())
        if not line or line.startswith("#"):
            continue
        try:
            if line.startswith("["):
                section = _one_of(line.strip("[] "), _SECTIONS, "section")
            else:
                _SECTIONS[section](scheme, number, line)
        except _MistakeError as mistake:
            raise FormatError(Problem(str(path), number, *mistake.args)) from None
    last = scheme.labels[-1] if scheme.labels else None
    if last is None or last.conditions or FUNCTION_TAGS in last.label:
        cause = "The label rules do not end with one that always applies."
        remedy = "End [labels] with a line such as “DEP”."
        raise FormatError(Problem(str(path), last.line if last else 1, cause, remedy))
    return scheme


class _MistakeError(Exception):
    """A cause and a remedy; the reader adds the file and line."""


def _one_of(word: str, allowed: Iterable[str], kind: str) -> str:
    options = [option for option in allowed if option]
    if word in options:
        return word
    close = difflib.get_close_matches(word, options, 1)
    remedy = f"Did you mean “{close[0]}”?" if close else f"Use one of: {', '.join(options)}."
    raise _MistakeError(f"{quoted(word)} is not a known {kind}.", remedy)


def _setting(line: str) -> tuple[str, str]:
    key, equals, value = line.partition("=")
    if not equals:
        raise _MistakeError(f"{quoted(line)} has no “=”.", "Write it as name = value.")
    return key.strip(), value.strip()


def _read_preamble(scheme: Scheme, number: int, line: str) -> None:
    key, value = _setting(line)
    if key != "format":
        raise _MistakeError("This line is in no section.", "Put it under a heading like [heads].")
    if value != FORMAT_VERSION:
        raise _MistakeError("This scheme is for a newer Arcloom.", "Upgrade Arcloom to use it.")


def _read_switch(scheme: Scheme, number: int, line: str) -> None:
    key, value = _setting(line)
    scheme.switches[key] = _checked_value(key, value)


def _read_words(scheme: Scheme, number: int, line: str) -> None:
    key, value = _setting(line)
    words = (value if key == "function-tags" else value.lower()).split()
    is_own = key.startswith(_LIST)
    name = key[1:].lower() if is_own else _one_of(key, WORD_LISTS, "word list")
    scheme.words[name] = (*scheme.words.get(name, ()), *words)


def _read_head_rule(scheme: Scheme, number: int, line: str) -> None:
    fields = line.split()
    if len(fields) < 2 or fields[1] not in _DIRECTIONS:
        cause = "A head rule needs a direction after its category."
        raise _MistakeError(cause, "Write, for instance: VP -> VBD VBN VP.")
    priorities = []
    for word in fields[1:]:
        if word in _DIRECTIONS:
            from_right = _DIRECTIONS[word]
        else:
            priorities.append((word, from_right))
    rule = HeadRule(number, line, from_right, tuple(priorities))
    for category in fields[0].split("|"):
        if category in scheme.heads:
            cause = f"{category} already has a head rule, on line {scheme.heads[category].line}."
            raise _MistakeError(cause, "Remove one of the two.")
        scheme.heads[category] = rule


def _read_label_rule(scheme: Scheme, number: int, line: str) -> None:
    label, _, rest = line.partition(" ")
    if "|" in label:
        raise _MistakeError("A label cannot contain “|”.", "Give one label a rule.")
    conditions = []
    for clause in rest.removeprefix("if ").split(" and ") if rest else ():
        fields = clause.split()
        negated = fields[2:3] == ["not"]
        values = fields[3:] if negated else fields[2:]
        if not rest.startswith("if ") or fields[1:2] != ["is"] or not values:
            remedy = "Write, for instance: ADV if phrase is PP ADVP and parent is VP."
            raise _MistakeError(f"{quoted(clause)} is not a condition.", remedy)
        if _one_of(fields[0], _SUBJECTS, "thing to test").endswith("role"):
            values = [_one_of(value, ROLES, "role") for value in values]
        elif fields[0].endswith("word"):
            values = [word for value in values for word in _words_for(scheme, value.lower())]
        conditions.append(Condition(fields[0], negated, tuple(values)))
    scheme.labels.append(LabelRule(number, line, label, tuple(conditions)))


def _words_for(scheme: Scheme, value: str) -> tuple[str, ...]:
    """`@months` stands for the words of that list; any other value for itself."""
    return scheme.words.get(value[1:], (value,)) if value.startswith(_LIST) else (value,)


def _read_relations(scheme: Scheme, number: int, line: str) -> None:
    key, value = _setting(line)
    kind = _one_of(key, relations.KINDS, "kind of relation")
    scheme.relations[kind] = (*scheme.relations.get(kind, ()), *value.split())


def _read_gloss(scheme: Scheme, number: int, line: str) -> None:
    label, gloss = _setting(line)
    scheme.glosses[label] = gloss


_SECTIONS = {
    "": _read_preamble,
    "switches": _read_switch,
    "words": _read_words,
    "heads": _read_head_rule,
    "labels": _read_label_rule,
    "glosses": _read_gloss,
    relations.SECTION: _read_relations,
}
