"""Tokens are as the Penn Treebank's guidelines have them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.english.lemmas import lemma
from arcloom.formats.tokenizer import tokenize
from arcloom.model.sentence import MAX_WORDS
from arcloom.parsing.inputs import treebank_format
from arcloom.parsing.text import read_lines, read_prose, read_text, read_tokenized
from tests.parsing.graphs import quick


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("I can't, won’t and cannot.", "I ca n't , wo n’t and can not ."),
        ("Ada's dogs' bowls shouldn't've", "Ada 's dogs ' bowls should n't 've"),
        ("“A well-fed cat”—really", "“ A well-fed cat ” — really"),
        ("It cost $1,200.50 (12%) at 9:30.", "It cost $ 1,200.50 ( 12 % ) at 9:30 ."),
        ("Dr. O'Hara of AT&T, Inc., e.g.", "Dr. O'Hara of AT&T , Inc. , e.g."),
        ("Try https://example.org/a?b=1, ann@example.org.", None),
        ("U.S.-made in the '90s...", "U.S.-made in the '90s ..."),
        ("cafe\u0301 naïve", "cafe\u0301 naïve"),
    ],
)
def test_tokens(text, tokens):
    tokens = tokens or "Try https://example.org/a?b=1 , ann@example.org ."
    assert [word.form for word in tokenize(text)] == tokens.split()


@pytest.mark.parametrize(
    "sentences",
    [
        ["Mr. Lund met Prof. J. K. Berg.", "They talked."],
        ["“Is it late?” she asked.", "“No.”", "We left!"],
        ['He said "Stop."', '"Why?"'],
        ["She moved to the U.S.", "The U.S. Senate met at 3 p.m. on Jan. 4."],
        ["See Fig. 2 (it is small).", "(So is this.)", "No.", "It weighs 2.5 kg."],
        ["it rained.", "we stayed in."],
    ],
)
def test_sentences(sentences):
    assert [sentence.text for sentence in read_prose(" ".join(sentences))] == sentences


def test_lines_wrap_but_blank_lines_and_bullets_end_a_sentence():
    found = read_prose("Notes\r\n\r\nThe tide\r\nturned\r\n- buy rope\r\n2. Sail", "log")
    assert [s.text for s in found] == ["Notes", "The tide turned", "- buy rope", "2. Sail"]
    assert found[1].comments == ("# sent_id = log-2", "# text = The tide turned")


def test_one_sentence_a_line():
    assert [len(s.tokens) for s in read_lines("Go. Now.\n\nDon't\n")] == [4, 2]
    assert [len(s.tokens) for s in read_tokenized("Go. Now.\n\nDon't\n")] == [2, 1]


PIECES = ["a", "Mr", "U.S", "n't", "'s", "can", "not", "3", "é", "😀", *" \n\t.,?'\"-$(@/:“"]


@quick
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.integers(0, 30))
def test_no_character_or_space_is_lost_wherever_the_chunks_are_cut(text, cut):
    found = list(read_text([text[:cut], text[cut:]]))
    assert " ".join(sentence.text for sentence in found) == " ".join(text.split())
    assert all(token.form.split() == [token.form] for s in found for token in s.tokens)


def test_an_endless_sentence_is_cut_with_a_warning():
    problems = []
    found = list(read_text(["\nand " * (MAX_WORDS + 5)], report=problems.append))
    assert [len(sentence.tokens) for sentence in found] == [MAX_WORDS, 5]
    assert [(problem.line, problem.is_warning) for problem in problems] == [(2, True)]


@pytest.mark.parametrize(
    "text", ["(Laughter) It rained.", "(see below)", "Chapter number 3\n", "# Notes\n", "A * B *"]
)
def test_prose_is_not_mistaken_for_a_treebank(text):
    assert treebank_format(text, "notes.txt") is None


def test_a_treebank_is_known_under_any_name():
    assert treebank_format("(S (NP (NN Rain)) (VP (VBD fell)))", "a.txt").name == "mrg"
    assert treebank_format("1\tRain\t_\t_\tNN\t_\t_\t_\t_\t_\n", "stdin").name == "conllu"


@pytest.mark.parametrize(
    "entry",
    [
        "geese/NNS/goose",
        "Saw/VBD/see",
        "saw/NN/saw",
        "found/VBD/find",
        "found/VBP/found",
        "are/VBP/be",
        "'s/VBZ/be",
        "'s/POS/'s",
        "n’t/RB/not",
        "wo/MD/will",
        "better/JJR/good",
        "re-wrote/VBD/re-write",
        "Danes/NNPS/Dane",
        "Paris/NNP/Paris",
        "mRNAs/NNS/mRNA",
        "vlogged/VBD/vlog",
        "ubiquitinated/VBN/ubiquitinate",
        "cryptocurrencies/NNS/cryptocurrency",
        "The/DT/the",
        "I/PRP/I",
    ],
)
def test_lemmas(entry):
    form, tag, expected = entry.split("/")
    assert lemma(form, tag) == expected
