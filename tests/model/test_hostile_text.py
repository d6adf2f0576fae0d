"""An edit is refused, or Open reads back exactly what it made."""

from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree, reconvert
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.columns import conllu
from arcloom.formats.columns.comment_layers import with_header
from arcloom.model import edits, tree_edits, word_edits
from arcloom.model.edits import EditError
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import MAX_WORDS, Token
from arcloom.model.sentence_edits import SetComments, SetNote, join_sentences, split_sentence
from arcloom.model.tree import MAX_DEPTH, TreeIndex
from tests.model.test_keeping import NESTED, OWLS
from tests.support import ENHANCED, converted, one, parsed, read_text, sample

CONVERTERS = [Converter(load_scheme(name)) for name in BUILT_IN]
STARTS = [OWLS, NESTED, one(ENHANCED), with_header(sample(2)), with_header(sample(6))]
PIECES = [
    *"\0\t\n\r\x0b\x1c\x7f\x85\xa0\u2028\u2029\u200b\ufeff\udc80\u0301 #_|:=()-\\e鱼",
    *("-NONE-", "CODE", "obl", "conj", "arcloom_note = 1", "constituency = (X y)", "text = x"),
    *(
        "sent_id = x",
        "global.columns = ID",
        "Entity=(e1",
        "Entity=e1)",
        "CopyOf=2",
        "SpaceAfter=No",
    ),
]
hostile = st.lists(st.sampled_from(PIECES), max_size=3).map("".join)
text = st.one_of(hostile, st.sampled_from(["nmod", "obj", "X"]))


def changed(draw, sentence):
    node = draw(st.sampled_from([0, *sentence.nodes()]))
    word, other = (draw(st.integers(1, len(sentence.tokens))) for _ in range(2))
    arc = draw(st.sampled_from(sentence.graph.arcs or [Arc(0, 1, "X")]))
    column = draw(st.sampled_from(["form", "lemma", "upos", "xpos", "feats", "misc"]))
    label = draw(text)
    token = Token("word")._replace(**{column: label})
    choices = [
        edits.Attach(Arc(node, word, label, draw(st.booleans()))),
        edits.Relabel(arc, label),
        edits.Detach(arc),
        edits.Confirm(arc),
        edits.MakeRoot(word),
        edits.SetRole(word, None, Argument(label, (other,)), draw(text)),
        word_edits.SetToken(node, sentence.token(node)._replace(**{column: label})),
        word_edits.InsertWord(word - 1, token),
        word_edits.InsertEmptyNode(word, token),
        word_edits.DeleteNode(node),
        word_edits.SplitWord(word, 1, label),
        word_edits.MergeWords(word),
        word_edits.SetMultiwordToken(word, word + 1, token),
        word_edits.SetMultiwordToken(word, word + 1, None),
        SetComments((*sentence.comments, label)),
        SetNote(label),
        *("split", "join", "tree", "scheme"),
    ]
    match draw(st.sampled_from(choices)):
        case "split":
            return split_sentence(sentence, word)[other % 2]
        case "join":
            return join_sentences(sentence, draw(st.sampled_from(STARTS)), label)
        case "scheme":
            return reconvert(sentence, draw(st.sampled_from(CONVERTERS)))
        case "tree" if sentence.tree:
            tree = tree_edits.relabel(TreeIndex(sentence.tree), word - 1, label)
            return ChangeTree(tree, CONVERTERS[0]).apply(sentence)
        case "tree":
            return sentence
        case edit:
            return edit.apply(sentence)


@given(st.data(), st.sampled_from(STARTS))
def test_any_edits_are_refused_or_read_back_exactly(data, sentence):
    for _ in range(8):
        with suppress(EditError):
            sentence = changed(data.draw, sentence)
        saved = conllu.write(sentence).encode().decode()
        assert saved.splitlines() == saved.split("\n")[:-1]
        assert one(saved) == sentence


@pytest.mark.parametrize("line", ["arcloom_note = 1", "#arcloom_x", "constituency = (X y)", "a\0"])
def test_a_comment_that_would_be_misread_is_refused(line):
    with pytest.raises(EditError, match=r"reserved|U\+0000"):
        SetComments((line,)).apply(OWLS)


def test_an_odd_cell_from_the_file_neither_changes_nor_stands_in_the_way():
    start = OWLS.with_tokens({1: OWLS.token(1)._replace(form="10\xa0000\x7f")})
    token = start.token(1)._replace(lemma="many")
    assert word_edits.SetToken(1, token).apply(start).token(1) == token


def test_a_label_without_a_head_comes_back_after_saving():
    start = parsed("Seals/NNS/_/SBJ eat/VBP/0/ROOT")
    attached = edits.Attach(Arc(2, 1, "OBJ")).apply(start)
    assert one(conllu.write(attached)) == attached
    assert attached.reverted() == start


def test_a_tree_may_be_as_deep_as_the_reader_allows_and_no_deeper():
    levels = MAX_DEPTH - 1
    index = TreeIndex(converted("(S " * levels + "(NN cod)" + ")" * levels).tree)
    deepest = tree_edits.add_bracket(index, levels, levels, "NP")
    sentence = one(str(deepest))
    assert read_text(f"(S {deepest})")[1]
    with pytest.raises(EditError, match="levels deep"):
        tree_edits.add_bracket(TreeIndex(deepest), 5, 5, "NP")
    with pytest.raises(EditError, match="levels deep"):
        join_sentences(sentence, sentence)


def test_a_sentence_may_be_as_long_as_the_reader_allows_and_no_longer():
    longest = parsed("cod/NN/0/ROOT " + "cod/NN/1/DEP " * (MAX_WORDS - 1))
    for edit in (word_edits.InsertWord(0, Token("a")), word_edits.SplitWord(1, 1)):
        with pytest.raises(EditError, match="at most"):
            edit.apply(longest)
    with pytest.raises(EditError, match="at most"):
        join_sentences(longest, OWLS)
    node = one(ENHANCED).empty_nodes[0]
    full = replace(
        longest, empty_nodes=tuple(node._replace(number=n + 1) for n in range(MAX_WORDS))
    )
    with pytest.raises(EditError, match="at most"):
        word_edits.InsertEmptyNode(1, Token("a")).apply(full)
