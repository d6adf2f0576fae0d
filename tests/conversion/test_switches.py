"""The switches that stand for options of the LTH converter. Expected arcs follow the manual."""

import conllu as outside_reader
import pytest
from hypothesis import given
from hypothesis import strategies as st

import arcloom
from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import converter_of
from arcloom.conversion.explanation import Explanation
from arcloom.conversion.exported import additions, as_exported
from arcloom.conversion.following import Followed, contradictions
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.columns import conllu
from arcloom.formats.problems import FormatError
from arcloom.formats.registry import FORMATS
from arcloom.model.edits import Attach
from arcloom.model.graph import Arc
from arcloom.model.tree import TreeIndex
from arcloom_app.cli import main
from tests.support import (
    SAMPLE,
    arcs,
    converted,
    one,
    read_file,
    validator_complaints,
    wild_trees,
)

PRAGUE = "coordination=prague"
ADDING = "split-slashes=yes+keep-empty-elements=yes"
SETTINGS = [
    PRAGUE,
    *(f"{name}-heads=yes" for name in ("possessive", "wh-word", "wh-determiner")),
    "ignore-function-tags=yes",
]
ALL = "+".join([*SETTINGS, ADDING])
RELATIVE = (
    "(NP (NP (NNS boats)) (SBAR (WHNP-1 (WDT which))"
    " (S (NP-SBJ (PRP we)) (VP (VBD sold) (NP (-NONE- *T*-1))))))"
)
CONTROL = (
    "(S (NP-SBJ-1 (NNS Crews)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1))"
    " (VP (TO to) (VP (VB hire) (NP (DT a) (NN ferry\\/barge)))))))"
)


@pytest.mark.parametrize(
    ("setting", "tree", "expected"),
    [
        (
            PRAGUE,
            "(S (NP-SBJ (NP (NN Rain)) (, ,) (NP (NN hail)) (CC and) (NP (NN snow))) (VP (VBD fell)))",
            "fell SBJ and | and COORD Rain | and P , | and COORD hail | and COORD snow",
        ),
        (
            PRAGUE,
            "(S (S (NP-SBJ (PRP I)) (VP (VBD came))) (: ;) (S (NP-SBJ (PRP he)) (VP (VBD left))))",
            "root ROOT ; | ; COORD came | ; COORD left | came SBJ I | left SBJ he",
        ),
        (
            PRAGUE,
            "(NP (DT a) (JJ small) (CC and) (JJ leaky) (NN boat))",
            "boat NMOD a | boat NMOD and | and COORD small | and COORD leaky",
        ),
        (
            PRAGUE,
            "(NP (DT the) (NN pilot) (CC and) (PRP$ her) (NN crew))",
            "and COORD pilot | and COORD crew | pilot NMOD the | crew NMOD her",
        ),
        (
            "possessive-heads=yes",
            "(NP (NP (DT the) (NN pilot) (POS 's)) (NN boat))",
            "boat NMOD 's | 's NMOD pilot | pilot NMOD the",
        ),
        ("wh-word-heads=yes", RELATIVE, "boats NMOD which | which SUB sold | sold SBJ we"),
        ("wh-determiner-heads=yes", "(WHNP (WDT which) (NN boat))", "which NMOD boat"),
        (
            "ignore-function-tags=yes",
            "(S (NP-SBJ (PRP We)) (VP (VBD left) (PP-TMP (IN at) (NP (NN dawn)))))",
            "left DEP We | left ADV at | at PMOD dawn",
        ),
    ],
)
def test_a_switch_gives_its_arcs(setting, tree, expected, tmp_path):
    wanted = set(expected.split(" | "))
    assert wanted <= arcs(converted(tree, f"conll2008+{setting}"))
    rules = load_scheme().path.read_text("utf-8") + f"[switches]\n{setting}\n"
    (path := tmp_path / "mine.scheme").write_text(rules, "utf-8")
    assert wanted <= arcs(converted(tree, path))


def test_under_a_conjunction_each_verb_still_gets_the_shared_arguments():
    tree = "(S (NP-SBJ (PRP We)) (VP (MD may) (VP (VB buy) (CC or) (VB rent) (NP (NNS oars)))))"
    sentence = converted(tree, f"conll2008+{PRAGUE}")
    assert {"may VC or", "or OBJ oars"} <= arcs(sentence)
    assert arcs(sentence, False) == {"buy SBJ We", "rent SBJ We", "buy OBJ oars", "rent OBJ oars"}


def test_the_reason_for_an_arc_names_the_switch():
    converter = Converter(load_scheme("conll2008+wh-word-heads=yes"))
    reasons = Explanation(converter, TreeIndex(one(RELATIVE).tree)).reasons
    assert "wh-word-heads = yes" in reasons[Arc(2, 4, "SUB")].head_rule


def test_a_name_says_only_what_differs_and_a_wrong_switch_is_refused():
    assert load_scheme("conll2008+names=yes").name == "conll2008"
    names = {
        load_scheme(f"lth2007+{s}").name for s in (f"{PRAGUE}+names=yes", f"names=yes+{PRAGUE}")
    }
    assert len(names) == 1
    with pytest.raises(FormatError, match="Did you mean “prague”"):
        load_scheme("conll2008+coordination=prag")


def test_slashes_and_empty_elements_in_conllu():
    sentence = arcloom.convert(one(CONTROL), f"conll2008+{ADDING}")
    assert sentence.text == "Crews tried to hire a ferry/barge"
    assert {"hire OBJ ferry", "ferry NMOD a", "ferry COORD /", "/ CONJ barge"} <= arcs(sentence)
    assert "2.1\t*-1\t_\t_\t-NONE-\t_\t_\t_\t3:SBJ\t_" in conllu.write(sentence)
    again = one(conllu.write(sentence))
    assert arcloom.convert(again, f"conll2008+{ADDING}") == again
    assert not arcloom.convert(again, "lth2007").empty_nodes
    converter = converter_of(again, None)
    assert set(Explanation(converter, TreeIndex(again.tree)).reasons) == set(again.graph.arcs)


@pytest.mark.parametrize("word", ["3\\/4", "5/12/2001", "w/o", "http://a.org/boats", "/", "km/h"])
def test_numbers_addresses_and_abbreviations_stay_whole(word):
    assert len(arcloom.convert(one(f"(NP (NN {word}))"), f"conll2008+{ADDING}").tokens) == 1


def test_a_format_without_empty_nodes_gets_the_elements_as_words_and_keeps_the_roles(tmp_path):
    (trees := tmp_path / "a.mrg").write_text(CONTROL)
    (roles := tmp_path / "a.prop").write_text(
        "a.mrg 0 4 gold hire-v hire.01 ----- 4:0-rel 5:1-ARG1\n"
    )
    switches = ["--switch", "split-slashes", "--switch", "keep-empty-elements=yes"]
    out = tmp_path / "out.conll09"
    assert main(["convert", str(trees), *switches, "--propbank", str(roles), "-o", str(out)]) == 0
    ((sentence,), _) = read_file(out)
    assert sentence.text == "Crews tried *-1 to hire a ferry / barge"
    assert {"to SBJ *-1", "tried OPRD to"} <= arcs(sentence)
    assert sentence.proposition(5).arguments[0].heads == (7,)


def test_a_correction_reaches_the_export_and_nothing_added_counts_as_one():
    converter = Converter(load_scheme(f"conll2008+{ADDING}"))
    corrected = Attach(Arc(2, 6, "OBJ")).apply(converter.convert(one(CONTROL)))
    assert len(additions(corrected, converter)) == 2
    exported = one(conllu.write(as_exported(corrected, converter)))
    assert exported.edited_arcs() == {Arc(2, 6, "OBJ")}


def test_the_command_writes_valid_conllu_whatever_the_order_of_its_options(tmp_path):
    switches = [word for setting in ALL.split("+") for word in ("--switch", setting)]
    outputs, out = [], tmp_path / "out.conllu"
    for options in (["--scheme", "lth2007", *switches], [*switches, "--scheme", "lth2007"]):
        assert main(["convert", str(SAMPLE), *options, "-o", str(out)]) == 0
        outputs.append(out.read_text("utf-8"))
    assert outputs[0] == outputs[1]
    assert validator_complaints(out) == ""


@given(wild_trees, st.sampled_from(BUILT_IN), st.sets(st.sampled_from(SETTINGS)))
def test_any_tree_gives_a_tree_under_any_switches(tree, base, settings):
    converter = Converter(load_scheme("+".join([base, ADDING, *settings])))
    sentence = converter.convert(one(tree))
    assert set(sentence.graph.arcs) <= set(Explanation(converter, TreeIndex(sentence.tree)).reasons)
    assert as_exported(sentence, converter, FORMATS["conllx"].holds).graph.is_tree()
    exported = as_exported(sentence, converter)
    assert exported.graph.is_tree()
    assert len(outside_reader.parse(conllu.write(exported))) == 1
    assert one(conllu.write(exported)).graph == exported.graph


@pytest.mark.parametrize("setting", SETTINGS)
def test_a_tree_follows_an_arc_and_the_correction_survives_switching(setting):
    converter = Converter(load_scheme(f"conll2008+{setting}"))
    tree = (
        "(S (NP-SBJ (NP (NNP Ada) (POS 's)) (NNS crews)) (VP (VBD saw) (NP (NP (NNS seals)) (CC and)"
        " (NP (NP (NNS gulls)) (PP (IN in) (NP (NN May)))))))"
    )
    moved = Followed(Attach(Arc(4, 8, "ADV")), converter).apply(converter.convert(one(tree)))
    assert not contradictions(moved, converter)
    assert "NP-SBJ" in str(moved.tree)
    elsewhere = one(conllu.write(arcloom.convert(moved, "lth2007")))
    assert "saw ADV May" in arcs(elsewhere)
    assert arcloom.convert(elsewhere, converter.scheme.source).graph == moved.graph
