"""Save puts each correction into its own file, and the diff shows that and nothing else."""

import gzip
import shutil

import pytest

import arcloom
from arcloom.corpus.document import Place
from arcloom.model.edits import Attach, Relabel
from arcloom.model.graph import Arc
from arcloom.model.sentence import Status
from tests.support import ENHANCED, SAMPLE, sample, stored_by_release
from tests.workbench.random_work import make_corpus
from tests.workbench.saved_files import PLAIN, contents, diff, set_cell

UNTIDY = "\n# a lone comment\n\n#sent_id=å\n1 Ice _ _ NN _ 0 ROOT _ _  \n\n\n1\tbroken\n\n"


def go_to_file(user, name):
    file = next(file for file in user.bench.document.files if file.path.name == name)
    user.bench.focus.go_to(Place(file.rows[1]))


@pytest.mark.parametrize("name", ["b.conllu", "c.conllx", "d.conll09"])
def test_a_changed_lemma_changes_one_cell_of_one_file(new_user, tmp_path, name):
    (folder,), _ = make_corpus(tmp_path / "corpus", "folder")
    before = contents(folder)
    stamps = {path: path.stat().st_mtime_ns for path in folder.iterdir() if path.name != name}
    (user := new_user()).open(folder)
    go_to_file(user, name)
    set_cell(user, 2, lemma="mine")
    assert user.save()
    after = contents(folder)
    assert set(after) - set(before) == {f"{name}.arcloom"}
    assert {path: path.stat().st_mtime_ns for path in stamps} == stamps
    old, new = (line[2:].split("\t") for line in diff(before[name], after[name]))
    assert [b for a, b in zip(old, new, strict=True) if a != b] == ["mine"]
    (user := new_user()).open(folder)
    go_to_file(user, name)
    assert (user.bench.sentence.is_edited, user.bench.document.tally["edited"]) == (True, 1)
    user.bench.editing.revert()
    user.save()
    assert contents(folder) == before


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encoding_and_line_ends_stay(user, tmp_path, encoding, newline):
    text = (UNTIDY + PLAIN + ENHANCED.rstrip()).replace("\n", newline)
    (path := tmp_path / "t.conllu").write_bytes(text.encode(encoding))
    user.open(path)
    user.go(3)
    user.bench.editing.apply(Relabel(Arc(2, 1, "SBJ"), "OBJ"))
    user.save()
    assert path.read_bytes() == text.replace("SBJ", "OBJ").encode(encoding)


@pytest.mark.parametrize("name", ["t.conllu.gz", "t.conllu"])
def test_a_compressed_file_stays_compressed(user, tmp_path, name):
    (path := tmp_path / name).write_bytes(gzip.compress(PLAIN.encode()))
    user.open(path).editing.apply(Relabel(Arc(2, 1, "SBJ"), "OBJ"))
    user.save()
    assert gzip.decompress(path.read_bytes()).decode() == PLAIN.replace("SBJ", "OBJ")


def test_a_letter_that_the_code_page_lacks_turns_the_file_into_utf8(user, tmp_path):
    (path := tmp_path / "t.conllu").write_bytes(UNTIDY.encode("cp1252"))
    user.open(path)
    set_cell(user, 1, form="лёд")
    user.save()
    assert ("лёд" in path.read_text("utf-8"), "now UTF-8" in user.notices()) == (True, True)


def test_arcs_marks_and_scheme_of_a_tree_file_go_beside_it(new_user, trees):
    bench = (user := new_user()).open(trees)
    bench.trees.follow_arcs(False)
    bench.editing.apply(Attach(Arc(5, 6, "TMP")))
    user.will("Keep my arcs").bench.schemes.switch("lth2007")
    user.go(2)
    bench.editing.toggle_status(Status.DONE)
    bench.editing.set_note("two\nlines")
    user.save()
    assert trees.read_bytes() == SAMPLE.read_bytes()
    (other := new_user()).open(trees)
    assert other.sentences() == user.sentences()
    assert other.bench.document.tally == bench.document.tally
    # What reads the file without the window has the correction too, in the scheme that it asks for.
    first = arcloom.convert(next(arcloom.read(trees)), "conll2008")
    assert first.graph.primary == {**sample(1).graph.primary, 6: Arc(5, 6, "TMP")}


def test_the_user_is_asked_once_before_a_treebank_is_written_to(new_user, trees):
    (user := new_user()).open(trees).trees.relabel(2, "NP-TPC")
    assert not user.will("Cancel").bench.saving.save()
    assert user.will("Save in place").bench.saving.save()
    old, new = diff(SAMPLE.read_bytes(), trees.read_bytes())
    assert old[2:].replace("NP-SBJ", "NP-TPC") == new[2:]
    user.bench.close()
    (user := new_user()).open(trees).editing.revert()
    assert (user.bench.saving.save(), user.questions) == (True, [])
    assert contents(trees.parent) == {"sample.mrg": SAMPLE.read_bytes()}


def test_twins_open_as_one_and_each_gets_its_own_corrections(new_user, tmp_path):
    (folder,), _ = make_corpus(tmp_path / "corpus", "twins")
    before = contents(folder)
    bench = (user := new_user()).open(folder)
    assert [s.tree for s in user.sentences()] == [sample(n).tree for n in (1, 2, 1, 7, 1, 3)]
    assert bench.listing.file_name(bench.focus.place) == "f.twins.conllu + f.twins.ptb"
    bench.trees.relabel(2, "NP-TPC")
    user.go(2)
    set_cell(user, 1, lemma="mine")
    user.save()
    assert [len(diff(text, contents(folder)[name])) for name, text in before.items()] == [2, 2]
    (other := new_user()).open(folder / "f.twins.conllu")
    assert other.sentences() == user.sentences()


def test_files_of_one_name_with_other_sentences_are_no_twins(user, trees):
    trees.with_suffix(".conllu").write_text(PLAIN)
    assert len(user.open(trees.parent).document) == 32


def test_a_file_of_the_first_release_opens_whole_and_is_cleaned(new_user, tmp_path):
    path = shutil.copyfile(stored_by_release("corrected.conllu"), tmp_path / "t.conllu")
    (user := new_user()).open(path)
    before = user.sentences()
    assert (before[0].reverted().token(1).lemma, before[1].marks) == ("Ana", ["edited", "done"])
    user.offer("Move the comments out")
    kept = [line for line in stored_by_release("corrected.conllu").open() if "arcloom_" not in line]
    assert path.read_text() == "".join(kept)
    (other := new_user()).open(path)
    assert (other.sentences(), other.notices().count("comments")) == (before, 0)


def test_a_file_with_the_longest_name_gets_a_companion(new_user, tmp_path):
    (path := tmp_path / f"{'я' * 124}.conllu").write_text(PLAIN)
    (user := new_user()).open(path).editing.set_note("mine")
    user.save()
    assert new_user().open(path).sentence.note == "mine"


def test_deleting_hands_on_document_comments_and_stays_within_a_file(user, tmp_path):
    (tmp_path / "a.conllu").write_text(f"# newdoc id = d\n{PLAIN}{ENHANCED}")
    (tmp_path / "b.conllu").write_text(PLAIN)
    editing = user.open(tmp_path).editing
    for command in (editing.delete_sentence, editing.delete_sentence, editing.join_with_next):
        command()
    user.save()
    assert contents(tmp_path) == {
        "a.conllu": f"# newdoc id = d\n{ENHANCED}".encode(),
        "b.conllu": PLAIN.encode(),
    }
