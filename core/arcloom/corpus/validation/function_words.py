"""Which dependents a function word may have. In UD the rest depend on the content word."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.corpus.validation.findings import Finding, Fix
from arcloom.corpus.validation.guidelines import relation
from arcloom.model.edits import Attach
from arcloom.model.enhanced_arcs import relation as base
from arcloom.model.feats import feature
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence

#: Any word may be split in two, repeated, coordinated or put in quotation marks.
_OF_ANY_WORD = frozenset({"goeswith", "reparandum", "conj", "punct"})
_OF_AUXILIARIES = _OF_ANY_WORD | {"fixed", "cc"}
#: *right after*, *two hours before*.
_OF_MARKERS = _OF_AUXILIARIES | {"advmod", "obl"}
_CHILDREN = {
    "aux": _OF_AUXILIARIES,
    "cop": _OF_AUXILIARIES,
    "case": _OF_MARKERS,
    "mark": _OF_MARKERS,
    "clf": _OF_MARKERS,
    "det": _OF_MARKERS | {"det", "case", "clf", "compound", "flat", "discourse", "parataxis"},
    "cc": _OF_ANY_WORD | {"fixed"},
    "fixed": _OF_ANY_WORD,
    "goeswith": frozenset(),
    "punct": frozenset({"punct"}),
}
#: A possessive determiner refers to someone, who can be described further.
_OF_POSSESSIVES = ("acl", "appos", "nmod")


def is_function_word(sentence: Sentence, word: int) -> bool:
    return relation(sentence.graph, word) in _CHILDREN


def check_function_words(sentence: Sentence) -> Iterator[Finding]:
    graph = sentence.graph
    for word, arc in sorted(graph.primary.items()):
        if _is_allowed(sentence, arc):
            continue
        above = (head for head in graph.ancestors(word) if not is_function_word(sentence, head))
        fix = attaching(sentence, arc, head) if (head := next(above, None)) else None
        message = (
            f"{sentence.describe(word)} depends on {sentence.describe(arc.head)} as {arc.label}, "
            f"but a word that is {relation(graph, arc.head)} takes no such dependent."
        )
        yield Finding("function word", (word, arc.head), message, fix)


def attaching(sentence: Sentence, arc: Arc, head: int) -> Fix | None:
    """None if the label must be mended first, because no edit would write it."""
    if not arc.label.isprintable() or {" ", "|"}.intersection(arc.label):
        return None
    return Fix(f"Attach to {sentence.describe(head)}", (Attach(arc._replace(head=head)),))


def _is_allowed(sentence: Sentence, arc: Arc) -> bool:
    above, label = relation(sentence.graph, arc.head), base(arc.label)
    if above not in _CHILDREN or label in _CHILDREN[above]:
        return True
    if above == "det" and label in _OF_POSSESSIVES:
        return feature(sentence.token(arc.head), "Poss") == "Yes"
    token = sentence.token(arc.dependent)
    is_negation = token.upos in ("PART", "ADV") and feature(token, "Polarity") == "Neg"
    return label == "advmod" and is_negation and above != "punct"
