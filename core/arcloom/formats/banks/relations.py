"""Grammatical relations in Briscoe and Carroll's notation: `(ncsubj sign U.N. _)`."""

from __future__ import annotations

import re

from arcloom.formats.banks import triples
from arcloom.formats.blocks import Block
from arcloom.formats.problems import Report, quoted
from arcloom.model.fstructure import BankEntry, Relation
from arcloom.model.sentence import Sentence

_RELATION = re.compile(r"\(\s*\|?([A-Za-z][\w-]*)\|?((?:\s+(?:\\.|[^\s()\\])+){1,4})\s*\)")
#: RASP itself writes `|sign+s:2_VVZ|`: lemma, affix, position and tag.
_RASP_WORD = re.compile(r"\|(.+?)(?:\+[a-z]*)?(?::\d+)?(?:_[^_|]+)?\|")


def read_relation(text: str) -> Relation | None:
    match = _RELATION.fullmatch(text)
    if match is None:
        return None
    slots = re.findall(r"(?:\\.|[^\s\\])+", match[2])
    bare = (word[1] if (word := _RASP_WORD.fullmatch(slot)) else slot for slot in slots)
    return Relation(match[1].lower(), tuple(" ".join(triples.unescape(s).split()) for s in bare))


def write_relation(relation: Relation) -> str:
    slots = (re.sub(r"[\\();| ]", r"\\\g<0>", slot) for slot in relation.slots)
    return f"({' '.join((relation.name, *slots))})"


def parse(block: Block, report: Report) -> Sentence | None:
    """Before its relations an entry may have a number, its text, and comments."""
    comments: list[str] = []
    relations: list[Relation] = []
    number = text = ""
    for offset, line in enumerate(map(str.strip, block.text.split("\n"))):
        line = line.replace("\t", " ")
        if line.startswith(("#", "%")):
            comments.append("#" + line[1:])
        elif relation := read_relation(line):
            relations.append(relation)
        elif line.isdecimal() and not (relations or number):
            number = line
        elif line and not (relations or text or line.startswith("(")):
            text = line
        elif line:
            remedy = "Write one a line, like (dobj sign treaty), and a blank line after a sentence."
            raise block.error(offset, f"{quoted(line)} is not a grammatical relation.", remedy)
    text = text or triples.commented(comments, "text")
    if not (relations or number or text):
        return None
    name = triples.commented(comments, "sent_id") or (number and f"{block.source.stem}-{number}")
    return triples.bank_sentence(block, name, text, BankEntry((), tuple(relations)), comments)


def write(sentence: Sentence) -> str:
    relations = sentence.bank.relations if sentence.bank else ()
    return "\n".join([*triples.header(sentence), *map(write_relation, relations)]) + "\n\n"
