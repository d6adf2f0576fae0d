"""The annotation algorithm of Cahill et al. (2008), section 2.2."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.lfg.grammar import traces
from arcloom.lfg.grammar.conditions import controlled
from arcloom.lfg.grammar.coordination import (
    CONJUNCTIONS,
    Coordination,
    find_coordination,
    is_preconjunct,
)
from arcloom.lfg.grammar.equations import parse_equations
from arcloom.lfg.grammar.phrases import NOUN_PHRASES, VERBS, Phrase, build_phrases
from arcloom.lfg.grammar.rules import Rules, matches
from arcloom.model.sentence import Token
from arcloom.model.tree import TreeIndex, parse_empty_element

HEAD = parse_equations("↑=↓")
CONJUNCT = parse_equations("↓∈(↑ COORD)")

_SHARED = {
    function: parse_equations(f"(↑ {function})=(↓ {function})")
    for function in ("SUBJ", "OBJ", "OBJ2", "OBL", "COMP", "XCOMP")
}
_PREDICATES = VERBS | {"VP", "S"}
_CONJUNCTION, _PRECONJUNCT = parse_equations("(↑ PRED)='%lemma' (↑ PRECOORD-FORM)=%lemma")
_SUBJECT = parse_equations("(↑ SUBJ)=↓")
_SILENT_PRONOUN = parse_equations("(↓ PRED)='pro'")
_UNDERSTOOD_SUBJECT = parse_equations("{↓=(↑ SUBJ) | }")


class Annotation:
    """A tree with equations on its nodes."""

    def __init__(self, index: TreeIndex, tokens: Sequence[Token], rules: Rules) -> None:
        self.index = index
        self.rules = rules
        self.phrases = build_phrases(index, tokens)
        self.root = self.phrases[0]
        #: Each word's leaf; the first is a stand-in, so that word ids are places.
        self.leaves = [self.root, *(self.phrases[address] for address in index.words)]
        remnants = []
        if len(index.leaves) > len(index.words) or any("=" in n.label for n in index.nodes):
            for address in index.leaves:
                if not self.phrases[address].word:
                    kind, _ = parse_empty_element(index.nodes[address].word)
                    self.phrases[address].lemma = kind
            remnants = traces.link_traces(index, self.phrases)
        self.has_traces = any(phrase.antecedent for phrase in self.phrases)
        for phrase in reversed(self.phrases):
            if phrase.children and phrase.has_content:
                self._annotate(phrase)
        traces.fill_gaps(remnants, rules)

    def _annotate(self, mother: Phrase) -> None:
        coordination = None
        if len(mother.children) > 2:
            self._bracket_numbers(mother)
            if mother.category != "CONJP":
                coordination = find_coordination(mother, self._bracket)
        self._annotate_daughters(mother, coordination)

    def _bracket(self, sisters: list[Phrase], category: str, found: Coordination | None) -> Phrase:
        group = Phrase(0, category)
        group.adopt(sisters)
        self._annotate_daughters(group, found)
        assert group.head
        group.address = group.head.address
        return group

    def _bracket_numbers(self, mother: Phrase) -> None:
        """*$ 30.5 million*: the two words are one number."""
        children = mother.children
        for place in range(len(children) - 2, -1, -1):
            if children[place].category == "CD" == children[place + 1].category:
                pair = children[place : place + 2]
                if pair[1].lemma.isalpha():
                    children[place : place + 2] = [self._bracket(pair, "QP", None)]
                    children[place].parent = mother

    def _annotate_daughters(self, mother: Phrase, coordination: Coordination | None) -> None:
        head = coordination.conjunction if coordination else self._find_head(mother)
        mother.head, mother.lexical, mother.claimed = head, head.lexical, head.claimed
        head.equations = HEAD
        boundary = head
        if coordination:
            mother.conjuncts = coordination.conjuncts
            mother.claimed = frozenset()
            head.equations = (_CONJUNCTION.with_lemma(head.text),)
            boundary = coordination.conjuncts[0]
        side = "left"
        for child in mother.children:
            if child is boundary:
                side = "right"
            if child is head or child.is_displaced or (child.is_punctuation and child.is_overt):
                continue
            if not child.is_overt:
                self._annotate_empty(child, mother, side)
            elif not coordination:
                self._look_up(child, mother, side)
            elif child in coordination.conjuncts:
                is_verbal = child.category in _PREDICATES and controlled(child)
                shares = is_verbal and mother.category in ("VP", "S", *VERBS)
                child.equations = CONJUNCT + _SHARED["SUBJ"] if shares else CONJUNCT
            elif side == "left" and is_preconjunct(child) and not mother.claimed:
                child.equations = (_PRECONJUNCT.with_lemma(child.text),)
                mother.claimed = frozenset({"PRECOORD-FORM"})
            elif side == "left" or child.category not in CONJUNCTIONS:
                self._look_up(child, mother, side)
        if mother.category == "VP" and (conjuncts := mother.conjuncts or head.conjuncts):
            _share_complements(mother, conjuncts)

    def _find_head(self, mother: Phrase) -> Phrase:
        if len(mother.children) == 1:
            return mother.children[0]
        candidates: list[Phrase] = []
        is_nominal = mother.category in NOUN_PHRASES
        after_comma = False
        for child in mother.children:
            # What follows a comma in a noun phrase is likely to be an apposition.
            if child.has_content and not (child.is_displaced or (after_comma and candidates)):
                candidates.append(child)
            elif child.antecedent and (child.category == "VP" or "PRD" in child.functions):
                candidates += [child] if mother.category == "S" else []
            after_comma = is_nominal and child.category in (",", ":", "-LRB-")
        candidates = [c for c in candidates if "TPC" not in c.functions] or candidates
        if mother.category == "SBAR" and len(candidates) > 1:
            candidates = [c for c in candidates if not self._is_complementizer(c)] or candidates
        for from_right, patterns in self.rules.head_searches(mother.category):
            for child in reversed(candidates) if from_right else candidates:
                if matches(patterns, child.category, child.functions):
                    return child
        return (candidates or [child for child in mother.children if child.has_content])[0]

    def _is_complementizer(self, word: Phrase) -> bool:
        """*that* only marks its clause, as *if* does in a question, but *because* heads it."""
        if word.lemma == "if" and word.parent and word.parent.parent:
            return not word.parent.functions and word.parent.parent.category == "VP"
        return word.lemma in self.rules.words["complementizers"]

    def _look_up(self, child: Phrase, mother: Phrase, side: str) -> None:
        for rule in self.rules.rows(mother.category, side, child):
            # A second phrase that is tagged as the subject is an error, and is left to clash.
            is_free = rule.claim not in mother.claimed or "SBJ" in child.functions
            if is_free and rule.applies(child):
                child.equations = rule.equations_for(child)
                if rule.claim:
                    mother.claimed |= {rule.claim}
                return

    def _annotate_empty(self, child: Phrase, mother: Phrase, side: str) -> None:
        assert mother.head
        if traces.is_passive_trace(child, mother.head):
            child.equations = () if child.antecedent else _UNDERSTOOD_SUBJECT
        elif child.antecedent:
            self._look_up(child, mother, side)
        elif "SBJ" in child.functions:
            # It claims nothing, so that a verb above may still control it.
            child.equations = _SUBJECT
        elif child.category.startswith("WH"):
            self._look_up(child, mother, side)
            child.equations += _SILENT_PRONOUN


def _share_complements(mother: Phrase, conjuncts: Sequence[Phrase]) -> None:
    """*smokes and sells herring*: what follows the last verb belongs to each."""
    for function in sorted(mother.claimed.intersection(_SHARED)):
        for conjunct in conjuncts:
            shared = _SHARED[function]
            if function not in conjunct.claimed and shared[0] not in conjunct.equations:
                conjunct.equations += shared
