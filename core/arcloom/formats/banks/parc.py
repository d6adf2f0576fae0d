"""The PARC 700 Dependency Bank, with or without the `rasp(…)` part of Briscoe and Carroll."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from arcloom.formats.banks import relations, triples
from arcloom.formats.blocks import Block, Source
from arcloom.formats.problems import Report, quoted
from arcloom.model.fstructure import BankEntry, Relation, Triple
from arcloom.model.sentence import Sentence

_START = re.compile(r"^[ \t]*sentence\(", re.MULTILINE)
_COMMENT = re.compile(r"^[ \t]*[%#].*", re.MULTILINE)
_BRACKET = re.compile(r"\\.|[()]")
_NAME = re.compile(r"\s*+([\w:-]*)\s*+")


class _Term(NamedTuple):
    """`name(…)`, by its places in the block."""

    name: str
    start: int
    inside: int
    stop: int


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    return triples.split_before(_START, chunks, source)


def _terms(block: Block, text: str, start: int, stop: int) -> Iterator[_Term]:
    """The outermost terms in a stretch, which may hold nothing else."""

    def fail(place: int, cause: str, remedy: str) -> Exception:
        place += len(text[place:stop]) - len(text[place:stop].lstrip())
        line = quoted(text[place:].partition("\n")[0])
        return block.error(text.count("\n", 0, place), cause.format(line), remedy)

    stray = (
        "{} is not part of an entry.",
        "Check the brackets before it, or put % before a comment.",
    )
    depth = 0
    name, inside = "", start
    for bracket in _BRACKET.finditer(text, start, stop):
        if bracket[0] == "(":
            if depth == 0:
                if not (named := _NAME.fullmatch(text, start, bracket.start())):
                    raise fail(start, *stray)
                name, inside = named[1], bracket.end()
                start = named.start(1)
            depth += 1
        elif bracket[0] == ")":
            if depth == 0:
                raise fail(start, *stray)
            depth -= 1
            if depth == 0:
                yield _Term(name, start, inside, bracket.end())
                start = bracket.end()
    if depth:
        remedy = "Add the missing “)”; a bracket in a word is written \\( or \\)."
        raise fail(start, "The bracket of {} is never closed.", remedy)
    if text[start:stop].strip():
        raise fail(start, *stray)


def parse(block: Block, report: Report) -> Sentence | None:
    text = _COMMENT.sub("", block.text)
    start = _START.search(text)
    if start and text[: start.start()].strip():
        cause = "The text before the first entry was not read."
        report(block.problem(0, cause, "Put % before each line of it.", is_warning=True))
    begin = start.start() if start else 0
    # The published bank has a few entries with a closing bracket too many, which is harmless.
    brackets = _BRACKET.findall(text, begin)
    if brackets.count(")") == brackets.count("(") + 1 and text.rstrip().endswith(")"):
        text = text.rstrip()[:-1]
    entries = list(_terms(block, text, begin, len(text)))
    if not entries:
        return None
    if strays := [term for term in entries if term.name != "sentence"] + entries[1:]:
        cause = f"{quoted(strays[0].name + '(')} is not part of an entry."
        remedy = "Check the brackets before it, and begin each “sentence(” on a new line."
        raise block.error(text.count("\n", 0, strays[0].start), cause, remedy)
    fields: dict[str, str] = {}
    found: list[Triple] = []
    related: list[Relation] = []
    for field in _terms(block, text, entries[0].inside, entries[0].stop - 1):
        if field.name not in ("structure", "rasp"):
            fields[field.name] = " ".join(text[field.inside : field.stop - 1].split())
            continue
        for term in _terms(block, text, field.inside, field.stop - 1):
            item = text[term.start : term.stop]
            if field.name == "structure" and (triple := triples.read_triple(item)):
                found.append(triple)
            elif field.name == "rasp" and (relation := relations.read_relation(item)):
                related.append(relation)
            else:
                model = "(dobj sign treaty)" if field.name == "rasp" else "obj(sign~0, treaty~2)"
                cause = f"{quoted(item)} cannot be read as part of {field.name}(…)."
                raise block.error(text.count("\n", 0, term.start), cause, f"Write it like {model}.")
    triples.check_indices(found, block, report)
    form = triples.unescape(fields.pop("sentence_form", ""))
    name = re.split(r"(?<!\\),", fields.get("id", ""))[0]
    if name == fields.get("id"):
        del fields["id"]
    comments = [f"# parc_{key} = {value}" for key, value in fields.items()]
    bank = BankEntry(tuple(found), tuple(related), "parc")
    return triples.bank_sentence(block, triples.unescape(name), form, bank, comments)


def write(sentence: Sentence) -> str:
    bank = sentence.bank or BankEntry()
    lines = [
        "sentence(",
        f"  id({triples.escape(sentence.id)})",
        f"sentence_form({triples.escape(sentence.text)})",
        "structure(",
        *(f"  {triples.write_triple(triple, ', ')}" for triple in bank.triples),
        ")",
    ]
    if bank.relations:
        lines += ["rasp(", *map(relations.write_relation, bank.relations), ")"]
    return "\n".join(lines) + "\n)\n\n"
