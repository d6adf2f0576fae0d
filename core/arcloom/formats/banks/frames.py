"""One PropBank frame file, in the XML of version 3.1 and before, or in that of version 3.4."""

from __future__ import annotations

import io
import re
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from arcloom.formats.decoding import TextStream, find_undecodable
from arcloom.formats.problems import FormatError, Problem, Report, quoted

#: Twenty-five times the largest file of version 3.1.
MAX_BYTES = 2_000_000
_DOCTYPE = re.compile(r"<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*+)?>", re.DOTALL)
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]{,80}encoding=["']([\w-]+)""")


class Example(NamedTuple):
    text: str
    #: Each role, or `rel` for the predicate, with its words.
    arguments: tuple[tuple[str, str], ...]


class Roleset(NamedTuple):
    #: Such as `buy.01`.
    id: str
    meaning: str
    #: What each role is called here, such as `buyer` for `ARG0`. A few modifiers have names too.
    roles: dict[str, str]
    #: The words that have this sense, each with PropBank's letter for its part of speech.
    aliases: tuple[tuple[str, str], ...]
    examples: tuple[Example, ...]


def too_large(name: str) -> FormatError:
    cause = f"The file has more than {MAX_BYTES // 10**6} MB, which no frame file has."
    return FormatError(Problem(name, 0, cause, "Remove it from the frame files."))


def parse(data: bytes, name: str, report: Report) -> list[Roleset]:
    """Raises FormatError if none of the file can be used."""
    root, lines = _elements(_decoded(data, name, report), name)
    if root.tag != "frameset":
        cause = f"It is no PropBank frame file, since it begins with {quoted(root.tag)}."
        remedy = "Remove it from the frame files, or make “frameset” its outermost element."
        raise FormatError(Problem(name, lines[root], cause, remedy))
    rolesets = []
    for predicate in root.iterfind("predicate"):
        for element in predicate.iterfind("roleset"):
            if fault := _fault(element):
                culprit, cause, remedy = fault
                report(Problem(name, lines[culprit], cause, remedy))
            else:
                rolesets.append(_roleset(element, predicate.get("lemma", "")))
    return rolesets


def _encoding(data: bytes) -> str | None:
    """The one that is declared, unless an editor has saved the file as UTF-8 since."""
    try:
        data.decode()
    except UnicodeDecodeError:
        declared = _DECLARED_ENCODING.match(data)
        if declared and declared[1].lower().startswith((b"iso", b"win", b"cp", b"gb", b"big")):
            return declared[1].decode()
    return None


def _decoded(data: bytes, name: str, report: Report) -> str:
    def warn(problem: Problem) -> None:
        report(problem._replace(remedy="If letters look wrong, save it as UTF-8."))

    try:
        stream = TextStream(io.BytesIO(data), name, warn, _encoding(data))
    except LookupError:
        stream = TextStream(io.BytesIO(data), name, warn)
    text = ""
    for chunk in stream:
        text += chunk
        if max(len(text), len(data)) > MAX_BYTES:
            raise too_large(name)
    if bad := find_undecodable(text):
        line = 1 + text.count("\n", 0, bad.start())
        cause = "The line has a byte that is no letter in the file’s encoding."
        raise FormatError(Problem(name, line, cause, "Retype it, and save the file as UTF-8."))
    return text


def _without_doctype(text: str) -> str:
    """With no DTD, there is nothing to fetch and no entity to expand. Lines keep their numbers."""
    found = _DOCTYPE.match(text, max(text.find("<!DOCTYPE"), 0))
    return text.replace(found[0], "\n" * found[0].count("\n"), 1) if found else text


def _elements(text: str, name: str) -> tuple[Element, dict[Element, int]]:
    """The root, and the line of each element, which ElementTree's own parser would not keep."""
    parser, builder = expat.ParserCreate(), TreeBuilder()
    lines: dict[Element, int] = {}
    # XML allows nothing before its declaration, but people leave blank lines there.
    content = _without_doctype(text).lstrip()
    skipped = text.count("\n") - content.count("\n")

    def start(tag: str, attributes: dict[str, str]) -> None:
        lines[builder.start(tag, attributes)] = skipped + parser.CurrentLineNumber

    def refuse_doctype(*_: object) -> None:
        cause = "The DOCTYPE is unfinished, or is not the only one."
        remedy = "Delete it, since Arcloom needs none."
        raise FormatError(Problem(name, skipped + parser.CurrentLineNumber, cause, remedy))

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, builder.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, refuse_doctype
    try:
        parser.Parse(content, True)
    except expat.ExpatError as error:
        why = expat.ErrorString(error.code)
        remedy = "Correct the markup there, or get a fresh copy of the file."
        if why == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
            remedy = "Write the text itself in place of “&…;”, since entities are not expanded."
        cause = f"The XML is malformed ({why}), so the file was left out."
        raise FormatError(Problem(name, skipped + error.lineno, cause, remedy)) from None
    finally:
        # The handlers refer to the parser, and the window leaves such cycles uncollected for long.
        parser.StartElementHandler = parser.StartDoctypeDeclHandler = None
    return builder.close(), lines


def _fault(roleset: Element) -> tuple[Element, str, str] | None:
    if not roleset.get("id", "").strip():
        return roleset, "A roleset has no id, so it was left out.", 'Add one, such as id="buy.01".'
    for role in roleset.iterfind("roles/role"):
        if not re.fullmatch("[0-9MA]", role.get("n", "").strip().upper()):
            cause = f"A role has no number, so {quoted(roleset.get('id', ''))} was left out."
            return role, cause, 'Give it one, such as n="0", or n="m" for a modifier.'
    return None


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _text(element: Element | None) -> str:
    return "" if element is None else _tidy("".join(element.itertext()))


def _role(element: Element) -> str:
    """Version 3.4 spells a role out in examples. Elsewhere it is a number and a function."""
    if element.tag == "rel":
        return "rel"
    number, function = (element.get(name, "").strip().upper() for name in "nf")
    return element.get("type") or (
        f"ARGM-{function}" if number == "M" and function else f"ARG{number}"
    )


def _example(element: Element) -> Example:
    parts = (*element, *element.iterfind("propbank/*"))
    arguments = ((_role(part), _text(part)) for part in parts if part.tag in ("arg", "rel"))
    return Example(_text(element.find("text")), tuple(arguments))


def _roleset(element: Element, lemma: str) -> Roleset:
    roles = {_role(role): _tidy(role.get("descr", "")) for role in element.iterfind("roles/role")}
    aliases = [(_text(each), each.get("pos", "")) for each in element.iterfind("aliases/alias")]
    return Roleset(
        "_".join(element.get("id", "").split()),
        _tidy(element.get("name", "")),
        dict(sorted(roles.items())),
        (*aliases, (lemma, "")),
        tuple(map(_example, element.iterfind("example"))),
    )
