import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from arcloom.workbench.preferences import SIDE_BY_SIDE
from tests.support import ENHANCED, arcs, conllu_of, sample
from tests.window.driver import SHIFT


def test_open_drag_save_and_reopen(user, trees, tmp_path):
    user.launch(trees)
    user.drag(user.word("harbour"), user.word("at"))
    user.will_answer("Save a CoNLL-U copy…")
    user.will_choose(saved := tmp_path / "out.conllu")
    user.keys("Ctrl+S")
    assert not user.window.isWindowModified()
    user.launch(saved)
    assert "harbour TMP at" in user.arcs()
    assert user.sentence.edited_arcs() == {(5, 6, "TMP", True)}
    assert "(NP (NP (DT the) (NN harbour)) (PP-TMP" in str(user.sentence.tree)
    user.will_answer("Revert")
    user.menu("Revert Sentence")
    assert (user.arcs(), user.sentence.tree) == (arcs(sample(1)), sample(1).tree)


@pytest.mark.usefixtures("each_layout")
def test_either_end_of_an_arc_can_be_moved(user, trees):
    user.launch(trees)
    user.drag(user.arc("dawn", "head"), user.word("left"))
    assert "left OBJ dawn" in user.arcs()
    user.drag(user.arc("harbour", "dependent"), user.word("the"))
    assert "left OBJ the" in user.arcs()
    assert user.sentence.graph.headless() == [5]


@pytest.mark.usefixtures("each_layout")
def test_the_root_marker_makes_a_root_and_shift_a_secondary_arc(user, trees):
    user.launch(trees)
    user.drag(user.word("root"), user.word("ferry"))
    assert {"root ROOT ferry", "ferry SBJ left"} <= user.arcs()
    user.drag(user.word("at"), user.word("harbour"), SHIFT)
    assert user.arcs(primary=False) == {"at OBJ harbour"}


@pytest.mark.usefixtures("each_layout")
def test_a_drag_says_what_it_will_do_and_escape_cancels_it(user, trees):
    user.launch(trees)
    user.hold(user.word("harbour"), user.word("at"))
    assert "Attach “at” (6) to “harbour” (5)" in user.window.status.message.text()
    user.keys("Esc")
    user.release(user.word("at"))
    assert not user.sentence.is_edited


@pytest.mark.usefixtures("each_layout")
def test_a_cycle_is_refused_and_a_reversal_offered(user, trees):
    user.launch(trees)
    user.drag(user.word("dawn"), user.word("at"))
    assert "cycle" in user.window.notices.label.text()
    assert not user.sentence.is_edited
    user.keys("Return")
    assert {"left TMP dawn", "dawn PMOD at"} <= user.arcs()


def test_the_view_scrolls_while_a_drag_is_at_its_edge(user, trees, qtbot):
    user.layout = SIDE_BY_SIDE
    user.launch(trees).go(31)
    edge = QPoint(user.graph.viewport().width() - 4, user.word("When").y())
    user.hold(user.word("When"), edge)
    start = user.graph.horizontalScrollBar().value()
    qtbot.waitUntil(lambda: user.graph.horizontalScrollBar().value() > start + 100)
    user.release(edge)


@pytest.mark.usefixtures("each_layout")
def test_relabelling_by_double_click_with_completion_and_glosses(user, trees):
    user.launch(trees)
    user.click(user.arc("at"), double=True)
    user.type("lo")
    assert user.graph.in_place.editor.choices.item(0).text() == "LOC  —  place"
    user.keys("Return")
    assert "left LOC at" in user.arcs()
    user.keys("Del")
    assert user.sentence.graph.headless() == [6]


def test_everything_works_by_keyboard_alone(user, trees):
    user.layout = SIDE_BY_SIDE
    user.launch(trees)
    user.keys("Right", "Space", "Right", "Return")
    assert user.sentence.graph.head(1) == 3
    user.type("dep")
    user.keys("Return", "Shift+Space", "End", "Return")
    assert ("left DEP The" in user.arcs(), user.arcs(primary=False)) == (True, {". DEP The"})
    user.keys("Ctrl+D", "Right", "Return")
    assert user.arcs(primary=False) == {". DEP ferry"}
    user.keys("Del", "Ctrl+R")
    assert ("root ROOT ferry" in user.arcs(), user.arcs(primary=False)) == (True, set())


def test_undo_and_redo_go_to_the_sentence_that_they_change(user, trees):
    user.launch(trees)
    user.drag(user.word("harbour"), user.word("at"))
    user.keys("PgDown", "PgDown", "Ctrl+Z")
    assert (user.sentence.id, user.sentence.is_edited) == ("sample-1", False)
    user.keys("PgDown", "Ctrl+Y")
    assert "harbour TMP at" in user.arcs()


@pytest.mark.usefixtures("each_layout")
def test_a_selection_shows_in_both_views_and_an_arc_says_why(user, trees):
    user.launch(trees).go(7)
    user.click(user.node("PP-PUT"), user.tree)
    assert user.graph.selection.words == {6, 7, 8}
    user.click(user.arc("What"))
    assert "WHNP-1" in {
        user.bench.focus.study.index.nodes[n].label for n in user.tree.selection.nodes
    }
    assert ("Trace", "*T*-1") in user.panel("Conversion").why.texts()


def test_stacked_words_line_up_and_phrases_fold(user, trees):
    user.layout = SIDE_BY_SIDE
    user.launch(trees).go(2)
    user.click(user.node("VP"), user.tree)
    user.keys("Space")
    assert len(user.tree.drawing.feet) == 3
    user.keys("Ctrl+Alt+2")
    below = user.graph.drawing.word_boxes
    assert len(user.tree.drawing.feet) == 7
    for _, word, box in user.tree.drawing.feet:
        assert (
            abs(
                user.tree.mapFromScene(box.center()).x()
                - user.graph.mapFromScene(below[word].center()).x()
            )
            <= 1
        )


@pytest.mark.usefixtures("each_layout")
def test_a_tree_node_is_dragged_relabelled_and_unbracketed(user, trees):
    user.launch(trees).go(29)
    user.drag(user.node("PP"), user.node("VP"), view=user.tree)
    assert "watched ADV through" in user.arcs()
    user.click(user.node("PP"), user.tree)
    user.type("PP-MNR")
    user.keys("Return")
    assert "watched MNR through" in user.arcs()
    user.click(user.node("PP-MNR"), user.tree)
    user.keys("Del")
    assert "PP" not in str(user.sentence.tree)
    user.click(user.word("through"))
    user.keys("Ctrl+B", "Return")
    assert "(NP (IN through))" in str(user.sentence.tree)


def test_the_token_table_edits_columns_and_enhanced_arcs(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ENHANCED + (other := conllu_of("Ice/NN/0/root")))
    table = user.launch(path).panel("Tokens").table
    for column, text in ((2, "Anna"), (8, "4:nsubj|7.1:obj")):
        user.click_cell(table, 0, column)
        user.type(text)
        user.keys("Return")
    user.keys("Ctrl+S")
    assert path.read_text().endswith(other)
    assert "1\tAna\tAnna\tPROPN\tNNP\tNumber=Sing\t4\tnsubj\t4:nsubj|7.1:obj\t_" in path.read_text()
    assert user.bench.labels.arc_glosses()["obl"] == "oblique nominal"


@pytest.mark.usefixtures("each_layout")
def test_moving_a_ud_arc_offers_to_move_its_enhanced_twin(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ENHANCED.replace("4:nsubj", "4:nsubj:xsubj"))
    user.launch(path).drag(user.word("Bo"), user.word("Ana"))
    assert "row nsubj:xsubj Ana" in user.arcs(primary=False)
    user.offer("Move it too")
    assert "Bo nsubj:xsubj Ana" in user.arcs(primary=False)


def test_a_note_that_is_still_being_typed_stays_with_its_sentence(user, trees):
    user.launch(trees).menu("Note and Comments")
    user.type("check the PP")
    user.keys("Alt+Down", "Ctrl+K")
    assert (user.sentence.note, user.window.sentences.progress.value()) == ("", 1)
    user.keys("Alt+Up")
    assert user.sentence.note == "check the PP"


def test_words_and_sentences_are_split_and_joined(user, trees):
    user.launch(trees).click(user.word("harbour"))
    user.will_answer("OK", "har bour")
    user.menu("Split Word")
    assert "har DEP bour" in user.arcs()
    user.click(user.word("at"))
    user.menu("Split Sentence before Word")
    assert user.window.sentences.table.model().rowCount() == 32
    user.menu("Join with Next Sentence")
    user.click(user.word("har"))
    user.keys("Ctrl+J")
    assert (user.sentence.text, len(user.bench.document)) == (sample(1).text, 31)
    user.menu("Delete Sentence")
    assert user.sentence.id == "sample-2"
    user.keys("Ctrl+Z")
    assert user.sentence.id == "sample-1"


def test_a_label_editor_that_was_closed_ignores_late_keys(user, trees):
    user.launch(trees).click(user.arc("at"), double=True)
    editor = user.graph.in_place.editor
    user.keys("Esc")
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    for key in (Qt.Key.Key_Down, Qt.Key.Key_X, Qt.Key.Key_Return):
        QTest.keyClick(editor, key)
    assert not user.sentence.is_edited
