"""*ferry/barge* as three words, for `split-slashes = yes`."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from arcloom.conversion.converter import Converter
from arcloom.conversion.empty_elements import with_unmarked_arcs
from arcloom.english.lemmas import lemma
from arcloom.formats.brackets.penn import unescape
from arcloom.model import spacing
from arcloom.model.comments import with_fresh_tree
from arcloom.model.graph import ROOT, Arc
from arcloom.model.proposition import Proposition
from arcloom.model.renumbering import over_words
from arcloom.model.sentence import MAX_WORDS, Sentence, Token
from arcloom.model.tree import Tree, TreeIndex
from arcloom.model.tree_edits import substitute

_SLASH = re.compile(r"(\\?/)")
#: Fractions, dates, addresses and abbreviations such as *w/o* have parts that are no words.
_WORD = re.compile(r"(?=.*[^\W\d_].*[^\W\d_])\w[\w'’-]*\.?")


class Split(NamedTuple):
    #: It has the word's tag as its category, so that the head rules rank it as they did the word.
    phrase: Tree
    #: Among its words, counted from 1.
    arcs: list[Arc]

    @property
    def head(self) -> int:
        return next(arc.dependent for arc in self.arcs if arc.head == ROOT)


def splits_of(sentence: Sentence, converter: Converter) -> dict[int, Split]:
    """By word id. The parts of a word are a coordination, with the slash as its conjunction."""
    if sentence.tree is None or not any("/" in token.form for token in sentence.tokens):
        return {}
    splits = {}
    for word, leaf in enumerate(sentence.tree.words(), 1):
        parts = _SLASH.split(leaf.word)
        if len(parts) > 1 and leaf.label != "ADD" and all(map(_WORD.fullmatch, parts[::2])):
            leaves = [Tree("CC" if n % 2 else leaf.label, (), p) for n, p in enumerate(parts)]
            phrase = Tree(leaf.label, leaves)
            splits[word] = Split(phrase, converter.surface(phrase)[1])
    return splits


def _tokens(token: Token, split: Split, notes_spacing: bool) -> list[Token]:
    tokens = []
    for number, leaf in enumerate(split.phrase.children, 1):
        form, is_slash = unescape(leaf.word), number % 2 == 0
        part = Token(form, leaf.label) if is_slash else token._replace(form=form)
        if token.lemma != "_":
            part = part._replace(lemma=lemma(form, leaf.label))
        if token.upos != "_" and is_slash:
            part = part._replace(upos="CCONJ")
        if number < len(split.phrase.children):
            part = spacing.with_space(part._replace(misc="_"), not notes_spacing)
        tokens.append(part)
    return tokens


def with_slashes_split(sentence: Sentence, converter: Converter, notes_spacing: bool) -> Sentence:
    """The part that heads the others takes over the arcs and the roles of the whole word."""
    splits = splits_of(sentence, converter)
    if sentence.tree is None or not splits:
        return sentence
    tokens: list[Token] = []
    arcs: list[Arc] = []
    heads, parts = {}, {}
    for word, token in enumerate(sentence.tokens, 1):
        start, split = len(tokens), splits.get(word)
        tokens += _tokens(token, split, notes_spacing) if split else [token]
        heads[word] = start + (split.head if split else 1)
        parts[heads[word]] = range(start + 1, len(tokens) + 1)
        inner = [arc for arc in split.arcs if arc.head != ROOT] if split else []
        arcs += [Arc(start + arc.head, start + arc.dependent, arc.label) for arc in inner]
    if len(tokens) > MAX_WORDS:
        return sentence

    def widened(propositions: tuple[Proposition, ...]) -> tuple[Proposition, ...]:
        return tuple(
            p._replace(
                arguments=tuple(
                    a._replace(span=tuple(w for head in a.span for w in parts[head]))
                    for a in p.arguments
                )
            )
            for p in propositions
        )

    index = TreeIndex(sentence.tree)
    tree = substitute(index, {index.words[w - 1]: [split.phrase] for w, split in splits.items()})
    longer = with_unmarked_arcs(over_words(sentence, heads, tokens), arcs)
    original = longer.original
    original = original and original._replace(propositions=widened(original.propositions))
    return with_fresh_tree(
        replace(longer, tree=tree, propositions=widened(longer.propositions), original=original)
    )
