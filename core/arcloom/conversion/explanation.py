"""Why this arc? The rules, nodes and trace behind each arc of a conversion."""

from __future__ import annotations

from typing import NamedTuple

from arcloom.conversion import empty_elements
from arcloom.conversion.converter import Converter, Derivation
from arcloom.conversion.nodes import Node, Trace
from arcloom.conversion.secondary import Kind
from arcloom.model.coindexation import GAP
from arcloom.model.graph import Arc
from arcloom.model.tree import Tree, TreeIndex, parse_label

_SECONDARY_REASONS = {
    Kind.CONTROL: "the understood subject of a clause (control or raising)",
    Kind.PASSIVE: "the understood object of a passive",
    Kind.EXTRACTION: "a further place where a displaced phrase is understood",
    Kind.CHAIN: "the subject, handed down a chain of auxiliaries to the main verb",
    Kind.SHARED: "an argument that coordinated verbs share",
    Kind.RELATIVE: "the noun takes its place in the relative clause, and its pronoun refers to it",
    Kind.CONJUNCT: "a later conjunct has the same head as the first",
    Kind.MARKER: "the primary arc, with its preposition or conjunction in the label",
}


class Reason(NamedTuple):
    head_rule: str
    label_rule: str
    #: Empty if no trace is involved.
    trace: str
    #: The addresses of the tree nodes concerned.
    nodes: frozenset[int]
    #: None for a primary arc.
    kind: Kind | None = None


class Explanation:
    """One tree's conversion, laid open."""

    def __init__(self, converter: Converter, index: TreeIndex) -> None:
        self._addresses = {id(node): address for address, node in enumerate(index.nodes)}
        self._index = index
        self._ignores_functions = converter.scheme.has("ignore-function-tags")
        self._derivation: Derivation = converter.derive(index.nodes[0])
        self.reasons = {arc: self._primary(arc) for arc in self._derivation.primary}
        for arc, kind, phrase, trace in self._derivation.secondary:
            why = _SECONDARY_REASONS[kind]
            nodes = self._nodes(phrase.source, index.nodes[index.words[arc.head - 1]])
            label = f"{arc.label} is the label that {phrase.source.label} would have there"
            if converter.enhances:
                label = f"{arc.label} is the label that enhanced UD has for this"
            self.reasons[arc] = Reason(why, label, _describe(trace), nodes | self._of(trace), kind)
        if converter.scheme.has("keep-empty-elements"):
            for leaf, _, arc in empty_elements.elements_of(index.nodes[0], converter):
                label = f"{arc.label} is the label that a word would have there"
                self.reasons[arc] = Reason(empty_elements.REASON, label, "", self._nodes(leaf))

    def _nodes(self, *sources: Tree) -> frozenset[int]:
        return frozenset(self._addresses[id(source)] for source in sources)

    def _of(self, trace: Trace | None) -> frozenset[int]:
        return self._nodes(trace.element.source) if trace else frozenset()

    def _primary(self, arc: Arc) -> Reason:
        node: Node = self._derivation.tops[arc.dependent]
        link, parent = node.link, node.parent
        assert link and parent
        nodes = self._nodes(node.source) | self._of(node.trace)
        head_rule = link.head_reason
        if arc.head:
            sibling = parent.children[link.head]
            if sibling.word == arc.head:
                nodes |= self._nodes(parent.source, sibling.source)
                head_rule = f"in {parent.source.label}, {head_rule}"
            else:
                nodes |= self._nodes(self._index.nodes[self._index.words[arc.head - 1]])
        if "guessed" in node.symbol.marks:
            head_rule += "; the tree has no trace, so this place is a guess (guess-traces = yes)"
        if node.trace and node.trace.site is node and node.trace.kind != GAP:
            nodes |= self._nodes(*(child.source for child in node.children))
        rule = link.label_rule
        label_rule = f"the scheme’s rule “{rule.text}” (line {rule.line})"
        if "@" in rule.label:
            label_rule = f"the function tag of {node.source.label}, by {label_rule}"
        elif self._ignores_functions and parse_label(node.source.label).functions:
            label_rule += ", as function tags are ignored (ignore-function-tags = yes)"
        return Reason(head_rule, label_rule, _describe(node.trace), nodes)


def _describe(trace: Trace | None) -> str:
    if trace is None:
        return ""
    return f"gap index ={trace.coindex}" if trace.kind == GAP else f"{trace.kind}-{trace.coindex}"


def head_words(index: TreeIndex, converter: Converter) -> list[int]:
    """For each node the word that heads it where it stands, ignoring traces; 0 if it is empty."""
    heads = [0, *(arc.head for arc in converter.without_traces.derive(index.nodes[0]).primary)]
    found = [0] * len(index.nodes)
    for address in reversed(range(len(index.nodes))):
        span = index.spans[address]
        candidates = [found[child] for child in index.children[address]] or list(span)
        outward = [word for word in candidates if word and heads[word] not in span]
        # A raised subject leaves its clause too, but the predicate after it is the head.
        is_small_clause = index.nodes[address].label.startswith("S") and len(outward) > 1
        found[address] = outward[-1 if is_small_clause else 0] if outward else 0
    return found
