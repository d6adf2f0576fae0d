"""Where a wh-phrase is understood, in a tree that has no trace for it (`guess-traces = yes`)."""

from __future__ import annotations

from arcloom.conversion.content.preparing import child_of, verb_of, verb_phrases
from arcloom.conversion.nodes import Node, WorkingTree
from arcloom.conversion.scheme import Scheme
from arcloom.conversion.symbols import CLAUSES, symbol

_UNDER_WH = {"WHNP": "NP", "WHPP": "PP", "WHADVP": "ADVP", "WHADJP": "ADJP"}
#: A phrase to move into, the place there, and the function tags of that place.
Site = tuple[Node, int, tuple[str, ...]]


def guess_traces(tree: WorkingTree, scheme: Scheme) -> None:
    for phrase in tree.phrases:
        parent = phrase.parent
        if phrase.category not in _UNDER_WH or phrase.trace or parent is None:
            continue
        is_fronted = parent.category in ("SBAR", "SBARQ") and phrase.has_words()
        clause = child_of(parent, *CLAUSES)
        if not (is_fronted and clause) or "free-relative" in parent.symbol.marks:
            continue
        parent.mark("relative")
        if found := _site(phrase, clause, scheme):
            holder, place, functions = found
            kind = symbol(_UNDER_WH[phrase.category], functions, marks=("filled", "guessed"))
            site = Node(phrase.source, None, kind, 0)
            site.insert(0, phrase)
            holder.insert(place, site)


def _site(phrase: Node, clause: Node, scheme: Scheme) -> Site | None:
    while True:
        chain = list(verb_phrases(clause))
        last = chain[-1]
        verb, end = verb_of(last), len(last.children)
        has_subject = child_of(clause, "NP") is not None
        is_infinitive = len(chain) > 1 and chain[1].children[0].category == "TO"
        if phrase.category == "WHNP":
            if not (has_subject or is_infinitive):
                return clause, 0, ("SBJ",)
            if stranded := _stranded(chain):
                return stranded, len(stranded.children), ()
        if verb and verb.symbol.word in scheme.listed("copulas") and _lacks_predicate(last, verb):
            return last, end, ("PRD",)
        if phrase.category != "WHNP" or verb is None:
            return None
        nouns = [c for c in last.children[last.children.index(verb) :] if c.category == "NP"]
        inner = None if nouns else child_of(last, "SBAR")
        if not (inner and inner.children[0].category == "S"):
            return last, last.children.index((nouns or [verb])[0]) + 1, ()
        clause = inner.children[0]


def _stranded(chain: list[Node]) -> Node | None:
    """The *of* in *which we spoke of*."""
    for node in chain[-1].walk():
        if node.category == "PP" and all(not child.children for child in node.children):
            return node
    return None


def _lacks_predicate(phrase: Node, verb: Node) -> bool:
    nouns = [child for child in phrase.children if child.category == "NP"]
    has_noun = len(nouns) > (phrase.category != "VP")
    is_existential = "existential" in verb.symbol.marks
    return not (has_noun or is_existential or child_of(phrase, "ADJP", "UCP", "PP", "SBAR"))
