"""How the user's arcs count: one that the tree has not followed overrides its phrase's equation.

Everything else still comes from the tree. docs/f-structures.md gives the rules with examples.
"""

from __future__ import annotations

from typing import NamedTuple

from arcloom.conversion.following import converter_for
from arcloom.lfg.grammar.annotation import CONJUNCT, Annotation
from arcloom.lfg.grammar.conditions import finite
from arcloom.lfg.grammar.coordination import CONJUNCTIONS
from arcloom.lfg.grammar.equations import Equation, Instance, Kind, parse_equations
from arcloom.lfg.grammar.phrases import VERBS, Phrase
from arcloom.lfg.grammar.rules import claim_of, has_own_structure
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import Sentence

_DISCOURSE = ("TOPIC", "TOPICREL", "FOCUS")
_CONJOINING = frozenset({"COORD", "CONJ", "CC"})
_SHARED_SUBJECT = parse_equations("(↑ SUBJ)=(↓ SUBJ)")
_GAPS = ("*T*", "*ICH*", "*RNR*")
_OBJECT = parse_equations("(↑ OBJ)=↓")
_SECOND_OBJECT = parse_equations("(↑ OBJ2)=↓")


class _Place(NamedTuple):
    """A phrase's equations, and the node that their ↑ stands for."""

    equations: tuple[Equation, ...]
    governor: Phrase


def _known_to_the_tree(sentence: Sentence) -> Graph:
    """The graph without those of the user's corrections that the tree has not followed."""
    graph, first = sentence.graph, (sentence.original or sentence).graph
    converter = converter_for(sentence) if first != graph and sentence.pristine else None
    if converter is None or sentence.tree is None:
        return first
    given = converter.graph(sentence.tree)
    for arc in sorted(sentence.edited_arcs().intersection(given.arcs)):
        first = first.adding(arc)
    return first.without(set(first.secondary).difference(graph.arcs, given.arcs))


class Corrections:
    """Changes an annotation to follow the arcs that the user added, changed or deleted."""

    def __init__(self, annotation: Annotation, sentence: Sentence) -> None:
        self._annotation = annotation
        self._leaves = annotation.leaves
        self._graph = graph = sentence.graph
        #: The re-entrancies whose secondary arcs were deleted.
        self.forbidden: list[Instance] = []
        #: The words whose place the user has decided, so that no resolver should.
        self.settled: set[int] = set()
        self._before = before = _known_to_the_tree(sentence)
        self.are_any = before != graph
        if not self.are_any:
            return
        #: The primary equations given so far, by the phrase that they are on.
        self._placed: dict[Phrase, _Place] = {}
        #: The phrases that have joined a coordination, or with None left theirs.
        self._membership: dict[Phrase, Phrase | None] = {}
        added = sorted(filter(self._joins_words, set(graph.arcs).difference(before.arcs)))
        gone = sorted(filter(self._joins_words, set(before.arcs).difference(graph.arcs)))
        for arc in gone:
            if not arc.primary and arc._replace(primary=True) not in graph.arcs:
                self._forbid(arc)
            elif arc.primary and arc.dependent not in graph.primary:
                self._detach(self._phrase_of(arc.dependent))
        primary = [arc for arc in added if arc.primary]
        for arc in sorted(primary, key=lambda arc: arc.label.upper() not in _CONJOINING):
            self._attach(arc)
        for word in sorted({arc.head for arc in (*primary, *gone) if arc.primary and arc.head}):
            self._order_objects(self._leaves[word])
        for phrase, (equations, governor) in self._placed.items():
            phrase.extra += tuple((equation, governor) for equation in equations)
        for arc in added:
            if not arc.primary and arc.head != ROOT:
                phrase, governor = self._phrase_of(arc.dependent), self._governor(arc.head)
                equations = self._equations(arc, phrase, governor)
                phrase.extra += tuple((equation, governor) for equation in equations)

    def _joins_words(self, arc: Arc) -> bool:
        words = range(1, len(self._leaves))
        is_known = arc.dependent in words and (arc.head in words or arc.head == ROOT)
        # Gapping is left to the tree, which alone has a place for the missing verb.
        return is_known and not (self._leaves[arc.dependent].is_punctuation or "GAP" in arc.label)

    def _owner(self, leaf: Phrase) -> Phrase:
        """The phrase that a word heads or, like *to* or *that*, marks."""
        phrase = leaf.maximal()
        if phrase.parent and not phrase.is_displaced and not has_own_structure(phrase.equations):
            return phrase.parent.maximal()
        return phrase

    def _phrase_of(self, word: int) -> Phrase:
        """The phrase that a word stands for in the graph. A first conjunct stands for them all."""
        leaf = self._leaves[word]
        below = self._graph.subtree(word)
        phrase = self._owner(leaf)
        # An arc that the user has confirmed is missing from the graph before.
        lexical = phrase.lexical.word
        was_above = lexical in self._before.subtree(word) or lexical not in self._before.primary
        if phrase.lexical is not leaf and not (was_above and lexical in below):
            # A marker that the user has taken from its phrase is a word like any other.
            return leaf
        seen = {phrase}
        while (
            coordination := self._coordination_of(phrase)
        ) and coordination.lexical.word in below:
            if (phrase := coordination.maximal()) in seen:
                break
            seen.add(phrase)
        return phrase

    def _coordination_of(self, phrase: Phrase) -> Phrase | None:
        is_conjunct = phrase.parent and phrase in phrase.parent.conjuncts
        return self._membership.get(phrase, phrase.parent if is_conjunct else None)

    def _join(self, phrase: Phrase, coordination: Phrase) -> None:
        is_predicate = phrase.lexical.category in VERBS and "SUBJ" not in phrase.claimed
        self._place(phrase, CONJUNCT + _SHARED_SUBJECT if is_predicate else CONJUNCT, coordination)
        self._membership[phrase] = coordination

    def _governor(self, word: int) -> Phrase:
        """The node for ↑ in an arc from this word. Punctuation passes its arcs upwards."""
        above = (self._leaves[w] for w in (word, *self._graph.ancestors(word)) if w > 0)
        leaf = next((leaf for leaf in above if leaf.has_content), self._annotation.root)
        return self._owner(leaf).lexical if leaf.word else leaf

    def _detach(self, phrase: Phrase) -> None:
        """Take away a phrase's function. A fronted phrase stays the topic or focus."""
        if claim_of(phrase.equations) not in _DISCOURSE:
            phrase.equations = ()
        phrase.is_displaced = True
        self.settled.add(phrase.lexical.word)
        word = phrase.lexical.word
        shared = {arc.head for arc in self._graph.secondary if arc.dependent == word}
        for trace in self._annotation.phrases:
            # Its gaps go too, but not those that have arcs, nor the subjects that it controls.
            if trace.antecedent is not phrase or trace.parent is None:
                continue
            if trace.parent.lexical.word not in shared and any(
                p.lemma in _GAPS for p in trace.walk()
            ):
                trace.equations = ()

    def _equations(self, arc: Arc, phrase: Phrase, governor: Phrase) -> tuple[Equation, ...]:
        # Conditions look at a phrase's mother, which for this purpose is the new head's phrase.
        stand_in = Phrase(governor.address, governor.category)
        stand_in.head = stand_in.lexical = governor
        mother, phrase.parent = phrase.parent, stand_in
        try:
            key = arc.label.split(":")[0] + ("" if arc.primary else "*")
            name = arc.label.upper().replace("_", "-")
            # The schemes' own OBJ covers clauses and obliques too, so it is not the function.
            if name in self._annotation.rules.words["functions"] and arc.label != "OBJ":
                key = f"={name}"
            rows = self._annotation.rules.rows("arcs", key, phrase)
            return next(rule for rule in rows if rule.applies(phrase)).equations_for(phrase)
        finally:
            phrase.parent = mother

    def _forbid(self, arc: Arc) -> None:
        if arc.head != ROOT:
            phrase, governor = self._phrase_of(arc.dependent), self._governor(arc.head)
            for equation in self._equations(arc, phrase, governor)[:1]:
                if equation.kind is not Kind.CHOICE:
                    self.forbidden.append(Instance(equation, governor.address, phrase.address))

    def _attach(self, arc: Arc) -> None:
        leaf = self._leaves[arc.dependent]
        if arc.head == ROOT:
            self._annotation.root = self._phrase_of(arc.dependent)
            self._detach(self._annotation.root)
            self._annotation.root.equations = ()
            return
        governor = self._governor(arc.head)
        coordination = self._coordination_around(leaf)
        if arc.label.upper() in _CONJOINING and coordination:
            self._conjoin(coordination, leaf, governor)
            return
        phrase = self._phrase_of(arc.dependent)
        if governor is self._owner(leaf).lexical or self._is_as_in_the_tree(arc, phrase, governor):
            return
        if coordination and phrase is coordination.maximal():
            below = self._graph.subtree(arc.dependent)
            self._release(
                coordination, [c for c in coordination.conjuncts if c.lexical.word not in below]
            )
        if arc.label.upper() in _CONJOINING and (target := self._coordination_around(governor)):
            self._join(phrase, target)
        else:
            self._place(phrase, self._equations(arc, phrase, governor), governor)

    def _is_as_in_the_tree(self, arc: Arc, phrase: Phrase, governor: Phrase) -> bool:
        """The schemes write ADV for an oblique, and OBJ for the subject of a small clause."""
        mother = phrase.parent
        if mother is None or mother.parent is None:
            return False
        if arc.label == "ADV" and arc.dependent not in self._before.primary:
            return "CLR" in phrase.functions and mother.lexical is governor
        is_raised = arc.label == "OBJ" and "SBJ" in phrase.functions and not finite(mother)
        return is_raised and mother.parent.lexical is governor

    def _place(self, phrase: Phrase, equations: tuple[Equation, ...], governor: Phrase) -> None:
        self._detach(phrase)
        self._placed[phrase] = _Place(equations, governor)
        self._membership[phrase] = None

    def _place_of(self, phrase: Phrase) -> _Place:
        return self._placed.get(phrase) or _Place(phrase.equations, phrase.parent or phrase)

    def _coordination_around(self, leaf: Phrase) -> Phrase | None:
        """The coordination whose conjunction the word is, or one of whose conjuncts it heads."""
        if leaf.parent and leaf.category in CONJUNCTIONS and leaf.parent.conjuncts:
            return leaf.parent
        if leaf.category == "CC":
            # The tree has no coordination here, so the conjunction's own f-structure becomes one.
            return leaf
        return self._coordination_of(self._owner(leaf))

    def _conjoin(self, coordination: Phrase, leaf: Phrase, governor: Phrase) -> None:
        """Moving *and skuas* from *terns* to *gulls* makes *gulls* the conjunct instead."""
        target = self._coordination_around(governor)
        if target is coordination:
            return
        if leaf.category not in CONJUNCTIONS and target:
            self._join(self._owner(leaf), target)
            return
        whole, partner = coordination.maximal(), self._owner(governor)
        if partner is whole:
            return
        place = self._place_of(partner)
        self._release(
            coordination, [c for c in coordination.conjuncts if c.lexical.word < leaf.word]
        )
        self._place(whole, *place)
        self._join(partner, coordination)
        if self._annotation.root is partner:
            self._annotation.root = whole

    def _release(self, coordination: Phrase, conjuncts: list[Phrase]) -> None:
        """The first of the conjuncts that are left behind takes the place of their coordination."""
        if not conjuncts or self._coordination_of(conjuncts[0]) is not coordination:
            return
        former, whole = conjuncts[0], coordination.maximal()
        self._place(former, *self._place_of(whole))
        if self._annotation.root is whole:
            self._annotation.root = former
        # What the tree gave to the whole coordination stays with the word that has the arcs.
        for word in self._graph.children(former.lexical.word):
            phrase = self._owner(self._leaves[word])
            is_shared = phrase.parent and phrase.parent.maximal() is whole
            if is_shared and phrase not in coordination.conjuncts and phrase is not whole:
                self._place(phrase, phrase.equations, former)

    def _order_objects(self, verb: Phrase) -> None:
        """*gave the goat a biscuit*: of two objects the first is OBJ, whichever was edited."""
        phrases = [self._phrase_of(word) for word in self._graph.children(verb.word)]
        objects = [p for p in phrases if claim_of(self._place_of(p).equations) in ("OBJ", "OBJ2")]
        objects = [p for p in objects if p in self._placed or p.parent is verb.parent]
        is_named = any(
            claim_of(self._placed[p].equations) == "OBJ2" for p in objects if p in self._placed
        )
        if verb.category in VERBS and len(objects) <= 2 and not is_named:
            for phrase, equations in zip(objects, (_OBJECT, _SECOND_OBJECT), strict=False):
                if claim_of(self._place_of(phrase).equations) != claim_of(equations):
                    self._place(phrase, equations, verb)
