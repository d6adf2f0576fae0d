"""UD's morphological features for English, from Penn tags, words and relations."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache

from arcloom.model.enhancing.draft import BasicTree
from arcloom.model.graph import Graph
from arcloom.model.sentence import Token

Features = dict[str, str]
#: Words are remembered up to this number, which keeps memory flat on any corpus.
_MAX_REMEMBERED = 12_000


def _table(words_by_features: dict[str, str]) -> dict[str, str]:
    return {word: found for found, words in words_by_features.items() for word in words.split()}


_FINITE = "Mood=Ind|VerbForm=Fin|Tense="
_BY_TAG = _table(
    {
        "Number=Sing": "NN NNP",
        "Number=Plur": "NNS NNPS",
        "Degree=Pos": "JJ",
        "Degree=Cmp": "JJR RBR",
        "Degree=Sup": "JJS RBS",
        "Foreign=Yes": "FW",
        "VerbForm=Fin": "MD",
        "VerbForm=Inf": "VB",
        f"{_FINITE}Past": "VBD",
        f"{_FINITE}Pres": "VBP",
        f"{_FINITE}Pres|Number=Sing|Person=3": "VBZ BES HVS",
        "Tense=Pres|VerbForm=Part": "VBG",
        "Tense=Past|VerbForm=Part": "VBN",
        "PronType=Int": "WDT WP WRB",
        "Poss=Yes|PronType=Int": "WP$",
    }
)
_PERSONS = _table(
    {
        "Number=Sing|Person=1": "i me my mine myself",
        "Number=Plur|Person=1": "we us 's our ours ourselves",
        "Person=2": "you u your yours",
        "Number=Sing|Person=2": "yourself thou thee thy",
        "Number=Plur|Person=2": "yourselves",
        "Gender=Masc|Number=Sing|Person=3": "he him his himself",
        "Gender=Fem|Number=Sing|Person=3": "she her hers herself",
        "Gender=Neut|Number=Sing|Person=3": "it its itself",
        "Number=Plur|Person=3": "they them 'em their theirs themselves",
        "Number=Sing|Person=3": "one oneself",
    }
)
_CASES = _table(
    {
        "Case=Nom": "i we he she they thou",
        "Case=Acc": "me us 's him her them 'em thee",
        "Poss=Yes": "mine ours yours his hers theirs",
    }
)
_DEMONSTRATIVES = {
    "Number=Sing|PronType=Dem": "this that",
    "Number=Plur|PronType=Dem": "these those",
}
_BY_WORD = {
    "DET": _table(
        {
            "Definite=Def|PronType=Art": "the",
            "Definite=Ind|PronType=Art": "a an",
            "PronType=Ind": "some any another either such quite many half",
            "PronType=Neg": "no neither",
            "PronType=Tot": "all both every each",
            **_DEMONSTRATIVES,
        }
    ),
    "PRON": _table(
        {
            "Number=Sing|PronType=Ind": "someone somebody something anyone anybody anything",
            "Number=Sing|PronType=Neg": "noone nobody nothing",
            "Number=Sing|PronType=Tot": "everyone everybody everything",
            "PronType=Neg": "none",
            **_DEMONSTRATIVES,
        }
    ),
    "ADV": _table(
        {
            "Degree=Pos": "well far soon long hard early late little close high fast low badly",
            "NumForm=Word|NumType=Mult": "once twice",
            "NumForm=Word|NumType=Ord": "first second third",
            "PronType=Dem": "now then here there",
            "PronType=Ind": "ever sometimes somewhere anywhere anytime sometime either",
            "PronType=Neg": "never nowhere neither",
            "PronType=Tot": "always everywhere",
        }
    ),
    "ADJ": _table(
        {
            "Degree=Pos|NumForm=Word|NumType=Ord": "first second third fourth fifth sixth "
            "seventh eighth ninth tenth eleventh twelfth twentieth"
        }
    ),
    "PART": _table({"Polarity=Neg": "not n't nt"}),
    "CCONJ": _table({"Polarity=Neg": "nor neither"}),
    "INTJ": _table({"Polarity=Pos": "yes", "Polarity=Neg": "no"}),
}
_NUMERALS = {
    r"\d*\.\d+": "NumForm=Digit|NumType=Frac",
    r"[^a-z]+": "NumForm=Digit|NumType=Card",
    r"[ivx]+": "NumForm=Roman|NumType=Card",
    r"\D\D+": "NumForm=Word|NumType=Card",
}
#: The word classes whose features a Penn tag can give, by the first letter of such tags.
_CLASSES = {"N": "NOUN PROPN SYM", "J": "ADJ", "R": "ADV", "F": "X", "W": "PRON DET ADV"}
#: What a fixed expression is as a whole, by its relation.
_EXTERNAL = {"case": "ADP", "mark": "SCONJ", "cc": "CCONJ", "advmod": "ADV", "advcl": "ADV"}


@lru_cache(_MAX_REMEMBERED)
def _of_word(form: str, tag: str, upos: str) -> str:
    word = form.lower().replace("’", "'")
    if tag.startswith("PRP") and upos == "PRON":
        case = "Case=Gen|Poss=Yes" if tag == "PRP$" else _CASES.get(word, "")
        if word.endswith(("self", "selves")):
            case = "Case=Acc|Reflex=Yes"
        return f"PronType=Prs|{_PERSONS.get(word, '')}|{case}"
    if not tag.startswith("W") and (listed := _BY_WORD.get(upos, {}).get(word)):
        return listed
    if upos == "NUM":
        return next((f for pattern, f in _NUMERALS.items() if re.fullmatch(pattern, word)), "")
    if upos == "ADJ" and re.fullmatch(r"\d+(st|nd|rd|th)", word):
        return "Degree=Pos|NumForm=Combi|NumType=Ord"
    if upos in _CLASSES.get(tag[:1], "VERB AUX").split():
        return _BY_TAG.get(tag, "")
    return {"ADJ": "Degree=Pos", "NOUN": "Number=Sing"}.get(upos, "")


def _parsed(text: str) -> Features:
    return dict(item.split("=") for item in text.split("|") if item)


def universal_features(tokens: Sequence[Token], graph: Graph) -> list[str]:
    """The FEATS column for words that have their Penn and universal tags."""
    tree = BasicTree(tokens, graph)
    column = []
    for word, token in enumerate(tokens, 1):
        found = _parsed(_of_word(token.form, token.xpos, token.upos))
        if "VerbForm" in found and token.xpos != "MD":
            found = _of_verb(tree, word, found)
        elif found.get("PronType") == "Int" and _is_relative(tree, word):
            found["PronType"] = "Rel"
        elif token.xpos == "PRP" and token.form.lower() in ("it", "you"):
            is_subject = tree.relations.get(word) in ("nsubj", "expl")
            found["Case"] = "Nom" if is_subject else "Acc"
        if tree.children(word, "fixed"):
            found["ExtPos"] = external_tag(tree.relations.get(word, ""))
        if tree.relations.get(word) == "goeswith":
            found = {}
        elif tree.children(word, "goeswith"):
            found["Typo"] = "Yes"
        column.append("|".join(f"{name}={found[name]}" for name in sorted(found, key=str.lower)))
    return [cell or "_" for cell in column]


def external_tag(relation: str) -> str:
    return _EXTERNAL.get(relation, "PRON")


def _is_relative(tree: BasicTree, word: int) -> bool:
    graph = tree.graph
    near = (*graph.children(word), word, *graph.ancestors(word))
    return any(graph.label(each).endswith(":relcl") for each in near)


def _of_verb(tree: BasicTree, verb: int, found: Features) -> Features:
    is_helper = tree.relations.get(verb) in ("aux", "cop")
    clause = (tree.graph.head(verb) or verb) if is_helper else verb
    first = _first_conjunct(tree, clause)
    helpers = [word for word in tree.children(clause, "aux", "cop") if word < verb]
    if not helpers and not tree.children(clause, "nsubj"):
        helpers = [word for word in tree.children(first, "aux") if first != clause]
    relation, tag = tree.relations.get(first), tree.token(verb).xpos
    if tag in ("VBD", "VBP"):
        return _agreement(tree, clause, first, tag) | found
    if tag == "VB":
        has_marker = tree.children(clause, "mark") or tree.children(first, "mark")
        is_command = not (helpers or has_marker) and relation in ("root", "parataxis", "ccomp")
        return {"Mood": "Imp", "VerbForm": "Fin"} if is_command else found
    if tag == "VBN" and not is_helper:
        is_perfect = bool(helpers) and tree.lemma(helpers[-1]) == "have"
        return found if is_perfect or tree.lemma(verb) == "be" else {**found, "Voice": "Pass"}
    is_gerund = relation in ("nsubj", "csubj", "obj", "obl", "nmod", "compound", "amod")
    return {"VerbForm": "Ger"} if tag == "VBG" and is_gerund and not helpers else found


def _first_conjunct(tree: BasicTree, word: int) -> int:
    return (tree.graph.head(word) or word) if tree.relations.get(word) == "conj" else word


def _agreement(tree: BasicTree, clause: int, first: int, tag: str) -> Features:
    """The person and number of the subject; of its antecedent, if it is a relative pronoun."""
    subjects = tree.children(clause, "nsubj", "csubj") or tree.children(first, "nsubj", "csubj")
    if not subjects:
        return {"Number": "Sing", "Person": "1" if tag == "VBP" else "3"}
    subject = subjects[-1]
    if tree.token(subject).xpos.startswith("W") and tree.graph.label(first) == "acl:relcl":
        subject = tree.graph.head(first) or subject
    token = tree.token(subject)
    own = _parsed(_of_word(token.form, token.xpos, token.upos))
    person = own.get("Person", "3")
    is_plural = tree.children(subject, "conj") or (tag == "VBP" and person == "3")
    return {"Number": "Plur" if is_plural else own.get("Number", "Sing"), "Person": person}
