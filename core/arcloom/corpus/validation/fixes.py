"""The edits that fixes are made of."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

from arcloom.corpus.validation.feature_order import in_order
from arcloom.corpus.validation.findings import Fix
from arcloom.model.edits import Edit, Relabel
from arcloom.model.graph import Arc
from arcloom.model.renumbering import over_empty_nodes
from arcloom.model.sentence import Sentence, Token
from arcloom.model.word_edits import SetMultiwordToken, SetToken


@dataclass(frozen=True)
class PutComments:
    """Exactly these lines. Typed comments have their spaces tidied, which `# text` cannot bear."""

    lines: tuple[str, ...]
    name: ClassVar[str] = "Edit Comments"

    def apply(self, sentence: Sentence) -> Sentence:
        return sentence.rewritten_as(replace(sentence, comments=self.lines))


@dataclass(frozen=True)
class NumberEmptyNodes:
    name: ClassVar[str] = "Number Empty Nodes"

    def apply(self, sentence: Sentence) -> Sentence:
        nodes = [(-number, node) for number, node in enumerate(sentence.empty_nodes, 1)]
        return sentence.rewritten_as(over_empty_nodes(sentence, nodes))


class Row(NamedTuple):
    """A line of CoNLL-U: a word, an empty node, or a multiword token with its words."""

    words: tuple[int, ...]
    token: Token
    is_multiword: bool = False

    def name(self, sentence: Sentence) -> str:
        if self.is_multiword:
            return f"“{self.token.form}” ({self.words[0]}-{self.words[-1]})"
        return sentence.describe(self.words[0])

    def edit(self, **columns: str) -> Edit:
        token = self.token._replace(**columns)
        if self.is_multiword:
            return SetMultiwordToken(self.words[0], self.words[-1], token)
        return SetToken(self.words[0], token)

    def fix(self, caption: str, **columns: str) -> Fix:
        return Fix(caption, (self.edit(**columns),))


def row_of(sentence: Sentence, node: int) -> Row:
    return Row((node,), sentence.token(node))


def rows(sentence: Sentence) -> Iterator[Row]:
    """In the order of the file."""
    beginning_at = {each.first: each for each in sentence.multiword_tokens}
    for node in sentence.nodes():
        if each := beginning_at.get(node):
            yield Row(tuple(range(each.first, each.last + 1)), each.token, True)
        yield row_of(sentence, node)


def surface_rows(sentence: Sentence) -> list[Row]:
    """The tokens of the text."""
    found: list[Row] = []
    for row in rows(sentence):
        if row.words[0] > (found[-1].words[-1] if found else 0):
            found.append(row)
    return found


def keeping_text(sentence: Sentence, caption: str, edits: Iterable[Edit]) -> Fix:
    """An edit of the spacing writes `# text` anew, but here that line is the evidence."""
    return Fix(caption, (*edits, PutComments(sentence.comments)))


def commenting(caption: str, lines: Iterable[str]) -> Fix:
    return Fix(caption, (PutComments(tuple(lines)),))


def replacing_comment(sentence: Sentence, caption: str, old: str, new: str) -> Fix:
    return commenting(caption, (new if line == old else line for line in sentence.comments))


def without_repetition(sentence: Sentence, lines: list[str]) -> Fix | None:
    """None if the comment lines differ, since either may be the right one."""
    once = dict.fromkeys(sentence.comments)
    return commenting("Remove the repetition", once) if len(set(lines)) == 1 else None


def retagging(sentence: Sentence, node: int, upos: str) -> Fix:
    return row_of(sentence, node).fix(f"Tag as {upos}", upos=upos)


def relabelling(arc: Arc, label: str) -> Fix:
    return Fix(f"Relabel as {label}", (Relabel(arc, label),))


def adding_feature(sentence: Sentence, node: int, feature: str) -> Fix | None:
    """It takes the place of any other value of that feature."""
    row = row_of(sentence, node)
    if row.token.feats.split() != [row.token.feats]:
        # A cell with a space in it cannot be written back, and has a finding of its own.
        return None
    name = feature.partition("=")[0]
    others = (item for item in row.token.feats.split("|") if item.partition("=")[0] != name)
    feats = "|".join(in_order([feature, *(item for item in others if item != "_")]))
    return row.fix(f"Add {feature}", feats=feats)
