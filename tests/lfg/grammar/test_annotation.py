"""Expected analyses follow Cahill et al. (2008), section 2.2, in sentences of our own."""

import shutil

import pytest
from hypothesis import example, given

from arcloom.formats.problems import FormatError
from arcloom.lfg.analysis import analyse
from arcloom.lfg.banks.triples import preds_only
from arcloom.lfg.batch import TARGETS, export
from arcloom.lfg.grammar.rules import Rules
from arcloom.model.tree import TreeIndex
from arcloom_resources import resource
from tests.lfg.helpers import expected, facts, facts_of
from tests.support import one, parsed, read_text, sample, wild_trees

SIMPLE = "(S (NP-SBJ (NNP Mira)) (VP (VBZ mends) (NP (NN canvas))))"


def test_a_transitive_clause_has_the_triples_of_section_4_2():
    assert facts_of(SIMPLE) == expected(
        "subj(mend,Mira) obj(mend,canvas) tense(mend,present) "
        "num(Mira,sg) pers(Mira,3) num(canvas,sg) pers(canvas,3)"
    )


def test_nodes_have_the_equations_of_figure_1():
    sentence = one(SIMPLE)
    analysis = analyse(sentence)
    nodes = TreeIndex(sentence.tree).nodes
    shown = {nodes[address].label: texts for address, texts in analysis.equations.items()}
    assert shown["NP-SBJ"] == ("(↑ SUBJ)=↓",)
    assert shown["VP"] == ("↑=↓",)
    assert shown["NP"] == ("(↑ OBJ)=↓",)
    assert shown["VBZ"] == ("↑=↓", "(↓ PRED)='mend'", "(↓ TENSE)=present")


def test_structures_know_their_words_and_nodes():
    sentence = sample(2)
    analysis = analyse(sentence)
    complement = analysis.root.part("XCOMP")
    assert (complement.head, complement.words) == (4, [3, 4])
    assert analysis.of_word[3] is complement
    nodes = TreeIndex(sentence.tree).nodes
    assert [nodes[address].label for address in complement.nodes] == ["S", "VP", "TO", "VP", "VB"]
    assert complement.part("SUBJ") is analysis.root.part("SUBJ")


@pytest.mark.parametrize(
    ("number", "wanted"),
    [
        (1, "det(ferry,the) adjunct(leave,at) obj(at,dawn)"),
        (3, "obj(persuade,we) subj(wait,we) obl(wait,for)"),
        (4, "subj(seem,fog) xcomp(seem,be) xcomp(be,lift) subj(lift,fog)"),
        (5, "passive(draw,+) subj(draw,chart) obl_ag(draw,by)"),
        (7, "focus(do,what) obj(put,what) obl(put,in)"),
        (8, "focus(do,island) comp(think,prefer) obj(prefer,island)"),
        (10, "relmod(pilot,guide) topicrel(guide,who) subj(guide,who)"),
        (11, "topicrel(have,pro) obj(lose,pro) poss(uncle,you)"),
        (13, "adjunct(boat,build) passive(build,+) subj(build,pro)"),
        (14, "subj(follow,and) coord(and,gull) coord(and,tern) coord(and,skua)"),
        (15, "subj(scrub,crew) subj(coil,crew) obj(coil,rope)"),
        (16, "obj(smoke,herring) obj(sell,herring) subj(sell,family)"),
        (17, "subj(order,Tomas) obj(order,cocoa)"),
        (18, "obj(catch,cod) obj(fry,cod)"),
        (22, "adjunct(letter,about)"),
        (23, "topic(avoid,reef) obj(avoid,reef)"),
        (24, "topic(say,will) comp(say,will)"),
        (26, "obj(give,goat) obj2(give,biscuit)"),
        (28, "app(Varga,vet) poss(vet,island) quant($,40)"),
    ],
)
def test_constructions(number, wanted):
    assert expected(wanted) <= facts_of(sample(number))


@pytest.mark.parametrize(
    ("tree", "wanted"),
    [
        (
            "(NP (NNS hints) (SBAR (IN that) (S (NP-SBJ (NN ice)) (VP (VBZ melts)))))",
            "comp(hint,melt) subord_form(melt,that)",
        ),
        (
            "(NP (JJ red) (CC or) (JJ green) (NNS sails))",
            "adjunct(sail,or) coord(or,red) coord(or,green)",
        ),
        (
            "(NP (DT the) (NNS gulls) (CC and) (JJ arctic) (NNS terns))",
            "det(and,the) coord(and,gull) coord(and,tern) adjunct(tern,arctic)",
        ),
        (
            "(UCP (CC both) (ADJP (JJ wet)) (CC and) (PP (IN in) (NP (NN debt))))",
            "precoord_form(and,both) coord(and,wet) coord(and,in)",
        ),
        (
            "(S (S (NP-SBJ (NN ice)) (VP (VBD fell))) (: ;) (S (NP-SBJ (PRP we)) (VP (VBD ran))))",
            "coord(;,fall) coord(;,run)",
        ),
        (
            "(S (NP (NN ice)) (VP (VBD fell) (SBAR (IN because) (S (NP (PRP we)) (VP (VBD ran))))))",
            "subj(fall,ice) adjunct(fall,because) comp(because,run) subj(run,we)",
        ),
        ("(ODD (NN cod) (NEW (JJ raw)))", "adjunct(cod,raw)"),
    ],
)
def test_clean_up_coordination_and_catch_all(tree, wanted):
    assert expected(wanted) <= facts_of(tree)


def test_a_clash_names_its_equations_and_leaves_a_partial_result():
    sentence = one("(S (NP-SBJ (NN cod)) (NP-SBJ (NN ling)) (VP (VBD swam)))")
    analysis = analyse(sentence)
    (clash,) = analysis.clashes
    spans = TreeIndex(sentence.tree).spans
    assert [(s.text, *spans[s.node]) for s in (clash.first, clash.second)] == [
        ("(↑ SUBJ)=↓", 1),
        ("(↑ SUBJ)=↓", 2),
    ]
    assert "NP-SBJ “cod”" in str(clash)
    assert "NP-SBJ “ling”" in str(clash)
    assert "subj(swim,cod)" in facts(analysis.root)
    assert [fragment.pred for fragment in analysis.fragments] == ["ling"]


def test_preds_only_keeps_the_skeleton():
    assert facts(preds_only(analyse(one(SIMPLE)).root)) == {"subj(mend,Mira)", "obj(mend,canvas)"}


def test_a_sentence_without_a_tree_is_refused():
    with pytest.raises(ValueError, match="Parse"):
        analyse(parsed("cod/NN/0/ROOT"))


def test_depth_does_not_crash():
    analysis = analyse(one("(VP (VB go) " * 999 + ")" * 999))
    assert len(analysis.root.walk()) == 1000
    assert export(analysis, "parc").count("xcomp(") == 998


def test_a_faulty_rule_is_reported_with_its_line(tmp_path):
    folder = shutil.copytree(resource("lfg"), tmp_path / "lfg")
    (folder / "arcs.lfg").write_text("[arcs]\nSBJ  * if sunny : ↑=↓\n", "utf-8")
    with pytest.raises(FormatError, match=r"arcs\.lfg:2: .*sunny"):
        Rules(folder)


@given(wild_trees)
@example("(S (NN cod) (UCP (PP-PRD (VP (VBN -LRB-))) (VP (CD going))))")
def test_any_tree_shows_every_structure_and_can_be_written(tree):
    (sentence,), _ = read_text(tree)
    analysis = analyse(sentence)
    assert set(analysis.of_word.values()) <= set(analysis.root.walk())
    for target in TARGETS:
        assert one(export(analysis, target), f"out.{target}").id == sentence.id


def test_without_function_tags_by_after_a_passive_is_the_agent():
    """The paper's Table 9: parsers without the tags still find oblique agents."""
    tree = "(S (NP (NNS nets)) (VP (VBD {}) (VP (VBN torn) (PP (IN by) (NP (NNS seals))))))"
    assert "obl_ag(tear,by)" in facts_of(tree.format("were"))
    assert "adjunct(tear,by)" in facts_of(tree.format("had"))
