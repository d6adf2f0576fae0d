"""Lessons as the arrays that the network is trained on."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.parsing.neural.lessons import Lesson, Variants
from arcloom.parsing.neural.pretrained import Pretrained
from arcloom.parsing.neural.spans import categories
from arcloom.parsing.neural.vocabulary import (
    END,
    SECOND,
    START,
    WORD_CLASSES,
    Vocabulary,
    frequent,
    input_tables,
)

Numbers = NDArray[np.int64]

#: The target of what is unknown or too rare to learn; the losses pass over it.
IGNORED = -100


class Example(NamedTuple):
    lesson: Lesson
    #: Rows of the table of word types, with the start and the end.
    words: Numbers
    #: For a pretrained encoder: the pieces, and the first and last one of each of `words`.
    pieces: Numbers
    edges: Numbers
    #: By [one of `WORD_CLASSES`, word].
    classes: Numbers
    #: Two places and a label for each: the primary and secondary arcs of both graphs, then
    #: phrases, then roles. `None` for a layer that is unknown.
    pairs: Sequence[Numbers | None]

    @property
    def size(self) -> int:
        return max(len(self.words), len(self.pieces))


class Pairs(NamedTuple):
    """One layer of a batch."""

    #: The sentences that have it.
    rows: Numbers
    #: A place in `rows`, two places in that sentence, and a label.
    found: Numbers
    #: For each of `rows`, whether its labels and secondary arcs are known too.
    is_whole: NDArray[np.bool_]


class Batch(NamedTuple):
    """Examples padded to one length."""

    types: Numbers
    words: Numbers
    pieces: Numbers
    edges: Numbers
    lengths: Numbers
    habits: NDArray[np.float32]
    classes: Numbers
    graphs: Sequence[tuple[Pairs, Pairs]]
    phrases: Pairs
    roles: Pairs


def _primary(graph: Graph) -> Iterator[Arc]:
    return (arc for arc in graph.primary.values() if arc.head >= ROOT and arc.dependent > ROOT)


def _secondary(graph: Graph) -> Iterator[Arc]:
    """The network makes none for the root or an empty node, and none beside a primary arc."""
    return (a for a in graph.secondary if min(a.ends) > ROOT and graph.head(a.dependent) != a.head)


def _label_tables(graphs: Sequence[Graph], least: int, prefix: str) -> dict[str, list[str]]:
    primary = [arc for graph in graphs for arc in _primary(graph)]
    others = frequent((arc.label for graph in graphs for arc in _secondary(graph)), least)
    at_root = frequent((arc.label for arc in primary if arc.head == ROOT), 1)
    inner = frequent((arc.label for arc in primary if arc.head != ROOT), least)
    labels = frequent((arc.label for arc in primary), least)
    return {
        f"{prefix}labels": labels,
        f"{prefix}secondary_labels": others or labels[:1],
        f"{prefix}root_labels": [label for label in at_root if label in labels],
        f"{prefix}inner_labels": inner,
    }


def build_vocabulary(variants: Sequence[Variants], pretrained: Pretrained | None) -> Vocabulary:
    """Words are counted once a tree, so that a second variant does not make a rare word common."""
    everything = [lesson for group in variants for lesson in group]
    least = 5 if len(everything) > 1000 else 1
    forms = [
        [t.form for t in (*first.tokens, *(t for t in last.tokens if t not in first.tokens))]
        for first, last in ((group[0], group[-1]) for group in variants)
    ]
    words, suffixes, shapes, characters = input_tables(forms)
    tokens = [token for lesson in everything for token in lesson.tokens]
    graphs = [x.graph for x in everything if x.graph and x.has_labels]
    spans = [x.spans for x in everything if x.spans and x.has_functions]
    firsts = [(group[0], p) for group in variants for p in group[0].propositions or ()]
    rolesets: defaultdict[str, list[str]] = defaultdict(list)
    for lesson, proposition in firsts:
        rolesets[lesson.tokens[proposition.predicate - 1].form.lower()].append(proposition.roleset)
    has_features = any(token.feats != "_" for token in tokens)
    tables = {
        "tags": frequent((t.xpos for t in tokens if t.xpos != "_"), least),
        "universal_tags": frequent((t.upos for t in tokens if t.upos != "_"), least),
        "features": frequent((t.feats for t in tokens if t.upos != "_" and has_features), least),
        "phrases": frequent((label for each in spans for label in each.values()), least),
        "predicates": ["no", "yes"] if firsts else [],
        "senses": frequent((p.roleset for _, p in firsts), 1),
        "roles": frequent((a.role for _, p in firsts for a in p.arguments), least),
        **_label_tables(graphs, least, ""),
        **_label_tables([x.second for x in everything if x.second], least, SECOND),
    }
    return Vocabulary(
        [] if pretrained else words,
        suffixes,
        shapes,
        [] if pretrained else characters,
        pieces=pretrained.pieces if pretrained else [],
        is_uncased=bool(pretrained and pretrained.is_uncased),
        attention_heads=pretrained.attention_heads if pretrained else 0,
        rolesets={form: frequent(seen, 1) for form, seen in rolesets.items()},
        **tables,
    )


class _Numbering(dict[str, int]):
    def __init__(self, names: Iterable[str]) -> None:
        super().__init__((name, number) for number, name in enumerate(names))

    def __missing__(self, name: str) -> int:
        return IGNORED


class Encoder:
    """Turns lessons into examples, and examples into batches."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._types: dict[str, int] = {END: 0}
        self._rows = [vocabulary.row(END)]
        labellers = [p + name for p in ("", SECOND) for name in ("labels", "secondary_labels")]
        self._targets: Mapping[str, _Numbering] = {
            name: _Numbering(vocabulary.classes(name))
            for name in (*WORD_CLASSES, *labellers, "phrases", "roles")
        }
        self._chains = _Numbering(map(categories, vocabulary.phrases))

    def example(self, lesson: Lesson) -> Example:
        checkpoint()
        forms, vocabulary = [token.form for token in lesson.tokens], self._vocabulary
        pieces, edges = vocabulary.split(forms) if vocabulary.pieces else ([], [])
        return Example(
            lesson,
            np.array([self._type(form) for form in (START, *forms, END)]),
            np.array(pieces, np.int64),
            np.array(edges, np.int64).reshape(-1, 2),
            np.array(self._classes(lesson), np.int64),
            [
                *self._arcs(lesson.graph, "", lesson.has_labels),
                *self._arcs(lesson.second, SECOND, True),
                self._phrases(lesson),
                self._roles(lesson),
            ],
        )

    def _classes(self, lesson: Lesson) -> list[list[int]]:
        words = range(1, len(lesson.tokens) + 1)
        senses = {p.predicate: p.roleset for p in lesson.propositions or ()}
        is_known = lesson.propositions is not None
        names = {
            "tags": [token.xpos for token in lesson.tokens],
            "universal_tags": [token.upos for token in lesson.tokens],
            "features": ["" if token.upos == "_" else token.feats for token in lesson.tokens],
            "predicates": [("yes" if w in senses else "no") * is_known for w in words],
            "senses": [senses.get(word, "") for word in words],
        }
        return [[self._targets[kind][name] for name in names[kind]] for kind in WORD_CLASSES]

    def _arcs(self, graph: Graph | None, prefix: str, has_labels: bool) -> list[Numbers | None]:
        if graph is None:
            return [None, None]
        labels, others = (self._targets[prefix + name] for name in ("labels", "secondary_labels"))
        primary = ((a.dependent, a.head, labels[a.label * has_labels]) for a in _primary(graph))
        secondary = ((a.dependent, a.head, others[a.label]) for a in _secondary(graph))
        return [_triples(primary), _triples(secondary if has_labels else ())]

    def _phrases(self, lesson: Lesson) -> Numbers | None:
        if lesson.spans is None:
            return None
        numbers = self._targets["phrases"] if lesson.has_functions else self._chains
        return _triples((*span, numbers[name]) for span, name in lesson.spans.items())

    def _roles(self, lesson: Lesson) -> Numbers | None:
        if not lesson.propositions or not self._vocabulary.roles:
            return None
        return _triples(
            (proposition.predicate, head, self._targets["roles"][argument.role])
            for proposition in lesson.propositions
            for argument in proposition.arguments
            for head in argument.heads
        )

    def _type(self, form: str) -> int:
        if form not in self._types:
            self._types[form] = len(self._rows)
            self._rows.append(self._vocabulary.row(form))
        return self._types[form]

    def batch(self, examples: Sequence[Example], habits: Sequence[Sequence[float]]) -> Batch:
        checkpoint()
        words = _padded([example.words for example in examples], 0)
        types, places = np.unique(words, return_inverse=True)
        layers = [_layer(examples, number) for number in range(len(examples[0].pairs))]
        if examples[0].pieces.size:
            # Padding is the end again, so that the backward LSTM begins much as it will in use.
            width = words.shape[1]
            edges = [np.pad(e.edges, ((0, width - len(e.edges)), (0, 0)), "edge") for e in examples]
        else:
            edges = [example.edges for example in examples]
        return Batch(
            np.array([self._rows[number] for number in types]),
            places.reshape(words.shape),
            _padded([example.pieces for example in examples], -1),
            np.array(edges),
            np.array([len(example.words) - 2 for example in examples]),
            np.array(habits, np.float32),
            _padded([example.classes.T for example in examples], IGNORED).transpose(2, 0, 1),
            [(layers[0], layers[1]), (layers[2], layers[3])],
            *layers[4:],
        )


def _triples(rows: Iterable[tuple[int, int, int]]) -> Numbers:
    return np.array(list(rows), np.int64).reshape(-1, 3)


def _padded(tables: Sequence[Numbers], filler: int) -> Numbers:
    shape = (len(tables), max(map(len, tables)), *tables[0].shape[1:])
    padded = np.full(shape, filler, np.int64)
    for row, table in zip(padded, tables, strict=True):
        row[: len(table)] = table
    return padded


def _is_whole(lesson: Lesson, layer: int) -> bool:
    return (lesson.has_labels, True, lesson.has_functions)[layer // 2]


def _layer(examples: Sequence[Example], number: int) -> Pairs:
    given = {row: t for row, e in enumerate(examples) if (t := e.pairs[number]) is not None}
    places = np.repeat(np.arange(len(given)), [len(table) for table in given.values()])
    found = np.concatenate([_triples(()), *given.values()])
    is_whole = np.array([_is_whole(examples[row].lesson, number) for row in given], bool)
    return Pairs(np.array(list(given), np.int64), np.column_stack([places, found]), is_whole)


def by_length(examples: list[Example], words: int, chance: random.Random) -> list[list[Example]]:
    """Shuffled batches of about so many words, each of sentences that are nearly equally long."""
    batches: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda e: e.size + 2 * chance.random()):
        if len(batches[-1]) * example.size >= words:
            batches.append([])
        batches[-1].append(example)
    chance.shuffle(batches)
    return batches
