"""What the rules may know about a node, and the patterns that they match it with."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache

from arcloom.model.punctuation import CONVERSION_PUNCTUATION

NOMINAL = frozenset({"NP", "NX", "NAC", "NML", "WHNP"})
#: Function tags that describe a phrase rather than its relation to a head.
STRUCTURAL = frozenset({"HLN", "TTL", "NOM", "TPC", "CLF", "IMP", "UNF", "ETC", "FRM"})
CLAUSES = frozenset({"S", "SQ", "SINV"})
#: What can stand as a whole sentence: a clause, or a *wh*-question.
SENTENCES = ("S", "SQ", "SINV", "SBARQ")


@dataclass(frozen=True, eq=False, slots=True)
class Symbol:
    """A node without its contents. Equal symbols are one object, so they compare quickly."""

    category: str
    functions: tuple[str, ...] = ()
    #: The tag of the head word, or one that the rules treat alike; empty if no word below is overt.
    tag: str = ""
    #: The head word, or the word that introduces the phrase, if the scheme lists it anywhere.
    word: str = ""
    #: What the engine has found out about the phrase; see ROLES.
    marks: frozenset[str] = frozenset()
    is_leaf: bool = False
    #: Under content heads, the listed preposition, subordinator or wh-word that opens the phrase.
    marker: str = ""

    @property
    def is_punctuation(self) -> bool:
        return self.tag in CONVERSION_PUNCTUATION and self.is_leaf

    def with_functions(self, functions: tuple[str, ...]) -> Symbol:
        return symbol(
            self.category, functions, self.tag, self.word, self.marks, self.is_leaf, self.marker
        )

    def with_marks(self, *marks: str) -> Symbol:
        every = self.marks.union(marks)
        return symbol(
            self.category, self.functions, self.tag, self.word, every, self.is_leaf, self.marker
        )


_SYMBOLS: dict[tuple[object, ...], Symbol] = {}


def symbol(
    category: str,
    functions: tuple[str, ...] = (),
    tag: str = "",
    word: str = "",
    marks: Iterable[str] = (),
    is_leaf: bool = False,
    marker: str = "",
) -> Symbol:
    key = (category, functions, tag, word, frozenset(marks), is_leaf, marker)
    if key not in _SYMBOLS:
        _SYMBOLS[key] = Symbol(*key)
    return _SYMBOLS[key]


@lru_cache(maxsize=16384)
def matches(pattern: str, category: str, functions: tuple[str, ...] = ()) -> bool:
    """`NN*` by wildcard, `*-PRD` with a function tag, `NP-ε` with none, `PP|IN` either."""
    return any(_matches(option, category, functions) for option in pattern.split("|"))


def _matches(option: str, category: str, functions: tuple[str, ...]) -> bool:
    wanted, _, function = (option, "", "") if option[:1] == "-" else option.partition("-")
    if not fnmatchcase(category, wanted):
        return False
    if function == "ε":
        return STRUCTURAL.issuperset(functions)
    return not function or function in functions


#: The structural facts that label rules can ask for with `role is …`.
ROLES = {
    "root": "the top phrase of the sentence",
    "conjunct": "a conjunct other than the first, or any conjunct that a conjunction heads",
    "first-conjunct": "the first conjunct, where the conjunction heads it",
    "after-conjunction": "a conjunct that depends on a conjunction",
    "conjunction": "a conjunction between conjuncts",
    "object": "a noun phrase or clause that a verb takes as its complement",
    "first-object": "the first of two objects",
    "subjectless": "a clause whose subject is empty, or was raised to object",
    "verbless": "a small clause that has the function tags of its predicate",
    "stranded": "a preposition whose object is empty",
    "raised": "the subject of a small clause, raised to object",
    "agent": "the by-phrase of a passive",
    "extraposed": "a clause that an expletive “it” stands for",
    "cleft": "the clause of an it-cleft",
    "gapped": "a remnant of gapping",
    "apposition": "a phrase that follows a noun and restates it",
    "name": "a part of a proper name",
    "title": "a title before a name",
    "post-honorific": "a word such as Jr. or Inc. after a name",
    "after-wh-word": "a clause that its wh-word heads",
    "before-head": "anything to the left of its head",
    # These are found only under `content-heads = yes`.
    "subject": "the subject of a clause",
    "auxiliary": "an auxiliary of the main verb",
    "passive-auxiliary": "the auxiliary that makes a passive",
    "copula": "a copula beside its predicate",
    "expletive": "an “it” or “there” that only holds a place",
    "fixed": "a later word of a fixed expression",
    "idiom": "a fixed expression that is a whole prepositional phrase, such as “of course”",
    "clausal": "a clause or a verb phrase, perhaps after a preposition",
    "finite": "a clause or verb phrase with a tense or a modal",
    "infinitive": "a clause or verb phrase with “to”",
    "participle": "a clause or verb phrase whose first verb is a participle or gerund",
    "passive": "a passive clause or verb phrase",
    "copular": "a clause or verb phrase that is headed by the predicate of a copula",
    "nested": "a copular clause whose predicate is a clause itself",
    "has-subject": "a clause with an overt subject",
    "possessive": "a phrase that ends in “’s”",
    "relative": "a clause that a wh-phrase opens",
    "free-relative": "a phrase such as “what she said”, which its wh-word heads",
    "coordinated": "a coordination",
    "common-noun": "a name that is also an ordinary word",
    "adjective": "a word of a name that is an adjective, such as “Northern”",
    "personal-name": "the name of a person",
    "broken": "the rest of a word that was typed with a space in it",
    "range": "the upper end of a range, as in “10 to 15”",
    "date": "the month or year of a date, or “a.m.” after a time",
    "time": "a time of day",
    "year": "a number that looks like a year",
}
