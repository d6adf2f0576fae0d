"""What a correction does to the lines of a Penn file."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.blocks import Source
from arcloom.formats.brackets import penn
from arcloom.formats.rewriting import rewritten
from arcloom.model import tree_edits
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import split_sentence
from arcloom.model.tree import TreeIndex
from arcloom.model.word_edits import InsertWord, SetToken
from tests.formats.random_edits import blocks_of, rewritten_file, sentences_by_block
from tests.support import converted, one

STEPPED = (
    "( (S \n"
    "    (NP-SBJ (DT The) (NN barn) (NN owl) )\n"
    "    (VP (VBD saw) \n"
    "      (NP (NNS mice) )\n"
    "      (PP (IN in) \n"
    "        (NP (NN hay) )))\n"
    "    (. .) ))\n"
)
ALIGNED = (
    "( (S (NP-SBJ (DT The) (NN barn) (NN owl))\n"
    "     (VP (VBD saw)\n"
    "\t (NP (NNS mice))\n"
    "\t (PP (IN in)\n"
    "\t     (NP (NN hay))))\n"
    "     (. .)))\n\n"
)
ONE_LINE = "( (S (NP-SBJ (DT The) (NN barn) (NN owl)) (VP (VBD saw) (NP (NNS mice)) (PP (IN in) (NP (NN hay)))) (. .)) )\n"
VP, OBJECT, PP, BARN, OWL = 6, 8, 10, 4, 5


def after(text, change, *arguments):
    block = blocks_of(text, "t.mrg")[0]
    sentence = sentences_by_block([block])[0]
    tree = change(TreeIndex(sentence.tree), *arguments)
    return rewritten(block, [replace(sentence, tree=tree)])


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("text", [STEPPED, ALIGNED, ONE_LINE])
def test_a_new_label_changes_nothing_else(text, newline):
    text = text.replace("\n", newline)
    assert after(text, tree_edits.relabel, VP, "VP-TPC") == text.replace("(VP", "(VP-TPC")


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (STEPPED, "(NN barn) (NN owl) )", "\n      (NML (NN barn) (NN owl) ))"),
        (ALIGNED, " (NN barn) (NN owl))", "\n\t     (NML (NN barn) (NN owl)))"),
        (ONE_LINE, "(NN barn) (NN owl))", "(NML (NN barn) (NN owl)))"),
    ],
)
def test_a_new_phrase_is_laid_out_like_the_others(text, old, new):
    expected = text.replace(old, new)
    assert after(text, tree_edits.add_bracket, BARN, OWL, "NML") == expected
    assert after(expected, tree_edits.remove_bracket, BARN) == text


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (
            STEPPED,
            "(NNS mice) )\n      (PP (IN in) \n        (NP (NN hay) )))",
            "(NNS mice) \n        (PP (IN in) \n          (NP (NN hay) ))))",
        ),
        (
            ALIGNED,
            "(NNS mice))\n\t (PP (IN in)\n\t     (NP (NN hay))))",
            "(NNS mice)\n\t     (PP (IN in)\n\t\t (NP (NN hay)))))",
        ),
    ],
)
def test_a_moved_phrase_is_indented_anew(text, old, new):
    expected = text.replace(old, new)
    assert after(text, tree_edits.move, PP, OBJECT) == expected
    assert after(expected, tree_edits.move, PP, VP) == text


def test_a_tree_too_small_to_show_the_layout_takes_that_of_its_file():
    text = "( (NP (DT A) (NN barn) (NN owl)))\n\n" + ALIGNED
    assert after(text, tree_edits.add_bracket, 3, 4, "NML") == (
        "( (NP (DT A)\n      (NML (NN barn) (NN owl))))\n\n"
    )


def test_arcs_and_another_wrapper_make_no_difference():
    (block,) = blocks_of(STEPPED, "t.mrg")
    assert rewritten(block, [converted(f"(ROOT {one(STEPPED).tree.body})")]) == STEPPED


def test_words_keep_their_escapes_and_new_ones_get_those_of_the_file():
    text = "(NP (CD 3\\/4) (-LRB- () (NN cafe\u0301))"
    (block,) = blocks_of(text, "t.mrg")
    sentence = SetToken(1, Token("3/4", "JJ")).apply(one(text))
    sentence = InsertWord(3, Token("a/b", "SYM")).apply(sentence)
    assert rewritten(block, [sentence]) == "(NP (JJ 3\\/4) (-LRB- () (NN cafe\u0301) (SYM a\\/b))"


def test_the_halves_of_a_split_are_parted_as_the_other_trees_are():
    blocks = blocks_of("(S (NN a) (NN b))\n\n(S (NN c) (NN d))", "t.mrg")
    now = {n: split_sentence(s, 2) for n, s in sentences_by_block(blocks).items()}
    assert rewritten_file(blocks, now) == "\n\n".join(f"(S (NN {word}))" for word in "abcd")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(A (N a))\n\n(B (N b))\n\n(C (N c))\n", "(A (N a))\n\n(C (N c))\n"),
        ("(A (N a))\n(B (N b))\n# c\n(C (N c))", "(A (N a))\n# c\n(C (N c))"),
        ("(A (N a)) (B (N b))\n# c\n(C (N c))", "(A (N a)) \n# c\n(C (N c))"),
        ("(A (N a)) (B (N b)) (C (N c))", "(A (N a)) (C (N c))"),
    ],
)
def test_a_deleted_tree_takes_only_its_own_lines(text, expected):
    assert rewritten_file(blocks_of(text, "t.mrg"), {1: []}) == expected


PIECES = [
    *(
        "(S (NN a))",
        "( (S\n  (NN b) ))",
        "( (CODE <p>))",
        "(S (-LRB- () (-RRB-\t)))",
        "(S (( () () )))",
    ),
    *("(S (NN open)", "(S\n# inside (\n (NN c))", ")", "stray", "\n# note ()\n", "\n*x* x\r\n"),
    *("\n", "\n", "\r\n", "\n\n", " ", "\t", "\n\ufeff"),
]


@given(
    st.lists(st.lists(st.sampled_from(PIECES), max_size=14), min_size=20, max_size=20),
    st.integers(1, 50),
)
def test_the_blocks_of_any_text_join_to_that_text(lists, size):
    for text in filter(str.strip, map("".join, lists)):
        chunks = [text[start : start + size] for start in range(0, len(text), size)]
        for parts in ([text], chunks):
            blocks = list(penn.split(parts, Source("t", "t", "mrg")))
            assert "".join(block.verbatim for block in blocks) == text
            assert all(block.uncleaned != block.text for block in blocks)
        for block in penn.split([text], Source("t", "t", "mrg")):
            assert block.verbatim.count("NN") == block.text.count("NN")
