"""Our f-structures in the terms of the PARC 700 (Cahill et al. 2008, section 5.1)."""

from __future__ import annotations

import re
from collections.abc import Iterable

from arcloom.lfg.analysis import LfgAnalysis
from arcloom.lfg.banks import names, parc_geometry
from arcloom.lfg.banks.categories import Categories
from arcloom.lfg.banks.triples import add, without_spec
from arcloom.lfg.grammar.extraction import FRAGMENTS, PRO
from arcloom.lfg.grammar.resolution import first_conjunct, is_finite
from arcloom.model.fstructure import PRED, Faults, FStructure

#: The features that are compared: the paper's Table 12.
FEATURES = frozenset(
    str.split(
        "adegree adjunct aquant comp conj coord_form det_form focus_int mod num number "
        "number_type obj obj_theta obl obl_ag obl_compar passive pcase perf poss precoord_form "
        "prog pron_form pron_int pron_rel proper prt_form quant stmt_type subj subord_form tense "
        "topic_rel xcomp"
    )
)

_VERBAL = ("PASSIVE", "PERF", "PROG", "SUBORD-FORM")
_KEPT = ("NUM", *_VERBAL, "PCASE", "PRON-FORM", "PRECOORD-FORM", "ADEGREE", "PROPER")
_SAME = ("SUBJ", "OBJ", "OBL", "OBL-AG", "OBL-COMPAR", "COMP", "XCOMP", "POSS")
_RENAMED = {
    **{name: name for name in _SAME},
    "OBJ2": "OBJ-THETA",
    "OBL2": "OBL",
    "COORD": "CONJ",
    "RELMOD": "ADJUNCT",
    "TOPICREL": "TOPIC-REL",
    "FOCUS": "FOCUS-INT",
}
_TENSES = {"present": "pres", "past": "past", "future": "fut"}
_SINGULARS = {"these": "this", "those": "that"}
_YEAR = re.compile(r"(?:19|20)\d\d")
_CURRENCIES = ("$", "#")
_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th)")
_ORDINALS = {
    **{"first": "one", "second": "two", "third": "three", "fourth": "four", "fifth": "five"},
    **{"sixth": "six", "seventh": "seven", "eighth": "eight", "ninth": "nine", "tenth": "ten"},
}


def to_parc(analysis: LfgAnalysis, known_names: Iterable[str] | None = None) -> FStructure:
    """With `known_names`, multiword predicates are these, as in the paper, and are not guessed."""
    words = Categories(analysis)
    root = without_spec(analysis.root)
    if known_names is None:
        spans = names.guess_names(words)
        spans |= names.find_spans(words.tokens, words.lists["fixed-expressions"])
    else:
        spans = names.find_spans(words.tokens, known_names)
    taken: set[int] = set()
    for span, pred in spans.items():
        if taken.isdisjoint(span) and (whole := names.merge(root, span, pred)):
            taken.update(span)
            if not pred.islower():
                whole.features.update(PROPER="+", NUM="sg")
    parc_geometry.flatten_auxiliaries(root, words)
    parc_geometry.rehead_measures(root, words)
    root = parc_geometry.promote_quotations(root)
    for structure in root.walk():
        parc_geometry.flatten_agent(structure)
        parc_geometry.mediate_clausal_predicate(structure)
        parc_geometry.promote_extent(structure, words)
        parc_geometry.flatten_partitive(structure, words)
        parc_geometry.absorb_degree(structure, words)
        parc_geometry.flatten_comparison(structure)
        parc_geometry.head_adverbial_clauses(structure, words)
        parc_geometry.release_adjunct_subjects(structure, words)
    return _Renaming(words, root).result


def _is_preposition(structure: FStructure) -> bool:
    """*as soon as* and *rather than* may be headed by an adverb, but take complements."""
    is_fixed = " " in structure.pred and structure.pred.islower()
    return is_fixed and not {"OBJ", "COMP"}.isdisjoint(structure.features)


class _Renaming:
    """Nomenclature, and the features that our own analysis does not have."""

    def __init__(self, words: Categories, root: FStructure) -> None:
        self._words = words
        self._root = root
        self._new = new = {old: FStructure() for old in root.walk()}
        for old, structure in new.items():
            structure.head, structure.words, structure.nodes = old.head, old.words, old.nodes
            structure.features[PRED] = self._pred(old)
            structure.faults = Faults(*(tuple(map(_RENAMED.__getitem__, f)) for f in old.faults))
        for old, structure in new.items():
            for attribute, part in old.parts():
                self._function(old, attribute, part)
            for name in _KEPT:
                if value := old.atom(name):
                    structure.features.setdefault(name, value)
            if "COORD" in old.features:
                self._coordination(old, structure)
            else:
                self._word_features(old, structure)
        # Where verb phrases are conjoined, the statement is their coordination.
        self._verb_conjuncts = {c for old in new if old.part("SUBJ") for c in old.members("COORD")}
        for old in new:
            self._statement_type(old)
        self.result = new[root]

    def _pred(self, old: FStructure) -> str:
        words, pred = self._words, old.pred
        form, tag = words.form(old), words.tags[old.head]
        if "COORD" in old.features:
            return "coord"
        if pred == PRO or "PROPER" in old.features or " " in pred:
            return pred
        if tag == "CD":
            return pred.replace(",", "")
        if tag.startswith("NNP"):
            return names.month(form, words) or form
        if ordinal := _ORDINAL.fullmatch(pred):
            return ordinal[1]
        if pred == "%":
            return "percent"
        if pred == form.lower() and old.head > 1 and words.tags[old.head - 1] != "``":
            return form if tag.startswith(("JJ", "NN")) else pred
        return pred

    def _function(self, old: FStructure, attribute: str, part: FStructure) -> None:
        words, structure, value = self._words, self._new[old], self._new[part]
        name = _RENAMED.get(attribute, "")
        if attribute in ("DET", "PART") and part.pred not in ("what", "which"):
            form = _SINGULARS.get(part.pred, part.pred)
            structure.features["DET-FORM" if attribute == "DET" else "PRT-FORM"] = form
            structure.words = structure.words + part.words
        elif attribute in ("QUANT", "DET"):
            name = "NUMBER" if words.is_number(part) else "QUANT"
            if _YEAR.fullmatch(part.pred):
                name = "ADJUNCT"
                if part.head < old.head:
                    value.features["ADEGREE"] = "positive"
        elif attribute in ("ADJUNCT", "APP"):
            name = self._modifier(old, part)
        elif attribute == "COMP" and (words.tags[old.head] in ("IN", "TO") or _is_preposition(old)):
            name = "OBJ"
        elif any(conjunct.part(attribute) is part for conjunct in old.members("COORD")):
            name = ""
        elif attribute == "XCOMP" and (subject := words.raised_subject(old)):
            add(structure, "OBJ", self._new[subject])
        elif attribute in ("TOPICREL", "FOCUS"):
            pronoun = next((p for p in part.walk() if words.tag(p).startswith("W")), part)
            add(
                structure, "PRON-REL" if attribute == "TOPICREL" else "PRON-INT", self._new[pronoun]
            )
        elif attribute == "TOPIC" and not any(
            part is other for s in old.walk() for a, other in s.parts() if a != "TOPIC"
        ):
            name = "ADJUNCT"
        elif attribute == FRAGMENTS:
            structure.features[FRAGMENTS] = [*structure.members(FRAGMENTS), value]
        if name:
            add(structure, name, value)

    def _modifier(self, old: FStructure, part: FStructure) -> str:
        """Inside noun phrases the bank tells compounds, numbers and quantifiers from adjuncts."""
        words = self._words
        if any(names.month(words.form(s), words) for s in (old, part)) and any(
            map(words.is_number, (old, part))
        ):
            return "MOD"
        if not words.tag(old).startswith("NN") or part.head > old.head:
            return "ADJUNCT"
        if part.pred in words.lists["adjectival-quantifiers"]:
            return "AQUANT"
        if part.pred in words.lists["quantifiers"]:
            return "QUANT"
        if part.pred in _ORDINALS or _ORDINAL.fullmatch(part.pred):
            self._new[part].features.update({"NUMBER-TYPE": "ordinal"})
            self._new[part].features[PRED] = _ORDINALS.get(part.pred) or self._new[part].pred
            return "NUMBER"
        is_noun = words.tag(part).startswith("NN") or "PROPER" in part.features
        return "MOD" if is_noun and part.pred != "%" else "ADJUNCT"

    def _coordination(self, old: FStructure, structure: FStructure) -> None:
        structure.features["COORD-FORM"] = old.pred
        first = first_conjunct(old)
        if "NUM" in first.features or self._words.has_node(old, "NP"):
            structure.features["NUM"] = "pl"

    def _word_features(self, old: FStructure, structure: FStructure) -> None:
        words, features = self._words, structure.features
        tag = words.tags[old.head]
        if tense := _TENSES.get(old.atom("TENSE")) or ("pres" if "MODAL" in old.features else ""):
            features["TENSE"] = tense
        if old.atom("PARTICIPLE") == "present":
            features["PROG"] = "+"
        if "PROPER" in old.features or "NUMBER-TYPE" in features:
            return
        if tag.startswith("NNP"):
            features.update(PROPER="+", NUM="sg")
        elif tag == "CD" and "ADEGREE" not in features:
            features["NUMBER-TYPE"] = "cardinal"
        elif tag in _CURRENCIES or old.pred == "%":
            # *a 5% rise*
            is_attributive = old.pred == "%" and words.tag_after(old).startswith(("NN", "JJ"))
            features["NUM"] = "sg" if is_attributive else "pl"
        elif tag in ("VBN", "VBG") and not words.is_clause(old):
            features.update({"ADEGREE": "positive"} | ({"PASSIVE": "+"} if tag == "VBN" else {}))
        elif tag in ("JJ", "RB", "CC") and old.pred != "not" and not _is_preposition(old):
            features.setdefault("ADEGREE", "positive")
        if old.pred in words.lists["quantifiers"] | words.lists["adjectival-quantifiers"]:
            features.pop("ADEGREE", None)
        if (clause := old.part("RELMOD")) and (pronoun := clause.part("TOPICREL")):
            number = features.get("NUM")
            if isinstance(number, str) and pronoun.atom("PRON-FORM"):
                self._new[pronoun].features["NUM"] = number

    def _statement_type(self, old: FStructure) -> None:
        words, features = self._words, self._new[old].features
        is_quoted = any(verb.part("COMP") is old for verb in old.members("ADJUNCT"))
        if "COORD" in old.features and not ((old.part("SUBJ") or is_quoted) and is_finite(old)):
            return
        if old in self._verb_conjuncts:
            return
        if (quotation := old.part("COMP")) and old in quotation.members("ADJUNCT"):
            return
        is_root = old is self._root
        if words.has_node(old, "SQ", "SBARQ") or (old.part("FOCUS") and is_finite(old)):
            features["STMT-TYPE"] = "interrogative"
        elif is_finite(old):
            features["STMT-TYPE"] = "declarative"
        elif words.has_function(old, "IMP") or (is_root and words.tag(old) == "VB"):
            features["STMT-TYPE"] = "imperative"
        elif is_root and words.tag(old).startswith("NN") and words.tags[-1] != ".":
            features["STMT-TYPE"] = "header"
