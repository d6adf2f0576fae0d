"""Edits to words, multiword tokens and empty nodes."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from arcloom.model import tree_edits
from arcloom.model.edits import EditError, check_nodes
from arcloom.model.graph import ROOT, Arc
from arcloom.model.renumbering import Renumbering, in_sequence, over_words, with_fresh_text
from arcloom.model.sentence import MAX_WORDS, EmptyNode, MultiwordToken, Sentence, Token
from arcloom.model.tree import EMPTY_TAG, Tree, TreeIndex, escape

NO_SPACE = "SpaceAfter=No"


def _checked(token: Token) -> Token:
    """The token as a file can hold it: composed characters, and `_` for nothing."""
    if not token.form.strip():
        raise EditError("A word cannot be empty.")
    if any(c in "\t\n\r\x0b\x0c\x85\u2028\u2029" for field in token for c in field):
        raise EditError("A column cannot hold a tab or a line break.")
    token = Token(*(unicodedata.normalize("NFC", " ".join(f.split())) or "_" for f in token))
    if any(c in token.xpos + token.upos + token.feats for c in " ") or token.xpos == EMPTY_TAG:
        raise EditError("Tags and features have no spaces, and -NONE- is for empty elements.")
    return token


def _check_word(sentence: Sentence, word: int) -> None:
    if not 1 <= word <= len(sentence.tokens):
        raise EditError("Choose a word for this, not an empty node or the root.")


def _check_node(sentence: Sentence, node: int) -> None:
    check_nodes(sentence, node)
    if node == ROOT:
        raise EditError("Choose a word for this, not the root.")


def _with_spacing(token: Token, space_after: bool) -> Token:
    items = [item for item in token.misc.split("|") if item not in ("_", NO_SPACE)]
    return token._replace(misc="|".join(items + [NO_SPACE] * (not space_after)) or "_")


def _leaf(token: Token) -> Tree:
    return Tree(escape(token.tag), (), escape(token.form))


def _finished(before: Sentence, after: Sentence, leaves: dict[int, Sequence[Tree]]) -> Sentence:
    """`after`, with new leaves in the place of some of the words of the old tree."""
    if len(after.tokens) > MAX_WORDS:
        raise EditError(f"A sentence has at most {MAX_WORDS:,} words.")
    if before.tree and leaves:
        index = TreeIndex(before.tree)
        nodes = {index.words[word - 1]: new for word, new in leaves.items()}
        after = replace(after, tree=tree_edits.substitute(index, nodes))
    return before.rewritten_as(with_fresh_text(after) if after.text != before.text else after)


def _shifted(sentence: Sentence, after: int, by: int) -> dict[int, int]:
    return {word: word + by * (word > after) for word in range(1, len(sentence.tokens) + 1)}


@dataclass(frozen=True)
class SetToken:
    """New columns for a word or an empty node."""

    node: int
    token: Token
    name: ClassVar[str] = "Edit Word"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_node(sentence, self.node)
        token, old = _checked(self.token), sentence.token(self.node)
        if self.node < 0:
            nodes = list(sentence.empty_nodes)
            nodes[-self.node - 1] = nodes[-self.node - 1]._replace(token=token)
            return _finished(sentence, replace(sentence, empty_nodes=tuple(nodes)), {})
        tokens = (*sentence.tokens[: self.node - 1], token, *sentence.tokens[self.node :])
        same_leaf = (token.form, token.tag) == (old.form, old.tag)
        leaves: dict[int, Sequence[Tree]] = {} if same_leaf else {self.node: [_leaf(token)]}
        return _finished(sentence, replace(sentence, tokens=tokens), leaves)


@dataclass(frozen=True)
class InsertWord:
    """A new word, as yet without a head. `after` may be 0."""

    after: int
    token: Token
    name: ClassVar[str] = "Insert Word"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_word(sentence, neighbour := max(self.after, 1))
        token = _checked(self.token)
        tokens = [*sentence.tokens[: self.after], token, *sentence.tokens[self.after :]]
        longer = over_words(sentence, _shifted(sentence, self.after, 1), tokens)
        old = sentence.tree.words()[neighbour - 1] if sentence.tree else _leaf(token)
        leaves = [old, _leaf(token)] if self.after else [_leaf(token), old]
        return _finished(sentence, longer, {neighbour: leaves})


@dataclass(frozen=True)
class DeleteNode:
    """Delete a word, whose dependents go to its head, or an empty node."""

    node: int
    name: ClassVar[str] = "Delete Word"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_node(sentence, self.node)
        if self.node < 0:
            nodes = [node for node in sentence.nodes() if node < 0 and node != self.node]
            return _with_empty_nodes(sentence, [(n, sentence.empty_nodes[-n - 1]) for n in nodes])
        if len(sentence.tokens) == 1:
            raise EditError("A sentence needs at least one word.")
        words = _shifted(sentence, self.node, -1)
        del words[self.node]
        tokens = [*sentence.tokens[: self.node - 1], *sentence.tokens[self.node :]]
        return _finished(sentence, over_words(sentence, words, tokens), {self.node: ()})


@dataclass(frozen=True)
class SplitWord:
    """Cut a word after `offset` letters. The second part depends on the first."""

    word: int
    offset: int
    label: str = "DEP"
    name: ClassVar[str] = "Split Word"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_word(sentence, self.word)
        old, second = sentence.token(self.word), self.word + 1
        left, right = old.form[: self.offset], old.form[self.offset :]
        inside = any(first <= self.word <= last for first, last, _ in sentence.multiword_tokens)
        spaced = inside or left.endswith(" ") or right.startswith(" ")
        parts = [
            _checked(_with_spacing(old._replace(form=left), spaced)),
            _checked(
                _with_spacing(Token(right, old.xpos, upos=old.upos), NO_SPACE not in old.misc)
            ),
        ]
        tokens = [*sentence.tokens[: self.word - 1], *parts, *sentence.tokens[self.word :]]
        split = over_words(sentence, _shifted(sentence, self.word, 1), tokens)

        def widened(span: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(sorted({*span, second})) if self.word in span else span

        split = replace(
            split,
            multiword_tokens=tuple(
                mwt._replace(last=second) if mwt.last == self.word else mwt
                for mwt in split.multiword_tokens
            ),
            propositions=tuple(
                p._replace(arguments=tuple(a._replace(span=widened(a.span)) for a in p.arguments))
                for p in split.propositions
            ),
        )
        if sentence.graph.arcs:
            split = split.corrected(split.graph.adding(Arc(self.word, second, self.label)))
        return _finished(sentence, split, {self.word: [_leaf(part) for part in parts]})


@dataclass(frozen=True)
class MergeWords:
    """Make one word of this word and the next. It keeps the columns of the higher of the two."""

    word: int
    name: ClassVar[str] = "Merge Words"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_word(sentence, self.word)
        second = self.word + 1
        if second > len(sentence.tokens):
            raise EditError("There is no next word to merge with.")
        for first, last, _ in sentence.multiword_tokens:
            if first == second or last == self.word:
                raise EditError("Remove the multiword token first: only one of the two is in it.")
        kept, lost = sorted((self.word, second), key=lambda w: len(sentence.graph.ancestors(w)))
        left, right = sentence.token(self.word), sentence.token(second)
        merged = sentence.token(kept)._replace(form=left.form + right.form)
        merged = _with_spacing(merged, NO_SPACE not in right.misc)
        tokens = [*sentence.tokens[: self.word - 1], merged, *sentence.tokens[second:]]
        shorter = over_words(sentence, _shifted(sentence, self.word, -1), tokens)
        return _finished(sentence, shorter, {kept: [_leaf(merged)], lost: ()})


@dataclass(frozen=True)
class SetMultiwordToken:
    """Add or change the multiword token that begins at a word; with no token, remove it."""

    first: int
    last: int
    token: Token | None
    name: ClassVar[str] = "Multiword Token"

    def apply(self, sentence: Sentence) -> Sentence:
        ranges = [mwt for mwt in sentence.multiword_tokens if mwt.first != self.first]
        if self.token:
            if not 1 <= self.first < self.last <= len(sentence.tokens):
                raise EditError("Select two or more neighbouring words for a multiword token.")
            if any(first <= self.last and self.first <= last for first, last, _ in ranges):
                raise EditError("Multiword tokens cannot overlap.")
            ranges.append(MultiwordToken(self.first, self.last, _checked(self.token)))
        return _finished(sentence, replace(sentence, multiword_tokens=tuple(sorted(ranges))), {})


@dataclass(frozen=True)
class InsertEmptyNode:
    after: int
    token: Token
    name: ClassVar[str] = "Insert Empty Node"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_word(sentence, max(self.after, 1))
        nodes: list[tuple[int | None, EmptyNode]] = [
            (-number, node) for number, node in enumerate(sentence.empty_nodes, 1)
        ]
        nodes.append((None, EmptyNode(self.after, 0, _checked(self.token))))
        return _with_empty_nodes(sentence, sorted(nodes, key=lambda pair: pair[1].after))


def _with_empty_nodes(
    sentence: Sentence, nodes: Sequence[tuple[int | None, EmptyNode]]
) -> Sentence:
    """The sentence with these empty nodes, each given with its old number if it had one."""
    moved = {old: -number for number, (old, _) in enumerate(nodes, 1) if old is not None}
    renumbering = Renumbering({**_shifted(sentence, 0, 0), **moved}, len(sentence.tokens))
    empty_nodes = in_sequence(node for _, node in nodes)
    return _finished(sentence, renumbering.sentence(sentence, sentence.tokens, empty_nodes), {})
