"""Renews the shipped shift-reduce model: python packaging/train_shift_reduce.py masc/train"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.english.lemmas import lemma
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.problems import ignore
from arcloom.formats.reading import expand, read_sentences
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.neural.treebank import standardized, with_whole_hyphens
from arcloom.parsing.shift_reduce.training import MaxentSettings, train_maxent
from arcloom.parsing.shipped import shipped_model


def sentences(folder: str) -> Iterator[Sentence]:
    """With Penn's tags for punctuation, and hyphenated words whole as Arcloom reads text."""
    converter = Converter(load_scheme())
    for sentence in read_sentences(expand([Path(folder)], "mrg"), ignore):
        if sentence.tree:
            tree = standardized(sentence.tree)
            tree = with_whole_hyphens(tree) or tree
            words = [(unescape(leaf.word), leaf.label) for leaf in tree.words()]
            tokens = tuple(Token(form, tag, lemma(form, tag)) for form, tag in words)
            yield Sentence(sentence.id, tokens, converter.graph(tree))


if __name__ == "__main__":
    (general,) = sys.argv[1:]
    train_maxent(sentences(general), shipped_model("shift-reduce"), MaxentSettings(small=True))
