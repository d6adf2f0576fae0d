import os

import pytest

from arcloom.corpus import saving
from arcloom.corpus.document import Place
from arcloom.formats.registry import FORMATS
from arcloom.model.edits import MakeRoot, Revert
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import join_sentences, split_sentence
from arcloom.model.word_edits import SetToken
from tests.support import ENHANCED, SAMPLE, conllu_of, document_of

UNTIDY = "\n# a lone comment\n\n#sent_id=å\n1 Ice _ _ NN _ 0 ROOT _ _  \n\n\n1\tbroken\n\n"
PLAIN = conllu_of("Terns/NNS/2/SBJ dive/VBP/0/ROOT")


def edit(document, row, change):
    place = document.place(row)
    return document.apply(document.replacing({place: [change.apply(document.sentence(place))]}))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_untouched_sentences_keep_their_bytes(tmp_path, encoding, newline):
    path = tmp_path / "t.conllu"
    path.write_bytes(
        before := (UNTIDY + PLAIN + ENHANCED.rstrip()).replace("\n", newline).encode(encoding)
    )
    document = document_of(path)
    edit(document, 2, MakeRoot(1))
    saving.save(document, path)
    text = path.read_bytes().decode(encoding)
    assert text.startswith(UNTIDY.replace("\n", newline))
    assert text.endswith(ENHANCED.rstrip().replace("\n", newline))
    assert document_of(path).sentence(document.place(2)).graph.head(1) == 0
    edit(document, 2, Revert())
    saving.save(document, path)
    assert path.read_bytes() == before


def test_a_letter_that_the_code_page_lacks_turns_the_file_into_utf8(tmp_path):
    (path := tmp_path / "t.conllu").write_bytes(UNTIDY.encode("cp1252"))
    document = document_of(path)
    edit(document, 0, SetToken(1, Token("лёд")))
    saving.save(document, path)
    assert "лёд" in path.read_text("utf-8")


def test_files_without_a_last_blank_line_are_still_parted(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.conllu").write_text(PLAIN.rstrip())
    saving.save(document_of(tmp_path / "a.conllu", tmp_path / "b.conllu"), tmp_path / "both.conllu")
    assert len(document_of(tmp_path / "both.conllu")) == 2


def test_a_source_treebank_is_never_overwritten(tmp_path):
    (path := tmp_path / "trees.conllu").write_bytes(SAMPLE.read_bytes())
    with pytest.raises(saving.ConflictError):
        saving.save(document_of(path), path)
    with pytest.raises(saving.ConflictError):
        saving.export(document_of(path), path, FORMATS["conllx"].write)
    assert path.read_bytes() == SAMPLE.read_bytes()


def test_a_file_that_someone_else_changed_is_not_saved_over(tmp_path):
    (path := tmp_path / "t.conllu").write_text(PLAIN)
    document = document_of(path)
    path.write_text(PLAIN * 2)
    with pytest.raises(saving.ChangedOnDiskError):
        saving.save(document, path)
    assert path.read_text() == PLAIN * 2


def test_a_full_disk_leaves_the_original_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "t.conllu").write_text(PLAIN)
    document = document_of(path)
    edit(document, 0, MakeRoot(1))
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        saving.save(document, path)
    assert [file.read_text() for file in tmp_path.iterdir()] == [PLAIN]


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
