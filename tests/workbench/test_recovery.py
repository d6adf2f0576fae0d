import os
import shutil
import sqlite3
from contextlib import closing

import pytest

from arcloom.corpus.journal_format import key_of
from arcloom.formats import atomic
from arcloom.formats.reading import Input
from arcloom.model.sentence import Status
from arcloom.model.word_edits import SetToken
from tests.support import SAMPLE, conllu_of, stored_by_release
from tests.workbench.killing import kill_and_restore
from tests.workbench.random_work import KINDS, RandomWork, on_screen

TEXTS = [conllu_of(f"Boat{n}/NN/2/SBJ sails/VBZ/0/ROOT", f"s{n}") for n in range(7)]
RESTORE = "Restore the edits"


@pytest.fixture
def boats(tmp_path):
    (path := tmp_path / "boats.conllu").write_text("".join(TEXTS))
    return path


def note(user, number, text):
    user.go(number)
    user.bench.editing.set_note(text)


def summary(user):
    return " ".join(f"{s.tokens[0].form}{s.note and ':' + s.note}" for s in user.sentences())


@pytest.mark.parametrize("kind", KINDS)
def test_after_every_step_of_random_work_the_screen_comes_back(tmp_path, kind):
    RandomWork(tmp_path / "corpus", kind, seed=7).run(25, tmp_path / "scratch")


@pytest.mark.parametrize("kind", KINDS)
def test_a_switch_of_scheme_that_is_saved_and_then_undone_comes_back_each_time(tmp_path, kind):
    work = RandomWork(tmp_path / "corpus", kind, seed=0)
    bench = work.user.bench
    for command in (lambda: bench.schemes.switch("lth2007"), bench.history.undo):
        for step in (command, bench.saving.save):
            step()
            work.user.settle()
            work.paths = [bench.saving.copy_path] if bench.saving.copy_path else work.paths
            assert work.restored(tmp_path / "scratch")[0] == on_screen(work.user)
    bench.close()


@pytest.mark.parametrize("number", [1, 4, 19, 28])
def test_a_deleted_sentence_that_is_recovered_gets_its_pointers_back(tmp_path, number):
    work = RandomWork(tmp_path / "corpus", "pointers", seed=0)
    before, bench = [s.propositions for s in work.user.sentences()], work.user.bench
    work.user.go(number)
    bench.editing.delete_sentence()
    assert bench.saving.save()
    bench.history.undo()
    work.user.crash()
    restored = work.start().bench
    assert restored.saving.save()
    restored.close()
    reopened = work.start()
    assert [s.propositions for s in reopened.sentences()] == before
    reopened.bench.close()


def test_revert_after_reopening_writes_the_pointers_that_had_to_be_left_out(tmp_path):
    work = RandomWork(tmp_path / "corpus", "pointers", seed=0)
    before, bench = [s.propositions for s in work.user.sentences()], work.user.bench
    word = bench.sentence.propositions[0].predicate
    bench.editing.apply(SetToken(word, bench.sentence.token(word)._replace(form="near")))
    assert bench.saving.save()
    assert "was left out" in work.user.notices()
    bench.close()
    bench = work.start().bench
    bench.editing.revert()
    assert bench.saving.save()
    bench.close()
    reopened = work.start()
    assert [s.propositions for s in reopened.sentences()] == before
    reopened.bench.close()


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_a_killed_process_loses_no_edit(tmp_path, seed):
    assert kill_and_restore(tmp_path, seed)


@pytest.mark.parametrize("number", [1, 4, 7])
def test_a_deletion_that_is_saved_and_undone_comes_back_in_its_place(new_user, boats, number):
    user = new_user()
    user.open(boats)
    user.go(number)
    user.bench.editing.delete_sentence()
    user.save()
    user.bench.history.undo()
    user.crash()
    (user := new_user()).will(RESTORE).open(boats)
    user.save()
    assert boats.read_text() == "".join(TEXTS)


def test_a_deletion_after_a_saved_split_is_not_forgotten(new_user, boats):
    user = new_user()
    editing = user.open(boats).editing
    user.select("sails")
    editing.split_sentence()
    user.save()
    user.go(5)
    editing.delete_sentence()
    user.crash()
    (user := new_user()).will(RESTORE).open(boats)
    assert summary(user) == "Boat0 sails Boat1 Boat2 Boat4 Boat5 Boat6"


def test_a_switch_of_scheme_alone_is_restored(new_user, trees):
    (user := new_user()).open(trees).schemes.switch("penn2malt")
    user.crash()
    (user := new_user()).will(RESTORE).open(trees)
    assert {s.scheme.name for s in user.sentences()} == {"penn2malt"}
    assert "a switch of scheme" in user.questions[0]


def test_edits_find_their_sentences_after_the_file_has_changed(new_user, boats):
    (user := new_user()).open(boats)
    note(user, 2, "a")
    note(user, 3, "b")
    user.crash()
    boats.write_text("".join([TEXTS[3], TEXTS[1].replace("SBJ", "OBJ"), TEXTS[0], TEXTS[2]]))
    (user := new_user()).will(RESTORE).open(boats)
    assert summary(user) == "Boat3 Boat1 Boat1:a Boat0 Boat2:b"
    assert (user.sentences()[2].status, "s1" in user.notices()) == (Status.FLAGGED, True)


def test_a_journal_of_the_first_release_restores(user, tmp_path, state_folder):
    """Two deletions and a split were saved, the deletions undone, and two more edits made."""
    path = shutil.copyfile(stored_by_release("boats.conllu"), tmp_path / "boats.conllu")
    (folder := state_folder / "journals").mkdir()
    script = stored_by_release("journal.sql").read_text().replace("FOLDER", tmp_path.as_posix())
    with closing(sqlite3.connect(folder / f"{key_of([Input(path)])}-0.sqlite")) as database:
        database.executescript(script)
    user.will(RESTORE).open(path)
    assert summary(user) == "Boat0 Boat1 Boat2 sails Boat3 Boat4 Boat5:mine"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("Keep both", "Boat0:later Boat0:earlier Boat1:only"),
        ("Take these", "Boat0:earlier Boat1:only"),
        ("Keep what is shown", "Boat0:later Boat1:only"),
    ],
)
def test_two_journals_that_disagree_are_reported(new_user, boats, answer, expected):
    first, second = new_user(), new_user()
    first.open(boats), second.open(boats)
    note(first, 1, "earlier")
    note(first, 2, "only")
    note(second, 1, "later")
    earlier = first.bench.journal.path
    first.crash(), second.crash()
    for file in earlier.parent.glob(earlier.name + "*"):
        os.utime(file, (1000, 1000))
    (user := new_user()).will(RESTORE, RESTORE, answer).open(boats)
    assert ("disagree" in user.questions[-1], "s0" in user.questions[-1]) == (True, True)
    assert summary(user).startswith(expected + " Boat2")


def killed_journal(user, boats, state_folder):
    """The files of a journal with two edits, as a kill leaves them: with the log not merged."""
    user.open(boats)
    note(user, 1, "first")
    note(user, 2, "second")
    path = user.bench.journal.path
    files = {file: file.read_bytes() for file in path.parent.iterdir()}
    user.bench.close()
    for file, content in files.items():
        file.write_bytes(content)
    return path


@pytest.mark.parametrize("damage", ["garbage", "empty", "no log"])
def test_a_journal_that_cannot_be_read_is_reported_and_kept(new_user, boats, state_folder, damage):
    path = killed_journal(new_user(), boats, state_folder)
    path.with_name(path.name + "-wal").unlink()
    if damage != "no log":
        path.write_bytes(b"not a database" * 100 if damage == "garbage" else b"")
    (user := new_user()).open(boats)
    assert f"damaged, and cannot be read: {path}" in user.notices()
    assert path.exists()


def test_a_journal_whose_end_is_damaged_says_so_and_gives_the_rest(new_user, boats, state_folder):
    path = killed_journal(new_user(), boats, state_folder)
    log = path.with_name(path.name + "-wal")
    log.write_bytes(log.read_bytes()[:-100])
    (user := new_user()).will(RESTORE).open(boats)
    assert "some of them are missing" in user.questions[0]
    assert summary(user).startswith("Boat0:first Boat1 ")


def test_the_main_file_of_a_journal_is_whole_before_the_first_edit(new_user, boats, state_folder):
    path = killed_journal(new_user(), boats, state_folder)
    alone = shutil.copy(path, state_folder / "alone.sqlite")
    with closing(sqlite3.connect(alone)) as database:
        assert "boats.conllu" in database.execute("SELECT value FROM facts").fetchone()[0]


class Killed(BaseException):
    pass


@pytest.mark.parametrize("survived", range(3))
def test_a_save_that_dies_between_its_files_is_finished(new_user, trees, monkeypatch, survived):
    pointers = shutil.copyfile(SAMPLE.with_suffix(".prop"), trees.with_suffix(".prop"))
    bench = (user := new_user()).open(trees, gold=[pointers])
    user.select("The")
    bench.words.delete()
    note(user, 1, "mine")
    renames, sync_folder = iter(range(survived)), atomic.sync_folder

    def die_after_a_rename(folder):
        if next(renames, None) is None:
            raise Killed
        sync_folder(folder)

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(atomic, "sync_folder", die_after_a_rename)
        user.save()
    user.crash()
    bench = (user := new_user()).open(trees, gold=[pointers])
    assert (bench.sentence.note, bench.sentence.tokens[0].form) == ("mine", "ferry")
    assert not any(bench.checks.problems.values())
    assert bench.sentence.propositions[0].predicate == 2
    assert " 0 1 " in pointers.read_text().splitlines()[1]


def test_a_second_window_is_told_and_is_offered_nothing(new_user, boats):
    (first := new_user()).open(boats)
    note(first, 1, "mine")
    (second := new_user()).open(boats)
    assert "another window" in second.notices()
