"""Editing trees that have pointers, and seeing what the updated pointers say."""

from dataclasses import replace
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.reading import Input
from arcloom.roles.boundaries import retrieve
from arcloom.roles.head_words import with_heads
from arcloom.roles.pointer_writing import updated_pointers
from arcloom.roles.pointers import read_instances, resolve
from tests.formats.random_edits import blocks_of, rewritten_file, sentences_by_block


def with_roles(trees, pointers, stem="t"):
    """The blocks of a tree file, and its converted sentences with their roles. All must fit."""
    problems = []
    instances = read_instances([Input(Path(f"{stem}.prop"), text=pointers)], problems.append)
    blocks, converter = blocks_of(trees, f"{stem}.mrg", "mrg"), Converter(load_scheme())
    sentences = {}
    for n, sentence in sentences_by_block(blocks).items():
        sentence = converter.convert(sentence)
        found = resolve(sentence.tree, instances.pop(sentence.id, []), problems.append)
        sentences[n] = replace(sentence, propositions=with_heads(sentence.graph, found))
    assert not [p for p in problems if not p.is_warning and "does not fit" in p.cause]
    assert not [name for name in instances if name.startswith(f"{stem}-")]
    return blocks, sentences


def saved(blocks, sentences, now, pointers, stem="t"):
    """The new tree file, the new pointer file, and what was reported."""
    changes = {
        blocks[n].number: (sentences[n], new) for n, new in now.items() if new != [sentences[n]]
    }
    told = []
    updated = updated_pointers(pointers, f"{stem}.prop", stem, changes, told.append)
    return rewritten_file(blocks, now), updated, told


def spans(sentence):
    """For each predicate its roleset and spans; a corrected argument's is retrieved."""
    found = {}
    for proposition in sentence.propositions:
        retrieved = {b.argument: b.words for b in retrieve(sentence, proposition)}
        arguments = [
            (a.role, tuple(sorted(a.span or retrieved[a] or a.heads)))
            for a in proposition.arguments
        ]
        found[proposition.predicate] = proposition.roleset, sorted(arguments)
    return found
