"""The expected arcs are those of the UD v2 guidelines and of their pages for English."""

import re

import pytest

from tests.support import arcs, converted, one
from tests.ud_validator import faults

ANA = "(NP-SBJ (NNP Ana))"
SKIFF = "(NP (DT a) (NN skiff))"
CASES = {
    "auxiliaries": (
        f"(S {ANA} (VP (MD may) (RB not) (VP (VB have) (VP (VBN left)))))",
        "left nsubj Ana, left aux may, left advmod not, left aux have",
    ),
    "copula": (
        f"(S {ANA} (VP (VBZ is) (NP-PRD (DT a) (NN pilot))))",
        "root root pilot, pilot cop is, pilot nsubj Ana",
    ),
    "prepositional predicate": (
        f"(S {ANA} (VP (VBD was) (PP-LOC-PRD (IN in) (NP (NN port))) (NP-TMP (NN yesterday))))",
        "port cop was, port case in, port nsubj Ana, port obl:unmarked yesterday",
    ),
    "clausal predicate": (
        f"(S (NP-SBJ (DT The) (NN snag)) (VP (VBZ is) (SBAR-PRD (IN that) (S {ANA} (VP (VBD left))))))",
        "left nsubj:outer snag, left cop is, left mark that, left nsubj Ana",
    ),
    "passive": (
        "(S (NP-SBJ-1 (NNS Nets)) (VP (VBP have) (VP (VBN been) (VP (VBN mended) (NP (-NONE- *-1)) (PP (IN by) (NP-LGS (NNP Bo)))))))",
        "mended nsubj:pass Nets, mended aux have, mended aux:pass been, mended obl:agent Bo",
    ),
    "existential": (
        "(S (NP-SBJ (EX There)) (VP (MD may) (VP (VB be) (NP-PRD (NN fog)))))",
        "root root be, be expl There, be nsubj fog, be aux may",
    ),
    "extraposition": (
        f"(S (NP-SBJ (NP (PRP It)) (SBAR (-NONE- *EXP*-1))) (VP (VBZ is) (ADJP-PRD (JJ odd)) (SBAR-1 (IN that) (S {ANA} (VP (VBD left))))))",
        "odd expl It, odd csubj left",
    ),
    "two objects": (
        f"(S {ANA} (VP (VBD lent) (NP (NNP Bo)) {SKIFF} (NP-TMP (NN today))))",
        "lent iobj Bo, lent obj skiff, lent obl:unmarked today",
    ),
    "small clause": (
        f"(S {ANA} (VP (VBD made) (S (NP-SBJ (NNP Bo)) (ADJP-PRD (JJ glad)))))",
        "made nsubj Ana, made obj Bo, made xcomp glad",
    ),
    "clauses": (
        f"(S (SBAR-ADV (IN If) (S (NP-SBJ (PRP it)) (VP (VBZ rains)))) (, ,) {ANA} (VP (VBZ says) (SBAR (-NONE- 0) (S (NP-SBJ (PRP we)) (VP (VBP stay))))))",
        "says advcl rains, rains mark If, rains punct ,, says ccomp stay",
    ),
    "question": (
        f"(SBARQ (WHNP-1 (WP What)) (SQ (VBD did) {ANA} (VP (VB speak) (PP-CLR (IN of) (NP (-NONE- *T*-1))))) (. ?))",
        "speak obl What, What case of, speak aux did, speak nsubj Ana, speak punct ?",
    ),
    "relative clause": (
        f"(NP {SKIFF} (SBAR (WHNP-1 (WDT that)) (S {ANA} (VP (VBD built) (NP (-NONE- *T*-1))))))",
        "skiff acl:relcl built, built obj that",
    ),
    "free relative": (
        f"(S (NP-SBJ (PRP I)) (VP (VBD ate) (SBAR-NOM (WHNP-1 (WP what)) (S {ANA} (VP (VBD caught) (NP (-NONE- *T*-1)))))))",
        "ate obj what, what acl:relcl caught",
    ),
    "coordination": (
        "(NP (NP (NNS seals)) (, ,) (NP (NNS terns)) (CC and) (NP (NNS gulls)))",
        "seals conj terns, seals conj gulls, terns punct ,, gulls cc and",
    ),
    "flat coordination": (
        "(NP (CC both) (NNS seals) (CC and) (NNS gulls))",
        "seals cc:preconj both, seals conj gulls, gulls cc and",
    ),
    "coordinated modifiers": (
        "(NP (DT a) (JJ red) (CC and) (JJ white) (NN buoy))",
        "buoy det a, buoy amod red, red conj white, white cc and",
    ),
    "coordinated compounds": (
        "(NP (NN oil) (CC and) (NN gas) (NNS rigs))",
        "rigs compound oil, oil conj gas, gas cc and",
    ),
    "name": (
        "(NP (NNP Dr.) (NNP Ada) (NNP K.) (NNP Okoro))",
        "Ada nmod:desc Dr., Ada flat K., Ada flat Okoro",
    ),
    "compound name": (
        "(NP (DT the) (NNP Northern) (NNP Ferry) (NNP Company))",
        "Company amod Northern, Company compound Ferry",
    ),
    "possessive": (
        "(NP (NP (DT the) (NN pilot) (POS 's)) (CD two) (NNS oars))",
        "oars nmod:poss pilot, pilot case 's, oars nummod two",
    ),
    "fixed": (
        "(VP (VBD stayed) (PP-PRP (IN because) (IN of) (NP (NN fog))))",
        "stayed obl fog, fog case because, because fixed of",
    ),
    "nested fixed": (
        "(VP (VBD sank) (PP (VBG according) (PP (TO to) (NP (NNP Bo)))))",
        "sank obl Bo, Bo case according, according fixed to",
    ),
    "several appositions": (
        "(NP (NP (NNP Ana)) (, ,) (NP (PRP$ our) (NN pilot)) (, ,) (NP (DT a) (NN veteran)))",
        "Ana appos pilot, Ana appos veteran",
    ),
    "names in a list without a conjunction": (
        "(NP (NP (NNP Ana)) (, ,) (NP (NNP Bo)) (, ,) (NP (NNP Cy)))",
        "Ana conj Bo, Ana conj Cy",
    ),
    "apposition": (
        "(NP (NP (NNP Ana)) (-LRB- -LRB-) (NP (PRP$ our) (NN pilot)) (-RRB- -RRB-))",
        "Ana appos pilot, pilot punct (, pilot punct )",
    ),
    "parataxis": (
        f"(S (S {ANA} (VP (VBD rowed))) (: ;) (S (NP-SBJ (NNP Bo)) (VP (VBD slept))))",
        "rowed parataxis slept, slept punct ;",
    ),
    "parenthetical": (
        f"(S-1 {ANA} (PRN (, ,) (S (NP-SBJ (PRP I)) (VP (VBP hear) (SBAR (-NONE- 0) (S (-NONE- *T*-1))))) (, ,)) (VP (VBD left)))",
        "left parataxis hear, left nsubj Ana",
    ),
    "gapping": (
        "(S (S (NP-SBJ-1 (NNP Ana)) (VP (VBD took) (NP-2 (NN tea)))) (CC and) (S (NP-SBJ=1 (NNP Bo)) (VP (NP=2 (NN rum)))))",
        "took conj Bo, Bo orphan rum, Bo cc and",
    ),
    "amount": (
        "(NP (QP ($ $) (CD 3) (CD million)) (-NONE- *U*))",
        "$ nummod million, million compound 3",
    ),
}


def bare(tree):
    """As the English Web Treebank has it, without function tags, indices or empty elements."""
    while (shorter := re.sub(r" ?\((-NONE- [^()]+|[^ ()]+)\)", "", tree)) != tree:
        tree = shorter
    return re.sub(r"\(([A-Z]+)[-=][^ ]+(?= \()", r"(\1", tree)


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("change", [str, bare])
def test_a_construction_gets_its_relations_with_function_tags_and_without(name, change):
    tree, expected = CASES[name]
    sentence = converted(change(tree), "ud")
    assert set(expected.split(", ")) <= arcs(sentence)
    assert faults(sentence, level=3) == set()


@pytest.mark.parametrize(
    ("tag", "phrase", "expected"),
    [
        ("", "(NP{} (DT the) (NN voyage))", "obj"),
        ("-TMP", "(NP{} (DT the) (NN voyage))", "obl:unmarked"),
        ("-VOC", "(NP{} (NN skipper))", "vocative"),
        ("", "(S{} (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB fish))))", "xcomp"),
        ("-PRP", "(S{} (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB fish))))", "advcl"),
    ],
)
def test_a_function_tag_decides_where_the_words_do_not(tag, phrase, expected):
    sentence = converted(f"(S {ANA} (VP (VBD dreaded) {phrase.format(tag)}))", "ud")
    assert sentence.graph.label(sentence.graph.children(2)[-1]) == expected


def test_a_trace_decides_between_two_places():
    def tree(high, low):
        return f"(SBARQ (WHADVP-1 (WRB When)) (SQ (VBD did) {ANA} (VP (VB say) (SBAR (-NONE- 0) (S (NP-SBJ (PRP it)) (VP (VBD sank){low}))){high})))"

    trace = " (ADVP-TMP (-NONE- *T*-1))"
    assert "say advmod When" in arcs(converted(tree(trace, ""), "ud"))
    assert "sank advmod When" in arcs(converted(tree("", trace), "ud"))


def test_tags_features_and_lemmas():
    sentence = converted(
        "(S (NP-SBJ-1 (PRP We)) (VP (VBD were) (RB n't) (VP (VBN paid) (NP (-NONE- *-1)) (PP (IN for) (NP (PRP it))))))",
        "ud",
    )
    assert [(t.lemma, t.upos, t.feats) for t in sentence.tokens] == [
        ("we", "PRON", "Case=Nom|Number=Plur|Person=1|PronType=Prs"),
        ("be", "AUX", "Mood=Ind|Number=Plur|Person=1|Tense=Past|VerbForm=Fin"),
        ("not", "PART", "Polarity=Neg"),
        ("pay", "VERB", "Tense=Past|VerbForm=Part|Voice=Pass"),
        ("for", "ADP", "_"),
        ("it", "PRON", "Case=Acc|Gender=Neut|Number=Sing|Person=3|PronType=Prs"),
    ]


def test_other_schemes_get_no_features():
    assert {token.feats for token in converted(CASES["copula"][0]).tokens} == {"_"}
    assert one(CASES["copula"][0]).token(1).upos == "_"


@pytest.mark.parametrize(
    "tree",
    [
        "(INTJ (UH (INTJ ahoy)) (INTJ (UH there)))",
        "(S (NP-SBJ (NOUN Nets)) (VP (VERB dry)) (. .))",
        "(NP (NN 港))",
    ],
)
def test_words_with_unknown_tags_or_letters_still_get_a_universal_tag(tree):
    assert not faults(converted(tree, "ud"))
