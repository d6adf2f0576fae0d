"""Our f-structures as grammatical relations (Cahill et al. 2008, section 5.2).

The scheme is that of Briscoe and Carroll's reannotation of the PARC 700, not of the CBS 500.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from arcloom.lfg.analysis import LfgAnalysis
from arcloom.lfg.banks.categories import Categories
from arcloom.lfg.banks.names import month
from arcloom.lfg.banks.parc_geometry import rehead_measures
from arcloom.lfg.banks.triples import without_spec
from arcloom.lfg.grammar.resolution import first_conjunct, is_finite
from arcloom.model.fstructure import FStructure, Relation

#: These have a subtype before their head, and these an initial function after their dependent.
SUBTYPED = frozenset({"ncmod", "xmod", "cmod", "xcomp", "ccomp", "ta"})
SUBJECTS = frozenset({"ncsubj", "xsubj", "csubj"})
_PREPOSITIONS = ("IN", "TO")


class Link(NamedTuple):
    """A relation between word ids. `passive` has no dependent."""

    name: str
    head: int
    dependent: int = 0
    detail: str = "_"


def as_relation(link: Link, forms: list[str]) -> Relation:
    words = tuple(forms[word - 1] for word in (link.head, link.dependent) if word)
    if link.name in SUBTYPED:
        return Relation(link.name, (link.detail, *words))
    return Relation(link.name, (*words, link.detail) if link.name in SUBJECTS else words)


def to_relations(analysis: LfgAnalysis) -> tuple[Relation, ...]:
    forms = [token.form for token in analysis.sentence.tokens]
    return tuple(as_relation(link, forms) for link in to_links(analysis))


def to_links(analysis: LfgAnalysis) -> list[Link]:
    found = _Reading(analysis).links()
    return [
        link
        for link in dict.fromkeys(found)
        if link.head and link.head != link.dependent and (link.dependent or link.name == "passive")
    ]


class _Reading:
    def __init__(self, analysis: LfgAnalysis) -> None:
        self._words = Categories(analysis)
        root = without_spec(analysis.root)
        rehead_measures(root, self._words)
        self._structures = root.walk()
        #: What a silent or understood argument refers to.
        self._referents: dict[FStructure, FStructure] = {}
        #: The functions of conjoined verbs that are given on their coordination instead.
        self._shared: set[tuple[FStructure, str]] = set()
        self._verbs: dict[FStructure, FStructure] = {}
        for structure in reversed(self._structures):
            if below := self._words.auxiliary_complement(structure) or self._got(structure):
                self._verbs[structure] = self._verbs.get(below, below)
        for structure in self._structures:
            self._find_referents(structure)
            for conjunct in structure.members("COORD"):
                for attribute, part in structure.parts():
                    if conjunct.part(attribute) is part:
                        self._shared.add((self._main(conjunct), attribute))

    def _got(self, structure: FStructure) -> FStructure | None:
        below = structure.part("XCOMP") if structure.pred == "get" else None
        return below if below and "PASSIVE" in below.features else None

    def _main(self, structure: FStructure) -> FStructure:
        """XCOMP flattening: the main verb stands for its auxiliaries."""
        return self._verbs.get(structure, structure)

    def _word(self, structure: FStructure) -> int:
        return self._main(self._referents.get(structure, structure)).head

    def _find_referents(self, structure: FStructure) -> None:
        pronoun = (clause := structure.part("RELMOD")) and clause.part("TOPICREL")
        if pronoun and (not pronoun.head or pronoun.atom("PRON-FORM") == "that"):
            self._referents[pronoun] = structure
        for part in (*structure.members("ADJUNCT"), *structure.members("RELMOD")):
            clause = part.part("OBJ") if self._words.tag(part) in _PREPOSITIONS else part
            subject = clause.part("SUBJ") if clause else None
            if subject and not subject.head and subject not in self._referents:
                if above := structure.part("SUBJ") if self._words.is_verbal(structure) else None:
                    self._referents[subject] = self._referents.get(above, above)
                elif (
                    clause is part and part.head > structure.head and "TO-INF" not in part.features
                ):
                    self._referents[subject] = structure

    def links(self) -> Iterator[Link]:
        for structure in self._structures:
            head = self._main(structure).head
            if structure in self._verbs:
                yield Link("aux", head, structure.head)
            elif "PASSIVE" in structure.features:
                yield Link("passive", head)
            for attribute, part in structure.parts():
                if (self._main(structure), attribute) in self._shared:
                    continue
                if attribute == "SUBJ":
                    yield from self._subject(structure, part)
                elif attribute in ("ADJUNCT", "APP", "RELMOD", "OBL", "OBL2", "OBL-AG"):
                    yield from self._modifier(structure, attribute, part)
                elif not (attribute == "XCOMP" and structure in self._verbs):
                    yield from self._complement(structure, attribute, part)

    def _subject(self, structure: FStructure, subject: FStructure) -> Iterator[Link]:
        words, verb = self._words, self._main(structure)
        if not words.is_verbal(verb):
            return
        name = "ncsubj"
        if words.is_clause(subject):
            name = "csubj" if is_finite(subject) else "xsubj"
        initial = "obj" if "PASSIVE" in first_conjunct(verb).features else "_"
        if subject.head > verb.head and "COMP" in verb.features:
            initial = "inv"
        yield Link(name, verb.head, self._word(subject), initial)

    def _complement(
        self, structure: FStructure, attribute: str, part: FStructure
    ) -> Iterator[Link]:
        words, head, word = self._words, self._main(structure).head, self._word(part)
        tag = words.tags[part.head]
        if attribute == "OBJ" and words.is_clause(part):
            yield self._clausal("comp", head, part)
        elif attribute == "OBJ":
            yield Link("iobj" if tag in _PREPOSITIONS else "dobj", head, word)
        elif attribute == "OBJ2":
            yield Link("obj2", head, word)
        elif attribute == "COORD":
            yield Link("conj", head, word)
        elif attribute == "PART":
            yield Link("ncmod", head, word, "prt")
        elif attribute == "POSS" and tag not in ("PRP$", "WP$"):
            yield Link("ncmod", head, word, "poss")
        elif attribute == "QUANT" and words.is_number(part) and part.pred != "one":
            yield Link("ncmod", head, self._first_numeral(part), "num")
        elif attribute == "QUANT" and tag == "PDT":
            yield Link("ncmod", head, word, "part")
        elif attribute in ("DET", "QUANT", "POSS"):
            yield Link("det", head, word)
        elif attribute == "XCOMP":
            if subject := words.raised_subject(structure):
                yield Link("dobj", head, self._word(subject))
            yield Link("xcomp", head, word, "to" if "TO-INF" in part.features else "_")
        elif attribute == "COMP":
            if part is not structure.part("TOPIC") and structure not in part.members("ADJUNCT"):
                yield self._clausal("comp", head, part)
            elif {"``", "''"}.intersection(words.tags):
                yield Link("ta", head, word, "quote")
            else:
                yield Link("ta", word, head, "end" if part is structure.part("TOPIC") else "bal")

    def _clausal(self, kind: str, head: int, clause: FStructure) -> Link:
        """A clause is closed (c) if it is finite, and open (x) otherwise."""
        if is_finite(clause) or not self._words.is_verbal(clause):
            pronoun = clause.part("TOPICREL")
            marker = pronoun.atom("PRON-FORM") if pronoun else clause.atom("SUBORD-FORM")
            return Link("c" + kind, head, self._word(clause), "that" if marker == "that" else "_")
        marker = "to" if "TO-INF" in first_conjunct(clause).features | clause.features else "_"
        return Link("x" + kind, head, self._word(clause), marker)

    def _first_numeral(self, number: FStructure) -> int:
        """In *30.5 million* the relations run from left to right."""
        parts = [p for p in number.members("ADJUNCT") if self._words.is_number(p)]
        return next((part.head for part in parts if part.head == number.head - 1), number.head)

    def _modifier(self, structure: FStructure, attribute: str, part: FStructure) -> Iterator[Link]:
        words, head, word = self._words, self._main(structure).head, self._word(part)
        tag, below = words.tag(part), part.part("OBJ") or part.part("COMP")
        focus, quotation = part.part("FOCUS"), structure.part("TOPIC")
        if quotation and quotation is structure.part("COMP") and part.head < quotation.head:
            head = self._word(quotation)
        if part.part("COMP") is structure or (part in self._referents and attribute == "ADJUNCT"):
            return
        if focus and words.tag(focus) == "WRB":
            yield Link("cmod", head, focus.head)
            yield Link("ccomp", focus.head, word)
        elif words.tag(part) == "WRB" and self._heads_clause(part):
            return
        elif words.is_number(part) and month(words.form(structure), words):
            yield Link("ncmod", head, word, "num")
        elif attribute == "APP" or words.has_node(part, "PRN") or self._is_set_off(structure, part):
            yield Link("ta", head, word, "bal")
        elif words.is_clause(part):
            yield self._clausal("mod", head, part)
        elif tag in _PREPOSITIONS and below:
            yield Link(self._prepositional(structure, attribute, part, below), head, word)
        elif tag == "CC":
            yield Link("conj", word, head)
        elif words.is_number(part) and self._first_numeral(structure) == word:
            yield Link("ncmod", word, head, "num")
        elif words.is_number(part) or part.pred in words.lists["ordinals"]:
            yield Link("ncmod", head, word, "num")
        else:
            yield Link("ncmod", self._next_name(structure, part) or head, word)
            if tag == "VBG":
                yield Link("ncsubj", word, head)

    def _heads_clause(self, adverb: FStructure) -> bool:
        adjuncts = (a for structure in self._structures for a in structure.members("ADJUNCT"))
        return any(adjunct.part("FOCUS") is adverb for adjunct in adjuncts)

    def _is_set_off(self, structure: FStructure, part: FStructure) -> bool:
        """*the vet, based in Lerwick,*: commas make a noun's modifier a text adjunct."""
        words = self._words
        follows_noun = part.head > structure.head and words.tag(structure).startswith("NN")
        return follows_noun and not is_finite(part) and words.word_before(part) in (",", ":")

    def _prepositional(
        self, structure: FStructure, attribute: str, part: FStructure, below: FStructure
    ) -> str:
        words = self._words
        is_argument = attribute in ("OBL", "OBL2")
        if words.is_clause(below):
            return "cmod" if is_finite(below) else "xcomp" if is_argument else "xmod"
        if words.tag(below) in _PREPOSITIONS:
            return "pcomp" if is_argument or words.has_function(part, "DIR") else "pmod"
        if part.pred == "of" and attribute == "ADJUNCT" and part.head > structure.head:
            is_argument = structure.pred not in words.lists["partitives"] | {"pro"}
        return "iobj" if is_argument or words.has_function(part, "DIR") else "ncmod"

    def _next_name(self, structure: FStructure, part: FStructure) -> int:
        """In *Royal Dutch Airlines* each word of the name modifies the next."""
        tags = self._words.tags
        is_run = all(tag.startswith("NNP") for tag in tags[part.head : structure.head + 1])
        return part.head + 1 if is_run and part.head < structure.head else 0
