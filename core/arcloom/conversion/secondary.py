"""Secondary arcs, which make each argument a direct dependent of its verb (section 5)."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from arcloom.conversion.nodes import Node, Trace, WorkingTree
from arcloom.conversion.phrases import PhraseAnalyser
from arcloom.conversion.scheme import Place
from arcloom.conversion.symbols import CLAUSES, symbol
from arcloom.model.graph import Arc
from arcloom.model.tree import parse_label


class Kind(Enum):
    CONTROL = "Control and raising"
    PASSIVE = "Passive"
    EXTRACTION = "Right node raising and other shared gaps"
    CHAIN = "Subject through a verb chain"
    SHARED = "Shared by coordinated verbs"
    RELATIVE = "Relative clause (UD)"
    CONJUNCT = "Repeated for a conjunct (UD)"
    MARKER = "Case or conjunction in the label (UD)"


class SecondaryArc(NamedTuple):
    arc: Arc
    kind: Kind
    #: The phrase that the dependent heads.
    phrase: Node
    trace: Trace | None


_VERBAL = frozenset({"VP", "VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD", "TO"})
_COMPLEMENT_FUNCTIONS = frozenset({"PRD", "CLR", "DTV", "PUT"})


def find_secondary_arcs(
    tree: WorkingTree,
    arcs: list[Arc],
    tops: list[Node],
    raised: list[tuple[Node, Node]],
    analyser: PhraseAnalyser,
) -> list[SecondaryArc]:
    finder = _Finder(tree, arcs, tops, analyser)
    finder.follow_traces()
    for subject, clause in raised:
        finder.give_subject(subject, clause, Kind.CONTROL, None)
    finder.spread_arguments()
    return finder.found


def _is_later_verb(node: Node) -> bool:
    """Whether a node is *sells* in *buys and sells*."""
    return node.category in _VERBAL and node.link is not None and "conjunct" in node.link.roles


def is_subject(site: Node) -> bool:
    """Even where function tags are ignored, an empty subject must not pass for an object."""
    return "SBJ" in (site.symbol.functions or parse_label(site.source.label).functions)


def overt_antecedent(tree: WorkingTree, trace: Trace) -> Node | None:
    for _ in tree.indices.traces:
        antecedent = tree.indices.antecedent(trace)
        if antecedent is None or antecedent.word:
            return antecedent
        onward = [each for each in tree.indices.traces if each.site is antecedent]
        if not onward:
            break
        trace = onward[-1]
    return None


def as_if_overt(
    site: Node, antecedent: Node, arcs: list[Arc], analyser: PhraseAnalyser
) -> tuple[int, str]:
    """The head and label that the antecedent would have at the site of its trace."""
    parent = site.parent
    assert parent
    category = site.category if site.children else antecedent.category
    filler = symbol(category, site.symbol.functions, antecedent.symbol.tag)
    children = [filler if child is site else child.symbol for child in parent.children]
    place = parent.children.index(site)
    for link in analyser.analyse(parent.symbol, *children).links:
        if link.dependent == place:
            return parent.children[link.head].word, link.label
        if link.head == place and parent.children[link.dependent].word == parent.word:
            # The trace would head its phrase, as in *a red [ ] and a blue car*.
            break
    above = arcs[parent.word - 1]
    return above.head, above.label


class _Finder:
    def __init__(
        self, tree: WorkingTree, arcs: list[Arc], tops: list[Node], analyser: PhraseAnalyser
    ) -> None:
        self.found: list[SecondaryArc] = []
        self._tree = tree
        self._arcs = arcs
        self._tops = tops
        self._analyser = analyser
        self._more_heads: dict[int, list[int]] = {}

    def follow_traces(self) -> None:
        """*She tried to leave*, *it was sold*, *bought and sold shares*. Objects go first."""
        traces = self._tree.indices.traces
        for trace in sorted(traces, key=lambda trace: is_subject(trace.site)):
            site, parent = trace.site, trace.site.parent
            if site.word or parent is None or not parent.word or trace.kind in ("*EXP*", "*PPA*"):
                continue
            if (antecedent := overt_antecedent(self._tree, trace)) is None:
                continue
            moved = trace.kind not in ("*", "*PRO*")
            if is_subject(site):
                kind = Kind.EXTRACTION if moved else Kind.CONTROL
                self.give_subject(antecedent, parent, kind, trace)
            else:
                head, label = as_if_overt(site, antecedent, self._arcs, self._analyser)
                self._add(
                    head, antecedent, label, Kind.EXTRACTION if moved else Kind.PASSIVE, trace
                )

    def give_subject(self, subject: Node, clause: Node, kind: Kind, trace: Trace | None) -> None:
        label = self._subject_label(subject)
        for verb, _ in self._main_verbs(clause):
            self._add(verb, subject, label, kind, trace)

    def _subject_label(self, subject: Node) -> str:
        child = symbol("NP", ("SBJ",), subject.symbol.tag)
        roles = frozenset({"before-head"})
        label, _ = self._analyser.labeller.label(Place(child, symbol("S"), symbol("VP"), roles))
        return label

    def spread_arguments(self) -> None:
        """*She has left*, *she came and went*, *she buys and sells shares*."""
        for node in self._tops[1:]:
            link, parent = node.link, node.parent
            if link is None or parent is None:
                continue
            functions = node.symbol.functions
            if "SBJ" in functions and "raised" not in link.roles:
                for verb, is_conjunct in self._main_verbs(parent):
                    self._add(verb, node, link.label, Kind.SHARED if is_conjunct else Kind.CHAIN)
            elif "object" in link.roles or not _COMPLEMENT_FUNCTIONS.isdisjoint(functions):
                for sibling in parent.children:
                    if _is_later_verb(sibling) and "conjunct" not in link.roles:
                        for verb, _ in self._main_verbs(sibling):
                            self._add(verb, node, link.label, Kind.SHARED)

    def _main_verbs(self, phrase: Node) -> Iterator[tuple[int, bool]]:
        """The words at the ends of a phrase's verb chains, and whether each is a later conjunct."""
        stack = [(phrase, False)]
        while stack:
            node, is_conjunct = stack.pop()
            chained = False
            conjuncts = []
            for child in node.children:
                if not child.word:
                    continue
                if child.link and "conjunct" in child.link.roles:
                    if child.category in _VERBAL:
                        conjuncts.append((child, True))
                        # A conjunction that heads the verbs is no verb itself.
                        chained |= "first-conjunct" in child.link.roles
                elif child.category == "VP" and (node.category == "VP" or node.category in CLAUSES):
                    chained = True
                    stack.append((child, is_conjunct))
            stack += conjuncts
            # A bare *to*, as in *we hope to*, is no verb.
            if not chained and node.word and not any(c.category == "TO" for c in node.children):
                yield node.word, is_conjunct

    def _add(
        self, head: int, phrase: Node, label: str, kind: Kind, trace: Trace | None = None
    ) -> None:
        """Add an arc, unless the two words are joined already or it would close a cycle.

        The search is our own, because networkx would slow every conversion.
        """
        word = phrase.word
        if not head or self._arcs[word - 1].head == head or head in self._more_heads.get(word, ()):
            return
        seen = set()
        stack = [head]
        while stack:
            above = stack.pop()
            if above == word:
                return
            if above and above not in seen:
                seen.add(above)
                stack += [self._arcs[above - 1].head, *self._more_heads.get(above, ())]
        self._more_heads.setdefault(word, []).append(head)
        self.found.append(SecondaryArc(Arc(head, word, label, False), kind, phrase, trace))
