"""Text between trees, brackets inside words, and formats that are only recognised."""

import random

import pytest

from arcloom.corpus.reparsing import holds_prose
from arcloom.formats.blocks import Source
from arcloom.formats.brackets import penn
from arcloom.formats.reading import Input
from arcloom.model.word_edits import SetToken
from arcloom.parsing.inputs import treebank_format
from tests.formats.random_edits import (
    blocks_of,
    edited,
    edits_for,
    held,
    rewritten_file,
    sentences_by_block,
)
from tests.support import one, read_text

TREE = "(ROOT (S (NP (NNS Seals)) (VP (VBP swim)) (. .)))"
LAYOUTS = [
    TREE,
    TREE.replace(" (S", "\n  (S").replace(" (VP", "\n    (VP"),
    TREE.replace(" (", "\n("),
]
#: Each with whether it needs a warning.
SURROUNDINGS = {
    "<S ID=1>\n{}\n</S>\n": False,
    "<P>\n  <S ID=1>\n{}\n  </S>\n</P>\n": False,
    "<s id=1> {} </s>\n": False,
    "{}\n\nnsubj(swim-2, Seals-1)\npunct(swim-2, )-3)\ndep(swim-2, (-4)\n\n": True,
    "{}\n1\tSeals\t_\tNNS\tNNS\t_\t2\tnsubj\t_\t_\n2\t(\t_\t(\t(\t_\t0\troot\t_\t_\n\n": True,
    "2\t1\n-31.25\n{}\n\n": True,
    "-31.25\t{}\n": True,
    "seals.a {}\n": True,
    "0 ||| {} ||| -31.25\n": True,
    "{} (p=1.5e-05)\n": True,
    "{}\tSeals swim :-)\n": True,
    "Sentence #1 (3 tokens):\nSeals swim.\n[Text=Seals Tag=NNS]\n{}\n": True,
    "{}\nSeals swim :-(\n": True,
    "{}\n(a) Seals swim.\n(See the note above)\n": True,
    "/~*\nSeals swim.\n(SEALS,1.1)\n*~/\n/*\n( (S (NN old)))\n*/\n{}\n": True,
}


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("around", SURROUNDINGS)
def test_every_tree_is_read_whatever_stands_between(around, newline):
    for tree in LAYOUTS:
        text = around.format(tree).replace("\n", newline) * 3
        sentences, problems = read_text(text)
        assert [(s.id, str(s.tree)) for s in sentences] == [(f"t-{n}", TREE) for n in (1, 2, 3)]
        assert all(problem.is_warning for problem in problems)
        assert (bool(problems), len(problems) <= 2) == (SURROUNDINGS[around], True)
        source = Source("t", "t", "mrg")
        assert list(penn.split(iter(text), source)) == list(penn.split([text], source))


@pytest.mark.parametrize("around", SURROUNDINGS)
def test_corrections_leave_the_text_between_trees(around):
    text = around.format(LAYOUTS[1]) * 3
    blocks = blocks_of(text, "t.mrg")
    pieces = [piece.strip() for piece in around.split("{}")]
    for seed in range(8):
        rng = random.Random(seed)
        now, absorbed = edited(rng, sentences_by_block(blocks), edits_for("mrg"), 12)
        written = rewritten_file(blocks, now, absorbed)
        wanted = [held(s, "mrg") for sentences in now.values() for s in sentences]
        assert [held(s, "mrg") for s in read_text(written, "t.mrg")[0]] == wanted, written
        assert [written.count(piece) for piece in pieces if piece] == [3 for p in pieces if p]


def test_the_warning_names_the_first_stray_line():
    _, (problem,) = read_text(f"\n\n{LAYOUTS[1]}\n# fine\nodd\n{TREE}\nodder\n")
    assert (problem.line, "“odd”" in problem.cause, "of 2" in problem.cause) == (7, True, True)


@pytest.mark.parametrize("remains", ["S (NP (NN cod)) (VP (VBZ swims)))", "NN cod) (. .)))"])
def test_the_remains_of_a_tree_are_a_fault_and_keep_their_number(remains):
    sentences, (problem,) = read_text(f"{TREE}\n{remains}\n{TREE}\n")
    assert ([s.id for s in sentences], problem.line, problem.is_warning) == (
        ["t-1", "t-3"],
        2,
        False,
    )


def test_a_line_with_a_bracket_too_many_is_passed_over_with_a_warning():
    sentences, (problem,) = read_text(f"{TREE}\n)\n{TREE}\n")
    assert (len(sentences), problem.line, problem.is_warning) == (2, 2, True)


def test_an_unclosed_tree_between_markup_is_called_unclosed():
    sentences, (problem,) = read_text(f"<S>\n{TREE[:-1]}\n</S>\n<S>\n{TREE}\n</S>\n")
    assert (len(sentences), "never closed" in problem.cause) == (1, True)


@pytest.mark.parametrize(
    ("leaf", "word"),
    [
        ("(NFP :-))", ":-)"),
        ("(NFP ;))", ";)"),
        ("(NFP :-()", ":-("),
        ("(NN f\\(x\\))", "f(x)"),
        ("(NN f(x))", "f(x)"),
        ("(NNS owl(s)-only)", "owl(s)-only"),
        ("(-LRB- \\()", "("),
        ("(-RRB- \\))", ")"),
        ("(LS 1))", "1)"),
        ("(SYM \\)", "\\"),
        ("(: :-)", ":-"),
    ],
)
@pytest.mark.parametrize("frame", ["(S (X {}) (NN cod))\n", "( (S (X {}\n   )\n  (NN cod)))\n"])
def test_brackets_inside_words_are_read_and_stay_as_they_were_written(frame, leaf, word):
    text = frame.format(leaf)
    sentence = one(text)
    assert sentence.text == f"{word} cod"
    changed = SetToken(2, sentence.token(2)._replace(form="eel")).apply(sentence)
    assert rewritten_file(blocks_of(text, "t"), {0: [changed]}) == text.replace("cod", "eel")


@pytest.mark.parametrize("word", ["(s)he", "a)b", "f(x", ":-))))"])
def test_a_bracket_that_cannot_be_placed_gets_advice(word):
    sentences, problems = read_text(f"( (S (NN {word}) (NN cod)))\n{TREE}\n")
    assert ([s.text for s in sentences], "-LRB-" in problems[0].remedy) == (["Seals swim ."], True)


NEGRA = "#FORMAT 4\n#BOS 1\nEulen\tEule\tNN\t--\tSB\t500\n#500\t--\tS\t--\t--\t0\n#EOS 1\n"
TIGER = '<?xml version="1.0"?>\n<corpus id="c">\n<body><s id="s1"><graph root="n1"><terminals>\n'


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (NEGRA, "NEGRA export"),
        ("%% word tag\n" + NEGRA.partition("\n")[2].replace("\t", "  "), "NEGRA export"),
        (TIGER, "TIGER-XML"),
        ('<corpus id="c"><head><annotation><feature name="word" domain="T"/>', "TIGER-XML"),
        ("(S (VP (WP 0=What) (VB 3=eat)) (VBD 1=did) (PRP 2=it))\n" * 9, "discbracket"),
        ("(S (VP (WP 0) (VB 3)) (VBD 1) (PRP 2))\tWhat did it eat\n", "discbracket"),
        ("(S\n  (VB 1=eat)\n  (PRP 0=We))\n", "discbracket"),
        ('<?xml version="1.0"?>\n<alpino_ds version="1.3">', "Alpino"),
        ("ID=1\n(<T S 0 2> (<L NP NNS NNS Owls NP>) (<L S\\NP VB VB nap S\\NP>) )\n", "CCGbank"),
    ],
)
def test_another_treebank_format_is_refused_by_name(text, name):
    for file in ("t", "t.mrg", "t.xml"):
        sentences, (problem,) = read_text(text, file)
        assert (sentences, name in problem.cause, problem.is_warning) == ([], True, False)


def test_numbers_as_words_are_no_positions():
    assert one("(NP (CD 1) (CD 2))").text == "1 2"


@pytest.mark.parametrize(
    "text",
    [
        "We mark each word like this:\n<w>owl</w>\nThat is all.\n",
        'A word of DTAG is written so:\n<W msd="N" in="" out="">ugle</W>\nIt has no arcs.\n',
        f"A tree is written like this:\n{TREE}\nIt has one clause.\n",
    ],
)
def test_prose_that_shows_markup_or_a_tree_is_prose(tmp_path, text):
    assert treebank_format(text, "notes.txt") is None
    assert holds_prose(Input(tmp_path / "notes.txt", text=text))


@pytest.mark.parametrize(
    "entry",
    [
        TREE + "\n",
        "sentence(\nid(1)\nsentence_form(Seals swim.)\nstructure(subj(swim~0, seal~1)))\n",
        "fstructure('Seals swim.',[],[],[],[cf(1,eq(attr(var(0),'NUM'),'pl'))],[]).\n",
    ],
)
def test_more_blank_lines_than_one_reading_of_the_disk_hide_nothing(entry):
    blank = "\n" * 270_000
    sentences, problems = read_text(blank + entry + blank + entry)
    assert (len(sentences), problems) == (2, [])
