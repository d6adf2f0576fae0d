"""The labels that roles have on head words."""

import pytest

from arcloom.formats.columns.role_columns import labelled_pieces
from arcloom.formats.registry import FORMATS
from arcloom.model.word_edits import DeleteNode
from tests.support import one


def with_labels(labels):
    rows = [f"{n} w{n} _ _ NN NN _ _ 0 0 X X _ _ {label}\n" for n, label in enumerate(labels, 1)]
    return one("".join(rows) + f"{len(rows) + 1} hunt _ _ VB VB _ _ 0 0 X X Y hunt.01 _\n")


def labels_of(sentence):
    return labelled_pieces(sentence, sentence.propositions[0])


@pytest.mark.parametrize(
    "labels",
    [
        "A0 R-A0",
        "R-A0 A0",
        "C-A1 A0 A1",
        "A1 C-A1 C-A1",
        "R-AM-TMP A0",
        "C-A1 R-A1",
        "A1 R-A1 C-R-A1 A1 C-A1",
        "A0 A0|R-A1 A1",
        "SU A2-on arg1-pat",
    ],
)
def test_each_piece_keeps_the_label_that_its_file_has(labels):
    sentence = with_labels(labels.split())
    cells = enumerate(labels.split(), 1)
    expected = [(word, label) for word, cell in cells for label in cell.split("|")]
    assert labels_of(sentence) == expected
    assert labels_of(one(FORMATS["conllu"].write(sentence))) == expected


def test_a_reference_moves_with_its_word():
    sentence = DeleteNode(1).apply(with_labels(["_", "A0", "R-A0"]))
    assert labels_of(sentence) == [(1, "A0"), (2, "R-A0")]
