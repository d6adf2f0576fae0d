"""Expected values follow section 5 of Cahill et al. (2008) and the conventions of the banks."""

import pytest

from arcloom.lfg.analysis import analyse
from arcloom.lfg.banks.grammatical_relations import to_relations
from arcloom.lfg.banks.parc_mapping import to_parc
from tests.lfg.helpers import expected, facts
from tests.support import one, sample


def parc(sentence, names=None):
    return facts(to_parc(analyse(sentence), names))


def test_auxiliaries_are_flattened_as_in_figure_15():
    sentence = one("(S (NP-SBJ (NNS tides)) (VP (VBP have) (VP (VBN been) (VP (VBG rising)))))")
    assert parc(sentence) == expected(
        "subj(rise,tide) num(tide,pl) tense(rise,pres) perf(rise,+) prog(rise,+) "
        "stmt_type(rise,declarative)"
    )


@pytest.mark.parametrize(
    ("number", "wanted"),
    [
        (5, "obl_ag(draw,whaler) pcase(whaler,by) passive(draw,+) det_form(whaler,a)"),
        (7, "focus_int(put,what) pron_int(put,what) stmt_type(put,interrogative)"),
        (10, "adjunct(pilot,guide) topic_rel(guide,who) pron_rel(guide,who)"),
        (14, "conj(and,gull) coord_form(and,and) num(and,pl)"),
        (24, "adjunct(turn,say) comp(say,turn) tense(turn,fut)"),
        (25, "obj(make,hinge) xcomp(make,stiff) adegree(stiff,positive)"),
        (26, "obj_theta(give,biscuit)"),
        (27, "xcomp(may,feed) adjunct(may,not)"),
        (28, "subj(pay,Dr.·Ilse·Varga) proper(Dr.·Ilse·Varga,+) number($,40)"),
        (31, "obj(when,admit) mod(gale,autumn) number_type(nine,cardinal)"),
    ],
)
def test_parc_features(number, wanted):
    assert expected(wanted) <= parc(sample(number))


def test_a_quotation_is_outermost():
    assert to_parc(analyse(sample(24))).pred == "turn"


def test_known_names_replace_the_guesses():
    assert expected("subj(pay,Ilse·Varga) mod(Ilse·Varga,Dr.)") <= parc(sample(28), ["Ilse Varga"])


def test_mapping_leaves_the_analysis_as_it_was():
    analysis = analyse(sample(31))
    before = facts(analysis.root)
    to_parc(analysis)
    to_relations(analysis)
    assert facts(analysis.root) == before


@pytest.mark.parametrize(
    ("number", "wanted"),
    [
        (
            2,
            "ncsubj tried Mira _; xcomp to tried mend; ncsubj mend Mira _; dobj mend sail; det sail the",
        ),
        (
            5,
            "ncsubj drawn chart obj; aux drawn was; passive drawn; ncmod _ drawn by; "
            "dobj by whaler; det whaler a; det chart The; ncmod _ chart old",
        ),
        (
            11,
            "ncsubj found We _; dobj found lantern; det lantern the; cmod _ lantern lost; "
            "dobj lost lantern; ncsubj lost uncle _; det uncle your; aux lost had",
        ),
        (
            16,
            "conj and smokes; conj and sells; ncsubj and family _; dobj and herring; "
            "det family Her",
        ),
        (
            24,
            "ta quote said turn; ncsubj said skipper _; det skipper the; aux turn will; "
            "ncsubj turn wind _; det wind The",
        ),
    ],
)
def test_grammatical_relations(number, wanted):
    relations = to_relations(analyse(sample(number)))
    assert sorted(map(str, relations)) == sorted(f"({text})" for text in wanted.split("; "))
