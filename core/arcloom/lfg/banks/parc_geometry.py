"""Where the PARC 700 shapes f-structures differently (Cahill et al. 2008, section 5.1)."""

from __future__ import annotations

from arcloom.lfg.banks.categories import Categories
from arcloom.lfg.banks.triples import add
from arcloom.lfg.grammar.extraction import PRO, substitute
from arcloom.lfg.grammar.resolution import is_finite
from arcloom.model.fstructure import PRED, Faults, FStructure


def remove(structure: FStructure, attribute: str, part: FStructure) -> None:
    if rest := [member for member in structure.members(attribute) if member is not part]:
        structure.features[attribute] = rest
    else:
        structure.features.pop(attribute, None)


def verbs_of(structure: FStructure) -> list[FStructure]:
    """The conjuncts of a coordination at any depth, or else the f-structure itself."""
    found = [structure]
    for part in found:
        found += [member for member in part.members("COORD") if member not in found]
    return [part for part in found if "COORD" not in part.features]


def flatten_auxiliaries(root: FStructure, words: Categories) -> None:
    """*will have been falling* is one f-structure with tense and aspect. Other modals stay."""
    structures = root.walk()
    for upper in reversed(structures):
        lower = words.auxiliary_complement(upper)
        if lower is None or lower is upper or upper.pred not in words.lists["auxiliaries"]:
            continue
        marks = {"TENSE": "future" if "MODAL" in upper.features else upper.atom("TENSE")}
        for verb in verbs_of(lower):
            if upper.pred == "have":
                verb.features["PERF"] = "+"
            elif upper.pred == "be" and verb.atom("PARTICIPLE") == "present":
                verb.features["PROG"] = "+"
            verb.features.update((name, value) for name, value in marks.items() if value)
            if participle := upper.atom("PARTICIPLE"):
                verb.features["PARTICIPLE"] = participle
            else:
                verb.features.pop("PARTICIPLE", None)
        own, upper.features = upper.features, lower.features
        for attribute, value in own.items():
            if attribute in (PRED, "XCOMP", "TENSE", "MODAL", "PARTICIPLE", "PASSIVE"):
                continue
            if isinstance(value, list):
                for member in value:
                    add(upper, attribute, member)
            else:
                upper.features[attribute] = value
        upper.head, upper.words = lower.head, upper.words + lower.words
        upper.nodes += lower.nodes
        upper.faults = Faults(
            *(tuple(dict.fromkeys(a + b)) for a, b in zip(upper.faults, lower.faults, strict=True))
        )
        lower.features = {}
        substitute(structures, lower, upper)


def promote_quotations(root: FStructure) -> FStructure:
    """In *The wind will turn, she said*, the quotation is outermost and *said* its adjunct."""
    structures = root.walk()
    for verb in structures:
        quotation = verb.part("TOPIC")
        if quotation and quotation is verb.part("COMP") and quotation is not verb:
            del verb.features["TOPIC"]
            substitute(structures, verb, quotation)
            add(quotation, "ADJUNCT", verb)
            for adjunct in verb.members("ADJUNCT"):
                if adjunct.head < quotation.head:
                    remove(verb, "ADJUNCT", adjunct)
                    add(quotation, "ADJUNCT", adjunct)
            root = quotation if verb is root else root
    return root


def rehead_measures(root: FStructure, words: Categories) -> None:
    """*weeks* heads *two weeks ago*, and in *$4 a share* the article is a preposition."""
    structures = root.walk()
    for structure in structures:
        for attribute, part in list(structure.parts()):
            if attribute not in ("ADJUNCT", "APP") or not words.tag(part).startswith("NN"):
                continue
            article = part.part("DET")
            is_distance = structure.pred in words.lists["distances"] and part.head < structure.head
            is_rate = structure.pred in ("$", "cent", "%") and words.word_before(part) != ","
            if is_distance and structure is not root:
                remove(structure, attribute, part)
                substitute(structures, structure, part)
                add(part, "ADJUNCT", structure)
            elif article and article.pred == "a" and is_rate:
                remove(structure, attribute, part)
                del part.features["DET"]
                article.features["OBJ"] = part
                add(structure, "ADJUNCT", article)


def mediate_clausal_predicate(structure: FStructure) -> None:
    """In *the trouble is that it leaks*, the clause is the COMP of a silent predicate."""
    clause, subject = structure.part("COMP"), structure.part("SUBJ")
    if structure.pred == "be" and clause and subject and "XCOMP" not in structure.features:
        silent = structure.features["XCOMP"] = FStructure(PRO)
        silent.features.update(SUBJ=subject, COMP=structure.features.pop("COMP"))


def promote_extent(structure: FStructure, words: Categories) -> None:
    """In *the tide rose two feet*, the extent is the object."""
    if words.is_verbal(structure) and "OBJ" not in structure.features:
        for adjunct in structure.members("ADJUNCT"):
            if words.has_function(adjunct, "EXT") and words.has_node(adjunct, "NP"):
                remove(structure, "ADJUNCT", adjunct)
                structure.features["OBJ"] = adjunct
                return


def flatten_agent(structure: FStructure) -> None:
    """*by a whaler* is the whaler, marked with PCASE."""
    if (agent := structure.part("OBL-AG")) and (noun := agent.part("OBJ")):
        noun.features["PCASE"] = agent.pred
        noun.words += agent.words
        structure.features["OBL-AG"] = noun


def flatten_partitive(structure: FStructure, words: Categories) -> None:
    """In *some of the nets*, the nets are an oblique of *some*."""
    if structure.pred in words.lists["partitives"]:
        for adjunct in structure.members("ADJUNCT"):
            if adjunct.pred == "of" and (whole := adjunct.part("OBJ")):
                remove(structure, "ADJUNCT", adjunct)
                structure.features.update(OBL=whole, NUM="pl")
                if structure.pred in ("one", "much"):
                    structure.features["NUM"] = "sg"


def flatten_comparison(structure: FStructure) -> None:
    """*than ours* is the OBL-COMPAR of a comparative."""
    for attribute in ("OBL", "ADJUNCT"):
        for part in structure.members(attribute):
            if part.pred == "than" and part.head > structure.head and "OBJ" in part.features:
                degrees = [structure, *structure.members("ADJUNCT")]
                if owner := next((d for d in degrees if d.atom("ADEGREE") == "comparative"), None):
                    remove(structure, attribute, part)
                    owner.features["OBL-COMPAR"] = part


def absorb_degree(structure: FStructure, words: Categories) -> None:
    """*most troublesome* is a superlative."""
    if words.tag(structure) in ("JJ", "RB"):
        for adjunct in structure.members("ADJUNCT"):
            if adjunct.pred in ("more", "most") and len(adjunct.features) <= 2:
                remove(structure, "ADJUNCT", adjunct)
                structure.features["ADEGREE"] = adjunct.atom("ADEGREE") or "comparative"
                structure.words += adjunct.words


def head_adverbial_clauses(structure: FStructure, words: Categories) -> None:
    """*when it rains* is *when* with a clause for its object."""
    for clause in structure.members("ADJUNCT"):
        focus = clause.part("FOCUS")
        if focus and words.tag(focus) == "WRB" and focus.atom("PRON-FORM"):
            for part in clause.walk():
                if focus in part.members("ADJUNCT"):
                    remove(part, "ADJUNCT", focus)
            del clause.features["FOCUS"]
            focus.features = {PRED: focus.atom("PRON-FORM"), "OBJ": clause}
            substitute([structure], clause, focus)


def release_adjunct_subjects(structure: FStructure, words: Categories) -> None:
    """Control into adjuncts is anaphoric: in *left to catch the ferry*, who catches is `pro`."""
    for adjunct in (*structure.members("ADJUNCT"), *structure.members("OBJ")):
        subject = adjunct.part("SUBJ")
        if subject and words.is_clause(adjunct) and not is_finite(adjunct):
            nodes = words.phrases(adjunct)
            inside = {p.word for p in nodes[0].walk()} if nodes else set()
            if subject.head and subject.head not in inside:
                substitute(adjunct.walk(), subject, FStructure(PRO))
