"""Traces and coindexation, which become re-entrancies."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.lfg.grammar.phrases import VERBS, Phrase
from arcloom.lfg.grammar.rules import Rules
from arcloom.model.coindexation import GAP
from arcloom.model.tree import WRAPPERS, Tree, TreeIndex, parse_label
from arcloom.model.tree_edits import rebuilt

#: What these stand for is interpreted where they are, and not where it is pronounced.
_DISPLACING = frozenset({"*ICH*", "*RNR*"})
#: An extraposed clause is a complement where it stands; the second of two attachments is unused.
_UNLINKED = frozenset({"*EXP*", "*PPA*"})


def link_traces(index: TreeIndex, phrases: Sequence[Phrase]) -> list[tuple[Phrase, Phrase]]:
    """Give each trace's phrase its antecedent. Returns gapping's remnants with their models."""
    remnants = []
    for address, target, kind in index.coindexed():
        trace, antecedent = phrases[address], phrases[target]
        if kind == GAP:
            remnants.append((trace, antecedent))
        elif kind not in _UNLINKED:
            if kind in _DISPLACING:
                if antecedent.dominates(trace) or not _may_leave(antecedent):
                    continue
                antecedent.is_displaced = True
            # In *…, she said 0 T* the whole SBAR is the trace, but a clause is not its subject.
            while trace.parent and not trace.parent.is_overt and "SBJ" not in trace.functions:
                trace = trace.parent
                trace.antecedent = antecedent
    return remnants


def _may_leave(phrase: Phrase) -> bool:
    sisters = phrase.parent.children if phrase.parent else []
    return any(s is not phrase and s.has_content and not s.is_displaced for s in sisters)


def is_passive_trace(phrase: Phrase, head: Phrase) -> bool:
    """*was drawn \\**: LFG has the passive in the lexicon, so this object is the subject."""
    return (
        phrase.category == "NP"
        and not phrase.functions
        and head.category in VERBS
        and len(phrase.children) == 1
        and phrase.children[0].lemma == "*"
    )


def fill_gaps(remnants: Sequence[tuple[Phrase, Phrase]], rules: Rules) -> None:
    """*Mira ordered tea, and Tomas cocoa*: the verb is repeated, and remnants copy their models."""
    for remnant, model in remnants:
        clause = remnant.parent
        if clause is None or clause.head is not remnant or model.parent is None:
            continue
        verb = model.parent.lexical
        if verb.category not in VERBS or verb is model.lexical or clause.parent is None:
            continue
        for other, its_model in remnants:
            if other.parent is clause and its_model.maximal() is its_model and its_model.equations:
                other.equations = its_model.equations
        clause.head, clause.lexical = None, verb
        clause.extra += tuple((equation, clause) for equation in rules.macro(verb))


def without_traces(tree: Tree) -> Tree:
    """The tree as a parser would give it: function tags, but no empty elements or indices."""

    def bare(address: int, node: Tree) -> Sequence[Tree]:
        if node.is_empty_element:
            return ()
        if not node.children or node.label in WRAPPERS:
            return (node,)
        label = parse_label(node.label)
        return (Tree("-".join((label.category, *label.functions)), node.children),)

    index = TreeIndex(tree)
    return rebuilt(index, bare) if index.words else tree
