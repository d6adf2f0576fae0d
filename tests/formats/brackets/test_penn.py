import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.blocks import Source
from arcloom.formats.brackets import penn
from tests.support import one, read_text, wild_trees

A = "(S (NP (NNS Seals)) (VP (VBP swim)) (. .))"
B = "(S (NP (NNS Terns)) (VP (VBP dive)) (. .))"


def texts(sentences):
    return [(sentence.id, sentence.text) for sentence in sentences]


@pytest.mark.parametrize(
    "wrapper", ["{}", "( {} )", "({})", "(ROOT {})", "(TOP\n  {})", "(\n{}\n)"]
)
@pytest.mark.parametrize("between", ["", " ", "\n", "\r\n\r\n", "\n# a comment\n", "\n  "])
def test_any_wrapper_and_any_layout(wrapper, between):
    sentences, problems = read_text(wrapper.format(A) + between + wrapper.format(B))
    assert (texts(sentences), problems) == ([("t-1", "Seals swim ."), ("t-2", "Terns dive .")], [])


def test_a_tree_over_lines_without_indentation():
    sentences, _ = read_text(f"{A}\n{B}".replace(" (", "\n("))
    assert [str(sentence.tree) for sentence in sentences] == [A, B]


def test_markup_and_empty_trees_are_skipped_but_keep_their_numbers():
    sentences, problems = read_text(
        "( (CODE <turn>))\n( (S (-NONE- *)))\n( (S (CODE <b>) (NN cod)))"
    )
    assert (texts(sentences), problems) == ([("t-3", "<b> cod")], [])


@pytest.mark.parametrize("wrapper", ["{}", "( {} )"])
@pytest.mark.parametrize(
    ("bad", "line", "cause"),
    [
        ("(S (NP (NN cod))\n  (VP (VBZ swims)", 2, "never closed"),
        ("(S (NP (NN cod))\n  (VP (VBZ swims)))))", 3, "more closing"),
        ("(S (NP (NN cod))\n  (VP swims (RB on)))", 3, "no tag"),
        ("(S (NP (NN cod))\n  (VP (VBZ swims) on))", 3, "outside"),
        ("(S (NP (NN cod))\n  (VP))", 3, "lacks a tag or a word"),
    ],
)
def test_a_malformed_tree_is_reported_and_its_neighbours_open(wrapper, bad, line, cause):
    sentences, (problem,) = read_text("\n".join(wrapper.format(tree) for tree in (A, bad, B)))
    assert texts(sentences) == [("t-1", "Seals swim ."), ("t-3", "Terns dive .")]
    assert (problem.source, problem.line) == ("t", line)
    assert cause in problem.cause


def test_a_tree_that_lost_its_opening_does_not_spoil_the_one_above():
    sentences, problems = read_text(f"( {A})\n\n\t(NP (NN cod))\n\t(. .)))\n\n( {B})\n")
    assert [sentence.id for sentence in sentences] == ["t-1", "t-3"]
    assert len(problems) == 1


def test_escapes_become_characters_and_are_restored():
    text = "(NP (-LRB- -LRB-) (CD 3\\/4) (NN a-LSB-b-RSB-) (-RRB- -RRB-))"
    assert one(text).text == "( 3/4 a[b] )"
    assert penn.write(one(text)) == text + "\n"


def test_bare_parentheses_as_words():
    assert one("(NP (-LRB- () (NN cod) (-RRB- )))").text == "( cod )"


def test_two_words_under_one_tag_are_kept_with_a_warning():
    (sentence,), (problem,) = read_text("(NP (NNP Fair Isle))")
    assert (sentence.tokens[0].form, problem.is_warning) == ("Fair Isle", True)
    assert penn.write(sentence) == "(NP (NNP Fair_Isle))\n"


def test_a_header_is_passed_over_with_a_warning():
    sentences, (problem,) = read_text(f"Harbour corpus (draft)\n\n{A}")
    assert (texts(sentences), problem.is_warning) == ([("t-1", "Seals swim .")], True)


def test_the_limits_of_depth_and_length():
    assert one("(S " * 999 + "(NN cod)" + ")" * 999).text == "cod"
    assert "1,000 levels" in read_text("(S " * 100_000 + "(NN cod)" + ")" * 100_000)[1][0].cause
    assert "2,000 words" in read_text("(S " + "(NN cod)" * 2001 + ")")[1][0].cause


@given(st.lists(wild_trees, min_size=1, max_size=3), st.integers(1, 40))
def test_where_the_chunks_of_a_file_end_makes_no_difference(trees, size):
    text = "\n".join(trees).replace(" (NP", "\n (NP")
    chunks = [text[start : start + size] for start in range(0, len(text), size)]
    source = Source("t", "t", "mrg")
    assert list(penn.split(chunks, source)) == list(penn.split([text], source))


@pytest.mark.parametrize("wrapper", ["({})", "( {} )", "(\n  {}\n)", "(TOP {})"])
def test_the_manuals_replacement_gives_every_export_the_wrapper_that_evalb_deletes(wrapper):
    exported = penn.write(one(wrapper.format(A.replace(" (", "("))))
    assert exported.replace("( (", "(TOP (") == f"(TOP {A})\n"
