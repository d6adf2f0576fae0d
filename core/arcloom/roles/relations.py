"""What the heuristics must know of a scheme: which of its labels are of which kind."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from arcloom.model.enhanced_arcs import is_ud, relation
from arcloom.model.sentence import Sentence
from arcloom_resources import resource

SECTION = "relations"
KINDS = {
    "verb-chain": "joins a verb to the auxiliary or infinitive marker above it",
    "auxiliary": "an auxiliary that depends on its main verb",
    "open-complement": "a complement that has no subject of its own",
    "conjunction": "a conjunction that heads the conjunct after it",
    "conjunct": "a later conjunct",
    "apposition": "a phrase or participle that follows a noun and restates it",
    "possessive-ending": "the ending ’s, where it depends on its noun",
    "inside-phrase": "joins the words of a noun phrase or a prepositional phrase",
    "particle": "a verb’s particle, or anything else that is no stranded preposition",
    "copula": "a copula that depends on its predicate",
    "linker": "a preposition, subordinator or conjunction that depends on what it introduces",
    "clause-part": "what depends on a predicate as a part of its clause, and not of its phrase",
}
Labels = Mapping[str, tuple[str, ...]]
#: The first is taken for a sentence whose labels fit no scheme.
_DEFAULT, _UNIVERSAL = "conll2008", "ud"
#: Schemes are read a layer above this one, and say here what a sentence's scheme name stands for.
_DECLARED: dict[str, Labels] = {}


class Relations(NamedTuple):
    labels: Labels
    #: Whether they are known to be the sentence's.
    fit: bool = True

    def is_a(self, label: str, *kinds: str) -> bool:
        """A label with a subtype, as `acl:relcl`, is of the kinds of its relation too."""
        names = {label, relation(label)}
        return any(not names.isdisjoint(self.labels.get(kind, ())) for kind in kinds)


def declare(scheme: str, labels: Labels) -> None:
    if labels:
        _DECLARED[_without_switches(scheme)] = labels


def _without_switches(scheme: str) -> str:
    return scheme.partition("+")[0]


@cache
def _built_in(scheme: str) -> Labels:
    path = resource("schemes", f"{scheme}.scheme")
    text = path.read_text("utf-8") if scheme.isalnum() and path.is_file() else ""
    section = text.partition(f"\n[{SECTION}]\n")[2].partition("\n[")[0]
    pairs = (line.partition("=") for line in section.splitlines())
    return {kind.strip(): tuple(labels.split()) for kind, equals, labels in pairs if equals}


def relations_of(sentence: Sentence) -> Relations:
    """Those of the sentence's own scheme, or else of the built-in one whose labels it has."""
    name = _without_switches(sentence.scheme.name) if sentence.scheme else ""
    if labels := _DECLARED.get(name) or _built_in(name):
        return Relations(labels)
    if is_ud(sentence.graph):
        return Relations(_built_in(_UNIVERSAL))
    own = {arc.label for arc in sentence.graph.primary.values()}
    fit = "ROOT" in own and own.isdisjoint(("VMOD", "SBAR", "CC"))
    return Relations(_built_in(_DEFAULT), fit)
