"""What a cell may hold: spaces, Unicode, UPOS, MISC, and the cells that must stay empty."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from unicodedata import is_normalized, normalize

from arcloom.corpus.validation.findings import (
    HAS_LOST_LETTER,
    LOST_LETTER,
    Finding,
    Fix,
    hint,
    named,
)
from arcloom.corpus.validation.fixes import (
    NumberEmptyNodes,
    Row,
    keeping_text,
    retagging,
    rows,
)
from arcloom.corpus.validation.guidelines import RENAMED, is_tag
from arcloom.model import misc
from arcloom.model.renumbering import in_sequence
from arcloom.model.sentence import Sentence, Token

_has_space = re.compile(r"\s").search
_has_stray_space = re.compile(r"^\s|\s$|\s\s").search
_NO_SPACE = "SpaceAfter=No"
_MAY_HAVE_SPACES = ("form", "lemma", "misc")
#: The attributes of MISC that the guidelines define, and that have one value.
_ATTRIBUTES = {
    name.lower(): name
    for name in ("SpaceAfter", "Lang", "Translit", "LTranslit", "Gloss", "LId", "LDeriv", "Ref")
}


def check_cells(sentence: Sentence) -> Iterator[Finding]:
    yield from _tags(sentence)
    yield from _numbers_of_empty_nodes(sentence)
    for row in rows(sentence):
        whole = "".join(row.token)
        if not whole.isascii() or _has_space(whole):
            yield from _characters(sentence, row)
        if row.is_multiword or row.words[0] < 0:
            yield from _unused_cells(sentence, row)
        if row.token.misc not in ("_", _NO_SPACE):
            yield from _misc_items(sentence, row)
            yield from _misc_attributes(sentence, row)
            yield from _spacing_attribute(sentence, row)


def _tags(sentence: Sentence) -> Iterator[Finding]:
    untagged = [word for word, token in enumerate(sentence.tokens, 1) if token.upos == "_"]
    if len(untagged) == len(sentence.tokens):
        yield Finding("no tag", (), "No word has a UPOS tag.")
    elif untagged:
        yield Finding("no tag", tuple(untagged), f"No UPOS tag for {named(sentence, untagged)}.")
    for node in sentence.nodes():
        upos = sentence.token(node).upos
        if upos != "_" and not is_tag(upos):
            meant = RENAMED.get(upos.upper(), upos.upper())
            message = f"{upos} on {sentence.describe(node)} is not one of the 17 UPOS tags."
            fix = retagging(sentence, node, meant) if is_tag(meant) else None
            yield Finding("unknown tag", (node,), message, fix)


def _title(column: str) -> str:
    return "DEPREL" if column == "loose_label" else column.upper()


def _characters(sentence: Sentence, row: Row) -> Iterator[Finding]:
    for column, cell in row.token._asdict().items():
        where = f"{_title(column)} of {row.name(sentence)}"
        may_have_spaces = column in _MAY_HAVE_SPACES and not (row.is_multiword and column == "form")
        tidy = " ".join(cell.split())
        is_writable = (may_have_spaces or " " not in tidy) and tidy and tidy.isprintable()
        if not may_have_spaces and " " in tidy:
            yield Finding("stray space", row.words, f"{where} cannot hold a space.")
        elif _has_stray_space(cell):
            message = f"{where} has a space at its edge, or two in a row."
            fix = row.fix("Remove the space", **{column: tidy}) if is_writable else None
            yield Finding("stray space", row.words, message, fix)
        if LOST_LETTER in cell:
            yield Finding("Unicode", row.words, f"{where} {HAS_LOST_LETTER}")
        if not is_normalized("NFC", cell):
            message = f"{where} is not in Unicode’s composed form (NFC), so searches may miss it."
            fix = row.fix("Compose the letters", **{column: normalize("NFC", cell)})
            yield Finding("Unicode", row.words, message, fix if is_writable else None)


def _unused_cells(sentence: Sentence, row: Row) -> Iterator[Finding]:
    token = row.token
    allowed, why = token._replace(loose_label="_"), "An empty node has its relations in DEPS."
    if row.is_multiword:
        allowed = Token(token.form, misc=token.misc)
        if "Typo=Yes" in token.feats.split("|"):
            allowed = allowed._replace(feats="Typo=Yes")
        why = "A multiword token leaves that to its words."
    cells = {name: cell for name, cell in allowed._asdict().items() if cell != getattr(token, name)}
    if cells:
        titles = " and ".join(map(_title, cells))
        message = f"{row.name(sentence)} has {titles}. {why}"
        yield Finding("cell must be empty", row.words, message, row.fix(f"Clear {titles}", **cells))


def _numbers_of_empty_nodes(sentence: Sentence) -> Iterator[Finding]:
    pairs = zip(sentence.empty_nodes, in_sequence(sentence.empty_nodes), strict=True)
    if nodes := [-number for number, (node, due) in enumerate(pairs, 1) if node != due]:
        message = f"The empty nodes after a word count from 1, unlike {named(sentence, nodes)}."
        fix = Fix("Number them anew", (NumberEmptyNodes(),))
        yield Finding("empty node", tuple(nodes), message, fix)


def _with_misc(sentence: Sentence, row: Row, caption: str, items: list[str]) -> Fix:
    return keeping_text(sentence, caption, [row.edit(misc="|".join(items) or "_")])


def _misc_items(sentence: Sentence, row: Row) -> Iterator[Finding]:
    items, where = misc.items(row.token), f"MISC of {row.name(sentence)}"
    if "" in items:
        fix = _with_misc(sentence, row, "Remove the extra “|”", list(filter(None, items)))
        yield hint("MISC", row.words, f"{where} has an empty item.", fix)
    if any(item.startswith("=") for item in items):
        yield hint("MISC", row.words, f"{where} has a value without a name.")
    tidy = ["=".join(part.strip() for part in item.split("=", 1)) for item in items]
    if tidy != items:
        fix = _with_misc(sentence, row, "Remove the space", tidy)
        yield hint("MISC", row.words, f"{where} has a space around a name or a value.", fix)


def _misc_attributes(sentence: Sentence, row: Row) -> Iterator[Finding]:
    items, where = misc.items(row.token), f"MISC of {row.name(sentence)}"
    names = [item.partition("=")[0] for item in items]
    for name, count in Counter(names).items():
        usual = _ATTRIBUTES.get(name.lower())
        if usual and usual != name:
            spelt = [
                usual + item[len(name) :] if own == name else item
                for own, item in zip(names, items, strict=True)
            ]
            fix = _with_misc(sentence, row, f"Write {usual}", spelt)
            yield hint("MISC", row.words, f"{where} has {name}, which UD spells {usual}.", fix)
        elif usual and count > 1:
            once = list(dict.fromkeys(items))
            agree = sum(item.partition("=")[0] == name for item in once) == 1
            same = _with_misc(sentence, row, "Remove the repetition", once) if agree else None
            yield Finding("MISC", row.words, f"{where} has {name} more than once.", same)


def _spacing_attribute(sentence: Sentence, row: Row) -> Iterator[Finding]:
    items = misc.items(row.token)
    for item in dict.fromkeys(items):
        if item == "NoSpaceAfter=Yes" or (item.startswith("SpaceAfter=") and item != _NO_SPACE):
            meant = [_NO_SPACE] if item.lower() in ("nospaceafter=yes", "spaceafter=no") else []
            kept = [other for other in items if other not in (item, *meant)]
            caption = f"Write {_NO_SPACE}" if meant else f"Remove {item}"
            message = f"MISC of {row.name(sentence)} has {item}, but UD knows only {_NO_SPACE}."
            fix = _with_misc(sentence, row, caption, [*kept, *meant])
            yield Finding("spacing", row.words, message, fix)
