import conllu as outside
import pytest

from arcloom.formats.columns import conllu
from arcloom.model.edits import Attach, MarkGoldWrong, SetRole
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Status
from tests.corpora import corpus
from tests.support import (
    ENHANCED,
    arcs,
    conllu_of,
    one,
    read_file,
    read_text,
    sample,
    validator_complaints,
)

#: Format 1, as released. It must open whole in every later version.
SAVED = """\
# sent_id = t-1
# text = Seals eat fish
# constituency = (S (NP-SBJ (NNS Seals)) (VP (VBP eat) (NP (NN fish))))
# arcloom_format = 1
# arcloom_scheme = "conll2008"
# arcloom_propositions = [{"predicate": 2, "roleset": "eat.01", "arguments": [{"role": "ARG0", "heads": [1], "span": [1]}]}]
# arcloom_original = {"arcs": {"3": ["2", "OBJ", "2:OBJ"]}}
# arcloom_status = "done"
# arcloom_note = "two\\nlines"
# arcloom_gold_is_wrong = ["arc #2 #3 OBJ"]
1\tSeals\t_\t_\tNNS\t_\t2\tSBJ\t2:SBJ\t_
2\teat\t_\t_\tVBP\t_\t0\tROOT\t0:ROOT\t_
3\tfish\t_\t_\tNN\t_\t2\tPRD\t2:PRD\t_

"""


def test_format_1_opens_whole():
    sentence = one(SAVED)
    assert sentence.edited_arcs() == {Arc(2, 3, "PRD")}
    assert (sentence.status, sentence.note, sentence.scheme.name) == (
        Status.DONE,
        "two\nlines",
        "conll2008",
    )
    assert sentence.propositions[0].arguments == (Argument("ARG0", (1,), (1,)),)
    assert sentence.tree.label == "S"
    assert "eat OBJ fish" in arcs(sentence.reverted())
    assert conllu.write(sentence) == SAVED


def test_a_newer_format_is_refused_rather_than_half_read():
    sentences, (problem,) = read_text(SAVED.replace("format = 1", "format = 2"))
    assert (sentences, problem.line) == ([], 4)


def test_a_damaged_comment_is_reported_and_kept():
    (sentence,), (problem,) = read_text(SAVED.replace('"heads": [1]', '"heads": [9]'))
    assert problem.line == 6
    assert '"heads": [9]' in conllu.write(sentence)


def test_ranges_empty_nodes_and_enhanced_arcs():
    sentence = one(ENHANCED)
    assert sentence.text == "Ana can't row, nor Bo."
    assert arcs(sentence, primary=False) == {
        "row punct ,",
        "row cc nor",
        "row nsubj Bo",
        "row conj:nor row",
    }
    assert conllu.write(sentence) == ENHANCED


def test_a_files_own_deps_is_kept_when_the_primary_arc_moves_and_only_its_twin_follows():
    text = ENHANCED.replace("7.1:cc", "1:dep|7.1:cc")
    assert "\t4\tcc\t1:dep|4:cc\t" in conllu.write(Attach(Arc(4, 6, "cc")).apply(one(text)))


def test_empty_nodes_0_1_and_5_10_are_not_numbers():
    rows = conllu_of("a/X/0/root b/X/1/x c/X/1/x d/X/1/x e/X/1/x").splitlines(keepends=True)
    empty = "{}\t_\t_\t_\t_\t_\t_\t_\t{}:x\t_\n".format
    text = "".join(
        [
            *rows[:2],
            empty("0.1", "5.10"),
            *rows[2:7],
            *(empty(f"5.{n}", "0.1") for n in range(1, 11)),
            "\n",
        ]
    )
    sentence = one(text)
    assert sentence.address(sentence.graph.secondary[0].head) == "5.10"
    assert conllu.write(sentence) == text


@pytest.mark.parametrize(
    "text",
    [
        "# checked\n# text = a b\n#sent_id=7\n1\ta b\t_\t_\t_\t_\t0\troot\t_\t_\n\n",
        "1\tcod\t_\t_\t_\t_\t_\tobj\t_\t_\n\n",
        "1-2\tdel\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n1\tde\t_\t_\t_\t_\t1\tx\t_\t_\n2\tel\t_\t_\t_\t_\t0\ty\t_\t_\n\n",
        '1\t"\t"\t_\t_\t_\t0\troot\t_\t_\n2\t"Ahoy"\t_\t_\t_\t_\t0\troot\t_\t_\n\n',
    ],
)
def test_odd_but_possible_sentences_come_back_as_they_were(text):
    assert conllu.write(one(text)) == text


def test_conllu_plus_keeps_its_own_columns_in_misc():
    sentence = one(
        "# global.columns = ID FORM HEAD DEPREL MWE\n1\tgive\t0\troot\t1:VPC\n2\tup\t1\tprt\t_\n"
    )
    assert arcs(sentence) == {"root root give", "give prt up"}
    assert [token.misc for token in sentence.tokens] == ["MWE=1:VPC", "_"]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("\t4\tnsubj", "\t44\tnsubj", 3, "head"),
        ("4:aux", "aux", 5, "DEPS"),
        ("3\tn't", "9\tn't", 6, "word id"),
        ("\tPART\t", "\t", 6, "9 columns"),
        ("2-3\t", "3-2\t", 4, "range"),
        ("7.1\trow", "3.1\trow", 11, "empty node"),
    ],
)
def test_a_faulty_sentence_is_reported_with_its_line_and_the_next_opens(old, new, line, cause):
    sentences, (problem,) = read_text(ENHANCED.replace(old, new) + ENHANCED)
    assert (len(sentences), problem.line) == (1, line)
    assert cause in problem.cause


def test_what_we_save_is_accepted_by_conllu_and_the_ud_validator(tmp_path):
    edited = Attach(Arc(2, 4, "OBJ", False)).apply(
        SetRole(2, None, Argument("A0", (1,))).apply(sample(2))
    )
    sentences = [MarkGoldWrong("arc #1 #2 X").apply(edited), *map(sample, range(3, 32))]
    path = tmp_path / "saved.conllu"
    path.write_bytes("".join(map(conllu.write, sentences)).encode())
    assert outside.parse(path.read_text("utf-8"))[0][0]["deps"] == [("SBJ", 2), ("SBJ", 4)]
    assert validator_complaints(path) == ""


def test_valid_files_round_trip():
    for path in [*corpus("formats/ud-validator/valid").iterdir(), *corpus("ud-ewt/dev").iterdir()]:
        sentences, problems = read_file(path)
        assert "".join(map(conllu.write, sentences)) == path.read_text("utf-8")
        assert [problem.cause for problem in problems] == (
            [] if sentences else ["The file is empty."]
        )


def test_invalid_files_open_or_are_refused_with_a_line():
    for path in corpus("formats/ud-validator").glob("invalid*/*.conllu"):
        sentences, problems = read_file(path)
        assert sentences or problems, path
        assert all(problem.line and problem.cause and problem.remedy for problem in problems)
