"""Save As and Export write other files, and spare those that are open."""

import os
import shutil

from arcloom.formats.registry import FORMATS
from arcloom.model.edits import Relabel
from arcloom.model.graph import Arc
from arcloom.model.sentence import Status
from arcloom.workbench.listing import ListFilter
from tests.support import SAMPLE, read_file
from tests.workbench.saved_files import PLAIN, POINTERS, contents, set_cell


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


def test_a_copy_keeps_the_markup_around_changed_sentences(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(f"<s>\n{PLAIN.rstrip()}\n</s>\n" * 3)
    user.open(path)
    user.go(2)
    user.bench.editing.apply(Relabel(Arc(2, 1, "SBJ"), "OBJ"))
    user.will(out := tmp_path / "copy.conllu")
    assert user.bench.saving.save_as()
    assert [s.graph.label(1) for s in read_file(out)[0]] == ["SBJ", "OBJ", "SBJ"]
    assert [line for line in out.read_text().split() if "<" in line] == ["<s>", "</s>"] * 3
