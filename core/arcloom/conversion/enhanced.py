"""UD's enhanced arcs for a conversion: from traces where the tree has them, and else guessed."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.conversion.nodes import Node, Trace, WorkingTree
from arcloom.conversion.phrases import PhraseAnalyser
from arcloom.conversion.secondary import (
    Kind,
    SecondaryArc,
    as_if_overt,
    is_subject,
    overt_antecedent,
)
from arcloom.english.guesses import universal_tokens
from arcloom.model.enhanced_arcs import CONTROLLED
from arcloom.model.enhancing import Enhancement, enhancements
from arcloom.model.graph import Arc, Graph

_KINDS = {
    Enhancement.MARKER: Kind.MARKER,
    Enhancement.CONTROL: Kind.CONTROL,
    Enhancement.RELATIVE: Kind.RELATIVE,
    Enhancement.SHARED: Kind.SHARED,
    Enhancement.CONJUNCT: Kind.CONJUNCT,
}
_UNDERSTOOD_SUBJECTS = ("*", "*PRO*")


def find_enhanced_arcs(
    tree: WorkingTree, arcs: list[Arc], tops: list[Node], analyser: PhraseAnalyser
) -> tuple[list[SecondaryArc], frozenset[int] | None]:
    """The secondary arcs, and the words whose primary arcs they stand in for."""
    basic = Graph(len(arcs), tuple(arcs))
    known = dict(_understood(tree, arcs, analyser))
    tokens = universal_tokens(tree.holder.source, basic)
    graph, kinds = enhancements(tokens, basic, [*known, *_shared_complements(tops)])
    traces = {arc.ends: trace for arc, trace in known.items()}
    free = _clauses_without_controller(tree)
    found = [
        SecondaryArc(arc, _KINDS[kind], tops[arc.dependent], traces.get(arc.ends))
        for arc, kind in kinds.items()
        if not (kind is Enhancement.CONTROL and arc.head in free)
    ]
    return found, graph.unlisted


def _understood(
    tree: WorkingTree, arcs: list[Arc], analyser: PhraseAnalyser
) -> Iterator[tuple[Arc, Trace]]:
    for trace in tree.indices.traces:
        site, parent = trace.site, trace.site.parent
        if site.word or parent is None or not parent.word:
            continue
        antecedent = overt_antecedent(tree, trace)
        if trace.kind in _UNDERSTOOD_SUBJECTS:
            if antecedent and is_subject(site) and arcs[parent.word - 1].label == "xcomp":
                subject = "csubj" if "clausal" in antecedent.symbol.marks else "nsubj"
                label = subject + ":pass" * ("passive" in parent.symbol.marks) + CONTROLLED
                yield Arc(parent.word, antecedent.word, label, False), trace
        elif trace.kind in ("*T*", "*RNR*"):
            # A relative clause that has no relative word is about the noun above it.
            antecedent = antecedent or _modified_noun(tree.indices.antecedent(trace), arcs)
            if antecedent and not antecedent.dominates(site):
                head, label = as_if_overt(site, antecedent, arcs, analyser)
                if head and head != antecedent.word:
                    yield Arc(head, antecedent.word, label, False), trace


def _modified_noun(operator: Node | None, arcs: list[Arc]) -> Node | None:
    clause = operator.parent if operator else None
    if not (clause and clause.word and clause.parent):
        return None
    noun, _, label, _ = arcs[clause.word - 1]
    sisters = clause.parent.children if label == "acl:relcl" else ()
    return next((sister for sister in sisters if sister.word == noun), None)


def _shared_complements(tops: list[Node]) -> Iterator[Arc]:
    """*said and believed [that it floats]*: it stands outside the brackets of both verbs."""
    for node in tops[1:]:
        link, parent = node.link, node.parent
        if link and parent and link.label in ("obj", "iobj", "ccomp", "xcomp"):
            for sister in parent.children:
                is_conjunct = sister.link and "conjunct" in sister.link.roles
                if is_conjunct and sister.link and sister.link.head == link.head:
                    yield Arc(sister.word, node.word, link.label, False)


def _clauses_without_controller(tree: WorkingTree) -> set[int]:
    """*we advise [* leaving]*: Penn gives no index to a subject that means anybody."""
    if not tree.indices.traces:
        return set()
    return {
        phrase.parent.word
        for phrase in tree.phrases
        if phrase.parent
        and phrase.source.children[0].word in _UNDERSTOOD_SUBJECTS
        and phrase.source.children[0].is_empty_element
        and not any(trace.site is phrase for trace in tree.indices.traces)
        and is_subject(phrase)
    }
