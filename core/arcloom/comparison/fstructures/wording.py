"""A difference between f-structures, said in words."""

from __future__ import annotations

from arcloom.comparison.fstructures.differences import Difference
from arcloom.comparison.fstructures.words import name_of
from arcloom.model.fstructure import PRED, FStructure
from arcloom.model.sentence import Sentence

#: What a dependent is to its head. PARC's names, our own, and Briscoe and Carroll's.
_FUNCTIONS = {
    name: phrase
    for phrase, names in {
        "the subject": "subj ncsubj xsubj csubj",
        "the object": "obj dobj",
        "the second object": "obj2 obj_theta",
        "an oblique argument": "obl obl2 iobj pcomp",
        "the agent": "obl_ag",
        "the standard of comparison": "obl_compar",
        "the complement clause": "comp ccomp",
        "the open complement": "xcomp",
        "an adjunct": "adjunct",
        "a modifier": "ncmod xmod cmod pmod",
        "a noun modifier": "mod",
        "an apposition": "app ta",
        "a conjunct": "conj coord",
        "the possessor": "poss",
        "the determiner": "det",
        "the quantifier": "quant aquant",
        "the number": "number",
        "the particle": "part",
        "an auxiliary": "aux",
        "the relative clause": "relmod",
        "the relative pronoun": "pron_rel",
        "the question word": "pron_int",
        "the topic": "topic",
        "the relativized phrase": "topic_rel topicrel",
        "the questioned phrase": "focus focus_int",
    }.items()
    for name in names.split()
}
_FEATURES = {
    "num": "is {}",
    "pers": "is in person {}",
    "tense": "is in the {} tense",
    "adegree": "is an adjective or adverb in the {} degree",
    "passive": "is passive",
    "perf": "is perfect",
    "prog": "is progressive",
    "proper": "is a name",
    "stmt_type": "heads a clause that is {}",
    "number_type": "is a number ({})",
    "det_form": "has the determiner “{}”",
    "prt_form": "has the particle “{}”",
    "pron_form": "is the pronoun “{}”",
    "coord_form": "coordinates with “{}”",
    "precoord_form": "is introduced by “{}”",
    "subord_form": "is introduced by “{}”",
    "pcase": "is marked by “{}”",
}
_VALUES = {"sg": "singular", "pl": "plural", "pres": "present", "fut": "future"}


def in_words(difference: Difference, sentence: Sentence) -> str:
    """Such as: In gold, “boat” is the object of “row”; in ours it is not."""
    ours, gold = difference.our_node, difference.gold_node
    if difference.attribute == PRED and ours and gold:
        return f"Gold has the predicate “{gold.pred}” where ours has “{ours.pred}”."
    if ours or gold:
        wanted = difference.gold and _claim(difference, gold, difference.gold_value)
        given = difference.ours and _claim(difference, ours, difference.our_value)
    elif difference.gold and difference.ours:
        return f"Gold has the relation {difference.gold} where ours has {difference.ours}."
    else:
        claim = _link(difference, sentence)
        wanted, given = difference.gold and claim, difference.ours and claim
    if wanted and given:
        other = "another word that is spelled alike has that place" if given == wanted else given
        return f"In gold, {wanted}; in ours, {other}."
    return f"In gold, {wanted}; not so in ours." if wanted else f"In ours, {given}; not so in gold."


def _quoted(structure: FStructure) -> str:
    name = name_of(structure)
    return {"pro": "an unspoken pronoun", "_": "a part without a predicate"}.get(name, f"“{name}”")


def _function(relation: str) -> str:
    return _FUNCTIONS.get(relation.lower(), f"the {relation.upper()}")


def _claim(difference: Difference, owner: FStructure | None, part: FStructure | None) -> str:
    assert owner
    if part:
        return f"{_quoted(part)} is {_function(difference.relation)} of {_quoted(owner)}"
    value, relation = owner.atom(difference.attribute), difference.relation.lower()
    if value == "-" or relation not in _FEATURES:
        return f"{_quoted(owner)} has {relation.upper()} {value}"
    shown = value if relation.endswith("_form") else _VALUES.get(value, value)
    return f"{_quoted(owner)} {_FEATURES[relation].format(shown)}"


def _link(difference: Difference, sentence: Sentence) -> str:
    """A grammatical relation has words, but no f-structures."""
    forms = [sentence.token(w).form for w in difference.words if 0 < w <= len(sentence.tokens)]
    if len(forms) == 2:
        return f"“{forms[1]}” is {_function(difference.relation)} of “{forms[0]}”"
    if difference.relation == "passive" and forms:
        return f"“{forms[0]}” is passive"
    return f"the relation {difference.gold or difference.ours} holds"
