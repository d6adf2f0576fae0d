"""CoNLL-2008 and 2009 come back cell for cell, and roles reach them from spans."""

import random
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from arcloom.formats.registry import FORMATS
from arcloom.model.edits import Attach, SetRole
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import join_sentences, split_sentence
from arcloom.model.word_edits import DeleteNode, InsertWord, SetToken
from arcloom_app.cli import main
from tests.corpora import corpus
from tests.formats.columns.samples import CASES, PREDICTED, SHARED_TASKS, SPANS
from tests.formats.random_edits import edited, edits_for, held
from tests.support import converted, one, read_text

CONLL09, CONLLU = FORMATS["conll09"], FORMATS["conllu"]


def written(sentences, name):
    return "".join(map(FORMATS[name].write, sentences))


def column(sentence, number):
    return " ".join(line.split("\t")[number] for line in CONLL09.write(sentence).split("\n")[:-2])


def owls():
    return read_text(PREDICTED)[0][0]


@pytest.mark.parametrize("name", SHARED_TASKS)
def test_every_cell_comes_back_directly_and_through_conllu(name):
    text, format_name = SHARED_TASKS[name], name.partition(".")[2]
    sentences, problems = read_text(text)
    assert (written(sentences, format_name), problems) == (text, [])
    again, problems = read_text(written(sentences, "conllu"))
    assert (written(again, format_name), problems) == (text, [])


@pytest.mark.parametrize("name", ["reference-role", "predicted", "blind"])
def test_convert_gives_a_file_back(name, tmp_path):
    path, out = CASES / f"{name}.conll09", tmp_path / "out.conll09"
    assert main(["convert", str(path), "-o", str(out)]) == 0
    assert out.read_text() == path.read_text()


@pytest.mark.parametrize(("folder", "name"), [("conll2008", "conll08"), ("conll2009", "conll09")])
def test_real_files_come_back(folder, name):
    for path in corpus(f"formats/{folder}").iterdir():
        text = path.read_text("utf-8")
        sentences = read_text(text)[0]
        for version in (sentences, read_text(written(sentences, "conllu"))[0]):
            assert written(version, name).strip() == re.sub(r"\n\n+", "\n\n", text).strip()


def test_a_correction_changes_the_gold_cell_and_leaves_the_prediction():
    sentence = Attach(Arc(4, 3, "ADV")).apply(owls())
    sentence = SetToken(1, sentence.token(1)._replace(xpos="NN")).apply(sentence)
    assert [column(sentence, n) for n in (4, 5, 8, 9)] == [
        "NN WDT VBP VBP",
        "NNP IN NN VB",
        "4 3 4 0",
        "3 4 4 0",
    ]


def test_predictions_move_with_their_words():
    longer = InsertWord(0, Token("Old", "JJ")).apply(owls())
    assert [column(longer, n) for n in (5, 14)] == ["JJ NNP IN NN VB", "_ A0 R-A0 _ _"]
    assert column(longer, 9).endswith(" 4 5 5 0")
    assert column(DeleteNode(3).apply(owls()), 9) == "3 3 0"
    assert [column(half, 5) for half in split_sentence(owls(), 3)] == ["NNP IN", "NN VB"]
    assert column(join_sentences(owls(), owls()), 9) == "3 4 4 0 7 8 8 0"


def test_a_reference_follows_a_change_of_role():
    old = owls().proposition(3).arguments[0]
    assert column(SetRole(3, old, old._replace(role="ARG1")).apply(owls()), 14) == "A1 R-A1 _ _"


def test_a_parse_is_written_where_the_scorer_looks_for_predictions():
    sentence = owls()
    parsed = replace(sentence, probabilities=tuple((arc, 0.9) for arc in sentence.graph.arcs))
    assert [column(parsed, n) for n in (5, 8, 9)] == ["NNP IN NN VB", "4 3 1 0", "4 3 1 0"]


def test_a_parsed_test_set_has_every_column():
    sentence = Attach(Arc(2, 1, "SBJ")).apply(read_text(SHARED_TASKS["blind.conll09"])[0][1])
    parsed = replace(sentence, probabilities=((Arc(2, 1, "SBJ"), 0.9),))
    assert [column(parsed, n) for n in (9, 12, 13, 14)] == ["2 _", "_ Y", "_ _", "_ _"]


@pytest.mark.parametrize("name", SHARED_TASKS)
@settings(max_examples=settings.default.max_examples // 3)
@given(st.integers())
def test_any_edits_are_exported_and_conllu_carries_the_kept_cells(name, seed):
    format_name, rng = name.partition(".")[2], random.Random(seed)
    first = dict(enumerate(read_text(SHARED_TASKS[name])[0]))
    now, _ = edited(rng, first, edits_for(format_name), rng.randint(1, 10))
    meant = [sentence for sentences in now.values() for sentence in sentences]
    text = written(meant, format_name)
    again, problems = read_text(text, format=format_name)
    assert problems == []
    assert [held(s, format_name) for s in again] == [held(s, format_name) for s in meant]
    carried, problems = read_text(written(meant, "conllu"))
    assert (written(carried, format_name), problems) == (text, [])


@pytest.mark.parametrize(
    "value",
    [
        '{"format": "conll09", "PPOS": ["NN"]}',
        '{"format": "conll09", "PHEAD": ["1", "2", "3", 4]}',
        '{"format": "conll09", "HEAD": ["9", "9", "9", "9"]}',
        '{"format": "conll09", "OTHER": []}',
        '{"format": "mrg"}',
        "[1]",
    ],
)
def test_kept_cells_that_do_not_fit_are_reported_and_the_sentence_opens(value):
    text = re.sub(r"(?<=arcloom_columns = ).*", value, CONLLU.write(owls()))
    (sentence,), (problem,) = read_text(text)
    assert (sentence.tokens, "arcloom_columns" in problem.cause) == (owls().tokens, True)


def test_spans_reach_head_words_through_the_tree(tmp_path):
    out = tmp_path / "out.conll09"
    assert main(["convert", str(CASES / "part-minus-one.gold_conll"), "-o", str(out)]) == 0
    rows = [line.split("\t") for line in out.read_text().strip().split("\n")]
    assert [(r[1], r[4], *r[13:]) for r in rows] == [
        ("Owls", "NNS", "_", "A0"),
        ("hunt", "VBP", "hunt.01", "_"),
    ]


def test_without_a_tree_each_piece_has_one_head_word():
    assert column(one(SPANS), 14) == "_ _ A0 R-A0 _ AM-TMP _"
    props = one("- (A1*\n- *)\nsay (V*)\n- (C-A1*)\n")
    assert column(props, 14) == "_ A1 _ C-A1"


@pytest.mark.parametrize(
    ("relative", "span", "labels"),
    [
        ("(WHNP (WDT that))", (1, 2), "A1 R-A1 _ _"),
        ("(WHNP (IN that))", (1, 2), "A1 R-A1 _ _"),
        ("(WHPP (IN in) (WHNP (WDT which)))", (1, 2, 3), "A1 R-A1 _ _ _"),
        ("(WHNP (WP what))", (2,), "_ A1 _ _"),
        ("(WHNP (WDT that))", (1, 2, 3, 4), "A1 _ _ _"),
    ],
)
def test_a_relative_pronoun_is_a_reference_beside_its_antecedent(relative, span, labels):
    clause = f"(SBAR {relative} (S (NP-SBJ (NNS owls)) (VP (VBP like))))"
    sentence = converted(f"( (NP (NP (NNS barns)) {clause}))")
    proposition = Proposition(len(sentence.tokens), "like.01", (Argument("ARG1", span=span),))
    assert column(replace(sentence, propositions=(proposition,)), 14) == labels


@pytest.mark.parametrize(
    ("role", "label"),
    [
        ("ARG2-on", "A2"),
        ("ARG2-EXT", "A2"),
        ("ARG1-H0", "A1"),
        ("ARGM-with", "AM"),
        ("ARGM-TMP", "AM-TMP"),
        ("ARG1-DSP", "A1-DSP"),
    ],
)
def test_prepositions_and_function_tags_are_no_part_of_a_label(role, label):
    sentence = converted("( (S (NP-SBJ (NNS Owls)) (VP (VBP hunt))))")
    proposition = Proposition(2, "hunt.01", (Argument(role, (1,), (1,)),))
    assert column(replace(sentence, propositions=(proposition,)), 14) == f"{label} _"
