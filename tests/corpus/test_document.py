from arcloom.corpus.document import Place
from arcloom.model.sentence_edits import join_sentences, split_sentence
from tests.support import SAMPLE, document_of


def test_rows_and_tallies_follow_splits_joins_and_their_undoing():
    document = document_of(SAMPLE)
    first, second = document.place(0), document.place(1)
    split = document.apply(document.replacing({first: split_sentence(document.sentence(first), 3)}))
    assert (len(document), document.row(second), document.tally["edited"]) == (32, 2, 2)
    half = Place(first.block, 1)
    whole = join_sentences(document.sentence(half), document.sentence(second))
    joined = document.apply(document.replacing({half: [whole], second: []}))
    assert document.sentence(document.place(1)).text.endswith(
        "dawn . Mira tried to mend the sail ."
    )
    document.apply(joined)
    document.apply(split)
    assert (len(document), document.tally["edited"], document.snapshot().changes) == (31, 0, {})
