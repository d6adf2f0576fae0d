"""Levels 1 to 3 of UD's rules for one sentence, but for the shape of its basic tree."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.corpus.validation.cells import check_cells
from arcloom.corpus.validation.enhanced import check_enhanced
from arcloom.corpus.validation.expressions import check_expressions
from arcloom.corpus.validation.features import check_features
from arcloom.corpus.validation.findings import Finding
from arcloom.corpus.validation.function_words import check_function_words
from arcloom.corpus.validation.labels import check_labels
from arcloom.corpus.validation.metadata import check_metadata
from arcloom.corpus.validation.punctuation import check_punctuation
from arcloom.corpus.validation.relations import check_relations
from arcloom.corpus.validation.text import check_text
from arcloom.corpus.validation.treebank import Treebank
from arcloom.model.sentence import Sentence


def validate(
    sentence: Sentence, treebank: Treebank, following: Sentence | None = None
) -> Iterator[Finding]:
    """`treebank` has learnt from this sentence too, and `following` is the next in its file."""
    graph = sentence.graph
    if treebank.enhanced and not (graph.arcs or sentence.original):
        yield Finding("no arcs", (), "The sentence has no arcs yet.")
    yield from check_cells(sentence)
    yield from check_features(sentence, treebank.has_features)
    yield from check_labels(sentence)
    # In a cycle nothing is above or below anything else.
    if not graph.in_cycles():
        yield from check_relations(sentence)
        yield from check_function_words(sentence)
        yield from check_expressions(sentence, treebank.has_features)
    if graph.is_tree():
        yield from check_punctuation(sentence)
    yield from check_enhanced(sentence, treebank)
    yield from check_text(sentence, treebank.is_conllu)
    yield from check_metadata(sentence, treebank.is_conllu, following)
