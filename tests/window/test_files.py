import os
import re
import shutil
import sys

from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QPushButton

from arcloom_app.window.crashes import CrashHandler
from tests.formats.columns.samples import PREDICTED
from tests.support import SAMPLE, conllu_of, read_file
from tests.window.driver import LEFT, PLAIN

FERRY = conllu_of("The/DT/2/NMOD ferry/NN/3/SBJ left/VBD/0/ROOT harbour/NN/3/OBJ at/IN/3/TMP")


def edit(user):
    user.drag(user.word("harbour"), user.word("at"))


def welcome_button(user, text):
    return next(b for b in user.window.welcome.findChildren(QPushButton) if text in b.text())


def test_the_welcome_page_opens_the_sample_with_a_guide_that_stays_dismissed(user):
    user.launch().press(user.window.welcome.sample_button)
    assert (len(user.bench.document), user.window.guide.isVisible()) == (31, True)
    assert not any(user.bench.checks.problems.values())
    user.press(user.window.guide.close_button)
    user.window.close()
    assert not user.launch(sample=True).window.guide.isVisible()


def test_recent_files_come_back_with_position_gold_and_theme(user, trees, tmp_path):
    (gold := tmp_path / "gold.conllu").write_text(FERRY)
    user.launch(trees, gold=[gold]).go(9)
    user.menu("Dark")
    user.window.close()
    user.launch().press(welcome_button(user, "sample.mrg"))
    assert (user.sentence.id, user.bench.gold.inputs[0].path) == ("sample-9", gold)
    assert user.graph.drawing.backgroundBrush().color().lightness() < 50


def test_trees_come_from_the_clipboard_and_files_from_a_drop(user, trees):
    QApplication.clipboard().setText("(S (NP-SBJ (NN Ice)) (VP (VBZ melts)))")
    user.launch().keys("Ctrl+V")
    assert "melts SBJ Ice" in user.arcs()
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(trees.parent)])
    user.will_answer("Open")
    user.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    user.settle()
    assert len(user.bench.document) == 31


def test_a_malformed_tree_is_shown_with_its_line_and_markup_is_counted(user, tmp_path):
    (path := tmp_path / "t.mrg").write_text(
        "( (CODE x))\n( (NP (NN <b>ice</b>)))\n( (NP (NN cod)\n( (NP (NN eel)))\n"
    )
    user.launch(path)
    assert "1 skipped" in user.window.status.position.text()
    assert "t.mrg:3" in user.window.notices.label.text()
    user.keys("PgDown")
    assert "never closed" in user.graph.drawing.hint
    user.keys("PgDown")
    assert user.sentence.id == "t-4"


def test_closing_with_unsaved_edits_asks(user, trees, state_folder):
    edit(user.launch(trees))
    user.will_answer("Cancel")
    assert not user.window.close()
    user.will_answer("Discard the edits")
    assert user.window.close()
    assert list((state_folder / "journals").iterdir()) == []


def test_an_export_says_beforehand_what_it_drops(user, trees, tmp_path):
    edit(user.launch(trees))
    user.will_choose(tmp_path / "out")
    user.will_answer("Export without them")
    user.menu("CoNLL-X")
    assert "constituent trees: 31" in user.dialogs[0]
    assert "secondary arcs" in user.dialogs[0]
    assert read_file(tmp_path / "out.conllx")[0][0].graph.head(6) == 5
    assert user.window.isWindowModified()


def test_f_structures_are_exported_with_the_corrections_in_them(user, trees, tmp_path):
    edit(user.launch(trees))
    user.will_choose(tmp_path / "out")
    user.will_answer("Export without them")
    user.menu("F-structure triples")
    assert re.search(r"adjunct\(harbour~\d+, ?at~", (tmp_path / "out.triples").read_text("utf-8"))


def test_after_a_crash_the_edits_are_offered_back_under_their_scheme(user, trees):
    user.launch(trees).choose(user.window.scheme_box, "penn2malt")
    edit(user)
    user.crash()
    user.launch()
    user.will_answer("Restore the edits")
    user.press(welcome_button(user, "1 changed sentence"))
    assert "harbour NMOD at" in user.arcs()
    assert (user.bench.converter.id.name, user.window.isWindowModified()) == ("penn2malt", True)


def test_edits_outlive_their_source_file(user, trees):
    edit(user.launch(trees))
    user.crash()
    trees.unlink()
    user.launch().press(welcome_button(user, "changed sentence"))
    assert ("harbour TMP at" in user.arcs(), user.window.isWindowModified()) == (True, True)


def test_a_second_window_is_told_and_cannot_save_over_the_first_unawares(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(FERRY)
    first = user.launch(path).bench
    first.editing.toggle_status(type(user.sentence.status).DONE)
    user.launch(path)
    assert "another window" in user.window.notices.label.text()
    assert first.saving.save()
    edit(user)
    user.will_answer("Save elsewhere…")
    user.will_choose(mine := tmp_path / "mine.conllu")
    user.keys("Ctrl+S")
    assert (read_file(path)[0][0].marks, read_file(mine)[0][0].marks) == (["done"], ["edited"])


def test_a_failed_save_keeps_file_and_edits_and_offers_a_way_out(user, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "t.conllu").write_text(FERRY)
    edit(user.launch(path))
    monkeypatch.setattr(os, "fsync", full)
    user.will_answer("Cancel")
    user.keys("Ctrl+S")
    assert "No space left" in user.dialogs[0]
    assert (path.read_text(), user.window.isWindowModified()) == (FERRY, True)


def test_editing_goes_on_with_a_warning_if_no_journal_can_be_kept(user, trees, state_folder):
    shutil.rmtree(state_folder)
    state_folder.touch()
    edit(user.launch(trees))
    assert ("Save often" in user.window.notices.label.text(), user.sentence.is_edited) == (
        True,
        True,
    )


def test_an_unexpected_exception_is_shown_and_logged_and_the_edits_stay(
    user, trees, state_folder, monkeypatch
):
    edit(user.launch(trees))
    monkeypatch.setattr(sys, "excepthook", CrashHandler(user.window, user.bench.user))
    user.will_answer("OK")
    QTimer.singleShot(0, lambda: 1 / 0)
    user.qtbot.waitUntil(lambda: bool(user.dialogs))
    assert "ZeroDivisionError" in (state_folder / "arcloom.log").read_text()
    assert user.sentence.is_edited


def test_a_figure_is_exported_and_copied(user, trees, tmp_path):
    user.launch(trees).will_choose(tmp_path / "tree.svg")
    user.menu("Figure of the Tree")
    assert ">harbour</text>" in (tmp_path / "tree.svg").read_text("utf-8")
    user.keys("Ctrl+Shift+C")
    assert not QApplication.clipboard().image().isNull()
    QApplication.clipboard().clear()


def test_a_folder_is_corrected_and_saved_file_by_file_with_its_pointers(user, trees):
    pointers = shutil.copyfile(SAMPLE.with_suffix(".prop"), trees.with_suffix(".prop"))
    (other := trees.with_name("zoo.conllu")).write_text(FERRY)
    user.launch(trees.parent).offer("Attach as gold")
    sentences = user.window.sentences
    assert (sentences.file.text(), sentences.table.headed) == ("sample.mrg", {31})
    user.click(user.word("The"))
    user.menu("Delete Word")
    user.go(32)
    assert "zoo.conllu" in user.window.status.position.text()
    edit(user)
    user.will_answer("Save in place")
    user.will_answer("Update the pointers")
    user.keys("Ctrl+S")
    assert other.read_text() == FERRY.replace("3\tTMP", "4\tTMP")
    user.window.close()
    user.launch(trees.parent, gold=[pointers])
    assert user.bench.document.tally["edited"] == 2
    assert user.bench.document.sentence(user.bench.document.place(0)).propositions[0].predicate == 2


def test_an_export_of_conll2009_has_the_correction_and_every_other_cell(user, tmp_path):
    (path := tmp_path / "owls.conll09").write_text(PREDICTED)
    user.launch(path).drag(user.word("sleep"), user.word("hunt"))
    label = user.sentence.graph.label(3)
    user.will_choose(out := tmp_path / "out.conll09")
    user.will_answer("Export without them")
    user.menu("CoNLL-2009")
    assert out.read_text() == PREDICTED.replace("\t1\t4\tNMOD", f"\t4\t4\t{label}")
