"""Each way in which the PARC 700 shapes an f-structure differently, on a sentence of our own.

Auxiliaries, quotations and agents follow section 5.1 of Cahill et al. (2008). The rest follow what
the bank's development set does with the same construction.
"""

import pytest

from arcloom.lfg.analysis import analyse
from arcloom.lfg.banks.grammatical_relations import to_relations
from arcloom.lfg.banks.parc_mapping import to_parc
from tests.lfg.helpers import expected, facts
from tests.support import one

#: A tree, triples that the bank would have, and triples of our own geometry that it would not.
CONSTRUCTIONS = {
    "auxiliaries are features": (
        "(S (NP-SBJ (NNS prices)) (VP (MD will) (VP (VB have) (VP (VBN been) (VP (VBG falling))))))",
        "subj(fall,price) tense(fall,fut) perf(fall,+) prog(fall,+)",
        "xcomp(will,have) xcomp(have,be) xcomp(be,fall)",
    ),
    "an auxiliary marks each conjoined verb": (
        "(S (NP-SBJ (NNS crews)) (VP (VBP have) (VP (VP (VBN rowed)) (CC and) (VP (VBN sailed)))))",
        "perf(row,+) perf(sail,+) tense(row,pres) tense(sail,pres)",
        "xcomp(have,and)",
    ),
    "a quotation has the verb of saying as its adjunct": (
        "(S (S-TPC-1 (NP-SBJ (NN ice)) (VP (VBZ melts))) (, ,) (NP-SBJ (NNS pilots))"
        " (VP (VBP say) (SBAR (-NONE- 0) (S (-NONE- *T*-1)))))",
        "adjunct(melt,say) subj(say,pilot) stmt_type(melt,declarative)",
        "stmt_type(say,declarative)",
    ),
    "what comes before a quotation modifies it": (
        "(S (ADVP-TMP (RB soon)) (, ,) (S-TPC-1 (NP-SBJ (NN ice)) (VP (VBZ melts))) (, ,)"
        " (NP-SBJ (NNS pilots)) (VP (VBP say) (SBAR (-NONE- 0) (S (-NONE- *T*-1)))))",
        "adjunct(melt,soon)",
        "adjunct(say,soon)",
    ),
    "an agent is flat": (
        "(S (NP-SBJ-1 (NNS nets)) (VP (VBD were) (VP (VBN torn) (NP (-NONE- *-1))"
        " (PP (IN by) (NP-LGS (NNS seals))))))",
        "obl_ag(tear,seal) pcase(seal,by)",
        "obl_ag(tear,by) obj(by,seal)",
    ),
    "a measure heads ago": (
        "(S (NP-SBJ (NNS ships)) (VP (VBD sailed) (ADVP-TMP (NP (CD six) (NNS days)) (RB ago))))",
        "adjunct(sail,day) adjunct(day,ago)",
        "adjunct(sail,ago) adjunct(ago,day)",
    ),
    "the article of a rate is a preposition": (
        "(S (NP-SBJ (NNS cooks)) (VP (VBD paid)"
        " (NP (NP ($ $) (CD 9) (-NONE- *U*)) (NP-ADV (DT a) (NN crate)))))",
        "adjunct($,a) obj(a,crate)",
        "adjunct($,crate) det_form(crate,a)",
    ),
    "the whole is an oblique of a plural part": (
        "(S (NP-SBJ (NP (DT some)) (PP (IN of) (NP (DT the) (NNS boats)))) (VP (VBD sank)))",
        "obl(some,boat) num(some,pl)",
        "adjunct(some,of) obj(of,boat)",
    ),
    "the whole is an oblique of a singular part": (
        "(S (NP-SBJ (NP (JJ much)) (PP (IN of) (NP (DT the) (NN cargo)))) (VP (VBD sank)))",
        "obl(much,cargo) num(much,sg)",
        "adjunct(much,of) obj(of,cargo)",
    ),
    "than belongs to a comparative predicate": (
        "(S (NP-SBJ (NNS oars)) (VP (VBP are)"
        " (ADJP-PRD (ADJP (JJR cheaper)) (PP (IN than) (NP (NNS sails))))))",
        "obl_compar(cheap,than) obj(than,sail)",
        "adjunct(cheap,than) obl(cheap,than)",
    ),
    "than belongs to the comparative before a noun": (
        "(NP (NP (DT a) (JJR taller) (NN mast)) (PP (IN than) (NP (DT the) (NN tower))))",
        "obl_compar(tall,than) obj(than,tower)",
        "adjunct(mast,than) obl(mast,than)",
    ),
    "more makes a comparative": (
        "(NP (DT a) (ADJP (RBR more) (JJ careful)) (NN pilot))",
        "adegree(careful,comparative)",
        "adegree(careful,positive)",
    ),
    "most makes a superlative": (
        "(NP (DT the) (ADJP (RBS most) (JJ careful)) (NN pilot))",
        "adegree(careful,superlative)",
        "adegree(careful,positive)",
    ),
    "when heads its clause": (
        "(S (NP-SBJ (NNS gulls)) (VP (VBP gather) (SBAR-TMP (WHADVP-1 (WRB when))"
        " (S (NP-SBJ (NNS boats)) (VP (VBP return) (ADVP-TMP (-NONE- *T*-1)))))))",
        "adjunct(gather,when) obj(when,return) stmt_type(return,declarative)",
        "adjunct(gather,return) focus_int(return,when) adjunct(return,when)",
    ),
    "the subject of a purpose clause is a pronoun": (
        "(S (NP-SBJ-1 (NNS crews)) (VP (VBD stopped)"
        " (S-PRP (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB rest))))))",
        "subj(stop,crew) adjunct(stop,rest) subj(rest,pro)",
        "subj(rest,crew)",
    ),
    "the subject of a gerund after a preposition is a pronoun": (
        "(S (NP-SBJ-1 (NNS crews)) (VP (VBD won) (PP-MNR (IN by)"
        " (S-NOM (NP-SBJ (-NONE- *-1)) (VP (VBG rowing))))))",
        "subj(win,crew) obj(by,row) subj(row,pro)",
        "subj(row,crew)",
    ),
    "a modal keeps its complement, and shares its subject": (
        "(S (NP-SBJ (NNS crews)) (VP (MD must) (VP (VB rest))))",
        "xcomp(must,rest) subj(must,crew) subj(rest,crew)",
        "subj(rest,pro)",
    ),
    "a clause after be belongs to a silent predicate": (
        "(S (NP-SBJ (NN trouble)) (VP (VBZ is)"
        " (SBAR-PRD (IN that) (S (NP-SBJ (NNS hulls)) (VP (VBP leak))))))",
        "xcomp(be,pro) subj(pro,trouble) comp(pro,leak)",
        "comp(be,leak)",
    ),
    "an extent is an object": (
        "(S (NP-SBJ (NNS tides)) (VP (VBD rose) (NP-EXT (CD two) (NNS feet))))",
        "obj(rise,foot)",
        "adjunct(rise,foot)",
    ),
    "a year before a noun is like an adjective": (
        "(NP (DT the) (CD 1953) (NN flood))",
        "adjunct(flood,1953) adegree(1953,positive)",
        "number_type(1953,cardinal)",
    ),
    "a percentage before a noun is singular": (
        "(NP (DT a) (ADJP (CD 5) (NN %)) (NN toll))",
        "num(percent,sg)",
        "num(percent,pl)",
    ),
    "of stays after a noun that is no part": (
        "(NP (NP (NNS owners)) (PP (IN of) (NP (NNS boats))))",
        "adjunct(owner,of) obj(of,boat)",
        "obl(owner,boat)",
    ),
}


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_geometry(name):
    tree, wanted, unwanted = CONSTRUCTIONS[name]
    found = facts(to_parc(analyse(one(tree))))
    assert expected(wanted) <= found
    assert not expected(unwanted) & found


def test_a_measure_heads_ago_in_the_grammatical_relations_too():
    tree, _, _ = CONSTRUCTIONS["a measure heads ago"]
    found = set(map(str, to_relations(analyse(one(tree)))))
    assert {"(ncmod _ sailed days)", "(ncmod _ days ago)"} <= found
