"""Word pieces as Devlin et al. (2019) cut them: at punctuation, and then longest first."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.parsing.neural.pieces import WINDOW, Splitter, windows

PIECES = "[UNK] [CLS] [SEP] un u ##n ##moor ##moored ##ed cafe Café n ' t 猫 - a ##a".split()  # noqa: SIM905


@pytest.mark.parametrize(
    ("word", "is_uncased", "pieces"),
    [
        ("Unmoored", True, "un ##moored"),
        ("Café", True, "cafe"),
        ("Café", False, "Café"),
        ("n't", True, "n ' t"),
        ("猫猫", True, "猫 猫"),
        ("unx-un", True, "[UNK] - un"),
        ("\u200b", True, "[UNK]"),
        ("un-aaaaaaa-t", True, "un - a - t"),
    ],
)
def test_a_word_is_cut(word, is_uncased, pieces):
    assert " ".join(PIECES[n] for n in Splitter(PIECES, is_uncased).split(word)) == pieces


@given(st.lists(st.text(max_size=30), min_size=1, max_size=WINDOW))
def test_any_words_have_pieces_and_fit_the_encoder(words):
    splitter = Splitter(PIECES, True)
    pieces, edges = splitter.joined([splitter.split(word) for word in words])
    assert [place for first, last in edges for place in range(first, last + 1)] == [
        *range(len(pieces))
    ]
    assert all(first <= last for first, last in edges)
    assert (len(edges), len(pieces) <= 512) == (len(words) + 2, True)


@given(st.integers(1, 2000))
def test_windows_hold_each_word_once(size):
    parts = [range(size)[window] for window in windows(size)]
    assert [word for part in parts for word in part] == [*range(size)]
    assert max(map(len, parts)) <= min(WINDOW, min(map(len, parts)) + 1)
