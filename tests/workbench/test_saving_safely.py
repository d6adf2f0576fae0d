"""Nothing is lost or given away when a write fails, or a file is private or changed by others."""

import os
import stat

from tests.support import ENHANCED
from tests.workbench.random_work import make_corpus
from tests.workbench.saved_files import PLAIN, contents, set_cell


def test_a_treebank_is_never_replaced_by_its_conversion(user, tmp_path):
    (folder,), _ = make_corpus(tmp_path / "corpus", "twins")
    before = contents(folder)
    user.open(folder)
    user.will("Convert").bench.schemes.switch("lth2007")
    assert not user.will("Cancel").save()
    assert ("never replaced" in user.questions[-1], contents(folder)) == (True, before)


def test_if_the_third_of_five_files_fails_the_rest_of_the_edits_stay(
    new_user, tmp_path, monkeypatch
):
    (folder := tmp_path / "corpus").mkdir()
    for name in "abcde":
        (folder / f"{name}.conllu").write_text(PLAIN)
    bench = (user := new_user()).open(folder)
    for number in range(1, 6):
        user.go(number)
        set_cell(user, 1, lemma="mine")
    with monkeypatch.context() as patch:
        patch.setattr(os, "access", lambda path, mode: path.name != "c.conllu")
        assert not user.will("Cancel").save()
    assert "“c.conllu” could not be written" in user.questions[-1]
    assert "saved: a.conllu, a.conllu.arcloom, b.conllu, b.conllu.arcloom." in user.questions[-1]
    assert [b"mine" in text for text in contents(folder).values()] == [True] * 4 + [False] * 3
    user.crash()
    (user := new_user()).will("Restore the edits").open(folder)
    assert "3 changed sentences" in user.questions[0]
    assert [s.token(1).lemma for s in user.sentences()] == ["mine"] * 5
    assert bench.history.has_unsaved_edits


def test_a_full_disk_leaves_everything_as_it_was(user, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "t.conllu").write_text(PLAIN)
    user.open(path)
    user.make_root("Terns")
    monkeypatch.setattr(os, "fsync", full)
    assert not user.will("Cancel").save()
    assert contents(tmp_path) == {"t.conllu": PLAIN.encode()}


def test_the_notes_on_a_private_file_are_private(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(PLAIN)
    path.chmod(0o600)
    user.open(path).editing.set_note("secret")
    user.save()
    assert {stat.S_IMODE(file.stat().st_mode) for file in tmp_path.iterdir()} == {0o600}


def test_what_someone_else_saved_meanwhile_is_combined_or_saved_over(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(PLAIN)
    bench = user.open(path)
    set_cell(user, 1, lemma="mine")
    path.write_text(ENHANCED + PLAIN)
    assert not user.will("Cancel").save()
    assert not user.will("Combine with mine").save()
    assert user.save()
    assert path.read_text() == ENHANCED + PLAIN.replace("Terns\t_", "Terns\tmine")
    user.go(2)
    bench.editing.revert()
    path.write_text(ENHANCED)
    assert user.will("Save over it").save()
    assert path.read_text() == ENHANCED + PLAIN


def test_opening_removes_dead_drafts_and_names_a_copy_that_may_be_needed(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(PLAIN)
    for name in (
        "t.conllu.0123abcd.part",
        "t.conllu.arcloom.0123abcd.part",
        "t.conllu.0123abcd.whole",
    ):
        (tmp_path / f".{name}").write_text(ENHANCED)
    user.open(path)
    assert list(contents(tmp_path)) == [".t.conllu.0123abcd.whole", "t.conllu"]
    assert ".whole has all that was being saved" in user.notices()
