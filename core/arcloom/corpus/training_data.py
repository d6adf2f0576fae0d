"""A treebank's sentences with every layer that its folder holds for them, to train a parser on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from arcloom.comparison.gold import Gold
from arcloom.formats.problems import Report
from arcloom.formats.reading import Input, expand, files_in, read_sentences
from arcloom.formats.registry import split_name
from arcloom.model.sentence import Sentence

_POINTERS, _SPANS = ".prop", ".gold_conll"


def layered_sentences(
    path: Path, report: Report, format: str | None = None, encoding: str | None = None
) -> Iterator[Sentence]:
    """In a folder, `a.mrg`, `a.conllu`, `a.gold_conll` and `a.prop` give each sentence once."""
    namesakes: defaultdict[tuple[Path, str], list[Input]] = defaultdict(list)
    for source in expand([path], format, encoding):
        namesakes[source.path.parent, split_name(source.path.name)[0]].append(source)
    pointers = {}
    for file in files_in(path) if path.is_dir() and not format else ():
        stem, extension = split_name(file.name)
        sources = namesakes.get((file.parent, stem), [])
        if extension == _POINTERS:
            pointers[file.parent, stem] = file
        elif extension == _SPANS and sources and all(file != each.path for each in sources):
            sources.append(Input(file, encoding=encoding))
    for name, sources in namesakes.items():
        sentences = _joined(read_sentences([source], report) for source in sources)
        roles = Gold([Input(pointers[name])], report) if name in pointers else None
        yield from (roles.with_roles(s, report, set()) if roles else s for s in sentences)


def _joined(files: Iterable[Iterable[Sentence]]) -> list[Sentence]:
    joined: list[Sentence] = []
    for file in files:
        waiting = defaultdict(list)
        for place, sentence in reversed(list(enumerate(joined))):
            waiting[_letters(sentence)].append(place)
        for sentence in file:
            if places := waiting[_letters(sentence)]:
                place = places.pop()
                joined[place] = _with_layers(joined[place], sentence)
            else:
                joined.append(sentence)
    return joined


def _letters(sentence: Sentence) -> tuple[str, ...]:
    """Treebanks spell quotation marks and dashes in their own ways."""
    return tuple("".join(filter(str.isalnum, token.form)) for token in sentence.tokens)


def _with_layers(first: Sentence, second: Sentence) -> Sentence:
    if second.graph.arcs and not first.graph.arcs:
        first, second = second, first
    return replace(
        first,
        id=first.id if first.tree or not second.tree else second.id,
        tree=first.tree or second.tree,
        propositions=first.propositions or second.propositions,
    )
