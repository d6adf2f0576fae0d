"""Rearranging a tree before heads are found: relinking (section 3.4) and small clauses."""

from __future__ import annotations

from arcloom.conversion.nodes import Node, Trace, WorkingTree
from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import STRUCTURAL, symbol

RELINKED = ("*T*", "*ICH*", "*RNR*")


def relink(tree: WorkingTree, scheme: Scheme) -> None:
    """Move each displaced phrase to its trace: *what* to after *see* in *what did you see*."""
    for trace in tree.indices.traces:
        if trace.kind not in RELINKED and trace.kind != "*EXP*":
            continue
        antecedent = tree.indices.antecedent(trace)
        # Of the several sites of a raised right node, the first takes it.
        if antecedent is None or antecedent.trace or not trace.site.parent:
            continue
        if _heads_its_clause(antecedent, scheme):
            continue
        if scheme.has("content-heads") and _leaves_it_to_a_later_site(trace, tree):
            continue
        if trace.kind == "*EXP*":
            antecedent.mark("extraposed")
            antecedent.trace = trace
        elif not antecedent.dominates(trace.site):
            if antecedent.has_words():
                _move(antecedent, trace)
        elif scheme.has("relink-parentheticals") and _lift_parenthetical(antecedent, trace):
            _move(antecedent, trace)


def _leaves_it_to_a_later_site(trace: Trace, tree: WorkingTree) -> bool:
    """In *red [ ] and blue boats* the noun heads its conjunct, so it cannot go to the first."""
    site, parent = trace.site, trace.site.parent
    if trace.kind != "*RNR*" or parent is None:
        return False
    is_dependent = site.category in ("PP", "SBAR") or parent.category in ("VP", "S")
    if is_dependent and site.category != "VP" and "PRD" not in site.symbol.functions:
        return False
    return trace is not [t for t in tree.indices.traces if t.coindex == trace.coindex][-1]


def _heads_its_clause(node: Node, scheme: Scheme) -> bool:
    """A wh-word that heads its clause cannot also depend on a word inside it."""
    clause = node.parent
    if not (node.category.startswith("WH") and clause and clause.category == "SBAR"):
        return False
    return scheme.has("wh-word-heads") or "free-relative" in clause.symbol.marks


def _move(antecedent: Node, trace: Trace) -> None:
    site = trace.site
    antecedent.trace = trace
    if not site.children:
        site.replace_with(antecedent)
        return
    # The site keeps its place, since other traces may point to it.
    own = antecedent.symbol
    if trace.kind == "*T*":
        functions = site.symbol.functions or tuple(f for f in own.functions if f != "TPC")
        site.symbol = symbol(site.category, functions, marks=("filled",))
    else:
        site.symbol = symbol(
            own.category, site.symbol.functions or own.functions, marks=("filled",)
        )
    site.children.clear()
    site.insert(0, antecedent)
    site.trace = trace


def _lift_parenthetical(clause: Node, trace: Trace) -> bool:
    """In *Prices, he said, fell*, put *he said* where the clause that it interrupts was."""
    aside = trace.site.parent
    while aside and aside is not clause and aside.category != "PRN":
        aside = aside.parent
    if aside is None or aside is clause:
        return False
    aside.detach()
    if not clause.has_words():
        clause.insert(0, aside)
        return False
    holder = Node(aside.source, None, symbol(clause.category, clause.symbol.functions), 0)
    clause.replace_with(holder)
    holder.mark("filled")
    holder.insert(0, aside)
    return True


def raise_small_clause_subjects(tree: WorkingTree, guess: bool) -> list[tuple[Node, Node]]:
    """Make *me* an object of *let* in *let me think*. Gives each subject with its clause.

    With `guess`, a subject need not have its function tag.
    """
    raised = []
    for clause in tree.phrases:
        kind = clause.symbol
        if kind.category != "S" or not (parent := clause.parent) or parent.category != "VP":
            continue
        if not STRUCTURAL.issuperset(kind.functions) or kind.marks or clause.trace:
            continue
        subjects = [child for child in clause.children if "SBJ" in child.symbol.functions]
        # Relinking may have moved every child elsewhere.
        if guess and clause.children and not subjects:
            subjects = _untagged_subjects(clause, parent)
        if subjects and not _is_finite(clause) and subjects[0].has_words():
            subject = subjects[0]
            parent.insert(parent.children.index(clause), subject)
            subject.mark("raised")
            raised.append((subject, clause))
    return raised


def _untagged_subjects(clause: Node, parent: Node) -> list[Node]:
    first, *rest = clause.children
    is_set_off = parent.children[parent.children.index(clause) - 1].symbol.is_punctuation
    has_predicate = any(child.children for child in rest)
    is_plain = first.category == "NP" and not first.symbol.functions
    return [first] if is_plain and has_predicate and not is_set_off else []


def _is_finite(clause: Node) -> bool:
    node = clause
    while phrases := [child for child in node.children if child.category == "VP"]:
        node = phrases[0]
        for child in node.children:
            if child.category in ("VBD", "VBZ", "VBP", "MD"):
                return True
            if child.category in ("TO", "VB", "VBG", "VBN"):
                return False
    return False


def move_cleft_clauses(tree: WorkingTree, scheme: Scheme) -> None:
    """Mark *who left* in *it was Kim who left*, and attach it to *Kim* if the scheme says so."""
    for clause in tree.phrases:
        if "CLF" not in clause.symbol.functions:
            continue
        phrase = clause
        while inner := [child for child in phrase.children if child.category == "VP"]:
            phrase = inner[0]
        found = [c for c in phrase.children if c.category == "SBAR" and not c.symbol.functions]
        focus = [child for child in phrase.children if "PRD" in child.symbol.functions]
        if not found:
            continue
        found[-1].mark("cleft")
        if focus and focus[0].children and scheme.switch("clefts") == "focus":
            focus[0].insert(len(focus[0].children), found[-1])
