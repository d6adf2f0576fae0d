"""The way in: `analyse` gives a sentence's f-structure, equations and clashes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

from arcloom.conversion.following import tree_as_corrected
from arcloom.interruption import checkpoint
from arcloom.lfg.grammar.annotation import Annotation
from arcloom.lfg.grammar.corrections import apply_corrections, function_named
from arcloom.lfg.grammar.description import Description
from arcloom.lfg.grammar.equations import Instance
from arcloom.lfg.grammar.extraction import FRAGMENTS, complete, extract
from arcloom.lfg.grammar.resolution import Dependency, Resolver, load_resolver
from arcloom.lfg.grammar.rules import english
from arcloom.lfg.grammar.solver import Solver
from arcloom.lfg.grammar.wellformedness import check
from arcloom.model.fstructure import FStructure
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex, parse_label


class Statement(NamedTuple):
    """An equation, and the address of the tree node that it is on."""

    text: str
    node: int


class Clash(NamedTuple):
    """The second equation was left out, because it gives the attribute another value."""

    attribute: str
    first: Statement
    second: Statement
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass
class LfgAnalysis:
    sentence: Sentence
    root: FStructure
    #: The f-structure of each `TreeIndex` address; punctuation has none.
    of_node: dict[int, FStructure]
    clashes: list[Clash]
    #: What is not connected to the root. It is also shown there, as the set FRAGMENTS.
    fragments: list[FStructure]
    #: Each word's tag at its id.
    tags: list[str]
    annotation: Annotation
    #: For each annotated node, its address in the sentence's own tree, if that has it.
    shown_nodes: Mapping[int, int]
    _description: Description
    _resolved: Sequence[Dependency]

    @property
    def is_sound(self) -> bool:
        """Whether there is one connected f-structure, and no clash."""
        return not (self.clashes or self.fragments)

    def faults(self) -> list[tuple[str, str, frozenset[int]]]:
        """Each clash, incompleteness and incoherence: its kind, a message, and its tree nodes."""
        found = [("clash", str(c), frozenset({c.first.node, c.second.node})) for c in self.clashes]
        for structure in self.root.walk():
            for kind, _, message in structure.violations():
                shown = [self.shown_nodes[n] for n in structure.nodes if n in self.shown_nodes]
                found.append((kind, message, frozenset(shown[:1])))
        return found

    @cached_property
    def of_word(self) -> dict[int, FStructure]:
        words = enumerate(self.annotation.index.words, 1)
        return {word: self.of_node[node] for word, node in words if node in self.of_node}

    @cached_property
    def equations(self) -> dict[int, tuple[str, ...]]:
        """The equations on each node that has any, with those that resolution added."""
        found: dict[int, list[str]] = {}
        # A word's place in its phrase is told before its lexical features.
        for instance in sorted(self._description.instances, key=lambda i: i.up == i.down):
            found.setdefault(instance.down, []).append(self._description.text(instance))
        for dependency in self._resolved:
            if (path := dependency.path()) and dependency.clause.nodes:
                sign = "∈" if path.steps[-1] == "ADJUNCT" else "="
                text = f"(↓ {dependency.trigger}){sign}(↓ {' '.join(path.steps)})"
                found.setdefault(dependency.clause.nodes[0], []).append(text)
        shown = self.shown_nodes
        return {shown[node]: tuple(texts) for node, texts in found.items() if node in shown}


def _places(index: TreeIndex) -> dict[tuple[str, int, int, int], int]:
    """The address of each node, by its category, its words, and how many are alike above it."""
    found: dict[tuple[str, int, int, int], int] = {}
    for address, (node, span) in enumerate(zip(index.nodes, index.spans, strict=True)):
        place = (parse_label(node.label).category, span.start, span.stop)
        found[next(key for n in count() if (key := (*place, n)) not in found)] = address
    return found


def analyse(
    sentence: Sentence, resolver: Resolver | None = None, resolve: bool = True
) -> LfgAnalysis:
    """Annotate the tree and solve the equations. A tree that lags behind its arcs catches up first.

    If the tree has no traces, `resolver` or the shipped one finds its long-distance dependencies.
    Its frames also say which f-structures are incomplete or incoherent.
    """
    checkpoint()
    index = TreeIndex(sentence.tree) if sentence.tree else None
    if index is None or len(index.words) != len(sentence.tokens):
        raise ValueError("An f-structure needs a constituent tree. Parse the sentence first.")
    rules = english()
    named = [arc for arc in sentence.edited_arcs() if function_named(arc, rules)]
    if (tree := tree_as_corrected(sentence, named)) is not sentence.tree:
        own, index = _places(index), TreeIndex(tree)
        shown = {node: own[place] for place, node in _places(index).items() if place in own}
    else:
        shown = {node: node for node in range(len(index.nodes))}
    annotation = Annotation(index, sentence.tokens, rules)
    tags = ["", *(leaf.category for leaf in annotation.leaves[1:])]
    settled = apply_corrections(annotation, sentence)
    description = Description(annotation)
    solver = Solver()
    solver.solve(description.instances)
    of_node = extract(solver, annotation, description.markers)
    root = of_node[annotation.root.address]
    structures = root.walk()
    fragments = _fragments(structures, of_node)
    if fragments:
        root.features[FRAGMENTS] = fragments
        structures = root.walk()
    resolved = []
    # A parser's tree has the traces that its arcs show, and lacks those of unspoken wh-words.
    if resolve and (sentence.probabilities or not annotation.has_traces):
        resolved = (resolver or load_resolver()).resolve(structures, tags, settled)
        of_node.update((node, d.filler) for d in resolved for node in d.filler.nodes)
    if resolve:
        check(structures, tags, resolver or load_resolver())
    complete(structures if root.features else (), annotation)
    clashes = [
        _clash(attribute, first, second, description, annotation, sentence, shown)
        for attribute, first, second in solver.conflicts
    ]
    return LfgAnalysis(
        sentence, root, of_node, clashes, fragments, tags, annotation, shown, description, resolved
    )


def _fragments(connected: list[FStructure], of_node: dict[int, FStructure]) -> list[FStructure]:
    """Not by networkx, whose import would hold up showing a sentence's f-structure."""
    seen = set(connected)
    fragments: list[FStructure] = []
    for structure in of_node.values():
        if structure.words and structure not in seen:
            inside = set(structure.walk())
            fragments = [*(f for f in fragments if f not in inside), structure]
            seen |= inside
    return fragments


def _clash(
    attribute: str,
    first: Instance,
    second: Instance,
    description: Description,
    annotation: Annotation,
    sentence: Sentence,
    shown_nodes: Mapping[int, int],
) -> Clash:
    statements = [Statement(description.text(i), i.down) for i in (first, second)]
    places = []
    for text, node in statements:
        words = [sentence.token(word).form for word in annotation.index.spans[node]]
        more = "…" if len(words) > 5 else ""
        shown = f" “{' '.join(words[:5])}{more}”" if words else ""
        places.append(f"{text} on {annotation.index.nodes[node].label}{shown}")
    message = f"{attribute or 'PRED'} clashes: {places[0]}, and {places[1]}."
    if first == second:
        message = f"The constraint {places[0]} is not met."
    one, other = (Statement(text, shown_nodes.get(node, 0)) for text, node in statements)
    return Clash(attribute, one, other, message)
