"""The text of a PropBank line, kept in pieces so that one pointer can change and no other byte."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from arcloom.formats.banks.propbank import Instance, Pointer, is_nombank, is_predicate
from arcloom.model.proposition import long_role, short_role

_POINTER = re.compile(r"([*,;]?)(\d+):(\d+)")
_PART_OF_SPEECH = re.compile(r"-[a-z]$")
_NO_INFLECTION = "-----"
#: File, tree, terminal and annotator come first. NomBank has the lemma for the annotator.
_FILE, _TREE, _TERMINAL, _ANNOTATOR, _AFTER_ANNOTATOR = range(5)


@dataclass(frozen=True)
class Entry:
    """An argument, `rel` or a link, such as `0:1*3:1-ARG0`."""

    role: str
    #: Each with the sign that joins it to the one before: `*` in a chain, `,` or `;` for a piece.
    pointers: tuple[tuple[str, Pointer], ...]
    #: The white space before it.
    gap: str = " "

    @property
    def is_link(self) -> bool:
        return self.role.startswith("LINK")

    @property
    def is_predicate(self) -> bool:
        return is_predicate(self.role)

    def __str__(self) -> str:
        (_, first), *others = self.pointers
        rest = "".join(f"{sign or ','}{pointer}" for sign, pointer in others)
        return f"{self.gap}{first}{rest}-{self.role}"


@dataclass(frozen=True)
class PointerLine:
    #: The fields before the entries, and the white space before each.
    fields: tuple[str, ...]
    gaps: tuple[str, ...]
    entries: tuple[Entry, ...] = ()
    #: Trailing white space, with the CR of a CRLF.
    end: str = ""

    @staticmethod
    def of(instance: Instance) -> PointerLine:
        text = instance.block.text
        parts = re.findall(r"(\s*)(\S+)", text)
        first = len(parts) - len(instance.arguments)
        entries = []
        for gap, field in parts[first:]:
            pointers, _, role = field.partition("-")
            found = _POINTER.findall(pointers)
            signed = tuple((sign, Pointer(int(leaf), int(up))) for sign, leaf, up in found)
            entries.append(Entry(role, signed, gap))
        gaps, fields = zip(*parts[:first], strict=True)
        return PointerLine(fields, gaps, tuple(entries), text[len(text.rstrip()) :])

    @staticmethod
    def unified(file_name: str) -> PointerLine:
        """A model for lines in the unified dialect."""
        name = "_".join(file_name.split())
        fields = (name, "0", "0", "gold", "be", "be.01", _NO_INFLECTION)
        return PointerLine(fields, ("", *(" " for _ in fields[1:])))

    def __str__(self) -> str:
        head = "".join(gap + field for gap, field in zip(self.gaps, self.fields, strict=True))
        return head + "".join(map(str, self.entries)) + self.end

    @property
    def position(self) -> tuple[int, int]:
        """The tree, counted from 1, and the predicate's terminal."""
        return int(self.fields[_TREE]) + 1, int(self.fields[_TERMINAL])

    @property
    def file_name(self) -> str:
        return self.fields[_FILE]

    @property
    def _roleset_place(self) -> int:
        places = range(_AFTER_ANNOTATOR, len(self.fields))
        return max((p for p in places if "." in self.fields[p]), default=_AFTER_ANNOTATOR)

    def _with_fields(self, changed: dict[int, str]) -> PointerLine:
        fields = tuple(changed.get(place, field) for place, field in enumerate(self.fields))
        return replace(self, fields=fields)

    def in_file(self, file_name: str) -> PointerLine:
        return self._with_fields({_FILE: file_name})

    def at(self, tree: int, terminal: int) -> PointerLine:
        numbers = {_TREE: tree - 1, _TERMINAL: terminal}
        changed = {p: str(n) for p, n in numbers.items() if n != int(self.fields[p])}
        return self._with_fields(changed)

    def with_roleset(self, roleset: str, tag: str) -> PointerLine:
        """The line for another roleset, and for its lemma if the dialect gives one."""
        roleset = "_".join(roleset.split())
        if is_nombank(self.fields):
            lemma, _, sense = roleset.rpartition(".")
            if lemma and sense.isdecimal():
                return self._with_fields({_ANNOTATOR: lemma, _AFTER_ANNOTATOR: sense})
            # NomBank has no way to write it, but each line is read in its own dialect.
            return self._with_fields({_ANNOTATOR: "gold", _AFTER_ANNOTATOR: roleset})
        place = self._roleset_place
        changed = {place: roleset}
        if place > _AFTER_ANNOTATOR:
            lemma = roleset.rpartition(".")[0] or roleset
            if "." in roleset and _PART_OF_SPEECH.search(self.fields[_AFTER_ANNOTATOR]):
                lemma += {"N": "-n", "J": "-j"}.get(tag[:1], "-v")
            changed[_AFTER_ANNOTATOR] = lemma
        return self._with_fields(changed)

    def as_model(self) -> PointerLine:
        """The line without what is true only of its own predicate and annotator."""
        inflection = range(self._roleset_place + 1, len(self.fields))
        return self._with_fields({_ANNOTATOR: "gold", **dict.fromkeys(inflection, _NO_INFLECTION)})

    def entry(self, role: str, pointers: list[Pointer]) -> Entry:
        """A new entry, spelled and spaced as those of this line are."""
        has_short_roles = any(long_role(entry.role) != entry.role for entry in self.entries)
        spelled = short_role(role) if has_short_roles else role
        gap = self.entries[0].gap if self.entries else " "
        return Entry(spelled, tuple((",", pointer) for pointer in pointers), gap)
