"""From roles to pointers: the nodes for some words, and a new line for a predicate."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from arcloom.formats.banks.propbank import Pointer, parse_instance
from arcloom.formats.blocks import Block, Source
from arcloom.formats.problems import FormatError
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence
from arcloom.model.tree import WRAPPERS, TreeIndex
from arcloom.roles.boundaries import retrieve
from arcloom.roles.pointer_text import Entry, PointerLine
from arcloom.roles.pointers import is_disfluency_mark, misfit

Tell = Callable[[str], object]


def pointer_to(index: TreeIndex, address: int) -> Pointer:
    height = 0
    while index.children[address]:
        address, height = index.children[address][0], height + 1
    if height and is_disfluency_mark(index, address):
        height -= 1
    return Pointer(index.leaves.index(address), height)


def covering(index: TreeIndex, leaves: Collection[int]) -> list[int]:
    """The fewest, highest nodes over these leaves and over no other word."""
    above = {node for leaf in leaves for node in (leaf, *index.ancestors(leaf))}
    found = []
    stack = [0]
    while stack:
        address = stack.pop()
        if address not in above:
            continue
        node = index.nodes[address]
        is_wrapper = node.label in WRAPPERS and node.children
        if not is_wrapper and all(index.words[w - 1] in leaves for w in index.spans[address]):
            found.append(address)
        else:
            stack.extend(reversed(index.children[address]))
    return found


def pointers_to_words(index: TreeIndex, words: Iterable[int]) -> list[Pointer]:
    leaves = {index.words[word - 1] for word in words}
    return [pointer_to(index, address) for address in covering(index, leaves)]


def has_own_span(argument: Argument) -> bool:
    """Whether an argument's span still goes with its head words."""
    return bool(argument.span) and set(argument.heads).issubset(argument.span)


def writable_arguments(
    sentence: Sentence, proposition: Proposition, report: Tell
) -> list[tuple[Argument, frozenset[int]]]:
    """Each argument that a line can hold, with its words."""
    retrieved = {}
    if not all(map(has_own_span, proposition.arguments)):
        retrieved = {found.argument: found.words for found in retrieve(sentence, proposition)}
    writable = []
    for argument in proposition.arguments:
        words = frozenset(argument.span)
        if not has_own_span(argument):
            words = retrieved.get(argument) or frozenset(argument.heads)
        entry = Entry(argument.role, ())
        if entry.is_link or entry.is_predicate or argument.role.split() != [argument.role]:
            why = "a pointer file cannot have a role of that name"
        elif not words:
            why = "it has no words"
        else:
            writable.append((argument, words))
            continue
        report(f"{sentence.id}: {argument.role} of {proposition.roleset} was left out: {why}.")
    return writable


def with_entry(entries: list[Entry], entry: Entry) -> list[Entry]:
    """The entries with one more, before the first that begins later in the sentence."""

    def start(entry: Entry) -> int:
        return min(pointer.terminal for _, pointer in entry.pointers)

    later = (place for place, other in enumerate(entries) if start(other) > start(entry))
    place = next(later, len(entries))
    return [*entries[:place], entry, *entries[place:]]


def new_line(
    model: PointerLine,
    sentence: Sentence,
    index: TreeIndex,
    tree_number: int,
    proposition: Proposition,
    report: Tell,
) -> PointerLine:
    """A line for a proposition, in the dialect of `model`."""
    leaf = index.words[proposition.predicate - 1]
    predicate = pointer_to(index, leaf)
    entries = [
        model.entry(argument.role, pointers_to_words(index, words))
        for argument, words in writable_arguments(sentence, proposition, report)
    ]
    line = model.as_model().with_roleset(proposition.roleset, index.nodes[leaf].label)
    entries = with_entry(entries, model.entry("rel", [predicate]))
    return replace(line.at(tree_number, predicate.terminal), entries=tuple(entries))


def fits(line: PointerLine, sentence: Sentence, index: TreeIndex, report: Tell) -> bool:
    """Whether a line will be read. One that does not fit would spoil all those of its tree."""
    try:
        why = misfit(index, parse_instance(Block(Source("", "", "prop"), 1, 1, str(line))))
    except FormatError:
        why = "its roleset cannot stand in a pointer file"
    if why:
        report(f"{sentence.id}: the line “{str(line).strip()}” was left out: {why}.")
    return not why
