"""One change to every match of a search: to an arc of each, or to a word of each."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree
from arcloom.corpus.grew.graphs import ENHANCED, items_of, layered
from arcloom.model import misc, tree_edits
from arcloom.model.edits import Attach, Compound, Edit, EditError, Relabel, check_label, put_primary
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence, Token
from arcloom.model.tree import TreeIndex
from arcloom.model.word_edits import SetToken

if TYPE_CHECKING:
    from arcloom.corpus.search import Hit

NAME = "Change All"


class Plan(NamedTuple):
    """What a change comes to in one sentence."""

    edit: Compound
    #: Why some matches are left alone.
    refusals: list[str]


def _planned(sentence: Sentence, edits: Iterable[Edit], refusals: Iterable[str] = ()) -> Plan:
    """The edits that can be made one after another."""
    possible, refused = [], list(refusals)
    for edit in edits:
        try:
            sentence = edit.apply(sentence)
            possible.append(edit)
        except EditError as error:
            refused.append(str(error))
    return Plan(Compound(NAME, tuple(possible)), refused)


@dataclass(frozen=True)
class ArcChange:
    """A new label for one edge of a dependency pattern, a new head, or both."""

    edge: str
    label: str = ""
    #: The name of the pattern node that becomes the head.
    head: str = ""

    def check(self) -> None:
        if not (self.label or self.head):
            raise EditError("Nothing would change. Give a new label or a new head.")
        if self.label:
            check_label(self.label)

    def plan(self, sentence: Sentence, hits: Iterable[Hit], converter: Converter) -> Plan:
        heads: dict[Arc, set[int]] = {}
        for match in (hit.match for hit in hits if hit.match):
            old = match.arcs[self.edge]
            # An entry of DEPS that repeats the primary arc is that arc.
            old = old if old in sentence.graph.arcs else old._replace(primary=True)
            heads.setdefault(old, set()).add(match.nodes.get(self.head, old.head))
        # The prefix is how a pattern names a secondary arc, and no part of its label.
        label = self.label.removeprefix(ENHANCED)
        edits: list[Edit] = []
        refusals = []
        # DEPS follows the primary arcs, so its own are changed while they are still as matched.
        for old in sorted(heads, key=lambda arc: arc.primary):
            head, *others = sorted(heads[old])
            new = old._replace(head=head, label=label or old.label)
            if others:
                rivals = " and ".join(map(sentence.describe, (head, *others)))
                word = sentence.describe(old.dependent)
                refusals.append(f"The matches would attach {word} to each of {rivals}.")
            elif head == ROOT != old.head and old.primary and is_ud(sentence.graph):
                edits.append(put_primary(sentence, new._replace(label=label or "root")))
            elif new != old:
                edits.append(Relabel(old, new.label) if head == old.head else Attach(new, old))
        return _planned(sentence, edits, refusals)


class Column(Enum):
    """What can be done to a word."""

    LEMMA = "lemma"
    UPOS = "upos"
    XPOS = "xpos"
    FEATS = "feats"
    MISC = "misc"
    NO_FEATURE = "no feature"


@dataclass(frozen=True)
class _Retag:
    """A new tag by way of the tree, so that the arcs that were converted from it follow."""

    word: int
    tag: str
    converter: Converter
    name: ClassVar[str] = NAME

    def apply(self, sentence: Sentence) -> Sentence:
        assert sentence.tree
        index = TreeIndex(sentence.tree)
        tree = tree_edits.relabel(index, index.words[self.word - 1], self.tag)
        return ChangeTree(tree, self.converter).apply(sentence)


@dataclass(frozen=True)
class WordChange:
    #: The name of a pattern node; if empty, every word of the match is changed.
    node: str
    column: Column
    #: A lemma, a tag, or features as in `Number=Sing|Person=3`.
    text: str

    def check(self) -> None:
        if not self.text:
            raise EditError("Nothing would change. Type the lemma, the tag or the feature.")
        self._changed(Token("word"))

    def plan(self, sentence: Sentence, hits: Iterable[Hit], converter: Converter) -> Plan:
        words: set[int] = set()
        for hit in hits:
            words.update([hit.match.nodes[self.node]] if hit.match and self.node else hit.words)
        edits: list[Edit] = []
        for word in sorted(words - {ROOT}):
            token = self._changed(sentence.token(word))
            is_in_tree = self.column is Column.XPOS and sentence.tree is not None and word > 0
            if token != sentence.token(word):
                edit = _Retag(word, self.text, converter) if is_in_tree else SetToken(word, token)
                edits.append(edit)
        return _planned(sentence, edits)

    def _changed(self, token: Token) -> Token:
        if self.column in (Column.LEMMA, Column.UPOS, Column.XPOS):
            return token._replace(**{self.column.value: self.text})
        for name, value in self._features():
            if self.column is Column.NO_FEATURE:
                token = _without(token, name, value)
            elif self.column is Column.MISC or _is_only_in_misc(token, name):
                token = misc.with_value(token, name, value)
            else:
                token = _in_feats(token, name, value)
        return token

    def _features(self) -> Iterator[tuple[str, str]]:
        is_removal = self.column is Column.NO_FEATURE
        for item in self.text.split("|"):
            name, _, value = (part.strip() for part in item.partition("="))
            if not re.fullmatch(r"\S+", name) or not (value or is_removal):
                example = "Number, or Number=Sing" if is_removal else "Number=Sing"
                raise EditError(f"Write the feature as {example}, with “|” between several.")
            yield layered(name), value


def _is_only_in_misc(token: Token, name: str) -> bool:
    return name in items_of(token.misc) and name not in items_of(token.feats)


def _in_feats(token: Token, name: str, value: str) -> Token:
    """FEATS is a list of the same kind as MISC."""
    listed = misc.with_value(token._replace(misc=token.feats), name, value)
    return token._replace(feats=listed.misc)


def _without(token: Token, name: str, value: str) -> Token:
    """With a value, the feature goes only where it has that value."""

    def kept(column: str) -> str:
        items = column.split("|")
        left = [i for i in items if (i if value else i.partition("=")[0]) != unwanted]
        return "|".join(left) or "_"

    unwanted = f"{name}={value}" if value else name
    return token._replace(feats=kept(token.feats), misc=kept(token.misc))


Change = ArcChange | WordChange
