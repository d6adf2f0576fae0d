"""Save puts each correction into its own file, and the diff shows that and nothing else."""

import gzip
import os
import shutil
import stat
from difflib import ndiff

import pytest

import arcloom
from arcloom.corpus.document import Place
from arcloom.formats.registry import FORMATS
from arcloom.model.edits import Attach, Detach, Relabel, Revert
from arcloom.model.graph import Arc
from arcloom.model.sentence import Status, Token
from arcloom.model.word_edits import DeleteNode, MergeWords, SetToken
from arcloom.workbench.listing import ListFilter
from tests.formats.columns.samples import SHARED_TASKS
from tests.support import ENHANCED, SAMPLE, conllu_of, read_file, sample, stored_by_release
from tests.workbench.random_work import make_corpus

UNTIDY = "\n# a lone comment\n\n#sent_id=å\n1 Ice _ _ NN _ 0 ROOT _ _  \n\n\n1\tbroken\n\n"
PLAIN = conllu_of("Terns/NNS/2/SBJ dive/VBP/0/ROOT")
POINTERS = SAMPLE.with_suffix(".prop")


def contents(folder):
    return {path.name: path.read_bytes() for path in sorted(folder.iterdir())}


def diff(before, after):
    lines = ndiff(before.decode().splitlines(True), after.decode().splitlines(True))
    return [line for line in lines if line[0] in "+-"]


def set_cell(user, word, **cells):
    token = user.bench.sentence.token(word)
    user.bench.editing.apply(SetToken(word, token._replace(**cells)))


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


def test_a_dragged_arc_is_saved_as_its_tree_and_reopens_marked_and_revertible(new_user, trees):
    (user := new_user()).open(trees).editing.apply(Attach(Arc(5, 6, "TMP")))
    user.save()
    assert next(arcloom.read(trees)).tree == user.bench.sentence.tree != sample(1).tree
    bench = new_user().open(trees)
    assert bench.sentence.edited_arcs() == {Arc(5, 6, "TMP")}
    bench.editing.revert()
    assert (bench.sentence.tree, bench.sentence.graph) == (sample(1).tree, sample(1).graph)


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


def test_a_copy_holds_everything_alone_and_is_then_the_file_that_is_saved(new_user, trees):
    bench = (user := new_user()).open(trees)
    set_cell(user, 1, lemma="a")
    user.will("Save a CoNLL-U copy…", copy := trees.with_name("copy.conllu")).bench.saving.save()
    bench.editing.set_note("later")
    bench.saving.save()
    (other := new_user()).open(copy)
    assert other.sentences() == user.sentences()
    other.bench.editing.toggle_status(Status.DONE)
    other.save()
    assert list(contents(trees.parent)) == ["copy.conllu", "sample.mrg"]
    assert (trees.read_bytes(), read_file(copy)[0][0].status) == (SAMPLE.read_bytes(), Status.DONE)


def test_files_without_a_last_blank_line_are_still_parted_in_a_copy(user, tmp_path):
    paths = [tmp_path / f"{name}.conllu" for name in "ab"]
    for path in paths:
        path.write_text(PLAIN.rstrip())
    user.will(both := tmp_path / "both.conllu").open(*paths).saving.save_as()
    assert both.read_text() == PLAIN + PLAIN.rstrip()


@pytest.mark.parametrize("attached", [True, False])
def test_pointers_follow_the_trees_and_come_back_with_undo(new_user, trees, attached):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    bench = (user := new_user()).open(trees, gold=[pointers] if attached else [])
    user.select("The")
    bench.words.delete()
    user.go(2)
    bench.editing.delete_sentence()
    user.save()
    (other := new_user()).open(trees, gold=[pointers])
    assert not any(other.bench.checks.problems.values())
    assert other.bench.sentence.propositions[0].arguments[0].span == (1,)
    # Attached now, the new pointers must still find the sentences under their old numbers.
    bench.gold.attach([pointers])
    user.settle()
    rolesets = [[[p.roleset for p in s.propositions] for s in u.sentences()] for u in (user, other)]
    assert rolesets[0] == rolesets[1]
    while bench.history.undo_name:
        bench.history.undo()
    user.save()
    assert contents(trees.parent) == {p.name: p.read_bytes() for p in (SAMPLE, POINTERS)}


def test_a_corrected_role_changes_its_pointer_only_if_the_user_agrees(new_user, trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    for answer, role in (("Leave them", "ARG3"), ("Update the pointers", "ARG4")):
        assert pointers.read_bytes() == POINTERS.read_bytes()
        bench = (user := new_user()).open(trees, gold=[pointers])
        bench.focus.show_predicate(3)
        bench.roles.pick(bench.roles.pairs()[0])
        user.will(role).bench.roles.relabel()
        user.always = ["Save in place", answer]
        bench.saving.save()
        bench.close()
    old, new = diff(POINTERS.read_bytes(), pointers.read_bytes())
    assert old[2:].replace("ARG0", "ARG4") == new[2:]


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


def test_a_treebank_is_never_replaced_by_its_conversion(user, tmp_path):
    (folder,), _ = make_corpus(tmp_path / "corpus", "twins")
    before = contents(folder)
    user.open(folder)
    user.will("Convert").bench.schemes.switch("lth2007")
    assert not user.will("Cancel").save()
    assert ("never replaced" in user.questions[-1], contents(folder)) == (True, before)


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


def test_a_file_with_the_longest_name_gets_a_companion(new_user, tmp_path):
    (path := tmp_path / f"{'я' * 124}.conllu").write_text(PLAIN)
    (user := new_user()).open(path).editing.set_note("mine")
    user.save()
    assert new_user().open(path).sentence.note == "mine"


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


def test_sources_and_gold_are_not_overwritten_by_export_or_save_as(user, trees, tmp_path):
    (gold := tmp_path / "gold.conllu").write_text(PLAIN)
    os.link(gold, link := tmp_path / "link.conllu")
    bench = user.open(trees, gold=[gold])
    before = contents(tmp_path)
    for path in (trees, gold, link):
        user.will(path, "Cancel").bench.exporting.export(FORMATS["conllu"])
        user.will(path, "Cancel").bench.saving.save_as()
        assert not bench.exporting.write_file(path, b"figure")
    assert contents(tmp_path) == before


def test_export_can_be_limited_to_the_listed_sentences(user, trees, tmp_path):
    bench = user.open(trees)
    for number in (9, 3):
        user.go(number)
        bench.editing.toggle_status(Status.DONE)
    bench.listing.apply_filter(ListFilter.DONE)
    user.settle()
    user.will("Only those listed", "Export without them", out := tmp_path / "out.conllu")
    bench.exporting.export_plain()
    assert [s.id for s in read_file(out)[0]] == ["sample-3", "sample-9"]
    assert (
        "arcloom_" in out.read_text(),
        "(your corrections are kept): 2" in user.questions[1],
    ) == (False, True)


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


def test_annotation_that_a_parse_replaced_is_reverted_after_saving(new_user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(ENHANCED)
    (user := new_user()).open(path).parsing.parse_chosen()
    user.settle()
    user.offer("Replace")
    user.save()
    assert "7.1:nsubj" not in path.read_text()
    (user := new_user()).open(path).editing.revert()
    user.save()
    assert contents(tmp_path) == {"t.conllu": ENHANCED.encode()}


def test_a_lemma_is_reverted_in_the_scheme_that_was_switched_to(new_user, trees):
    bench = (user := new_user()).open(trees)
    set_cell(user, 1, lemma="mine")
    user.will("Keep my arcs").bench.schemes.switch("lth2007")
    user.save()
    bench = (user := new_user()).open(trees)
    bench.editing.revert()
    assert (bench.sentence, bench.converter.id.name) == (sample(1, "lth2007"), "lth2007")


PREDICTED = """\
1\tTerns\ttern\tterns\tNNS\tNN\t_\t_\t3\t2\tSBJ\tNMOD\t_\t_
2\tall\tall\tall\tDT\tRB\t_\t_\t1\t3\tNMOD\tADV\t_\t_
3\tdive\tdive\tdove\tVBP\tNN\t_\t_\t0\t0\tROOT\tROOT\t_\t_

"""


@pytest.mark.parametrize("edit", [DeleteNode(2), MergeWords(1), Detach(Arc(3, 1, "SBJ"))])
def test_revert_in_a_later_session_brings_back_columns_that_are_not_shown(new_user, tmp_path, edit):
    (path := tmp_path / "t.conll09").write_text(PREDICTED * 2)
    for command in (edit, SetToken(1, Token("Gulls")), Revert()):
        user = new_user()
        assert user.open(path).editing.apply(command)
        user.save()
    assert contents(tmp_path) == {"t.conll09": PREDICTED.encode() * 2}


def test_a_predicate_that_was_deleted_is_mentioned_and_comes_back_with_revert(new_user, trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    (user := new_user()).open(trees, gold=[pointers]).editing.apply(DeleteNode(3))
    user.save()
    assert "lost 1 of its lines, because their predicates" in user.notices()
    (user := new_user()).open(trees, gold=[pointers]).editing.revert()
    user.save()
    assert list(contents(trees.parent)) == ["sample.mrg", "sample.prop"]
    roles = [
        new_user().open(t, gold=[p]).sentence.propositions
        for t, p in ((trees, pointers), (SAMPLE, POINTERS))
    ]
    assert roles[0] == roles[1] != ()


def test_marks_and_pointers_stay_with_the_file_that_a_link_leads_to(new_user, trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    (folder := trees.parent / "links").mkdir()
    (link := folder / trees.name).symlink_to(trees)
    (user := new_user()).open(link).editing.apply(DeleteNode(1))
    user.save()
    bench = new_user().open(trees, gold=[pointers])
    assert (bench.sentence.is_edited, any(bench.checks.problems.values())) == (True, False)


def test_export_spares_the_files_beside_the_corpus_and_writes_no_empty_pointers(user, trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    bench = user.open(trees)
    bench.editing.set_note("mine")
    user.save()
    bench.exporting.export_pointers()
    assert "No sentence has roles" in user.notices()
    assert bench.saving.suggestion(".prop").name == "sample-copy.prop"
    assert not any(
        map(bench.exporting.may_replace, (pointers, trees.with_name("sample.mrg.arcloom")))
    )


@pytest.mark.parametrize("name", SHARED_TASKS)
def test_kept_cells_are_exported_after_saving_and_after_reverting(new_user, tmp_path, name):
    (path := tmp_path / name).write_text(SHARED_TASKS[name])
    target = FORMATS[name.partition(".")[2]]

    def exported(user):
        return "".join(map(target.write, user.sentences()))

    (user := new_user()).open(path)
    user.bench.editing.apply(DeleteNode(1))
    before_saving = exported(user)
    assert user.save()
    (user := new_user()).open(path)
    assert exported(user) == before_saving == path.read_text()
    user.bench.editing.revert()
    assert exported(user) == SHARED_TASKS[name]


def test_a_copy_keeps_the_markup_around_changed_sentences(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(f"<s>\n{PLAIN.rstrip()}\n</s>\n" * 3)
    user.open(path)
    user.go(2)
    user.bench.editing.apply(Relabel(Arc(2, 1, "SBJ"), "OBJ"))
    user.will(out := tmp_path / "copy.conllu")
    assert user.bench.saving.save_as()
    assert [s.graph.label(1) for s in read_file(out)[0]] == ["SBJ", "OBJ", "SBJ"]
    assert [line for line in out.read_text().split() if "<" in line] == ["<s>", "</s>"] * 3
