"""The expected trees follow the Penn bracketing guidelines."""

import re
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree
from arcloom.conversion.following import Followed, contradictions
from arcloom.conversion.reconverting import converted as in_scheme
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.registry import FORMATS
from arcloom.model import trace_edits
from arcloom.model.edits import Attach, Detach, EditError, MakeRoot, Relabel, Reverse
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.tree import TreeIndex
from tests.support import arcs, converted, one, sample, wild_trees, word

CONVERTERS = {name: Converter(load_scheme(name)) for name in BUILT_IN}
CONVERTER = CONVERTERS["conll2008"]


def brackets(sentence):
    """Without the tags, which never change."""
    return re.sub(r"\([^\s()]+ ([^\s()]+)\)", r"\1", str(sentence.tree.body))


def attach(sentence, head, dependent, label=None, primary=True):
    head, dependent = word(sentence, head), word(sentence, dependent)
    arc = Arc(head, dependent, label or sentence.graph.label(dependent), primary)
    return Followed(Attach(arc), CONVERTER, () if label else (dependent,)).apply(sentence)


def relabel(sentence, dependent, label):
    arc = sentence.graph.primary[word(sentence, dependent)]
    return Followed(Relabel(arc, label), CONVERTER).apply(sentence)


SAW = "(S (NP-SBJ (PRP We)) (VP (VBD saw) (NP (DT a) (NN boat)) (PP (IN with) (NP (NNS sails)))) (. .))"


def test_a_pp_is_adjoined_to_a_noun_phrase_gets_its_label_and_goes_back():
    start = converted(SAW)
    moved = attach(start, "boat", "with")
    assert brackets(moved) == "(S (NP-SBJ We) (VP saw (NP (NP a boat) (PP with (NP sails)))) .)"
    assert ("boat NMOD with" in arcs(moved), contradictions(moved)) == (True, set())
    assert [arc.label for arc in moved.edited_arcs()] == ["NMOD"]
    assert moved.reverted() == attach(moved, "saw", "with") == start


@pytest.mark.parametrize(
    ("form", "label", "wanted"),
    [
        ("with", "MNR", "(PP-MNR with"),
        ("boat", "TMP", "(NP-TMP a boat)"),
        ("boat", "PRD", "(NP-PRD a"),
    ],
)
def test_function_tags_follow_a_label(form, label, wanted):
    assert wanted in brackets(relabel(converted(SAW), form, label))


def test_the_agent_of_a_passive_is_tagged_on_its_noun_phrase():
    start = converted(
        "(S (NP-SBJ-1 (PRP It)) (VP (VBD was) (VP (VBN seen) (NP (-NONE- *-1)) (PP (IN by) (NP (NNP Mira))))))"
    )
    assert "(VP seen (NP *-1) (PP by (NP-LGS Mira)))" in brackets(relabel(start, "by", "LGS"))


def test_a_crossing_arc_gets_a_trace_which_goes_when_the_arc_does():
    start = converted(
        "(S (NP-SBJ (DT A) (NN letter)) (VP (VBD came) (PP (IN about) (NP (NN tax)))))"
    )
    moved = attach(start, "letter", "about")
    assert (
        brackets(moved) == "(S (NP-SBJ (NP A letter) (PP *ICH*-1)) (VP came (PP-1 about (NP tax))))"
    )
    assert attach(moved, "came", "about").tree == start.tree


def test_the_trace_of_a_wh_word_moves_to_its_new_head():
    start = converted(
        "(SBARQ (WHADVP-1 (WRB When)) (SQ (VBD did) (NP-SBJ (PRP she)) (VP (VB say) (SBAR (-NONE- 0)"
        " (S (NP-SBJ (PRP he)) (VP (VBD left)))) (ADVP-TMP (-NONE- *T*-1)))))"
    )
    wanted = "(SBARQ (WHADVP-1 When) (SQ did (NP-SBJ she) (VP say (SBAR 0 (S (NP-SBJ he) (VP left (ADVP-TMP *T*-1)))))))"
    assert brackets(attach(start, "left", "When", "TMP")) == wanted


def test_secondary_arcs_are_written_as_traces_and_deleted_with_them():
    start = converted(
        "(S (NP-SBJ (PRP We)) (VP (VBD hope) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB sail))))))"
    )
    bound = attach(start, "sail", "We", "SBJ", primary=False)
    assert brackets(bound) == "(S (NP-SBJ-1 We) (VP hope (S (NP-SBJ *-1) (VP to (VP sail)))))"
    plain = CONVERTER.convert(replace(bound, pristine=None))
    assert Followed(Detach(plain.graph.secondary[0]), CONVERTER).apply(plain).tree == start.tree
    passive = converted("(S (NP-SBJ (PRP It)) (VP (VBD was) (VP (VBN sold))))")
    assert "(VP sold (NP *-1))" in brackets(attach(passive, "sold", "It", "OBJ", primary=False))


WE = "(NP-SBJ (PRP We))"


@pytest.mark.parametrize("is_primary", [False, True])
def test_an_object_that_two_conjuncts_share_is_a_raised_right_node(is_primary):
    verbs = "(VP (VBD bought)) (CC and) (VP (VBD looked) (PP (IN at) (NP (NNS boats))))"
    shared = attach(converted(f"(S {WE} (VP {verbs}))"), "bought", "boats", "OBJ", is_primary)
    if is_primary:
        shared = attach(shared, "at", "boats", "PMOD", primary=False)
    raised = "(VP bought (NP *RNR*-1)) and (VP looked (PP at (NP *RNR*-1))) (NP-1 boats)"
    assert (brackets(shared), contradictions(shared)) == (f"(S (NP-SBJ We) (VP {raised}))", set())


@pytest.mark.parametrize(
    ("tree", "arc", "wanted"),
    [
        pytest.param(
            f"(S {WE} (VP (VP (VBD sold) (NP (NNS nets))) (CC and) (VP (VBD left)) (PP (IN in) (NP (NNP May)))))",
            ("left", "in", "TMP"),
            "(S (NP-SBJ We) (VP (VP sold (NP nets)) and (VP left (PP-TMP in (NP May)))))",
            id="into a conjunct",
        ),
        pytest.param(
            f"(S {WE} (VP (VBD tried) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VP (VB row) (NP (PRP it))) (CC and) (VP (VB steer)))))))",
            ("tried", "and", "COORD"),
            "(S (NP-SBJ We) (VP (VP tried (S (NP-SBJ *) (VP to (VP row (NP it))))) and (VP steer)))",
            id="a new coordination gets a bracket of its own",
        ),
        pytest.param(
            "(S (NP-TMP (JJR Earlier) (DT this) (NN week)) (, ,) (NP-SBJ (NNP Mira)) (VP (VBD left)))",
            ("left", "Earlier", "TMP"),
            "(S (ADJP-TMP Earlier) (NP-TMP this week) , (NP-SBJ Mira) (VP left))",
            id="no clause is invented for an unusual order",
        ),
        pytest.param(
            f"(S {WE} (VP (VBD sold) (NP-1 (DT the)) (NP (NN fishing)) (NP (NP (-NONE- *ICH*-1)) (NN boat))))",
            ("boat", "fishing", "NMOD"),
            "(S (NP-SBJ We) (VP sold (NP the fishing boat)))",
            id="a trace goes once its arc crosses no other",
        ),
        pytest.param(
            f"(S {WE} (VP (VBD said) (`` ``) (NP (NP (NN yes)) ('' '') (PP (IN in) (NP (NNP May))))))",
            ("said", "in", "TMP"),
            "(S (NP-SBJ We) (VP said `` (NP yes) '' (PP-TMP in (NP May))))",
            id="a quote joins its partner",
        ),
        pytest.param(
            f"(S {WE} (VP (VBD met) (NP (NP (NNP Mira)) (NP (DT the) (NN mate)))))",
            ("Mira", "mate", "PRN"),
            "(S (NP-SBJ We) (VP met (NP (NP Mira) (PRN (NP the mate)))))",
            id="a label that only a bracket gives",
        ),
        pytest.param(
            f"(S {WE} (VP (VBP are) (ADJP-PRD (RB really) (JJ late))))",
            ("are", "really", "ADV"),
            "(S (NP-SBJ We) (VP are (ADVP really) (ADJP-PRD late)))",
            id="an adverb gets its phrase",
        ),
    ],
)
def test_brackets_are_as_the_guidelines_have_them(tree, arc, wanted):
    assert brackets(attach(converted(tree), *arc)) == wanted


def test_unusual_phrases_that_the_edit_does_not_concern_stay():
    entry = "(FRAG (NP-SBJ (NP (NNP {})) (, ,) (NP-LOC (NNP Hull)) (, ,)) (VP (VBN fined) (NP (CD 10))))"
    start = converted(f"(FRAG {' (: ;) '.join(map(entry.format, ['Al', 'Bo', 'Cy', 'Di']))})")
    assert str(attach(start, "Al", "Di", "APPO").tree).count("(NP-SBJ (NP") == 4


def test_commas_go_with_the_phrase_that_they_set_off():
    start = converted(
        "(S (NP-SBJ (PRP We)) (VP (VBD met) (NP (NP (DT the) (NN mate)) (PP (IN of) (NP (NP (DT the) (NN ferry))"
        " (, ,) (NP (DT a) (NNP Dane)))))) (. .))"
    )
    moved = attach(start, "mate", "Dane")
    assert {"mate P ,", "mate APPO Dane"} <= arcs(moved)
    assert (len(moved.edited_arcs()), contradictions(moved)) == (1, set())


def test_a_role_goes_to_the_word_that_has_risen_above_its_head():
    start = converted("(S (NP-SBJ (PRP We)) (VP (VBD met) (NP (NNP Mira) (NNP Holm))))")
    start = replace(start, propositions=(Proposition(2, "meet.01", (Argument("ARG1", (4,)),)),))
    assert Followed(Reverse(3, 4), CONVERTER).apply(start).propositions[0].arguments[0].heads == (
        3,
    )


def test_an_arc_that_no_tree_gives_leaves_the_tree_and_is_a_contradiction():
    start = converted(SAW)
    odd = relabel(start, "a", "VC")
    assert (odd.tree, contradictions(odd)) == (start.tree, {(4, 3, "VC", True)})
    assert contradictions(attach(odd, "boat", "with")) == {(4, 3, "VC", True)}


def test_a_later_edit_of_the_tree_wins_and_another_scheme_needs_no_arc_carried():
    start = converted(SAW)
    moved = attach(start, "boat", "with")
    assert ChangeTree(start.tree, CONVERTER).apply(moved).graph == start.graph
    other = in_scheme(moved, CONVERTERS["lth2007"])
    assert ("boat NMOD sails" in arcs(other), contradictions(other)) == (True, set())


@given(st.one_of(st.integers(1, 31), wild_trees), st.sampled_from(BUILT_IN), st.data())
def test_any_edits_keep_the_words_and_the_users_arcs_and_survive_saving(source, scheme, data):
    start = sample(source, scheme) if isinstance(source, int) else converted(source, scheme)
    sentence, words = start, st.integers(1, len(start.tokens))
    labels = st.sampled_from(["SBJ", "OBJ", "NMOD", "TMP", "COORD", "OPRD", "EXTR", "LGS"])
    for _ in range(3):
        arc = data.draw(st.builds(Arc, words, words, labels, st.booleans()))
        old = data.draw(st.sampled_from(sentence.graph.arcs))
        edit = data.draw(
            st.sampled_from(
                [Attach(arc), Attach(arc), Relabel(old, arc.label), MakeRoot(arc.head, "ROOT")]
            )
        )
        with suppress(EditError):
            plain = edit.apply(sentence)
            sentence = Followed(edit, CONVERTERS[scheme]).apply(sentence)
            kept = {arc.labelled_ends for arc in sentence.graph.arcs}
            assert {arc.labelled_ends for arc in plain.edited_arcs()} <= kept
    assert [str(leaf) for leaf in sentence.tree.words()] == [
        str(leaf) for leaf in start.tree.words()
    ]
    assert sentence.graph.is_tree()
    saved = one(FORMATS["conllu"].write(sentence))
    assert (saved.tree, saved.graph, saved.edited_arcs()) == (
        sentence.tree,
        sentence.graph,
        sentence.edited_arcs(),
    )
    assert (saved.reverted().tree, saved.reverted().graph) == (start.tree, start.graph)


def test_traces_are_inserted_coindexed_retyped_and_deleted_with_tidy_indices():
    tree = converted(
        "(S (NP-SBJ (PRP It)) (VP (VBD was) (VP (VBN sold) (NP-TMP-1 (NN today)))))"
    ).tree

    def edit(change, *names, **more):
        index = TreeIndex(tree)
        found = [node.word or node.label for node in index.nodes]
        return change(index, *map(found.index, names), **more)

    first, tree = tree, edit(trace_edits.insert, "sold", text="NP *T*", after=True)
    tree = edit(trace_edits.coindex, "*T*", "NP-SBJ")
    assert "(NP-SBJ-2 (PRP It))" in str(tree) and "(VBN sold) (NP (-NONE- *T*-2))" in str(tree)
    assert "NP-SBJ " in str(edit(trace_edits.retype, "*T*-2", text="*"))
    tree = edit(trace_edits.retype, "*T*-2", text="*-2")
    assert edit(trace_edits.delete, "*-2") == first
    for change, names, more in (
        (trace_edits.coindex, ("*-2", "NP"), {}),
        (trace_edits.insert, ("S",), {"text": "0", "after": True}),
        (trace_edits.retype, ("*-2",), {"text": "a)"}),
    ):
        with pytest.raises(EditError):
            edit(change, *names, **more)


@pytest.mark.parametrize(("tag", "form"), [("DT", "the"), ("JJ", "old"), ("NNP", "Dover")])
def test_a_word_before_its_noun_loses_the_bracket_that_only_carried_an_index(tag, form):
    start = converted(
        f"(S (NP-SBJ (PRP We)) (VP (VBD took) (NP-1 ({tag} {form})) (NP (JJ early))"
        " (NP (NP (-NONE- *ICH*-1)) (NN ferry))))"
    )
    mended = attach(start, "ferry", "early", "NMOD")
    assert brackets(mended) == f"(S (NP-SBJ We) (VP took (NP {form} early ferry)))"


@pytest.mark.parametrize(("tag", "form"), [("TO", "to"), ("IN", "from"), ("IN", "after")])
def test_a_preposition_whose_object_leaves_becomes_no_clause(tag, form):
    start = converted(
        f"(S (NP-SBJ (NP (NNS Trips)) (PP ({tag} {form}) (NP (NN town)))) (VP (VBP cost) (NP (NN money))))"
    )
    moved = brackets(attach(start, "cost", "town", "TMP"))
    assert re.match(rf"\(S \(NP-SBJ \(NP Trips\) (\(PP {form}\)|{form})\) \(NP-TMP town\)", moved)


@pytest.mark.parametrize("label", ["S-NOM", "S-TTL"])
def test_a_clause_that_is_pushed_out_of_place_keeps_its_tags_and_gains_no_other_trace(label):
    start = converted(
        f"(S (NP-SBJ (PRP We)) (VP (VBD left) (PP (IN with) ({label} (NP-SBJ (RB even) (NNS gulls))"
        " (VP (VBG following))))))"
    )
    moved = attach(start, "left", "even")
    assert f"({label}-1 (NP-SBJ gulls) (VP following))" in brackets(moved)
    assert contradictions(moved) == set()
