"""Edits to words, multiword tokens and empty nodes."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from arcloom.model import misc, spacing, tree_edits
from arcloom.model.comments import with_fresh_text, with_fresh_tree
from arcloom.model.edits import (
    Attach,
    EditError,
    check_label,
    check_nodes,
    check_size,
    check_text,
    generic_label,
)
from arcloom.model.enhancing.following import following_words
from arcloom.model.graph import ROOT, Arc
from arcloom.model.renumbering import over_empty_nodes, over_words
from arcloom.model.sentence import EmptyNode, MultiwordToken, Sentence, Token
from arcloom.model.tree import EMPTY_TAG, Tree, TreeIndex, escape


def _checked(token: Token, old: Token | None = None) -> Token:
    """The token as a file can hold it. A cell that is as in `old` is the file's, and stays so."""
    if not token.form.strip():
        raise EditError("A word cannot be empty.")
    for column, cell in token._asdict().items():
        if old and cell == getattr(old, column):
            continue
        check_text(cell, "A column")
        cell = unicodedata.normalize("NFC", " ".join(cell.split())) or "_"
        is_tag = column in ("xpos", "upos", "feats")
        if is_tag and (" " in cell or cell == EMPTY_TAG):
            raise EditError("Tags and features have no spaces, and -NONE- is for empty elements.")
        token = token._replace(**{column: cell})
    return token


def _check_word(sentence: Sentence, word: int) -> None:
    if not 1 <= word <= len(sentence.tokens):
        raise EditError("Choose a word for this, not an empty node or the root.")


def _check_node(sentence: Sentence, node: int) -> None:
    check_nodes(sentence, node)
    if node == ROOT:
        raise EditError("Choose a word for this, not the root.")


def _leaf(token: Token) -> Tree:
    return Tree(escape(token.tag), (), escape(token.form))


def _finished(before: Sentence, after: Sentence, leaves: dict[int, Sequence[Tree]]) -> Sentence:
    """`after`, with new leaves in the place of some of the words of the old tree."""
    check_size(after)
    if before.tree and leaves:
        index = TreeIndex(before.tree)
        nodes = {index.words[word - 1]: new for word, new in leaves.items()}
        after = with_fresh_tree(replace(after, tree=tree_edits.substitute(index, nodes)))
    return before.rewritten_as(with_fresh_text(after) if after.text != before.text else after)


def _over_words(
    sentence: Sentence,
    words: dict[int, int],
    tokens: Sequence[Token],
    offshoots: dict[int, int] | None = None,
) -> Sentence:
    return following_words(sentence, lambda each: over_words(each, words, tokens, offshoots))


def _shifted(sentence: Sentence, after: int, by: int) -> dict[int, int]:
    words = range(1, len(sentence.tokens) + 1)
    return {word: word + by if word > after else word for word in words}


@dataclass(frozen=True)
class SetToken:
    """New columns for a word or an empty node."""

    node: int
    token: Token
    name: ClassVar[str] = "Edit Word"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_node(sentence, self.node)
        old = sentence.token(self.node)
        token = _checked(self.token, old)
        leaves: dict[int, Sequence[Tree]] = {}
        if self.node > 0 and (token.form, token.tag) != (old.form, old.tag):
            leaves[self.node] = [_leaf(token)]
        changed = following_words(sentence, lambda each: each.with_tokens({self.node: token}))
        return _finished(sentence, changed, leaves)


@dataclass(frozen=True)
class InsertWord:
    """A new word, as yet without a head. `after` may be 0."""

    after: int
    token: Token
    name: ClassVar[str] = "Insert Word"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_word(sentence, neighbour := self.after or 1)
        token = _checked(self.token)
        tokens = [*sentence.tokens[: self.after], token, *sentence.tokens[self.after :]]
        longer = _over_words(sentence, _shifted(sentence, self.after, 1), tokens)
        if not spacing.multiword_token_at(longer, self.after + 1):
            space_before, space_after = spacing.spaces_around(sentence, self.after, token)
            if self.after:
                longer = spacing.with_space_after(longer, self.after, space_before)
            if not space_after:
                longer = spacing.with_space_after(longer, self.after + 1, False)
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
            kept = [(node, sentence.empty_nodes[-node - 1]) for node in nodes]
            fewer = following_words(sentence, lambda each: over_empty_nodes(each, kept))
            return _finished(sentence, fewer, {})
        if len(sentence.tokens) == 1:
            raise EditError("A sentence needs at least one word.")
        words = _shifted(sentence, self.node, -1)
        del words[self.node]
        ready = _ready_to_lose(sentence, self.node)
        tokens = [*ready.tokens[: self.node - 1], *ready.tokens[self.node :]]
        return _finished(sentence, _over_words(ready, words, tokens), {self.node: ()})


def _ready_to_lose(sentence: Sentence, word: int) -> Sentence:
    """The sentence with what a word holds for the text around it handed to its neighbours."""
    mwt = spacing.multiword_token_at(sentence, word)
    if mwt and mwt.last - mwt.first > 1:
        if not spacing.is_spelt_out(sentence, mwt):
            return sentence
        forms = [sentence.token(w).form for w in range(mwt.first, mwt.last + 1) if w != word]
        shorter = _checked(mwt.token._replace(form="".join(forms)), mwt.token)
        return spacing.with_surface_token(sentence, word, shorter)
    if mwt:
        other = mwt.first if word == mwt.last else mwt.last
        heir = misc.inheriting(sentence.token(other), mwt.token)
        others = tuple(m for m in sentence.multiword_tokens if m != mwt)
        return replace(sentence, multiword_tokens=others).with_tokens({other: heir})
    token = sentence.token(word)
    if word < len(sentence.tokens):
        heir = misc.inheriting(spacing.surface_token(sentence, word + 1), token, ["NewPar"])
        sentence = spacing.with_surface_token(sentence, word + 1, heir)
    if word > 1 and token.space_after and not spacing.surface_token(sentence, word - 1).space_after:
        heir = misc.taking(spacing.surface_token(sentence, word - 1), misc.SPACING, token)
        sentence = spacing.with_surface_token(sentence, word - 1, heir)
    return sentence


@dataclass(frozen=True)
class SplitWord:
    """Cut a word after `offset` letters. The second part depends on the first."""

    word: int
    offset: int
    label: str = "DEP"
    name: ClassVar[str] = "Split Word"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_word(sentence, self.word)
        check_label(self.label)
        old, second = sentence.token(self.word), self.word + 1
        left, right = old.form[: self.offset], old.form[self.offset :]
        parts = [
            misc.without(old._replace(form=left), misc.TRAILING),
            misc.taking(Token(right, old.xpos, upos=old.upos), misc.TRAILING, old),
        ]
        is_at_space = left[-1:].isspace() or right[:1].isspace()
        if not (is_at_space or spacing.multiword_token_at(sentence, self.word)):
            parts[0] = spacing.with_space(parts[0], False)
        parts = [_checked(part, part._replace(form="")) for part in parts]
        tokens = [*sentence.tokens[: self.word - 1], *parts, *sentence.tokens[self.word :]]
        split = _over_words(sentence, _shifted(sentence, self.word, 1), tokens, {self.word: second})
        if sentence.graph.arcs:
            label = generic_label(self.label, sentence.graph)
            split = Attach(Arc(self.word, second, label)).apply(split)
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
        merged = misc.merged(left, right, sentence.token(kept))
        form = left.form + right.form
        mwt = spacing.multiword_token_at(sentence, self.word)
        if mwt and (mwt.first, mwt.last) == (self.word, second):
            merged, form = misc.inheriting(merged, mwt.token), mwt.token.form
        merged = _checked(merged._replace(form=form), merged)
        tokens = [*sentence.tokens[: self.word - 1], merged, *sentence.tokens[second:]]
        shorter = _over_words(sentence, _shifted(sentence, self.word, -1), tokens)
        return _finished(sentence, shorter, {kept: [_leaf(merged)], lost: ()})


@dataclass(frozen=True)
class SetMultiwordToken:
    """Add or change the multiword token that begins at a word; with no token, remove it."""

    first: int
    last: int
    token: Token | None
    name: ClassVar[str] = "Multiword Token"

    def apply(self, sentence: Sentence) -> Sentence:
        old = next((mwt for mwt in sentence.multiword_tokens if mwt.first == self.first), None)
        if old and self.token and old.last == self.last:
            token = _checked(self.token, old.token)
            return _finished(sentence, spacing.with_surface_token(sentence, self.first, token), {})
        after = spacing.without_multiword_token(sentence, old) if old else sentence
        if self.token:
            if not 1 <= self.first < self.last <= len(sentence.tokens):
                raise EditError("Select two or more neighbouring words for a multiword token.")
            if any(m.first <= self.last and self.first <= m.last for m in after.multiword_tokens):
                raise EditError("Multiword tokens cannot overlap.")
            new = MultiwordToken(self.first, self.last, _checked(self.token))
            after = spacing.with_multiword_token(after, new)
        return _finished(sentence, after, {})


@dataclass(frozen=True)
class InsertEmptyNode:
    after: int
    token: Token
    #: The word that it depends on for now, since UD allows no node that is joined to nothing.
    head: int | None = None
    name: ClassVar[str] = "Insert Empty Node"

    def apply(self, sentence: Sentence) -> Sentence:
        _check_word(sentence, self.after or 1)
        nodes: list[tuple[int | None, EmptyNode]] = [
            (-number, node) for number, node in enumerate(sentence.empty_nodes, 1)
        ]
        nodes.append((None, EmptyNode(self.after, 0, _checked(self.token))))
        nodes.sort(key=lambda pair: pair[1].after)
        longer = over_empty_nodes(sentence, nodes)
        if self.head is not None:
            node = -1 - [old for old, _ in nodes].index(None)
            longer = Attach(Arc(self.head, node, "dep", primary=False)).apply(longer)
        return _finished(sentence, longer, {})
