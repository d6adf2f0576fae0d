"""Penn trees as the arrays that the network is trained on."""

from __future__ import annotations

import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from arcloom.conversion.converter import Converter
from arcloom.formats.brackets.penn import unescape
from arcloom.interruption import checkpoint
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence
from arcloom.model.tree import Tree
from arcloom.parsing.neural.spans import Span, labelled_spans
from arcloom.parsing.neural.treebank import standardized, with_flat_noun_phrases, with_whole_hyphens
from arcloom.parsing.neural.vocabulary import END, START, Vocabulary, frequent, input_tables

Numbers = NDArray[np.int64]

#: The target of a tag or label too rare to learn; the losses pass over it.
IGNORED = -100
#: Longer trees are mostly lists and tables, and cost quadratic time.
LONGEST = 100


class TrainingSentence(NamedTuple):
    forms: list[str]
    tags: list[str]
    graph: Graph
    spans: dict[Span, str]


class Example(NamedTuple):
    #: Rows of the table of word types, with the start and the end.
    words: Numbers
    #: Tag, head and label of each word.
    columns: Numbers
    #: Dependent, head and label of each secondary arc.
    secondary: Numbers
    #: Start, stop and label of each phrase.
    phrases: Numbers


class Batch(NamedTuple):
    """Examples padded to one length. Arcs and phrases begin with their sentence's number."""

    types: Numbers
    words: Numbers
    lengths: Numbers
    columns: Numbers
    secondary: Numbers
    phrases: Numbers


def analyses(sentence: Sentence, converter: Converter) -> list[TrainingSentence]:
    """What a tree teaches: as it is, with whole hyphenated words, and in the classic style."""
    checkpoint()
    if sentence.tree is None or len(sentence.tokens) > LONGEST:
        return []
    tree = standardized(sentence.tree)
    joined = with_whole_hyphens(tree) or tree
    styles = tree, joined, with_flat_noun_phrases(joined)
    distinct = {style: _analysis(style, converter) for style in dict.fromkeys(styles)}
    return [distinct[style] for style in styles] if len(distinct) > 1 else [distinct[tree]]


def _analysis(tree: Tree, converter: Converter) -> TrainingSentence:
    words = tree.words()
    forms, tags = [unescape(word.word) for word in words], [word.label for word in words]
    return TrainingSentence(forms, tags, converter.graph(tree), labelled_spans(tree))


def build_vocabulary(variants: Sequence[Sequence[TrainingSentence]]) -> Vocabulary:
    """Words are counted once a tree, so that a second variant does not make a rare word common."""
    everything = [analysis for group in variants for analysis in group]
    least = 5 if len(everything) > 1000 else 1
    forms = [
        [*group[0].forms, *(form for form in group[-1].forms if form not in group[0].forms)]
        for group in variants
    ]
    words, suffixes, shapes, characters = input_tables(forms)
    return Vocabulary(
        words,
        suffixes,
        shapes,
        characters,
        frequent((tag for a in everything for tag in a.tags), least),
        frequent((arc.label for a in everything for arc in a.graph.primary.values()), least),
        frequent((arc.label for a in everything for arc in a.graph.secondary), least) or ["DEP"],
        frequent((label for a in everything for label in a.spans.values()), least) or ["X"],
    )


class Encoder:
    """Turns analyses into examples, and examples into batches."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._types: dict[str, int] = {END: 0}
        self._rows = [vocabulary.row(END)]
        tables = vocabulary.tags, vocabulary.labels, vocabulary.secondary_labels, vocabulary.phrases
        self._targets = [{name: number for number, name in enumerate(t)} for t in tables]

    def example(self, analysis: TrainingSentence) -> Example:
        checkpoint()
        tags, labels, secondary_labels, phrases = self._targets
        graph = analysis.graph
        return Example(
            np.array([self._type(form) for form in (START, *analysis.forms, END)]),
            _triples(
                (tags.get(tag, IGNORED), graph.head(w) or 0, labels.get(graph.label(w), IGNORED))
                for w, tag in enumerate(analysis.tags, 1)
            ),
            _triples(
                (arc.dependent, arc.head, secondary_labels.get(arc.label, IGNORED))
                for arc in graph.secondary
            ),
            _triples((*span, phrases.get(name, IGNORED)) for span, name in analysis.spans.items()),
        )

    def _type(self, form: str) -> int:
        if form not in self._types:
            self._types[form] = len(self._rows)
            self._rows.append(self._vocabulary.row(form))
        return self._types[form]

    def batch(self, examples: Sequence[Example]) -> Batch:
        checkpoint()
        lengths = np.array([len(example.columns) for example in examples])
        words = np.zeros((len(examples), lengths.max() + 2), np.int64)
        columns = np.full((len(examples), lengths.max(), 3), IGNORED)
        for row, example in enumerate(examples):
            words[row, : len(example.words)] = example.words
            columns[row, : len(example.columns)] = example.columns
        types, places = np.unique(words, return_inverse=True)
        return Batch(
            np.array([self._rows[number] for number in types]),
            places.reshape(words.shape),
            lengths,
            columns,
            _numbered([example.secondary for example in examples]),
            _numbered([example.phrases for example in examples]),
        )


def _triples(rows: Iterable[tuple[int, int, int]]) -> Numbers:
    return np.array(list(rows), np.int64).reshape(-1, 3)


def _numbered(tables: list[Numbers]) -> Numbers:
    numbers = np.repeat(np.arange(len(tables)), [len(table) for table in tables])
    return np.column_stack([numbers, np.concatenate(tables)])


def by_length(examples: list[Example], words: int, chance: random.Random) -> list[list[Example]]:
    """Shuffled batches of about so many words, each of sentences that are nearly equally long."""
    batches: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda e: len(e.words) + 2 * chance.random()):
        if len(batches[-1]) * len(example.words) >= words:
            batches.append([])
        batches[-1].append(example)
    chance.shuffle(batches)
    return batches
