"""The two corrections that no tree can show: a label that names a function, and a deleted arc."""

from __future__ import annotations

from arcloom.lfg.grammar.annotation import Annotation
from arcloom.lfg.grammar.equations import parse_equations
from arcloom.lfg.grammar.phrases import Phrase
from arcloom.lfg.grammar.resolution import TRIGGERS
from arcloom.lfg.grammar.rules import Rules, claim_of, has_own_structure
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence

_SUBJECT, _UNDERSTOOD = "SBJ", parse_equations("(↑ SUBJ PRED)='pro'")
_GAPS = ("*T*", "*ICH*", "*RNR*")


def function_named(arc: Arc, rules: Rules) -> str:
    """The schemes' own OBJ covers clauses and obliques too, so it is not the function."""
    name = arc.label.upper().replace("_", "-")
    return name if name in rules.words["functions"] and arc.label != "OBJ" else ""


def apply_corrections(annotation: Annotation, sentence: Sentence) -> set[int]:
    """Change the equations. Gives the words whose place is settled, so that no resolver should."""
    if sentence.is_edited:
        _free_subjects(annotation, sentence)
    if sentence.original is None:
        return set()
    graph, words = sentence.graph, range(1, len(annotation.leaves))
    taken_out = [
        _phrase_of(annotation, sentence, word)
        for word in words
        if word in sentence.original.graph.primary and word not in graph.primary
    ]
    for arc in sorted(sentence.edited_arcs()):
        name = function_named(arc, annotation.rules)
        if name and arc.head != ROOT and arc.head in words and arc.dependent in words:
            phrase = _phrase_of(annotation, sentence, arc.dependent)
            governor = _owner(annotation.leaves[arc.head]).lexical
            if governor is not phrase.lexical and phrase.has_content:
                (rule, *_) = annotation.rules.rows("arcs", name, phrase)
                phrase.extra += tuple((each, governor) for each in rule.equations_for(phrase))
                taken_out += [phrase] if arc.primary else []
    for phrase in taken_out:
        _take_out(annotation, phrase)
    return {phrase.lexical.word for phrase in taken_out}


def _free_subjects(annotation: Annotation, sentence: Sentence) -> None:
    """Without its arc to *Mira*, *mend* in *Mira tried to mend it* has an unknown subject."""
    first, graph = sentence.reverted().graph, sentence.graph
    if first.size != graph.size:
        return
    with_subjects = {arc.head for arc in graph.arcs if arc.label == _SUBJECT}
    for arc in first.secondary:
        is_gone = arc.label == _SUBJECT and min(arc.ends) > ROOT and arc.head not in with_subjects
        if is_gone and all(first.primary.get(w) == graph.primary.get(w) for w in arc.ends):
            verb = _owner(annotation.leaves[arc.head]).lexical
            verb.extra += tuple((equation, verb) for equation in _UNDERSTOOD)


def _owner(leaf: Phrase) -> Phrase:
    """The phrase that a word heads or, like *to* or *that*, marks."""
    phrase = leaf.maximal()
    if phrase.parent and not phrase.is_displaced and not has_own_structure(phrase.equations):
        return phrase.parent.maximal()
    return phrase


def _phrase_of(annotation: Annotation, sentence: Sentence, word: int) -> Phrase:
    """The phrase that a word stands for in the graph. A first conjunct stands for them all."""
    below, leaf = sentence.graph.subtree(word), annotation.leaves[word]
    phrase = _owner(leaf)
    if phrase.lexical.word not in below:
        return leaf
    while (above := phrase.parent) and phrase in above.conjuncts and above.lexical.word in below:
        phrase = above.maximal()
    return phrase


def _take_out(annotation: Annotation, phrase: Phrase) -> None:
    """Take away the function that the tree gives. A fronted phrase stays the topic or focus."""
    if claim_of(phrase.equations) not in TRIGGERS:
        phrase.equations = ()
    phrase.is_displaced = True
    for trace in annotation.phrases:
        if trace.antecedent is phrase and any(part.lemma in _GAPS for part in trace.walk()):
            trace.equations = ()
