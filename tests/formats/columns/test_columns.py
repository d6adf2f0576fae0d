"""CoNLL-X, Malt-TAB, the role formats of the CoNLL tasks, and FrameNet."""

from dataclasses import replace

import pytest

from arcloom.formats.losses import losses
from arcloom.formats.registry import FORMATS
from arcloom.model.proposition import Argument, Proposition
from tests.corpora import corpus
from tests.support import ENHANCED, arcs, one, read_file, read_text, sample

SEEM = Proposition(3, "seem.01", (Argument("ARG1", (2, 4)), Argument("ARGM-TMP", (6,))))


@pytest.mark.parametrize("name", ["conllx", "dp", "conll08", "conll09"])
def test_words_tags_and_primary_arcs_round_trip_and_the_format_is_detected(name):
    sentences = [sample(number) for number in range(1, 32)]
    again, problems = read_text("".join(map(FORMATS[name].write, sentences)))
    assert problems == []
    assert [(s.text, [t.tag for t in s.tokens], arcs(s)) for s in again] == [
        (s.text, [t.tag for t in s.tokens], arcs(s)) for s in sentences
    ]


def test_three_column_malt_has_no_labels_and_hash_is_a_word():
    assert arcs(one("#\t#\t0\n40\tCD\t1\n")) == {"root _ #", "# _ 40"}


def test_conllx_keeps_its_projective_columns():
    text = "1\tcod\tcod\tN\tNN\tsg\t0\tROOT\t0\tTOP\n\n"
    assert FORMATS["conllx"].write(one(text)) == text
    assert set(losses(one(text), FORMATS["conllx"])) == {"sentence ids"}


@pytest.mark.parametrize("name", ["conll08", "conll09"])
def test_later_head_words_are_written_with_c_and_read_back_as_one_argument(name):
    text = FORMATS[name].write(replace(sample(4), propositions=(SEEM,)))
    assert [line.split("\t")[-1] for line in text.splitlines()[:6]] == [
        "_",
        "A1",
        "_",
        "C-A1",
        "_",
        "AM-TMP",
    ]
    assert one(text).propositions == (SEEM,)


def test_conll2005_pieces_belong_to_their_argument():
    (proposition,) = one("- (A0*\n- *)\n- (R-A0*)\nguide (V*)\n- (AM-ODD*)\n").propositions
    assert proposition == (
        4,
        "guide",
        (Argument("ARG0", span=(1, 2, 3)), Argument("ARGM-ODD", span=(5,))),
    )


def test_conll2012_has_a_tree_and_spans():
    sentence = one(
        "#begin document (d); part 000\n"
        "d 0 0 Seals NNS (TOP(S(NP*) -   -  - - * (ARG0*) (1)\n"
        "d 0 1 eat   VBP (VP*)))     eat 01 - - * (V*)    -\n"
        "#end document\n"
    )
    assert str(sentence.tree) == "(TOP (S (NP (NNS Seals)) (VP (VBP eat))))"
    assert sentence.propositions == ((2, "eat.01", (Argument("ARG0", span=(1,)),)),)


def test_an_argument_that_is_never_closed_is_reported_where_it_opens():
    _, (problem,) = read_text("- *\n- (A0*\neat (V*)\n", format="conll05")
    assert (problem.line, "never closed" in problem.cause) == (2, True)


def test_framenet_spans_follow_characters_and_null_instantiations_are_no_arguments():
    sentence = one(
        '<fullTextAnnotation><sentence><text>Ana told Bo.</text><annotationSet><layer name="PENN">'
        '<label start="11" end="11" name="sent"/></layer></annotationSet>'
        '<annotationSet luName="tell.v" frameName="Telling"><layer name="Target">'
        '<label start="4" end="7" name="Target"/></layer><layer rank="1" name="FE">'
        '<label start="9" end="10" name="Addressee"/><label itype="DNI" name="Message"/></layer>'
        "</annotationSet></sentence></fullTextAnnotation>"
    )
    assert sentence.text == "Ana told Bo ."
    assert sentence.propositions == ((2, "tell.v/Telling", (Argument("Addressee", span=(3,)),)),)


def test_an_export_lists_what_it_drops():
    lost = losses(one(ENHANCED), FORMATS["conllx"])
    assert lost == {
        "secondary arcs": 4,
        "multiword tokens": 1,
        "empty nodes": 1,
        "MISC values": 2,
        "sentence ids": 1,
    }
    assert losses(one(ENHANCED), FORMATS["conllu"]) == {}


@pytest.mark.parametrize("folder", ["conll2005", "conll2008", "conll2009", "conll2012"])
def test_real_files_of_the_shared_tasks_open(folder):
    for path in corpus(f"formats/{folder}").iterdir():
        sentences, problems = read_file(path)
        assert problems == []
        assert any(p.arguments for sentence in sentences for p in sentence.propositions)
